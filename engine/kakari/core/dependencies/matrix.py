"""Heads by the possible-dependency matrix, for a KB that has no learned preferences or sets them aside.

After Kurohashi and Nagao (1993): a bunsetsu may modify a noun or a predicate, as its form allows. The scope
of a coordination masks the matrix. Only case components and clauses have a choice; any other bunsetsu takes
the nearest possible head, which also wins ties. The distance penalty is that of Kawahara et al. (2000).
"""

from __future__ import annotations

import cython

from kakari.core.dependencies.coordination import Series
from kakari.core.dependencies.links import SentenceLinks
from kakari.core.dependencies.open_heads import OpenHead

_IMPOSSIBLE = -50.0
_TIE_BREAK = 0.001


@cython.final
@cython.no_gc
@cython.cclass
class DependencyMatrix:
    conjunct_ends: dict[int, int]
    _links: SentenceLinks
    _penalty: float
    # For each bunsetsu, the farthest head that the scopes allow it, and the first conjunct it is in.
    _limits: list[int]
    _scope_starts: list[int]

    def __init__(self, links: SentenceLinks, threshold: float, distance_penalty: float) -> None:
        self._links, self._penalty, self.conjunct_ends = links, distance_penalty, {}
        self._limits, self._scope_starts = [links.last] * (links.last + 1), [0] * (links.last + 1)
        series: Series
        for key in range(links.last):
            best: Series | None = None
            for series in links.positions[key].series or []:
                possible = series.end <= self._limits[key] and series.points >= threshold
                if possible and (best is None or series.points > best.points):
                    best = series
            if best is not None:
                self._mask(best.start, key, best.end)

    @cython.cfunc
    def _mask(self, start: cython.int, key: cython.int, end: cython.int) -> None:
        self.conjunct_ends[key] = end
        for place in range(start, end):
            if place != key:
                self._limits[place] = min(self._limits[place], key if place < key else end)
            if place <= key:
                self._scope_starts[place] = max(self._scope_starts[place], start)

    @cython.cfunc
    def _possible(self, source: cython.int, target: cython.int) -> bool:
        if source in self.conjunct_ends:
            return target == self.conjunct_ends[source]
        if target > self._limits[source] or source < self._scope_starts[target]:
            return False
        modifies, head = self._links.bunsetsu[source].modifies, self._links.bunsetsu[target]
        if target == self._limits[source] or modifies == "either":
            return True
        return head.nominal if modifies == "noun" else head.predicate

    @cython.cfunc
    def scores(self, source: cython.int, heads: list[OpenHead]) -> list[float]:
        own = self._links.bunsetsu[source]
        component = own.kind == "noun" and own.modifies == "predicate"
        has_choice = component or (own.predicate and own.modifies == "noun")
        scores: list[float] = []
        passed = 0
        for rank in range(len(heads)):
            if not self._possible(source, heads[rank].place) or (passed and not has_choice):
                scores.append(_IMPOSSIBLE - _TIE_BREAK * rank)
                continue
            steps = abs(passed - own.comma) if component else 0
            scores.append(-self._penalty * steps - _TIE_BREAK * rank)
            passed += 1
        return scores
