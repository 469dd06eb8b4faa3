"""`kakari learn confidence`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.cli.corpora import progress_bar, read_corpora
from kakari.cli.learn.preferences import open_home
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.confidence import FEWEST_DECISIONS, learn_confidence, marked
from kakari.learn.output import check_replaceable, write_learned
from kakari_dsl.errors import KakariError


@click.command("confidence")
@click.argument("corpora", nargs=-1, required=True, type=click.Path(path_type=Path))
@folder_option("KB/learned")
@kb_option
@encoding_option
def command(corpora: tuple[Path, ...], output: Path, kb: str | None, encoding: str | None) -> None:
    """Fit the confidence of decisions to CORPORA, treebanks from which the KB has learned nothing."""
    path = output / "confidence.kkr"
    check_replaceable(path)
    opened = open_home(kb, output)
    with progress_bar() as bar:
        settings = learn_confidence(opened, marked(opened, read_corpora(corpora, encoding, bar), notify))
    if not settings:
        raise KakariError(
            f"no kind of decision has {FEWEST_DECISIONS} labelled examples, so nothing was written; "
            "give more sentences"
        )
    write_learned(path, settings, "learn confidence")
    notify(f"Wrote {len(settings)} settings to {path}")
