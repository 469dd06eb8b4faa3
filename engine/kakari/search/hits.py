"""A place that a search found, and the text around it."""

from __future__ import annotations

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


def pair_hit(analysis: Analysis, first: int, relation: str, second: int, values: tuple[str, ...] = ()) -> Hit:
    """Two bunsetsu, and the arrow or the case that joins them."""
    text, one, other = (
        analysis.tokenized.text,
        bunsetsu_span(analysis, first),
        bunsetsu_span(analysis, second),
    )
    return Hit((one, other), f"{text[one[0] : one[1]]} {relation} {text[other[0] : other[1]]}", values)


def link_hit(analysis: Analysis, source: int, values: tuple[str, ...] = ()) -> Hit:
    found = analysis.dependencies
    return pair_hit(analysis, source, "=" if found.coordinated[source] else "→", found.heads[source], values)


def over_rival(hit: Hit, rival: str) -> Hit:
    """The hit of a statement that held of an option which lost."""
    return hit._replace(found=f"{hit.found}, rather than {rival}")
