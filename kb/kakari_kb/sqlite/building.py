"""`kakari build`: a whole knowledge base as one relational database. docs/storage.md describes the tables."""

from __future__ import annotations

import os
import sqlite3
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlite_utils

from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements.common.tables import Row, as_json
from kakari_kb.files.originals import originals
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry, MemoryStore
from kakari_kb.sqlite.storage import APPLICATION_ID, DATABASE_FORMAT, new_database, write_layer
from kakari_kb.sqlite.tables import DETAIL_TABLES, TABLES


def build_database(kb: KnowledgeBase, path: str | os.PathLike[str], encoding: str | None = None) -> None:
    """Write every layer of the knowledge base into one file, which is replaced in one step."""
    _refuse_to_overwrite(Path(path))
    connection = new_database()
    try:
        rows = _Rows(kb)
        for rank, layer in enumerate(kb.layers):
            entries = kb.written(rank)
            records = [(e.statement, e.id, e.file.removeprefix(layer.prefix), e.line) for e in entries]
            rows.add_layer(rank, entries, write_layer(connection, rank, MemoryStore(records)), encoding)
        _write_tables(sqlite_utils.Database(connection, execute_plugins=False), rows.tables)
        _hide_private_tables(connection)
        write_atomically(path, connection.serialize())
    finally:
        connection.close()


def _hide_private_tables(connection: sqlite3.Connection) -> None:
    """Datasette 0.x hides a full-text table, and with it every table whose name begins with that one's."""
    with suppress(sqlite3.OperationalError), connection:
        connection.execute("CREATE VIRTUAL TABLE _ USING fts5(unused)")


def _refuse_to_overwrite(path: Path) -> None:
    if path.is_file():
        with path.open("rb") as stream:
            header = stream.read(72)
        if header and header[68:] != APPLICATION_ID.to_bytes(4):
            raise KakariError(
                f"{path}: exists, and is not a database that Kakari built. Choose another name."
            )


def _write_tables(database: sqlite_utils.Database, rows: dict[str, list[Row]]) -> None:
    for name, columns in TABLES.items():
        table = database.table(name)
        references = {column: kind for column, kind in columns.items() if isinstance(kind, str)}
        keys = {column: next(iter(TABLES[other])) for column, other in references.items()}
        table.create(
            {column: _column_type(kind) for column, kind in columns.items()},
            pk=next(iter(columns)),
            foreign_keys=[(column, other, keys[column]) for column, other in references.items()],
        )
        # One prepared statement is many times as fast as insert_all, which matters at half a million rows.
        with database.conn:
            database.conn.executemany(
                f"INSERT INTO [{name}] VALUES ({', '.join('?' * len(columns))})", rows[name]
            )
        for column in list(columns)[1:]:
            if column in ("id", "word", "predicate", "left_word", "right_word", "target") or (
                column in references and column != "layer"
            ):
                table.create_index([column])
    database.conn.commit()


def _column_type(kind: type | str) -> type:
    """A reference has the type of the key that it refers to."""
    return _column_type(next(iter(TABLES[kind].values()))) if isinstance(kind, str) else kind


class _Rows:
    """The rows of every table, in the order of the columns in `TABLES`."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._above: set[str] = set()
        self.tables: dict[str, list[Row]] = defaultdict(list)
        self.tables["meta"] = [("format", str(DATABASE_FORMAT)), ("name", kb.name)]
        thesaurus = kb.thesaurus
        for name in thesaurus.names:
            path = thesaurus.path(name)
            row = (name, thesaurus.parent(name), thesaurus.number_of(name), len(path), " > ".join(path))
            self.tables["classes"].append(row)

    def class_name(self, number: int) -> str | None:
        return self._kb.thesaurus.name_of(number)

    def add(self, table: str, *values: Any) -> int:
        """Add a row, given without its key. Returns the key, which counts from 1."""
        rows = self.tables[table]
        rows.append((len(rows) + 1, *values))
        return len(rows)

    def add_layer(self, rank: int, entries: list[Entry[Any]], first: int, encoding: str | None) -> None:
        layer = self._kb.layers[rank]
        title = f"{layer.kb}/learned" if layer.learned else layer.kb
        self.tables["layers"].append((rank, title, layer.kb, layer.learned, layer.prefix, layer.bundled))
        for path, text in originals(layer, encoding).items():
            self.add("files", rank, path, text)
        shown = set()
        for number, entry in enumerate(entries, first):
            statement = entry.statement
            hidden = entry.id in self._above and not isinstance(statement, st.ClassDeclaration)
            status = "rejected" if self._kb.is_rejected(entry) else "hidden" if hidden else "active"
            if status == "active":
                shown.add(entry.id)
            evidence = as_json(dict(statement.evidence)) if statement.evidence else None
            common = (entry.id, entry.text, rank, entry.file, entry.line, evidence, status)
            self.tables["statements"].append((number, statement.KIND, *common))
            self.tables[DETAIL_TABLES[type(statement)]].append(
                (number, *statement.table_row(number, self), *common)
            )
        self._above |= shown
