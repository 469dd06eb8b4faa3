"""Sorts nouns into the named classes.

A linear support vector machine, trained on the seeds, scores every class, and a softmax turns the scores
into probabilities. A noun goes down the tree for as long as one branch is likely enough, so one that cannot
be placed stays high.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.special import softmax
from sklearn.exceptions import ConvergenceWarning
from sklearn.svm import LinearSVC

from kakari.learn.thesaurus.nouns import CountedNoun
from kakari.learn.thesaurus.seeds import Seeds

# These three were chosen on seeds that were held out; see `engine/benchmarks/thesaurus.py`.
_SHARPNESS = 6.0
_SURE = 0.75
# The score of "none of these classes", which wins when the seeds have nothing like the noun.
_NO_CLASS = -0.8
# The dictionary's category is not trusted where the other top classes are this likely together.
_DOUBT = 0.5
_ROWS_AT_ONCE = 5_000


def place(nouns: Sequence[CountedNoun], features: Any, seeds: Seeds) -> dict[int, str]:
    """The named class of each noun that is no seed and can be placed, by its index."""
    taught = lessons(nouns, seeds)
    wanted = [index for index, noun in enumerate(nouns) if noun.word not in seeds.classes]
    placed = {}
    for index, chances in zip(wanted, class_probabilities(features, taught, wanted, seeds), strict=True):
        if name := descend(nouns[index], chances, seeds):
            placed[index] = name
    return placed


def lessons(nouns: Sequence[CountedNoun], seeds: Seeds) -> dict[int, str]:
    """The main class of each seed. Where a top class has no seeds, the dictionary's nouns stand in."""
    taught = {}
    for index, noun in enumerate(nouns):
        stated = _stated(noun, seeds)
        if noun.word in seeds.classes:
            taught[index] = seeds.classes[noun.word][0]
        elif len(stated) == 1 and seeds.path(stated[0])[0] not in seeds.tops_with_members:
            taught[index] = stated[0]
    return taught


def class_probabilities(
    features: Any, taught: Mapping[int, str], wanted: Sequence[int], seeds: Seeds
) -> Iterator[dict[str, float]]:
    """For each wanted row, the probability that it lies in or below each class. The least are left out."""
    if len(set(taught.values())) < 2:
        yield from ({} for _ in wanted)
        return
    examples = features[list(taught)]
    columns = np.flatnonzero(np.bincount(examples.indices) > 1)
    columns = columns if len(columns) else np.unique(examples.indices)
    with warnings.catch_warnings():
        # scikit-learn suspects a mistake where most classes have one example, as a first few seeds do.
        warnings.simplefilter("ignore", UserWarning)
        warnings.simplefilter("ignore", ConvergenceWarning)
        model = LinearSVC(C=0.5, dual=True, tol=0.1, random_state=0)
        model.fit(examples[:, columns], list(taught.values()))
    paths = [seeds.path(str(name)) for name in model.classes_]
    for start in range(0, len(wanted), _ROWS_AT_ONCE):
        scores = model.decision_function(features[wanted[start : start + _ROWS_AT_ONCE]][:, columns])
        if scores.ndim == 1:
            scores = np.column_stack([-scores, scores])
        scores = np.column_stack([scores, np.full(len(scores), _NO_CLASS)])
        for row in softmax(_SHARPNESS * scores, axis=1)[:, :-1]:
            chances: dict[str, float] = {}
            for column in np.flatnonzero(row > 0.001):
                for name in paths[column]:
                    chances[name] = chances.get(name, 0) + float(row[column])
            yield chances


def descend(noun: CountedNoun, chances: Mapping[str, float], seeds: Seeds) -> str | None:
    """The lowest class that is likely enough, or else the likeliest of the dictionary's top classes."""
    tops = [seeds.path(name)[0] for name in _stated(noun, seeds)]
    if noun.categories:
        # Only the seeds may overrule the dictionary, not the nouns that stand in for them.
        allowed = seeds.tops_with_members.union(tops)
        chances = {name: chance for name, chance in chances.items() if seeds.path(name)[0] in allowed}
    # More than half of the probability lies in each of these, so they form one path.
    if sure := [name for name, chance in chances.items() if chance >= _SURE]:
        return max(sure, key=lambda name: len(seeds.path(name)))
    doubt = sum(chance for name, chance in chances.items() if not seeds.parents[name] and name not in tops)
    return max(tops, key=lambda name: chances.get(name, 0)) if noun.categories and doubt < _DOUBT else None


def _stated(noun: CountedNoun, seeds: Seeds) -> list[str]:
    """The classes that the dictionary gives."""
    if (name := seeds.of_name(noun.kind)) and not noun.broader:
        return [name]
    return list(dict.fromkeys(map(seeds.of_category, noun.categories)))
