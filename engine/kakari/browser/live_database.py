"""The tables of `kakari build`, in a scratch file that follows the knowledge base.

Building the bundled layers takes many seconds. So what a knowledge base extends is built once, into the
cache, and each of its own layers is built alone and spliced in whenever it has changed.
"""

from __future__ import annotations

import json
import sqlite3
import threading
from collections.abc import Callable, Container, Hashable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from kakari.browser.workspace import Snapshot
from kakari_dsl.errors import KakariError
from kakari_dsl.files import FileError
from kakari_kb import KnowledgeBase
from kakari_kb.files.originals import originals
from kakari_kb.model.layers import ClassRow, MemoryStore
from kakari_kb.sqlite import cache
from kakari_kb.sqlite.building import build_database
from kakari_kb.sqlite.tables import TABLES
from kakari_kb.sqlite.uris import sqlite_uri

_WHOLE = ("meta", "layers", "classes")
_BY_STATEMENT = [name for name in TABLES if name not in (*_WHOLE, "files")]
_WITH_STATUS = [name for name in _BY_STATEMENT if "status" in TABLES[name]]
# The rows of an own layer are numbered from a multiple of this, clear of those of every other layer.
_KEYS_PER_LAYER = 10**8
_INDEXES = "CREATE INDEX IF NOT EXISTS statements_by_layer ON statements (layer, kind, status);"


class _Outline(MemoryStore):
    """A layer without its statements, which still tells where classes stand and what their numbers are."""

    def __init__(self, classes: Sequence[ClassRow]) -> None:
        super().__init__([])
        self._outline = classes

    def classes(self) -> Sequence[ClassRow]:
        return self._outline


def _only(kb: KnowledgeBase, kept: Container[int], outlines: bool) -> KnowledgeBase:
    return KnowledgeBase(
        [
            layer
            if rank in kept
            else replace(layer, store=_Outline(layer.store.classes() if outlines else ()), folder=None)
            for rank, layer in enumerate(kb.layers)
        ]
    )


class LiveDatabase:
    def __init__(self, folder: Path, notify: Callable[[str], None], encoding: str | None) -> None:
        self.path, self._part = folder / "kb.db", folder / "part.db"
        self._notify, self._encoding = notify, encoding
        self._connection = sqlite3.connect(self.path, timeout=30, check_same_thread=False)
        self._connection.execute("PRAGMA synchronous = OFF")
        self._lock = threading.Lock()
        self._shown: Snapshot | None = None
        self._base: Hashable = None
        self._spliced: dict[int, Hashable] = {}

    def query(self, sql: str, parameters: Sequence[object] | dict[str, object] = ()) -> list[Any]:
        with self._lock:
            return self._connection.execute(sql, parameters).fetchall()

    def close(self) -> None:
        self._connection.close()

    def follow(self, snapshot: Snapshot) -> None:
        with self._lock:
            if snapshot is self._shown:
                return
            try:
                self._update(snapshot)
            except sqlite3.Error as error:
                raise FileError(str(self.path), f"cannot be written: {error}") from None
            self._shown = snapshot

    def _update(self, snapshot: Snapshot) -> None:
        kb, own = snapshot.kb, snapshot.own_layers
        base = (len(kb.layers), snapshot.stamp(own) if own < len(kb.layers) else None)
        if base != self._base:
            self._base, self._spliced = None, {}
            self._start_from(_only(kb, range(own, len(kb.layers)), outlines=False), own < len(kb.layers))
            self._base = base
        for rank in reversed(range(own)):
            if self._spliced.get(rank) != (stamp := snapshot.stamp(rank)):
                self._splice(kb, rank)
                self._spliced[rank] = stamp

    def _start_from(self, base: KnowledgeBase, worth_keeping: bool) -> None:
        content = {"tables": repr((TABLES, _INDEXES)).encode()}
        for rank, layer in enumerate(base.layers):
            files = originals(layer, self._encoding)
            content |= {f"{rank} {layer.prefix}{name}": text.encode() for name, text in files.items()}
        path = cache.cache_path(content, None)
        if cache.fetch(path):
            with closing(sqlite3.connect(sqlite_uri(path.resolve(), "immutable=1"), uri=True)) as cached:
                cached.backup(self._connection)
            return
        if worth_keeping:
            self._notify("Building the tables into the cache")
        build_database(base, self._part, self._encoding)
        with closing(sqlite3.connect(self._part)) as built:
            # The engine's own tables and the files' texts would go stale, and nobody browses them.
            names = [
                name
                for (name,) in built.execute(
                    "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name"
                )
            ]
            drops = "".join(
                f"DROP TABLE IF EXISTS [{name}];" for name in names if name not in (*_WHOLE, *_BY_STATEMENT)
            )
            built.executescript(f"PRAGMA synchronous = OFF; {drops} {_INDEXES} VACUUM;")
            built.backup(self._connection)
            if worth_keeping:
                with suppress(KakariError):
                    cache.keep(path, built.serialize())
        self._part.unlink()

    def _splice(self, kb: KnowledgeBase, rank: int) -> None:
        build_database(_only(kb, [rank], outlines=True), self._part, self._encoding)
        connection, offset = self._connection, (rank + 1) * _KEYS_PER_LAYER
        connection.execute("ATTACH ? AS part", [str(self._part)])
        try:
            with connection:
                touched = self._ids_named_by(rank)
                for name in _WHOLE:
                    connection.execute(f"DELETE FROM main.{name}")
                    connection.execute(f"INSERT INTO main.{name} SELECT * FROM part.{name}")
                for name in _BY_STATEMENT:
                    key, keys = next(iter(TABLES[name])), (offset, offset + _KEYS_PER_LAYER - 1)
                    values = ", ".join(
                        f"[{column}] + {offset}" if column == key or kind in _BY_STATEMENT else f"[{column}]"
                        for column, kind in TABLES[name].items()
                    )
                    connection.execute(f"DELETE FROM main.{name} WHERE [{key}] BETWEEN ? AND ?", keys)
                    connection.execute(f"INSERT INTO main.{name} SELECT {values} FROM part.{name}")
                self._set_statuses(kb, touched | self._ids_named_by(rank))
        finally:
            connection.execute("DETACH part")

    def _ids_named_by(self, rank: int) -> set[str]:
        sql = "SELECT id FROM statements WHERE layer = :n UNION SELECT target FROM verdicts WHERE layer = :n"
        return {id for (id,) in self._connection.execute(sql, {"n": rank})}

    def _set_statuses(self, kb: KnowledgeBase, ids: set[str]) -> None:
        """Whether a statement is in force depends on other layers than the one that it was built with."""
        rows = self._connection.execute(
            "SELECT id, number, kind, layer, file, status FROM statements"
            " WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id, layer",
            [json.dumps(list(ids))],
        )
        changes = []
        for id, copies in groupby(rows, itemgetter(0)):
            in_force = None
            for _, number, kind, layer, file, before in copies:
                if kb.rejects(id, file, layer):
                    status = "rejected"
                elif in_force in (None, layer) or kind == "class":
                    status, in_force = "active", layer
                else:
                    status = "hidden"
                if status != before:
                    changes.append((status, number))
        for name in _WITH_STATUS:
            key = next(iter(TABLES[name]))
            self._connection.executemany(f"UPDATE {name} SET status = ? WHERE {key} = ?", changes)
