"""One tree over the words of a compound, from its templates' groups, its basic phrases and its links.

A template's group is a subtree. Beside one another, the words and groups of one basic phrase are joined
from left to right, and the basic phrases are then bracketed by their links' scores.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from kakari.analysis.compounds.templates import Group
from kakari.analysis.compounds.trees import Ranked, best_trees

WordTree: TypeAlias = "int | tuple[WordTree, ...]"
# Left branches deeper than this are spliced into one list, since readers of JSON recurse.
_DEEPEST = 40
_ONLY_TREES = {1: [Ranked(0.0, ())], 2: [Ranked(0.0, (1,))]}


class Subtree(NamedTuple):
    tree: WordTree
    start: int
    stop: int
    depth: int = 0


class Contest(NamedTuple):
    """Three or more subtrees in a row, the basic phrase that heads each, and the best trees over them."""

    row: list[Subtree]
    phrases: list[int]
    ranked: list[Ranked]

    def links(self, ranked: Ranked) -> list[tuple[int, int]]:
        return [(self.phrases[place], self.phrases[head]) for place, head in enumerate(ranked.heads)]


def _join(left: Subtree, right: Subtree) -> Subtree:
    if left.depth >= _DEEPEST and isinstance(left.tree, tuple):
        return Subtree((*left.tree, right.tree), left.start, right.stop, left.depth)
    return Subtree((left.tree, right.tree), left.start, right.stop, max(left.depth, right.depth) + 1)


def assemble(row: Sequence[Subtree], heads: Sequence[int]) -> Subtree:
    waiting: list[tuple[int, Subtree]] = []
    for place, subtree in enumerate(row):
        while waiting and heads[waiting[-1][0]] == place:
            subtree = _join(waiting.pop()[1], subtree)
        waiting.append((place, subtree))
    return waiting[0][1]


class Grouping:
    """`heads` and `coordinated` are by basic phrase. `subtrees` holds each group's, by start and stop."""

    def __init__(
        self,
        span: tuple[int, int],
        starts: Sequence[int],
        groups: Iterable[Group],
        score: Callable[[int, int], float],
        wanted: int = 1,
    ) -> None:
        self._starts = starts
        self._score = score
        self._wanted = wanted
        self.heads = [*range(1, len(starts)), -1]
        self.coordinated: set[int] = set()
        self.contests: list[Contest] = []
        self.subtrees: dict[tuple[int, int], Subtree] = {}
        by_span = {span: Group(*span)}
        for group in groups:
            if group.cuts or group[:2] not in by_span:
                by_span[group[:2]] = group
        # The shortest go first, so that each finds the groups within it built.
        longest: dict[int, Subtree] = {}
        for start, stop in sorted(by_span, key=lambda span: span[1] - span[0]):
            group, row, place = by_span[start, stop], [], start
            while place < stop:
                row.append(longest.get(place) or Subtree(place, place, place + 1))
                place = row[-1].stop
            subtree = self._sisters(row, group) if group.cuts else self._bracket(row)
            longest[start] = self.subtrees[start, stop] = subtree
        self.tree = self.subtrees[span].tree

    def _phrase(self, stop: int) -> int:
        """The basic phrase of the word before `stop`."""
        return bisect_right(self._starts, stop - 1) - 1

    def _link(self, source_stop: int, target_stop: int, coordinated: bool = False) -> None:
        source = self._phrase(source_stop)
        if self._phrase(source_stop + 1) > source:
            self.heads[source] = self._phrase(target_stop)
            if coordinated:
                self.coordinated.add(source)

    def _sisters(self, row: list[Subtree], group: Group) -> Subtree:
        for sister in row[:-1]:
            later = group.conjuncts[bisect_right(group.conjuncts, sister.stop)] if group.conjuncts else None
            self._link(sister.stop, later or group.stop, later is not None)
        depth = max(sister.depth for sister in row) + 1
        return Subtree(tuple([sister.tree for sister in row]), group.start, group.stop, depth)

    def _glued(self, row: list[Subtree]) -> Iterator[tuple[Subtree, int]]:
        """The row with each basic phrase as one subtree, and that phrase."""
        current, phrase = row[0], self._phrase(row[0].stop)
        for subtree in row[1:]:
            if self._phrase(subtree.start + 1) == phrase:
                current = _join(current, subtree)
            else:
                yield current, phrase
                current = subtree
            phrase = self._phrase(subtree.stop)
        yield current, phrase

    def _bracket(self, words: list[Subtree]) -> Subtree:
        row, phrases = map(list, zip(*self._glued(words), strict=True))
        if len(row) in _ONLY_TREES:
            ranked = _ONLY_TREES[len(row)]
        else:
            # The last link is in every tree.
            fixed, score = len(row) - 2, self._score
            ranked = best_trees(
                len(row),
                lambda one, other: 0.0 if one == fixed else score(phrases[one], phrases[other]),
                self._wanted,
            )
            self.contests.append(Contest(row, phrases, ranked))
        for place, head in enumerate(ranked[0].heads):
            self.heads[phrases[place]] = phrases[head]
        return assemble(row, ranked[0].heads)


def parallel_edges(group: Group) -> Iterator[tuple[int, bool]]:
    """The places within a coordination, and whether a basic phrase begins there: a joiner ends one."""
    if group.conjuncts:
        conjuncts = set(group.conjuncts)
        for start, stop in pairwise(group.cuts[1:]):
            yield start, stop in conjuncts
