"""The one reader and writer of files: any usual encoding, line end and compression.

The text is never normalised, apart from its line ends and a byte order mark.
"""

from __future__ import annotations

import codecs
import io
import lzma
import os
import re
import stat
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from kakari_dsl.encodings import (
    UnclearEncodingError,
    named_encoding,
    narrow_encoding,
    wide_or_marked_encoding,
)
from kakari_dsl.errors import KakariError

LONGEST_LINE = 1_000_000
# What stands for invalid bytes, if they are only to be marked. No decoded text has a lone surrogate.
DAMAGE = "\udcff"
_CHUNK = 1 << 16
_BZIP2 = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)")
_ADVICE = "Save the file as UTF-8, or name its encoding with --encoding."
codecs.register_error("kakari.mark", lambda error: (DAMAGE, getattr(error, "end", 0)))


class FileError(KakariError):
    """A file cannot be read or written."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(f"{file}:{line}: {cause}" if line else f"{file}: {cause}")
        self.file, self.cause, self.line = file, cause, line

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.file, self.cause, self.line)


class EncodingError(FileError):
    """A file's bytes are not text in the encoding that was named or found."""


class ContinuedLine(str):
    """A further piece of a line longer than LONGEST_LINE. It has the line number of the piece before it."""


def numbered(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each line from `read_lines` with its number."""
    number = 0
    for line in lines:
        number += not isinstance(line, ContinuedLine)
        yield number, line


def read_text(path: str | os.PathLike[str], encoding: str | None = None, limit: int | None = None) -> str:
    """The whole text, with LF line ends. `limit` bounds its size in bytes, after decompression."""
    with _opened(path) as stream:
        return "".join(_text(stream, encoding, os.fspath(path), None, limit))


def decode(data: bytes, name: str, encoding: str | None = None, limit: int | None = None) -> str:
    """As `read_text`, for a file that is already in memory."""
    return "".join(_text(io.BytesIO(data), encoding, name, None, limit))


def read_lines(
    source: str | os.PathLike[str] | BinaryIO,
    encoding: str | None = None,
    name: str | None = None,
    progress: Callable[[int], None] | None = None,
    mark_damage: bool = False,
) -> Iterator[str]:
    """Each line without its end, as soon as it has arrived. `progress` gets the stored bytes read so far.

    A line longer than LONGEST_LINE comes in pieces, cut after a 。 if there is one: see ContinuedLine.
    With `mark_damage`, invalid bytes become DAMAGE and are no error, once the encoding is known.
    """
    if isinstance(source, str | os.PathLike):
        with _opened(source) as stream:
            yield from read_lines(stream, encoding, name or os.fspath(source), progress, mark_damage)
        return
    pending = ""
    kind: type[str] = str
    for text in _text(
        source, encoding, name or "<stdin>", progress, None, "kakari.mark" if mark_damage else "strict"
    ):
        *lines, pending = (pending + text).split("\n")
        if lines:
            yield kind(lines[0])
            yield from lines[1:]
            kind = str
        if len(pending) > LONGEST_LINE:
            cut = pending.rfind("。", 0, LONGEST_LINE) + 1 or LONGEST_LINE
            yield kind(pending[:cut])
            pending, kind = pending[cut:], ContinuedLine
    if pending:
        yield kind(pending)


def write_atomically(path: str | os.PathLike[str], text: str | bytes) -> None:
    """Replace the file in one step, as UTF-8, keeping its permissions and any symbolic link to it."""
    data = text.encode() if isinstance(text, str) else text
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        if Path(path).exists() and not Path(path).is_file():
            # Such as /dev/stdout, which must be written to and not replaced.
            Path(path).write_bytes(data)
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            if not _written_before_named(temporary, data):
                with temporary.open("xb") as stream:
                    _write_to_disk(stream, data)
            if target.exists():
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(os.fspath(path), f"cannot be written: {error.strerror or error}") from None


def _write_to_disk(stream: BinaryIO, data: bytes) -> None:
    stream.write(data)
    stream.flush()
    os.fsync(stream.fileno())


def _written_before_named(path: Path, data: bytes) -> bool:
    """Write a file that has no name until it is whole, so that a kill leaves nothing. Only Linux can."""
    if not hasattr(os, "O_TMPFILE"):
        return False
    try:
        with os.fdopen(os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb") as stream:
            _write_to_disk(stream, data)
            # Python follows the link only if it is given a descriptor, which an absolute path ignores.
            os.link(f"/proc/self/fd/{stream.fileno()}", path, src_dir_fd=stream.fileno())
    except OSError:
        return False
    return True


def remove_leftovers(path: Path) -> None:
    """Remove what a killed `write_atomically` left of this file. No other process may be writing it."""
    for leftover in path.parent.glob(f".{path.name[:40]}.{'[0-9a-f]' * 12}.tmp"):
        with suppress(OSError):
            leftover.unlink()


@contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    try:
        stream = Path(path).open("rb")  # noqa: SIM115
    except OSError as error:
        raise FileError(os.fspath(path), f"cannot be read: {error.strerror or error}") from None
    with stream:
        yield stream


class _Stored(io.RawIOBase):
    """A stream that counts its bytes, and returns what has arrived without waiting for more."""

    def __init__(self, stream: BinaryIO, progress: Callable[[int], None] | None) -> None:
        self._read: Callable[[int], bytes] = getattr(stream, "read1", stream.read)
        self._progress = progress
        self._count = 0
        self.start = self._read(_CHUNK)
        while 0 < len(self.start) < 10 and b"\n" not in self.start and (more := self._read(_CHUNK)):
            self.start += more
        self._unread = self.start

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread or (self._read(len(buffer)) if self.start else b"")
        data, self._unread = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        self._count += len(data)
        if self._progress:
            self._progress(self._count)
        return len(data)


def _chunks(stream: BinaryIO, name: str, progress: Callable[[int], None] | None) -> Iterator[bytes]:
    try:
        stored = _Stored(stream, progress)
        source: Any = stored
        if stored.start.startswith(b"\x1f\x8b"):
            import gzip

            source = gzip.GzipFile(fileobj=io.BufferedReader(stored))
        elif stored.start.startswith(b"\xfd7zXZ\0"):
            source = lzma.LZMAFile(io.BufferedReader(stored))  # noqa: SIM115
        elif _BZIP2.match(stored.start):
            import bz2

            source = bz2.BZ2File(io.BufferedReader(stored))
        while chunk := source.read(_CHUNK):
            yield chunk
    except (EOFError, lzma.LZMAError, zlib.error) as error:
        raise FileError(name, f"the compressed file is damaged or cut short: {error}") from None
    except OSError as error:
        raise FileError(name, f"cannot be read: {error.strerror or error}") from None


def _bounded(chunks: Iterator[bytes], name: str, limit: int | None) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        size += len(chunk)
        if limit is not None and size > limit:
            raise FileError(name, f"is larger than the limit of {limit:,} bytes. Split it.")
        yield chunk


def _sample(chunk: bytes, chunks: Iterator[bytes]) -> bytes:
    """Enough to judge the encoding by, yet no more than a person at a terminal has typed."""
    while len(chunk) < 2 * _CHUNK and not chunk.rstrip(b"\0").endswith(b"\n") and (more := next(chunks, b"")):
        chunk += more
    return chunk


def _text(
    stream: BinaryIO,
    encoding: str | None,
    name: str,
    progress: Callable[[int], None] | None,
    limit: int | None,
    errors: str = "strict",
) -> Iterator[str]:
    chunks = _bounded(_chunks(stream, name, progress), name, limit)
    start = _sample(b"", chunks)
    codec = named_encoding(encoding, start) if encoding else wide_or_marked_encoding(start)
    decoder = codecs.getincrementaldecoder(codec or "ascii")(errors)
    line, at_start, after_return = 1, True, False
    for chunk in chain([start], chunks, [b""]):
        if codec is None and not chunk.isascii():
            # ASCII reads the same in all the candidates, so the choice waits for the first other byte.
            chunk = _sample(chunk, chunks)
            try:
                codec = narrow_encoding(chunk)
            except UnclearEncodingError as error:
                line += re.split(rb"[\x80-\xff]", chunk, maxsplit=1)[0].count(b"\n")
                raise EncodingError(name, f"{error}. {_ADVICE}", line) from None
            decoder = codecs.getincrementaldecoder(codec)(errors)
        fault = None
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            text = error.object[: error.start].decode(codec or "ascii", "ignore")
            fault = f"the byte 0x{error.object[error.start]:02X} is not valid {codec}. {_ADVICE}"
        except UnicodeError as error:
            text, fault = "", f"{error}. {_ADVICE}"
        if text:
            skipped = "\ufeff" if at_start else "\n" if after_return else ""
            at_start, after_return = False, text.endswith("\r")
            text = text.removeprefix(skipped).replace("\r\n", "\n").replace("\r", "\n")
            line += text.count("\n")
            yield text
        if fault:
            raise EncodingError(name, fault, line)
