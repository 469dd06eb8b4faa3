"""The rows of a table as a spreadsheet saves it."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from kakari_dsl.files import FileError, read_lines

_DELIMITERS = "\t,;|，、"
_DECLARED = re.compile(r"sep=(.)\s*")
_SAMPLE = 50


def read_rows(path: Path, encoding: str | None = None) -> Iterator[tuple[int, list[str]]]:
    """Each row that is neither empty nor a # comment, with its line number.

    Cells are trimmed, and empty ones at the end of a row are dropped.
    """
    lines = read_lines(path, encoding)
    head = list(islice(lines, _SAMPLE))
    if declared := _DECLARED.fullmatch(head[0]) if head else None:
        delimiter, head[0] = declared[1], ""
    else:
        delimiter = _delimiter(head)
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
            cells = [cell.strip().strip("\u200b\ufeff") for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise FileError(str(path), f"not a table ({error}); is a quotation mark left open?", line) from None


def _delimiter(lines: list[str]) -> str:
    """The one that most lines have, outside quotes. csv.Sniffer is misled by a title above the table."""
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    found = Counter(delimiter for line in unquoted for delimiter in _DELIMITERS if delimiter in line.strip())
    return max(_DELIMITERS, key=found.__getitem__)
