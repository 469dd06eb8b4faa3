"""Which statements hold of an option, for statements that ask for classes, choices or negations."""

from __future__ import annotations

from array import array
from typing import Any

import cython

from kakari.compile.preferences import MaskedStatements
from kakari.core.c_types import ALL_BITS, Ints, Key, Keys
from kakari.core.scoring.attributes import Attributes, NameSets, key_of
from kakari.core.scoring.tables import KeyTable, mixed, zeros


@cython.final
@cython.cclass
class ConditionTable:
    """Each value has a mask of the statements that it leaves standing, and those in all the masks hold.

    So the time depends on the number of attributes that are asked, and hardly on that of the statements.
    """

    count: cython.int
    _statements: Any
    _name_sets: NameSets
    _slots: Ints
    # For each slot, where the mask begins for a value that no statement names; 0 for a set of names.
    _other_values: Ints
    # A mask is `_width` keys. The first mask has every statement.
    _width: cython.int
    _masks: Keys
    _masks_used: cython.int
    _mask_starts: KeyTable
    _standing: Keys

    def __init__(self, statements: MaskedStatements, name_sets: NameSets) -> None:
        self.count = len(statements.entries)
        self._statements, self._name_sets = statements, name_sets
        self._width = self.count // 64 + 1
        self._masks, self._masks_used = zeros("Q", 8 * self._width), 0
        self._standing = zeros("Q", self._width)
        self._mask_starts = KeyTable()
        self._add_mask(0)
        # The attribute with the most values is likely to rule out the most, so it is asked first.
        ranked = sorted([(-len(masks.values), slot) for slot, masks in statements.slots.items()])
        self._slots = array("i", [slot for _, slot in ranked])
        self._other_values = zeros("i", len(ranked))
        for number in range(len(ranked)):
            masks = statements.slots[self._slots[number]]
            if not masks.many_names:
                self._other_values[number] = self._add_mask(masks.ruled_out(()))
                for value in masks.values:
                    start = self._add_mask(masks.ruled_out((value,)))
                    self._mask_starts.put(mixed(mixed(0, self._slots[number]), key_of(value)), start)

    @cython.cfunc
    def _add_mask(self, ruled_out: int) -> cython.int:
        start = self._masks_used
        self._masks_used += self._width
        if self._masks_used > len(self._masks):
            earlier: Keys = self._masks
            self._masks = zeros("Q", 2 * self._masks_used)
            for place in range(start):
                self._masks[place] = earlier[place]
        one: int = 1
        standing: int = ((one << self.count) - 1) & ~ruled_out
        for place in range(start, self._masks_used):
            self._masks[place] = standing & ALL_BITS
            standing >>= 64
        return start

    @cython.cfunc
    def holding(self, option: Attributes, known: cython.int) -> list[int] | None:
        """The numbers of the statements that hold, in order, or None. Only slots below `known` are asked."""
        for place in range(self._width):
            self._standing[place] = self._masks[place]
        for number in range(len(self._slots)):
            slot = self._slots[number]
            if slot < known and not self._ask(number, slot, option.values[slot]):
                return None
        numbers: list[int] = []
        for place in range(self._width):
            standing: Key = self._standing[place]
            statement: cython.int = 64 * place
            while standing:
                if standing & 1:
                    numbers.append(statement)
                standing >>= 1
                statement += 1
        return numbers or None

    @cython.cfunc
    @cython.inline
    def _ask(self, number: cython.int, slot: cython.int, value: Key) -> bool:
        """Rule out what one value contradicts, and say whether any statement is left."""
        key = mixed(mixed(0, slot), value)
        start = self._mask_starts.get(key) or self._other_values[number]
        if not start:
            start = self._add_mask(self._statements.slots[slot].ruled_out(self._name_sets.names(value)))
            self._mask_starts.put(key, start)
        left: Key = 0
        for place in range(self._width):
            self._standing[place] &= self._masks[start + place]
            left |= self._standing[place]
        return left != 0
