"""Where a run of katakana might be cut. `phrase_boundary` then decides which cuts are made.

A whole run is often taken for one unknown word, even where the dictionary has the words in it.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from kakari.text.dictionary import dictionary_words
from kakari.text.lexemes import Lexeme

SHORTEST_LOANWORD, LONGEST_LOANWORD = 4, 40
_NEVER_FIRST = frozenset("ーァィゥェォッャュョヮンヽヾ")
# A word of two letters is often a chance match, and a piece that is no word is a guess.
_SHORT_COST, _GUESS_COST, _LETTER_COST = 2.0, 1.5, 0.3


class Run(NamedTuple):
    """`known` if the dictionary has the run whole. `across` is the size of its longest word over each cut."""

    pieces: tuple[Lexeme, ...]
    known: bool
    across: tuple[int, ...]


@lru_cache(maxsize=5_000)
def loanword(surface: str) -> Lexeme:
    """The dictionary's noun or adjective of this spelling, or else an unknown noun."""
    for word in sorted(dictionary_words(surface), key=attrgetter("cost")):
        if word.end - word.start == len(surface) and word.lexeme.pos in ("名詞", "形容詞"):
            return word.lexeme
    return Lexeme(surface, "名詞", "普通名詞", lemma=surface, known=False)


@lru_cache(maxsize=5_000)
def propose(text: str) -> Run | None:
    """The cheapest cutting into two or more pieces, of which no two neighbours are both guesses."""
    size = len(text)
    spans = {(word.start, word.end) for word in dictionary_words(text)}
    places = {size, *[place for place in range(2, size - 1) if text[place] not in _NEVER_FIRST]}
    known = (0, size) in spans
    words = sorted(
        (start, end)
        for start, end in spans
        if 2 <= end - start < size and end in places and start in {0, *places}
    )
    # The cheapest way to each place that a word ends at, and the edges on that way.
    ways: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, (0,))}

    def reach(place: int) -> tuple[float, tuple[int, ...]]:
        guesses = [
            (cost + _GUESS_COST + _LETTER_COST * (place - end), (*edges, place))
            for end, (cost, edges) in ways.items()
            if 2 <= place - end < size
        ]
        return min([*guesses, ways.get(place, (float("inf"), ()))])

    for start, end in words:
        cost, edges = reach(start)
        way = (cost + (1 if end - start > 2 else _SHORT_COST), (*edges, end))
        if edges:
            ways[end] = min(way, ways.get(end, way))
    if not (edges := reach(size)[1]):
        return None
    return Run(
        tuple([loanword(text[start:end]) for start, end in pairwise(edges)]),
        known,
        tuple(
            [
                max([end - start for start, end in spans if start < cut < end], default=0)
                for cut in edges[1:-1]
            ]
        ),
    )
