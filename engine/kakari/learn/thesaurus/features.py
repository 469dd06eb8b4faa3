"""What the classifier knows of each noun: how it is used, spelled and glossed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import normalize

from kakari.learn.thesaurus import vectors
from kakari.learn.thesaurus.nouns import CountedNoun
from kakari.learn.thesaurus.seeds import Seeds

# A noun keeps only its most telling contexts, which bounds the time that training takes.
_CONTEXTS_OF_A_NOUN = 80


def features(
    nouns: Sequence[CountedNoun], counts: Any, glosses: Mapping[str, Sequence[str]], seeds: Seeds
) -> Any:
    """A sparse row for each noun. `counts` has a row of contexts for each, and `glosses` may be empty."""
    blocks = [
        _usage(counts),
        vectors.form_vectors(nouns),
        _weighed([glosses.get(noun.word) or glosses.get(noun.spelling, ()) for noun in nouns]),
        0.6 * _weighed([list(_relatives(noun, seeds)) for noun in nouns]),
    ]
    return sparse.hstack(blocks, format="csr")


def _usage(counts: Any) -> Any:
    matrix, trust = vectors.associations(counts)
    for start, end in zip(matrix.indptr, matrix.indptr[1:], strict=False):
        row = matrix.data[start:end]
        row[np.argsort(-row, kind="stable")[_CONTEXTS_OF_A_NOUN:]] = 0
    matrix.eliminate_zeros()
    return sparse.csr_matrix(normalize(matrix).multiply(trust))


def _weighed(notes: Sequence[Sequence[str]]) -> Any:
    if not any(notes):
        return sparse.csr_matrix((len(notes), 0))
    return TfidfVectorizer(analyzer=list, sublinear_tf=True).fit_transform(notes)


def _relatives(noun: CountedNoun, seeds: Seeds) -> Iterator[str]:
    """The classes of the longest seeds that end the noun and its broader term: 手術 in 開頭手術."""
    for role, word, first in (("ends in", noun.word, 1), ("kind of", noun.broader, 0)):
        endings = (word[start:] for start in range(first, len(word)))
        if head := next((each for each in endings if each in seeds.classes and _is_head(each, word)), ""):
            for name in seeds.path(seeds.classes[head][0]):
                yield f"{role} {name} {len(head) > 1}"


def _is_head(ending: str, word: str) -> bool:
    """A kana or two at the end of a word are no word by that alone."""
    return ending == word or len(ending) > 2 or ending[0] >= "\u3400"
