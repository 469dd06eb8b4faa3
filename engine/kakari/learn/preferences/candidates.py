"""The conjunctions of values that could become preferences, and the options that each holds of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_matrix, csr_matrix

from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.shelf import WHOLE, Shelf, Shelved

Integers: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float32]

_FEWEST_BATCHES = 60
_MOST_CHOICES_IN_A_BATCH = 10_000
# A shape keeps only its commonest conjunctions, which bounds the number of weights.
_MOST_OF_A_SHAPE = 20_000
# Up to this many possible conjunctions are counted in an array, which is far quicker than sorting them.
_MOST_COUNTERS = 2**24


class Weighted(NamedTuple):
    """A learned conjunction. `support` counts the options that it holds of."""

    shape: tuple[str, ...]
    values: tuple[Any, ...]
    weight: float
    support: int


class Batch(NamedTuple):
    """Some choices. `starts` and `right` index their options, which are the rows of the matrix.

    With labels, or with yes or no, the matrix has only one row for each choice.
    """

    matrix: Any
    transposed: Any
    starts: Integers
    sizes: Integers
    right: Integers
    weights: Floats
    offsets: Floats | float


class Candidates:
    """Every conjunction that is seen often enough. Those that are still kept are numbered from 0.

    The choices are dealt into batches like cards, so that every batch is a sample of the whole corpus. Only
    one batch at a time need be in memory. `earlier` scores have a row for each of the choices' rows, and a
    column for each of that row's options.
    """

    def __init__(
        self, choices: Choices, shapes: Sequence[tuple[str, ...]], least_count: int, earlier: Floats | None
    ) -> None:
        self._choices, self._shapes, self._earlier = choices, shapes, earlier
        self._sizes = np.array(choices.sizes, np.int64)
        one_row = choices.yes_or_no or bool(choices.labels)
        self._row_counts = np.ones_like(self._sizes) if one_row else self._sizes
        self._first_rows = np.cumsum(self._row_counts) - self._row_counts
        self.batch_count = min(len(choices), max(_FEWEST_BATCHES, len(choices) // _MOST_CHOICES_IN_A_BATCH))
        dealt = [self._rows_of(batch) for batch in range(self.batch_count)]
        order, shelf = np.concatenate(dealt), Shelf()
        columns, shape_numbers, examples, supports = [], [], [], []
        for number, shape in enumerate(shapes):
            numbers, example, support = self._conjunctions(shape, least_count)
            columns.append(shelf.put(numbers[order]))
            shape_numbers.append(np.full(len(example), number))
            examples.append(example)
            supports.append(support)
        firsts = np.cumsum([0, *map(len, examples)])[:-1].astype(np.int32)
        self._shape_numbers, self._examples, self._supports = map(
            np.concatenate, (shape_numbers, examples, supports)
        )
        self._matrices: list[tuple[Shelved, Shelved]] = []
        self._ones = np.ones(max(map(len, dealt)) * len(shapes), np.float32)
        shelf = Shelf()
        for start, stop in pairwise(np.cumsum([0, *map(len, dealt)]).tolist()):
            cells = np.stack([column(slice(start, stop)) for column in columns], 1)
            present = cells >= 0
            pointers = np.concatenate([[0], np.cumsum(present.sum(axis=1))]).astype(np.int32)
            self._matrices.append((shelf.put((cells + firsts)[present]), shelf.put(pointers)))

    def __len__(self) -> int:
        return len(self._examples)

    def _rows_of(self, batch: int) -> Integers:
        counts = self._row_counts[batch :: self.batch_count]
        shifts = self._first_rows[batch :: self.batch_count] - (np.cumsum(counts) - counts)
        rows: Integers = np.repeat(shifts, counts) + np.arange(counts.sum())
        return rows

    def _conjunctions(
        self, shape: tuple[str, ...], least_count: int
    ) -> tuple[NDArray[np.int16], Integers, Integers]:
        """The number of each row's conjunction or -1, and each conjunction's example row and count."""
        keys: Any = np.zeros(self._row_counts.sum(), np.int64)
        possible = 1
        for name in shape[bool(self._choices.labels) :]:
            values = len(self._choices.keys(name))
            if possible * values > _MOST_COUNTERS:
                keys, possible = _renumbered(keys, possible)
            keys, possible = keys * values + self._choices.column(name), possible * values
        if possible > _MOST_COUNTERS:
            keys, possible = _renumbered(keys, possible)
        counts = np.bincount(keys)
        common = np.flatnonzero(counts >= least_count)
        common = np.sort(common[np.argsort(-counts[common], kind="stable")[:_MOST_OF_A_SHAPE]])
        numbers = np.full(len(counts), -1, np.int16)
        numbers[common] = np.arange(len(common))
        numbers = numbers[keys]
        # The last place takes the rows that have no conjunction.
        examples = np.zeros(len(common) + 1, np.int64)
        examples[numbers] = np.arange(len(numbers))
        return numbers, examples[:-1], counts[common]

    def batches(self) -> Iterator[Batch]:
        choices, answers = self._choices, np.frombuffer(self._choices.answers, np.int32)
        for batch, (indices, pointers) in enumerate(self._matrices):
            dealt = slice(batch, None, self.batch_count)
            sizes, columns, rows = self._sizes[dealt], indices(WHOLE), pointers(WHOLE)
            starts = np.cumsum(sizes) - sizes
            matrix = csr_matrix((len(rows) - 1, len(self)), dtype=np.float32)
            transposed = csc_matrix(matrix.shape[::-1], dtype=np.float32)
            # The constructors would copy the arrays, which takes longer than using them.
            for each in (matrix, transposed):
                each.data, each.indices, each.indptr = self._ones[: len(columns)], columns, rows
            offsets = 0.0 if self._earlier is None else self._earlier[self._rows_of(batch)].ravel()
            weights = np.frombuffer(choices.weights, np.float32)[dealt]
            yield Batch(matrix, transposed, starts, sizes, starts + answers[dealt], weights, offsets)

    def keep(self, kept: NDArray[np.bool_]) -> None:
        self._shape_numbers, self._examples, self._supports = (
            each[kept] for each in (self._shape_numbers, self._examples, self._supports)
        )
        numbers, shelf = np.where(kept, np.cumsum(kept) - 1, -1).astype(np.int32), Shelf()
        for batch, (indices, pointers) in enumerate(self._matrices):
            columns = numbers.take(indices(WHOLE))
            places = np.flatnonzero(columns >= 0)
            rows = np.searchsorted(places, pointers(WHOLE)).astype(np.int32)
            self._matrices[batch] = shelf.put(columns[places]), shelf.put(rows)

    def describe(self, weights: Floats) -> list[Weighted]:
        """The conjunctions whose weights are not 0. These have a column for each label, or one."""
        choices, described = self._choices, []
        values = {
            name: [choices.keys(name)[number] for number in choices.column(name)[self._examples].tolist()]
            for name in {name for shape in self._shapes for name in shape}
        }
        for number, label in np.argwhere(weights).tolist():
            shape = self._shapes[self._shape_numbers[number]]
            row = [choices.texts.get(values[name][number], values[name][number]) for name in shape]
            if choices.labels:
                row[0] = choices.labels[label]
            described.append(
                Weighted(shape, tuple(row), float(weights[number, label]), int(self._supports[number]))
            )
        return described


def _renumbered(keys: Integers, possible: int) -> tuple[Integers, int]:
    """The keys numbered from 0 without gaps, and how many there are."""
    if possible > _MOST_COUNTERS:
        distinct, inverse = np.unique(keys, return_inverse=True)
        return inverse, len(distinct)
    numbers = np.cumsum(np.bincount(keys) > 0)
    return numbers[keys] - 1, int(numbers[-1])
