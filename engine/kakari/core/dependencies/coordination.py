"""The scope of a coordination, by the similarity of the series of bunsetsu on each side of its key.

After Kurohashi and Nagao (1992, 1994). Two bunsetsu earn points for the same kind, the same word or shared
characters and classes, and the same ending. A series that ends in the key is aligned with one that begins
after it; pairs add their points, and each bunsetsu left without a partner costs a penalty.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BunsetsuRecord, shared_depth
from kakari.core.c_types import Ints
from kakari.core.scoring.attributes import is_same
from kakari.core.scoring.tables import zeros
from kakari_kb import KnowledgeBase

# Conjuncts are sought within these bounds, which keep the time linear in the sentence's length.
_LONGEST_BEFORE = 5
_LONGEST_AFTER = 12
# A cell of the alignment is its points times this, plus the row where its first series starts.
_ROWS = 8
_NO_ALIGNMENT = -800_000


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Series:
    """The most similar pair of conjuncts that ends at `end`, and the bunsetsu at which the first one starts.

    `rank` counts the pairs of the same key that are more similar, or as similar and shorter.
    """

    start: cython.int
    end: cython.int
    points: cython.int
    rank: cython.int = 0


@cython.final
@cython.cclass
class Coordination:
    """The settings `coordinate.*`."""

    _keys: frozenset[str]
    _comma_keys: frozenset[str]
    _for_kind: cython.int
    _for_ending: cython.int
    _for_word: cython.int
    _for_character: cython.int
    _for_each_class: float
    _most_for_classes: cython.int
    _for_unpaired: cython.int
    _column: Ints

    def __init__(self, kb: KnowledgeBase) -> None:
        self._keys = frozenset(kb.setting("coordinate.keys"))
        self._comma_keys = self._keys.union(kb.setting("coordinate.comma_keys"))
        self._for_kind = round(kb.number("coordinate.points.kind"))
        self._for_ending = round(kb.number("coordinate.points.ending"))
        self._for_word = round(kb.number("coordinate.points.word"))
        self._for_character = round(kb.number("coordinate.points.character"))
        self._for_each_class = kb.number("coordinate.points.class")
        self._most_for_classes = round(kb.number("coordinate.points.classes"))
        self._for_unpaired = round(kb.number("coordinate.points.unpaired"))
        self._column = zeros("i", _ROWS)

    @cython.cfunc
    def is_key(self, bunsetsu: BunsetsuRecord) -> bool:
        return not bunsetsu.continued and bunsetsu.ending in (
            self._comma_keys if bunsetsu.comma else self._keys
        )

    @cython.cfunc
    def _points(self, first: BunsetsuRecord, second: BunsetsuRecord) -> cython.int:
        if first.predicate != second.predicate and not (first.nominal and second.nominal):
            return 0
        total = self._for_kind + (self._for_ending if is_same(first.ending, second.ending) else 0)
        if is_same(first.lemma, second.lemma):
            return total + self._for_word
        if first.nominal:
            if first.lemma[-1] == second.lemma[-1]:
                total += self._for_character
            for_classes: cython.int = int(
                shared_depth(first.placement.path, second.placement.path) * self._for_each_class
            )
            total += min(self._most_for_classes, for_classes)
        return total

    @cython.cfunc
    def find_series(self, bunsetsu: list[BunsetsuRecord], key: cython.int) -> list[Series]:
        """For each bunsetsu that could end the conjunct after the key, the most similar series."""
        first = max(0, key - _LONGEST_BEFORE + 1)
        count, unpaired = key + 1 - first, self._for_unpaired * _ROWS
        found: list[Series] = []
        for row in range(count):
            self._column[row] = row
        self._column[count] = _NO_ALIGNMENT
        points: cython.int = 0
        paired: cython.int = 0
        for end in range(key + 1, min(len(bunsetsu), key + 1 + _LONGEST_AFTER)):
            diagonal = self._column[0]
            cell = self._column[0] = diagonal - unpaired
            for row in range(1, count + 1):
                points = self._points(bunsetsu[first + row - 1], bunsetsu[end])
                paired = diagonal + (points - 1) * _ROWS
                diagonal = self._column[row]
                cell = self._column[row] = max(paired, max(cell, diagonal) - unpaired)
            if points:
                series = Series(first + paired % _ROWS, end, paired // _ROWS + 1)
                for shorter in found:
                    series.rank += shorter.points >= series.points
                    shorter.rank += shorter.points < series.points
                found.append(series)
        return found
