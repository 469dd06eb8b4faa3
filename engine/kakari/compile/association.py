"""How strongly one word of a compound modifies another, by the collocations of their classes.

Kobayashi, Yamamoto, Tokunaga and Tanaka (1994), "Analysis of Japanese Compound Nouns using Collocational
Information". A tree's priority is the product over its links of cv(c1, c2) q(k), where k is the distance,

    cv = P(c1, c2)                              relative frequency, or
    cv = P(c1, c2) / (P(c1, *) P(*, c2))        modified mutual information (MMIS),
    q(k) = 0.54 k^-1.896.

Scores here are the logarithms. So that an unseen pair does not wipe out a tree, P(c1, c2) is mixed with
P(c1, *) P(*, c2). A word in several classes takes, for each link, the one that scores best.
"""

from __future__ import annotations

from functools import lru_cache
from math import log

from kakari.compile.collocations import Collocations
from kakari.compile.word_classes import Meaning
from kakari_kb import KnowledgeBase

_Keys = tuple[str, ...]


class Association:
    def __init__(self, kb: KnowledgeBase, collocations: Collocations) -> None:
        self._collocations = collocations
        self._mutual = kb.choice("compound.measure") == "mmis"
        self._by_distance = kb.choice("compound.distance") == "on"
        self._smoothing = kb.number("compound.smoothing")
        self._keys = lru_cache(maxsize=10_000)(self._word_keys)
        self._strongest = lru_cache(maxsize=10_000)(self._find_strongest)

    def _word_keys(self, meaning: Meaning) -> _Keys:
        """On each of the word's paths, the lowest class that has been counted."""
        collocations = self._collocations
        counted = collocations.modified.counts
        if not collocations.summarised:
            return tuple(
                sorted({key for key in meaning.names if key in counted or collocations.row(key).total})
            )
        paths = ([key for name in path if (key := f"<{name}>") in counted] for path in meaning.paths)
        return tuple(dict.fromkeys(path[-1] for path in paths if path))

    def _find_strongest(self, lefts: _Keys, rights: _Keys) -> tuple[float, str, str]:
        return max(
            (self._strength(left, right), left, right) for left in lefts or ("",) for right in rights or ("",)
        )

    def _strength(self, left: str, right: str) -> float:
        modified = self._collocations.modified
        if not modified.total:
            return 0.0
        # A word of which nothing is known is taken for an average one that goes with anything.
        row, width = self._collocations.row(left), len(modified.counts)
        count = row.counts.get(right, 0)
        first = max(row.total, 1) / modified.total if left else 1 / width
        second = max(modified.counts.get(right, 0), count, 1) / modified.total if right else 1 / width
        chance = first * second
        if self._collocations.summarised and not (left and right):
            joint = chance
        else:
            joint = (1 - self._smoothing) * count / modified.total + self._smoothing * chance
        return log(joint / chance if self._mutual else joint)

    def strongest(self, left: Meaning, right: Meaning) -> tuple[float, str, str]:
        """log cv, and the keys of the two classes that give it."""
        return self._strongest(self._keys(left), self._keys(right))

    def score(self, left: Meaning, right: Meaning, distance: int) -> float:
        strength = self._strongest(self._keys(left), self._keys(right))[0]
        return strength + log(0.54) - 1.896 * log(distance) if self._by_distance else strength
