"""The scores of a decision whose options are a few labels, such as the cases."""

from __future__ import annotations

import cython

from kakari.core.c_types import ManyScores

MOST_LABELS = 16
EVERY_LABEL = 0xFFFF


@cython.final
@cython.no_gc
@cython.freelist(512)
@cython.cclass
class LabelScores:
    """The first `count` of the `values` are scores. A set of labels is an integer with a bit for each."""

    count: cython.int
    values: ManyScores

    def __init__(self) -> None:
        if not cython.compiled:
            self.count, self.values = 0, [0.0] * MOST_LABELS

    @cython.cfunc
    @cython.exceptval(check=False)
    def best(self, allowed: cython.int) -> cython.int:
        """The label in the set that scores highest, and of equals the first."""
        best: cython.int = -1
        for label in range(self.count):
            if allowed >> label & 1 and (best < 0 or self.values[label] > self.values[best]):
                best = label
        return best

    def as_list(self) -> list[float]:
        return [self.values[label] for label in range(self.count)]
