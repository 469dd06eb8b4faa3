"""The preferences that ask for exact values. Looking them up is the parser's innermost loop.

Each value of an option is scaled by a number that belongs to its slot, and the key of a shape is the sum of
its slots' scaled values. Most keys are in no preference, and a small filter of bits turns those away before
they reach the hash table, which is too large to stay in the processor's cache.
"""

from __future__ import annotations

from array import array

import cython

from kakari.compile.preferences import PreferenceTables
from kakari.core.c_types import ALL_BITS, Ints, Key, Keys, Longs
from kakari.core.scoring.attributes import MOST_ATTRIBUTES, Attributes, key_of
from kakari.core.scoring.tables import KeyTable, mixed, zeros

# Weights are added as whole millionths, so that a sum does not depend on the order of its terms.
MILLION = cython.declare(cython.double, 1_000_000.0)
# Every sum has four terms, so that no loop branches. This term stays 0, and pads the shorter sums.
_PADDING = cython.declare(cython.int, MOST_ATTRIBUTES)
# What keeps the key of the empty shape from being 0.
_KEY_OFFSET = cython.declare(Key, 0x2545F4914F6CDD1D)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _scaled(value: Key, scale: Key) -> Key:
    return ((value + 1) * scale) & ALL_BITS


@cython.final
@cython.cclass
class ExactTable:
    _slots: Ints
    _scales: Keys
    # The terms are the scaled value of each slot, the padding, and the partial sums of the longer shapes.
    _terms: Keys
    # The places of four terms for each partial sum, and then for each shape.
    _sums: Ints
    _partial_count: cython.int
    _shape_count: cython.int
    _filter: Keys
    _filter_shift: cython.int
    _passed: Keys
    _numbers: KeyTable

    # The numbers of the conjunctions that the last look-up found.
    found: Ints
    found_count: cython.int
    # A row for each conjunction, from 1, with a column for each label.
    weights: Longs
    columns: cython.int
    # For each of the tables' rows in turn, its cell among the weights.
    cells: Ints

    def __init__(self, tables: PreferenceTables) -> None:
        shapes = list(tables.exact)
        size = sum([len(rows) for rows in tables.exact.values()])
        self._slots = array("i", sorted({slot for shape in shapes for slot in shape}))
        self._scales = array("Q", [mixed(mixed(0, slot), 0) | 1 for slot in range(MOST_ATTRIBUTES)])
        self._plan_sums(shapes)
        filter_bits = max(6, (12 * size).bit_length())
        self._filter, self._filter_shift = zeros("Q", 2 ** (filter_bits - 6)), 64 - filter_bits
        self._passed, self.found, self.found_count = (
            zeros("Q", len(shapes) + 1),
            zeros("i", len(shapes) + 1),
            0,
        )
        self._numbers, self.columns = KeyTable(size // (2 if tables.labels else 1)), len(tables.labels) or 1
        self.weights, self.cells = zeros("q", (size + 1) * self.columns), zeros("i", size)
        self._fill(tables)

    @cython.cfunc
    def _plan_sums(self, shapes: list[tuple[int, ...]]) -> None:
        partial: list[int] = []
        whole: list[int] = []
        for shape in shapes:
            terms = list(shape)
            while len(terms) > 4:
                terms, partial = [_PADDING + 1 + len(partial) // 4, *terms[4:]], partial + terms[:4]
            whole += terms + [_PADDING] * (4 - len(terms))
        self._sums = array("i", partial + whole)
        self._partial_count, self._shape_count = len(partial) // 4, len(shapes)
        self._terms = zeros("Q", _PADDING + 1 + self._partial_count)

    @cython.cfunc
    def _fill(self, tables: PreferenceTables) -> None:
        conjunctions: cython.int = 0
        done: cython.int = 0
        shape: tuple[int, ...]
        for shape, rows in tables.exact.items():
            for values, label, weight, _ in rows:
                key: Key = _KEY_OFFSET
                for place in range(len(values)):
                    slot: cython.int = shape[place]
                    key = (key + _scaled(key_of(values[place]), self._scales[slot])) & ALL_BITS
                if not self._numbers.get(key):
                    conjunctions += 1
                    self._numbers.put(key, conjunctions)
                    bit: Key = key >> self._filter_shift
                    one: Key = 1
                    self._filter[bit >> 6] |= one << (bit & 63)
                self.cells[done] = self._numbers.get(key) * self.columns + label
                self.weights[self.cells[done]] += round(weight * MILLION)
                done += 1

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _sum(self, number: cython.int) -> Key:
        first: Key = self._terms[self._sums[4 * number]] + self._terms[self._sums[4 * number + 1]]
        second: Key = self._terms[self._sums[4 * number + 2]] + self._terms[self._sums[4 * number + 3]]
        return (first + second) & ALL_BITS

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.nonecheck(False)
    @cython.exceptval(check=False)
    def look_up(self, option: Attributes) -> cython.longlong:
        """Fill `found`, and return the sum of the weights in the first column."""
        for place in range(len(self._slots)):
            slot = self._slots[place]
            self._terms[slot] = _scaled(option.values[slot], self._scales[slot])
        for number in range(self._partial_count):
            self._terms[_PADDING + 1 + number] = self._sum(number)
        passed: cython.int = 0
        shift = self._filter_shift
        for number in range(self._partial_count, self._partial_count + self._shape_count):
            key: Key = (self._sum(number) + _KEY_OFFSET) & ALL_BITS
            self._passed[passed] = key
            passed += (self._filter[key >> shift >> 6] >> ((key >> shift) & 63)) & 1
        total: cython.longlong = 0
        count: cython.int = 0
        for place in range(passed):
            conjunction = self._numbers.get(self._passed[place])
            total += self.weights[conjunction * self.columns]
            self.found[count] = conjunction
            count += conjunction != 0
        self.found_count = count
        return total
