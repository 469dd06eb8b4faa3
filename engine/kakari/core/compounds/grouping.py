"""One tree over the words of a compound, from its templates' groups, its basic phrases and its links.

A template's group is a subtree. Beside one another, the words and groups of one basic phrase are joined
from left to right, and the basic phrases are then bracketed by their links' scores.
"""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import cython

from kakari.compile.templates import Group
from kakari.core.compounds.brackets import CompoundLinks
from kakari.core.compounds.trees import REACH, RankedTree, best_trees

# Left branches deeper than this are spliced into one list, since readers of JSON recurse.
_DEEPEST_BRANCH = 40
_NO_PHRASES = cython.declare(frozenset[int], frozenset())


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Subtree:
    """`tree` is the number of a word, or a tuple of such trees. Its words run from `start` to `stop`."""

    tree: Any
    start: cython.int
    stop: cython.int
    depth: cython.int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class BracketChoice:
    """Three or more subtrees in a row, the basic phrase that heads each, and the best trees over them."""

    row: list[Subtree]
    phrases: list[int]
    ranked: list[RankedTree]

    def links(self, ranked: RankedTree) -> list[tuple[int, int]]:
        return [(self.phrases[place], self.phrases[head]) for place, head in enumerate(ranked.heads)]


@cython.cfunc
def _joined(left: Subtree, right: Subtree) -> Subtree:
    if left.depth >= _DEEPEST_BRANCH and isinstance(left.tree, tuple):
        return Subtree((*left.tree, right.tree), left.start, right.stop, left.depth)
    return Subtree((left.tree, right.tree), left.start, right.stop, max(left.depth, right.depth) + 1)


@cython.ccall
def assemble(row: list[Subtree], heads: tuple[int, ...]) -> Subtree:
    """Join a row of subtrees, given the head of each but the last."""
    waiting: list[Subtree] = []
    their_heads: list[int] = []
    for place in range(len(row)):
        subtree = row[place]
        while waiting and their_heads[-1] == place:
            subtree = _joined(waiting.pop(), subtree)
            their_heads.pop()
        waiting.append(subtree)
        their_heads.append(heads[place] if place < len(heads) else -1)
    return waiting[0]


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Grouping:
    """`heads` and `coordinated` are by basic phrase. `subtrees` holds each group's, by its start and stop.

    Two basic phrases leave nothing to weigh, and then there need be no `links`. `wanted` is the number of
    trees that each of the `choices` keeps.
    """

    heads: list[int]
    coordinated: frozenset[int]
    choices: list[BracketChoice]
    subtrees: dict[tuple[int, int], Subtree]
    _first: cython.int
    _stop: cython.int
    _starts: list[int]
    _groups: list[Group]
    _links: CompoundLinks | None
    _wanted: cython.int

    def __init__(
        self,
        first: cython.int,
        stop: cython.int,
        starts: list[int],
        groups: list[Group],
        links: CompoundLinks | None,
        wanted: cython.int,
    ) -> None:
        self._starts, self._links, self._wanted = starts, links, wanted
        self._first, self._stop, self.coordinated = first, stop, _NO_PHRASES
        self.heads = [number + 1 if number + 1 < len(starts) else -1 for number in range(len(starts))]
        self.choices, self.subtrees = [], {}
        # Most compounds have so few basic phrases that these heads are right. Their trees can wait.
        self._groups = groups
        if links is not None:
            self._build()

    @cython.ccall
    def tree(self) -> Any:
        if not self.subtrees:
            self._build()
        return self.subtrees[self._first, self._stop].tree

    @cython.cfunc
    def _build(self) -> None:
        first, stop, groups = self._first, self._stop, self._groups
        if not groups:
            words = [Subtree(word, word, word + 1, 0) for word in range(first, stop)]
            self.subtrees[first, stop] = self._bracket(words)
            return
        # The shortest go first, so that each finds the groups within it built.
        by_span: dict[tuple[int, int], Any] = {(first, stop): None}
        for group in groups:
            if group.cuts or group[:2] not in by_span:
                by_span[group[:2]] = group
        longest: dict[int, Subtree] = {}
        for start, end in sorted(by_span, key=_span_size):
            row: list[Subtree] = []
            place: cython.int = start
            while place < end:
                row.append(longest[place] if place in longest else Subtree(place, place, place + 1, 0))
                place = row[-1].stop
            group = by_span[start, end]
            subtree = self._sisters(row, group) if group and group.cuts else self._bracket(row)
            longest[start] = self.subtrees[start, end] = subtree

    @cython.cfunc
    def _phrase(self, word: cython.int) -> cython.int:
        """The basic phrase that a word is in."""
        low: cython.int = 0
        high: cython.int = len(self._starts) - 1
        while low < high:
            middle = (low + high + 1) // 2
            start: cython.int = self._starts[middle]
            if start <= word:
                low = middle
            else:
                high = middle - 1
        return low

    @cython.cfunc
    def _sisters(self, row: list[Subtree], group: Group) -> Subtree:
        for place in range(len(row) - 1):
            stop = row[place].stop
            source = self._phrase(stop - 1)
            if self._phrase(stop) > source:
                target_stop = (
                    group.conjuncts[bisect_right(group.conjuncts, stop)] if group.conjuncts else group.stop
                )
                self.heads[source] = self._phrase(target_stop - 1)
                if group.conjuncts:
                    self.coordinated |= {source}
        depth = max([sister.depth for sister in row]) + 1
        return Subtree(tuple([sister.tree for sister in row]), group.start, group.stop, depth)

    @cython.cfunc
    def _bracket(self, words: list[Subtree]) -> Subtree:
        # First each basic phrase becomes one subtree.
        row: list[Subtree] = []
        phrases: list[int] = []
        for subtree in words:
            if row and self._phrase(subtree.start) == phrases[-1]:
                subtree = _joined(row.pop(), subtree)
                phrases.pop()
            row.append(subtree)
            phrases.append(self._phrase(subtree.stop - 1))
        heads: tuple[int, ...] = (1,) if len(row) == 2 else ()
        if len(row) > 2:
            ranked = best_trees(self._link_scores(phrases), self._wanted)
            self.choices.append(BracketChoice(row, phrases, ranked))
            heads = ranked[0].heads
        for place in range(len(heads)):
            self.heads[phrases[place]] = phrases[heads[place]]
        return assemble(row, heads)

    @cython.cfunc
    def _link_scores(self, phrases: list[int]) -> list[list[float]]:
        links, rows = self._links, []
        assert links is not None
        for target in range(len(phrases)):
            # The last link is in every tree, so it is not weighed.
            rows.append(
                [
                    0.0 if source == len(phrases) - 2 else links.score(phrases[source], phrases[target])
                    for source in range(target - 1, max(0, target - REACH) - 1, -1)
                ]
            )
        return rows


def _span_size(span: tuple[int, int]) -> int:
    return span[1] - span[0]


@cython.ccall
def parallel_edges(group: Group) -> list[tuple[int, bool]]:
    """The places within a coordination, and whether a basic phrase begins there: a joiner ends one."""
    return (
        [(start, stop in group.conjuncts) for start, stop in pairwise(group.cuts[1:])]
        if group.conjuncts
        else []
    )
