"""Each noun as a point, near the nouns that are used and spelled as it is.

Contexts are weighed by positive pointwise mutual information, max(0, log P(n, c) / (P(n) P(c))), and
reduced by a truncated singular value decomposition.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import normalize
from sklearn.utils.extmath import randomized_svd

from kakari.learn.thesaurus.nouns import CountedNoun

_DIMENSIONS = 200
_CONTEXTS = 40_000
# With this many contexts, a noun's use is trusted half as much as it can be.
_HALF_TRUST = 6


def associations(counts: Any) -> tuple[Any, Any]:
    """Sparse rows of weighed contexts, and a column of how far each row can be trusted, from 0 to 1."""
    spread = np.bincount(counts.indices, minlength=counts.shape[1])
    shared = np.argsort(-spread, kind="stable")[:_CONTEXTS]
    # The logarithm keeps one genre's stock phrase from defining a word.
    matrix = counts[:, np.sort(shared)].astype(np.float64).log1p().tocoo()
    rows, columns = (np.asarray(matrix.sum(axis)).ravel() for axis in (1, 0))
    columns **= 0.75
    information = np.log(matrix.data * columns.sum() / (rows[matrix.row] * columns[matrix.col]))
    matrix.data = np.maximum(information, 0) * np.sqrt(matrix.data)
    seen = np.bincount(matrix.row, minlength=matrix.shape[0])
    return matrix.tocsr(), (seen / (seen + _HALF_TRUST))[:, None]


def usage_vectors(counts: Any) -> Any:
    """Dense rows. A row is shorter the less its noun was seen, so that spelling speaks for rare nouns."""
    matrix, trust = associations(counts)
    seen = np.diff(matrix.indptr)
    weighted = sparse.csr_matrix(normalize(matrix).multiply(np.log1p(seen)[:, None]), dtype=np.float32)
    left, strengths, _ = randomized_svd(weighted, min(_DIMENSIONS, *matrix.shape), n_iter=4, random_state=0)
    return normalize(left * np.sqrt(strengths)) * trust


def form_vectors(nouns: Sequence[CountedNoun]) -> Any:
    """Sparse rows of a noun's characters, above all its last, and of the dictionary's notes."""
    return TfidfVectorizer(analyzer=_form, sublinear_tf=True).fit_transform(nouns)


def _form(noun: CountedNoun) -> list[str]:
    word = noun.spelling or noun.word
    kanji = [char for char in word if char >= "\u3400" and not "\uff00" <= char <= "\uffef"]
    features = [f"kind {noun.kind}", *(f"note {note}" for note in noun.notes), *kanji]
    features += [f"category {category}" for category in noun.categories]
    if word[-1] in kanji:
        features += [f"end {word[-1]}"] * 2
    else:
        features.append(f"block {ord(word[-1]) // 0x60}")
    if len(word) > 2:
        features.append(f"end {word[-2:] if word[-1] in kanji else word[-3:]}")
    return features


def points(usage: Any, form: Any) -> Any:
    """Both kinds of evidence as dense unit rows, for clustering."""
    form = form[:, np.unique(form.indices)]
    left, strengths, _ = randomized_svd(form, min(50, *form.shape), n_iter=2, random_state=0)
    return normalize(np.hstack([usage, 0.7 * left * strengths]))
