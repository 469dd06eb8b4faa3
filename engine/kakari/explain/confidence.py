"""From a winner's lead to the chance that it is right, by a curve for each kind of decision.

    confidence = ceiling / (1 + exp(-(slope * lead + offset)))

This is Platt scaling with a ceiling, which stands for the errors that no lead foretells, such as a right head
that an earlier link has closed. A winner that has no rival left counts as having an infinite lead.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from kakari.units import Decision
from kakari_dsl.attributes.confidence import CALIBRATED, OTHER
from kakari_kb import KnowledgeBase


class Curve(NamedTuple):
    slope: float
    offset: float
    ceiling: float

    def at(self, lead: float | None) -> float:
        if lead is None:
            return self.ceiling
        # The logistic function, in a form that no lead overflows.
        return round(self.ceiling * (1 + math.tanh((self.slope * lead + self.offset) / 2)) / 2, 4)


class Calibration:
    """The settings `confidence.*`."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.learned_rule = kb.number("confidence.learned_rule")
        self._curves = {
            kind: Curve(*(kb.number(f"confidence.{kind}.{name}") for name in Curve._fields))
            for kind in (*CALIBRATED, OTHER)
        }

    def confidence(self, kind: str, lead: float | None) -> float:
        return self._curves.get(kind, self._curves[OTHER]).at(lead)

    def with_confidence(self, decision: Decision) -> Decision:
        """The decision with the confidence that its margin gives, unless it has one already."""
        if decision.confidence is not None:
            return decision
        return replace(decision, confidence=self.confidence(decision.kind, decision.margin))
