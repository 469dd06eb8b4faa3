"""NINJAL's Word List by Semantic Principles (分類語彙表), as `bunruidb.txt` or as KNP's `bgh.orig`.

The code 1.3101 gives four levels, numbered 1, 13, 131 and 13101. A paragraph adds two digits, 1310103,
and a sub-paragraph two more. A class is named by its label and code, <言語 1.3101>, since labels repeat.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from kakari_dsl.files import FileError, read_lines
from kakari_dsl.statements import ClassDeclaration, Word
from kakari_kb.importers.tables import read_rows

KNP_LINE = re.compile(r"\s*(\S+/\S+)\s+([1-4]\d{8})\d\d\s*")
# A spreadsheet drops the zeros at the end of 1.1220.
CODE = re.compile(r"([1-4])[.,]([0-9]{1,4})")
COLUMNS = 15

_LENGTHS = (1, 2, 3, 5, 7, 9)
# The classes and divisions, which no table of names lists.
_PARTS = {"1": "体", "2": "用", "3": "相", "4": "他"}
_DIVISIONS = {"1": "関係", "2": "主体", "3": "活動", "4": "生産物", "5": "自然"}


class Listing(NamedTuple):
    """A word under its nine digits: code, paragraph and sub-paragraph. `labels` name the top four levels."""

    word: Word
    digits: str
    labels: tuple[str, ...] = ()


def read_bunruidb(path: Path, encoding: str | None = None) -> Iterator[Listing]:
    started = False
    for line, cells in read_rows(path, encoding):
        code = CODE.fullmatch(cells[7]) if len(cells) >= COLUMNS - 2 else None
        if not (code and all(cell.isdecimal() and len(cell) <= 2 for cell in cells[8:10])):
            if started or (cells[0].isdecimal() and len(cells) > 1):
                raise FileError(str(path), f"not a record of bunruidb.txt, which has {COLUMNS} columns", line)
            continue
        started = True
        # A record of type B joins the variants that follow it. 〓 stands for a character that the file lacks.
        if cells[2] != "B" and cells[12] not in ("＊", "*", "") and "〓" not in cells[12]:
            digits = f"{code[1]}{code[2]:0<4}{int(cells[8]):02}{int(cells[9]):02}"
            # Affixes are written with a dash on the side where they attach.
            yield Listing(Word(cells[12].strip("−－-…") or cells[12]), digits, tuple(cells[3:7]))


def read_knp_form(path: Path, encoding: str | None = None) -> Iterator[Listing]:
    for line, text in enumerate(read_lines(path, encoding), 1):
        if found := KNP_LINE.fullmatch(text):
            yield Listing(_joined(found[1].split("+")), found[2])
        elif text.strip():
            raise FileError(str(path), "not a line of bgh.orig, such as `国語/こくご 13101030101`", line)


def _joined(forms: list[str]) -> Word:
    """Readings are dropped: the analyser's own are too often wrong for them to tell words apart."""
    return Word("".join(form.partition("/")[0] for form in forms))


def read_names(path: Path, encoding: str | None = None) -> dict[str, str]:
    """The labels in NINJAL's `koumoku1.txt` or `koumoku2.txt`, by the digits of their codes."""
    names = {}
    for line, cells in read_rows(path, encoding):
        code = CODE.fullmatch(cells[0])
        if not code or len(cells) < 2:
            raise FileError(str(path), "not a code and its name, such as `1.3101,言語`", line)
        names[code[1] + code[2]] = cells[1]
    return names


def declarations(listings: Iterable[Listing], names: Mapping[str, str]) -> list[ClassDeclaration]:
    """The classes in the order of their codes. A paragraph takes its label from its first word."""
    labels = dict(names)
    members: dict[str, dict[Word, None]] = {}
    for word, digits, own_labels in listings:
        for length, label in zip(_LENGTHS, own_labels, strict=False):
            labels.setdefault(digits[:length], label)
        for length in _LENGTHS:
            members.setdefault(digits[:length], {})
        for length in _LENGTHS[-2:]:
            labels.setdefault(digits[:length], word.text)
        members[digits][word] = None

    def name(digits: str) -> str:
        label = labels.get(digits) or _PARTS.get(digits, "")
        if not label and len(digits) == 2 and digits[0] != "4":
            label = _DIVISIONS.get(digits[1], "")
        code = ".".join(filter(None, (digits[0], digits[1:5], digits[5:7], digits[7:])))
        return f"{label} {code}".strip()

    def parent(digits: str) -> str | None:
        level = _LENGTHS.index(len(digits))
        return name(digits[: _LENGTHS[level - 1]]) if level else None

    return [
        ClassDeclaration(name(digits), parent(digits), tuple(members[digits]), int(digits))
        for digits in sorted(members)
    ]
