"""How much of an analysis is in doubt, for going through a corpus least certain first."""

from __future__ import annotations

import math

from kakari.units import Decision, Sentence

# What a person corrects in a sentence: its words, bunsetsu, heads and cases.
_CORRECTABLE = ("word", "boundary", "attach", "coordinate", "case")


def _doubt(decision: Decision) -> float:
    return (
        0.0 if decision.confidence is None or decision.kind not in _CORRECTABLE else 1 - decision.confidence
    )


def uncertainty(sentence: Sentence) -> float:
    """The expected number of wrong words, boundaries, links and cases. Sort by it, the highest first.

    The sentence must have been parsed with `explain=True`; any other has no decisions, and gives 0.
    """
    return math.fsum(map(_doubt, sentence.decisions))
