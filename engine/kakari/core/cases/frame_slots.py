"""How well a noun suits a slot of a case frame, judged by the slot's examples.

Kawahara, Kaji and Kurohashi (2000) score two nouns by depth, 2·dc / (d1 + d2), where dc is the depth of
their lowest common class. Kurohashi and Nagao (1993) score them by the deepest layer that they share.
A noun's score for a slot is its best with any example.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.c_types import Key
from kakari.core.dictionary.classes import WordClasses
from kakari.core.scoring.attributes import key_of
from kakari.core.scoring.tables import KeyTable, mixed

# By the number of classes shared. The root stands for the paper's first layer, which all nouns share.
_LAYER_SCORES = (0.0, 5.0, 7.0, 8.0, 9.0, 10.0)
SAME_WORD_SCORES = {"depth": 1.0, "layers": 11.0}
_IN_CLASS_SCORES = {"depth": 1.0, "layers": 10.0}
# The part of an example's share that counts for any other noun of its top class, its second-level class, …
_SHARED_WITH_CLASS = cython.declare(tuple[float, ...], (0.001, 0.004, 0.015, 0.03))
# A share is kept as a whole number of these parts.
_PARTS = 1e15


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class SlotRow:
    """A slot as the index has it. `examples` are the keys of its words and classes."""

    cases: tuple[str, ...]
    optional: bool
    role: str | None
    count: cython.longlong
    examples: tuple[str, ...]
    frequencies: tuple[int, ...]


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Similarity:
    """A noun's score for a slot, and the key of the example that gave it, or ""."""

    score: float
    example: str


@cython.final
@cython.no_gc
@cython.cclass
class SlotExamples:
    _by_depth: bool
    _same_word: float
    _in_class: float
    _keys: set[str]
    # For each class above an example: the shallowest such example, with its depth for a score.
    _shallowest: dict[str, Similarity]

    def __init__(self, examples: tuple[str, ...], classes: WordClasses, method: str) -> None:
        self._same_word, self._in_class = SAME_WORD_SCORES[method], _IN_CLASS_SCORES[method]
        self._by_depth, self._keys, self._shallowest = method == "depth", set(examples), {}
        path: tuple[str, ...]
        for key in examples:
            for path in classes.of_example(key).paths:
                depth = Similarity(len(path), key)
                for name in path:
                    known = self._shallowest.get(name)
                    if known is None or depth.score < known.score:
                        self._shallowest[name] = depth

    @cython.cfunc
    def similarity(self, noun: BunsetsuRecord) -> Similarity:
        found = ""
        for name in noun.names():
            # A word's key is full-width, so it sorts after any class's.
            if name in self._keys and name > found:
                found = name
        if found:
            return Similarity(self._in_class if found[0] == "<" else self._same_word, found)
        best = Similarity(0.0, "")
        path: tuple[str, ...]
        for path in noun.placement.paths:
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
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class CaseFillers:
    """The examples of one case across all a predicate's frames.

    `share` is the part that they are of all that fills the predicate's slots. All predicates have one
    `table`, in which these have the keys that begin with `of_words` and `of_classes`. A class has what a noun
    gets for being in it: from the class as an example, and from its other members.
    """

    case: Key
    share: float
    of_words: Key
    of_classes: Key
    table: KeyTable

    @cython.cfunc
    def add(self, slot: SlotRow, listed: float, classes: WordClasses) -> None:
        """`listed` is the summed frequency of the examples of all the slots."""
        for number in range(len(slot.examples)):
            key = slot.examples[number]
            frequency: float = slot.frequencies[number]
            if key[:1] == "<":
                self._raise(mixed(self.of_classes, key_of(key[1:-1])), frequency / listed)
            else:
                self._raise(mixed(self.of_words, key_of(key)), frequency / listed)
            path = classes.of_example(key).path
            for level in range(min(len(path), len(_SHARED_WITH_CLASS))):
                shared: float = _SHARED_WITH_CLASS[level]
                self._raise(mixed(self.of_classes, key_of(path[level])), shared * frequency / listed)

    @cython.cfunc
    def _raise(self, key: Key, share: float) -> None:
        self.table.put(key, self.table.get(key) + cython.cast(cython.longlong, share * _PARTS + 0.5))

    @cython.cfunc
    def likelihood(self, noun: BunsetsuRecord) -> float:
        """Roughly the share of the fillers that are this noun, smoothed over its classes."""
        if not self.share:
            return 0.0
        parts = self.table.get(mixed(self.of_words, key_of(noun.lemma)))
        for name in noun.placement.path:
            of_class = self.table.get(mixed(self.of_classes, key_of(name)))
            if not of_class:
                break
            parts += of_class
        return parts / _PARTS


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
