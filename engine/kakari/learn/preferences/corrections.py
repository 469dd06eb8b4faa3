"""Correcting the preferences that are in force by a few more, instead of learning them all again."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kakari.compile.preferences import MaskedStatements, PreferenceTables
from kakari.core.scoring.attributes import Attributes, Layout, NameSets
from kakari.core.scoring.preferences import Preferences
from kakari.learn.preferences.candidates import Floats
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.learning import PLANS, as_preferences, summed
from kakari.learn.preferences.log_linear import fit
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Preference
from kakari_kb import Entry

# Unless their number is given, there is at most one correction for this many choices.
_CHOICES_FOR_A_CORRECTION = 20
# What is in force was learned from far more text, so a correction must outweigh at least these penalties.
_LEAST_L1, _LEAST_L2 = 2.0, 4.0
_HELD_OUT_SHARE = 0.2


class Gain(NamedTuple):
    """Of the choices that were held out, how many were right before and after the corrections."""

    choices: int
    before: int
    after: int


class Corrector:
    """`inherited` are the learned preferences of the lower knowledge bases, and `own` those that are kept."""

    def __init__(
        self,
        choices: Choices,
        inherited: Sequence[Preference],
        own: Sequence[Preference],
        changes: int | None,
    ) -> None:
        self._choices, self._own, self._plan = choices, own, PLANS[choices.decision]
        self._in_force = {frozenset(each.conditions): each for each in (*inherited, *own)}
        self._scores = _scores(choices, list(self._in_force.values()))
        tuning = self._plan.tuning
        if changes:
            self._tuning = replace(tuning, budget=changes)
        else:
            budget = min(tuning.budget, len(choices) // _CHOICES_FOR_A_CORRECTION + 1)
            self._tuning = replace(
                tuning, budget=budget, l1=max(tuning.l1, _LEAST_L1), l2=max(tuning.l2, _LEAST_L2)
            )

    def _corrections(self) -> list[Preference]:
        learned = fit(self._choices, self._plan.shapes, self._tuning, earlier=self._scores)
        return as_preferences(self._choices.decision, learned)

    def corrected(self) -> list[Preference]:
        """The `own` with the corrections. One that replaces an inherited preference includes its weight."""
        corrections = self._corrections()
        replaced = (self._in_force.get(frozenset(each.conditions)) for each in corrections)
        return summed([*dict.fromkeys([*self._own, *filter(None, replaced)]), *corrections])

    def gain(self) -> Gain:
        """Learn from all but the last choices, and try those."""
        choices, weights = self._choices, self._choices.weights
        count = int(len(choices) * _HELD_OUT_SHARE)
        if not count:
            return Gain(0, 0, 0)
        choices.weights = weights[:-count] + array("f", [0]) * count
        try:
            scores = self._scores + _scores(choices, self._corrections())
        finally:
            choices.weights = weights
        return Gain(count, _count_right(choices, self._scores, count), _count_right(choices, scores, count))


def _count_right(choices: Choices, scores: Floats, last: int) -> int:
    """Among the last choices. Of options that tie the first is taken, but "yes" needs a score above 0."""
    flat = scores.ravel() + (np.array(choices.head_starts) if choices.head_starts else 0)
    sizes = choices.sizes[-last:]
    options = np.split(flat[-sum(sizes) :], np.cumsum(sizes)[:-1])
    taken = [int(own[0] <= 0) if choices.yes_or_no else int(own.argmax()) for own in options]
    return sum(option == answer for option, answer in zip(taken, choices.answers[-last:], strict=True))


def _scores(choices: Choices, preferences: Sequence[Preference]) -> Floats:
    """For each row of the examples, the score of each of its options, by the preferences that are exact."""
    tables = PreferenceTables(
        choices.decision, [Entry(each, "", "", 0, 0, True) for each in preferences], choices.labels
    )
    tables.inexact = MaskedStatements()
    compiled, option = (
        Preferences(tables, NameSets(())),
        Attributes(Layout(ATTRIBUTES[choices.decision].values())),
    )
    scores = []
    for row in choices.rows():
        option.load(row)
        scores.append(compiled.label_scores(option).as_list() if choices.labels else [compiled.score(option)])
    table = np.array(scores, np.float32).reshape(-1, len(choices.labels) or 1)
    return np.hstack([table, np.zeros_like(table)]) if choices.yes_or_no else table
