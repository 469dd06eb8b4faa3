"""`kakari suggest`: statements that are known to mend a failing test, each with what else it does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kakari.analyzer import Analyzer
from kakari.authoring.coverage import word_keys
from kakari.authoring.impact import Impact, effect_on
from kakari.authoring.proposals import proposals
from kakari.authoring.samples import Sample
from kakari.authoring.testing import Outcome, own_tests, run_test
from kakari_dsl import statements as st
from kakari_dsl.diagnostics import DiagnosticsError
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.formatting import format_file
from kakari_dsl.identity import statement_id
from kakari_dsl.spelling import fold
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.checks import findings
from kakari_kb.folders import LEARNED, decode_file, is_statement_file, read_bytes

DEFAULT_FILE = "fixes.kkr"
_MOST_STEPS = 4


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`scope` says how general it is. `fixes` and `breaks` are the KB's other tests."""

    scope: str
    statements: tuple[st.Statement, ...]
    fixes: tuple[Entry[st.Expectation], ...]
    breaks: tuple[Entry[st.Expectation], ...]
    impact: Impact | None = None


def suggest(
    kb: KnowledgeBase,
    test: st.Expectation,
    samples: Iterable[Sample] = (),
    *,
    file: str = DEFAULT_FILE,
    analyzer: Analyzer | None = None,
) -> Iterator[Suggestion]:
    """From narrow to general, each as soon as it has been tried as if it stood at the end of `file`."""
    analyzer = analyzer or Analyzer(kb)
    outcome = run_test(analyzer, test)
    if not outcome.misses:
        raise KakariError("the test passes already")
    if faulty := [miss.message for miss in outcome.misses if miss.kind == "text"]:
        raise KakariError(f"no statement can mend this test: {faulty[0]}")
    others = [entry for entry in own_tests(kb) if entry.id != statement_id(test)]
    passed = {entry.id for entry in others if not run_test(analyzer, entry.statement).misses}
    corpus = _Corpus(analyzer, list(samples))
    tried = set()
    for scope, first_step in proposals(kb, outcome).items():
        if first_step not in tried and (mended := _mend(kb, test, scope, first_step, file)):
            statements, after = mended
            passes = {entry.id for entry in others if not run_test(after, entry.statement).misses}
            fixes, breaks = (
                tuple(each for each in others if each.id in ids) for ids in (passes - passed, passed - passes)
            )
            yield Suggestion(scope, statements, fixes, breaks, corpus.impact(after, statements))
        tried.add(first_step)


def _mend(
    kb: KnowledgeBase, test: st.Expectation, scope: str, step: tuple[st.Statement, ...], file: str
) -> tuple[tuple[st.Statement, ...], Analyzer] | None:
    """Add statements until the test passes. One miss may hide another, as a wrong head hides a case."""
    statements: tuple[st.Statement, ...] = ()
    for _ in range(_MOST_STEPS):
        if not step or any(each in statements for each in step):
            return None
        statements += step
        if (draft := _draft(kb, statements, file)) is None:
            return None
        analyzer = Analyzer(draft)
        outcome: Outcome = run_test(analyzer, test)
        if not outcome.misses:
            return statements, analyzer
        ways = proposals(draft, outcome)
        step = ways.get(scope) or next(iter(ways.values()), ())
    return None


def _draft(kb: KnowledgeBase, statements: Sequence[st.Statement], file: str) -> KnowledgeBase | None:
    """None if `kakari check` would object to the statements."""
    try:
        if not kb.layers or kb.layers[0].bundled:
            return kb.with_statements(statements, file)
        draft = kb.with_appended(statements, file)
    except DiagnosticsError:
        return None
    objections = [[problem for _, problem in findings(each, 0)] for each in (kb, draft)]
    return draft if len(objections[1]) <= len(objections[0]) else None


class _Corpus:
    def __init__(self, analyzer: Analyzer, samples: list[Sample]) -> None:
        self._samples = [
            (each, analyzer.parse(each.text), fold(each.text), word_keys(each.text)) for each in samples
        ]

    def impact(self, analyzer: Analyzer, statements: Sequence[st.Statement]) -> Impact | None:
        if not self._samples:
            return None
        needs = [_needed_words(each) for each in statements]
        effects = (
            effect_on(sample, before, analyzer.parse(sample.text))
            for sample, before, text, keys in self._samples
            if any(all(word in keys or word in text for word in words) for words in needs)
        )
        return Impact(len(self._samples), self._samples[0][0].gold is not None, tuple(filter(None, effects)))


def _needed_words(statement: st.Statement) -> list[str]:
    """A sentence that lacks one of these cannot be affected, and need not be analysed again."""
    if isinstance(statement, st.Preference):
        terms = [each.values[0] for each in statement.conditions if each.attribute.endswith(".word")]
        return [term.key for term in terms if isinstance(term, st.Word)]
    return (
        [term.key for term in statement.terms if isinstance(term, st.Word)]
        if isinstance(statement, st.Rule)
        else []
    )


def target_path(kb: KnowledgeBase, file: str = DEFAULT_FILE) -> Path:
    """Where suggestions are written, if they can be."""
    layer = kb.layers[0]
    if layer.folder is None or layer.bundled:
        raise KakariError(f"{kb.name} is read-only. `kakari init DIR` makes a knowledge base of your own.")
    hidden = Path(file).is_absolute() or any(part.startswith(".") for part in Path(file).parts)
    if hidden or file.startswith(LEARNED) or not (file.endswith(".kkr") and is_statement_file(file)):
        raise KakariError(f"{file}: name a .kkr file within the knowledge base, and not under {LEARNED}")
    return layer.folder / file


def apply(
    kb: KnowledgeBase,
    test: st.Expectation,
    statements: Sequence[st.Statement],
    file: str = DEFAULT_FILE,
    encoding: str | None = None,
) -> Path:
    """Append the statements, and the test unless the KB has it. A known failure ceases to be one."""
    path = target_path(kb, file)
    known = next((entry for entry in own_tests(kb) if entry.id == statement_id(test)), None)
    before = _read(path, encoding).rstrip("\n") if path.exists() else ""
    added = format_file([*statements, *([] if known else [replace(test, failing=False)])])
    write_atomically(path, f"{before}\n\n{added}" if before else added)
    if (
        known
        and known.statement.failing
        and known.file.endswith(".kkr")
        and (home := kb.layers[known.layer].path(known.file))
    ):
        lines = _read(home, encoding).split("\n")
        lines[known.line - 1] = re.sub(r"\s+failing", "", lines[known.line - 1], count=1)
        write_atomically(home, "\n".join(lines))
    return path


def _read(path: Path, encoding: str | None) -> str:
    return decode_file(read_bytes(path, str(path)), str(path), encoding)
