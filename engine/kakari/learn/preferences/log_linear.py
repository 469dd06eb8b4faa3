"""The one learner of preferences: a sparse softmax over the options of each choice.

Every combination of values that a shape takes in the examples is a candidate. AdaGrad with an L1 penalty
fits their weights, and between rounds the least useful are dropped, until no more than the budget is left.
Nothing here calls BLAS or depends on threads, so the same examples give the same weights.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from kakari.learn.preferences.choices import Choices
from kakari_dsl.attributes import ATTRIBUTES

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
# The multiples of the budget that are kept after each round of fitting.
_SHRINKING = (8, 4, 2, 1.4, 1)
_BATCHES = 60


@dataclass(frozen=True)
class Tuning:
    """`margin` is the lead that the right option should have, and `lean` a head start that the weights
    learn to give the first option, which is "yes". `dropout` is the share of the candidates that sit out
    each step, so that none comes to depend on another.
    """

    budget: int
    l1: float = 0.3
    l2: float = 0.5
    rate: float = 0.15
    passes: int = 3
    least_count: int = 3
    margin: float = 0.0
    lean: float = 0.0
    dropout: float = 0.0


class Weighted(NamedTuple):
    """A learned conjunction. `support` counts the options that it holds of."""

    shape: tuple[str, ...]
    values: tuple[Any, ...]
    weight: float
    support: int


class _Batch(NamedTuple):
    matrix: Any
    starts: Integers
    sizes: Integers
    right: Integers
    offsets: Floats | float


class Candidates:
    """Every conjunction that is seen often enough, and the options that each holds of."""

    def __init__(self, choices: Choices, shapes: Sequence[tuple[str, ...]], least_count: int) -> None:
        self.shapes = shapes
        self._choices = choices
        self._positions = {name: position for position, name in enumerate(ATTRIBUTES[choices.decision])}
        self._cells = np.frombuffer(choices.cells, dtype=np.int32).reshape(-1, len(self._positions))
        self._width = len(choices.labels) or 1
        columns = np.empty((len(self._cells), len(shapes)), dtype=np.int32)
        shape_numbers, rows, supports = [], [], []
        total = 0
        for number, shape in enumerate(shapes):
            first, inverse, counts = self._distinct(shape)
            common = counts >= least_count
            columns[:, number] = np.where(common, total + np.cumsum(common) - 1, -1)[inverse]
            total += int(common.sum())
            shape_numbers.append(np.full(int(common.sum()), number))
            rows.append(first[common])
            supports.append(counts[common])
        self._shape_numbers, self._rows, self._supports = map(np.concatenate, (shape_numbers, rows, supports))
        self._columns = columns
        self.count = total * self._width

    def _distinct(self, shape: tuple[str, ...]) -> tuple[Integers, Integers, Integers]:
        keys = np.zeros(len(self._cells), dtype=np.int64)
        for name in shape[bool(self._choices.labels) :]:
            column = self._cells[:, self._positions[name]]
            present = np.bincount(column) > 0
            if int(keys.max()) * int(present.sum()) >= 2**62:
                keys = np.unique(keys, return_inverse=True)[1]
            keys = keys * int(present.sum()) + (np.cumsum(present) - 1)[column]
        _, first, inverse, counts = np.unique(
            keys, return_index=True, return_inverse=True, return_counts=True
        )
        return first, inverse, counts

    def batches(self, earlier: Floats | None) -> list[_Batch]:
        """The choices dealt out like cards, so that every batch is a sample of the whole corpus."""
        choices = self._choices
        all_sizes, answers = (
            np.array(choices.sizes, dtype=np.int64),
            np.array(choices.answers, dtype=np.int64),
        )
        one_row = choices.yes_or_no or bool(choices.labels)
        row_starts = np.arange(len(choices)) if one_row else np.cumsum(all_sizes) - all_sizes
        batches = []
        for offset in range(min(_BATCHES, len(choices))):
            dealt = np.arange(offset, len(choices), _BATCHES)
            sizes = all_sizes[dealt]
            starts = np.cumsum(sizes) - sizes
            option = np.arange(sizes.sum()) - np.repeat(starts, sizes)
            rows = np.repeat(row_starts[dealt], sizes) + (0 if one_row else option)
            columns = self._columns[rows]
            offsets = 0.0 if earlier is None else earlier[rows, option if one_row else 0]
            if choices.yes_or_no:
                columns[option == 1] = -1
            present = columns >= 0
            if choices.labels:
                columns = columns * self._width + option[:, None].astype(np.int32)
            pointers = np.concatenate([[0], np.cumsum(present.sum(axis=1))])
            matrix = csr_matrix(
                (np.ones(pointers[-1]), columns[present], pointers), (len(option), self.count)
            )
            batches.append(_Batch(matrix, starts, sizes, starts + answers[dealt], offsets))
        return batches

    def describe(self, numbers: Integers, weights: Floats) -> list[Weighted]:
        values = [self._choices.texts.get(key, key) for key in self._choices.numbers]
        described = []
        for number, weight in zip(numbers.tolist(), weights.tolist(), strict=True):
            conjunction, label = divmod(number, self._width)
            shape = self.shapes[self._shape_numbers[conjunction]]
            row = [values[self._cells[self._rows[conjunction], self._positions[name]]] for name in shape]
            if self._choices.labels:
                row[0] = self._choices.labels[label]
            described.append(Weighted(shape, tuple(row), weight, int(self._supports[conjunction])))
        return described


def _gradient(batch: _Batch, weights: Floats, tuning: Tuning) -> Floats:
    scores = batch.matrix @ weights + batch.offsets
    scores[batch.right] -= tuning.margin
    scores[batch.starts] -= tuning.lean
    scores = np.exp(scores - np.repeat(np.maximum.reduceat(scores, batch.starts), batch.sizes))
    errors = scores / np.repeat(np.add.reduceat(scores, batch.starts), batch.sizes)
    errors[batch.right] -= 1
    gradient: Floats = batch.matrix.T @ errors
    return gradient


def _descend(
    batches: Sequence[_Batch], weights: Floats, squares: Floats, tuning: Tuning, random: np.random.RandomState
) -> Floats:
    """One pass over the examples, in place. Returns the mean of the weights on the way, which is steadier."""
    mean = np.zeros_like(weights)
    for batch in batches:
        if tuning.dropout:
            present = (random.random_sample(len(weights)) >= tuning.dropout) / (1 - tuning.dropout)
            gradient = _gradient(batch, weights * present, tuning) * present
        else:
            gradient = _gradient(batch, weights, tuning)
        squares += gradient * gradient
        steps = tuning.rate / np.sqrt(squares)
        weights -= steps * gradient
        steps /= len(batches)
        shrunk = np.maximum(np.abs(weights) - steps * tuning.l1, 0) / (1 + steps * tuning.l2)
        np.copysign(shrunk, weights, out=weights)
        mean += weights
    return mean / len(batches)


def fit(
    choices: Choices,
    shapes: Sequence[tuple[str, ...]],
    tuning: Tuning,
    advance: Callable[[float], None] = lambda share: None,
    earlier: Floats | None = None,
) -> list[Weighted]:
    """Learn at most `tuning.budget` weighted conjunctions. `advance` hears each share of the work done.

    They are added to the `earlier` scores, which have a row for each of the choices', and a column for each
    of that row's options.
    """
    if not len(choices):
        return []
    if choices.head_starts:
        earlier = np.frombuffer(choices.head_starts)[:, None] + (0.0 if earlier is None else earlier)
    candidates = Candidates(choices, shapes, tuning.least_count)
    batches = candidates.batches(earlier)
    numbers = np.arange(candidates.count)
    weights, squares = np.zeros(len(numbers)), np.full(len(numbers), 0.1)
    # Unlike the newer generators, RandomState gives the same numbers in every version of numpy.
    random = np.random.RandomState(0)
    for multiple in _SHRINKING:
        for _ in range(tuning.passes):
            mean = _descend(batches, weights, squares, tuning, random)
        usefulness = np.abs(mean) * squares**0.25
        kept = np.sort(np.argsort(-usefulness, kind="stable")[: int(multiple * tuning.budget)])
        kept = kept[usefulness[kept] > 0]
        numbers, weights, squares = numbers[kept], mean[kept], squares[kept]
        batches = [batch._replace(matrix=batch.matrix[:, kept]) for batch in batches]
        advance(1 / len(_SHRINKING))
    for _ in range(2 * tuning.passes):
        mean = _descend(batches, weights, squares, replace(tuning, l1=0), random)
    return candidates.describe(numbers, mean)
