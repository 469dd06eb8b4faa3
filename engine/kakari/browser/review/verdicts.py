"""The file of a reviewer's verdicts. It is the only thing that the browser writes in a knowledge base."""

from __future__ import annotations

import hashlib
import os
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from kakari_dsl.errors import KakariError
from kakari_dsl.files import FileError, write_atomically
from kakari_dsl.statements import Statement, Verdict
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.documents import Blank, Comment, Document, Item, Located
from kakari_dsl.syntax.formatting import format_document, format_statement
from kakari_kb.files.folders import parse_file, read_bytes

VERDICTS = "verdicts.kkr"
_HEADER = "A reviewer's verdicts, from `kakari serve`. You may edit this file."
# The evidence by which a hand-written statement is tied to the one that it stands in for.
_REPLACES = "replaces"


class StaleVerdictError(KakariError):
    """The verdict in the file is no longer the one that the reviewer saw."""


@dataclass(frozen=True, slots=True)
class Judgement:
    """All that the file says of one statement."""

    outcome: Literal["accept", "reject"] | None = None
    note: str = ""
    replacement: tuple[Statement, ...] = ()

    @property
    def replacement_text(self) -> str:
        return "\n".join(map(format_statement, self.replacement))

    @property
    def version(self) -> str:
        return hashlib.sha256(ascii((self.outcome, self.note, self.replacement_text)).encode()).hexdigest()[
            :12
        ]


class VerdictFile:
    """Every write starts from what is on disk, so other tabs, other servers and editors lose nothing."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / VERDICTS
        self._lock = threading.Lock()
        self._data, self._document = b"", Document(())

    def judgements(self) -> Mapping[str, Judgement]:
        """By the id of their statement. While the file is faulty, those of its last good state."""
        with self._lock, suppress(KakariError):
            self._read()
        return _judgements(self._document)

    def record(self, target: str, quoted: str, judgement: Judgement, seen: str) -> None:
        """Put `judgement` in the place of the one whose version is `seen`. It is on disk at the return."""
        with self._lock, locked(self._path.parent):
            self._read()
            if _judgements(self._document).get(target, Judgement()).version not in (
                seen,
                judgement.version,
            ):
                raise StaleVerdictError(
                    "This statement was reviewed elsewhere in the meantime. That verdict is now shown; "
                    "give yours again to replace it."
                )
            items = self._document.items or (Comment(_HEADER), Blank())
            document = Document(_with(items, target, _statements(target, quoted, judgement)))
            data = format_document(document).encode()
            for left_by_a_kill in self._path.parent.glob(f".{VERDICTS}.*.tmp"):
                left_by_a_kill.unlink(missing_ok=True)
            write_atomically(self._path, data)
            self._data, self._document = data, document

    def _read(self) -> None:
        data = read_bytes(self._path, VERDICTS) if self._path.exists() else b""
        if data != self._data:
            document, faults = parse_file(data, VERDICTS)
            if faults:
                raise DiagnosticsError(faults)
            self._data, self._document = data, document


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other processes out. The folder itself is the lock, so that git sees no extra file."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    try:
        descriptor = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise FileError(str(folder), f"cannot be opened: {error.strerror}") from None
    try:
        # Some network file systems can neither lock nor flush a folder.
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
        with suppress(OSError):
            os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _target(item: Item) -> str | None:
    if not isinstance(item, Located):
        return None
    if isinstance(item.statement, Verdict):
        return item.statement.target
    replaced = dict(item.statement.evidence).get(_REPLACES)
    return replaced if isinstance(replaced, str) else None


def _judgements(document: Document) -> dict[str, Judgement]:
    found: dict[str, Judgement] = {}
    for item in document.located:
        if (target := _target(item)) is None:
            continue
        so_far, statement = found.get(target, Judgement()), item.statement
        if isinstance(statement, Verdict):
            outcome = so_far.outcome if statement.outcome == "note" else statement.outcome
            note = "\n".join(filter(None, (so_far.note, statement.note)))
            found[target] = Judgement(outcome, note, so_far.replacement)
        else:
            found[target] = replace(
                so_far, replacement=(*so_far.replacement, replace(statement, evidence=()))
            )
    return found


def _statements(target: str, quoted: str, judgement: Judgement) -> list[Statement]:
    if judgement == Judgement():
        return []
    return [
        Verdict(judgement.outcome or "note", target, quoted, judgement.note),
        *(replace(each, evidence=((_REPLACES, target),)) for each in judgement.replacement),
    ]


def _with(items: tuple[Item, ...], target: str, statements: list[Statement]) -> tuple[Item, ...]:
    """The items with `statements` in the place of the old ones about `target`. Comments are kept."""
    old = [item for item in items if isinstance(item, Located) and _target(item) == target]
    unchanged = {item.statement: item for item in old}
    new = [unchanged.get(each, Located(each)) for each in statements]
    comments = [
        Comment(text)
        for item in old
        if item not in new
        for text in (*(inner.text for inner in item.inner_comments), item.comment)
        if text is not None
    ]
    place = items.index(old[0]) if old else len(items)
    return (*items[:place], *comments, *new, *(item for item in items[place:] if _target(item) != target))
