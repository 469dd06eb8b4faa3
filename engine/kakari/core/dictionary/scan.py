"""Finding all the dictionary's spellings in a text at once.

The trie is 27 MB, and a move by one character takes four reads from all over it. So recent moves are
remembered. And all places advance together, so that the processor can wait for many reads at a time.
"""

from __future__ import annotations

import cython

from kakari.core.c_types import Ints
from kakari.core.dictionary.entries import DEAD_END, Dictionary
from kakari.core.scoring.tables import enlarged, mixed, zeros

_REMEMBERED_MOVES = 65_536


@cython.final
@cython.cclass
class DictionaryScan:
    """`read` a text, and then ask for the `group` of each size up to a place's `reach`."""

    reach: Ints
    _dictionary: Dictionary
    _size: cython.int
    _codes: Ints
    # Each a state, a character, the next state and its group.
    _moves: Ints
    # The places whose characters so far begin some spelling, and their states in the trie.
    _places: Ints
    _states: Ints
    # A row for each size, with a cell for each place.
    _groups: Ints
    # A checksum of moves and entries. Reading them ahead has them in the cache when they are needed.
    _fetched: cython.int

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._groups, self._fetched = dictionary, zeros("i", 0), 0
        self._moves = zeros("i", 4 * _REMEMBERED_MOVES)
        self._make_room(64)

    @cython.cfunc
    def _make_room(self, count: cython.int) -> None:
        self.reach, self._codes = zeros("i", count), zeros("i", count)
        self._places, self._states = zeros("i", count), zeros("i", count)

    @cython.cfunc
    @cython.wraparound(False)
    def read(self, text: str) -> None:
        self._size = len(text)
        if self._size > len(self._codes):
            self._make_room(2 * self._size)
        count: cython.int = 0
        for character in text:
            self._codes[count], self._places[count] = ord(character), count
            self._states[count] = self._dictionary.root
            count += 1
        size: cython.int = 0
        while count:
            size += 1
            if size * self._size > len(self._groups):
                self._groups = enlarged(self._groups, 2 * size * self._size)
            count = self._advance(count, size)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _advance(self, count: cython.int, size: cython.int) -> cython.int:
        """Take one more character at each of so many places. Returns how many can go on."""
        entries, row = self._dictionary, (size - 1) * self._size
        for number in range(count):
            self._fetched ^= self._moves[self._move(number, size)]
        going_on: cython.int = 0
        for number in range(count):
            place, state, move = self._places[number], self._states[number], self._move(number, size)
            code = self._codes[place + size - 1]
            if self._moves[move] != state or self._moves[move + 1] != code:
                following = entries.after(state, code)
                self._moves[move + 3] = entries.group_at(following)
                self._moves[move], self._moves[move + 1], self._moves[move + 2] = state, code, following
            state, group = self._moves[move + 2], self._moves[move + 3]
            self._groups[row + place], self.reach[place] = group, size
            self._fetched ^= entries.fields[min(8 * (group >> 8), len(entries.fields) - 1)]
            self._places[going_on], self._states[going_on] = place, state
            going_on += (state != DEAD_END) & (place + size < self._size)
        return going_on

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _move(self, number: cython.int, size: cython.int) -> cython.longlong:
        """Where the next move of one of the places is remembered, if it is."""
        code = self._codes[self._places[number] + size - 1]
        return 4 * (mixed(mixed(0, self._states[number]), code) % _REMEMBERED_MOVES)

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def group(self, place: cython.int, size: cython.int) -> cython.int:
        """That of the spelling of this size which begins at a place, or 0."""
        return self._groups[(size - 1) * self._size + place]
