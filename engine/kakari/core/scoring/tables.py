"""Hash tables from 64-bit keys to numbers, in which the core does all its look-ups."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import Any

import cython

from kakari.core.c_types import ALL_BITS, Bytes, Ints, Key, Keys

# Odd numbers with well-mixed bits, by which keys are scattered.
_FIRST_SCATTER = 0x9E3779B97F4A7C15
_SECOND_SCATTER = 0xD6E8FEB86659FD93
_LOW_HALF = 0xFFFFFFFF


def zeros(typecode: str, count: int) -> array[int]:
    return array(typecode, [0]) * count


@cython.cfunc
def enlarged(numbers: Ints, count: cython.int) -> Ints:
    larger: Ints = zeros("i", count)
    for place in range(len(numbers)):
        larger[place] = numbers[place]
    return larger


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def mixed(key: Key, value: Key) -> Key:
    """A key that depends on both, for building one key from a row of values."""
    key = ((key + value + 1) * _SECOND_SCATTER) & ALL_BITS
    return key ^ (key >> 32)


@cython.final
@cython.no_gc
@cython.cclass
class KeyTable:
    """A hash table in which a number lies beside its key, so that a look-up reads memory at one place.

    Keys are not 0, and numbers are not negative. An absent key has the number 0.
    """

    count: cython.longlong
    # A key and its number, and so on. At least half of the pairs are empty.
    _cells: Keys
    _shift: cython.int
    _mask: Key

    def __init__(self, expected: int = 0) -> None:
        self._allocate(max(4, (2 * expected).bit_length()))

    @cython.cfunc
    def _allocate(self, bits: cython.int) -> None:
        size: int = 2
        self._cells = zeros("Q", size << bits)
        self._shift, self._mask, self.count = 64 - bits, len(self._cells) - 1, 0

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _place(self, key: Key) -> Key:
        """Where the key is, or else the empty cell in which it would be put."""
        place: Key = 2 * (((key * _FIRST_SCATTER) & ALL_BITS) >> self._shift)
        while self._cells[place] != key and self._cells[place] != 0:
            place = (place + 2) & self._mask
        return place

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def get(self, key: Key) -> cython.longlong:
        return self._cells[self._place(key) + 1]

    @cython.cfunc
    def put(self, key: Key, number: cython.longlong) -> None:
        """Add a key, or change its number."""
        place = self._place(key)
        self.count += self._cells[place] == 0
        self._cells[place], self._cells[place + 1] = key, number
        if 4 * self.count > len(self._cells):
            cells: Keys = self._cells
            self._allocate(65 - self._shift)
            for old in range(0, len(cells), 2):
                if cells[old]:
                    self.put(cells[old], cells[old + 1])


@cython.final
@cython.cclass
class Recent:
    """A cache of at `most` so many objects. When it is full, it keeps only those that were used lately."""

    _most: cython.int
    _objects: list[Any]
    # The low half of a key's number is the place of its object, and the high half is how many objects there
    # were when it was last used.
    _numbers: KeyTable

    def __init__(self, most: cython.int) -> None:
        self._most, self._objects, self._numbers = most, [None], KeyTable()

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def get(self, key: Key) -> Any:
        """None if it is not there."""
        cell = self._numbers._place(key) + 1
        place: Key = self._numbers._cells[cell] & _LOW_HALF
        if place:
            now: Key = len(self._objects)
            self._numbers._cells[cell] = now << 32 | place
        return self._objects[place]

    @cython.cfunc
    def put(self, key: Key, kept: Any) -> None:
        if len(self._objects) > self._most:
            self._forget_stale()
        place: cython.longlong = len(self._objects)
        self._numbers.put(key, place << 32 | place)
        self._objects.append(kept)

    @cython.cfunc
    def _forget_stale(self) -> None:
        cells: Keys = self._numbers._cells
        objects = self._objects
        lately: cython.longlong = self._most * 3 // 4
        self._objects, self._numbers = [None], KeyTable(self._most)
        for cell in range(0, len(cells), 2):
            used: cython.longlong = cells[cell + 1] >> 32
            if used >= lately > len(self._objects):
                self._numbers.put(cells[cell], len(self._objects))
                self._objects.append(objects[cells[cell + 1] & _LOW_HALF])


# What `Spellings.find` returns for a key that spells no entry.
NO_SPELLING = -2
ONLY_A_BEGINNING = -1
_MAY_BEGIN = 1
_MAY_BE_WHOLE = 2


@cython.final
@cython.cclass
class Spellings:
    """Finds which of many strings begin at a place in a text, without making substrings.

    Start with the key 0, add one character after another with `mixed`, and stop at `NO_SPELLING`. A few keys
    that begin no string are called `ONLY_A_BEGINNING` too, which costs only another step.
    """

    _table: KeyTable
    # Two bits for the first bits of each key: whether it may begin a string, and whether it may be one. This
    # is small enough to tell at once of most keys that the table lacks them.
    _marks: Bytes
    _shift: cython.int

    def __init__(self, spellings: Sequence[str], more: int = 0) -> None:
        """It has room for so many `more`, which are added by their keys."""
        expected: int = len(spellings) + more
        bits: int = max(3, (16 * expected).bit_length())
        self._table, self._marks, self._shift = KeyTable(expected), zeros("B", 2**bits // 4), 64 - bits
        for number in range(len(spellings)):
            key: Key = 0
            spelling: str = spellings[number]
            for character in spelling:
                self.add_beginning(key)
                key = mixed(key, ord(character))
            self.add(key, number)

    @cython.cfunc
    def add(self, key: Key, number: cython.int) -> None:
        """The key of the empty string, 0, is passed over."""
        if key:
            self._mark(key, _MAY_BEGIN | _MAY_BE_WHOLE)
            self._table.put(key, number - ONLY_A_BEGINNING)

    @cython.cfunc
    def add_beginning(self, key: Key) -> None:
        self._mark(key, _MAY_BEGIN)

    @cython.cfunc
    @cython.inline
    def _mark(self, key: Key, marks: cython.int) -> None:
        self._marks[key >> self._shift >> 2] |= marks << 2 * (key >> self._shift & 3)

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def find(self, key: Key) -> cython.int:
        """The number of the string that has this key."""
        marks: cython.int = self._marks[key >> self._shift >> 2] >> 2 * (key >> self._shift & 3)
        if not marks & _MAY_BE_WHOLE:
            return ONLY_A_BEGINNING if marks & _MAY_BEGIN else NO_SPELLING
        number: cython.int = self._table.get(key)
        return number + ONLY_A_BEGINNING


@cython.cfunc
@cython.inline
def spelled_on(key: Key, text: str) -> Key:
    """The key of a spelling that goes on with this text."""
    for character in text:
        key = mixed(key, ord(character))
    return key
