"""The knowledge base that is being served, kept in step with its files.

Each thing is made again only when a page asks for it, so a verdict costs no more than writing it.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from kakari.analyzer import Analyzer
from kakari.browser.verdicts import VERDICTS, VerdictFile
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase
from kakari_kb.folders import BUNDLED, LEARNED, Source, locate, resolve_extends
from kakari_kb.manifest import MANIFEST
from kakari_kb.opening import open_strictly

Stamps = Mapping[tuple[int, str], Hashable]
"""What changes when a file does, by the place of its folder among those extended, and its name."""


@dataclass(frozen=True, eq=False)
class Snapshot:
    """One good state of the files. Only the first `own_layers` can be edited."""

    kb: KnowledgeBase
    own_layers: int
    stamps: Stamps

    @cached_property
    def analyzer(self) -> Analyzer:
        return Analyzer(self.kb)

    def stamp(self, layer: int) -> Hashable:
        """Equal in two snapshots if the layer is the same in both. What is extended counts as one."""
        own, learned = layer < self.own_layers, self.kb.layers[layer].learned
        return self.own_layers, *(
            (place, name, stamp)
            for (place, name), stamp in self.stamps.items()
            if (
                (place == 0 and name.startswith(LEARNED) == learned)
                if own
                else place >= bool(self.own_layers)
            )
        )


class Workspace:
    """`fault` says what is wrong with the files, for as long as the last good snapshot stands in for them."""

    def __init__(self, source: Source, notify: Callable[[str], None], encoding: str | None = None) -> None:
        self.path = locate(source)
        self.encoding = encoding
        editable = self.path.is_dir() and self.path.resolve() != BUNDLED
        self.verdicts = VerdictFile(self.path) if editable else None
        self.fault = ""
        # Analyses take turns. That bounds the memory, since each draft and proposal has its own analyser.
        self.analysing = threading.Lock()
        self.draft = lru_cache(maxsize=1)(_with_draft)
        self._lock = threading.Lock()
        self._tried = self._stamps()
        self._snapshot = self._open(self._tried, notify)

    @property
    def name(self) -> str:
        return self._snapshot.kb.name

    def current(self, *, with_verdicts: bool = True) -> Snapshot:
        """Without verdicts, a change to their file alone is not waited for: the caller reads that itself."""
        with self._lock:
            try:
                stamps = self._stamps()
            except KakariError as error:
                self.fault, self._tried = str(error), {}
                return self._snapshot
            changed = {file for file, _ in stamps.items() ^ self._tried.items()}
            if changed and (with_verdicts or self.fault or changed != {(0, VERDICTS)}):
                self._tried = stamps
                try:
                    self._snapshot, self.fault = self._open(stamps), ""
                except KakariError as error:
                    self.fault = str(error)
            return self._snapshot

    def _open(self, stamps: Stamps, notify: Callable[[str], None] | None = None) -> Snapshot:
        loaded = open_strictly(self.path, notify=notify, encoding=self.encoding)
        return Snapshot(loaded.kb, loaded.own_layers if self.verdicts else 0, stamps)

    def _stamps(self) -> Stamps:
        stamps = {}
        for place, part in enumerate(resolve_extends(self.path, self.encoding)):
            if isinstance(part, Path):
                stamps[place, ""] = _stamp(part)
            else:
                stamps |= {(place, name): _stamp(part.path / name) for name in (MANIFEST, *part.files())}
        return stamps


def _stamp(path: Path) -> Hashable:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _with_draft(snapshot: Snapshot, text: str) -> Analyzer:
    return Analyzer(snapshot.kb.with_text(text, "draft"))
