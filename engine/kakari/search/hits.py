"""A place that a search found, and the text around it."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from kakari.core.analysis import Analysis

Span = tuple[int, int]
# The characters that are shown on each side of a span.
_CONTEXT = 20


class Hit(NamedTuple):
    """`spans` place a dependent and its head, a noun and its predicate, or a word in their sentence.

    `found` says what the analysis has there. `values` are those of the attributes that are counted.
    """

    spans: tuple[Span, ...]
    found: str
    values: tuple[str, ...] = ()

    def pieces(self, text: str) -> list[tuple[str, bool]]:
        """The sentence, shortened where it is far from the spans. Each piece says whether it is a span."""
        pieces: list[tuple[str, bool]] = []
        done = 0
        for start, end in sorted(self.spans):
            between, kept = text[done:start], _CONTEXT if pieces else 0
            if len(between) > kept + _CONTEXT:
                between = f"{between[:kept]}…{between[-_CONTEXT:]}"
            pieces += ((between, False), (text[start:end], True))
            done = end
        pieces.append((text[done : done + _CONTEXT] + "…" * (done + _CONTEXT < len(text)), False))
        return pieces


def bunsetsu_span(analysis: Analysis, place: int) -> Span:
    record, tokens = analysis.bunsetsu[place], analysis.tokenized.tokens
    first = record.start
    return tokens[first].start, tokens[first + len(record.words) - 1].end


def bunsetsu_text(analysis: Analysis, place: int) -> str:
    start, end = bunsetsu_span(analysis, place)
    return analysis.tokenized.text[start:end]


class PairHits:
    """Makes the hits of one sentence that join two bunsetsu. The spans are worked out at the first."""

    __slots__ = ("_analysis", "_spans", "_texts")

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._spans: list[Span] = []
        self._texts: list[str] = []

    def hit(self, first: int, relation: str, second: int, values: tuple[str, ...] = ()) -> Hit:
        """`relation` is the arrow or the case that joins the two."""
        if not self._spans:
            tokenized, starts = self._analysis.tokenized, self._analysis.starts or []
            tokens, text = tokenized.tokens, tokenized.text
            self._spans = [
                (tokens[start].start, tokens[stop - 1].end)
                for start, stop in pairwise([*starts, len(tokens)])
            ]
            self._texts = [text[start:end] for start, end in self._spans]
        spans, texts = self._spans, self._texts
        return Hit((spans[first], spans[second]), f"{texts[first]} {relation} {texts[second]}", values)

    def link(self, source: int, values: tuple[str, ...] = ()) -> Hit:
        found = self._analysis.dependencies
        return self.hit(source, "=" if found.coordinated[source] else "→", found.heads[source], values)


def over_rival(hit: Hit, rival: str) -> Hit:
    """The hit of a statement that held of an option which lost."""
    return hit._replace(found=f"{hit.found}, rather than {rival}")
