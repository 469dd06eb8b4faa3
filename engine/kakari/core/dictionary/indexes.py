"""The indexes that a knowledge base's layers have of one kind of statement, as one table."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import Any

import cython

from kakari.core.c_types import Ints, Key
from kakari.core.scoring.tables import Spellings, mixed, spelled_on, zeros
from kakari_kb.model.indexes import Index, packed_text

# A table never changes, so the analyser of a draft takes those that the draft leaves alone from the last one.
_recent_tables = deque[Any](maxlen=6)
_KEYS_WORTH_SHARING = 2_000


@cython.final
@cython.cclass
class IndexTable:
    """Finds a key's rows in the packed indexes, without making a string for every key.

    The keys are numbered, from the lowest layer up. `spellings` gives the last number of a key.
    """

    count: cython.int
    spellings: Spellings
    _layers: list[tuple[int, str]]
    # By a key's number: its place in `_layers`, where its rows begin and end in that text, and the number of
    # the same key in the next lower layer that has it, or a negative one.
    _places: Ints
    _starts: Ints
    _ends: Ints
    _lower: Ints

    def __init__(self, indexes: Sequence[tuple[int, Index]]) -> None:
        self._layers = [(rank, packed_text(index)) for rank, index in reversed(indexes)]
        texts = [text for _, text in self._layers]
        other: IndexTable
        for other in _recent_tables.copy():
            if [text for _, text in other._layers] == texts:
                self._share(other)
                return
        sizes = [(text.count("\0") + 1) // 2 for text in texts]
        total = sum(sizes)
        self.count, self.spellings = 0, Spellings((), total)
        self._places, self._starts = zeros("i", total), zeros("i", total)
        self._ends, self._lower = zeros("i", total), zeros("i", total)
        for place in range(len(sizes)):
            self._add_layer(place, texts[place], sizes[place])
        if total >= _KEYS_WORTH_SHARING:
            _recent_tables.append(self)

    @cython.cfunc
    def _share(self, other: IndexTable) -> None:
        self.count, self.spellings = other.count, other.spellings
        self._places, self._starts = other._places, other._starts
        self._ends, self._lower = other._ends, other._lower

    @cython.cfunc
    def _add_layer(self, place: cython.int, text: str, size: cython.int) -> None:
        position: cython.Py_ssize_t = 0
        for number in range(self.count, self.count + size):
            key: Key = 0
            while text[position] != "\0":
                self.spellings.add_beginning(key)
                key, position = mixed(key, ord(text[position])), position + 1
            self._places[number], self._lower[number] = place, self.spellings.find(key)
            self.spellings.add(key, number)
            position += 1
        for number in range(self.count, self.count + size):
            end: cython.Py_ssize_t = text.find("\0", position)
            self._starts[number], self._ends[number] = position, len(text) if end < 0 else end
            position = end + 1
        self.count += size

    @cython.cfunc
    def number_of(self, key: str) -> cython.int:
        """It is negative if no layer has the key."""
        return self.spellings.find(spelled_on(0, key))

    @cython.cfunc
    def is_above(self, number: cython.int, other: cython.int) -> bool:
        """Whether a key stands in a higher layer than another."""
        return self._places[number] > self._places[other]

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def with_rows(self, key: Key, number: cython.int) -> Key:
        """A key that depends on all that `texts` would give."""
        text: str
        while number >= 0:
            key, text = mixed(key, self._places[number]), self._layers[self._places[number]][1]
            for position in range(self._starts[number], self._ends[number]):
                key = mixed(key, ord(text[position]))
            number = self._lower[number]
        return mixed(key, 0)

    @cython.cfunc
    def texts(self, number: cython.int) -> list[tuple[int, str]]:
        """The rank of each layer that has a key, highest first, with the text of its rows."""
        found: list[tuple[int, str]] = []
        text: str
        while number >= 0:
            rank, text = self._layers[self._places[number]]
            found.append((rank, text[self._starts[number] : self._ends[number]]))
            number = self._lower[number]
        return found
