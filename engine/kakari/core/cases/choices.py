"""The choice of one component's case, and the settling of rival claims to a case that stands only once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.decisions import CASE_LABELS
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.constraints import Constraint
from kakari.core.scoring.labels import EVERY_LABEL, LabelScores

CASE_NUMBERS = cython.declare(dict[str, int], {label: number for number, label in enumerate(CASE_LABELS)})
# A predicate has each of these cases at most once; adjuncts may repeat.
_SINGLE_CASES = cython.declare(list[int], [CASE_NUMBERS[case] for case in ("ガ", "ヲ", "ニ", "ガ２")])
_SINGLE = cython.declare(cython.int, sum([2**label for label in _SINGLE_CASES]))
_CASE_NAMES = cython.declare(list[str], list(CASE_LABELS))
# What is added to the score of a case that a statement rules out.
RULED_OUT = -1e6
_UNRIVALLED = 1e6


@cython.final
@cython.no_gc
@cython.freelist(512)
@cython.cclass
@dataclass(eq=False, repr=False)
class CaseChoice:
    """The case of the bunsetsu at `place`.

    It is either weighed, with `scores` by label, or `given`: by a compound marker, or by the component at
    `filler` that it is coordinated with. Binding statements may put another `case` in place of the given one.
    `constraints` are those that removed any. In tracing, `applied` has the preferences that held of each
    label. An argument is `linked` if a dependency joins it to its predicate. One that was found elsewhere
    in the sentence has the bunsetsu at `filler` in `omitted`. `lead` is that of the filler's case over the
    best other.
    """

    place: cython.int
    filler: cython.int
    marked: bool
    case: str
    given: str
    constraints: list[Constraint]
    scores: LabelScores
    applied: Any = None
    linked: bool = True
    omitted: BunsetsuRecord | None = None
    lead: float = _UNRIVALLED


@cython.cfunc
def lead_of(scores: LabelScores, label: cython.int, allowed: cython.int) -> float:
    """How far a label is ahead of the best other in the set."""
    rival = scores.best(allowed & ~(1 << label))
    return _UNRIVALLED if rival < 0 else scores.values[label] - scores.values[rival]


@cython.cfunc
def take_best_cases(choices: list[CaseChoice], found: Dependencies) -> None:
    """Give the cases with the best total, no two components taking the same one that may stand only once."""
    taken: cython.int = 0
    for choice in choices:
        label = choice.scores.best(EVERY_LABEL)
        if taken >> label & 1:
            _settle_rivalry(choices, found)
            return
        taken |= _SINGLE & 1 << label
        choice.case = _CASE_NAMES[label]


@cython.cfunc
def _required(choice: CaseChoice) -> cython.int:
    """The set of the one case that binding statements leave to a component, or else the empty set."""
    label = choice.scores.best(EVERY_LABEL)
    is_alone: bool = lead_of(choice.scores, label, EVERY_LABEL) > _UNRIVALLED / 2
    return 1 << label if is_alone else 0


@cython.cfunc
def _required_twice(choices: list[CaseChoice]) -> cython.int:
    """The set of the cases that statements demand of two components, as in 水を氷に、氷を水に変える."""
    once: cython.int = 0
    twice: cython.int = 0
    for choice in choices:
        required = _required(choice)
        once, twice = once | required, twice | once & required
    return twice


@cython.cfunc
def _settle_rivalry(choices: list[CaseChoice], found: Dependencies) -> None:
    # The best total and its labels, for each set of the single cases that are used.
    partial: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
    particle = ""
    shared = _required_twice(choices)
    used: cython.int
    total: float
    for choice in choices:
        # も…も lists several fillers of one slot.
        may_repeat = particle == "も" == found.bunsetsu[choice.place].particle
        particle, scores = found.bunsetsu[choice.place].particle, choice.scores
        labels = [scores.best(EVERY_LABEL & ~_SINGLE)]
        closed: cython.int = shared & ~_required(choice)
        labels += [each for each in _SINGLE_CASES if not closed & 1 << each]
        extended: dict[int, tuple[float, tuple[int, ...]]] = {}
        for used, (total, chosen) in partial.items():
            label: cython.int
            for label in labels:
                bit: cython.int = _SINGLE & ~shared & 1 << label
                if not used & bit or (may_repeat and chosen[-1] == label):
                    best = extended.get(used | bit)
                    if best is None or best[0] < total + scores.values[label]:
                        extended[used | bit] = (total + scores.values[label], chosen + (label,))
        partial = extended
    chosen = max(partial.values())[1]
    for number in range(len(choices)):
        choices[number].case = _CASE_NAMES[chosen[number]]
