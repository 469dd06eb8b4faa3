"""A table with a row for each argument, for pandas and spreadsheets."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

from kakari.formats.origins import Origin
from kakari.units import Sentence
from kakari.units.captions import printable
from kakari.units.rows import COLUMNS

# Japanese Excel takes the wide signs too.
_FORMULA = re.compile("[\t\r\n]|\\s*[=+\\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")


def is_formula(cell: str) -> bool:
    """Whether a spreadsheet would run the cell, unless an apostrophe stands before it."""
    return bool(_FORMULA.match(cell)) and not _NUMBER.fullmatch(cell)


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "true" if value else "false"
    if not isinstance(value, str):
        return value
    # Without tabs and line breaks in its cells, a row is a line for cut and awk too.
    text = printable(value)
    return f"'{text}" if is_formula(text) else text


def _lines(rows: Iterable[Iterable[object]]) -> str:
    output = io.StringIO()
    csv.writer(output, "excel-tab", lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return output.getvalue()


def header(names_files: bool) -> str:
    return _lines([("id", *COLUMNS, "line", *["file"] * names_files)])


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    """A passage without an id has its number. The sentence's id would not do: Excel makes 3-1 a date."""
    origin = origin or Origin(1, 1)
    first = origin.number if origin.id is None else origin.id
    last = (origin.line,) if origin.file is None else (origin.line, origin.file)
    return _lines((first, *row.values(), *last) for row in sentence.rows())
