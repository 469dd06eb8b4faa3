"""The best binary trees over a row of parts, by dynamic programming.

The head of a subtree is its rightmost part (Kobayashi et al. 1994), so a tree is the same thing as a head
for each part but the last, with no two links crossing, and its score is the sum over those links:

    best(i, j) = max over i <= k < j of best(i, k) + best(k + 1, j) + score(k, j)

A subtree that does not begin the row has at most `REACH` parts. That bounds the length of a link, and
makes the time linear in the length of the row.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

REACH = 12


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Span:
    """A tree over the parts up to `last`: its score, and its two halves, which a single part lacks."""

    score: float
    last: cython.int
    left: Span | None
    right: Span | None


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(repr=False)
class RankedTree:
    """`heads` has an entry for each part but the last."""

    score: float
    heads: tuple[int, ...]


@cython.ccall
def best_trees(
    link_scores: list[list[float]], wanted: cython.int = 1, reach: cython.int = REACH
) -> list[RankedTree]:
    """The `wanted` best trees, best first. Ties go to the one that branches left.

    `link_scores` has a row for each part: the scores of the links to it from the `reach` parts before it,
    nearest first.
    """
    # The best trees by their last part and then their first.
    chart: list[dict[int, list[Span]]] = []
    for last in range(len(link_scores)):
        chart.append({last: [Span(0.0, last, None, None)]})
        nearest: cython.int = max(0, last - reach)
        for start in range(last - 1, nearest - 1, -1):
            first = 0 if start == nearest else start
            best: list[Span] = []
            for middle in range(last - 1, start - 1, -1):
                link: float = link_scores[last][last - 1 - middle]
                lefts: list[Span] = chart[middle][first]
                rights: list[Span] = chart[last][middle + 1]
                for left in lefts:
                    for right in rights:
                        _keep_ranked(best, Span(left.score + right.score + link, last, left, right), wanted)
            chart[last][first] = best
    wholes: list[Span] = chart[-1][0]
    return [RankedTree(whole.score, _heads_of(whole)) for whole in wholes]


@cython.cfunc
def _keep_ranked(best: list[Span], span: Span, wanted: cython.int) -> None:
    place = len(best)
    while place and best[place - 1].score < span.score:
        place -= 1
    if place < wanted:
        best.insert(place, span)
        del best[wanted:]


@cython.cfunc
def _heads_of(whole: Span) -> tuple[int, ...]:
    heads = [0] * whole.last
    pending: list[Span] = [whole]
    while pending:
        span: Span = pending.pop()
        if span.left is not None and span.right is not None:
            heads[span.left.last] = span.last
            pending += [span.left, span.right]
    return tuple(heads)
