"""A shard of counts on disk, and the merge of any number of shards in bounded memory.

A shard is gzipped JSON: each line is a block of [key, source, count] rows, and the rows are sorted.
"""

from __future__ import annotations

import gzip
import heapq
import io
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from kakari_dsl.errors import KakariError

Row = tuple[str, int, int]

_BLOCK = 500
# Well under the usual limit on open files.
_FAN_IN = 128


def pack(counts: dict[str, int]) -> bytes:
    """The bytes of a shard. Its source is left at 0, so that the same text gives the same shard anywhere."""
    buffer = io.BytesIO()
    _write(buffer, ((key, 0, counts[key]) for key in sorted(counts)))
    return buffer.getvalue()


def merge(shards: Sequence[tuple[Path, int]], fan_in: int = _FAN_IN) -> Iterator[Row]:
    """The rows of all the (shard, source) pairs, in order of key."""
    if len(shards) <= fan_in:
        yield from heapq.merge(*(_read(path, source) for path, source in shards))
        return
    with TemporaryDirectory(prefix="merge-", dir=shards[0][0].parent) as folder:
        runs = []
        for start in range(0, len(shards), fan_in):
            path = Path(folder, str(start))
            with path.open("wb") as file:
                _write(file, merge(shards[start : start + fan_in], fan_in))
            runs.append((path, 0))
        yield from merge(runs, fan_in)


def _write(file: IO[bytes], rows: Iterable[Row]) -> None:
    rest = iter(rows)
    with gzip.GzipFile(filename="", fileobj=file, mode="wb", compresslevel=1, mtime=0) as packed:
        while block := list(islice(rest, _BLOCK)):
            packed.write(json.dumps(block, ensure_ascii=False).encode(errors="surrogatepass") + b"\n")


def _read(path: Path, offset: int) -> Iterator[Row]:
    try:
        with gzip.open(path, "rb") as file:
            for line in file:
                for key, source, count in json.loads(line):
                    yield key, source + offset, count
    except (EOFError, ValueError, zlib.error, gzip.BadGzipFile) as error:
        raise KakariError(f"{path}: this cached shard is damaged; delete it and run again") from error
