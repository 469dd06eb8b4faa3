"""A thesaurus in any of the forms that Kakari reads, and the plain one: a table of words and classes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from kakari_dsl.files import FileError
from kakari_dsl.statements import ClassDeclaration, Word
from kakari_kb.importers import bunrui_goi_hyou as bunrui
from kakari_kb.importers.tables import read_rows

FORMATS = ("bunruidb", "bgh", "table")

_WORD_HEADINGS = {
    "word",
    "words",
    "term",
    "noun",
    "member",
    "語",
    "単語",
    "用語",
    "名詞",
    "見出し",
    "見出し語",
}
_CLASS_HEADINGS = {
    "class",
    "category",
    "path",
    "分類",
    "クラス",
    "カテゴリ",
    "カテゴリー",
    "意味分類",
    "意味属性",
}
_NUMBERED = re.compile(r"(\d{1,15})(?:\s+(.+))?")
_ROW = "a row is a word and its class, such as `母,人 > 親族`"


def import_thesaurus(
    path: Path, format: str | None = None, names: Sequence[Path] = (), encoding: str | None = None
) -> list[ClassDeclaration]:
    """`names` are tables of class names for `bgh.orig`, which has only codes."""
    format = format or _format_of(path, encoding)
    if format == "table":
        classes = _read_table(path, encoding)
    else:
        read = bunrui.read_bunruidb if format == "bunruidb" else bunrui.read_knp_form
        labels = {code: name for table in names for code, name in bunrui.read_names(table).items()}
        classes = bunrui.declarations(read(path, encoding), labels)
    if not classes:
        raise FileError(str(path), "no word with a class was found")
    return classes


def _format_of(path: Path, encoding: str | None) -> str:
    for _, cells in islice(read_rows(path, encoding), 5):
        if len(cells) > 7 and bunrui.CODE.fullmatch(cells[7]):
            return "bunruidb"
        if bunrui.KNP_LINE.fullmatch(" ".join(cells)):
            return "bgh"
    return "table"


def _read_table(path: Path, encoding: str | None) -> list[ClassDeclaration]:
    classes: dict[str, ClassDeclaration] = {}
    members: dict[str, dict[Word, None]] = {}
    numbers: dict[int, str] = {}
    for line, word, steps in _word_rows(path, encoding):
        parent = None
        for step in re.split("[>＞]", steps):
            try:
                parent = _declare(" ".join(step.split()), parent, classes, numbers)
            except ValueError as error:
                raise FileError(str(path), str(error), line) from None
        text, _, reading = word.partition("/")
        is_reading = text and re.fullmatch("[ぁ-ゟー]+", reading)
        members.setdefault(parent or "", {})[Word(text, reading) if is_reading else Word(word)] = None
    return [replace(each, members=tuple(members.get(name, ()))) for name, each in classes.items()]


def _word_rows(path: Path, encoding: str | None) -> Iterator[tuple[int, str, str]]:
    """Each line, word and class. Under headings that name the two columns, others may stand beside them."""
    columns: list[int] = []
    started = False
    for line, cells in read_rows(path, encoding):
        if not started:
            started = len(cells) > 1
            headings = [unicodedata.normalize("NFKC", cell).lower() for cell in cells]
            words, classes = (
                [place for place, heading in enumerate(headings) if heading in known]
                for known in (_WORD_HEADINGS, _CLASS_HEADINGS)
            )
            columns = [words[0], classes[0]] if words and classes else []
            if columns or not started:
                continue
        chosen = [cells[place] for place in columns if place < len(cells)] if columns else cells
        if len(chosen) != 2 or not all(chosen):
            raise FileError(str(path), f"expected two columns, both filled; {_ROW}", line)
        yield line, " ".join(chosen[0].split()), chosen[1]


def _declare(
    step: str, parent: str | None, classes: dict[str, ClassDeclaration], numbers: dict[int, str]
) -> str:
    """Note one class of a path, `親族`, `121 親族` or `121`, and return its name."""
    name, number = step, None
    if numbered := _NUMBERED.fullmatch(name):
        number = int(numbered[1])
        name = numbered[2] or numbers.get(number, str(number))
    if name in ("", "*") or number == 0:
        raise ValueError(f"a class needs a name, and * and 0 stand for the root; {_ROW}")
    known = classes.get(name, ClassDeclaration(name))
    if parent and known.parent not in (None, parent):
        raise ValueError(f"{name} is in {parent} here, but in {known.parent} above; rename one of the two")
    above = parent
    while above:
        if above == name:
            raise ValueError(f"{name} would lie within itself")
        above = classes[above].parent
    if number and (numbers.setdefault(number, name) != name or known.number not in (None, number)):
        raise ValueError(
            f"{number} {name} does not agree with an earlier row; a class has one number of its own"
        )
    classes[name] = replace(known, parent=known.parent or parent, number=known.number or number)
    return name
