"""Hash tables from 64-bit keys to numbers, in which the core does all its look-ups."""

from __future__ import annotations

from array import array

import cython

from kakari.core.c_types import ALL_BITS, Ints, Key, Keys

# Odd numbers with well-mixed bits, by which keys are scattered.
_FIRST_SCATTER = cython.declare(Key, 0x9E3779B97F4A7C15)
_SECOND_SCATTER = cython.declare(Key, 0xD6E8FEB86659FD93)
_MOST_EVICTIONS = cython.declare(cython.int, 100)


def zeros(typecode: str, count: int) -> array[int]:
    return array(typecode, [0]) * count


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def mixed(key: Key, value: Key) -> Key:
    """A key that depends on both, for building one key from a row of values."""
    key = ((key + value + 1) * _SECOND_SCATTER) & ALL_BITS
    return key ^ (key >> 32)


@cython.final
@cython.cclass
class KeyTable:
    """A cuckoo hash table: a key stands in one of two places, so a look-up never branches.

    Keys are well-mixed and not 0. An absent key has the number 0.
    """

    _keys: Keys
    _numbers: Ints
    _shift: cython.int
    _half: Key
    _count: Key

    def __init__(self, expected: int = 0) -> None:
        self._allocate(max(3, (expected * 5 // 4).bit_length()))

    @cython.cfunc
    def _allocate(self, bits: cython.int) -> None:
        self._shift, self._half, self._count = 64 - bits, 1 << bits, 0
        self._keys, self._numbers = zeros("Q", 2 * self._half), zeros("i", 2 * self._half)

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def get(self, key: Key) -> cython.int:
        first: Key = ((key * _FIRST_SCATTER) & ALL_BITS) >> self._shift
        second: Key = self._half + (((key * _SECOND_SCATTER) & ALL_BITS) >> self._shift)
        in_first: cython.int = self._keys[first] == key
        in_second: cython.int = self._keys[second] == key
        return self._numbers[first] * in_first + self._numbers[second] * in_second

    @cython.cfunc
    def put(self, key: Key, number: cython.int) -> None:
        """Add a key, or change its number."""
        first: Key = ((key * _FIRST_SCATTER) & ALL_BITS) >> self._shift
        second: Key = self._half + (((key * _SECOND_SCATTER) & ALL_BITS) >> self._shift)
        if key == self._keys[first] or key == self._keys[second]:
            self._numbers[first if key == self._keys[first] else second] = number
            return
        self._count += 1
        for eviction in range(_MOST_EVICTIONS if self._count < self._half else 0):
            place: Key = ((key * _FIRST_SCATTER) & ALL_BITS) >> self._shift
            if eviction % 2:
                place = self._half + (((key * _SECOND_SCATTER) & ALL_BITS) >> self._shift)
            self._keys[place], key = key, self._keys[place]
            self._numbers[place], number = number, self._numbers[place]
            if not key:
                return
        self._grow()
        self.put(key, number)

    @cython.cfunc
    def _grow(self) -> None:
        keys: Keys = self._keys
        numbers: Ints = self._numbers
        self._allocate(65 - self._shift)
        for place in range(len(keys)):
            if keys[place]:
                self.put(keys[place], numbers[place])


# What `Spellings.find` returns for a key that spells no entry.
NO_SPELLING = cython.declare(cython.int, -2)
ONLY_A_BEGINNING = cython.declare(cython.int, -1)


@cython.final
@cython.cclass
class Spellings:
    """Finds which of many strings begin at a place in a text, without making substrings.

    Start with the key 0, add one character after another with `mixed`, and stop at `NO_SPELLING`.
    """

    _table: KeyTable

    def __init__(self, spellings: list[str]) -> None:
        self._table = KeyTable(2 * len(spellings))
        for number in range(len(spellings)):
            key: Key = 0
            for character in spellings[number]:
                if key and not self._table.get(key):
                    self._table.put(key, ONLY_A_BEGINNING - NO_SPELLING)
                key = mixed(key, ord(character))
            if key:
                self._table.put(key, number - NO_SPELLING)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def find(self, key: Key) -> cython.int:
        """The number of the string that has this key."""
        return self._table.get(key) + NO_SPELLING


@cython.cfunc
@cython.inline
def spelled_on(key: Key, text: str) -> Key:
    """The key of a spelling that goes on with this text."""
    for character in text:
        key = mixed(key, ord(character))
    return key
