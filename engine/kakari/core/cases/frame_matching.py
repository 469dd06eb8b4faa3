"""Selecting a predicate's case frame by matching its components with the frame's slots, one to a slot.

With `depth` similarity a matching scores the sum of its slots' scores (Kawahara, Kaji and Kurohashi, 2000).
With `layers` it scores total · (1/n)^½ · (n/m)^½ for n matched components and m slots that are matched or
obligatory, and nothing if an obligatory component is unmatched (Kurohashi and Nagao, 1993).
"""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt
from operator import attrgetter
from sys import intern
from typing import Any

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.frame_slots import SAME_WORD_SCORES, CaseFillers, SlotExamples, SlotRow
from kakari.core.cases.sense_tables import SenseTable
from kakari.core.dictionary.classes import WordClasses
from kakari.core.dictionary.indexes import IndexTable
from kakari.core.predicates.features import Features
from kakari.core.scoring.attributes import key_of
from kakari.core.scoring.constraints import only
from kakari.core.scoring.tables import KeyTable, Recent, mixed
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Frame
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.model.indexes import rows_in

HIDDEN_CASES = cython.declare(tuple[str, ...], ("ガ", "ヲ", "ニ"))
_OBLIGATORY_CASES = frozenset(("ガ", "ヲ", "ニ", "ヘ", "ヨリ"))
# Matching takes the components nearest the predicate and keeps the best partial matchings: nothing explodes.
_MOST_COMPONENTS = 8
_MOST_MATCHINGS = 64
_FEW_FRAMES = 12
_MOST_PREDICATES = 4_000
_DOMINANT_SHARE = 0.75
_BY_SCORE = attrgetter("score")


@cython.final
@cython.no_gc
@cython.freelist(512)
@cython.cclass
@dataclass(eq=False, repr=False)
class Component:
    """A bunsetsu that may fill a slot, and the surface cases that it could have."""

    place: cython.int
    bunsetsu: BunsetsuRecord
    cases: tuple[str, ...]
    marked: bool


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Filling:
    """A component in the slot with this number, and the key of the example that it is most like."""

    place: cython.int
    case: str
    slot: cython.int
    score: float
    example: str


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class FrameMatch:
    """`used` is the set of the slots that are filled."""

    frame: CompiledFrame
    score: float
    fillings: tuple[Filling, ...]
    used: int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class FrameSource:
    """Where a predicate's frames stand, and what matching needs. They share one table of `fillers`."""

    kb: Any
    layer: cython.int
    key: str
    classes: WordClasses
    method: str
    by_points: bool
    animate_roles: frozenset[str]
    fillers: KeyTable


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class CompiledFrame:
    name: str
    sense: str
    _folded_name: str
    authored: bool
    has_roles: bool
    slots: list[SlotRow]
    _source: FrameSource
    number: cython.int
    _examples: list[SlotExamples | None]
    _obligatory: int

    def __init__(self, row: list[Any], source: FrameSource, number: int) -> None:
        """`row` is the one with this number in the index."""
        self.name, self.has_roles, self.slots, self._obligatory = row[0], False, [], 0
        self.sense, self._folded_name = self.name[self.name.rfind(".") + 1 :], ""
        self.authored = source.kb.is_authored_frame(source.layer, source.key, number)
        self._source, self.number, self._examples = source, number, [None] * len(row[1])
        for cases, optional, role, count, examples, frequencies in row[1]:
            self.has_roles = self.has_roles or bool(role)
            self._obligatory |= 0 if optional else only(len(self.slots))
            # The same few words fill most slots, so sharing them saves much memory.
            keys = tuple([intern(example) for example in examples])
            cases, role = tuple([intern(case) for case in cases]), role and intern(role)
            self.slots.append(SlotRow(cases, optional, role, count or len(keys), keys, tuple(frequencies)))

    @property
    def entry(self) -> Entry[Frame]:
        source = self._source
        found: Entry[Frame] = source.kb.indexed(source.layer, Frame, source.key, self.number)
        return found

    @cython.cfunc
    def folded_name(self) -> str:
        """Its name as a condition compares it."""
        self._folded_name = self._folded_name or fold(self.name)
        return self._folded_name

    @cython.cfunc
    def slots_for(self, case: str, features: Features) -> list[int]:
        """The slots that a surface case may fill. Two may share a marker: ニ goal, ニ? time."""
        return [
            number
            for each in features.slot_cases.get(case, (case,))
            for number in range(len(self.slots))
            if each in self.slots[number].cases
        ]

    @cython.cfunc
    def has_role_for(self, case: str, features: Features) -> bool:
        return any([self.slots[slot].role is not None for slot in self.slots_for(case, features)])

    @cython.cfunc
    def _fillings(self, component: Component, features: Features) -> list[Filling]:
        fillings: list[Filling] = []
        for case in component.cases:
            for slot in self.slots_for(case, features):
                examples = self._examples[slot]
                if examples is None:
                    examples = SlotExamples(
                        self.slots[slot].examples, self._source.classes, self._source.method
                    )
                    self._examples[slot] = examples
                found = examples.similarity(component.bunsetsu)
                fillings.append(Filling(component.place, case, slot, found.score, found.example))
        return fillings

    @cython.cfunc
    def match(self, components: list[Component], features: Features) -> FrameMatch:
        matchings: list[FrameMatch] = [FrameMatch(self, 0.0, (), 0)]
        possible = True
        for component in components:
            extended: list[FrameMatch] = []
            fillings = self._fillings(component, features)
            for earlier in matchings:
                for filling in fillings:
                    used = earlier.used | only(filling.slot)
                    if used != earlier.used:
                        score = earlier.score + filling.score
                        _keep_best(extended, FrameMatch(self, score, earlier.fillings + (filling,), used))
            case = component.cases[0]
            if (
                component.marked
                and not extended
                and case in _OBLIGATORY_CASES
                and features.slot_cases.get(case, (case,))
            ):
                possible = False
            # A marked component takes its slot if it can; any other may be left out.
            if not (component.marked and extended):
                for earlier in matchings:
                    _keep_best(extended, earlier)
            if len(extended) > _MOST_MATCHINGS:
                extended = sorted(extended, key=_BY_SCORE, reverse=True)[:_MOST_MATCHINGS]
            matchings = extended
        best = matchings[0]
        for matching in matchings:
            if self._source.method == "layers":
                size = (matching.used | self._obligatory).bit_count() or 1
                matching.score = matching.score / sqrt(size) if possible else 0.0
            if matching.score > best.score:
                best = matching
        return best


@cython.cfunc
def _keep_best(matchings: list[FrameMatch], new: FrameMatch) -> None:
    """Of the matchings that fill the same slots, only the best can lead to the best of all."""
    for number in range(len(matchings)):
        if matchings[number].used == new.used:
            if matchings[number].score < new.score:
                matchings[number] = new
            return
    matchings.append(new)


@cython.cfunc
def _is_anchor(slot: SlotRow) -> bool:
    return (
        bool(slot.examples)
        and not slot.optional
        and slot.frequencies[0] >= _DOMINANT_SHARE * sum(slot.frequencies)
    )


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class PredicateFrames:
    """All the frames of one predicate, from one `layer`. `authored` is whether any is hand-written.

    One is selected `by_points` as in `senses`, or else by similarity.
    """

    frames: list[CompiledFrame]
    layer: cython.int
    authored: bool
    by_points: bool
    _source: FrameSource
    # Of very many frames, one with an obligatory slot that one word dominates is tried only with that word.
    _general: list[int]
    _anchored: dict[str, list[int]]
    _counts: dict[str, int]
    _fillers: list[CaseFillers]
    _sense_table: SenseTable | None

    def __init__(self, rows: list[Any], source: FrameSource) -> None:
        self.frames = [CompiledFrame(rows[number], source, number) for number in range(len(rows))]
        self.layer, self._source = source.layer, source
        self.authored, self._sense_table = any([frame.authored for frame in self.frames]), None
        self.by_points = source.by_points and not all([frame.authored for frame in self.frames])
        self._general, self._anchored, self._counts, self._fillers = [], {}, {}, []
        for number in range(len(rows)):
            slots = self.frames[number].slots
            anchors: list[SlotRow] = (
                [slot for slot in slots if _is_anchor(slot)] if len(rows) > _FEW_FRAMES else []
            )
            if anchors:
                self._anchored.setdefault(anchors[0].examples[0], []).append(number)
            else:
                self._general.append(number)
            for slot in slots:
                for case in dict.fromkeys(slot.cases):
                    self._counts[intern(case)] = self._counts.get(case, 0) + slot.count

    @cython.cfunc
    def sense_table(self) -> SenseTable:
        if self._sense_table is None:
            source, slots = self._source, [frame.slots for frame in self.frames]
            key = mixed(key_of(source.key), self.layer)
            self._sense_table = SenseTable(slots, key, source.fillers, source.animate_roles)
        return self._sense_table

    @cython.cfunc
    def has_case(self, case: str) -> bool:
        return case in self._counts

    @cython.cfunc
    def fillers(self, case: str, features: Features) -> CaseFillers:
        """Those of the slot that a surface case stands for."""
        if len(features.slot_cases) and case in features.slot_cases:
            cases = [each for each in features.slot_cases[case] if each in self._counts]
            case = cases[0] if cases else ""
        for fillers in self._fillers:
            if fillers.case == key_of(case):
                return fillers
        self._fillers.append(self._read_fillers(case))
        return self._fillers[-1]

    @cython.cfunc
    def _read_fillers(self, case: str) -> CaseFillers:
        source = self._source
        slots: list[SlotRow] = [slot for frame in self.frames for slot in frame.slots if case in slot.cases]
        share = (
            (self._counts[case] or 1) / sum([count or 1 for count in self._counts.values()]) if slots else 0.0
        )
        key = mixed(mixed(key_of(source.key), source.layer), key_of(case))
        fillers = CaseFillers(key_of(case), share, key, mixed(key, 0), source.fillers)
        listed = sum([sum(slot.frequencies) for slot in slots]) or 1
        for slot in slots:
            fillers.add(slot, listed, source.classes)
        return fillers

    @cython.cfunc
    def candidates(self, components: list[Component]) -> list[CompiledFrame]:
        """The frames that are worth matching with these components, which come nearest first."""
        if not self._anchored:
            return self.frames
        anchored: set[int] = set()
        for component in components[:_MOST_COMPONENTS]:
            for name in component.bunsetsu.names():
                if name in self._anchored:
                    anchored.update(self._anchored[name])
        return [self.frames[number] for number in sorted(anchored) + self._general or [0]]

    @cython.cfunc
    def match(self, frame: CompiledFrame, components: list[Component], features: Features) -> FrameMatch:
        nearest: list[Component] = components[:_MOST_COMPONENTS]
        nearest = [each for each in nearest if each.marked] + [each for each in nearest if not each.marked]
        return frame.match(nearest, features)

    @cython.cfunc
    def matches(self, components: list[Component], features: Features) -> list[FrameMatch]:
        """Each candidate's best matching, the best first."""
        found = [self.match(frame, components, features) for frame in self.candidates(components)]
        return sorted(found, key=_BY_SCORE, reverse=True) if len(found) > 1 else found


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Frames:
    """The frames of a knowledge base, read when a predicate is first met. `unit` is the score of one word."""

    unit: float
    authored_weight: float
    modified_cases: tuple[str, ...]
    _kb: Any
    _classes: WordClasses
    _method: str
    _by_points: bool
    _animate_roles: frozenset[str]
    _predicates: IndexTable
    _read: Recent

    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self._kb, self._classes, self._method = kb, classes, kb.choice("frame.similarity")
        papers = self._method == "layers" or kb.choice("case.method") == "frames"
        self._by_points = kb.choice("frame.selection") == "points" and not papers
        self._animate_roles = frozenset(kb.setting("frame.animate_roles"))
        self.unit, self.authored_weight = SAME_WORD_SCORES[self._method], kb.number("frame.authored_weight")
        self.modified_cases = (*HIDDEN_CASES, "デ") if self._method == "layers" else HIDDEN_CASES
        self._predicates, self._read = (
            IndexTable(kb.indexes(Frame)),
            Recent(_MOST_PREDICATES),
        )

    @cython.cfunc
    def named(self, names: tuple[str, ...]) -> PredicateFrames | None:
        """The frames of a predicate with these names, from the highest layer that has any."""
        highest: cython.int = -1
        key = ""
        for name in names:
            number = self._predicates.number_of(name)
            if number >= 0 and (highest < 0 or self._predicates.is_above(number, highest)):
                highest, key = number, name
        if highest < 0:
            return None
        frames: PredicateFrames | None = self._read.get(highest + 1)
        if frames is None:
            layer, text = self._predicates.texts(highest)[0]
            fillers = KeyTable(len(text) // 10)
            source = FrameSource(
                self._kb,
                layer,
                key,
                self._classes,
                self._method,
                self._by_points,
                self._animate_roles,
                fillers,
            )
            frames = PredicateFrames(rows_in(text), source)
            self._read.put(highest + 1, frames)
        return frames

    @cython.cfunc
    def component(self, place: cython.int, bunsetsu: BunsetsuRecord) -> Component | None:
        """What a dependent of a predicate offers to its frame."""
        if bunsetsu.marker:
            return Component(place, bunsetsu, (bunsetsu.marked_case,), True)
        if bunsetsu.kind == "noun":
            return Component(place, bunsetsu, ("ガ",) if bunsetsu.ending == "の" else HIDDEN_CASES, False)
        nominalised = bunsetsu.particle and bunsetsu.tail.endswith("の" + bunsetsu.particle)
        return Component(place, bunsetsu, HIDDEN_CASES, False) if nominalised else None
