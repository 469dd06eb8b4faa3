"""A term that was analysed on its own."""

from __future__ import annotations

from dataclasses import dataclass

from kakari.units.bunsetsu import BasePhrase
from kakari.units.decision import Decision, Reason
from kakari_dsl.statements import Tree


@dataclass(frozen=True, slots=True)
class Candidate:
    """One way to cut and bracket a term. Scores compare only among the candidates of one term."""

    bracketing: Tree
    score: float


@dataclass(frozen=True, slots=True)
class Compound:
    """A term's structure. `bracketing` is a plain string for one word. `candidates` begin with the winner."""

    text: str
    bracketing: Tree
    phrases: tuple[BasePhrase, ...]
    candidates: tuple[Candidate, ...]
    decisions: tuple[Decision, ...]

    @property
    def reasons(self) -> tuple[Reason, ...]:
        return tuple(each for decision in self.decisions for each in decision.reasons)
