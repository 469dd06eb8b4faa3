"""The folder labelled/ of a knowledge base: a file for each sentence that is done.

A file is named after its sentence. So two branches conflict only where they say different things of one
sentence, and a sentence is known to be done in whatever corpus it turns up.
"""

from __future__ import annotations

import hashlib
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from kakari.browser.review.verdict_file import locked
from kakari_dsl.files import FileError, remove_leftovers, write_atomically
from kakari_kb.files.folders import LABELLED, decode_file, read_bytes

# The ways in which a sentence is done. Where it has several files, the last here speaks for it.
SUFFIXES = {"skipped": "skip", "tested": "kkr", "labelled": "knp"}


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def sentence_id(text: str) -> str:
    """White space does not count, since KNP format does not keep all its kinds apart."""
    return digest("".join(text.split()))


def file_name(id: str, kind: str) -> str:
    return f"{LABELLED}/{id}.{SUFFIXES[kind]}"


class LabelFolder:
    def __init__(self, kb: Path, encoding: str | None) -> None:
        self._kb, self._encoding, self._lock = kb, encoding, threading.Lock()
        with locked(kb):
            remove_leftovers(kb / LABELLED / "*")

    def done(self) -> dict[str, str]:
        """How each sentence is done, by its id."""
        names = []
        with self._faults(LABELLED), suppress(FileNotFoundError):
            names = [name.partition(".") for name in os.listdir(self._kb / LABELLED)]  # noqa: PTH208
        return {id: kind for kind, wanted in SUFFIXES.items() for id, _, suffix in names if suffix == wanted}

    def read(self, id: str, kind: str) -> str:
        """The file's text, or "" if there is no such file."""
        name = file_name(id, kind)
        if not (self._kb / name).exists():
            return ""
        return decode_file(read_bytes(self._kb / name, name), name, self._encoding).replace("\r\n", "\n")

    def version(self, id: str) -> str:
        """What a page sends back, to show which files its reader saw."""
        return digest(repr([self.read(id, kind) for kind in SUFFIXES]))

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Keeps other tabs and other servers out."""
        with self._lock, locked(self._kb):
            yield

    def write(self, id: str, kind: str, text: str) -> None:
        """An empty text removes the file."""
        path = self._kb / file_name(id, kind)
        with self._faults(file_name(id, kind)):
            if text:
                path.parent.mkdir(exist_ok=True)
                write_atomically(path, text)
            else:
                path.unlink(missing_ok=True)

    @contextmanager
    def _faults(self, name: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise FileError(name, f"cannot be used: {error.strerror}") from None
