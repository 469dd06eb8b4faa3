"""From a folder or a built file to a knowledge base, compiling what the cache lacks."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from weakref import WeakValueDictionary

from kakari_dsl.diagnostics import Code, Diagnostic, DiagnosticsError
from kakari_dsl.files import FileError
from kakari_kb import cache
from kakari_kb.folders import (
    BUNDLED,
    LEARNED,
    Folder,
    Source,
    file_order,
    locate,
    parse_file,
    read_bytes,
    resolve_extends,
)
from kakari_kb.integrity import class_faults
from kakari_kb.knowledge_base import KnowledgeBase
from kakari_kb.layers import Layer, MemoryStore, Store, records_of
from kakari_kb.sources import Sources
from kakari_kb.storage import Database, SqliteStore, new_database, write_layer
from kakari_kb.visibility import bulk_allocation

Notify = Callable[[str], None]
# A server opens its KB again after every edit. The layers that did not change keep what they have read.
_IN_USE: WeakValueDictionary[tuple[int, Path], SqliteStore] = WeakValueDictionary()


@dataclass(frozen=True, slots=True)
class Loaded:
    """What could be read of a knowledge base. Its first `own_layers` are not those of what it extends."""

    kb: KnowledgeBase
    faults: list[Diagnostic]
    own_layers: int
    sources: Sources


def open_kb(
    source: Source = None, *, notify: Notify | None = None, encoding: str | None = None
) -> KnowledgeBase:
    """Open a folder, a built file, or (for None or "japanese") the bundled knowledge base.

    `notify` is told what is being compiled. `encoding` serves for files whose encoding cannot be told.
    """
    return open_strictly(source, notify=notify, encoding=encoding).kb


def open_strictly(source: Source, *, notify: Notify | None = None, encoding: str | None = None) -> Loaded:
    loaded = open_leniently(source, notify=notify, encoding=encoding)
    if loaded.faults:
        raise DiagnosticsError(loaded.faults)
    return loaded


def open_leniently(
    source: Source,
    *,
    notify: Notify | None = None,
    encoding: str | None = None,
    unsaved: Mapping[str, str] | None = None,
) -> Loaded:
    """Leave faulty statements out, so that checks can go on. `unsaved` texts replace the folder's files."""
    path = locate(source)
    compiler = _Compiler(notify or (lambda _: None), encoding)
    groups: list[list[Layer]] = []
    for part in resolve_extends(path, encoding):
        if isinstance(part, Path):
            groups.append(_built_layers(part, extended=bool(groups), taken=compiler.prefixes))
            continue
        own = not groups
        prefix = "" if own and path is not BUNDLED else _prefix(part.manifest.name, compiler.prefixes)
        groups.append(compiler.layers(part, prefix, (unsaved or {}) if own else {}))
    kb = KnowledgeBase([layer for group in groups for layer in group])
    sources = Sources(unsaved, encoding)
    faults = compiler.faults + class_faults(kb.layers, kb.thesaurus, sources)
    own_layers = sum(layer.prefix == groups[0][0].prefix for layer in groups[0])
    return Loaded(
        kb, sorted(faults, key=lambda fault: (fault.file, fault.line, fault.column)), own_layers, sources
    )


def _prefix(name: str, taken: set[str]) -> str:
    """Two knowledge bases may have one name, but their files must be told apart."""
    prefix, copy = f"{name}/", 1
    while prefix in taken:
        copy += 1
        prefix = f"{name}~{copy}/"
    taken.add(prefix)
    return prefix


def _built_layers(path: Path, extended: bool, taken: set[str]) -> list[Layer]:
    database = Database.open(path)
    rows = database.query("SELECT id, kb, learned, prefix, bundled FROM layers ORDER BY id")
    if not rows:
        raise database.damaged("it has no layers")
    own_prefix = _prefix(rows[0][1], taken) if extended else ""
    return [
        Layer(name, bool(learned), SqliteStore(database, rank), prefix or own_prefix, None, bool(bundled))
        for rank, name, learned, prefix, bundled in rows
    ]


@dataclass(slots=True)
class _Compiler:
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
                store = self._store(chosen, title, prefix, saved=not chosen.keys() & unsaved.keys())
                layers.append(
                    Layer(folder.manifest.name, learned, store, prefix, folder.path, folder.path is BUNDLED)
                )
        return layers

    def _store(self, files: dict[str, bytes], title: str, prefix: str, saved: bool) -> Store:
        if not files:
            return MemoryStore([])
        path = cache.cache_path(files, self.encoding)
        if database := cache.fetch(path):
            return _IN_USE.setdefault((os.getpid(), path), SqliteStore(database))
        _IN_USE.pop((os.getpid(), path), None)
        size = sum(map(len, files.values()))
        amount = f"{size / 1e6:.1f} MB" if size >= 1e5 else f"{size / 1e3:.1f} kB"
        self.notify(f"Compiling {title} ({len(files)} file{'s' * (len(files) > 1)}, {amount}) into the cache")
        with bulk_allocation():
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
        return SqliteStore(cache.fetch(path) or compiled)
