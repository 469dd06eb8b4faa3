"""`kakari diff`"""

import json
import sys
from collections.abc import Sequence

import click

from kakari.authoring.diff import report
from kakari.authoring.diff.impact import Impact, measure_impact
from kakari.authoring.samples import read_samples
from kakari.cli.authoring.messages import said, tell
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import corpus_option, encoding_option
from kakari.readers.documents import Corpus
from kakari_kb import KnowledgeBase
from kakari_kb.files.revisions import open_version
from kakari_kb.model.comparison import Change, compare


@click.command("diff")
@click.argument("old")
@click.argument("new")
@corpus_option
@click.option(
    "--format", "format_", type=click.Choice(["text", "markdown", "json"]), default="text", show_default=True
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    default=200,
    show_default=True,
    help="Statements and sentences to show; 0 for all.",
)
@click.option("--exit-code", is_flag=True, help="Exit with 1 if a statement differs.")
@language_option
@encoding_option
def command(
    old: str, new: str, corpus: Corpus | None, format_: str, limit: int, exit_code: bool, encoding: str | None
) -> None:
    """Compare two knowledge bases by meaning. Each is a folder, a built file, or REVISION:PATH in git."""
    with (
        open_version(old, notify=tell, encoding=encoding) as before,
        open_version(new, notify=tell, encoding=encoding) as after,
    ):
        changes = compare(before, after)
        impact = _measure(before, after, changes, corpus, encoding) if corpus else None
    if format_ == "json":
        click.echo(json.dumps(report.as_data(changes, impact), ensure_ascii=False))
    else:
        write = report.as_markdown if format_ == "markdown" else report.as_text
        click.echo(write(changes, impact, limit, chosen_language()), nl=False)
    if exit_code and changes:
        sys.exit(1)


def _measure(
    before: KnowledgeBase,
    after: KnowledgeBase,
    changes: Sequence[Change],
    corpus: Corpus,
    encoding: str | None,
) -> Impact:
    from kakari.cli.corpora import progress_bar

    with progress_bar() as bar:
        task = bar.add_task(said("Analysing with both"), total=corpus.size())
        samples = read_samples(corpus, encoding, lambda done: bar.update(task, completed=done))
        return measure_impact(before, after, changes, samples)
