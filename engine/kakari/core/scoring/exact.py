"""The preferences that ask for exact values. Looking them up is the parser's innermost loop.

The key of an option under a shape is made from the shape's number and the values in the shape's slots. The
keys lie in a perfect hash table ("hash, displace and compress", Belazzougui, Botelho and Dietzfelbinger,
2009): a key's first bits select a multiplier, which was chosen so that no two keys get the same row. So a
look-up reads one row, and never branches.
"""

from __future__ import annotations

from array import array

import cython

from kakari.compile.preferences import PreferenceTables
from kakari.core.c_types import ALL_BITS, Bytes, Ints, Key, Keys, Longs
from kakari.core.scoring.attributes import MOST_ATTRIBUTES, Attributes, Layout, key_of
from kakari.core.scoring.tables import KeyTable, mixed, zeros

# Weights are added as whole millionths, so that a sum does not depend on the order of its terms.
MILLION = 1_000_000.0
_SCALE = 0x2545F4914F6CDD1D


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _with_value(key: Key, value: Key) -> Key:
    return (key * _SCALE + value) & ALL_BITS


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _row_number(key: Key, multiplier: Key, count: Key) -> Key:
    return ((((key * multiplier) & ALL_BITS) >> 32) * count) >> 32


@cython.final
@cython.cclass
class ExactTable:
    """Its shapes are in order of size, so that those of two, three and four slots each get a quick loop."""

    # The slots of each shape, `_longest` apart. A slot that is always empty pads the shorter ones.
    _slots: Bytes
    _longest: cython.longlong
    _shape_keys: Keys
    # How many shapes have at most two slots, at most three, and at most four.
    _pairs: cython.longlong
    _triples: cython.longlong
    _quadruples: cython.longlong
    _multipliers: Keys
    _bucket_shift: cython.int
    _row_count: Key

    # A row is a key without its last bit, and a weight for each label.
    rows: Longs
    columns: cython.int
    # Where the weights begin in each row that `find` found.
    found: Ints
    found_count: cython.int
    # For each of the tables' preferences in turn, the place of its weight.
    cells: Ints

    def __init__(self, tables: PreferenceTables) -> None:
        shapes = sorted(tables.exact, key=len)
        self._longest = max(4, len(shapes[-1]) if shapes else 0)
        padding = (MOST_ATTRIBUTES,) * self._longest
        self._slots = array("B", [slot for shape in shapes for slot in (shape + padding)[: self._longest]])
        self._shape_keys = array("Q", [mixed(mixed(0, number), 0) for number in range(len(shapes))])
        self._pairs, self._triples, self._quadruples = [
            len([shape for shape in shapes if len(shape) <= size]) for size in (2, 3, 4)
        ]
        self.found, self.found_count = zeros("i", len(shapes) + 1), 0
        self.columns = len(tables.labels) or 1
        self._fill(tables, shapes)

    @cython.cfunc
    def _fill(self, tables: PreferenceTables, shapes: list[tuple[int, ...]]) -> None:
        labels: list[int] = [label for rows in tables.exact.values() for label in rows.labels]
        weights: list[float] = [weight for rows in tables.exact.values() for weight in rows.weights]
        keys: Keys = zeros("Q", len(labels))
        done: cython.int = 0
        option, numbers = Attributes(Layout(())), {shapes[number]: number for number in range(len(shapes))}
        for shape, rows in tables.exact.items():
            number: cython.longlong = numbers[shape]
            size: cython.int = len(shape)
            values: list[str] = rows.values
            for row in range(len(rows.ids)):
                for place in range(size):
                    option.values[self._slots[number * self._longest + place]] = key_of(
                        values[row * size + place]
                    )
                keys[done] = self._key(option, number, self._size_of(number))
                done += 1
        self._choose_multipliers(keys)
        self.rows, self.cells = zeros("q", self._row_count * (self.columns + 1)), zeros("i", len(keys))
        for row in range(len(keys)):
            start: cython.int = self._row(keys[row]) * (self.columns + 1)
            label: cython.int = labels[row]
            weight: float = weights[row] * MILLION
            self.rows[start], self.cells[row] = keys[row] >> 1, start + 1 + label
            self.rows[start + 1 + label] += cython.cast(
                cython.longlong, weight + (0.5 if weight > 0 else -0.5)
            )

    @cython.cfunc
    def _choose_multipliers(self, keys: Keys) -> None:
        """The fullest buckets go first, while there is most room."""
        count: int = len(keys)
        bits: int = max(1, (count // 4).bit_length())
        self._bucket_shift, self._multipliers = 64 - bits, zeros("Q", 2**bits)
        # A bucket is a chain of distinct keys: it has the place of its last, and each that of the one before.
        sizes: Ints = zeros("i", 2**bits)
        lasts: Ints = zeros("i", 2**bits)
        befores: Ints = zeros("i", count)
        seen = KeyTable(count)
        largest: cython.int = 0
        for place in range(len(keys)):
            if not seen.get(keys[place]):
                seen.put(keys[place], 1)
                own = keys[place] >> self._bucket_shift
                befores[place], lasts[own], sizes[own] = lasts[own], place, sizes[own] + 1
                largest = max(largest, sizes[own])
        self._row_count = seen.count * 5 // 4 + 1
        taken: Bytes = zeros("B", self._row_count)
        members: Keys = zeros("Q", largest)
        for size in range(largest, 0, -1):
            for bucket in range(len(sizes)):
                if sizes[bucket] == size:
                    member: cython.int = lasts[bucket]
                    for number in range(size):
                        members[number], member = keys[member], befores[member]
                    multiplier: Key = 1
                    while not self._takes_free_rows(members, size, multiplier, taken):
                        multiplier = mixed(multiplier, members[0]) | 1
                    self._multipliers[bucket] = multiplier

    @cython.cfunc
    def _takes_free_rows(self, bucket: Keys, size: cython.int, multiplier: Key, taken: Bytes) -> bool:
        for number in range(size):
            row = _row_number(bucket[number], multiplier, self._row_count)
            if taken[row]:
                for earlier in range(number):
                    taken[_row_number(bucket[earlier], multiplier, self._row_count)] = 0
                return False
            taken[row] = 1
        return True

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _row(self, key: Key) -> Key:
        return _row_number(key, self._multipliers[key >> self._bucket_shift], self._row_count)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _size_of(self, shape: cython.longlong) -> cython.longlong:
        """With its padding."""
        return (
            2
            if shape < self._pairs
            else 3
            if shape < self._triples
            else 4
            if shape < self._quadruples
            else self._longest
        )

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _key(self, option: Attributes, shape: cython.longlong, size: cython.longlong) -> Key:
        first = shape * self._longest
        key = _with_value(option.values[self._slots[first]], option.values[self._slots[first + 1]])
        if size > 2:
            key = _with_value(key, option.values[self._slots[first + 2]])
        if size > 3:
            key = _with_value(key, option.values[self._slots[first + 3]])
        for place in range(4, size):
            key = _with_value(key, option.values[self._slots[first + place]])
        return key ^ self._shape_keys[shape]

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def _weight(self, key: Key) -> cython.longlong:
        start = 2 * self._row(key)
        wanted: cython.longlong = key >> 1
        return self.rows[start + 1] * (self.rows[start] == wanted)

    @cython.cfunc
    @cython.exceptval(check=False)
    def total(self, option: Attributes) -> cython.longlong:
        """The summed weights of the preferences that hold, in a table without labels."""
        total: cython.longlong = 0
        for shape in range(self._pairs):
            total += self._weight(self._key(option, shape, 2))
        for shape in range(self._pairs, self._triples):
            total += self._weight(self._key(option, shape, 3))
        for shape in range(self._triples, self._quadruples):
            total += self._weight(self._key(option, shape, 4))
        for shape in range(self._quadruples, len(self._shape_keys)):
            total += self._weight(self._key(option, shape, self._longest))
        return total

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def find(self, option: Attributes) -> None:
        count: cython.int = 0
        for shape in range(len(self._shape_keys)):
            key = self._key(option, shape, self._size_of(shape))
            start = self._row(key) * (self.columns + 1)
            wanted: cython.longlong = key >> 1
            self.found[count] = start + 1
            count += self.rows[start] == wanted
        self.found_count = count
