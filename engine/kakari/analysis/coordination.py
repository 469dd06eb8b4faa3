"""The scope of a coordination, by the similarity of the series of bunsetsu on each side of its key.

After Kurohashi and Nagao (1992, 1994). Two bunsetsu earn points for the same kind, the same word or shared
characters and classes, and the same ending. A series that ends in the key is aligned with one that begins
after it; pairs add their points, and each bunsetsu left without a partner costs a penalty.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from kakari.analysis.chunks import Chunk
from kakari.analysis.word_classes import shared_depth
from kakari_kb import KnowledgeBase

# Conjuncts are sought within these bounds, which keep the time linear in the sentence's length.
_LONGEST_BEFORE = 5
_LONGEST_AFTER = 12
_ROWS = 8
_IMPOSSIBLE = -100_000


# The best pair of conjuncts for one end: their points, and where the first begins.
Series = tuple[int, int]


class Points(NamedTuple):
    """The settings `coordinate.points.*`."""

    kind: int
    ending: int
    word: int
    character: int
    each_class: float
    classes: int
    unpaired: int

    def of(self, first: Chunk, second: Chunk) -> int:
        if first.predicate != second.predicate and not (first.nominal and second.nominal):
            return 0
        total = self.kind + self.ending if first.ending == second.ending else self.kind
        if first.lemma == second.lemma:
            return total + self.word
        if first.nominal:
            if first.lemma[-1] == second.lemma[-1]:
                total += self.character
            if first.path and second.path and first.path[0] == second.path[0]:
                total += min(self.classes, int(shared_depth(first.path, second.path) * self.each_class))
        return total


class Coordination:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._keys = frozenset(kb.setting("coordinate.keys"))
        self._comma_keys = self._keys.union(kb.setting("coordinate.comma_keys"))
        self.points = Points(
            kind=round(kb.number("coordinate.points.kind")),
            ending=round(kb.number("coordinate.points.ending")),
            word=round(kb.number("coordinate.points.word")),
            character=round(kb.number("coordinate.points.character")),
            each_class=kb.number("coordinate.points.class"),
            classes=round(kb.number("coordinate.points.classes")),
            unpaired=round(kb.number("coordinate.points.unpaired")),
        )

    def is_key(self, chunk: Chunk) -> bool:
        return not chunk.continued and chunk.ending in (self._comma_keys if chunk.comma else self._keys)


def find_series(chunks: Sequence[Chunk], key: int, points: Points) -> dict[int, Series]:
    """For each bunsetsu that could end the conjunct after the key, the most similar series."""
    first = max(0, key - _LONGEST_BEFORE + 1)
    before = chunks[first : key + 1]
    found = {}
    unpaired = points.unpaired * _ROWS
    # A cell is the best alignment so far: its points times _ROWS, plus the row where its first series starts.
    column = [*range(len(before)), _IMPOSSIBLE * _ROWS]
    for end in range(key + 1, min(len(chunks), key + 1 + _LONGEST_AFTER)):
        chunk = chunks[end]
        diagonal = column[0]
        cell = column[0] = diagonal - unpaired
        for row, partner in enumerate(before, 1):
            pair_points = points.of(partner, chunk)
            paired = diagonal + (pair_points - 1) * _ROWS
            diagonal = column[row]
            cell = (cell if cell > diagonal else diagonal) - unpaired
            cell = column[row] = paired if paired > cell else cell
        if pair_points:
            found[end] = (paired // _ROWS + 1, first + paired % _ROWS)
    return found
