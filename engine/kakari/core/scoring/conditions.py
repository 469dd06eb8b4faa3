"""Which statements hold of an option, for statements that ask for classes, choices or negations."""

from __future__ import annotations

from array import array
from typing import Any

import cython

from kakari.compile.preferences import MaskedStatements
from kakari.core.c_types import ALL_BITS, Ints, Key, Keys
from kakari.core.scoring.attributes import Attributes, NameSets, key_of
from kakari.core.scoring.tables import KeyTable

# The statements are taken this many at a time, so that a mask is one number. The next bit marks it as known.
_BLOCK = 62
_WHOLE_BLOCK = 0x3FFFFFFFFFFFFFFF
_KNOWN = 0x4000000000000000


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _answer_key(question: Key, value: Key) -> Key:
    return (value * 0x1000003 + question + 1) & ALL_BITS


@cython.final
@cython.cclass
class ConditionTable:
    """Each value has a mask of the statements that it leaves standing, and those in all the masks hold.

    A *question* is an attribute that some statement of a block asks about. It is put only while one of those
    still stands, so the time hardly depends on the number of statements.
    """

    count: cython.int
    _statements: Any
    _name_sets: NameSets
    # Where the questions of each block begin.
    _firsts: Ints
    # For each question: its slot, the statements that ask it, and the mask of a value that none names. That
    # is 0 for a set of names, whose mask is worked out when it is first met.
    _slots: Ints
    _asking: Keys
    _other_values: Keys
    _masks: KeyTable

    def __init__(self, statements: MaskedStatements, name_sets: NameSets) -> None:
        self.count = len(statements.entries)
        self._statements, self._name_sets, self._masks = statements, name_sets, KeyTable()
        slots: list[int] = []
        firsts, asking, other_values = [0], [], []
        for block in range(0, self.count, _BLOCK):
            asked = {slot: _in_block(masks.asked_by, block) for slot, masks in statements.slots.items()}
            # What the most statements ask is likely to rule out the most, so it is asked first.
            for _, slot in sorted([(-own.bit_count(), slot) for slot, own in asked.items() if own]):
                masks = statements.slots[slot]
                other = 0 if masks.many_names else _standing(masks.ruled_out(()), block)
                for value in masks.values if other else ():
                    mask = _standing(masks.ruled_out((value,)), block)
                    if mask != other:
                        self._masks.put(_answer_key(len(slots), key_of(value)), mask)
                slots.append(slot)
                asking.append(asked[slot])
                other_values.append(other)
            firsts.append(len(slots))
        self._firsts, self._slots = array("i", firsts), array("i", slots)
        self._asking, self._other_values = array("Q", asking), array("Q", other_values)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def holding(self, option: Attributes, first: cython.int, stop: cython.int) -> list[int] | None:
        """The numbers of the statements that hold, in order, or None. Only the slots in a range are asked."""
        numbers: list[int] | None = None
        for block in range(len(self._firsts) - 1):
            statement: cython.int = block * _BLOCK
            standing: Key = _WHOLE_BLOCK >> max(0, statement + _BLOCK - self.count)
            for question in range(self._firsts[block], self._firsts[block + 1]):
                if standing & self._asking[question] and first <= self._slots[question] < stop:
                    value = option.values[self._slots[question]]
                    mask: Key = self._masks.get(_answer_key(question, value)) or self._other_values[question]
                    standing &= mask or self._mask_of_names(question, value, statement)
                    if not standing:
                        break
            while standing:
                if standing & 1:
                    numbers = numbers or []
                    numbers.append(statement)
                standing >>= 1
                statement += 1
        return numbers

    @cython.cfunc
    def _mask_of_names(self, question: cython.int, value: Key, block: cython.int) -> Key:
        masks = self._statements.slots[self._slots[question]]
        mask: Key = _standing(masks.ruled_out(self._name_sets.names(value)), block)
        self._masks.put(_answer_key(question, value), mask)
        return mask


def _in_block(statements: int, block: int) -> int:
    return (statements >> block) & _WHOLE_BLOCK


def _standing(ruled_out: int, block: int) -> int:
    return _in_block(~ruled_out, block) | _KNOWN
