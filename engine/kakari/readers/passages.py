"""What every reader gives: passages of clean text, each with its place in the file."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

# Between these, a line break stands for a space: New⏎York, but not 1,0⏎00 or 東⏎京.
_SPACED_SEAM = re.compile(r"[A-Za-z,.;:!?)][A-Za-z(]|[A-Za-z][0-9]")


class Ruby(NamedTuple):
    """The reading that a file gives to the text from `start` to `end`."""

    start: int
    end: int
    reading: str


class Passage(NamedTuple):
    """Text that no sentence runs out of: a line, a paragraph, a cell or a subtitle. It begins on `line`.

    A line break within it ends a sentence. `id` is what the file calls it, if anything. `later_lines` has an
    offset and a number for each further line of the file. A passage that could not be read has a `fault`.
    """

    line: int
    text: str
    id: str | None = None
    ruby: tuple[Ruby, ...] = ()
    later_lines: tuple[tuple[int, int], ...] = ()
    fault: str = ""

    def lines(self) -> Iterator[tuple[int, str]]:
        """The stretches of its text between line breaks, each with its offset."""
        offset = 0
        for text in self.text.split("\n"):
            yield offset, text
            offset += len(text) + 1

    def line_at(self, offset: int) -> int:
        passed = bisect_right(self.later_lines, offset, key=itemgetter(0))
        return self.later_lines[passed - 1][1] if passed else self.line

    def ruby_within(self, start: int, end: int) -> list[Ruby]:
        """With offsets from `start`."""
        return [
            Ruby(each.start - start, each.end - start, each.reading)
            for each in self.ruby
            if start <= each.start and each.end <= end
        ]


class PassageBuilder:
    """Joins the pieces of a passage that a file spreads over several lines."""

    def __init__(self) -> None:
        self.text = ""
        self.ruby: list[Ruby] = []
        self._lines: list[tuple[int, int]] = []
        self._line = 1
        self._at_line_start = True

    def start_line(self, number: int) -> None:
        self._line, self._at_line_start = number, True

    def add(self, text: str) -> None:
        """White space at the ends of lines is left out."""
        if self._at_line_start:
            if not (text := text.lstrip()):
                return
            self.text = self.text.rstrip()
            self.text += " " * bool(_SPACED_SEAM.match(self.text[-1:] + text[0]))
            self._lines.append((len(self.text), self._line))
            self._at_line_start = False
        self.text += text

    def take(self, own_id: str | None = None) -> list[Passage]:
        """The passage so far, unless it is blank. What is added next begins another."""
        text, ruby, lines = self.text.rstrip(), tuple(self.ruby), self._lines
        self.text, self.ruby, self._lines, self._at_line_start = "", [], [], True
        return [Passage(lines[0][1], text, own_id, ruby, tuple(lines[1:]))] if text else []
