"""What a check reports."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from kakari_dsl.statements import Statement
from kakari_dsl.syntax.diagnostics import Problem
from kakari_kb.model.layers import Entry

S = TypeVar("S", bound=Statement)


class Finding(NamedTuple):
    entry: Entry[Any]
    problem: Problem


def of_kind(entries: Sequence[Entry[Any]], kind: type[S]) -> Iterator[Entry[S]]:
    return (entry for entry in entries if isinstance(entry.statement, kind))


def cite(entry: Entry[Any]) -> str:
    first_line = entry.text.partition("\n")[0].removesuffix(" {")
    return f"`{first_line}` ({entry.file}:{entry.line})"
