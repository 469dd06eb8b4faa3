"""The slots of all a predicate's frames in one row, as the selection of a sense reads them."""

from __future__ import annotations

from array import array
from math import log1p

import cython

from kakari.core.c_types import Doubles, Ints, Key, Keys
from kakari.core.cases.frame_slots import SlotRow
from kakari.core.scoring.attributes import key_of
from kakari.core.scoring.tables import KeyTable, mixed
from kakari_dsl.attributes.sentences import CASES, COMPOUND_CASES

# A slot's traits are these, and a bit for each of its cases. One that is closed lists only words, and is
# obligatory, as in an idiom. One that takes a clause lists こと, or nothing, or has the role `content`.
# One is of a thing if its role is not a person's.
OBLIGATORY = 1
CLOSED = 2
CLAUSE = 4
OF_A_THING = 8
_FIRST_CASE_BIT = 16
# A set of slots is a number with a bit for each.
SLOTS_IN_A_SET = 62
_CASE_BITS = cython.declare(KeyTable, KeyTable())


@cython.cfunc
def case_bits(cases: tuple[str, ...]) -> Key:
    if not _CASE_BITS.count:
        bit: Key = _FIRST_CASE_BIT
        for case in CASES + COMPOUND_CASES:
            _CASE_BITS.put(key_of(case), bit)
            bit <<= 1
    bits: Key = 0
    for case in cases:
        bits |= _CASE_BITS.get(key_of(case))
    return bits


@cython.final
@cython.no_gc
@cython.cclass
class SenseTable:
    """`firsts` has the first slot of each frame, and `commonness` the logarithm of its count.

    All predicates share one `listing`, in which a word or a class has the sets of the slots that list it. The
    keys of this one begin with `of_words` and `of_classes`.
    """

    size: cython.int
    frame_count: cython.int
    has_classes: bool
    of_words: Key
    of_classes: Key
    listing: KeyTable
    traits: Keys
    firsts: Ints
    commonness: Doubles

    def __init__(
        self, frames: list[list[SlotRow]], key: Key, listing: KeyTable, animate: frozenset[str]
    ) -> None:
        """`animate` are the roles of persons."""
        self.of_words, self.of_classes, self.listing = mixed(key, 1), mixed(key, 2), listing
        self.size, self.frame_count, self.has_classes = 0, len(frames), False
        traits, firsts, commonness = [], [0], []
        slots: list[SlotRow]
        for slots in frames:
            count: cython.longlong = 0
            for slot in slots:
                of_a_thing: bool = bool(animate) and slot.role is not None and slot.role not in animate
                traits.append(self._add(slot) | OF_A_THING * of_a_thing)
                count = max(count, slot.count)
            firsts.append(self.size)
            commonness.append(log1p(count))
        self.traits, self.firsts, self.commonness = (
            array("Q", traits),
            array("i", firsts),
            array("d", commonness),
        )

    @cython.cfunc
    def _add(self, slot: SlotRow) -> Key:
        """Returns its traits."""
        within: cython.int = self.size % SLOTS_IN_A_SET
        bit: Key = 1
        bit <<= within
        lists_classes, clause = False, slot.role == "content" or not slot.examples
        for example in slot.examples:
            is_class = example[:1] == "<"
            key = (
                mixed(self.of_classes, key_of(example[1:-1]))
                if is_class
                else mixed(self.of_words, key_of(example))
            )
            key = mixed(key, self.size - within)
            self.listing.put(key, self.listing.get(key) | bit)
            lists_classes, clause = lists_classes or is_class, clause or example == "こと"
        self.size += 1
        self.has_classes = self.has_classes or lists_classes
        closed = not (slot.optional or lists_classes) and len(slot.examples) > 0
        return case_bits(slot.cases) | OBLIGATORY * (not slot.optional) | CLOSED * closed | CLAUSE * clause
