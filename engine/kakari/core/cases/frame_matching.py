"""Selecting a predicate's case frame by matching its components with the frame's slots, one to a slot.

With `depth` similarity a matching scores the sum of its slots' scores (Kawahara, Kaji and Kurohashi, 2000).
With `layers` it scores total · (1/n)^½ · (n/m)^½ for n matched components and m slots that are matched or
obligatory, and nothing if an obligatory component is unmatched (Kurohashi and Nagao, 1993).
"""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt
from operator import attrgetter
from typing import Any

import cython

from kakari.compile.word_classes import WordClasses
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.frame_slots import NO_FILLERS, SAME_WORD_SCORES, CaseFillers, SlotExamples
from kakari.core.predicates.features import Features
from kakari.core.scoring.constraints import only
from kakari_dsl.statements import Frame, Slot
from kakari_kb import Entry, KnowledgeBase

HIDDEN_CASES = ("ガ", "ヲ", "ニ")
_OBLIGATORY_CASES = frozenset(("ガ", "ヲ", "ニ", "ヘ", "ヨリ"))
# Matching takes the components nearest the predicate and keeps the best partial matchings: nothing explodes.
_MOST_COMPONENTS = cython.declare(cython.int, 8)
_MOST_MATCHINGS = cython.declare(cython.int, 64)
_FEW_FRAMES = 12
_DOMINANT_SHARE = 0.75
_MOST_PREDICATES = 4_000
_BY_SCORE = attrgetter("score")


@cython.final
@cython.no_gc
@cython.freelist(32)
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
    """A component in the slot with this number, and the example that it is most like."""

    place: cython.int
    case: str
    slot: cython.int
    score: float
    example: Any


@cython.final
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
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class CompiledFrame:
    entry: Any
    name: str
    has_roles: bool
    _classes: Any
    _method: str
    _examples: list[SlotExamples | None]
    _slots_of: dict[str, list[int]]
    _obligatory: int

    def __init__(self, entry: Entry[Frame], classes: WordClasses, method: str) -> None:
        slots = entry.statement.slots
        self.entry, self.name, self._classes, self._method = entry, entry.statement.name, classes, method
        self.has_roles = any([slot.role for slot in slots])
        self._examples, self._slots_of, self._obligatory = [None] * len(slots), {}, 0
        for number in range(len(slots)):
            for case in slots[number].cases:
                self._slots_of.setdefault(case, []).append(number)
            if not slots[number].optional:
                self._obligatory |= only(number)

    @cython.cfunc
    def slots_for(self, case: str, features: Features) -> list[int]:
        """The slots that a surface case may fill. Two may share a marker: ニ goal, ニ? time."""
        slots: list[int] = []
        for each in features.slot_cases.get(case, (case,)):
            slots += self._slots_of.get(each, ())
        return slots

    @cython.cfunc
    def _fillings(self, component: Component, features: Features) -> list[Filling]:
        fillings: list[Filling] = []
        for case in component.cases:
            for slot in self.slots_for(case, features):
                examples = self._examples[slot]
                if examples is None:
                    listed = self.entry.statement.slots[slot].examples
                    examples = self._examples[slot] = SlotExamples(listed, self._classes, self._method)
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
            if self._method == "layers":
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


def _is_anchor(slot: Slot) -> bool:
    frequencies = [example.frequency for example in slot.examples]
    return bool(frequencies) and not slot.optional and frequencies[0] >= _DOMINANT_SHARE * sum(frequencies)


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class PredicateFrames:
    """All the frames of one predicate."""

    frames: list[CompiledFrame]
    authored: bool
    _classes: Any
    # Of very many frames, one with an obligatory slot that one word dominates is tried only with that word.
    _general: list[int]
    _anchored: dict[str, list[int]]
    _counts: dict[str, int]
    _fillers: dict[str, CaseFillers]

    def __init__(self, entries: list[Entry[Frame]], classes: WordClasses, method: str) -> None:
        self.frames = [CompiledFrame(entry, classes, method) for entry in entries]
        self.authored, self._classes = not entries[0].learned, classes
        self._general, self._anchored, self._counts, self._fillers = [], {}, {}, {}
        for number in range(len(entries)):
            slots = entries[number].statement.slots
            anchors = [slot for slot in slots if _is_anchor(slot)] if len(entries) > _FEW_FRAMES else []
            if anchors:
                self._anchored.setdefault(anchors[0].examples[0].term.key, []).append(number)
            else:
                self._general.append(number)
            for slot in slots:
                for case in dict.fromkeys(slot.cases):
                    self._counts[case] = self._counts.get(case, 0) + (slot.count or len(slot.examples))

    @cython.cfunc
    def has_case(self, case: str) -> bool:
        return case in self._counts

    @cython.cfunc
    def fillers(self, case: str, features: Features) -> CaseFillers:
        """Those of the slot that a surface case stands for."""
        if features.slot_cases and case in features.slot_cases:
            cases = [each for each in features.slot_cases[case] if each in self._counts]
            case = cases[0] if cases else ""
        fillers = self._fillers.get(case)
        if fillers is None:
            fillers = self._fillers[case] = self._read_fillers(case) if case in self._counts else NO_FILLERS
        return fillers

    @cython.cfunc
    def _read_fillers(self, case: str) -> CaseFillers:
        slots = [slot for frame in self.frames for slot in frame.entry.statement.slots if case in slot.cases]
        total = sum([count or 1 for count in self._counts.values()])
        examples = [example for slot in slots for example in slot.examples]
        return CaseFillers(examples, (self._counts[case] or 1) / total, self._classes)

    @cython.cfunc
    def matches(self, components: list[Component], features: Features) -> list[FrameMatch]:
        """Each frame's best matching, the best first. `components` come nearest first."""
        nearest: list[Component] = components[:_MOST_COMPONENTS]
        nearest = [each for each in nearest if each.marked] + [each for each in nearest if not each.marked]
        numbers = self._general
        if self._anchored:
            anchored: set[int] = set()
            for component in nearest:
                for name in component.bunsetsu.names:
                    if name in self._anchored:
                        anchored.update(self._anchored[name])
            numbers = sorted(anchored) + numbers or [0]
        found = [self.frames[number].match(nearest, features) for number in numbers]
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
    _classes: Any
    _method: str
    _by_names: dict[tuple[str, ...], PredicateFrames | None]
    _by_key: dict[str, PredicateFrames]

    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self._kb, self._classes, self._method = kb, classes, kb.choice("frame.similarity")
        self.unit, self.authored_weight = SAME_WORD_SCORES[self._method], kb.number("frame.authored_weight")
        self.modified_cases = (*HIDDEN_CASES, "デ") if self._method == "layers" else HIDDEN_CASES
        self._by_names, self._by_key = {}, {}

    @cython.cfunc
    def named(self, names: tuple[str, ...]) -> PredicateFrames | None:
        """The frames of a predicate with these names, from the highest layer that has any."""
        if names not in self._by_names:
            if len(self._by_key) > _MOST_PREDICATES:
                self._by_names, self._by_key = {}, {}
            elif len(self._by_names) > 5 * _MOST_PREDICATES:
                self._by_names = {}
            highest: PredicateFrames | None = None
            for name in names:
                found = self._of_key(name)
                if found is not None and (
                    highest is None or found.frames[0].entry.layer < highest.frames[0].entry.layer
                ):
                    highest = found
            self._by_names[names] = highest
        return self._by_names[names]

    @cython.cfunc
    def _of_key(self, key: str) -> PredicateFrames | None:
        if key not in self._by_key:
            entries = self._kb.frames(key)
            if not entries:
                return None
            self._by_key[key] = PredicateFrames(entries, self._classes, self._method)
        return self._by_key[key]

    @cython.cfunc
    def component(self, place: cython.int, bunsetsu: BunsetsuRecord) -> Component | None:
        """What a dependent of a predicate offers to its frame."""
        if bunsetsu.marker:
            return Component(place, bunsetsu, (bunsetsu.marked_case,), True)
        if bunsetsu.kind == "noun":
            return Component(place, bunsetsu, ("ガ",) if bunsetsu.ending == "の" else HIDDEN_CASES, False)
        nominalised = bunsetsu.particle and bunsetsu.tail.endswith("の" + bunsetsu.particle)
        return Component(place, bunsetsu, HIDDEN_CASES, False) if nominalised else None
