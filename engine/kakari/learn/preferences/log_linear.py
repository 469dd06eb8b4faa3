"""The one learner of preferences: a sparse softmax over the options of each choice.

Every combination of values that a shape takes in the examples is a candidate. AdaGrad with an L1 penalty
fits their weights, and between rounds the least useful are dropped, until no more than the budget is left.
Nothing here calls BLAS or depends on threads, so the same examples give the same weights.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from kakari.learn.preferences.candidates import Batch, Candidates, Floats, Weighted
from kakari.learn.preferences.choices import Choices

# The multiples of the budget that are kept after each round of fitting.
_SHRINKING = (8, 4, 2, 1.4, 1)


@dataclass(frozen=True)
class Tuning:
    """`margin` is the lead that the right option should have, and `lean` a head start that the weights
    learn to give the first option, which is "yes". `dropout` is the share of the candidates that sit out
    each step, so that none comes to depend on another. With `least_evidence`, a candidate is considered only
    if the earlier scores err on its options by that many standard deviations.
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
    least_evidence: float = 0.0


def _chances(batch: Batch, weights: Floats, tuning: Tuning, yes_or_no: bool) -> NDArray[np.float64]:
    """The probability of each option, times the weight of its choice."""
    scores = batch.matrix @ weights
    if yes_or_no:
        scores = np.hstack([scores, np.zeros_like(scores)])
    scores = scores.ravel().astype(np.float64) + batch.offsets
    scores[batch.right] -= tuning.margin
    scores[batch.starts] -= tuning.lean
    scores = np.exp(scores - np.repeat(np.maximum.reduceat(scores, batch.starts), batch.sizes))
    chances: NDArray[np.float64] = scores * np.repeat(
        batch.weights / np.add.reduceat(scores, batch.starts), batch.sizes
    )
    return chances


def _gradient(batch: Batch, weights: Floats, tuning: Tuning, yes_or_no: bool) -> Floats:
    errors = _chances(batch, weights, tuning, yes_or_no)
    errors[batch.right] -= batch.weights
    errors = errors[::2] if yes_or_no else errors
    gradient: Floats = batch.transposed @ errors.astype(np.float32).reshape(-1, weights.shape[1])
    return gradient


def _variance(batch: Batch, weights: Floats, tuning: Tuning, yes_or_no: bool) -> Floats:
    """The variance that the gradient would have if the answers were drawn by the present scores.

    A choice adds q(1 - q), where q is the probability of the options of which the candidate holds.
    """
    chances, count = _chances(batch, weights, tuning, yes_or_no), len(batch.sizes)
    shares = chances / np.repeat(np.maximum(batch.weights, 1e-9), batch.sizes)
    if batch.matrix.shape[0] == count:
        spread = (chances * (1 - shares))[:: 1 + yes_or_no].reshape(count, -1)
        variance: Floats = batch.transposed @ spread.astype(np.float32)
        return variance
    by_choice = csr_matrix((shares, np.arange(len(shares)), [*batch.starts, len(shares)]))
    held = by_choice @ batch.matrix
    held.data *= 1 - held.data
    return np.asarray(held.T @ batch.weights, np.float32)[:, None]


class _Descent:
    """AdaGrad. The weights have a row for each candidate, and a column for each label, or one.

    A weight that is dropped stays 0, as its summed squares are then infinite.
    """

    def __init__(self, candidates: Candidates, choices: Choices) -> None:
        self._candidates, self._yes_or_no = candidates, choices.yes_or_no
        self.weights: Floats = np.zeros((len(candidates), len(choices.labels) or 1), np.float32)
        self._squares: Floats = np.full_like(self.weights, 0.1)
        # Unlike the newer generators, RandomState gives the same numbers in every version of numpy.
        self._random = np.random.RandomState(0)

    def run(self, tuning: Tuning, passes: int) -> None:
        """Ends at the mean of the weights during the last pass, which is steadier than the last of them."""
        weights, count, size = self.weights, self._candidates.batch_count, self.weights.size
        # Each step takes another stretch of these, which is far quicker than drawing them anew.
        staying = (self._random.random_sample(2 * size) >= tuning.dropout).astype(np.float32)
        staying /= 1 - tuning.dropout
        for _ in range(passes):
            total = np.zeros_like(weights)
            for batch in self._candidates.batches():
                start = self._random.randint(size + 1)
                present = staying[start : start + size].reshape(weights.shape)
                gradient = _gradient(batch, weights * present, tuning, self._yes_or_no) * present
                self._squares += gradient * gradient
                steps = tuning.rate / np.sqrt(self._squares)
                weights -= steps * gradient
                steps /= count
                shrunk = np.maximum(np.abs(weights) - steps * tuning.l1, 0) / (1 + steps * tuning.l2)
                np.copysign(shrunk, weights, out=weights)
                total += weights
        self.weights = (total / count).astype(np.float32)

    def keep_evident(self, tuning: Tuning) -> None:
        """Rao's score test. The 1 that is added to the variance keeps a lone surprise from passing it."""
        gradient, variance = np.zeros_like(self.weights), np.ones_like(self.weights)
        for batch in self._candidates.batches():
            gradient += _gradient(batch, self.weights, tuning, self._yes_or_no)
            variance += _variance(batch, self.weights, tuning, self._yes_or_no)
        self._drop(np.abs(gradient) < tuning.least_evidence * np.sqrt(variance))

    def keep_most_useful(self, count: int) -> None:
        usefulness = np.abs(self.weights) * np.sqrt(np.sqrt(np.where(self.weights, self._squares, 0)))
        dropped = usefulness == 0
        dropped.flat[np.argsort(-usefulness, axis=None, kind="stable")[count:]] = True
        self._drop(dropped)

    def _drop(self, dropped: NDArray[np.bool_]) -> None:
        self.weights[dropped], self._squares[dropped] = 0, np.inf
        kept = np.asarray(~dropped.all(axis=1))
        self.weights, self._squares = self.weights[kept], self._squares[kept]
        self._candidates.keep(kept)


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
        earlier = np.array(choices.head_starts, np.float32)[:, None] + (0 if earlier is None else earlier)
    candidates = Candidates(choices, shapes, tuning.least_count, earlier)
    descent = _Descent(candidates, choices)
    if tuning.least_evidence:
        descent.keep_evident(tuning)
        if not len(candidates):
            return []
    for multiple in _SHRINKING:
        descent.run(tuning, tuning.passes)
        descent.keep_most_useful(int(multiple * tuning.budget))
        advance(1 / len(_SHRINKING))
    descent.run(replace(tuning, l1=0), 2 * tuning.passes)
    return candidates.describe(descent.weights)
