"""Compiled layers in the user's cache, each named by a hash of everything that went into it."""

import hashlib
import os
import zlib
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from kakari_dsl import attributes
from kakari_dsl.attributes import parts_of_speech as speech
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements import ASPECTS, MEANING, MOST_SPELLINGS
from kakari_kb.model.indexes import INDEX_VERSION
from kakari_kb.sqlite.cache_folder import cache_directory, prune
from kakari_kb.sqlite.storage import DATABASE_FORMAT, Database

# Raise this when the same files would compile to something else.
_COMPILER = 4
# SQLite reserves these bytes of its header and reads nothing from them. They hold a checksum of the rest.
_CHECKSUM = slice(72, 76)


@cache
def _language() -> bytes:
    """All that decides whether a statement is valid."""
    declared = [
        (decision, each.name, each.kind, each.values, each.structural)
        for decision, known in attributes.ATTRIBUTES.items()
        for each in known.values()
    ]
    options = [(each.name, each.kind, each.choices, each.bounds) for each in attributes.OPTIONS.values()]
    kinds = [*attributes.WORD_KINDS, *attributes.TEMPLATE_SHAPES]
    words = (speech.NAMES, speech.CONJUGATIONS, speech.ADJECTIVE_KINDS, MOST_SPELLINGS, MEANING.pattern)
    return repr(
        (_COMPILER, DATABASE_FORMAT, INDEX_VERSION, declared, options, kinds, words, ASPECTS)
    ).encode()


def cache_path(files: Mapping[str, bytes], encoding: str | None) -> Path:
    digest = hashlib.sha256(_language())
    for name, data in files.items():
        # A named encoding has no say over UTF-8, so it must not cause the bundled files to be compiled again.
        named = encoding if encoding and data.decode(errors="ignore").encode() != data else None
        digest.update(ascii((name, len(data), named)).encode())
        digest.update(data)
    return cache_directory() / f"{digest.hexdigest()[:32]}.db"


def fetch(path: Path) -> Database | None:
    """The cached database, or None if it is missing or damaged.

    The whole file is checked now, because damage that is found later would stop an analysis.
    """
    try:
        with path.open("rb") as stream:
            header = stream.read(_CHECKSUM.stop)
            checksum = zlib.crc32(header[: _CHECKSUM.start])
            while chunk := stream.read(1 << 18):
                checksum = zlib.crc32(chunk, checksum)
        if header[_CHECKSUM] != checksum.to_bytes(4):
            return None
        with suppress(OSError):
            os.utime(path)
        return Database.open(path)
    except (OSError, KakariError):
        return None


def keep(path: Path, content: bytes) -> None:
    """Write a database to the cache. This is atomic, so several processes may do it at once."""
    checksum = zlib.crc32(memoryview(content)[_CHECKSUM.stop :], zlib.crc32(content[: _CHECKSUM.start]))
    write_atomically(path, content[: _CHECKSUM.start] + checksum.to_bytes(4) + content[_CHECKSUM.stop :])
    with suppress(OSError):
        prune(path.parent)
