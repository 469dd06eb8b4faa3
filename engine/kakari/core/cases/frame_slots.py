"""How well a noun suits a slot of a case frame, judged by the slot's examples.

Kawahara, Kaji and Kurohashi (2000) score two nouns by depth, 2·dc / (d1 + d2), where dc is the depth of
their lowest common class. Kurohashi and Nagao (1993) score them by the deepest layer that they share.
A noun's score for a slot is its best with any example.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.word_classes import WordClasses
from kakari.core.bunsetsu import BunsetsuRecord
from kakari_dsl.statements import ClassName, Example

# By the number of classes shared. The root stands for the paper's first layer, which all nouns share.
_LAYER_SCORES = (0.0, 5.0, 7.0, 8.0, 9.0, 10.0)
SAME_WORD_SCORES = {"depth": 1.0, "layers": 11.0}
_IN_CLASS_SCORES = {"depth": 1.0, "layers": 10.0}
# The part of an example's share that counts for any other noun of its top class, its second-level class, …
_SHARED_WITH_CLASS = (0.001, 0.004, 0.015, 0.03)


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Similarity:
    """A noun's score for a slot, and the example (a `Term`) that gave it, or None."""

    score: float
    example: Any


@cython.final
@cython.cclass
class SlotExamples:
    _by_depth: bool
    _same_word: float
    _in_class: float
    _terms: dict[str, Any]
    # For each class above an example: the shallowest such example, with its depth for a score.
    _shallowest: dict[str, Similarity]

    def __init__(self, examples: Sequence[Example], classes: WordClasses, method: str) -> None:
        self._by_depth, self._same_word, self._in_class = (
            method == "depth",
            SAME_WORD_SCORES[method],
            _IN_CLASS_SCORES[method],
        )
        self._terms = {example.term.key: example.term for example in examples}
        self._shallowest = {}
        path: tuple[str, ...]
        for key, term in self._terms.items():
            for path in classes.paths_of(key):
                depth = Similarity(len(path), term)
                for name in path:
                    known = self._shallowest.get(name)
                    if known is None or depth.score < known.score:
                        self._shallowest[name] = depth

    @cython.cfunc
    def similarity(self, noun: BunsetsuRecord) -> Similarity:
        found = ""
        for name in noun.names:
            # A word's key is full-width, so it sorts after any class's.
            if name in self._terms and name > found:
                found = name
        if found:
            term = self._terms[found]
            return Similarity(self._in_class if isinstance(term, ClassName) else self._same_word, term)
        best = Similarity(0.0, None)
        path: tuple[str, ...]
        for path in noun.paths:
            for depth in range(1, len(path) + 1):
                example = self._shallowest.get(path[depth - 1])
                if example is None:
                    break
                score: float = (
                    2 * depth / (len(path) + example.score)
                    if self._by_depth
                    else _LAYER_SCORES[min(depth, 5)]
                )
                if score > best.score:
                    best.score, best.example = score, example.example
        return best


@cython.final
@cython.cclass
class CaseFillers:
    """The examples of one case across all a predicate's frames.

    `share` is the part that they are of all that fills the predicate's slots.
    """

    share: float
    _words: dict[str, float]
    # What a noun gets for being in a class: from the class as an example, and from its other members.
    _classes: dict[str, float]

    def __init__(self, examples: Sequence[Example], share: float, classes: WordClasses | None) -> None:
        self.share, self._words, self._classes = share, {}, {}
        listed: float = sum([example.frequency for example in examples]) or 1
        by_path: dict[tuple[str, ...], float] = {}
        path: tuple[str, ...]
        for term, frequency in examples:
            key: str = term.key
            part: float = frequency / listed
            if isinstance(term, ClassName):
                self._classes[term.name] = self._classes.get(term.name, 0.0) + part
            else:
                self._words[key] = self._words.get(key, 0.0) + part
            for path in classes.paths_of(key)[:1] if classes else ():
                by_path[path] = by_path.get(path, 0.0) + part
        for path, part in by_path.items():
            for level in range(min(len(path), len(_SHARED_WITH_CLASS))):
                self._classes[path[level]] = (
                    self._classes.get(path[level], 0.0) + _SHARED_WITH_CLASS[level] * part
                )

    @cython.cfunc
    def likelihood(self, noun: BunsetsuRecord) -> float:
        """Roughly the share of the fillers that are this noun, smoothed over its classes."""
        likelihood: float = self._words.get(noun.lemma, 0.0)
        for name in noun.path:
            part: float = self._classes.get(name, -1.0)
            if part < 0:
                break
            likelihood += part
        return likelihood


NO_FILLERS = cython.declare(CaseFillers, CaseFillers((), 0.0, None))


@cython.cfunc
def level_of(value: float, low: float, middle: float, high: float, top: float) -> str:
    """One of `LEVELS`, given where each of them begins."""
    if value < middle:
        return "none" if value < low else "low"
    return "middle" if value < high else "high" if value < top else "top"


@cython.cfunc
def fit_level(likelihood: float) -> str:
    return level_of(likelihood, 0.0003, 0.002, 0.008, 0.04)


@cython.cfunc
def share_level(share: float) -> str:
    return level_of(share, 1e-12, 0.1, 0.3, 0.6)
