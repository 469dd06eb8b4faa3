"""One column of a CSV or TSV file: a passage for each row. The file is streamed."""

from __future__ import annotations

import csv
import unicodedata
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, islice
from typing import NamedTuple

from kakari.readers.passages import Passage
from kakari.readers.wrapped import unwrapped
from kakari_dsl.files import DAMAGE, FileError, numbered

_DELIMITERS = "\t,;|，"
# The delimiter of a table with one column, in which a comma is text.
_NO_DELIMITER = "\x1f"
_LINES_JUDGED = 50
_MOST_LISTED = 30
_QUOTING = 'put the cell in quotation marks, and double each " within it'

_Line = tuple[int, str]


class _Row(NamedTuple):
    """A row among the first lines. `size` is the number of lines up to its end."""

    cells: list[str]
    size: int


class _Layout(NamedTuple):
    """`size` is the number of lines before the data, and `usual_width` the number of cells of most rows."""

    delimiter: str
    header: list[str]
    size: int
    usual_width: int


def read_table(
    lines: Iterable[str], name: str, column: str | None, id_column: str | None, unwrap: bool
) -> Iterator[Passage]:
    """A column is given by its name in the header, or by its number from 1 where there is no header."""
    source = numbered(lines)
    start = list(islice(source, _LINES_JUDGED))
    layout = _layout([line for _, line in start], name, column)
    text_place = _place_of(column, "--column", layout, name)
    id_place = None if id_column is None else _place_of(id_column, "--id-column", layout, name)
    header = layout.header if layout.size else None
    for line, cells, fault in _rows(chain(start[layout.size :], source), layout):
        if not fault and (cells == header or not any(map(str.strip, cells))):
            continue
        if fault := fault or _fault_in(cells, layout, text_place, id_place):
            yield Passage(line, "", fault=f"the row was skipped, since {fault}")
            continue
        line += sum(cell.count("\n") for cell in cells[:text_place])
        own_id = None if id_place is None else cells[id_place].strip()
        yield _passage_of(cells[text_place], line, own_id, unwrap)


def _passage_of(cell: str, line: int, own_id: str | None, unwrap: bool) -> Passage:
    if "\n" not in cell:
        return Passage(line, cell.strip(), own_id)
    lines = enumerate(cell.split("\n"), line)
    parts = list(unwrapped(lines)) if unwrap else [Passage(number, text.strip()) for number, text in lines]
    parts = [part for part in parts if part.text]
    starts = accumulate((len(part.text) + 1 for part in parts), initial=0)
    later_lines = tuple(
        (start + offset, number)
        for start, part in zip(starts, parts, strict=False)
        for offset, number in ((0, part.line), *part.later_lines)
    )
    return Passage(line, "\n".join(part.text for part in parts), own_id, (), later_lines)


def _fault_in(cells: Sequence[str], layout: _Layout, text_place: int, id_place: int | None) -> str:
    """A row may lack cells at its end, or have empty ones there, as spreadsheets write it."""
    count, width = len(cells), len(layout.header)
    if count <= max(text_place, id_place or 0):
        return f"it has {count} of the {width} cells"
    if count > width and any(
        map(str.strip, cells[width if count == layout.usual_width else text_place + 1 :])
    ):
        return (
            f"it has {count} cells and not {width}. If its text has a {layout.delimiter!r}, quote that cell"
        )
    if DAMAGE in cells[text_place] or (id_place is not None and DAMAGE in cells[id_place]):
        return "it has bytes that are not valid in the file's encoding"
    return ""


def _rows(lines: Iterator[_Line], layout: _Layout) -> Iterator[tuple[int, list[str], str]]:
    """Each row's first line, and its cells or its fault.

    A quotation mark that is left open swallows the rows after it. They are read again once that shows.
    """
    again: deque[_Line] = deque()
    taken: list[_Line] = []
    widest = max(len(layout.header), layout.usual_width)

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(lines, None):
            taken.append(line)
            yield line[1] + "\n"

    while True:
        try:
            for cells in csv.reader(feed(), delimiter=layout.delimiter, skipinitialspace=True, strict=True):
                if len(taken) > 1 and len(cells) > widest:
                    raise csv.Error
                yield taken[0][0], cells, ""
                taken.clear()
            return
        except csv.Error:
            number, line = taken[0]
            again.extendleft(reversed(taken[1:]))
            taken.clear()
            yield number, *_refused_line(line, layout)


def _refused_line(line: str, layout: _Layout) -> tuple[list[str], str]:
    """The cells of a line that is no CSV, or its fault. Many programs write TSV without any quoting."""
    if len(line) > csv.field_size_limit():
        return [], f"a cell is longer than the limit of {csv.field_size_limit():,} characters"
    cells = [cell.strip() for cell in line.split(layout.delimiter)]
    if len(cells) == len(layout.header) and not any(cell.count('"') % 2 for cell in cells):
        return [cell[1:-1] if cell[:1] == cell[-1:] == '"' else cell for cell in cells], ""
    return [], f"a quotation mark is left open or out of place; {_QUOTING}"


def _comparable(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).strip("\ufeff\u200b")


def _is_number(column: str | None) -> bool:
    """A longer one, such as a year, is a name."""
    return column is not None and column.isdecimal() and len(column) < 4


def _first_rows(lines: Sequence[str], delimiter: str) -> list[_Row]:
    reader = csv.reader((f"{line[:10_000]}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    rows = []
    with suppress(csv.Error):
        for cells in reader:
            if any(map(str.strip, cells)):
                rows.append(_Row(cells, reader.line_num))
    return rows


def _usual_width(rows: Sequence[_Row]) -> tuple[int, int]:
    """The commonest number of cells, and how many rows have it."""
    widths = Counter(len(row.cells) for row in rows)
    return max(widths.items(), key=lambda item: (item[1], item[0]), default=(0, 0))


def _filled(row: _Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


def _layout(lines: Sequence[str], name: str, column: str | None) -> _Layout:
    """The header is the fullest row that names the column, so a title may stand above it."""
    tables = {delimiter: _first_rows(lines, delimiter) for delimiter in _DELIMITERS}
    if not any(tables.values()):
        raise FileError(name, "the table is empty")
    headers = [
        (delimiter, row)
        for delimiter, rows in tables.items()
        for row in rows
        if column and not _is_number(column) and _comparable(column) in map(_comparable, row.cells)
    ]
    if headers:
        delimiter, row = max(headers, key=lambda header: (_filled(header[1]), len(header[1].cells)))
        data = [each for each in tables[delimiter] if each.size > row.size]
        delimiter = delimiter if len(row.cells) > 1 else _NO_DELIMITER
        return _Layout(delimiter, row.cells, row.size, _usual_width(data)[0] if len(row.cells) > 1 else 1)
    widths = {delimiter: _usual_width(rows) for delimiter, rows in tables.items()}
    delimiter = max(widths, key=lambda each: widths[each][1] * (widths[each][0] > 1))
    width = widths[delimiter][0]
    rows = [row for row in tables[delimiter] if len(row.cells) == width]
    first = next((row for row in rows if _filled(row) > 1), rows[0])
    is_header = not _is_number(column)
    return _Layout(delimiter if width > 1 else _NO_DELIMITER, first.cells, first.size * is_header, width)


def _place_of(column: str | None, option: str, layout: _Layout, name: str) -> int:
    header = [cell.strip() for cell in layout.header]
    places = []
    if column and layout.size:
        places = [place for place, cell in enumerate(header) if cell == column] or [
            place for place, cell in enumerate(header) if _comparable(cell) == _comparable(column)
        ]
    if not places and column and _is_number(column) and 1 <= int(column) <= len(header):
        places = [int(column) - 1]
    if len(places) == 1:
        return places[0]
    listed = ", ".join(repr(cell[:40]) for cell in header[:_MOST_LISTED]) + ", …" * (
        len(header) > _MOST_LISTED
    )
    if places:
        cause = f"{len(places)} columns are named {column!r}; rename one"
    else:
        cause = (
            f"there is no column {column!r} for {option}"
            if column
            else f"name the text's column with {option}"
        )
    raise FileError(name, f"{cause}. The {'columns are' if layout.size else 'first row has'} {listed}")
