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
from kakari.authoring.testing import Outcome, run_tests, split_names
from kakari.cli.authoring.messages import said, tell
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import corpus_option, encoding_option, notify
from kakari.explain.style import Style
from kakari.formats.tree import explain
from kakari.readers.documents import Corpus
from kakari.units.captions import printable
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import listed, translate_as
from kakari_dsl.statements import Expectation
from kakari_kb import Entry, open_kb


@click.command("test")
@click.argument("kb")
@click.option("--coverage", is_flag=True, help="List your statements that no test or corpus sentence used.")
@corpus_option
@language_option
@encoding_option
def command(kb: str, coverage: bool, corpus: Corpus | None, encoding: str | None) -> None:
    """Run the test statements of KB, and explain each failure."""
    if corpus and not coverage:
        raise click.UsageError("--corpus serves --coverage. To score a corpus, use `kakari eval`.")
    knowledge = open_kb(kb, notify=tell, encoding=encoding)
    analyzer = Analyzer(knowledge)
    results = run_tests(knowledge, analyzer, chosen_language())
    for entry, outcome in results:
        _report(entry, outcome)
        for name, pieces in split_names(outcome) if outcome.status == "passed" else ():
            note = "{}:{}: passed, but {} is cut into {}. To assert the bunsetsu, list them with |."
            notify(printable(said(note, entry.file, entry.line, name, " | ".join(pieces))))
    if coverage:
        covered = Coverage(knowledge)
        for _, outcome in results:
            covered.add(outcome.test.text, outcome.decisions)
        own = OwnWords(knowledge)
        for sample in read_samples(corpus, encoding) if corpus else ():
            covered.add(sample.text, analyse(analyzer, own, sample, explain=True).passage.decisions())
        unused = covered.unused()
        for each in unused:
            click.echo(printable(said("{}:{}: unused: {}", each.file, each.line, each.text.splitlines()[0])))
        total = len(covered.statements)
        click.echo(said("{} of {} statements used", total - len(unused), total))
    if not results:
        raise KakariError(f'{kb} has no tests. Write one in a .kkr file: test "私の昔の友達": c')
    counts = Counter(outcome.status for _, outcome in results)
    totals = (
        f"{count} {status}" + "s" * (count > 1 and status == "known failure")
        for status, count in counts.items()
    )
    click.echo(listed((translate_as("tests", each, chosen_language()) for each in totals), chosen_language()))
    if counts["failed"] or counts["passed unexpectedly"]:
        sys.exit(1)


def _report(entry: Entry[Expectation], outcome: Outcome) -> None:
    language = chosen_language()
    if outcome.status == "failed":
        lines = [line for miss in outcome.misses for line in miss.lines(language)]
        # `explain` leaves out a plain "boundary" that was clear, but here it is the very one in question.
        lines += explain(
            (
                replace(each, kind="bunsetsu_boundary") if each.kind == "boundary" else each
                for each in outcome.explanation
            ),
            Style(language),
        )
    elif outcome.status == "passed unexpectedly":
        lines = [said("It is marked as failing. Remove the mark, so that it stays mended.")]
    else:
        return
    status = translate_as("tests", outcome.status, language)
    click.echo(printable(f"{entry.file}:{entry.line}: {status}: {entry.text}"))
    click.echo("".join(f"    {printable(line)}".rstrip() + "\n" for line in lines))
