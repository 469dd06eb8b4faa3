"""Plain text: a passage for each line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from kakari.readers.passages import Passage
from kakari_dsl.files import numbered

_NEWLINE = re.compile(r"\r\n?|\n")


def split_lines(text: str) -> list[str]:
    """Unlike `str.splitlines`, this leaves form feeds and Unicode's separators in the text."""
    lines = _NEWLINE.split(text)
    return lines if lines[-1] else lines[:-1]


def read_plain(lines: Iterable[str]) -> Iterator[Passage]:
    return (Passage(number, line) for number, line in numbered(lines))
