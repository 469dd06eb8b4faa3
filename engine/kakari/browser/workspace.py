"""The knowledge base that is being served, kept in step with its files.

Nothing is made again until it is asked for, so a verdict costs no more than writing it.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from kakari.analyzer import Analyzer
from kakari.browser.review.verdict_file import VerdictFile
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.tokens import compose
from kakari_kb import KnowledgeBase
from kakari_kb.files.folders import (
    BUNDLED,
    LEARNED,
    VERDICTS,
    Source,
    decode_file,
    locate,
    read_bytes,
    resolve_extends,
)
from kakari_kb.files.git import user_name
from kakari_kb.files.manifest import MANIFEST
from kakari_kb.files.opening import Loaded, open_leniently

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
        analyzer = Analyzer(self.kb)
        # It makes some of its tables at its first sentence, which should not be a reader's.
        analyzer.parse("私の昔の友達が歩行者通路を通った。", explain=True)
        return analyzer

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

    def __init__(
        self, source: Source, notify: Callable[[str], None], encoding: str | None = None, reviewer: str = ""
    ) -> None:
        self.path = locate(source)
        self.encoding = encoding
        editable = self.path.is_dir() and self.path.resolve() != BUNDLED
        self.verdicts = VerdictFile(self.path) if editable else None
        if self.verdicts:
            self.verdicts.clear_up()
        self.reviewer = compose(reviewer or (user_name(self.path) if editable else ""))
        self.fault: KakariError | None = None
        # The pages share the snapshot's analyser, which fills its tables as it goes.
        self.analysing = threading.Lock()
        self.draft = lru_cache(maxsize=1)(_with_draft)
        self._lock = threading.Lock()
        self._tried = self.stamps()
        self._snapshot = self._take(open_leniently(self.path, notify=notify, encoding=encoding), self._tried)

    @property
    def name(self) -> str:
        return self._snapshot.kb.name

    def current(self, *, with_verdicts: bool = True) -> Snapshot:
        """The snapshot of the files as they are now, or the last good one if they are faulty.

        If `with_verdicts` is false, a change to the verdicts file alone does not reopen the knowledge base.
        """
        if not (with_verdicts or self.fault):
            snapshot = self._snapshot
            with suppress(KakariError):
                if {file for file, _ in self.stamps().items() ^ snapshot.stamps.items()} <= {(0, VERDICTS)}:
                    return snapshot
        with self._lock:
            stamps: Stamps = {}
            try:
                if (stamps := self.stamps()) != self._tried:
                    self._snapshot, self.fault = self._take(self._reopen(), stamps), None
            except KakariError as error:
                self.fault = error.with_traceback(None)
            self._tried = stamps
            return self._snapshot

    def _reopen(self) -> Loaded:
        # Handed over as text, it keeps its layer out of the cache, which a day's verdicts would flood.
        texts = {}
        if self.verdicts and (file := self.path / VERDICTS).exists():
            texts[VERDICTS] = decode_file(read_bytes(file, VERDICTS), VERDICTS, self.encoding)
        return open_leniently(self.path, encoding=self.encoding, unsaved=texts)

    def _take(self, loaded: Loaded, stamps: Stamps) -> Snapshot:
        if loaded.faults:
            raise DiagnosticsError(loaded.faults)
        return Snapshot(loaded.kb, loaded.own_layers if self.verdicts else 0, stamps)

    def stamps(self) -> Stamps:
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
