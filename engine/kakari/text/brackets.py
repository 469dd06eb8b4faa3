"""Which brackets pair up. One without a partner is ordinary punctuation."""

import re

_OPENER = dict(zip("」』）)】〕〉》］]｣”", "「『（(【〔〈《［[｢“", strict=True)) | {")": "（"}
_BRACKET = re.compile("[「『（(【〔〈《［\\[｢“」』）)】〕〉》］\\]｣”]")
_PARENTHESIS = re.compile("[（()）]")
# The label of an item, as in (1), （ア） and (iv).
_LABEL = re.compile(r"\s*[（(](?:\d{1,3}|[一二三四五六七八九十]{1,3}|[ivx]{2,4}|[a-zａ-ｚア-ン])[）)]")
OPENERS = "「『（(【〔〈《［[｢“"
CLOSERS = "".join(_OPENER)


def _outermost(text: str, brackets: re.Pattern[str]) -> list[tuple[int, int]]:
    waiting: dict[str, list[int]] = {}
    spans: list[tuple[int, int]] = []
    for found in brackets.finditer(text):
        char = found[0]
        if char not in _OPENER:
            waiting.setdefault("（" if char == "(" else char, []).append(found.start())
        elif starts := waiting.get(_OPENER[char]):
            start = starts.pop()
            while spans and spans[-1][1] > start:
                start = min(start, spans.pop()[0])
            spans.append((start, found.end()))
    return spans


def bracketed(text: str) -> list[tuple[int, int]]:
    """The spans of the outermost pairs of brackets and quotation marks, in order."""
    return _outermost(text, _BRACKET)


def asides(text: str) -> list[tuple[int, int]]:
    """The spans in parentheses, but for a label at the start. There are none if no word is outside them."""
    spans = _outermost(text, _PARENTHESIS)
    if spans and _LABEL.fullmatch(text, 0, spans[0][1]):
        del spans[0]
    return spans if spans and any(char.isalnum() for char in blank_out(text, spans)) else []


def blank_out(text: str, spans: list[tuple[int, int]]) -> str:
    pieces = []
    done = 0
    for start, end in spans:
        pieces += [text[done:start], " " * (end - start)]
        done = end
    return "".join(pieces) + text[done:]
