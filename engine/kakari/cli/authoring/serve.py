"""`kakari serve`"""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import click

from kakari.authoring.own_words import OwnWords
from kakari.authoring.samples import Sample, read_samples
from kakari.cli.language import chosen_language, given_language, language_option
from kakari.cli.options import corpus_option, encoding_option, notify
from kakari.readers.documents import Corpus
from kakari_dsl.languages import translate
from kakari_kb import KnowledgeBase

MOST_SENTENCES = 20_000


@click.command("serve")
@click.argument("kb", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8001,
    show_default=True,
    metavar="N",
    help="0 takes a free one.",
)
@click.option(
    "--reviewer", default="", metavar="NAME", help="Who gives the verdicts.  [default: git's user.name]"
)
@corpus_option
@encoding_option
@language_option
def command(kb: str | None, port: int, reviewer: str, corpus: Corpus | None, encoding: str | None) -> None:
    """Browse, try and review KB in a web browser. Without KB, the bundled one is shown, read-only.

    With --corpus, each statement is shown with the places where it fires in that text.
    The pages speak the browser's language, unless --language is given.
    """
    from kakari.browser import server
    from kakari.browser.markup import page_url
    from kakari.browser.workspace import Workspace

    # Leave by the ordinary way, which removes the scratch database.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with server.listen(port) as listener:
        workspace = Workspace(kb, notify, encoding, reviewer)
        samples = _samples(corpus, encoding, workspace.current().kb) if corpus else ()
        with server.open_site(workspace, samples, notify) as site, suppress(KeyboardInterrupt):
            address = f"http://{server.HOST}:{listener.getsockname()[1]}"
            if workspace.verdicts:
                message = f"Serving {workspace.name}. This link signs you in to review it. Ctrl-C stops."
                notify(translate(message, chosen_language()))
                click.echo(address + page_url("sign-in", token=site.reviewer.token))
            else:
                notify(translate(f"Serving {workspace.name}, read-only. Ctrl-C stops.", chosen_language()))
                click.echo(f"{address}/")
            server.run(site, listener, given_language())


def _samples(path: Corpus, encoding: str | None, kb: KnowledgeBase) -> Iterator[Sample]:
    from kakari.cli.corpora import progress_bar

    samples = list(islice(read_samples(path, encoding, split=OwnWords(kb).split), MOST_SENTENCES + 1))
    if len(samples) > MOST_SENTENCES:
        notify(f"{path}: only the first {MOST_SENTENCES:,} sentences are used.")
    with progress_bar() as bar:
        yield from bar.track(samples[:MOST_SENTENCES], description="Analysing the corpus")
