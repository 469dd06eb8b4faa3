"""The SQLite tables from which the engine reads, in the cache and in a built database alike."""

from __future__ import annotations

import json
import os
import sqlite3
import threading
import zlib
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_kb.model.indexes import INDEX_VERSION, INDEXED_KINDS, Index, PackedIndex, index_of, packed_text
from kakari_kb.model.layers import ClassRow, CountRow, MemoryStore, Record
from kakari_kb.sqlite.cache_folder import derived
from kakari_kb.sqlite.uris import sqlite_uri

DATABASE_FORMAT = 2
APPLICATION_ID = int.from_bytes(b"Kkri")
_LONGEST_KEPT = 15_000
_MOST_KEPT = 4_000
_MOST_FOUND = 50_000
_UNPACKERS = {name: kind.unpack for kind, name in st.KINDS.items()}

_SCHEMA = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {DATABASE_FORMAT};
CREATE TABLE _layers (
    layer INTEGER PRIMARY KEY, first INTEGER, last INTEGER, files TEXT, classes TEXT, uses TEXT
);
CREATE TABLE _records (
    handle INTEGER PRIMARY KEY, layer INTEGER, kind TEXT, key TEXT, id TEXT, file INTEGER, line INTEGER,
    data TEXT
);
CREATE INDEX _records_by_key ON _records (layer, kind, key);
CREATE INDEX _records_by_id ON _records (id);
CREATE TABLE _indexes (layer INTEGER, kind TEXT, data BLOB, PRIMARY KEY (layer, kind));
CREATE TABLE _counts (handle INTEGER PRIMARY KEY, a TEXT, b TEXT, c TEXT, dependency TEXT, count INTEGER);
"""

# One lock for all connections, held across a fork, so that a child never inherits a query in progress.
_LOCK = threading.Lock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_LOCK.acquire, after_in_parent=_LOCK.release, after_in_child=_LOCK.release)


def new_database() -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:", check_same_thread=False)
    connection.executescript(_SCHEMA)
    return connection


def write_layer(connection: sqlite3.Connection, layer: int, store: MemoryStore) -> int:
    """Returns the handle of the layer's first statement; the others follow in order."""
    first: int = connection.execute("SELECT count(*) + 1 FROM _records").fetchone()[0]
    files = {file: index for index, file in enumerate(dict.fromkeys(record[2] for record in store.all))}
    summary = (list(files), store.classes(), sorted(store.class_references(), key=repr))
    with connection:
        connection.execute(
            "INSERT INTO _layers VALUES (?, ?, ?, ?, ?, ?)",
            (
                layer,
                first,
                first + len(store.all) - 1,
                *(json.dumps(part, ensure_ascii=False) for part in summary),
            ),
        )
        connection.executemany(
            "INSERT INTO _records VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (
                (handle, layer, each.KIND, each.lookup_key(), id, files[file], line, each.pack())
                for handle, (each, id, file, line) in enumerate(store.all, first)
            ),
        )
        connection.executemany(
            "INSERT INTO _indexes VALUES (?, ?, ?)",
            ((layer, kind.KIND, packed_index(store.index(kind))) for kind in INDEXED_KINDS),
        )
        connection.executemany(
            "INSERT INTO _counts VALUES (?, ?, ?, ?, ?, ?)",
            ((first + row[-1], *row[:5]) for row in store.relations()),
        )
    return first


def packed_index(index: Index) -> bytes:
    """A checksum, and then the text. UTF-16 is the quickest to read."""
    content = packed_text(index).encode("utf-16-le")
    return zlib.crc32(content).to_bytes(4) + content


class _FileVersion(NamedTuple):
    """Enough to tell whether the file at a path has been replaced."""

    path: Path
    size: int
    modified: int


def file_version(path: Path) -> _FileVersion | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return _FileVersion(path, status.st_size, status.st_mtime_ns)


class Database:
    """A database that is only read, from any thread. Its file is replaced but never changed."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection, self.name = connection, name
        self.file: _FileVersion | None = None

    @classmethod
    def open(cls, path: Path) -> Database:
        version = file_version(path.resolve())
        try:
            uri = sqlite_uri(path.resolve(), "mode=ro&immutable=1")
            database = cls(sqlite3.connect(uri, uri=True, check_same_thread=False), str(path))
            application = database._connection.execute("PRAGMA application_id").fetchone()[0]
        except sqlite3.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_NOTADB:
                raise KakariError(f"{path}: cannot be read as a knowledge base: {error}") from None
            application = None
        if application != APPLICATION_ID:
            raise KakariError(
                f"{path}: not a knowledge base. Give a folder with kb.yaml, or a file from `kakari build`."
            )
        if database.format > DATABASE_FORMAT:
            raise KakariError(
                f"{path}: database format {database.format} comes from a newer version of Kakari; "
                f"this one reads format {DATABASE_FORMAT}. Upgrade Kakari, or build the file again."
            )
        database.file = version
        return database

    def __reduce__(self) -> tuple[Any, ...]:
        """A reference to the file while that is still the one that was opened, and else the whole content."""
        if self.file and self.file == file_version(self.file.path):
            return _reopen, (self.file, self.name)
        with _LOCK:
            return _from_bytes, (self._connection.serialize(), self.name)

    @cached_property
    def format(self) -> int:
        return int(self.query("PRAGMA user_version")[0][0])

    def query(self, sql: str, *parameters: object) -> list[Any]:
        try:
            with _LOCK:
                return self._connection.execute(sql, parameters).fetchall()
        except UnicodeEncodeError:
            # No statement holds a lone surrogate, but a text that is being analysed may.
            return []
        except sqlite3.Error as error:
            raise self.damaged(error) from None

    def damaged(self, cause: object) -> KakariError:
        return KakariError(f"{self.name}: the database is damaged ({cause}). Build it again.")

    def __del__(self) -> None:
        self._connection.close()


def _reopen(version: _FileVersion, name: str) -> Database:
    database = Database.open(version.path)
    if database.file != version:
        raise KakariError(f"{name}: has changed since this knowledge base was pickled. Open it again.")
    database.name = name
    return database


def _from_bytes(content: bytes, name: str) -> Database:
    connection = sqlite3.connect(":memory:", check_same_thread=False)
    connection.deserialize(content)
    return Database(connection, name)


def _keep(kept: dict[Any, list[Record]], key: object, records: list[Record], most: int) -> None:
    if len(kept) >= most:
        kept.clear()
    kept[key] = records


class SqliteStore:
    """One layer of a database. Only the outline of the classes is read at the start."""

    # A built file has no checksum, so each statement is checked as it is read.
    _has_checksum = False

    def __init__(self, database: Database, layer: int = 0) -> None:
        self.database, self.layer = database, layer
        self._indexes: dict[type, Index] = {}
        # Every analyser over this layer, such as a draft's, reads much the same statements.
        self._kept: dict[tuple[str, str | None], list[Record]] = {}
        self._found: dict[str, list[Record]] = {}
        rows = database.query("SELECT first, last, files, classes, uses FROM _layers WHERE layer = ?", layer)
        try:
            self._first, self._last, files, classes, uses = rows[0]
            self._files: list[str] = json.loads(files)
            self._classes = [ClassRow(*row) for row in json.loads(classes)]
            self._references: set[str | int] = set(json.loads(uses))
        except (LookupError, TypeError, ValueError) as error:
            raise database.damaged(error) from None

    def __reduce__(self) -> tuple[Any, ...]:
        return SqliteStore, (self.database, self.layer)

    @property
    def fingerprint(self) -> str:
        return f"{self.database.file} {self.layer}" if self.database.file else ""

    def _records(self, condition: str, *parameters: object) -> list[Record]:
        sql = f"SELECT kind, data, id, file, line FROM _records WHERE {condition} ORDER BY handle"
        files = self._files
        try:
            records = [
                (_UNPACKERS[kind](data), id, files[file], line)
                for kind, data, id, file, line in self.database.query(sql, *parameters)
            ]
            faults = (
                [] if self._has_checksum else [each for record in records for each in st.problems(record[0])]
            )
        except (LookupError, TypeError, ValueError, AttributeError, RecursionError) as error:
            raise self.database.damaged(error) from None
        if faults:
            raise self.database.damaged(faults[0].message)
        return records

    def records(self, kind: type[st.Statement], key: str | None = None) -> Sequence[Record]:
        if key is not None and kind is st.WordDeclaration and self.database.format == 1:
            return self._unkeyed_words.records(kind, key)
        if (found := self._kept.get((kind.KIND, key))) is None:
            condition, keys = ("", ()) if key is None else (" AND key = ?", (key,))
            found = self._records(f"layer = ? AND kind = ?{condition}", self.layer, kind.KIND, *keys)
            if len(found) <= _LONGEST_KEPT:
                _keep(self._kept, (kind.KIND, key), found, _MOST_KEPT)
        return found

    @cached_property
    def _unkeyed_words(self) -> MemoryStore:
        """Format 1 has every word under the key "", so they are indexed here."""
        return MemoryStore(self.records(st.WordDeclaration))

    def index(self, kind: type[st.Statement]) -> Index:
        if kind not in self._indexes:
            packed = self._packed_index(kind)
            if not isinstance(packed, bytes) or packed[:4] != zlib.crc32(memoryview(packed)[4:]).to_bytes(4):
                raise self.database.damaged(f"the index of its {kind.KIND} statements fails its checksum")
            self._indexes[kind] = PackedIndex(str(memoryview(packed)[4:], "utf-16-le", "replace"))
        return self._indexes[kind]

    def _packed_index(self, kind: type[st.Statement]) -> object:
        if self.database.format == 1:
            # Such a file has no indexes, so they are made once and kept in the cache.
            def make() -> bytes:
                return packed_index(index_of(record[0] for record in self.records(kind)))

            return (
                derived(f"{kind.KIND} {INDEX_VERSION} {self.fingerprint}", make)
                if self.fingerprint
                else make()
            )
        rows = self.database.query(
            "SELECT data FROM _indexes WHERE layer = ? AND kind = ?", self.layer, kind.KIND
        )
        return rows[0][0] if rows else None

    def record(self, handle: int) -> Record:
        return self._records("handle = ?", handle)[0]

    def find(self, id: str) -> Sequence[Record]:
        if (found := self._found.get(id)) is None:
            found = self._records("id = ? AND +layer = ?", id, self.layer)
            _keep(self._found, id, found, _MOST_FOUND)
        return found

    def classes(self) -> Sequence[ClassRow]:
        return self._classes

    def relations(self) -> Sequence[CountRow]:
        rows = self.database.query(
            "SELECT a, b, c, dependency, count, id, file, handle"
            " FROM _counts CROSS JOIN _records USING (handle)"
            " WHERE _counts.handle BETWEEN ? AND ? AND c IS NOT NULL ORDER BY _counts.handle",
            self._first,
            self._last,
        )
        files = self._files
        return [
            (a, b, c, link, count, id, files[file], handle) for a, b, c, link, count, id, file, handle in rows
        ]

    def class_references(self) -> set[str | int]:
        return self._references
