"""Text to sentences."""

import re
from collections.abc import Iterator

from kakari.text.brackets import CLOSERS, OPENERS, blank_out, bracketed

_LATIN = "0-9A-Za-z０-９Ａ-Ｚａ-ｚ"
# A dot or question mark within a number, a name or an address ends nothing.
_STOP = rf"[。｡！？]|(?<![{_LATIN}])．|．(?![{_LATIN}])|[!?](?![!-~])|(?<=[^ -~])\.(?![!-~])"
_END = re.compile(rf"(?:{_STOP})[。｡！？!?．{re.escape(CLOSERS)}]*\s*")
_CLOSED_QUOTATION = re.compile(rf"[。！？][」』]\s*(?=[{re.escape(OPENERS)}])")
_NEWLINE = re.compile(r"\r\n?|\n")


def split_lines(text: str) -> list[str]:
    lines = _NEWLINE.split(text)
    return lines if lines[-1] else lines[:-1]


def split_sentences(line: str) -> Iterator[str]:
    """The sentences of one line. Joined again they are the line, unless that is blank."""
    spans = bracketed(line)
    ends = {
        found.end() for found in _END.finditer(blank_out(line, spans).replace(" ", "＿") if spans else line)
    }
    ends.update(found.end() for _, end in spans if (found := _CLOSED_QUOTATION.match(line, end - 2)))
    start = 0
    for end in sorted(ends):
        while end < len(line) and line[end].isspace():
            end += 1
        if line[start:end].strip():
            yield line[start:end]
            start = end
    if line[start:].strip():
        yield line[start:]
