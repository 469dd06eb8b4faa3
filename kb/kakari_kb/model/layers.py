"""A layer: the statements of one rank, and the ways in which they are looked up."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from kakari_dsl import statements as st
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.documents import Document
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb.model.indexes import Index, index_of

S_co = TypeVar("S_co", bound=st.Statement, covariant=True)

Record = tuple[Any, str, str, int]
"""A statement, its id, its file within the layer's folder, and its line."""


class Entry(NamedTuple, Generic[S_co]):
    """A statement in a knowledge base. Layer 0 is the highest.

    `amendments` are the `add` and `drop` statements that have been applied to a frame or a class.
    """

    statement: S_co
    id: str
    file: str
    line: int
    layer: int
    learned: bool
    amendments: tuple[Entry[st.Amendment], ...] = ()

    @property
    def text(self) -> str:
        """The statement in the language, without its evidence."""
        return format_statement(self.statement, evidence=False)

    @property
    def brief(self) -> str:
        """The text on one line, without what a block holds."""
        first, _, rest = self.text.partition("\n")
        return f"{first} … }}" if rest else first

    def __hash__(self) -> int:
        return hash((self.id, self.line))


class ClassRow(NamedTuple):
    name: str
    parent: str | None
    number: int | None
    file: str
    line: int


CountRow = tuple[str, str, str, st.Dependency, int, str, str, int]
"""A relation's three keys, its dependency and its count, and the statement's id, file and handle."""


class Store(Protocol):
    """Where a layer's statements are kept. Results are in file order."""

    @property
    def fingerprint(self) -> str:
        """A text that changes whenever the statements do, or "" if they are not on disk."""

    def records(self, kind: type[st.Statement], key: str | None = None) -> Sequence[Record]:
        """All of a kind, or those with this `lookup_key`."""

    def index(self, kind: type[st.Statement]) -> Index:
        """That of one of the `INDEXED_KINDS`, with the statements that are rejected too."""

    def record(self, handle: int) -> Record: ...

    def find(self, id: str) -> Sequence[Record]: ...

    def classes(self) -> Sequence[ClassRow]: ...

    def relations(self) -> Sequence[CountRow]: ...

    def class_references(self) -> set[str | int]:
        """The names and numbers of the classes that the statements refer to."""


@dataclass(frozen=True, slots=True)
class Layer:
    """The hand-written or the learned statements of one knowledge base, whose name is `kb`.

    `prefix` goes before the names of its files. `folder` is None unless they are on disk.
    """

    kb: str
    learned: bool
    store: Store
    prefix: str = ""
    folder: Path | None = None
    bundled: bool = False

    def path(self, file: str) -> Path | None:
        """Where the file of one of this layer's entries is."""
        return self.folder / file.removeprefix(self.prefix) if self.folder else None


def records_of(documents: Iterable[Document], prefix: str = "") -> list[Record]:
    return [
        (item.statement, statement_id(item.statement), document.file.removeprefix(prefix), item.line)
        for document in documents
        for item in document.located
    ]


def references_of(statement: st.Statement) -> Iterator[str | int]:
    for term in st.terms_of(statement):
        if isinstance(term, st.ClassNumber):
            yield term.number
        elif isinstance(term, st.ClassName) and term != st.ROOT:
            yield term.name


class MemoryStore:
    """Statements that were just parsed or made. A handle is an index into `all`."""

    fingerprint = ""

    def __init__(self, records: Sequence[Record]) -> None:
        self.all = records
        self._handles: dict[type, list[int]] = defaultdict(list)
        self._by_key: dict[type, dict[str, list[Record]]] = {}
        self._indexes: dict[type, Index] = {}
        for handle, record in enumerate(records):
            self._handles[type(record[0])].append(handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return MemoryStore, (self.all,)

    def records(self, kind: type[st.Statement], key: str | None = None) -> Sequence[Record]:
        if key is None:
            return [self.all[handle] for handle in self._handles.get(kind, ())]
        return self._keyed(kind).get(key, ())

    def _keyed(self, kind: type[st.Statement]) -> dict[str, list[Record]]:
        if kind not in self._by_key:
            index = defaultdict(list)
            for record in self.records(kind):
                index[record[0].lookup_key()].append(record)
            self._by_key[kind] = index
        return self._by_key[kind]

    def index(self, kind: type[st.Statement]) -> Index:
        if kind not in self._indexes:
            self._indexes[kind] = index_of(record[0] for record in self.records(kind))
        return self._indexes[kind]

    def record(self, handle: int) -> Record:
        return self.all[handle]

    def find(self, id: str) -> Sequence[Record]:
        return self._by_id.get(id, ())

    @cached_property
    def _by_id(self) -> dict[str, list[Record]]:
        index = defaultdict(list)
        for record in self.all:
            index[record[1]].append(record)
        return index

    def classes(self) -> Sequence[ClassRow]:
        records = self.records(st.ClassDeclaration)
        return [ClassRow(each.name, each.parent, each.number, file, line) for each, _, file, line in records]

    def relations(self) -> Sequence[CountRow]:
        rows: list[CountRow] = []
        for handle in self._handles.get(st.Relation, ()):
            each, id, file, _ = self.all[handle]
            a, b, c = (term.key for term in each.terms)
            rows.append((a, b, c, each.dependency, each.count, id, file, handle))
        return rows

    def class_references(self) -> set[str | int]:
        return {reference for record in self.all for reference in references_of(record[0])}
