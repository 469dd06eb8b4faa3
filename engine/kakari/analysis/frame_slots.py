"""How well a noun suits a slot of a case frame, judged by the slot's examples.

Kawahara, Kaji and Kurohashi (2000) score two nouns by depth, 2·dc / (d1 + d2), where dc is the depth of
their lowest common class. Kurohashi and Nagao (1993) score them by the deepest layer that they share.
A noun's score for a slot is its best with any example.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from functools import cached_property

from kakari.analysis.chunks import Chunk
from kakari.analysis.word_classes import Meaning, WordClasses
from kakari_dsl.attributes.sentences import LEVELS
from kakari_dsl.statements import ClassName, Example, Term

# By the number of classes shared. The root stands for the paper's first layer, which all nouns share.
_LAYER_SCORES = (0, 5, 7, 8, 9, 10)
# The part of an example's share that goes to any other noun in its top class, its second-level class, …
_LENT = (0.001, 0.004, 0.015, 0.03)
_FIT_STEPS = (0.0003, 0.002, 0.008, 0.04)
_SHARE_STEPS = (1e-12, 0.1, 0.3, 0.6)
SAME_WORD = {"depth": 1.0, "layers": 11.0}
_IN_CLASS = {"depth": 1.0, "layers": 10.0}


class Examples:
    """The examples of a slot, or of one case across all a predicate's frames. `count` is their total."""

    def __init__(self, examples: Sequence[Example], count: int | None, classes: WordClasses) -> None:
        self._classes = classes
        self._examples = examples
        self._listed = sum([example[1] for example in examples]) or 1
        self.count = count or self._listed

    @cached_property
    def _terms(self) -> dict[str, Term]:
        return {term.key: term for term, _ in self._examples}

    @cached_property
    def _shallowest(self) -> dict[str, tuple[int, str]]:
        """For each class above an example: the depth and the key of the shallowest one."""
        under: dict[str, tuple[int, str]] = {}
        for key in self._terms:
            for path in self._classes.paths_of(key):
                for name in path:
                    if name not in under or len(path) < under[name][0]:
                        under[name] = (len(path), key)
        return under

    @cached_property
    def _shares(self) -> tuple[dict[str, float], dict[str, float]]:
        """The share of each example word, and what each class lends to its members."""
        words: dict[str, float] = {}
        by_path: dict[tuple[str, ...], float] = {}
        classes: dict[str, float] = {}
        for term, frequency in self._examples:
            key, share = term.key, frequency / self._listed
            if isinstance(term, ClassName):
                classes[term.name] = classes.get(term.name, 0.0) + share
            else:
                words[key] = words.get(key, 0.0) + share
            for path in self._classes.paths_of(key)[:1]:
                by_path[path] = by_path.get(path, 0.0) + share
        for path, share in by_path.items():
            for name, weight in zip(path, _LENT, strict=False):
                classes[name] = classes.get(name, 0.0) + weight * share
        return words, classes

    def similarity(self, noun: Meaning, method: str) -> tuple[float, Term | None]:
        """The noun's score, and the example that gave it."""
        if found := self._terms.keys() & noun.names:
            # A word's key is full-width, so it sorts after any class's.
            term = self._terms[max(found)]
            return (_IN_CLASS if isinstance(term, ClassName) else SAME_WORD)[method], term
        best, example = 0.0, ""
        under = self._shallowest
        for path in noun.paths:
            for depth, name in enumerate(path, 1):
                if name not in under:
                    break
                least, key = under[name]
                score = 2 * depth / (len(path) + least) if method == "depth" else _LAYER_SCORES[min(depth, 5)]
                if score > best:
                    best, example = score, key
        return best, self._terms.get(example)

    def likelihood(self, noun: Chunk) -> float:
        """Roughly the share of the slot's fillers that are this noun, smoothed over its classes."""
        words, classes = self._shares
        share = words.get(noun.lemma, 0.0)
        for name in noun.path:
            if name not in classes:
                break
            share += classes[name]
        return share


def fit_level(likelihood: float) -> str:
    return LEVELS[bisect(_FIT_STEPS, likelihood)]


def share_level(share: float) -> str:
    return LEVELS[bisect(_SHARE_STEPS, share)]
