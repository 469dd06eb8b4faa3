"""From the head or case that a reader picks to a test, the proposals of `kakari suggest`, and a fix."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from datasette import Request

from kakari.analyzer import Analyzer
from kakari.authoring.suggest.suggestions import DEFAULT_FILE, apply, suggest
from kakari.authoring.testing import expect_link, run_test
from kakari.browser.review.refusals import writable
from kakari.browser.review.verdict_file import locked
from kakari.browser.site import LONGEST_DRAFT, LONGEST_SENTENCE, Context, Site, text_argument
from kakari.units import Sentence
from kakari_dsl.attributes import CASES
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Expectation
from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse

LABELS = {"": "any relation", **{case: case for case in CASES}, "P": "coordination", "D": "no coordination"}
_LONGEST_TEST = 4 * LONGEST_SENTENCE


@dataclass(frozen=True, slots=True)
class Correction:
    test: str
    passes: bool


def correct(analyzer: Analyzer, sentence: Sentence, source: int, head: int, label: str) -> Correction:
    if not source < head < len(sentence.bunsetsu) or label not in LABELS:
        raise KakariError("This correction does not fit the sentence as it is analysed now. Pick it again.")
    # A case runs from the noun to the predicate, also where the predicate modifies the noun.
    if label in CASES and _modifies_noun(sentence, source, head):
        source, head = head, source
    test = expect_link(sentence, source, head, label or None)
    return Correction(format_statement(test), not run_test(analyzer, test).misses)


def _modifies_noun(sentence: Sentence, source: int, head: int) -> bool:
    noun = sentence.bunsetsu[head]
    is_predicate = any(predicate.bunsetsu == source for predicate in sentence.predicates)
    return is_predicate and noun.morphemes[noun.head_morpheme].pos not in ("動詞", "形容詞")


def _read_test(text: str) -> Expectation:
    statements = parse(text, "test").statements
    if len(statements) != 1 or not isinstance(test := statements[0], Expectation):
        raise KakariError("“test” must be one test statement.")
    if len(test.text) > LONGEST_SENTENCE:
        raise KakariError(f"The test's sentence may have {LONGEST_SENTENCE:,} characters at most.")
    return test


def proposals(site: Site, request: Request) -> Iterator[Context]:
    """Yield each proposal as soon as it is ready, since the search takes seconds."""
    test = _read_test(text_argument(request, "test", _LONGEST_TEST))
    snapshot, found = site.workspace.current(), False
    measure = site.trials(snapshot).impact
    for suggestion in suggest(snapshot.kb, test, analyzer=snapshot.analyzer, measure=measure):
        found, statements = True, "\n".join(map(format_statement, suggestion.statements))
        yield {"test": test, "file": DEFAULT_FILE, "suggestion": suggestion, "statements": statements}
    if not found:
        raise KakariError(
            "None of the statements that were tried mends this test. Write a draft of your own."
        )


def save(site: Site, form: Mapping[str, str]) -> None:
    """Append a proposal and its test, if the proposal still mends the test."""
    workspace, text = site.workspace, form.get("statements", "")
    writable(workspace)
    if len(text) > LONGEST_DRAFT:
        raise KakariError(f"A fix may have {LONGEST_DRAFT:,} characters at most.")
    test, statements = _read_test(form.get("test", "")), parse(text, "fix").statements
    with workspace.analysing, locked(workspace.path):
        snapshot = workspace.current()
        if workspace.fault:
            raise KakariError("Nothing was saved, since the files have errors. Mend those first.")
        if not run_test(snapshot.analyzer, test).misses:
            raise KakariError("Nothing was saved, since the test passes by now. Analyse the sentence again.")
        if run_test(Analyzer(snapshot.kb.with_appended(statements, DEFAULT_FILE)), test).misses:
            raise KakariError(
                "Nothing was saved, since this does not mend the test. Analyse the sentence again."
            )
        apply(snapshot.kb, test, statements, encoding=workspace.encoding, reviewer=workspace.reviewer)
