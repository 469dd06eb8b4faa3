"""The words near certain places in a line, which may be far too long to tokenise whole."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence

from kakari.core.dictionary.records import Token

# The characters of context on each side of a place. A word that reaches further is not seen whole.
MARGIN = 32
_WIDEST = 1_000


class Windows:
    """Tokenises a window about a place when it is first asked for. Ask from left to right.

    `places` are the offsets, in order, that will be asked for. Those close together share a window, so the
    time is linear in the line's length.
    """

    def __init__(self, line: str, tokenize: Callable[[str], list[Token]], places: Sequence[int]) -> None:
        self._line = line
        self._tokenize = tokenize
        self._places = places
        self._served = range(0)
        self._tokens: list[Token] = []
        self._starts: list[int] = []

    def _move_to(self, offset: int) -> None:
        if offset in self._served:
            return
        last = offset
        for number in range(bisect_right(self._places, offset), len(self._places)):
            place = self._places[number]
            if place - last > 2 * MARGIN or place - offset > _WIDEST:
                break
            last = place
        begin = max(0, offset - MARGIN)
        self._served = range(offset, last + 1)
        self._tokens = [
            Token(token.word, begin + token.start, begin + token.end)
            for token in self._tokenize(self._line[begin : last + MARGIN])
        ]
        self._starts = [token.start for token in self._tokens]

    def before(self, offset: int) -> list[Token]:
        """The last two tokens that start before an offset, the nearer first."""
        self._move_to(offset)
        stop = bisect_left(self._starts, offset)
        return self._tokens[max(0, stop - 2) : stop][::-1]

    def after(self, offset: int) -> list[Token]:
        """The first two tokens that end after an offset."""
        crossing = self.across(offset)
        first = bisect_left(self._starts, crossing.start if crossing else offset)
        return self._tokens[first : first + 2]

    def across(self, offset: int) -> Token | None:
        """The token that a cut at this offset would go through."""
        return next((token for token in self.before(offset)[:1] if token.end > offset), None)

    def starts(self, begin: int, end: int) -> Iterator[int]:
        """The offsets from `begin` up to `end` at which a token starts."""
        while begin < end:
            self._move_to(begin)
            stop = min(end, self._served.stop)
            yield from self._starts[bisect_left(self._starts, begin) : bisect_left(self._starts, stop)]
            begin = stop
