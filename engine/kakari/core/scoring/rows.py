"""Options as rows of small numbers, which is how a learner keeps its millions of examples."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.c_types import Ints, Keys
from kakari.core.scoring.tables import KeyTable, mixed, zeros


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class NumberedRows:
    """Numbers the values of each attribute in the order in which they first occur.

    `cells` has room for `capacity` rows, of which the first `count` are filled. Set `count` to 0 to use it
    again. `keys` has, for each attribute, the key behind each number.
    """

    cells: Any
    count: cython.longlong
    keys: list[list[int]]
    _cells: Ints
    _numbers: KeyTable

    def __init__(self, width: int, capacity: int) -> None:
        self.cells, self.count, self._numbers = zeros("i", width * capacity), 0, KeyTable()
        self._cells, self.keys = self.cells, [[] for _ in range(width)]

    def add(self, row: Keys) -> None:
        width = len(self.keys)
        for slot in range(width):
            key = mixed(mixed(0, slot), row[slot])
            if not self._numbers.get(key):
                self.keys[slot].append(row[slot])
                self._numbers.put(key, len(self.keys[slot]))
            self._cells[self.count * width + slot] = self._numbers.get(key) - 1
        self.count += 1
