"""Giving each component of a predicate its case, by preferences and the score of the selected frame."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import starmap
from typing import NamedTuple

from kakari.analysis.case_components import Clause, ClauseFinder, Structure
from kakari.analysis.frame_matching import Component, Frames, Match, PredicateFrames
from kakari.analysis.frame_reasons import explain_frame
from kakari.analysis.grammar import SlotCases
from kakari.analysis.lockstep import Task, run
from kakari.analysis.preferences import Constraint, Preferences, narrow
from kakari.analysis.reasons import difference, reason
from kakari.analysis.results import Argument, Bunsetsu, Decision, Predicate
from kakari_dsl.attributes.sentences import CASES, COMPOUND_CASES, NO_CASE
from kakari_dsl.statements import Preference
from kakari_dsl.syntax.tokens import write_term
from kakari_kb import KnowledgeBase

LABELS = (*CASES, NO_CASE)
_NUMBERS = {label: number for number, label in enumerate(LABELS)}
# A predicate has each of these cases at most once; adjuncts may repeat.
_ONCE = {_NUMBERS[case]: 1 << bit for bit, case in enumerate(("ガ", "ヲ", "ニ", "ガ２"))}
_RULED_OUT = -1e6


class _Weighed(NamedTuple):
    """A clause with its selected frame, and by each component's place its scores and its case.

    `conjuncts` has each conjunct's case after the place of the component that it is coordinated with.
    """

    clause: Clause
    match: Match | None
    scores: dict[int, list[float]]
    cases: dict[int, str]
    lacks_subject: bool
    markers: list[_Given]
    conjuncts: list[tuple[int, _Given]]


class _Given(NamedTuple):
    """A case that is given rather than weighed: a compound marker's, or that which a conjunct shares.

    `applied` are the binding statements that bore on it, and which may have put `case` in its place.
    """

    place: int
    given: str
    case: str
    applied: list[Constraint]


def _prefers_compound_case(preference: Preference) -> bool:
    """Such a statement has nothing to weigh, since a compound marker's case is given."""
    return preference.force == "prefer" and any(
        each.attribute == "case"
        and not each.negated
        and all(term.key in COMPOUND_CASES for term in each.values)
        for each in preference.conditions
        if each.values
    )


def _conjuncts(structure: Structure) -> dict[int, list[int]]:
    """For each noun that ends a coordination, the nouns before it."""
    conjuncts: dict[int, list[int]] = {}
    for place, coordinated in enumerate(structure.coordinated):
        if coordinated and structure.chunks[place].kind == "noun":
            conjuncts.setdefault(structure.heads[place], []).extend([*conjuncts.pop(place, ()), place])
    return conjuncts


def _by_definition(component: Component, modified: bool) -> list[float]:
    """Scores where nothing is learned: a marker is its case, and a hidden case is the first that is free."""
    scores = [-1.0] * len(LABELS)
    order = component.cases if component.marked or component.chunk.particle or modified else ()
    for rank, case in enumerate((*order[:2], "外の関係" if modified else NO_CASE)):
        scores[_NUMBERS[case]] = -0.01 * rank
    return scores


def _assign(scores: Sequence[list[float]], components: Sequence[Component]) -> list[str]:
    """The labels with the best total, no two components taking the same case that may stand only once."""
    labels = [row.index(max(row)) for row in scores]
    if len(set(labels)) == len(labels):
        return [LABELS[label] for label in labels]
    partial: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
    for number, row in enumerate(scores):
        may_repeat = (
            number and components[number].chunk.particle == components[number - 1].chunk.particle == "も"
        )
        free = max((label for label in range(len(row)) if label not in _ONCE), key=row.__getitem__)
        extended: dict[int, tuple[float, tuple[int, ...]]] = {}
        for used, (total, chosen) in partial.items():
            for label in (free, *_ONCE):
                bit = _ONCE.get(label, 0)
                # も…も lists several fillers of one slot.
                if not used & bit or (may_repeat and chosen[-1] == label):
                    best = extended.get(used | bit)
                    if best is None or best[0] < total + row[label]:
                        extended[used | bit] = (total + row[label], (*chosen, label))
        partial = extended
    return [LABELS[label] for label in max(partial.values())[1]]


class CaseAnalyzer:
    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        entries = [entry for entry in kb.preferences("case") if not _prefers_compound_case(entry.statement)]
        self._frames = frames
        self._learned = kb.choice("case.method") == "preferences" and any(entry.learned for entry in entries)
        self.preferences = Preferences(
            "case", [each for each in entries if self._learned or not each.learned], LABELS
        )
        self.finder = ClauseFinder(kb, frames)
        self._learned_weight = kb.number("case.frame_weight") / frames.unit
        self._authored_weight = kb.number("frame.authored_weight") / frames.unit
        self._lone_outer_cost = kb.number("case.lone_outer_cost")

    def _weight(self, frames: PredicateFrames | None) -> float:
        return self._authored_weight if frames and frames.authored else self._learned_weight

    def _constraints(self, clause: Clause, component: Component) -> list[Constraint]:
        values = clause.values(component)[1:]
        return self.preferences.constraints({number: (label, *values) for label, number in _NUMBERS.items()})

    def _weigh(self, structure: Structure) -> Task[list[_Weighed]]:
        clauses = list(self.finder.clauses(structure))
        # A compound marker leaves nothing to decide.
        undecided = [[each for each in clause.components if each.cases[0] in _NUMBERS] for clause in clauses]
        choices = [(clause, each) for clause, own in zip(clauses, undecided, strict=True) for each in own]
        codes = b"".join([clause.code(each) for clause, each in choices])
        preferred = iter((yield from self.preferences.scoring(starmap(Clause.values, choices), codes)))
        weighed = []
        conjuncts = _conjuncts(structure)
        for clause, own in zip(clauses, undecided, strict=True):
            match = (
                frames.select(clause.components, clause.chunk.voice, bool(self._weight(frames)))
                if (frames := clause.frames)
                else None
            )
            scores = {each.place: self._complete(next(preferred), clause, each, match) for each in own}
            cases = {each.place: each.cases[0] for each in clause.components}
            labels = _assign(list(scores.values()), own)
            lacks_subject = "ガ２" in labels and "ガ" not in labels
            if lacks_subject:
                for row in scores.values():
                    row[_NUMBERS["ガ２"]] -= self._lone_outer_cost
                labels = _assign(list(scores.values()), own)
            cases.update(zip(scores, labels, strict=True))
            markers = [
                self._bind(clause, structure, place, case)
                for place, case in cases.items()
                if place not in scores
            ]
            cases.update((each.place, each.case) for each in markers)
            shared = [
                (place, self._bind(clause, structure, conjunct, case))
                for place, case in cases.items()
                if place < clause.place
                for conjunct in conjuncts.get(place, ())
            ]
            weighed.append(_Weighed(clause, match, scores, cases, lacks_subject, markers, shared))
        return weighed

    def _bind(self, clause: Clause, structure: Structure, place: int, given: str) -> _Given:
        """The given case stands unless `require` or `forbid` rules it out; then the best of the rest wins."""
        component = self._frames.component(place, structure.chunks[place])
        if not (component and self.preferences.binds):
            return _Given(place, given, given, [])
        values = clause.values(component)
        labels = LABELS if given in _NUMBERS else (*LABELS, given)
        options = {number: (label, *values[1:]) for number, label in enumerate(labels)}
        allowed, applied = narrow(options, self.preferences.constraints(options))
        if labels.index(given) in allowed:
            return _Given(place, given, given, applied)
        preferred = run(self.preferences.scoring([values], clause.code(component)))[0]
        scores = self._complete(preferred, clause, component, None)
        return _Given(place, given, LABELS[max(sorted(allowed), key=scores.__getitem__)], applied)

    def _complete(
        self, scores: list[float], clause: Clause, component: Component, match: Match | None
    ) -> list[float]:
        """Add the frame's score and the binding statements to the scores of the preferences."""
        if not self._learned:
            defaults = _by_definition(component, component.place > clause.place)
            scores = [score + default for score, default in zip(scores, defaults, strict=True)]
        for filling in match.fillings if match else ():
            if filling.place == component.place and not component.marked:
                scores[_NUMBERS[filling.case]] += self._weight(clause.frames) * filling.score
        if self.preferences.binds:
            allowed = narrow(range(len(LABELS)), self._constraints(clause, component))[0]
            scores = [score if label in allowed else score + _RULED_OUT for label, score in enumerate(scores)]
        return scores

    def predicates(self, structure: Structure) -> Task[tuple[Predicate, ...]]:
        predicates = []
        for weighed in (yield from self._weigh(structure)):
            clause, match = weighed.clause, weighed.match
            # A conjunct fills the slot that the component does which it is coordinated with.
            found = [(place, place, case) for place, case in weighed.cases.items()]
            found += [(each.place, filler, each.case) for filler, each in weighed.conjuncts]
            arguments = [
                Argument(place, case, _role(match, filler, case, clause.chunk.voice))
                for place, filler, case in found
                if case != NO_CASE
            ]
            arguments.sort(key=lambda argument: argument.bunsetsu)
            name = match.frame.name if match else None
            features = clause.chunk.features
            predicates.append(
                Predicate(
                    clause.place,
                    clause.chunk.predicate_name,
                    name,
                    tuple(arguments),
                    features.negated,
                    features.past,
                    features.voice,
                    features.modality,
                )
            )
        return tuple(predicates)

    def explain(self, structure: Structure, bunsetsu: Sequence[Bunsetsu]) -> list[tuple[int, Decision]]:
        """Each decision about a frame or a case, with the bunsetsu that it is about."""
        decisions = list(self.finder.explain(structure, bunsetsu))
        for weighed in run(self._weigh(structure)):
            clause, cases = weighed.clause, weighed.cases
            if clause.frames:
                matches = clause.frames.matches(clause.components, clause.chunk.voice)
                decisions.append((clause.place, explain_frame(matches, bunsetsu[clause.place], bunsetsu)))
            for component in clause.components:
                if component.place in weighed.scores:
                    decision = _about(bunsetsu, clause, component.place, cases[component.place])
                    decisions.append((component.place, self._explain_case(decision, weighed, component)))
            for given in weighed.markers:
                note = f"Its marker gives {given.given}, by case.compound_markers."
                decisions.append((given.place, _explain_given(bunsetsu, clause, given, note)))
            for filler, given in weighed.conjuncts:
                note = f"It is coordinated with {bunsetsu[filler].text.strip()}, whose case is {given.given}."
                decisions.append((given.place, _explain_given(bunsetsu, clause, given, note)))
        return decisions

    def _explain_case(self, decision: Decision, weighed: _Weighed, component: Component) -> Decision:
        clause, scores = weighed.clause, weighed.scores[component.place]
        match = clause.frames.matches(clause.components, clause.chunk.voice)[0] if clause.frames else None
        chosen = _NUMBERS[decision.winner]
        rival = max((label for label in range(len(LABELS)) if label != chosen), key=scores.__getitem__)
        values = clause.values(component)[1:]
        for_winner, for_rival = (
            list(self.preferences.matches((LABELS[each], *values))) for each in (chosen, rival)
        )
        applied = narrow(range(len(LABELS)), self._constraints(clause, component))[1]
        reasons = [reason(entry) for constraint in applied for entry in constraint.entries]
        notes = []
        margin = None
        if scores[rival] > _RULED_OUT / 2:
            margin = round(scores[chosen] - scores[rival], 2)
            reasons += difference(for_winner, for_rival, (LABELS[chosen], LABELS[rival]))
            if margin < 0:
                notes.append(f"{LABELS[rival]} scores higher, but another component takes it.")
        if weighed.lacks_subject and self._lone_outer_cost and _NUMBERS["ガ２"] in (chosen, rival):
            notes.append(
                f"ガ２ loses {self._lone_outer_cost:g} (case.lone_outer_cost), since nothing else is ガ."
            )
        for filling in match.fillings if match and not component.marked else ():
            if match and filling.place == component.place and filling.example:
                notes.append(
                    f"{match.frame.name} would make it {filling.case}, like {write_term(filling.example)}."
                )
                if not match.frame.entry.learned:
                    reasons.append(reason(match.frame.entry))
        used = frozenset([*(each.id for each in reasons), *(entry.id for entry in for_winner + for_rival)])
        return replace(
            decision,
            runner_up=LABELS[rival],
            margin=margin,
            reasons=tuple(reasons),
            notes=tuple(notes),
            used=used,
        )


def _about(bunsetsu: Sequence[Bunsetsu], clause: Clause, place: int, case: str) -> Decision:
    own = bunsetsu[place]
    subject = f"{own.text.strip()} to {bunsetsu[clause.place].text.strip()}"
    return Decision("case", own.start, own.end, subject, case)


def _explain_given(bunsetsu: Sequence[Bunsetsu], clause: Clause, given: _Given, note: str) -> Decision:
    reasons = tuple(reason(entry) for constraint in given.applied for entry in constraint.entries)
    return replace(
        _about(bunsetsu, clause, given.place, given.case),
        runner_up=None if given.case == given.given else given.given,
        reasons=reasons,
        notes=(note,),
        used=frozenset(each.id for each in reasons),
    )


def _role(match: Match | None, place: int, case: str, voice: SlotCases) -> str | None:
    """The deep case of the slot that the component fills."""
    if not (match and match.frame.has_roles):
        return None
    slots = [filling.slot for filling in match.fillings if filling.place == place and filling.case == case]
    slots += match.frame.slots_for(case, voice)
    return match.frame.entry.statement.slots[slots[0]].role if slots else None
