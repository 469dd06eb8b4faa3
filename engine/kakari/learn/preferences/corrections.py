"""Correcting the preferences that are in force by a few more, instead of learning them all again.

What is in force was learned from far more text, and a small corpus always differs from that by chance. So the
scores in force are first scaled to calibrated log-odds, and a correction is considered only where the corpus
contradicts them by more than chance would. A choice that is still wrong after these general corrections gets
a narrow one, which names its very words and so seldom holds of other text.
"""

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
from kakari.learn.preferences.log_linear import Tuning, fit
from kakari.learn.preferences.shapes import shapes
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Preference
from kakari_kb import Entry, KnowledgeBase

# Unless their number is given, there is at most one general correction for this many choices.
_CHOICES_FOR_A_CORRECTION = 10
# Chosen on Wikipedia sentences that no figure is measured on. With less evidence, 50 sentences do harm.
_CAUTIOUS = Tuning(0, l1=0.5, l2=3, rate=0.3, passes=2, least_evidence=3)
_LEAST_SLOPE = 0.2
# One wrong choice is enough: its evidence is at least 0.5 / √1.25.
_NARROW = Tuning(0, l1=0, l2=0.03, rate=1, passes=2, least_count=1, least_evidence=0.45)
_NARROW_SHAPES = {
    "word": "surface reading subpos form before.surface after.surface",
    "boundary": "prev2.surface prev.surface next.surface next2.surface",
    "attach": "from.lemma from.ending to.lemma to.ending",
    "coordinate": "from.lemma from.ending to.lemma",
    "case": "case relation noun.lemma noun.ending verb.name",
    "omitted": "case noun.lemma verb.name owner.lemma",
    "phrase_boundary": "prev.lemma next.lemma next2.lemma",
    "bracket": "from.lemma next.lemma to.lemma after.lemma",
}
_HELD_OUT_SHARE = 0.2


class Gain(NamedTuple):
    """Of the choices that were held out, how many were right before and after the corrections."""

    choices: int
    before: int
    after: int


class Corrector:
    """`inherited` are the learned preferences of the lower knowledge bases, and `own` those that are kept.

    With a number of `changes`, that many are made on any evidence. `kb` gives the decision's calibration.
    """

    def __init__(
        self,
        kb: KnowledgeBase,
        choices: Choices,
        inherited: Sequence[Preference],
        own: Sequence[Preference] = (),
        changes: int | None = None,
    ) -> None:
        self._choices, self._own, self._plan = choices, own, PLANS[choices.decision]
        self._in_force = {frozenset(each.conditions): each for each in (*inherited, *own)}
        self._scores = _scores(choices, list(self._in_force.values()))
        tuning, self._mends_each = self._plan.tuning, not changes
        if changes:
            self._slope, self._tuning = 1.0, replace(tuning, budget=changes)
        else:
            self._slope = max(_LEAST_SLOPE, kb.number(f"confidence.{choices.decision}.slope"))
            budget = min(tuning.budget, len(choices) // _CHOICES_FOR_A_CORRECTION + 1)
            self._tuning = replace(
                _CAUTIOUS, budget=budget, least_count=tuning.least_count, lean=tuning.lean * self._slope
            )

    def _corrections(self) -> list[Preference]:
        choices, general = self._choices, self._general_corrections()
        if not self._mends_each:
            return general
        earlier = self._scores + _scores(choices, general) if general else self._scores
        tuning = replace(_NARROW, budget=min(self._plan.tuning.budget, len(choices)))
        narrow = fit(choices, shapes(_NARROW_SHAPES[choices.decision]), tuning, earlier=earlier)
        return general + as_preferences(choices.decision, narrow)

    def _general_corrections(self) -> list[Preference]:
        choices, slope = self._choices, self._slope
        earlier = self._scores * slope
        if choices.head_starts:
            # `fit` adds them whole.
            earlier += (slope - 1) * np.array(choices.head_starts, np.float32)[:, None]
        learned = fit(choices, self._plan.shapes, self._tuning, earlier=earlier)
        return as_preferences(
            choices.decision, [each._replace(weight=each.weight / slope) for each in learned]
        )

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
