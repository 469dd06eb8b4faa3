"""The decision `case`: each component of a predicate gets its case, by preferences and the selected frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.decisions import CASE_LABELS
from kakari.core.cases.case_attributes import CASE_LAYOUT, case_option
from kakari.core.cases.choices import CASE_NUMBERS, RULED_OUT, CaseChoice, lead_of, take_best_cases
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component, Filling, FrameMatch, Frames, PredicateFrames
from kakari.core.cases.roles import Roles, RoleSlot
from kakari.core.cases.senses import SenseSelector
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import Attributes, is_same
from kakari.core.scoring.constraints import (
    Constraint,
    all_below,
    includes,
    narrow,
)
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.labels import EVERY_LABEL, LabelScores
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_kb import KnowledgeBase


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
    roles: Roles
    found: Dependencies
    lacks_subject: bool = False

    @cython.ccall
    def role_slot(self, choice: CaseChoice) -> RoleSlot | None:
        """The slot that gives an argument its deep case. A conjunct fills its partner's."""
        clause, frames = self.clause, self.clause.frames
        if frames is not None and not frames.by_points and choice.case != "外の関係":
            match = self.matches[0]
            slots = [
                each.slot
                for each in match.fillings
                if each.place == choice.filler and each.case == choice.case
            ]
            slots += match.frame.slots_for(choice.case, clause.bunsetsu.features)
            if slots and (role := match.frame.slots[slots[0]].role):
                return RoleSlot(role, match.frame, False, True, 0, 0.0)
            frames = None
        noun, marked = choice.omitted, False
        for component in clause.components:
            if noun is None and component.place == choice.filler:
                noun, marked = component.bunsetsu, component.marked
        assert noun is not None
        argument = Component(choice.filler, noun, (choice.case,), marked)
        needed = self.roles.lead_needed(
            argument, clause, self.found, choice.omitted is not None, choice.place != choice.filler
        )
        if needed > 0 and choice.lead < needed:
            return None
        return self.roles.slot_of(argument, clause.bunsetsu, frames, self.sense())

    @cython.cfunc
    def sense(self) -> cython.int:
        """The number of the selected frame among the predicate's."""
        return self.matches[0].frame.number if self.matches else 0

    @cython.cfunc
    def role(self, choice: CaseChoice) -> Any:
        slot = self.role_slot(choice)
        return None if slot is None else slot.role


@cython.cfunc
def _is_conjunct_of(found: Dependencies, place: cython.int, last: cython.int) -> bool:
    """Whether a noun is coordinated with the one at `last`, directly or through others."""
    while place < last and found.coordinated[place] and is_same(found.bunsetsu[place].kind, "noun"):
        place = found.heads[place]
    return place == last


@cython.cfunc
def _has_case_for(structure: CaseStructure, place: cython.int) -> bool:
    for choice in structure.choices:
        if choice.place == place:
            return True
    return False


@cython.cfunc
def _add_defaults(scores: LabelScores, component: Component, modified: bool) -> None:
    """Where nothing is learned, a marker is its case, and a hidden case is the first that is free."""
    cases = component.cases[:2] if component.marked or component.bunsetsu.particle or modified else ()
    defaults = [-1.0] * scores.count
    for rank, case in enumerate((*cases, "外の関係" if modified else NO_CASE)):
        defaults[CASE_NUMBERS[case]] = -0.01 * rank
    for label in range(scores.count):
        scores.values[label] += defaults[label]


@cython.cfunc
def _overrules_marker(choice: CaseChoice) -> bool:
    """Whether a statement bound its case, or it is a time, which fills no slot of its particle."""
    return bool(choice.constraints) or is_same(choice.case, "時間")


@cython.cfunc
def _lacks_subject(choices: list[CaseChoice]) -> bool:
    outer = inner = False
    for choice in choices:
        outer, inner = outer or choice.case == "ガ２", inner or choice.case == "ガ"
    return outer and not inner


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class CaseAssigner:
    lone_outer_cost: float
    selector: SenseSelector
    _roles: Roles
    _frames: Frames
    _preferences: Preferences
    _learned_weight: float
    _option: Attributes

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, frames: Frames) -> None:
        self.lone_outer_cost, self._learned_weight = (
            kb.number("case.lone_outer_cost"),
            kb.number("case.frame_weight"),
        )
        self._frames, self._preferences = frames, decisions.preferences("case")
        self._option, self.selector, self._roles = (
            Attributes(CASE_LAYOUT),
            SenseSelector(kb),
            Roles(kb, frames),
        )

    @cython.ccall
    def assign(
        self, found: Dependencies, clauses: list[Clause], tracing: bool = False
    ) -> list[CaseStructure]:
        structures: list[CaseStructure] = []
        coordinates: bool = True in found.coordinated
        for clause in clauses:
            structure = self._weigh(found, clause, tracing)
            for component in clause.components:
                # A compound marker leaves nothing to weigh.
                place, case = component.place, component.cases[0]
                if case not in CASE_NUMBERS:
                    choice = CaseChoice(place, place, True, case, case, [], LabelScores())
                    structure.choices.append(self._overruled(found, clause, choice))
            if coordinates:
                self.add_conjuncts(found, structure, 0)
            structures.append(structure)
        return structures

    @cython.cfunc
    def add_conjuncts(self, found: Dependencies, structure: CaseStructure, first: cython.int) -> None:
        """Give the case of each choice, from the `first` on, to the nouns that are coordinated with its noun.

        Those of a noun after the predicate must be after it too: 赤い花と実, but not 葉と赤い実.
        """
        clause = structure.clause
        for number in range(first, len(structure.choices)):
            last = structure.choices[number]
            start: cython.int = last.place
            # The phrase of the last noun begins at `start`.
            while start > 0 and 0 <= found.heads[start - 1] <= last.place and start - 1 != clause.end:
                start -= 1
            for place in range(start, last.place):
                if _is_conjunct_of(found, place, last.place) and not _has_case_for(structure, place):
                    choice = CaseChoice(place, last.place, True, last.case, last.case, [], LabelScores())
                    choice.linked, choice.omitted, choice.lead = False, last.omitted, last.lead
                    # The start of a range is no filler of its end's case: 春から秋にかけて.
                    if is_same(found.bunsetsu[place].marked_case, "カラ") and last.case != NO_CASE:
                        choice.case = "カラ"
                    structure.choices.append(self._overruled(found, clause, choice))

    @cython.cfunc
    def _weigh(self, found: Dependencies, clause: Clause, tracing: bool) -> CaseStructure:
        structure, frames = CaseStructure(clause, [], [], self._roles, found), clause.frames
        weight: float = 0.0
        fillings: tuple[Filling, ...] = ()
        if frames is not None and (self._learned_weight or frames.authored or not frames.by_points):
            structure.matches = self._matches(clause, frames, tracing)
            authored = structure.matches[0].frame.authored
            weight = (self._frames.authored_weight if authored else self._learned_weight) / self._frames.unit
            weighed = structure.matches[0]
            if frames.by_points:
                weighed = frames.match(weighed.frame, clause.components, clause.bunsetsu.features)
            fillings = weighed.fillings
        for component in clause.components:
            if component.cases[0] in CASE_NUMBERS:
                choice = self._score(clause, component, tracing)
                if weight and not component.marked:
                    for filling in fillings:
                        if filling.place == component.place:
                            choice.scores.values[CASE_NUMBERS[filling.case]] += weight * filling.score
                structure.choices.append(choice)
        take_best_cases(structure.choices, found)
        structure.lacks_subject = _lacks_subject(structure.choices)
        if structure.lacks_subject:
            for choice in structure.choices:
                choice.scores.values[CASE_NUMBERS["ガ２"]] -= self.lone_outer_cost
            take_best_cases(structure.choices, found)
        for choice in structure.choices:
            choice.lead = lead_of(choice.scores, CASE_NUMBERS[choice.case], EVERY_LABEL)
        if frames is not None and frames.by_points and not weight:
            structure.matches = self._by_points(clause, frames, structure.choices, tracing)
        return structure

    @cython.cfunc
    def _matches(self, clause: Clause, frames: PredicateFrames, tracing: bool) -> list[FrameMatch]:
        """The frames as they match before any case is chosen."""
        features = clause.bunsetsu.features
        if frames.by_points:
            return self._by_points(clause, frames, [], tracing)
        # The only candidate is selected without matching, unless its score or its roles matter.
        candidates = frames.candidates(clause.components)
        if (
            tracing
            or self._learned_weight
            or frames.authored
            or len(candidates) > 1
            or candidates[0].has_roles
        ):
            return frames.matches(clause.components, features)
        return [FrameMatch(candidates[0], 0.0, (), 0)]

    @cython.cfunc
    def _by_points(
        self, clause: Clause, frames: PredicateFrames, choices: list[CaseChoice], tracing: bool
    ) -> list[FrameMatch]:
        """A hidden component fills only the slot of the case that was chosen for it."""
        if len(frames.frames) == 1 and not tracing:
            return [FrameMatch(frames.frames[0], 0.0, (), 0)]
        self.selector.begin(frames, clause.bunsetsu.features)
        for component in clause.components:
            number = self.selector.add(component)
            for choice in choices:
                if (
                    number >= 0
                    and choice.place == component.place
                    and (not component.marked or _overrules_marker(choice))
                ):
                    self.selector.restrict(number, choice.case)
        if tracing:
            return self.selector.matches(frames)
        return [FrameMatch(frames.frames[self.selector.select()], 0.0, (), 0)]

    @cython.cfunc
    def _score(self, clause: Clause, component: Component, tracing: bool) -> CaseChoice:
        option = case_option(clause, component, self.selector, self._option)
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
        if self._preferences.may_bind_a_label(option):
            allowed = self._allowed(option, CASE_LABELS, choice.constraints)
            for label in range(len(CASE_LABELS) if choice.constraints else 0):
                choice.scores.values[label] += 0.0 if includes(allowed, label) else RULED_OUT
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
    def _overruled(self, found: Dependencies, clause: Clause, choice: CaseChoice) -> CaseChoice:
        """A given case stands unless `require` or `forbid` rules it out; then the best of the rest wins."""
        place, case = choice.place, choice.case
        component = self._frames.component(place, found.bunsetsu[place]) if self._preferences.binds else None
        if component is None:
            return choice
        option = case_option(clause, component, self.selector, self._option)
        if self._preferences.may_bind_a_label(option):
            labels = CASE_LABELS if case in CASE_NUMBERS else (*CASE_LABELS, case)
            allowed = self._allowed(option, labels, choice.constraints)
            if not includes(allowed, labels.index(case)):
                choice.case = CASE_LABELS[
                    self._score(clause, component, False).scores.best(allowed & EVERY_LABEL)
                ]
        return choice
