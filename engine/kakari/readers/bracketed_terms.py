"""Labelled compounds, one a line, as `kakari compound` prints them: [[歩行 者] 通路]."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from kakari_dsl.files import FileError, numbered, read_lines
from kakari_dsl.spelling import fold

_TOKEN = re.compile(r"[\[\]]|[^\[\]\s]+")


class BracketedTerm(NamedTuple):
    """`links` gives, for the offset at which each part but the last ends, the offset at which its head ends.

    A term is `flat` if some group has three or more parts. Its links are then unknown, since coordination
    and modification are both printed so. `place` is the file and line, for messages.
    """

    place: str
    text: str
    links: dict[int, int]
    flat: bool


def read_bracketed_terms(path: Path, encoding: str | None = None) -> Iterator[BracketedTerm]:
    """Blank lines, and lines that begin with #, are passed over."""
    bracketed = False
    for number, line in numbered(read_lines(path, encoding)):
        if line.strip() and not line.lstrip().startswith("#"):
            term = _parse(line, str(path), number)
            bracketed = bracketed or bool(term.links)
            yield term
    if not bracketed:
        raise FileError(str(path), "no bracketed term was found; write one a line, as in [[歩行 者] 通路]")


def _parse(line: str, file: str, number: int) -> BracketedTerm:
    # For the line and each open bracket: the offsets at which its parts so far end.
    groups: list[list[int]] = [[]]
    text, flat = "", False
    links: dict[int, int] = {}
    for token in _TOKEN.findall(line):
        if token == "[":
            groups.append([])
            continue
        if token != "]":
            text += fold(token)
        elif len(groups) == 1:
            raise FileError(file, "a ] closes no [", number)
        elif not (ends := groups.pop()):
            raise FileError(file, "a pair of brackets is empty", number)
        else:
            links |= dict.fromkeys(ends[:-1], ends[-1])
            flat = flat or len(ends) > 2
        groups[-1].append(len(text))
    if len(groups) > 1:
        raise FileError(file, "a [ is not closed", number)
    if len(groups[0]) > 1:
        raise FileError(file, "one pair of brackets must hold the whole term, as in [[歩行 者] 通路]", number)
    return BracketedTerm(f"{file}:{number}", text, dict(sorted(links.items())), flat)
