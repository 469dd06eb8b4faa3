"""Which brackets pair up. One without a partner is ordinary punctuation."""

import re

_OPENER = dict(zip("」』）)】〕〉》］]｣”", "「『（(【〔〈《［[｢“", strict=True)) | {")": "（"}
_BRACKET = re.compile("[「『（(【〔〈《［\\[｢“」』）)】〕〉》］\\]｣”]")
OPENERS = "「『（(【〔〈《［[｢“"
CLOSERS = "".join(_OPENER)


def bracketed(text: str) -> list[tuple[int, int]]:
    """The spans of the outermost pairs of brackets and quotation marks, in order."""
    waiting: dict[str, list[int]] = {}
    spans: list[tuple[int, int]] = []
    for found in _BRACKET.finditer(text):
        char = found[0]
        if char not in _OPENER:
            waiting.setdefault("（" if char == "(" else char, []).append(found.start())
        elif starts := waiting.get(_OPENER[char]):
            start = starts.pop()
            while spans and spans[-1][1] > start:
                start = min(start, spans.pop()[0])
            spans.append((start, found.end()))
    return spans
