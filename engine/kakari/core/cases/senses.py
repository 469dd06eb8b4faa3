"""Selecting among a predicate's many senses by points, from the words and classes that their slots list.

A frame gets points for being common, and for each component that one of its slots lists, as a word or by a
class. It loses points for a component that it has no slot for, and for an obligatory slot that stays empty.
The settings `sense.points.*` say how many. Marked components take their slots first, the nearest before the
others. Unlike the similarities of `frame_matching`, this never compares a noun with each example.
"""

from __future__ import annotations

from array import array

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.c_types import Doubles, Ints, Key, Keys
from kakari.core.cases.frame_matching import Component, Filling, FrameMatch, PredicateFrames
from kakari.core.cases.sense_tables import (
    CLAUSE,
    CLOSED,
    OBLIGATORY,
    OF_A_THING,
    SLOTS_IN_A_SET,
    SenseTable,
    case_bits,
)
from kakari.core.predicates.features import Features
from kakari.core.scoring.attributes import is_same, key_of
from kakari.core.scoring.tables import mixed, zeros
from kakari_kb import KnowledgeBase

_MOST_SELECTING = 8
# A class below this level counts as one of this level. A noun's further classes count for this much.
_DEEPEST_LEVEL = 2
_FURTHER_SENSE = 0.7
_CORE_CASES = cython.declare(Key, case_bits(("ガ", "ヲ", "ニ", "ヘ", "ト")))
_SUBJECT_BIT = cython.declare(Key, case_bits(("ガ",)))
_OBJECT_BIT = cython.declare(Key, case_bits(("ヲ",)))
# What a case that the frame has no free slot for is worth.
NO_SLOT = -1000.0


@cython.cfunc
def slot_bits(cases: tuple[str, ...], features: Features) -> Key:
    """The slots that these surface cases may stand for, in a predicate's voice."""
    if not len(features.slot_cases):
        return case_bits(cases)
    bits: Key = 0
    for case in cases:
        bits |= case_bits(features.slot_cases.get(case, (case,)))
    return bits


@cython.cfunc
def _is_noun(component: Component) -> bool:
    return component.bunsetsu.kind == "noun" or (component.bunsetsu.nominal and not component.marked)


@cython.final
@cython.cclass
class SenseSelector:
    """`begin` with a predicate, `add` its components, and then ask. The answers last till the next one."""

    _for_count: float
    _for_word: float
    _for_class: float
    _for_level: float
    _for_clause: float
    _nearest_times: float
    _for_misfit: float
    _for_idiom: float
    _for_object: float
    _for_oblique: float
    _for_passive: float
    table: SenseTable
    _features: Features
    _is_passive: bool
    # Only the first `_count` are the present predicate's.
    _components: list[Component]
    _count: cython.int
    # For each component: the slots that it may fill, and then a row with its points in every slot.
    _wanted: Keys
    _points: Doubles
    # The slot that each component took in the frame that was scored last, or -1.
    _taken: Ints

    def __init__(self, kb: KnowledgeBase) -> None:
        self._for_count, self._for_word = kb.number("sense.points.count"), kb.number("sense.points.word")
        self._for_class, self._for_level = kb.number("sense.points.class"), kb.number("sense.points.level")
        self._for_clause, self._nearest_times = kb.number("sense.points.clause"), kb.number("sense.nearest")
        self._for_misfit, self._for_idiom = kb.number("sense.points.misfit"), kb.number("sense.points.idiom")
        self._for_object, self._for_oblique = (
            kb.number("sense.points.object"),
            kb.number("sense.points.oblique"),
        )
        self._for_passive = kb.number("sense.points.passive")
        self._wanted, self._taken = zeros("Q", _MOST_SELECTING), zeros("i", _MOST_SELECTING)
        self._points, self._components = array("d", [0.0]) * 256, []

    @cython.cfunc
    def begin(self, frames: PredicateFrames, features: Features) -> None:
        self.table, self._features, self._count = frames.sense_table(), features, 0
        self._is_passive = is_same(features.last_voice, "passive")
        if _MOST_SELECTING * self.table.size > len(self._points):
            self._points = array("d", [0.0]) * (_MOST_SELECTING * self.table.size)

    @cython.cfunc
    def add(self, component: Component) -> cython.int:
        """Returns the component's number, or -1 if there are too many."""
        number = self._count
        if number == _MOST_SELECTING:
            return -1
        if number == len(self._components):
            self._components.append(component)
        self._components[number], self._count = component, number + 1
        self._wanted[number] = slot_bits(component.cases, self._features)
        self._find_points(component.bunsetsu, _is_noun(component), number * self.table.size)
        return number

    @cython.cfunc
    def try_alone(self, noun: BunsetsuRecord) -> None:
        """Give a noun its points as the component 0, in place of any other. It is for `fit_among`."""
        self._find_points(noun, True, 0)

    @cython.cfunc
    def restrict(self, number: cython.int, case: str) -> None:
        """Let a component fill only the slot of this case."""
        self._wanted[number] = slot_bits((case,), self._features)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _find_points(self, noun: BunsetsuRecord, is_noun: bool, row: cython.int) -> None:
        table = self.table
        misfit, for_clause = -self._for_misfit, self._for_clause
        for slot in range(table.size):
            self._points[row + slot] = misfit if table.traits[slot] & CLOSED else 0.0
        for slot in range(0 if is_noun else table.size):
            if table.traits[slot] & CLAUSE:
                self._points[row + slot] = for_clause
        if not is_noun:
            return
        for name in noun.head_word.lexeme.names:
            self._raise(mixed(table.of_words, key_of(name)), self._for_word, row)
        if noun.stem is not noun.head_word.surface:
            self._raise(mixed(table.of_words, key_of(noun.stem)), self._for_word, row)
        # Such a noun as ため or とき is a kind of conjunction, whatever its class.
        if table.has_classes and noun.subpos != "副詞的名詞":
            share: float = 1.0
            path: tuple[str, ...]
            for path in noun.placement.paths:
                for level in range(len(path)):
                    points = share * (self._for_class + self._for_level * min(level, _DEEPEST_LEVEL))
                    self._raise(mixed(table.of_classes, key_of(path[level])), points, row)
                share = _FURTHER_SENSE

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _raise(self, key: Key, points: float, row: cython.int) -> None:
        """Give at least these points in the slots that list a word or a class."""
        for first in range(0, self.table.size, SLOTS_IN_A_SET):
            slots: Key = self.table.listing.get(mixed(key, first))
            cell = row + first
            while slots:
                while not slots & 0xF:
                    slots, cell = slots >> 4, cell + 4
                if slots & 1 and self._points[cell] < points:
                    self._points[cell] = points
                slots >>= 1
                cell += 1

    @cython.cfunc
    def points(self, number: cython.int, slot: cython.int) -> float:
        return self._points[number * self.table.size + slot]

    @cython.cfunc
    def _is_free(self, slot: cython.int) -> bool:
        for number in range(self._count):
            if self._taken[number] == slot:
                return False
        return True

    @cython.cfunc
    def best_slot(self, frame: cython.int, number: cython.int, wanted: Key) -> cython.int:
        """Of these slots of a frame, the free one in which a component has the most points, or -1."""
        best: cython.int = -1
        for slot in range(self.table.firsts[frame], self.table.firsts[frame + 1]):
            if not self.table.traits[slot] & wanted:
                continue
            if (best < 0 or self.points(number, slot) > self.points(number, best)) and self._is_free(slot):
                best = slot
        return best

    @cython.cfunc
    def score(self, frame: cython.int, with_hidden: bool) -> float:
        """Fill the frame's slots, with the marked components alone or with the others too."""
        table, count = self.table, self._count
        score: float = self._for_count * table.commonness[frame]
        if self._is_passive and self._has_no_passive(frame):
            score -= self._for_passive
        times = self._nearest_times
        for number in range(count):
            self._taken[number] = -1
        for number in range(count):
            if self._components[number].marked:
                slot = self._taken[number] = self.best_slot(frame, number, self._wanted[number])
                is_core: bool = self._wanted[number] & _CORE_CASES != 0
                score += times * self.points(number, slot) if slot >= 0 else -self._for_misfit * is_core
                times = 1.0 if is_core else times
        for number in range(count if with_hidden else 0):
            if not self._components[number].marked:
                slot = self.best_slot(frame, number, self._wanted[number])
                if slot >= 0 and self.points(number, slot) > 0:
                    self._taken[number] = slot
                    score += self.points(number, slot)
        for slot in range(table.firsts[frame], table.firsts[frame + 1]):
            if table.traits[slot] & OBLIGATORY and self._is_free(slot):
                score -= self._loss_if_empty(slot)
                # A subject that is a thing is left out as seldom as an object is.
                if with_hidden and table.traits[slot] & _SUBJECT_BIT and table.traits[slot] & OF_A_THING:
                    score -= self._for_object
        return score

    @cython.cfunc
    def _has_no_passive(self, frame: cython.int) -> bool:
        """Whether its subject is a thing and it takes no object, as 拡大する in 被害が拡大する."""
        of_a_thing = False
        for slot in range(self.table.firsts[frame], self.table.firsts[frame + 1]):
            traits = self.table.traits[slot]
            if traits & _OBJECT_BIT:
                return False
            of_a_thing = of_a_thing or (traits & _SUBJECT_BIT != 0 and traits & OF_A_THING != 0)
        return of_a_thing

    @cython.cfunc
    def _loss_if_empty(self, slot: cython.int) -> float:
        """A subject is usually left out, and costs nothing here."""
        traits = self.table.traits[slot]
        if traits & CLOSED:
            return self._for_idiom
        if traits & _SUBJECT_BIT or not traits & OBLIGATORY:
            return 0.0
        return self._for_object if traits & _OBJECT_BIT else self._for_oblique

    @cython.cfunc
    def select(self) -> cython.int:
        """The frame with the most points, and of equals the first."""
        best: cython.int = 0
        most: float = NO_SLOT
        for frame in range(self.table.frame_count if self.table.frame_count > 1 else 0):
            score = self.score(frame, True)
            if score > most:
                best, most = frame, score
        return best

    @cython.cfunc
    def gain(self, number: cython.int, slot: cython.int) -> float:
        """What a frame gains if this component fills this empty slot."""
        return self.points(number, slot) + self._loss_if_empty(slot)

    @cython.cfunc
    def empty_cases(self, frame: cython.int) -> Key:
        """The obligatory slots that stayed empty when the frame was scored."""
        cases: Key = 0
        for slot in range(self.table.firsts[frame], self.table.firsts[frame + 1]):
            if self.table.traits[slot] & OBLIGATORY and self._is_free(slot):
                cases |= self.table.traits[slot]
        return cases

    @cython.cfunc
    def obligatory_cases(self, frame: cython.int) -> Key:
        cases: Key = 0
        for slot in range(self.table.firsts[frame], self.table.firsts[frame + 1]):
            cases |= self.table.traits[slot] if self.table.traits[slot] & OBLIGATORY else 0
        return cases

    @cython.cfunc
    def fit_label(self, number: cython.int, slot: cython.int) -> str:
        """One of `SENSE_FITS`."""
        if slot < 0:
            return "no_slot"
        points = self.points(number, slot)
        if points >= self._for_word > 0:
            return "word"
        if points > self._for_class:
            return "narrow_class"
        return "broad_class" if points > 0 else "idiom" if points < 0 else "unlisted"

    @cython.cfunc
    def fit_in(self, number: cython.int, frame: cython.int) -> str:
        """How a component suits the slots of one frame, or of any if that is -1, be they free or not."""
        return self.fit_among(number, frame, self._wanted[number])

    @cython.cfunc
    def fit_among(self, number: cython.int, frame: cython.int, wanted: Key) -> str:
        """As `fit_in`, for these slots alone."""
        table = self.table
        best: cython.int = -1
        for slot in range(table.firsts[max(0, frame)], table.size if frame < 0 else table.firsts[frame + 1]):
            if table.traits[slot] & wanted and (
                best < 0 or self.points(number, slot) > self.points(number, best)
            ):
                best = slot
        return self.fit_label(number, best)

    @cython.cfunc
    def matches(self, frames: PredicateFrames) -> list[FrameMatch]:
        """For an explanation: how each frame is filled, the selected one first."""
        found: list[FrameMatch] = []
        for frame in range(self.table.frame_count):
            match = FrameMatch(frames.frames[frame], self.score(frame, True), (), 0)
            for number in range(self._count):
                if self._taken[number] >= 0:
                    match.fillings += (self._filling(match, number, self.table.firsts[frame]),)
            place = len(found)
            while place and found[place - 1].score < match.score:
                place -= 1
            found.insert(place, match)
        return found

    @cython.cfunc
    def _filling(self, match: FrameMatch, number: cython.int, first_slot: cython.int) -> Filling:
        component, slot = self._components[number], self._taken[number]
        points, row = self.points(number, slot), match.frame.slots[slot - first_slot]
        cases = [
            case for case in component.cases if slot_bits((case,), self._features) & self.table.traits[slot]
        ]
        # The names are the noun's own, and then its classes from the top down.
        listed = [name for name in component.bunsetsu.names() if name in row.examples] if points > 0 else []
        example = "" if not listed else listed[-1] if listed[0][0] == "<" else listed[0]
        return Filling(component.place, (cases or component.cases)[0], slot - first_slot, points, example)
