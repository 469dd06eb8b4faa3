"""A sentence's tokens, apart from those outside its structure: white space, and asides in parentheses."""

from __future__ import annotations

from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import cython

from kakari.core.dictionary.records import Token, WordRecord

_BY_START = attrgetter("start")


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class TokenizedText:
    """`tokens` are analysed, and `fillers` only carried along. Together they cover the text.

    `trace` is the `WordTrace` of how the tokens were found, if that was asked for.
    """

    text: str
    tokens: list[Token]
    fillers: list[Token]
    trace: Any = None


@cython.cfunc
def with_blanks(text: str, tokens: list[Token], asides: list[Token], blank: WordRecord) -> TokenizedText:
    """Every character that no token covers becomes a filler of its own."""
    fillers = list(asides)
    covered: cython.int = 0
    token: Token
    for token in sorted(tokens + asides, key=_BY_START) if asides else tokens:
        for place in range(covered, token.start):
            fillers.append(Token(blank, place, place + 1))
        covered = token.end
    for place in range(covered, len(text)):
        fillers.append(Token(blank, place, place + 1))
    if asides:
        fillers.sort(key=_BY_START)
    return TokenizedText(text, tokens, fillers)
