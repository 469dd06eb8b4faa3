"""The user's cache folder: where it is, how it is kept small, and data that is derived from a layer."""

import hashlib
import os
import re
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically

MOST_FILES = 100
MOST_BYTES = 500 * 2**20
_DAY = 24 * 3600
_LONGEST_UNUSED = 30 * _DAY
_OURS = re.compile(r"[0-9a-f]{32}\.(db|derived)|\.[0-9a-f]{32}\.(db|derived)\.[0-9a-f]+\.tmp")


def cache_directory() -> Path:
    if chosen := os.environ.get("KAKARI_CACHE_DIR"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_cache_path("kakari", appauthor=False)


def derived(key: str, make: Callable[[], bytes]) -> bytes:
    """What `make` returns, from the cache if it is there and sound. `key` names all that it depends on."""
    digest = hashlib.sha256(ascii(key).encode()).hexdigest()
    path = cache_directory() / f"{digest[:32]}.derived"
    with suppress(OSError):
        stored = path.read_bytes()
        if stored[4:] and stored[:4] == zlib.crc32(stored[4:]).to_bytes(4):
            with suppress(OSError):
                os.utime(path)
            return stored[4:]
    content = make()
    with suppress(OSError, KakariError):
        write_atomically(path, zlib.crc32(content).to_bytes(4) + content)
        prune(path.parent)
    return content


def prune(directory: Path) -> None:
    """Keep what was used most recently."""
    files = [(path.stat(), path) for path in directory.iterdir() if _OURS.fullmatch(path.name)]
    size = 0
    for rank, (status, path) in enumerate(sorted(files, key=lambda file: -file[0].st_mtime)):
        size += status.st_size
        longest = _DAY if path.suffix == ".tmp" else _LONGEST_UNUSED
        if rank and (rank >= MOST_FILES or size > MOST_BYTES or time.time() - status.st_mtime > longest):
            path.unlink(missing_ok=True)
