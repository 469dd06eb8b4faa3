"""The decision `case`: each component of a predicate gets its case, by preferences and the selected frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.decisions import CASE_LABELS
from kakari.core.cases.case_attributes import case_option
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component, FrameMatch, Frames
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import Attributes
from kakari.core.scoring.constraints import (
    EVERY_OPTION,
    Constraint,
    all_below,
    best_allowed,
    includes,
    narrow,
    only,
)
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_kb import KnowledgeBase

_LABEL_NUMBERS = cython.declare(dict[str, int], {label: number for number, label in enumerate(CASE_LABELS)})
# A predicate has each of these cases at most once; adjuncts may repeat.
_SINGLE_CASES = cython.declare(list[int], [_LABEL_NUMBERS[case] for case in ("ガ", "ヲ", "ニ", "ガ２")])
_REPEATABLE_CASES = cython.declare(
    list[int], [each for each in range(len(CASE_LABELS)) if each not in _SINGLE_CASES]
)
# What is added to the score of a case that a statement rules out.
RULED_OUT = -1e6


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class CaseChoice:
    """The case of the bunsetsu at `place`.

    It is either weighed, with `scores` by label, or `given`: by a compound marker, or by the component at
    `filler` that it is coordinated with. Binding statements may put another `case` in place of the given one.
    `constraints` are those that removed any. In tracing, `applied` has the preferences that held of each
    label.
    """

    place: cython.int
    filler: cython.int
    marked: bool
    case: str
    given: str
    constraints: list[Constraint]
    scores: list[float]
    applied: Any = None


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class CaseStructure:
    """A clause with the cases of its arguments, and the matches of its frames, the selected one first.

    It `lacks_subject` if at first it had a ガ２ and no ガ.
    """

    clause: Clause
    matches: list[FrameMatch]
    choices: list[CaseChoice]
    lacks_subject: bool = False

    @cython.cfunc
    def role(self, choice: CaseChoice) -> Any:
        """The deep case of the slot that an argument fills, or None. A conjunct fills its partner's."""
        if not (self.matches and self.matches[0].frame.has_roles):
            return None
        match = self.matches[0]
        slots = [
            each.slot for each in match.fillings if each.place == choice.filler and each.case == choice.case
        ]
        slots += match.frame.slots_for(choice.case, self.clause.bunsetsu.features)
        return match.frame.slots[slots[0]].role if slots else None


@cython.cfunc
def _conjuncts_by_last(found: Dependencies) -> dict[int, list[int]]:
    """For each noun that ends a coordination, the nouns before it."""
    conjuncts: dict[int, list[int]] = {}
    for place in range(len(found.bunsetsu)):
        if found.coordinated[place] and found.bunsetsu[place].kind == "noun":
            conjuncts.setdefault(found.heads[place], []).extend([*conjuncts.pop(place, ()), place])
    return conjuncts


@cython.cfunc
def _add_defaults(scores: list[float], component: Component, modified: bool) -> None:
    """Where nothing is learned, a marker is its case, and a hidden case is the first that is free."""
    cases = component.cases[:2] if component.marked or component.bunsetsu.particle or modified else ()
    defaults = [-1.0] * len(scores)
    for rank, case in enumerate((*cases, "外の関係" if modified else NO_CASE)):
        defaults[_LABEL_NUMBERS[case]] = -0.01 * rank
    for label in range(len(scores)):
        scores[label] += defaults[label]


@cython.cfunc
def _assign(choices: list[CaseChoice], found: Dependencies) -> list[str]:
    """The labels with the best total, no two components taking the same case that may stand only once."""
    labels = [best_allowed(choice.scores, EVERY_OPTION) for choice in choices]
    taken = [label for label in labels if label in _SINGLE_CASES]
    if len(taken) < 2 or len(set(taken)) == len(taken):
        return [CASE_LABELS[label] for label in labels]
    # The best total and its labels, for each set of the single cases that are used.
    partial: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
    particle = ""
    for choice in choices:
        # も…も lists several fillers of one slot.
        may_repeat = particle == "も" == found.bunsetsu[choice.place].particle
        particle, scores = found.bunsetsu[choice.place].particle, choice.scores
        free = _REPEATABLE_CASES[best_allowed([scores[each] for each in _REPEATABLE_CASES], EVERY_OPTION)]
        extended: dict[int, tuple[float, tuple[int, ...]]] = {}
        for used, (total, chosen) in partial.items():
            for single in range(-1, len(_SINGLE_CASES)):
                label = free if single < 0 else _SINGLE_CASES[single]
                bit = 0 if single < 0 else only(single)
                if not used & bit or (may_repeat and chosen[-1] == label):
                    best = extended.get(used | bit)
                    if best is None or best[0] < total + scores[label]:
                        extended[used | bit] = (total + scores[label], (*chosen, label))
        partial = extended
    return [CASE_LABELS[label] for label in max(partial.values())[1]]


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class CaseAssigner:
    lone_outer_cost: float
    _frames: Frames
    _preferences: Preferences
    _learned_weight: float

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, frames: Frames) -> None:
        self.lone_outer_cost, self._learned_weight = (
            kb.number("case.lone_outer_cost"),
            kb.number("case.frame_weight"),
        )
        self._frames, self._preferences = frames, decisions.preferences("case")

    @cython.ccall
    def assign(
        self, found: Dependencies, clauses: list[Clause], tracing: bool = False
    ) -> list[CaseStructure]:
        conjuncts = _conjuncts_by_last(found)
        structures: list[CaseStructure] = []
        for clause in clauses:
            structure = self._weigh(found, clause, tracing)
            for component in clause.components:
                # A compound marker leaves nothing to weigh.
                if component.cases[0] not in _LABEL_NUMBERS:
                    structure.choices.append(
                        self._give(found, clause, component.place, component.place, component.cases[0])
                    )
            for number in range(len(structure.choices) if conjuncts else 0):
                last = structure.choices[number]
                for place in conjuncts.get(last.place, ()) if last.place < clause.place else ():
                    structure.choices.append(self._give(found, clause, place, last.place, last.case))
            structures.append(structure)
        return structures

    @cython.cfunc
    def _weigh(self, found: Dependencies, clause: Clause, tracing: bool) -> CaseStructure:
        structure, frames = CaseStructure(clause, [], []), clause.frames
        weight: float = 0.0
        if frames is not None:
            weight = (
                self._frames.authored_weight if frames.authored else self._learned_weight
            ) / self._frames.unit
            # The only candidate is selected without matching, unless its score or its roles matter.
            candidates = frames.candidates(clause.components)
            if tracing or weight or len(candidates) > 1 or candidates[0].has_roles:
                structure.matches = frames.matches(clause.components, clause.bunsetsu.features)
            else:
                structure.matches = [FrameMatch(candidates[0], 0.0, (), 0)]
        for component in clause.components:
            if component.cases[0] in _LABEL_NUMBERS:
                choice = self._score(clause, component, tracing)
                if weight and not component.marked:
                    for filling in structure.matches[0].fillings:
                        if filling.place == component.place:
                            choice.scores[_LABEL_NUMBERS[filling.case]] += weight * filling.score
                structure.choices.append(choice)
        cases = _assign(structure.choices, found)
        structure.lacks_subject = "ガ２" in cases and "ガ" not in cases
        if structure.lacks_subject:
            for choice in structure.choices:
                choice.scores[_LABEL_NUMBERS["ガ２"]] -= self.lone_outer_cost
            cases = _assign(structure.choices, found)
        for number in range(len(cases)):
            structure.choices[number].case = cases[number]
        return structure

    @cython.cfunc
    def _score(self, clause: Clause, component: Component, tracing: bool) -> CaseChoice:
        option = case_option(clause, component)
        choice = CaseChoice(
            component.place,
            component.place,
            component.marked,
            "",
            "",
            [],
            self._preferences.label_scores(option),
        )
        if tracing:
            choice.applied = [self._preferences.last_applied(label) for label in range(len(CASE_LABELS))]
        if not self._preferences.has_learned:
            _add_defaults(choice.scores, component, component.place > clause.place)
        if self._preferences.binds:
            allowed = self._allowed(option, CASE_LABELS, choice.constraints)
            for label in range(len(CASE_LABELS) if choice.constraints else 0):
                choice.scores[label] += 0.0 if includes(allowed, label) else RULED_OUT
        return choice

    @cython.cfunc
    def _allowed(self, option: Attributes, labels: tuple[str, ...], applied: list[Constraint]) -> int:
        bound: dict[int, int] = {}
        for label in range(len(labels)):
            option.set("case", labels[label])
            self._preferences.note_binding(option, label, bound)
        everything = all_below(len(labels))
        return narrow(everything, self._preferences.constraints(bound, everything), applied)

    @cython.cfunc
    def _give(
        self, found: Dependencies, clause: Clause, place: cython.int, filler: cython.int, given: str
    ) -> CaseChoice:
        """The given case stands unless `require` or `forbid` rules it out; then the best of the rest wins."""
        choice = CaseChoice(place, filler, True, given, given, [], [])
        component = self._frames.component(place, found.bunsetsu[place]) if self._preferences.binds else None
        if component is not None:
            labels = CASE_LABELS if given in _LABEL_NUMBERS else (*CASE_LABELS, given)
            allowed = self._allowed(case_option(clause, component), labels, choice.constraints)
            if not includes(allowed, labels.index(given)):
                choice.case = CASE_LABELS[best_allowed(self._score(clause, component, False).scores, allowed)]
        return choice
