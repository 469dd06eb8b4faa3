"""From a folder or a built file to a knowledge base, compiling what the cache lacks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from kakari_dsl.syntax.diagnostics import Diagnostic, DiagnosticsError
from kakari_kb.files.compiling import Compiler, Notify
from kakari_kb.files.folders import BUNDLED, Source, locate, resolve_extends
from kakari_kb.files.source_texts import SourceTexts
from kakari_kb.model.integrity import class_faults
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Layer
from kakari_kb.sqlite.storage import Database, SqliteStore

__all__ = ["Loaded", "Notify", "open_kb", "open_leniently", "open_strictly"]


@dataclass(frozen=True, slots=True)
class Loaded:
    """What could be read of a knowledge base. Its first `own_layers` layers are its own, not extended."""

    kb: KnowledgeBase
    faults: list[Diagnostic]
    own_layers: int
    sources: SourceTexts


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
    compiler = Compiler(notify or (lambda _: None), encoding)
    groups: list[list[Layer]] = []
    for part in resolve_extends(path, encoding):
        if isinstance(part, Path):
            groups.append(_built_layers(part, extended=bool(groups), taken=compiler.prefixes))
            continue
        own = not groups
        prefix = "" if own and path is not BUNDLED else _prefix(part.manifest.name, compiler.prefixes)
        groups.append(compiler.layers(part, prefix, (unsaved or {}) if own else {}))
    kb = KnowledgeBase([layer for group in groups for layer in group])
    sources = SourceTexts(unsaved, encoding)
    faults = compiler.faults + class_faults(kb.layers, kb.thesaurus, sources)
    own_layers = sum(layer.prefix == groups[0][0].prefix for layer in groups[0])
    return Loaded(
        kb, sorted(faults, key=lambda fault: (fault.file, fault.line, fault.column)), own_layers, sources
    )


def _prefix(name: str, taken: set[str]) -> str:
    """A prefix for a knowledge base's files that no other has taken: `name/`, or else `name~2/`."""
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
