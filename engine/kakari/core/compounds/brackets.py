"""The decision `bracket`: the score of a link between two basic phrases of a compound.

It is the sum of the `prefer bracket` statements that hold, the collocation score, and the bonus of any
hand-written collocation. `require` and `forbid` outweigh all three.
"""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from math import log1p
from typing import Any

import cython

from kakari.compile.association import Association
from kakari.compile.collocations import Collocations
from kakari.core.compounds.parts import PHRASE_LAYOUT, BasicPhrase, size_label
from kakari.core.compounds.trees import REACH
from kakari.core.dictionary.records import WordRecords
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix
from kakari.core.scoring.constraints import Constraint, all_below, includes, narrow
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.compounds import COUNTS, LEADS, SHARES
from kakari_kb import KnowledgeBase

_BRACKET = cython.declare(Layout, Layout(ATTRIBUTES["bracket"].values()))
_AROUND_MODIFIER = cython.declare(
    list[Prefix], [Prefix(_BRACKET, each, PHRASE_LAYOUT) for each in ("before", "from", "next")]
)
_AROUND_HEAD = cython.declare(
    list[Prefix], [Prefix(_BRACKET, each, PHRASE_LAYOUT) for each in ("previous", "to", "after")]
)
_LEAD_STEPS = (1 / 15, 1 / 5, 1 / 1.7, 1.7, 5, 15)
# More than any sum of weights. Breaking a statement of a higher layer costs a multiple of it.
BREACH = 1e9
# A hand-written word may stand for this many basic phrases, as 歩行者 stands for two.
_LONGEST_NAME = 4


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Bracketer:
    """What the knowledge base says about links within compounds."""

    preferences: Preferences
    words: WordRecords
    collocations: Any
    association: Any
    association_weight: float
    authored_weight: float
    layers: cython.int
    # The hand-written collocations, if they have anything learned to beat. Else they are the counts.
    authored: dict[str, dict[str, Any]]
    option: Attributes

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, words: WordRecords) -> None:
        self.preferences, self.option = decisions.preferences("bracket"), Attributes(_BRACKET)
        self.collocations = Collocations(kb)
        self.association = Association(kb, self.collocations)
        self.words = words
        self.association_weight = float(kb.choice("compound.method") != "left")
        if self.preferences.has_learned:
            self.association_weight = kb.number("compound.association_weight")
        self.authored_weight, self.layers = kb.number("compound.authored_weight"), len(kb.layers)
        self.authored = self.collocations.authored
        if self.authored and not (self.preferences.has_learned or self.collocations.summarised):
            self.authored = {}


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class CollocationBonus:
    """What a hand-written collocation adds to a link."""

    entry: Any
    weight: float


@cython.cfunc
def _count_label(count: float) -> str:
    label: str = COUNTS[(count >= 1) + (count >= 3) + (count >= 9) + (count >= 27) + (count >= 81)]
    return label


@cython.cfunc
def _share_label(count: float, total: float) -> str:
    if not count:
        return SHARES[(total >= 1) + (total >= 16) + (total >= 256)]
    return SHARES[4 + (64 * count >= total) + (16 * count >= total) + (4 * count >= total)]


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class CompoundLinks:
    """The possible links among the basic phrases of one compound, each from a `source` to a `target`.

    In `constraints`, the options are the targets. In tracing, `applied` has the preferences of each scored
    link.
    """

    bracketer: Bracketer
    phrases: list[BasicPhrase]
    bonuses: dict[tuple[int, int], CollocationBonus]
    constraints: dict[int, list[Constraint]]
    applied: dict[tuple[int, int], list[Any]] | None
    # For each phrase but the last: how often it modified each word, any word, and the next phrase.
    _counts: list[dict[str, int]]
    _totals: list[float]
    _neighbours: list[float]

    def __init__(self, bracketer: Bracketer, phrases: list[BasicPhrase], tracing: bool) -> None:
        self.bracketer, self.phrases, self.applied = bracketer, phrases, {} if tracing else None
        self._counts, self._totals, self._neighbours = [], [], []
        for place in range(len(phrases) - 1):
            counts, total = bracketer.collocations.row(phrases[place].tail.surface)
            self._counts.append(counts)
            self._totals.append(total)
            self._neighbours.append(counts.get(phrases[place + 1].core.surface, 0))
        self.bonuses, self.constraints = {}, {}
        if bracketer.authored:
            self._find_bonuses()
        # The last link is in every tree, so nothing can bind it.
        for source in range(len(phrases) - 2 if bracketer.preferences.binds else 0):
            self._find_constraints(source)

    @cython.ccall
    def option(self, source: cython.int, target: cython.int) -> Attributes:
        """The attributes of a link. They last until the next call."""
        option, phrases, neighbours = self.bracketer.option, self.phrases, self._neighbours
        last = len(phrases) - 1
        for side in range(3):
            modifier, head = source - 1 + side, target - 1 + side
            option.take_word(_AROUND_MODIFIER[side], phrases[modifier] if modifier >= 0 else NO_WORD)
            option.take_word(_AROUND_HEAD[side], phrases[head] if head <= last else NO_WORD)
        marks = False
        for between in range(source + 1, target):
            marks = marks or phrases[between].ending != ""
        count: float = self._counts[source].get(phrases[target].core.surface, 0)
        final = target == last
        onward: float = 0.0 if final else neighbours[target]
        option.set_flag("adjacent", target == source + 1)
        option.set("distance", size_label(target - source))
        option.set_flag("from.initial", source == 0)
        option.set("from.remaining", size_label(last - source))
        option.set_flag("to.final", final)
        option.set_flag("between.marks", marks)
        option.set("pair.count", _count_label(count))
        option.set("pair.share", _share_label(count, self._totals[source]))
        option.set(
            "pair.lead", "" if final else LEADS[bisect_right(_LEAD_STEPS, (count + 0.5) / (onward + 0.5))]
        )
        option.set("from.count", _count_label(neighbours[source - 1]) if source else "")
        option.set("previous.count", _count_label(neighbours[target - 1]) if target > source + 1 else "")
        option.set("to.count", "" if final else _count_label(onward))
        option.set("to.share", "" if final else _share_label(onward, self._totals[target]))
        return option

    @cython.cfunc
    def _find_constraints(self, source: cython.int) -> None:
        preferences, stop = self.bracketer.preferences, min(len(self.phrases), source + REACH + 1)
        bound: dict[int, int] = {}
        for target in range(source + 1, stop):
            preferences.note_binding(self.option(source, target), target, bound)
        if not bound:
            return
        targets = all_below(stop) - all_below(source + 1)
        applied: list[Constraint] = []
        narrow(targets, preferences.constraints(bound, targets), applied)
        if applied:
            self.constraints[source] = applied

    @cython.cfunc
    def _names_ending_at(self, last: cython.int) -> dict[str, int]:
        """The names of a phrase and of the longer terms that it ends, each with its first phrase."""
        names: dict[str, int] = {}
        for first in range(max(0, last + 1 - _LONGEST_NAME), last):
            names["".join([self.phrases[place].text for place in range(first, last + 1)])] = first
        phrase, words = self.phrases[last], self.bracketer.words
        own = words.meaning(phrase.core).names
        if phrase.several:
            own = (*own, *words.meaning(phrase.tail).names, phrase.text)
        return names | dict.fromkeys(own, last)

    @cython.cfunc
    def _find_bonuses(self) -> None:
        authored = self.bracketer.authored
        names = [self._names_ending_at(last) for last in range(len(self.phrases))]
        for source in range(len(self.phrases) - 1):
            rows = [authored[name] for name in names[source] if name in authored]
            for target in range(source + 1, min(len(self.phrases), source + REACH + 1) if rows else 0):
                heads = [name for name, first in names[target].items() if first > source]
                entries = [row[name] for name in heads for row in rows if name in row]
                if entries:
                    entry = min([(each.layer, -each.statement.count, each.id, each) for each in entries])[-1]
                    if entry.statement.count:
                        weight = self.bracketer.authored_weight * log1p(entry.statement.count)
                        self.bonuses[source, target] = CollocationBonus(entry, weight)

    @cython.ccall
    def association(self, source: cython.int, target: cython.int) -> float:
        """The published method's score of the link."""
        score: float = self.bracketer.association.score(*self.meanings(source, target), target - source)
        return score

    @cython.ccall
    def meanings(self, source: cython.int, target: cython.int) -> tuple[Any, Any]:
        """The `Meaning` of the two words by which that method judges the link."""
        words = self.bracketer.words
        return words.meaning(self.phrases[source].tail), words.meaning(self.phrases[target].core)

    @cython.ccall
    def score(self, source: cython.int, target: cython.int) -> float:
        bracketer = self.bracketer
        score: float = 0.0
        if bracketer.preferences.weighs:
            score = bracketer.preferences.score(self.option(source, target))
            if self.applied is not None:
                self.applied[source, target] = bracketer.preferences.last_applied()
        if bracketer.association_weight:
            score += bracketer.association_weight * self.association(source, target)
        if self.bonuses and (source, target) in self.bonuses:
            score += self.bonuses[source, target].weight
        if self.constraints and source in self.constraints:
            for constraint in self.constraints[source]:
                if not includes(constraint.allowed, target):
                    score -= BREACH * 8.0 ** min(bracketer.layers - 1 - constraint.layer, 4)
        return score
