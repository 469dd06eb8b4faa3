"""verdicts.kkr, laid out so that git can merge what two branches did to it.

git's union merge keeps both sides wherever the changes of two branches touch. If one branch added a line next
to one that the other had changed or removed, the old line would come back. So no two changes may touch:
entries have an empty line between them, new ones go above a last comment, and a committed entry that is
withdrawn leaves a comment in its place. Where both branches added entries the merge drops the empty line
between the two batches, so the entries of each commit begin with a heading that no other branch has.
"""

from __future__ import annotations

import os
import re
import sys
import threading
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from functools import cached_property
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import FileError, remove_leftovers, write_atomically
from kakari_dsl.statements import Statement
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.documents import Blank, Comment, Document, Item, Located, tidy
from kakari_dsl.syntax.formatting import format_document, format_statement
from kakari_kb.files.folders import FIXES, VERDICTS, parse_file, read_bytes
from kakari_kb.files.git import committed_text, prepare_if_tracked

_HEADER = Comment("Verdicts and small edits, from `kakari serve`. You may edit this file.")
_FOOTER = Comment("New entries go above this line, so that git can merge them.")
_HEADING = re.compile(r"Review of [\d-]+ \([0-9a-f]{6}\)")


class Entries:
    """The file while it is being changed. An entry is a verdict with its edit, or one `add` or `drop`."""

    def __init__(self, path: Path, items: Sequence[Item]) -> None:
        self._path = path
        self.items = list(items)

    @property
    def statements(self) -> list[Statement]:
        return [item.statement for item in self.items if isinstance(item, Located)]

    def replace(self, old: Collection[Statement], new: Sequence[Statement], label: str) -> None:
        """Put `new` in the place of `old`, and keep their comments. `label` names the entry."""
        gone = [item for item in self.items if isinstance(item, Located) and item.statement in old]
        unchanged = {item.statement: item for item in gone}
        written: list[Item] = [unchanged.get(each, Located(each)) for each in new]
        comments = [
            Comment(text)
            for item in gone
            if item not in written
            for text in (*(inner.text for inner in item.inner_comments), item.comment)
            if text is not None
        ]
        withdrawn = Comment(f"Withdrawn: {label}")
        if gone:
            if not new and self._is_committed(old):
                written = [withdrawn]
            place = self.items.index(gone[0])
            self.items[place:] = [
                *comments,
                *written,
                *(each for each in self.items[place:] if each not in gone),
            ]
        elif new and withdrawn in self.items:
            place = self.items.index(withdrawn)
            self.items[place : place + 1] = written
        elif new:
            self.items = self.items or [_HEADER]
            self.items += [] if _FOOTER in self.items else [_FOOTER]
            place = self.items.index(_FOOTER)
            heading = Comment(f"Review of {date.today()} ({os.urandom(3).hex()})")
            self.items[place:place] = [
                Blank(),
                *([] if self._new_heading() else [heading]),
                *written,
                Blank(),
            ]
        if gone and not new and (unused := self._new_heading()):
            following = tidy(self.items[self.items.index(unused) + 1 :])
            if following[:1] == (_FOOTER,):
                self.items.remove(unused)

    def _is_committed(self, statements: Collection[Statement]) -> bool:
        return any(format_statement(each) in self._committed for each in statements)

    def _new_heading(self) -> Comment | None:
        """That of the entries since the last commit, if there are any."""
        headings = (
            each for each in self.items if isinstance(each, Comment) and _HEADING.fullmatch(each.text)
        )
        return next((each for each in headings if each.text not in self._committed), None)

    @cached_property
    def _committed(self) -> str:
        return committed_text(self._path).replace("\r\n", "\n")


class VerdictFile:
    """Every write starts from what is on disk, so other tabs, other servers and editors lose nothing."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / VERDICTS
        self._lock = threading.Lock()
        self._data, self._document = b"", Document(())

    def statements(self) -> list[Statement]:
        """While the file is faulty, those of its last good state."""
        with self._lock, suppress(KakariError):
            self._read()
        return self._document.statements

    @contextmanager
    def changing(self) -> Iterator[Entries]:
        """What is done to the entries is on disk when the block ends, unless it raises an error."""
        with self._lock, locked(self._path.parent):
            self._read()
            entries = Entries(self._path, self._document.items)
            yield entries
            document = Document(tidy(entries.items))
            if document != self._document:
                data = format_document(document).encode()
                prepare_if_tracked(self._path.parent)
                write_atomically(self._path, data)
                self._data, self._document = data, document

    def clear_up(self) -> None:
        """Remove the unfinished files of a server that was killed while it wrote."""
        with locked(self._path.parent):
            for name in (VERDICTS, FIXES):
                remove_leftovers(self._path.with_name(name))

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
