"""The rows of a table as a spreadsheet saves it."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from kakari_dsl.files import FileError, read_lines

_DELIMITERS = "\t,;|，、"
_DECLARED = re.compile(r"sep=(.)\s*")
_SAMPLE = 50


def read_rows(path: Path, encoding: str | None = None) -> Iterator[tuple[int, list[str]]]:
    """Each row that is neither empty nor a # comment, with its line number.

    Cells are trimmed and composed. Empty columns at the left and empty cells at the right are dropped.
    """
    lines = read_lines(path, encoding)
    head = list(islice(lines, _SAMPLE))
    delimiter = take_delimiter(head)
    filled = (line for line in head if line.strip(delimiter + " ") and not line.startswith("#"))
    margin = min((len(line) - len(line.lstrip(delimiter)) for line in filled), default=0)
    ended = False

    def text() -> Iterator[str]:
        nonlocal ended
        yield from ("\n" if line.startswith("#") else line + "\n" for line in chain(head, lines))
        ended = True

    reader = csv.reader(text(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if ended:
                raise csv.Error("a cell runs to the end of the file")
            cells = [unicodedata.normalize("NFC", cell.strip().strip("\u200b\ufeff")) for cell in row]
            if not any(cells[:margin]):
                del cells[:margin]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise FileError(str(path), f"not a table ({error}); is a quotation mark left open?", line) from None


def take_delimiter(lines: list[str]) -> str:
    """The delimiter of a table that starts with these lines. Excel's line `sep=;` is emptied."""
    if lines and (declared := _DECLARED.fullmatch(lines[0])):
        lines[0] = ""
        return declared[1]
    return _delimiter(lines[:_SAMPLE])


def _delimiter(lines: list[str]) -> str:
    """The one that most lines have outside quotes, and most often. csv.Sniffer is misled by a title."""
    unquoted = [re.sub(r'"[^"]*"', "", line).strip() for line in lines]

    def evidence(delimiter: str) -> tuple[int, bool, int]:
        counts = [line.count(delimiter) for line in unquoted]
        return sum(map(bool, counts)), delimiter == "\t", sum(counts) * (delimiter in ",;")

    return max(_DELIMITERS, key=evidence)
