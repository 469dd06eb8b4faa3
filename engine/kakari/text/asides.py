"""A sentence's tokens, apart from those outside its structure: white space, and asides in parentheses."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from kakari.text.brackets import asides, blank_out
from kakari.text.lexemes import made_up
from kakari.text.morphemes import Token, check_length


class Reading(NamedTuple):
    """`tokens` are analysed, and `fillers` only carried along. Together they cover the text."""

    text: str
    tokens: list[Token]
    fillers: list[Token]

    def fillers_within(self, start: int, end: int) -> list[Token]:
        first, stop = (
            bisect_left(self.fillers, offset, key=lambda token: token.start) for offset in (start, end)
        )
        return self.fillers[first:stop]


def read_sentence(text: str, tokenize: Callable[[str], list[Token]]) -> Reading:
    check_length(text)
    spans = asides(text)
    tokens = tokenize(blank_out(text, spans))
    inside = [
        Token(lexeme, offset + start, offset + end)
        for offset, stop in spans
        for lexeme, start, end in tokenize(text[offset:stop])
    ]
    return _with_blanks(text, tokens, inside)


def from_tokens(text: str, tokens: Sequence[Token]) -> Reading:
    """The reading of a sentence that another program has cut into tokens."""
    check_length(text)
    masked = blank_out(text, asides(text))
    visible = [token for token in tokens if not text[token.start : token.end].isspace()]
    return _with_blanks(
        text,
        [token for token in visible if masked[token.start] != " "],
        [token for token in visible if masked[token.start] == " "],
    )


def _with_blanks(text: str, tokens: list[Token], inside: list[Token]) -> Reading:
    if not inside and sum([end - start for _, start, end in tokens]) == len(text):
        return Reading(text, tokens, [])
    covered = {offset for _, start, end in (*tokens, *inside) for offset in range(start, end)}
    space = made_up(" ", "特殊", "空白")
    blanks = [Token(space, offset, offset + 1) for offset in range(len(text)) if offset not in covered]
    return Reading(text, tokens, sorted(inside + blanks, key=lambda token: token.start))
