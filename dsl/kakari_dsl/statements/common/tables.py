"""Describing and filling the public tables of a built database."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any, Protocol, TypeAlias

from kakari_dsl.syntax.terms import ROOT, ClassNumber, Term, Word

Columns: TypeAlias = dict[str, type | str]
"""The first column is the key. A column whose type is a string refers to the table of that name."""
Row: TypeAlias = tuple[Any, ...]

COMMON_COLUMNS: Columns = {
    "id": str,
    "text": str,
    "layer": "layers",
    "file": str,
    "line": int,
    "evidence": str,
    "status": str,
}
TERM_COLUMNS: Columns = {"word": str, "reading": str, "class": "classes"}


class Writer(Protocol):
    """The database that is being built."""

    def add(self, table: str, *values: Any) -> int:
        """Add a row, given without its key. Returns the key, which counts from 1."""

    def class_name(self, number: int) -> str | None:
        """The name of the class that has this number."""


def statement_columns(**own: type | str) -> Columns:
    """The first table of a kind. It repeats each statement's text and place, so that it reads well alone."""
    return {"statement": "statements", **own, **COMMON_COLUMNS}


def word_or_class_columns(*names: str) -> Columns:
    """For each name, such as `left`, the columns `left_word` and `left_class`."""
    pair: Columns = {"word": str, "class": "classes"}
    return {f"{name}_{column}": kind for name in names for column, kind in pair.items()}


def word_or_class_values(writer: Writer, *terms: Term | ClassNumber) -> Iterator[str | None]:
    """For each term, a word and a class, of which at most one is set."""
    for term in terms:
        if isinstance(term, Word):
            yield from (term.text, None)
        elif isinstance(term, ClassNumber):
            yield from (None, writer.class_name(term.number))
        else:
            yield from (None, None if term == ROOT else term.name)


def term_values(term: Term) -> Row:
    """The values of TERM_COLUMNS."""
    if isinstance(term, Word):
        return term.text, term.reading or None, None
    return None, None, None if term == ROOT else term.name


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
