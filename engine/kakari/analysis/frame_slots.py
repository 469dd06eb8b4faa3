"""How well a noun suits a slot of a case frame, judged by the slot's examples.

Kawahara, Kaji and Kurohashi (2000) score two nouns by depth, 2·dc / (d1 + d2), where dc is the depth of
their lowest common class. Kurohashi and Nagao (1993) score them by the deepest layer that they share.
A noun's score for a slot is its best with any example.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from kakari.analysis.word_classes import Meaning, WordClasses
from kakari_dsl.statements import ClassName, Example, Term

# By the number of classes shared. The root stands for the paper's first layer, which all nouns share.
_LAYER_SCORES = (0, 5, 7, 8, 9, 10)
SAME_WORD = {"depth": 1.0, "layers": 11.0}
_IN_CLASS = {"depth": 1.0, "layers": 10.0}


class Examples:
    """The examples of a slot, or of one case across all a predicate's frames. `count` is their total."""

    def __init__(self, examples: Iterable[Example], count: int | None, classes: WordClasses) -> None:
        self._classes = classes
        self._terms: dict[str, Term] = {}
        self._frequencies: dict[str, int] = {}
        for term, frequency in examples:
            key = term.key
            self._terms[key] = term
            self._frequencies[key] = self._frequencies.get(key, 0) + frequency
        self._listed = sum(self._frequencies.values()) or 1
        self.count = count or self._listed

    @cached_property
    def _under(self) -> dict[str, tuple[int, str, int]]:
        """For each class above an example: the shallowest one's depth and key, and the examples' total."""
        under: dict[str, tuple[int, str, int]] = {}
        for key, term in self._terms.items():
            frequency = self._frequencies[key]
            named = isinstance(term, ClassName)
            for path in (self._classes.path(key[1:-1]),) if named else self._classes.of_key(key).paths:
                depth = len(path)
                for name in path:
                    least, example, total = under.get(name) or (depth, key, 0)
                    under[name] = (
                        (depth, key, total + frequency)
                        if depth < least
                        else (least, example, total + frequency)
                    )
        return under

    def similarity(self, noun: Meaning, method: str) -> tuple[float, Term | None]:
        """The noun's score, and the example that gave it."""
        if found := self._terms.keys() & noun.names:
            # A word's key is full-width, so it sorts after any class's.
            term = self._terms[max(found)]
            return (_IN_CLASS if isinstance(term, ClassName) else SAME_WORD)[method], term
        best, example = 0.0, ""
        under = self._under
        for path in noun.paths:
            for depth, name in enumerate(path, 1):
                if name not in under:
                    break
                least, key, _ = under[name]
                score = 2 * depth / (len(path) + least) if method == "depth" else _LAYER_SCORES[min(depth, 5)]
                if score > best:
                    best, example = score, key
        return best, self._terms.get(example)

    def likelihood(self, noun: Meaning) -> float:
        """Roughly the share of the slot's fillers that are this noun, smoothed over its classes."""
        share = 0.0
        for key in self._frequencies.keys() & noun.names:
            share += self._frequencies[key]
        if noun.paths:
            under = self._under
            for name, weight in zip(noun.paths[0], (0.001, 0.004, 0.015, 0.03), strict=False):
                if name not in under:
                    break
                share += weight * under[name][2]
        return share / self._listed


def fit_level(likelihood: float) -> str:
    if likelihood < 0.002:
        return "none" if likelihood < 0.0003 else "low"
    return "middle" if likelihood < 0.008 else "high" if likelihood < 0.04 else "top"


def share_level(share: float) -> str:
    if share < 0.1:
        return "low" if share else "none"
    return "middle" if share < 0.3 else "high" if share < 0.6 else "top"
