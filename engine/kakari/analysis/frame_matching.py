"""Selecting a predicate's case frame by matching its components with the frame's slots, one to a slot.

With `depth` similarity a matching scores the sum of its slots' scores (Kawahara, Kaji and Kurohashi, 2000).
With `layers` it scores total · (1/n)^½ · (n/m)^½ for n matched components and m slots that are matched or
obligatory, and nothing if an obligatory component is unmatched (Kurohashi and Nagao, 1993).
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import sqrt
from operator import attrgetter
from typing import NamedTuple

from kakari.analysis.chunks import MARKERS, Chunk
from kakari.analysis.frame_slots import SAME_WORD, Examples, fit_level, share_level
from kakari.analysis.grammar import SlotCases
from kakari.analysis.word_classes import WordClasses
from kakari_dsl.statements import Frame, Slot, Term
from kakari_kb import Entry, KnowledgeBase

HIDDEN_CASES = ("ガ", "ヲ", "ニ")
_OBLIGATORY = frozenset(("ガ", "ヲ", "ニ", "ヘ", "ヨリ"))
# Matching takes the components nearest the predicate and keeps the best partial matchings: nothing explodes.
_MOST_COMPONENTS = 8
_MOST_PARTIAL = 64
_FEW_FRAMES = 12
_DOMINANT = 0.75


class Component(NamedTuple):
    """A bunsetsu that may fill a slot, and the surface cases that it could have."""

    place: int
    chunk: Chunk
    cases: tuple[str, ...]
    marked: bool


class Filling(NamedTuple):
    place: int
    case: str
    slot: int
    score: float
    example: Term | None


class Match(NamedTuple):
    frame: CompiledFrame
    score: float
    fillings: tuple[Filling, ...]


def slot_cases(case: str, voice: SlotCases) -> tuple[str, ...]:
    return voice.get(case, (case,))


class CompiledFrame:
    def __init__(self, entry: Entry[Frame], classes: WordClasses) -> None:
        self.entry = entry
        self.name = entry.statement.name
        slots = entry.statement.slots
        self.examples = [Examples(slot.examples, slot.count, classes) for slot in slots]
        self.has_roles = any(slot.role for slot in slots)
        self._slots_of: dict[str, list[int]] = {}
        for number, slot in enumerate(slots):
            for case in slot.cases:
                self._slots_of.setdefault(case, []).append(number)
        self._obligatory = sum(1 << number for number, slot in enumerate(slots) if not slot.optional)

    def slots_for(self, case: str, voice: SlotCases) -> list[int]:
        """The slots that a surface case may fill. Two may share a marker: ニ goal, ニ? time."""
        return [slot for each in slot_cases(case, voice) for slot in self._slots_of.get(each, ())]

    def match(self, components: Sequence[Component], voice: SlotCases, method: str) -> Match:
        partial: dict[int, tuple[float, tuple[Filling, ...]]] = {0: (0.0, ())}
        possible = True
        for place, chunk, cases, marked in components:
            fillings = [
                Filling(place, case, slot, *self.examples[slot].similarity(chunk.meaning, method))
                for case in cases
                for slot in self.slots_for(case, voice)
            ]
            extended: dict[int, tuple[float, tuple[Filling, ...]]] = {}
            for used, (total, chosen) in partial.items():
                for filling in fillings:
                    state = used | 1 << filling.slot
                    if state != used and (
                        state not in extended or extended[state][0] < total + filling.score
                    ):
                        extended[state] = (total + filling.score, (*chosen, filling))
            needed = marked and cases[0] in _OBLIGATORY and slot_cases(cases[0], voice)
            if needed and not extended:
                possible = False
            # A marked component takes its slot if it can; any other may be left out.
            if not (marked and extended):
                for used, best in partial.items():
                    if used not in extended or extended[used][0] < best[0]:
                        extended[used] = best
            if len(extended) > _MOST_PARTIAL:
                extended = dict(sorted(extended.items(), key=lambda item: -item[1][0])[:_MOST_PARTIAL])
            partial = extended
        best_match = Match(self, -1.0, ())
        for used, (total, chosen) in partial.items():
            if method == "layers":
                total = total / sqrt((used | self._obligatory).bit_count() or 1) if possible else 0.0
            if total > best_match.score:
                best_match = Match(self, total, chosen)
        return best_match


def _is_anchor(slot: Slot) -> bool:
    frequencies = [example.frequency for example in slot.examples]
    return bool(frequencies) and not slot.optional and frequencies[0] >= _DOMINANT * sum(frequencies)


class PredicateFrames:
    """All the frames of one predicate."""

    def __init__(self, entries: Sequence[Entry[Frame]], classes: WordClasses, method: str) -> None:
        self.entries = entries
        self._classes = classes
        self._method = method
        self._compiled: dict[int, CompiledFrame] = {}
        self.authored = not entries[0].learned
        # Of very many frames, one with an obligatory slot that one word dominates is tried only with it.
        self._general: list[int] = []
        self._anchored: dict[str, list[int]] = {}
        for number, entry in enumerate(entries):
            anchors = [slot for slot in entry.statement.slots if _is_anchor(slot)]
            if anchors and len(entries) > _FEW_FRAMES:
                self._anchored.setdefault(anchors[0].examples[0].term.key, []).append(number)
            else:
                self._general.append(number)

    def _frame(self, number: int) -> CompiledFrame:
        if number not in self._compiled:
            self._compiled[number] = CompiledFrame(self.entries[number], self._classes)
        return self._compiled[number]

    @cached_property
    def by_case(self) -> dict[str, tuple[float, Examples]]:
        """For each case: its share of all that fills the predicate's slots, and its examples."""
        slots = [slot for entry in self.entries for slot in entry.statement.slots]
        merged = {}
        for case in dict.fromkeys(case for slot in slots for case in slot.cases):
            having = [slot for slot in slots if case in slot.cases]
            count = sum(slot.count or len(slot.examples) for slot in having)
            merged[case] = Examples([each for slot in having for each in slot.examples], count, self._classes)
        total = sum(examples.count for examples in merged.values())
        return {case: (examples.count / total, examples) for case, examples in merged.items()}

    def fit(self, noun: Chunk, case: str, voice: SlotCases) -> tuple[float, float]:
        """The share of the slot that the surface case stands for, and the noun's likelihood in it."""
        for slot_case in slot_cases(case, voice):
            if found := self.by_case.get(slot_case):
                return found[0], found[1].likelihood(noun)
        return 0.0, 0.0

    def association(self, noun: Chunk, cases: tuple[str, ...], voice: SlotCases) -> tuple[str, str]:
        """The attributes `frame.slot`, for the first of the cases, and `frame.fit`, for the best."""
        share, likelihood = self.fit(noun, cases[0], voice)
        for case in cases[1:]:
            likelihood = max(likelihood, self.fit(noun, case, voice)[1])
        return share_level(share), fit_level(likelihood)

    def select(self, components: Sequence[Component], voice: SlotCases, weighed: bool) -> Match:
        """The best of `matches`. With one frame whose score is not `weighed`, nothing need be matched."""
        if len(self.entries) == 1 and not (weighed or self._frame(0).has_roles):
            return Match(self._frame(0), 0.0, ())
        return self.matches(components, voice)[0]

    def matches(self, components: Sequence[Component], voice: SlotCases) -> list[Match]:
        """Each frame's best matching, the best first. `components` come nearest first."""
        components = sorted(components[:_MOST_COMPONENTS], key=attrgetter("marked"), reverse=True)
        numbers = self._general
        if self._anchored:
            names = {name for component in components for name in component.chunk.meaning.names}
            anchored = sorted(
                number for name in names & self._anchored.keys() for number in self._anchored[name]
            )
            numbers = anchored + numbers or [0]
        found = [self._frame(number).match(components, voice, self._method) for number in numbers]
        return sorted(found, key=lambda match: -match.score)


class Frames:
    """The frames of a knowledge base, read when a predicate is first met."""

    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self._kb = kb
        self._classes = classes
        self._method = kb.choice("frame.similarity")
        self.unit = SAME_WORD[self._method]
        self.modified_cases = (*HIDDEN_CASES, "デ") if self._method == "layers" else HIDDEN_CASES
        self._key = lru_cache(maxsize=5_000)(self._find_key)
        self._compiled = lru_cache(maxsize=2_100)(self._compile)

    def named(self, names: tuple[str, ...]) -> PredicateFrames | None:
        """The frames of a predicate with these names, from the highest layer that has any."""
        key = self._key(names)
        return self._compiled(key) if key else None

    def _find_key(self, names: tuple[str, ...]) -> str | None:
        layers = {name: entries[0].layer for name in names if (entries := self._kb.frames(name))}
        return min(layers, key=layers.__getitem__, default=None)

    def _compile(self, key: str) -> PredicateFrames:
        return PredicateFrames(self._kb.frames(key), self._classes, self._method)

    def component(self, place: int, chunk: Chunk) -> Component | None:
        """What a dependent of a predicate offers to its frame."""
        if chunk.marker:
            return Component(place, chunk, (MARKERS[chunk.marker],), True)
        if chunk.ending == "の" and chunk.kind == "noun":
            return Component(place, chunk, ("ガ",), False)
        nominalised = chunk.particle and chunk.tail.endswith(f"の{chunk.particle}")
        return Component(place, chunk, HIDDEN_CASES, False) if chunk.kind == "noun" or nominalised else None
