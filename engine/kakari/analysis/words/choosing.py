"""Choosing one word among the rivals at a place.

An option scores the sum of the `prefer word` statements that hold of it, less its extra cost in the
dictionary times `word.cost_weight`. So without statements, the words are those of MeCab's cheapest way.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from kakari.analysis.preferences import Constraint, Preferences, narrow
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.lattice import Lattice, Step
from kakari.analysis.words.options import Described, Option, WordAttributes, options_at
from kakari_dsl.attributes.words import RIVAL
from kakari_dsl.statements import Split
from kakari_kb import Entry, KnowledgeBase


class Choice(NamedTuple):
    """The options at a place with their attributes and scores, and the statements that ruled any out.

    `split` is the statement that set the word's length, if one did.
    """

    options: Sequence[Option]
    winner: int
    described: Sequence[Described] = ()
    scores: Sequence[float] = ()
    constraints: Sequence[Constraint] = ()
    split: Entry[Split] | None = None

    @property
    def step(self) -> Step:
        return self.options[self.winner].step


class WordChooser:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        entries = kb.preferences("word")
        self.preferences = Preferences("word", entries)
        self.attributes = WordAttributes(classes)
        self.cost_weight = kb.number("word.cost_weight") / 1000
        # Where one of an author's statements could hold, even the dearest word must be able to win.
        authored = [
            entry._replace(statement=replace(entry.statement, force="require"))
            for entry in entries
            if not (entry.learned or kb.layers[entry.layer].bundled)
        ]
        self._authored = Preferences("word", authored) if authored else None

    def options(self, lattice: Lattice, place: int, before: Sequence[Step]) -> list[Option]:
        likely = options_at(lattice, place, before)
        if not self._authored:
            return likely
        named = [
            option
            for option in options_at(lattice, place, before, every=True)
            if self._authored.may_bind(self.attributes.of(option.step).values, len(RIVAL))
        ]
        return likely + [option for option in named if option not in likely]

    def choose(self, lattice: Lattice, before: Sequence[Step], options: Sequence[Option]) -> Choice:
        """Of options that tie, the earlier wins."""
        if len(options) == 1:
            return Choice(options, 0)
        described = self.attributes.describe(lattice, before, options)
        values, codes = zip(*described, strict=True)
        scores = [
            score - self.cost_weight * option.extra_cost + option.bonus
            for score, option in zip(self.preferences.scores(values, b"".join(codes)), options, strict=True)
        ]
        allowed: Sequence[int] = range(len(options))
        applied: list[Constraint] = []
        if self.preferences.binds:
            left, applied = narrow(allowed, self.preferences.constraints(dict(enumerate(values))))
            allowed = sorted(left)
        return Choice(options, max(allowed, key=scores.__getitem__), described, scores, applied)

    def walk(self, lattice: Lattice) -> list[Choice]:
        """Choose every word of a sentence, from left to right."""
        choices: list[Choice] = []
        steps: list[Step] = []
        place = lattice.next_start[0]
        while place < len(lattice.text):
            choices.append(self.choose(lattice, steps, self.options(lattice, place, steps)))
            steps.append(choices[-1].step)
            place = lattice.next_start[steps[-1].end]
        return choices
