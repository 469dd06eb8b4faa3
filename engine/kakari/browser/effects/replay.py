"""How many of a labelled sentence's choices a knowledge base is expected to get wrong.

The sentence is replayed along its labels, as for learning. Each choice of a head, a coordination or a case
adds the calibrated probability of the wrong options. Unlike a count of errors, this moves whenever the right
answer gains or loses some of its lead.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence

from kakari.core.scoring.attributes import Attributes, Layout
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.gold_choices import GoldChoices, align_all
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence
from kakari_dsl.attributes import ATTRIBUTES

_REPLAYED = ("attach", "coordinate", "case")


class _ScoredChoices(Choices):
    """Scores each choice as it comes, and keeps only the sum."""

    def __init__(self, pipeline: Pipeline, decision: str, labels: Sequence[str], yes_or_no: bool) -> None:
        self.decision, self.labels, self.yes_or_no = decision, labels, yes_or_no
        self.errors = 0.0
        self._preferences = pipeline.preferences(decision)
        self._slope = pipeline.kb.number(f"confidence.{decision}.slope")
        self._option = Attributes(Layout(ATTRIBUTES[decision].values()))

    def add(self, rows: Sequence[array[int]], answer: int, head_starts: Sequence[float] = ()) -> None:
        scores, option, preferences = [], self._option, self._preferences
        for row in rows:
            option.load(row.tolist())
            scores += (
                preferences.label_scores(option).as_list() if self.labels else [preferences.score(option)]
            )
        scores += [0.0] * self.yes_or_no
        highest = max(scores)
        odds = [math.exp(self._slope * (score - highest)) for score in scores]
        self.errors += 1 - odds[answer] / sum(odds)


class Replay:
    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self._scored: list[_ScoredChoices] = []
        self._choices = GoldChoices(pipeline, _REPLAYED, self._new_choices)

    def _new_choices(self, decision: str, labels: Sequence[str], yes_or_no: bool) -> Choices:
        self._scored.append(_ScoredChoices(self._pipeline, decision, labels, yes_or_no))
        return self._scored[-1]

    def expected_errors(self, gold: LabelledSentence) -> float:
        """It is 0 for a sentence that cannot be replayed, such as one whose links cross."""
        with self._pipeline.lock:
            for each in self._scored:
                each.errors = 0.0
            for aligned in align_all(self._pipeline, [gold], lambda message: None):
                self._choices.add(aligned)
            return sum(each.errors for each in self._scored)
