"""Where a run of katakana might be cut. `phrase_boundary` then decides which cuts are made.

A whole run is often taken for one unknown word, even where the dictionary has the words in it.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import cython

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import Lexeme, kana_reading

SHORTEST_LOANWORD = 4
LONGEST_LOANWORD = 40
_NEVER_FIRST = frozenset("ーァィゥェォッャュョヮンヽヾ")
# A word of two letters is often a chance match, and a piece that is no word is a guess.
_SHORT_COST, _GUESS_COST, _LETTER_COST = 2.0, 1.5, 0.3


class KatakanaRun(NamedTuple):
    """`known` if the dictionary has the run whole. `across` is the size of its longest word over each cut."""

    pieces: tuple[Lexeme, ...]
    known: bool
    across: tuple[int, ...]


@lru_cache(maxsize=2_000)
def loanword(surface: str) -> Lexeme:
    """The dictionary's noun or adjective of this spelling, or else an unknown noun."""
    for lexeme in dictionary().lexemes(surface):
        if lexeme.pos in ("名詞", "形容詞"):
            return lexeme
    return Lexeme(surface, "名詞", "普通名詞", lemma=surface, reading=kana_reading(surface), known=False)


@cython.cfunc
def _reach(
    ways: dict[int, tuple[float, tuple[int, ...]]], place: cython.int, size: cython.int
) -> tuple[float, tuple[int, ...]]:
    """The cheapest way to a place, which may end in a guess."""
    best = ways.get(place, (float("inf"), ()))
    for end, (cost, edges) in ways.items():
        if 2 <= place - end < size:
            best = min(best, (cost + _GUESS_COST + _LETTER_COST * (place - end), (*edges, place)))
    return best


@lru_cache(maxsize=2_000)
def propose(text: str) -> KatakanaRun | None:
    """The cheapest cutting into two or more pieces, of which no two neighbours are both guesses."""
    size = len(text)
    spans = dictionary().spans(text)
    places = {size, *[place for place in range(2, size - 1) if text[place] not in _NEVER_FIRST]}
    known = (0, size) in spans
    words = [
        (start, end)
        for start, end in spans
        if 2 <= end - start < size and end in places and (not start or start in places)
    ]
    # The cheapest way to each place that a word ends at, and the edges on that way.
    ways: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, (0,))}
    for start, end in words:
        cost, edges = _reach(ways, start, size)
        way = (cost + (1 if end - start > 2 else _SHORT_COST), (*edges, end))
        if edges:
            ways[end] = min(way, ways.get(end, way))
    edges = _reach(ways, size, size)[1]
    if not edges:
        return None
    return KatakanaRun(
        tuple([loanword(text[start:end]) for start, end in pairwise(edges)]),
        known,
        tuple(
            [
                max([end - start for start, end in spans if start < cut < end], default=0)
                for cut in edges[1:-1]
            ]
        ),
    )
