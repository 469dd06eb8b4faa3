"""Selects rules that are to overrule the preferences, each by the phrases that the chain would give it.

A rule gains by each phrase on which its estimated chance of being right exceeds the least that is asked, and
loses by the others. So a wide rule for b is left out if it would hide a rule for c, and a deeper rule may
be an exception to one of its own pattern.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csc_matrix, vstack

from kakari.learn.no_phrases.cells import Cells, Numbers
from kakari.learn.no_phrases.chances import Chances, variants
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari.learn.no_phrases.rules import Criteria
from kakari_dsl.statements import Dependency, Evidence, Rule

LEAST_CHANCES = (0.92, 0.51)

_DEPENDENCIES: tuple[Dependency, Dependency] = ("b", "c")
_B, _C = 0, 1
# The share of the allowed risk in each round. Sure rules go first, lest a wide one pass on their merit.
_ROUNDS = (0.45, 0.7, 1, 1)
# What a rule for b and for c must gain, in examples.
_PRICES = (0.1, 0.2)
# Chances are whole thousandths, so that sums are exact.
_CERTAIN = 1000


def select_rules(
    examples: Sequence[LabelledPhrase],
    criteria: Criteria,
    held_out: Sequence[LabelledPhrase],
    least_chances: tuple[float, float] = LEAST_CHANCES,
) -> list[Rule]:
    """The rules in the order of the chain. Of the `criteria`, the cut-offs, confirmations and words apply.

    Of the `held_out` examples that a rule decides, it gets as many right as were `preferred` rightly.
    """
    if not examples:
        return []
    # The variants must not depend on the order of the files.
    examples = sorted(examples, key=lambda each: (each.nouns, each.dependency))
    nouns = sorted({noun for each in (*examples, *held_out) for noun in each.nouns})
    numbers = {noun: number for number, noun in enumerate(nouns)}
    given = np.array([[numbers[noun] for noun in each.nouns] for each in (*held_out, *examples)])
    labels = np.array([_DEPENDENCIES.index(each.dependency) for each in (*held_out, *examples)])
    taught = given[len(held_out) :]
    cells = Cells(nouns, taught, criteria.cutoffs, criteria.words)
    blocks = [cells.holding(each) for each in (given[: len(held_out)], taught, *variants(nouns, taught))]
    chances = Chances(blocks[1], cells.dimensions, labels[len(held_out) :] == _C)
    of_c = np.rint(_CERTAIN * np.concatenate([chances.of_c(each) for each in blocks])).astype(np.int64)
    selection = _Selection(
        vstack(blocks).tocsc(),
        np.array([_CERTAIN - of_c, of_c]),
        labels,
        np.array([each.preferred == each.dependency for each in held_out], bool),
        criteria.confirmations,
        [round(price * _CERTAIN * (len(blocks) - 1)) for price in _PRICES],
    )
    for share in _ROUNDS:
        selection.improve([round(_CERTAIN * (1 - share * (1 - least))) for least in least_chances])
    return [
        Rule(cells.terms(cell), _DEPENDENCIES[said], evidence=selection.evidence(cell))
        for cell, said in sorted(selection.rules.items())
    ]


class _Selection:
    """The rows are the held-out examples, the other examples and their variants, in this order.

    Of the rules that hold of a row, that of the lowest cell decides it.
    """

    def __init__(
        self,
        holding: csc_matrix,
        chances: Numbers,
        labels: Numbers,
        preferences_right: Numbers,
        confirmations: int,
        prices: Sequence[int],
    ) -> None:
        self.rules: dict[int, int] = {}
        self._holding, self._chances, self._labels = holding, chances, labels
        self._preferences_right, self._held_out = preferences_right, len(preferences_right)
        self._confirmations, self._prices = confirmations, prices
        self._undecided: int = holding.shape[1]
        self._gains = np.zeros_like(chances)
        held = holding[: self._held_out].T.astype(np.int64)
        needed = np.maximum(held @ preferences_right, confirmations)
        self._allowed = np.array([held @ (labels[: self._held_out] == said) >= needed for said in (_B, _C)])
        self._ask()

    def improve(self, least_chances: Sequence[int]) -> None:
        self._gains = self._chances - np.array(least_chances)[:, None]
        self._gains[:, : self._held_out] = 0
        self._ask()
        # A rule for b is then charged for the rules for c that it hides.
        self._add(_C)
        self._add(_B)
        self._prune()

    def evidence(self, cell: int) -> Evidence:
        rows, said = self._decided_by(cell), self.rules[cell]
        held = rows[rows < self._held_out]
        taught = rows[(rows >= self._held_out) & (rows < len(self._labels))]
        return (
            ("chance", round(float(self._chances[said, rows[len(held) :]].mean()) / _CERTAIN, 2)),
            ("support", len(taught)),
            ("errors", int((self._labels[taught] != said).sum())),
            ("held_out", len(held)),
            ("held_out_errors", int((self._labels[held] != said).sum())),
            ("preference_errors", len(held) - int(self._preferences_right[held].sum())),
        )

    def _rows(self, cell: int) -> Numbers:
        rows: Numbers = self._holding.indices[self._holding.indptr[cell] : self._holding.indptr[cell + 1]]
        return rows

    def _decided_by(self, cell: int) -> Numbers:
        """The rows that the cell's rule decides, or would."""
        rows = self._rows(cell)
        return rows[self._decider[rows] >= cell]

    def _ask(self) -> None:
        """Find who decides each row, what that gains, and what the next rule in line would."""
        self._decider = np.full(self._holding.shape[0], self._undecided)
        self._gained, self._next_gained = np.zeros((2, len(self._decider)), np.int64)
        for cell, said in sorted(self.rules.items(), reverse=True):
            rows = self._rows(cell)
            self._next_gained[rows] = self._gained[rows]
            self._decider[rows], self._gained[rows] = cell, self._gains[said, rows]

    def _is_confirmed(self, rows: Numbers, said: int) -> bool:
        held = rows[rows < self._held_out]
        right = int((self._labels[held] == said).sum())
        return right >= max(self._confirmations, int(self._preferences_right[held].sum()))

    def _add(self, said: int) -> None:
        """The best rule first. A gain is reckoned afresh only when its cell comes to the top."""
        gains, price = self._gains[said], self._prices[said]
        hopes = np.maximum(
            (gains - self._gained) @ self._holding,
            (gains * (self._decider == self._undecided)) @ self._holding,
        )
        # Among equals the later cell is the more general.
        queue = [
            (-int(hopes[cell]), -int(cell)) for cell in np.flatnonzero(self._allowed[said] & (hopes > price))
        ]
        heapq.heapify(queue)
        while queue:
            cell = -heapq.heappop(queue)[1]
            rows = self._decided_by(cell)
            gain = int((gains[rows] - self._gained[rows]).sum())
            if gain <= price or cell in self.rules:
                continue
            if queue and (-gain, -cell) > queue[0]:
                heapq.heappush(queue, (-gain, -cell))
            elif self._is_confirmed(rows, said):
                self.rules[cell] = said
                self._decider[rows], self._gained[rows] = cell, gains[rows]

    def _prune(self) -> None:
        """Drop the rules that later ones have left unconfirmed or not worth their price."""
        while True:
            self._ask()
            failing = []
            for cell, said in self.rules.items():
                rows = self._decided_by(cell)
                profit = int((self._gained[rows] - self._next_gained[rows]).sum()) - self._prices[said]
                confirmed = self._is_confirmed(rows, said)
                if profit < 0 or not confirmed:
                    failing.append((min(profit, 0), cell, confirmed))
            if not failing:
                return
            # Only the worst, since a rule may be needed again once its neighbour is gone.
            for _, cell, confirmed in sorted(failing)[: 1 + len(failing) // 3]:
                self._allowed[self.rules.pop(cell), cell] = confirmed
