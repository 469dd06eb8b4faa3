"""How likely a phrase is to be c, by all its cells together, and made-up phrases to ask that of.

The few examples of one cell are pure by accident, and those of the next are not. A regression shares the
evidence among cells, and variants of the examples show what a cell holds beyond the few that were seen.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from scipy.special import expit
from threadpoolctl import threadpool_limits

from kakari.compile.rules import Noun
from kakari.learn.no_phrases.cells import Numbers

Floats = NDArray[np.float64]

# The L2 penalties of cells of one and two dimensions. Those of three predict no better.
_PENALTIES = np.array([3.0, 25.0])
_VARIANTS = 6


class Chances:
    """A logistic regression on the cells that hold of a phrase."""

    def __init__(self, holding: csr_matrix, dimensions: Numbers, is_c: NDArray[np.bool_]) -> None:
        self._used = np.flatnonzero(dimensions <= len(_PENALTIES))
        self._prior = np.log((is_c.sum() + 1) / ((~is_c).sum() + 1))
        self._weights = np.zeros(len(self._used))
        matrix, penalties = holding[:, self._used].astype(float), _PENALTIES[dimensions[self._used] - 1]

        def loss(weights: Floats) -> tuple[float, Floats]:
            scores = matrix @ weights + self._prior
            value = (np.logaddexp(0, scores) - is_c * scores).sum() + (penalties * weights**2).sum() / 2
            return value, matrix.T @ (expit(scores) - is_c) + penalties * weights

        if len(self._used):
            # Threads would change the order of the sums.
            with threadpool_limits(1):
                self._weights = minimize(loss, self._weights, jac=True, method="L-BFGS-B").x

    def of_c(self, holding: csr_matrix) -> Floats:
        chances: Floats = expit(holding[:, self._used] @ self._weights + self._prior)
        return chances


def variants(nouns: Sequence[Noun], phrases: Numbers) -> Iterator[Numbers]:
    """Copies of the phrases, in which like nouns have changed places between phrases.

    By turns, every noun moves within its class of the second level, or B stays and the others move within
    their top class, among the phrases whose B is of the same class.
    """
    # Unlike a Generator, RandomState draws the same numbers in every version of NumPy.
    chance = np.random.RandomState(0)
    top, second, third = (_classes(nouns, level)[phrases] for level in (1, 2, 3))

    def moved(place: int, groups: Numbers) -> Numbers:
        shuffled = np.lexsort((chance.permutation(len(groups)), groups))
        column = np.empty_like(groups)
        column[np.argsort(groups, kind="stable")] = phrases[shuffled, place]
        return column

    for _ in range(_VARIANTS // 2):
        yield np.column_stack([moved(place, second[:, place]) for place in range(3)])
        a, c = (moved(place, top[:, place] * len(nouns) + third[:, 1]) for place in (0, 2))
        yield np.column_stack([a, phrases[:, 1], c])


def _classes(nouns: Sequence[Noun], level: int) -> Numbers:
    """A number for each noun's main class at this level."""
    paths = [noun.meaning.paths[0][:level] if noun.meaning.paths else () for noun in nouns]
    numbers = {path: number for number, path in enumerate(sorted(set(paths)))}
    return np.array([numbers[path] for path in paths])
