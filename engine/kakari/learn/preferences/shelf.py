"""Arrays that are put aside, in a temporary file once there are too many for the memory."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from typing import IO, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from kakari_dsl.errors import KakariError

MOST_BYTES_IN_MEMORY = 64 * 2**20

# Gives an array back, or the items in a slice of it.
Shelved: TypeAlias = Callable[[slice], NDArray[Any]]
WHOLE = slice(None)


class Shelf:
    def __init__(self) -> None:
        self._bytes = 0
        self._file: IO[bytes] | None = None

    def put(self, array: NDArray[Any]) -> Shelved:
        """The array has one dimension."""
        self._bytes += array.nbytes
        if self._bytes <= MOST_BYTES_IN_MEMORY:
            return array.__getitem__
        try:
            self._file = file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
            start, dtype, size = file.seek(0, 2), array.dtype, len(array)
            file.write(np.ascontiguousarray(array).data)
            file.flush()
        except OSError as error:
            raise KakariError(
                f"{tempfile.gettempdir()}: cannot hold the examples ({error.strerror}). "
                "Make room there, or set TMPDIR to another folder."
            ) from None

        def read(part: slice) -> NDArray[Any]:
            first, stop, _ = part.indices(size)
            file.seek(start + first * dtype.itemsize)
            return np.frombuffer(file.read((stop - first) * dtype.itemsize), dtype)

        return read
