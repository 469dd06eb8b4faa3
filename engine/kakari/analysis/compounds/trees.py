"""The best binary trees over a row of parts, by dynamic programming.

The head of a subtree is its rightmost part (Kobayashi et al. 1994), so a tree is the same thing as a head
for each part but the last, with no two links crossing, and its score is the sum over those links:

    best(i, j) = max over i <= k < j of best(i, k) + best(k + 1, j) + score(k, j)

A subtree that does not begin the row has at most `REACH` parts. That bounds the length of a link, and
makes the time linear in the length of the row.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

REACH = 12

# A subtree's score, the last part of its left half, and the ranks of its two halves.
_Way = tuple[float, int, int, int]
_LEAF: list[_Way] = [(0.0, -1, 0, 0)]


class Ranked(NamedTuple):
    """`heads` has an entry for each part but the last."""

    score: float
    heads: tuple[int, ...]


def candidates(source: int, count: int) -> range:
    """The parts that a part may modify."""
    return range(source + 1, min(count, source + REACH + 1))


def best_trees(count: int, score: Callable[[int, int], float], wanted: int = 1) -> list[Ranked]:
    """The `wanted` best trees over `count` parts, best first. Ties go to the one that branches left."""
    chart = {(place, place): _LEAF for place in range(count)}
    for last in range(1, count):
        nearest = max(0, last - REACH)
        links = [(middle, score(middle, last)) for middle in range(last - 1, nearest - 1, -1)]
        for first in (*range(last - 1, nearest, -1), 0):
            ways = [
                (left[0] + right[0] + link, middle, left_rank, right_rank)
                for middle, link in links[: last - first]
                for left_rank, left in enumerate(chart[first, middle])
                for right_rank, right in enumerate(chart[middle + 1, last])
            ]
            ways.sort(key=itemgetter(0), reverse=True)
            chart[first, last] = ways[:wanted]
    return [Ranked(way[0], _heads(chart, count, rank)) for rank, way in enumerate(chart[0, count - 1])]


def _heads(chart: dict[tuple[int, int], list[_Way]], count: int, rank: int) -> tuple[int, ...]:
    heads = [0] * (count - 1)
    pending = [(0, count - 1, rank)]
    while pending:
        first, last, rank = pending.pop()
        if first < last:
            _, middle, left_rank, right_rank = chart[first, last][rank]
            heads[middle] = last
            pending += (first, middle, left_rank), (middle + 1, last, right_rank)
    return tuple(heads)
