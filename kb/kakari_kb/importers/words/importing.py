"""Telling a file's format, and reading every row that can be read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from kakari_dsl.files import FileError, read_text
from kakari_dsl.statements import WordDeclaration
from kakari_kb.files.folders import LARGEST_FILE
from kakari_kb.importers.tables import take_delimiter
from kakari_kb.importers.words import dictionaries, lists
from kakari_kb.importers.words.declaring import declare, merge
from kakari_kb.importers.words.rows import Row, RowError, Term, is_comment, split_rows

_DICTIONARIES = {
    "mecab": "a MeCab dictionary",
    "ipadic": "a MeCab dictionary for IPADIC",
    "unidic": "a MeCab dictionary for UniDic",
    "jumandic": "a MeCab dictionary for JumanDic",
    "sudachi": "a Sudachi dictionary",
}
FORMATS = ("list", "table", *_DICTIONARIES)
LARGEST_SOURCE = 4 * LARGEST_FILE
_SAMPLE = 200


class Remark(NamedTuple):
    """Why a row was `skipped`, or else what of it was lost."""

    line: int
    message: str
    skipped: bool


@dataclass(frozen=True, slots=True)
class ImportedWords:
    """`read_as` tells a person what the file was taken for. `used_rows` counts repeats and inflections."""

    words: list[WordDeclaration]
    remarks: list[Remark]
    read_as: str
    used_rows: int


class _Reading(NamedTuple):
    """The rows that should each hold a word, how to read one, and what that amounts to."""

    rows: Sequence[Row]
    read: Callable[[Row], Term]
    description: str


def import_words(path: Path, format: str | None = None, encoding: str | None = None) -> ImportedWords:
    """`format` is one of FORMATS. A row that cannot be used gets a remark, and stops nothing."""
    text = read_text(path, encoding, LARGEST_SOURCE)
    if text.startswith("PK\3\4") or text.count("\0", 0, 1000) > 10:
        raise FileError(str(path), "is not text. Save a spreadsheet as CSV, and give a dictionary's source.")
    declarations, remarks = [], []
    try:
        reading = _plan(text.split("\n"), format)
    except RowError as error:
        raise FileError(str(path), str(error)) from None
    for row in reading.rows:
        try:
            if row.fault:
                raise RowError(row.fault)
            declaration, loss = declare(reading.read(row))
        except RowError as error:
            remarks.append(Remark(row.line, str(error), skipped=True))
            continue
        declarations.append(declaration)
        if loss:
            remarks.append(Remark(row.line, loss, skipped=False))
    return ImportedWords(merge(declarations), remarks, reading.description, len(declarations))


def _plan(lines: list[str], format: str | None) -> _Reading:
    delimiter = take_delimiter(lines)
    rows = list(split_rows(lines, delimiter))
    entries = _entries(rows)
    sample = [row for row in entries[:: len(entries) // _SAMPLE + 1] if row.cells]
    votes = Counter(filter(None, map(dictionaries.dictionary_of, sample)))
    if format in _DICTIONARIES:
        return _dictionary(entries, format, _DICTIONARIES[format])
    if format is None and 3 * votes.total() > len(sample):
        likeliest = votes.most_common(1)[0][0]
        return _dictionary(
            entries, "sudachi" if likeliest == "sudachi" else "mecab", _DICTIONARIES[likeliest]
        )
    rows = _without_comments(rows)
    header = lists.find_header(rows)
    wide = sum(len(row.cells) > 1 for row in sample)
    if format == "table" or (format is None and (header is not None or 2 * wide > len(sample))):
        return _table(rows, header)
    return _list(_without_comments(list(split_rows(lines, "\t"))))


def _without_comments(rows: list[Row]) -> list[Row]:
    """A spreadsheet may head its column of row numbers with #, and comment lines may hold the header."""
    return [row for row in rows if not is_comment(row.cell(0)) or lists.find_header([row]) is not None]


def _entries(rows: list[Row]) -> list[Row]:
    """The rows as a dictionary, without its empty margin, its comments and its headers."""
    margin = min(
        (next(i for i, cell in enumerate(row.cells) if cell) for row in rows if row.cells), default=0
    )
    indented = margin and not any(map(dictionaries.dictionary_of, rows[:_SAMPLE]))
    rows = [row._replace(cells=row.cells[margin:]) for row in rows] if indented else rows
    return [
        row
        for row in rows
        if dictionaries.has_dictionary_shape(row)
        or not (is_comment(row.cell(0)) or (len(row.cells) > 4 and lists.heading_of(row.cell(0))))
    ]


def _dictionary(entries: list[Row], dictionary: str, description: str) -> _Reading:
    return _Reading(
        entries, partial(dictionaries.read_entry, dictionary=dictionary, entries=entries), description
    )


def _table(rows: list[Row], header_index: int | None) -> _Reading:
    header, above = None, []
    if header_index is not None:
        header = rows[header_index]
        above = [Row(row.line, (), "it stands above the header") for row in rows[:header_index]]
        # Files that were joined repeat their header.
        rows = [row for row in rows[header_index:] if row.cells != header.cells]
    columns = lists.find_columns(header, rows)
    return _Reading([*above, *rows], partial(lists.read_table_row, columns=columns), f"a table ({columns})")


def _list(rows: list[Row]) -> _Reading:
    if len(rows) > 1 and lists.heading_of(rows[0].cell(0).rstrip(",;")) == "word":
        rows[0] = Row(rows[0].line, (), f"{rows[0].cell(0)} is taken for the heading of the list")
    return _Reading(rows, lists.read_list_row, "a list of terms")
