"""Heads by the possible-dependency matrix, for a KB that has no learned preferences or sets them aside.

After Kurohashi and Nagao (1993): a bunsetsu may modify a noun or a predicate, as its form allows. The scope
of a coordination masks the matrix. Only case components and clauses have a choice; any other bunsetsu takes
the nearest possible head, which also wins ties. The distance penalty is that of Kawahara et al. (2000).
"""

from __future__ import annotations

from collections.abc import Sequence

from kakari.analysis.links import Links
from kakari.analysis.open_heads import Head

_IMPOSSIBLE = -50.0
_TIE_BREAK = 0.001


class DependencyMatrix:
    def __init__(self, links: Links, threshold: float, distance_penalty: float) -> None:
        self._links = links
        self._penalty = distance_penalty
        self.conjunct_ends: dict[int, int] = {}
        # For each bunsetsu, the farthest head that the scopes allow it, and the first conjunct it is in.
        self._limits = [len(links.chunks) - 1] * len(links.chunks)
        self._scope_starts = [0] * len(links.chunks)
        for key, series in enumerate(links.series):
            ends = [end for end in series if end <= self._limits[key] and series[end][0] >= threshold]
            if ends:
                end = max(ends, key=lambda end: series[end][0])
                self._mask(series[end][1], key, end)

    def _mask(self, start: int, key: int, end: int) -> None:
        self.conjunct_ends[key] = end
        for place in range(start, end):
            if place != key:
                self._limits[place] = min(self._limits[place], key if place < key else end)
            if place <= key:
                self._scope_starts[place] = max(self._scope_starts[place], start)

    def _possible(self, source: int, target: int) -> bool:
        if source in self.conjunct_ends:
            return target == self.conjunct_ends[source]
        if target > self._limits[source] or source < self._scope_starts[target]:
            return False
        chunks = self._links.chunks
        modifies, head = chunks[source].modifies, chunks[target]
        if target == self._limits[source] or modifies == "either":
            return True
        return head.nominal if modifies == "noun" else head.predicate

    def scores(self, source: int, heads: Sequence[Head]) -> list[float]:
        chunk = self._links.chunks[source]
        component = chunk.kind == "noun" and chunk.modifies == "predicate"
        has_choice = component or (chunk.predicate and chunk.modifies == "noun")
        scores = []
        passed = 0
        for rank, head in enumerate(heads):
            if not self._possible(source, head.place) or (passed and not has_choice):
                scores.append(_IMPOSSIBLE - _TIE_BREAK * rank)
                continue
            steps = abs(passed - chunk.comma) if component else 0
            scores.append(-self._penalty * steps - _TIE_BREAK * rank)
            passed += 1
        return scores
