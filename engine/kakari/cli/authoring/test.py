"""`kakari test`"""

import sys
from collections import Counter
from dataclasses import replace

import click

from kakari.analyzer import Analyzer
from kakari.authoring.coverage import Coverage
from kakari.authoring.diff.impact import analyse
from kakari.authoring.own_words import OwnWords
from kakari.authoring.samples import read_samples
from kakari.authoring.testing import Outcome, run_tests
from kakari.cli.options import corpus_option, encoding_option, notify
from kakari.formats.tree import explain
from kakari.readers.documents import Corpus
from kakari.units.captions import printable
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Expectation
from kakari_kb import Entry, open_kb


@click.command("test")
@click.argument("kb")
@click.option("--coverage", is_flag=True, help="List your statements that no test or corpus sentence used.")
@corpus_option
@encoding_option
def command(kb: str, coverage: bool, corpus: Corpus | None, encoding: str | None) -> None:
    """Run the test statements of KB, and explain each failure."""
    if corpus and not coverage:
        raise click.UsageError("--corpus serves --coverage. To score a corpus, use `kakari eval`.")
    knowledge = open_kb(kb, notify=notify, encoding=encoding)
    analyzer = Analyzer(knowledge)
    results = run_tests(knowledge, analyzer)
    for entry, outcome in results:
        _report(entry, outcome)
    if coverage:
        covered = Coverage(knowledge)
        for _, outcome in results:
            covered.add(outcome.test.text, outcome.decisions)
        own = OwnWords(knowledge)
        for sample in read_samples(corpus, encoding) if corpus else ():
            covered.add(sample.text, analyse(analyzer, own, sample, explain=True).passage.decisions())
        unused = covered.unused()
        for each in unused:
            click.echo(printable(f"{each.file}:{each.line}: unused: {each.text.splitlines()[0]}"))
        click.echo(f"{len(covered.statements) - len(unused)} of {len(covered.statements)} statements used")
    if not results:
        raise KakariError(f'{kb} has no tests. Write one in a .kkr file: test "私の昔の友達": c')
    counts = Counter(outcome.status for _, outcome in results)
    click.echo(
        ", ".join(
            f"{count} {status}" + "s" * (count > 1 and status == "known failure")
            for status, count in counts.items()
        )
    )
    if counts["failed"] or counts["passed unexpectedly"]:
        sys.exit(1)


def _report(entry: Entry[Expectation], outcome: Outcome) -> None:
    if outcome.status == "failed":
        lines = [line for miss in outcome.misses for line in miss.message.split("\n")]
        # `explain` leaves out a plain "boundary" that was clear, but here it is the very one in question.
        lines += explain(
            replace(each, kind="bunsetsu_boundary") if each.kind == "boundary" else each
            for each in outcome.explanation
        )
    elif outcome.status == "passed unexpectedly":
        lines = ["It is marked as failing. Remove the mark, so that it stays mended."]
    else:
        return
    click.echo(printable(f"{entry.file}:{entry.line}: {outcome.status}: {entry.text}"))
    click.echo("".join(f"    {printable(line)}".rstrip() + "\n" for line in lines))
