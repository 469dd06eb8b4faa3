"""Cutting a file into rows, so that a fault in one never costs another."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kakari_dsl.syntax.tokens import compose

# A quoted cell, such as a spreadsheet's column of notes, may run over this many lines.
_MOST_LINES = 20
_INVISIBLE = re.compile("[\0\u00ad\u200b\u200e\u200f\u2060\ufeff\x1a]")
# A rule under a heading, or a line of Markdown that opens or closes a block of code.
_RULE = re.compile(r"[-=:|+ ]{3,}|\s*(?:`{3,}[^`]*|~{3,}[\w+\s-]*)", re.ASCII)


class RowError(Exception):
    """A row cannot be used. The message gives the cause."""


class Row(NamedTuple):
    """`cells` are trimmed and composed, and those at the end are not empty. With a `fault` there are none."""

    line: int
    cells: tuple[str, ...]
    fault: str = ""

    def cell(self, place: int | None) -> str:
        """The cell, or "" if there is none. Dictionaries write * for that."""
        text = self.cells[place] if place is not None and place < len(self.cells) else ""
        return "" if text in ("*", "＊") else text


class Term(NamedTuple):
    """What a row says of a word in its dictionary form, in the names of whatever it was written for.

    `gloss` is what stood in parentheses after the word, and is no reading: the （SCC） of 体細胞数（SCC）.
    """

    text: str
    reading: str = ""
    pos: tuple[str, ...] = ()
    conjugation: str = ""
    gloss: str = ""


def clean(text: str) -> str:
    return compose(_INVISIBLE.sub("", text)).strip()


def has_letters(cell: str) -> bool:
    return any(character.isalpha() for character in cell)


def is_comment(text: str) -> bool:
    """Input methods begin the lines about an exported dictionary with !."""
    return text.startswith(("#", "＃", "!"))


def split_rows(lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    """Every row that is not empty. A comment is a row too, since a dictionary may list #タグ."""
    index = 0
    while index < len(lines):
        text, length = lines[index], 1
        cells: list[str] | None
        if '"' in text:
            cells, length = _quoted_row(lines[index : index + _MOST_LINES], delimiter)
            cells = cells and [*map(clean, cells)]
        else:
            cells = [cell.strip() for cell in compose(_INVISIBLE.sub("", text)).split(delimiter)]
        if cells is None:
            if not is_comment(text):
                yield Row(index + 1, (), "a quotation mark is left open")
        elif any(cells) and not _RULE.fullmatch(text):
            while not cells[-1]:
                cells.pop()
            yield Row(index + 1, tuple(cells))
        index += length


def _quoted_row(lines: Sequence[str], delimiter: str) -> tuple[list[str] | None, int]:
    """The cells of the row that starts at the first line, and the number of its lines."""
    padded = re.compile(f'"[ \u3000\u00a0]+(?={re.escape(delimiter)}|$)')
    texts = (padded.sub('"', line) + "\n" for line in lines)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return None, 1
