"""`kakari suggest`"""

from collections.abc import Iterator
from pathlib import Path

import click

from kakari.analyzer import Analyzer
from kakari.authoring.diff.facts import fact_in
from kakari.authoring.samples import read_samples
from kakari.authoring.suggest.suggestions import DEFAULT_FILE, Suggestion, apply, suggest, target_path
from kakari.authoring.testing import run_test, run_tests
from kakari.cli.authoring.messages import said, tell
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import corpus_option, encoding_option, notify
from kakari.readers.documents import Corpus
from kakari.units.captions import printable
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import listed, translate, translate_as
from kakari_dsl.statements import Expectation
from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse
from kakari_dsl.wording.statements import in_words
from kakari_kb import KnowledgeBase, open_kb

_EXAMPLES = 3


@click.command("suggest")
@click.argument("kb")
@click.argument("test", required=False)
@corpus_option
@click.option(
    "--limit", type=click.IntRange(1), default=2000, show_default=True, help="Corpus sentences to try."
)
@click.option(
    "--apply", "chosen", type=click.IntRange(1), metavar="N", help="Append suggestion N, and the test."
)
@click.option(
    "--to", "file", default=DEFAULT_FILE, show_default=True, help="The file in KB that --apply adds to."
)
@language_option
@encoding_option
def command(
    kb: str,
    test: str | None,
    corpus: Corpus | None,
    limit: int,
    chosen: int | None,
    file: str,
    encoding: str | None,
) -> None:
    """Propose statements that make TEST pass, from narrow to general.

    TEST is a test statement, such as '"私の昔の友達": c'. Without it, the first failing test of KB is taken.
    """
    knowledge = open_kb(kb, notify=tell, encoding=encoding)
    file = Path(file).as_posix()
    if chosen:
        target_path(knowledge, file)
    analyzer = Analyzer(knowledge)
    expectation = _read_test(test) if test else _first_failing(knowledge, analyzer)
    samples = read_samples(corpus, encoding) if corpus else ()
    click.echo(format_statement(expectation))
    for miss in run_test(analyzer, expectation).misses:
        for line in miss.lines(chosen_language()):
            click.echo(f"    {printable(line)}")
    number = 0
    suggestions = suggest(knowledge, expectation, samples, file=file, analyzer=analyzer, limit=limit)
    for number, each in enumerate(suggestions, 1):
        if chosen in (None, number):
            click.echo("\n" + "\n".join(map(printable, _lines(number, each))))
        if chosen == number:
            path = apply(knowledge, expectation, each.statements, file, encoding)
            notify("\n" + said("Added to {}.", path))
            return
    if not number:
        raise KakariError(
            "none of the statements that were tried mends this test; see `kakari parse --explain`"
        )
    if chosen:
        raise KakariError(f"there is no suggestion {chosen}; the last is {number}")
    notify("\n" + said("To add one, run this again with --apply N."))


def _read_test(text: str) -> Expectation:
    statements = parse(text if text.lstrip().startswith("test") else f"test {text}", "TEST").statements
    if len(statements) != 1 or not isinstance(statements[0], Expectation):
        raise KakariError("TEST must be one test statement")
    return statements[0]


def _first_failing(kb: KnowledgeBase, analyzer: Analyzer) -> Expectation:
    failing = [outcome.test for _, outcome in run_tests(kb, analyzer) if outcome.misses]
    if not failing:
        raise KakariError(f"no test of {kb.name} fails. Give one as TEST, such as '\"私の昔の友達\": c'")
    return min(failing, key=lambda test: test.failing)


def _lines(number: int, suggestion: Suggestion) -> Iterator[str]:
    language = chosen_language()
    scope = translate(suggestion.scope, language)
    yield f"{number}. {scope[0].upper()}{scope[1:]}"
    for statement in suggestion.statements:
        yield f"    {format_statement(statement)}"
        yield f"        {in_words(statement, language)}"
    yield "    " + said("Other tests: {} fixed, {} broken.", len(suggestion.fixes), len(suggestion.breaks))
    for entry in suggestion.breaks:
        yield f"        {translate_as('effect', 'breaks', language)} {entry.file}:{entry.line}  {entry.text}"
    if impact := suggestion.impact:
        yield "    " + said("Corpus: {}.", impact.summary(language))
        for effect in sorted(impact.effects, key=lambda each: not each.broken)[:_EXAMPLES]:
            verb = "breaks" if effect.broken else "fixes" if effect.fixed else "changes"
            facts = listed((fact_in(each, language) for each in effect.after), language)
            yield f"        {translate_as('effect', verb, language)} {effect.text.strip()}  {facts}"
