"""Asides: what stands in parentheses is cut into words by itself, and the rest as if it were not there."""

from __future__ import annotations

import re

import cython

# The label of an item, as in (1), （ア） and (iv).
_ITEM_LABEL = re.compile(r"\s*[（(](?:\d{1,3}|[一二三四五六七八九十]{1,3}|[ivx]{2,4}|[a-zａ-ｚア-ン])[）)]")


@cython.ccall
def aside_spans(text: str) -> list[tuple[int, int]]:
    """The outermost parentheses, but for a label at the start. There are none if no word is outside them."""
    opened: list[int] = []
    spans: list[tuple[int, int]] = []
    place: cython.int = -1
    for character in text:
        place += 1
        if character in "（(":
            opened.append(place)
        elif character in "）)" and opened:
            start = opened.pop()
            while spans and spans[-1][0] > start:
                spans.pop()
            spans.append((start, place + 1))
    if spans and _ITEM_LABEL.fullmatch(text, 0, spans[0][1]):
        del spans[0]
    if spans:
        for character in blank_out(text, spans):
            if character.isalnum():
                return spans
    return []


@cython.ccall
def blank_out(text: str, spans: list[tuple[int, int]]) -> str:
    pieces: list[str] = []
    done: cython.int = 0
    for start, end in spans:
        pieces += [text[done:start], " " * (end - start)]
        done = end
    return "".join(pieces) + text[done:]
