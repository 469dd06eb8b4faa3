"""The decision `omitted`: a predicate's missing ガ, ヲ, ニ or ガ２ is looked for among the other nouns.

Each noun is scored with each of these cases and with none. The noun and case that lead none the most are
taken first, so a predicate gets each case at most once, and each noun in at most one. The nouns that
are coordinated with it then share its case.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.cases.assignment import CaseAssigner, CaseStructure
from kakari.core.cases.choices import CaseChoice, lead_of
from kakari.core.cases.omitted_attributes import NO_OUTER_SUBJECT, OMITTED_LAYOUT, Mentions
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import Attributes
from kakari.core.scoring.constraints import Constraint, all_below, narrow
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.labels import LabelScores
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes.omitted import OMITTED_LABELS
from kakari_kb import KnowledgeBase

_EVERY_OMITTED_LABEL = 31
# The lead of a case where a statement rules out having none.
_BOUND_LEAD = 1e6


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class OmittedChoice:
    """The noun at `place` as an argument of the predicate at `predicate`. `label` is 0 unless it is taken.

    `allowed` is the set of labels that the `constraints` leave. In tracing, `applied` has the preferences
    that held of each label. `lead` is that of the taken label over the best other that was still open.
    """

    predicate: cython.int
    place: cython.int
    scores: LabelScores
    allowed: cython.int
    constraints: list[Constraint] | None = None
    applied: Any = None
    label: cython.int = 0
    lead: float = 0.0


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class OmittedFinder:
    _preferences: Preferences
    _is_on: bool
    _option: Attributes
    _assigner: CaseAssigner
    _mentions: Mentions

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, assigner: CaseAssigner) -> None:
        self._preferences, self._option = decisions.preferences("omitted"), Attributes(OMITTED_LAYOUT)
        self._is_on = kb.choice("omitted.search") == "on" and (
            self._preferences.weighs or self._preferences.binds
        )
        self._assigner, self._mentions = assigner, Mentions(assigner.selector)

    @cython.ccall
    def find(
        self, found: Dependencies, structures: list[CaseStructure], trace: list[OmittedChoice] | None = None
    ) -> None:
        """Add the omitted arguments to the structures. The trace gets every noun that was weighed."""
        if not (self._is_on and structures):
            return
        mentions = self._mentions
        mentions.read(found, structures)
        for structure in structures:
            choices: list[OmittedChoice] = []
            filled = mentions.filled(structure)
            for mention in mentions.open_to(structure):
                if not choices:
                    mentions.set_predicate(self._option, structure)
                mentions.set_noun(self._option, mention)
                weighed = self._weigh(structure.clause.place, mention.place, trace is not None)
                # ガ２ is the last label, and where it is not open it is no rival.
                weighed.scores.count -= filled & NO_OUTER_SUBJECT != 0
                choices.append(weighed)
            _take_best(choices, filled)
            known: cython.int = len(structure.choices)
            for choice in choices:
                if choice.label:
                    structure.choices.append(_as_argument(choice, found, structure))
            self._assigner.add_conjuncts(found, structure, known)
            if trace is not None:
                trace += choices

    @cython.cfunc
    def _weigh(self, predicate: cython.int, place: cython.int, tracing: bool) -> OmittedChoice:
        preferences = self._preferences
        choice = OmittedChoice(predicate, place, preferences.label_scores(self._option), _EVERY_OMITTED_LABEL)
        if tracing:
            choice.applied = [preferences.last_applied(label) for label in range(len(OMITTED_LABELS))]
        if preferences.may_bind_a_label(self._option):
            bound: dict[int, int] = {}
            for label in range(len(OMITTED_LABELS)):
                self._option.set("case", OMITTED_LABELS[label])
                preferences.note_binding(self._option, label, bound)
            everything, choice.constraints = all_below(len(OMITTED_LABELS)), []
            choice.allowed = narrow(
                everything, preferences.constraints(bound, everything), choice.constraints
            )
        return choice


@cython.cfunc
def _take_best(choices: list[OmittedChoice], filled: cython.int) -> None:
    while True:
        best: OmittedChoice | None = None
        best_label: cython.int = 0
        most: float = 0.0
        for choice in choices:
            label = -1 if choice.label else choice.scores.best(choice.allowed & ~filled)
            if label > 0:
                lead = choice.scores.values[label] - choice.scores.values[0]
                lead += 0.0 if choice.allowed & 1 else _BOUND_LEAD
                if lead > most:
                    best, best_label, most = choice, label, lead
        if best is None:
            return
        best.label, best.lead = best_label, lead_of(best.scores, best_label, best.allowed & ~filled)
        filled |= 1 << best_label


@cython.cfunc
def _as_argument(choice: OmittedChoice, found: Dependencies, structure: CaseStructure) -> CaseChoice:
    argument = CaseChoice(
        choice.place, choice.place, False, OMITTED_LABELS[choice.label], "", [], choice.scores
    )
    argument.omitted, argument.lead = found.bunsetsu[choice.place], choice.lead
    argument.linked = found.heads[structure.clause.end] == choice.place
    return argument
