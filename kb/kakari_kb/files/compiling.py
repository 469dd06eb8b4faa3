"""From the files of a folder to its layers, through the cache."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from kakari_dsl.errors import KakariError
from kakari_dsl.files import FileError
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError
from kakari_kb.files.folders import (
    BASE,
    BUNDLED,
    BUNDLED_NAME,
    LEARNED,
    Folder,
    file_order,
    parse_file,
    read_bytes,
    statement_files,
)
from kakari_kb.model.layers import Layer, MemoryStore, Store, records_of
from kakari_kb.sqlite import cache
from kakari_kb.sqlite.cache_folder import cache_directory
from kakari_kb.sqlite.storage import Database, SqliteStore, file_version, new_database, write_layer

Notify = Callable[[str], None]
# A server opens its KB again after every edit. The layers that did not change keep what they have read.
_IN_USE: WeakValueDictionary[tuple[int, Path, _Origin], SqliteStore] = WeakValueDictionary()


class _Origin(NamedTuple):
    """The files from which a layer in the cache was compiled."""

    folder: Path
    names: tuple[str, ...]
    encoding: str | None


class _CachedStore(SqliteStore):
    """A layer in the cache. It is pickled as its name there, and its origin in case the cache loses it."""

    _has_checksum = True

    def __init__(self, database: Database, origin: _Origin) -> None:
        super().__init__(database)
        self._origin = origin

    @property
    def fingerprint(self) -> str:
        """Its name is a hash of its files, whereas its time changes whenever it is used."""
        return Path(self.database.name).name

    def __reduce__(self) -> tuple[Any, ...]:
        path = Path(self.database.name)
        return (_unpickle_store, (path.name, self._origin)) if path.exists() else super().__reduce__()


def _fetch_store(path: Path, origin: _Origin) -> SqliteStore | None:
    key = (os.getpid(), path, origin)
    if (store := _IN_USE.get(key)) and store.database.file == file_version(path.resolve()):
        return store
    if database := cache.fetch(path):
        store = _IN_USE.setdefault(key, _CachedStore(database, origin))
        store.database.file = database.file
        return store
    _IN_USE.pop(key, None)
    return None


def _unpickle_store(cache_name: str, origin: _Origin) -> Store:
    path = cache_directory() / cache_name
    if store := _fetch_store(path, origin):
        return store
    folder, names, encoding = origin
    files = {name: read_bytes(folder / name, str(folder / name)) for name in names}
    if cache.cache_path(files, encoding) != path:
        raise KakariError(f"{folder}: has changed since this knowledge base was pickled. Open it again.")
    return Compiler(lambda _: None, encoding).store(folder, files, folder.name, "", saved=True)


@dataclass(slots=True)
class Compiler:
    """Compiles the layers of one knowledge base, and gathers their faults and their files' prefixes."""

    notify: Notify
    encoding: str | None
    faults: list[Diagnostic] = field(default_factory=list)
    prefixes: set[str] = field(default_factory=set)

    def layers(self, folder: Folder, prefix: str, unsaved: Mapping[str, str]) -> list[Layer]:
        files = {name: text.encode(errors="replace") for name, text in unsaved.items()}
        for name in folder.files():
            try:
                if not name.isprintable() and name.encode(errors="ignore").decode() != name:
                    raise FileError(name, "has a name that is not valid text. Rename it.")
                if name not in files:
                    files[name] = read_bytes(folder.path / name, prefix + name)
            except FileError as error:
                self.faults.append(Diagnostic(Code.UNREADABLE_FILE, error.cause, prefix + name))
        layers = []
        for learned in (False, True):
            chosen = {
                name: files[name]
                for name in sorted(files, key=file_order)
                if name.startswith(LEARNED) == learned
            }
            if chosen or not learned:
                title = f"{folder.manifest.name}/learned" if learned else folder.manifest.name
                store = self.store(
                    folder.path, chosen, title, prefix, saved=not chosen.keys() & unsaved.keys()
                )
                layers.append(
                    Layer(folder.manifest.name, learned, store, prefix, folder.path, folder.path is BUNDLED)
                )
        return layers

    def store(self, folder: Path, files: dict[str, bytes], title: str, prefix: str, saved: bool) -> Store:
        """The statements of these files. They are cached if the files are all `saved` and have no fault."""
        if not files:
            return MemoryStore([])
        path = cache.cache_path(files, self.encoding)
        origin = _Origin(folder.absolute(), tuple(files), self.encoding)
        if cached := _fetch_store(path, origin):
            return cached
        size = sum(map(len, files.values()))
        amount = f"{size / 1e6:.1f} MB" if size >= 1e5 else f"{size / 1e3:.1f} kB"
        self.notify(f"Compiling {title} ({len(files)} file{'s' * (len(files) > 1)}, {amount}) into the cache")
        parsed = [parse_file(data, prefix + name, self.encoding) for name, data in files.items()]
        store = MemoryStore(records_of((document for document, _ in parsed), prefix))
        faults = [fault for _, faults in parsed for fault in faults]
        self.faults += faults
        if faults or not saved:
            return store
        connection = new_database()
        write_layer(connection, 0, store)
        try:
            cache.keep(path, connection.serialize())
        except FileError as error:
            self.notify(
                f"The cache {path.parent} {error.cause}. Every run will compile again; "
                "set KAKARI_CACHE_DIR to a folder that can be written."
            )
        compiled = Database(connection, str(path))
        return _fetch_store(path, origin) or SqliteStore(compiled)


def base_layer() -> Layer | None:
    """The bundled files under base/ as a layer of their own, or None if there are none."""
    if not (BUNDLED / BASE).is_dir():
        return None
    names = [BASE + name for name in statement_files(BUNDLED / BASE)]
    files = tuple((name, read_bytes(BUNDLED / name, f"{BUNDLED_NAME}/{name}")) for name in names)
    return _base_layer(files, os.getpid()) if files else None


@lru_cache(maxsize=1)
def _base_layer(files: tuple[tuple[str, bytes], ...], process: int) -> Layer:
    """`process` is part of the key, so that a forked child opens the database for itself."""
    compiler, prefix = Compiler(lambda _: None, None), f"{BUNDLED_NAME}/"
    store = compiler.store(BUNDLED, dict(files), prefix + BASE, prefix, saved=True)
    if compiler.faults:
        raise DiagnosticsError(compiler.faults)
    return Layer(BUNDLED_NAME, False, store, prefix, BUNDLED, bundled=True)
