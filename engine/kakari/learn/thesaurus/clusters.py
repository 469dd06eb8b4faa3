"""Splits the members of a named class into smaller classes by k-means, named after typical members."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

from kakari.learn.thesaurus.nouns import CountedNoun
from kakari_dsl.statements import ClassDeclaration, Word

_BRANCHES = 12


class Clusterer:
    """Makes classes of about `size` words, down to level `depth`. `taken` holds the names in use."""

    def __init__(self, size: int, depth: int, taken: set[str]) -> None:
        self._size, self._depth, self._taken = size, depth, taken

    def split(
        self, name: str, parent: str | None, level: int, nouns: Sequence[CountedNoun], points: Any
    ) -> Iterator[ClassDeclaration]:
        """Declare the class, then those below it. Members come commonest first."""
        groups = self._groups(level, nouns, points)
        members = [] if groups else sorted(nouns, key=lambda noun: (-noun.frequency, noun.word))
        if members or parent:
            yield ClassDeclaration(name, parent, tuple(Word(noun.word) for noun in members))
        for rows in groups:
            group = [nouns[row] for row in rows]
            yield from self.split(self._name(group, points[rows]), name, level + 1, group, points[rows])

    def _groups(self, level: int, nouns: Sequence[CountedNoun], points: Any) -> list[Any]:
        if level >= self._depth or len(nouns) < 1.5 * self._size:
            return []
        count = math.ceil(len(nouns) / self._size)
        if count > _BRANCHES and level + 1 < self._depth:
            count = min(2 * _BRANCHES, math.ceil(math.sqrt(count)))
        weights = np.log1p([noun.frequency for noun in nouns])
        with warnings.catch_warnings():
            # Fewer distinct points than classes only means fewer classes.
            warnings.simplefilter("ignore", ConvergenceWarning)
            labels = KMeans(count, n_init=2, random_state=0).fit_predict(points, sample_weight=weights)
        groups = [np.flatnonzero(labels == label) for label in np.unique(labels)]
        groups.sort(key=lambda rows: (-weights[rows].sum(), rows[0]))
        return groups if len(groups) > 1 else []

    def _name(self, nouns: Sequence[CountedNoun], points: Any) -> str:
        typicality = points @ points.mean(axis=0) * np.log1p([noun.frequency for noun in nouns])
        words = [nouns[row].word for row in np.argsort(-typicality, kind="stable")]
        names = (f"{first}・{second}" for place, second in enumerate(words) for first in words[:place])
        name = next((name for name in names if name not in self._taken), words[0])
        while name in self._taken:
            name += "・他"
        self._taken.add(name)
        return name
