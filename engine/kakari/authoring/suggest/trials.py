"""Trying proposals on a draft of the knowledge base, step by step, until a test passes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.aspects import comparable
from kakari.authoring.suggest.proposals import Proposal, proposals
from kakari.authoring.testing import Outcome, run_test
from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_kb import KnowledgeBase
from kakari_kb.checks import findings

_MOST_STEPS = 8
Statements = tuple[st.Statement, ...]


class Trial(NamedTuple):
    """The outcome of the test when `statements` are added. `kb` and `analyzer` include them."""

    statements: Statements
    kb: KnowledgeBase
    analyzer: Analyzer
    outcome: Outcome


def _by_scope(proposed: Iterable[Proposal]) -> dict[str, list[Statements]]:
    scopes: dict[str, list[Statements]] = {}
    for scope, statements in dict.fromkeys(proposed):
        scopes.setdefault(scope, []).append(statements)
    return scopes


def _distance(outcome: Outcome) -> tuple[int, int]:
    """How far the test is from passing: the units that are wrong in its row, or else its misses.

    Then come the expected names that are missing, since a predicate gets its name before its features.
    """
    differences = [each for miss in outcome.misses for each in miss.differences]
    units = sum(len(each.expected) + len(each.found) for each in differences)
    found = {comparable(unit.name) for each in differences for unit in each.found}
    names = sum(comparable(unit.name) not in found for each in differences for unit in each.expected)
    return units or len(outcome.misses), names if outcome.test.aspect == "predicates" else 0


def _helps(before: Outcome, after: Outcome) -> bool:
    """Whether a trial is progress: a row of units must get closer, and for other tests any change counts."""
    if before.test.aspect:
        return _distance(after) < _distance(before) and all(miss.kind == "units" for miss in after.misses)
    return after.misses != before.misses


class Trials:
    """Statements are tried as if they stood at the end of `file`."""

    def __init__(self, kb: KnowledgeBase, file: str) -> None:
        self._kb, self._file = kb, file
        self._is_writable = bool(kb.layers) and not kb.layers[0].bundled
        self._objections = sum(1 for _ in findings(kb, 0)) if self._is_writable else 0

    def mending(self, outcome: Outcome) -> Iterator[tuple[str, Trial]]:
        """For each scope, from narrow to general, the statements that make the test pass, if any do."""
        for scope, choices in _by_scope(proposals(self._kb, outcome)).items():
            if (first := self._best_step(outcome, (), choices)) and (trial := self._finish(first, scope)):
                yield scope, trial

    def _finish(self, first: Trial, scope: str) -> Trial | None:
        """One miss may hide another, as a wrong head hides a case. Later steps keep the scope if they can."""
        trial: Trial | None = first
        for _ in range(_MOST_STEPS - 1):
            if trial is None or not trial.outcome.misses:
                break
            scopes = _by_scope(proposals(trial.kb, trial.outcome))
            ordered = [scopes.pop(scope, []), *scopes.values()]
            steps = (self._best_step(trial.outcome, trial.statements, choices) for choices in ordered)
            trial = next(filter(None, steps), None)
        if trial is None or trial.outcome.misses:
            return None
        # If the later steps do all the work, the first is no way to mend the test.
        later = trial.statements[len(first.statements) :]
        without_first = self._try(trial.outcome.test, later, self._is_writable) if later else None
        return None if without_first and not without_first.outcome.misses else trial

    def _best_step(self, outcome: Outcome, done: Statements, choices: Iterable[Statements]) -> Trial | None:
        """The choice that brings the test nearest to passing, and of equals the first."""
        best = None
        for choice in choices:
            added = tuple(each for each in choice if each not in done)
            if not added or (trial := self._helpful(outcome, done + added)) is None:
                continue
            if not trial.outcome.misses:
                return trial
            if best is None or _distance(trial.outcome) < _distance(best.outcome):
                best = trial
        return best

    def _helpful(self, outcome: Outcome, statements: Statements) -> Trial | None:
        """The trial of the statements in their file, if they help and `kakari check` would not object."""
        # Appending copies the author's whole layer, which may hold a large dictionary. What does not help
        # as a layer of its own, where it has the most say, is not worth that.
        trial = self._try(outcome.test, statements, appended=False)
        if trial and _helps(outcome, trial.outcome) and self._is_writable:
            trial = self._try(outcome.test, statements, appended=True)
            if trial and sum(1 for _ in findings(trial.kb, 0)) > self._objections:
                return None
        return trial if trial and _helps(outcome, trial.outcome) else None

    def _try(self, test: st.Expectation, statements: Statements, appended: bool) -> Trial | None:
        """None if a statement is not valid, as a guessed conjugation may not be."""
        add = self._kb.with_appended if appended else self._kb.with_statements
        try:
            draft = add(statements, self._file)
        except DiagnosticsError:
            return None
        analyzer = Analyzer(draft)
        return Trial(statements, draft, analyzer, run_test(analyzer, test))
