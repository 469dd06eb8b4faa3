"""`kakari suggest`: statements that are known to mend a failing test, each with what else it does."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.impact import Impact
from kakari.authoring.proposals import proposals
from kakari.authoring.samples import Sample
from kakari.authoring.testing import Outcome, own_tests, run_test
from kakari.authoring.trial_corpus import TrialCorpus
from kakari_dsl import statements as st
from kakari_dsl.diagnostics import DiagnosticsError
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.formatting import format_file
from kakari_dsl.identity import statement_id
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.checks import findings
from kakari_kb.folders import LEARNED, decode_file, is_statement_file, read_bytes

DEFAULT_FILE = "fixes.kkr"
_MOST_STEPS = 8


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
    limit: int | None = None,
) -> Iterator[Suggestion]:
    """From narrow to general, each as soon as it has been tried as if it stood at the end of `file`.

    Its impact is measured on the first `limit` sentences of the samples.
    """
    analyzer = analyzer or Analyzer(kb)
    outcome = run_test(analyzer, test)
    if not outcome.misses:
        raise KakariError("the test passes already")
    if faulty := [miss.message for miss in outcome.misses if miss.kind == "text"]:
        raise KakariError(f"no statement can mend this test: {faulty[0]}")
    others = [entry for entry in own_tests(kb) if entry.id != statement_id(test)]
    passed = {entry.id for entry in others if not run_test(analyzer, entry.statement).misses}
    corpus = TrialCorpus(kb, analyzer, samples, limit)
    mended_scopes: set[str] = set()
    tried: set[Collection[st.Statement]] = set()
    for scope, first_step in proposals(kb, outcome):
        if scope in mended_scopes or first_step in tried:
            continue
        tried.add(first_step)
        trial = _mend(kb, outcome, scope, first_step, file)
        if trial is None or frozenset(trial.statements) in tried:
            continue
        mended_scopes.add(scope)
        tried.add(frozenset(trial.statements))
        passes = {entry.id for entry in others if not run_test(trial.analyzer, entry.statement).misses}
        fixes, breaks = (
            tuple(each for each in others if each.id in ids) for ids in (passes - passed, passed - passes)
        )
        impact = corpus.impact(trial.kb, trial.analyzer, trial.statements)
        yield Suggestion(scope, trial.statements, fixes, breaks, impact)


class _Trial(NamedTuple):
    """The test as it turns out when `statements` are added."""

    statements: tuple[st.Statement, ...]
    kb: KnowledgeBase
    analyzer: Analyzer
    outcome: Outcome


def _try(
    kb: KnowledgeBase, test: st.Expectation, statements: tuple[st.Statement, ...], file: str
) -> _Trial | None:
    if (draft := _draft(kb, statements, file)) is None:
        return None
    analyzer = Analyzer(draft)
    return _Trial(statements, draft, analyzer, run_test(analyzer, test))


def _helps(before: Outcome, after: Outcome) -> bool:
    """A row must come nearer to what is expected. Of a link or a bracketing, any change gives hope."""

    def wrong_units(outcome: Outcome) -> int:
        differences = (each for miss in outcome.misses for each in miss.differences)
        return sum(len(each.expected) + len(each.found) for each in differences)

    if before.test.aspect:
        return wrong_units(after) < wrong_units(before) and all(miss.kind == "units" for miss in after.misses)
    return after.misses != before.misses


def _mend(
    kb: KnowledgeBase, outcome: Outcome, scope: str, step: tuple[st.Statement, ...], file: str
) -> _Trial | None:
    """Add statements until the test passes. One miss may hide another, as a wrong head hides a case.

    Each later step is the first proposal that helps, and one of the same scope if any does.
    """
    statements: tuple[st.Statement, ...] = ()
    steps = [step]
    for _ in range(_MOST_STEPS):
        additions = (tuple(each for each in step if each not in statements) for step in steps)
        trials = (_try(kb, outcome.test, statements + each, file) for each in additions if each)
        trial = next((each for each in trials if each and _helps(outcome, each.outcome)), None)
        if trial is None or not trial.outcome.misses:
            return trial and _without_needless(kb, trial, file)
        statements, outcome = trial.statements, trial.outcome
        ranked = sorted(proposals(trial.kb, outcome), key=lambda each: each.scope != scope)
        steps = list(dict.fromkeys(each.statements for each in ranked))
    return None


def _without_needless(kb: KnowledgeBase, trial: _Trial, file: str) -> _Trial | None:
    """None if the later steps do all the work: then the first is no way to mend the test."""
    if len(trial.statements) > 1:
        rest = _try(kb, trial.outcome.test, trial.statements[1:], file)
        if rest and not rest.outcome.misses:
            return None
    return trial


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
