"""Decides a three-word relation by class-based mutual information (Alves and Furugori).

With f counted over the KB's `relation` statements, N their total, and d the dependency,

    I = log2(N f(C1, C2, C3: d) / (f(C1) f(C2, C3)))
    t = (f(C1, C2, C3: d) - f(C1) f(C2, C3) / N) / √f(C1, C2, C3: d)

The words are replaced by ever wider classes, the rarer side first, until t reaches a threshold. The
dependency with the higher I wins. The paper's baseline compares I(C1, C2) with I(C1, C3) instead.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from math import log2, sqrt
from typing import Any, NamedTuple

from kakari.compile.word_classes import Meaning
from kakari_dsl.statements import ROOT, Dependency
from kakari_kb import Count, Entry, KnowledgeBase

# A word's key, then those of its classes up to the root.
Ladder = tuple[str, ...]

_SHOWN = 3
# The place under which a row's label is filed, beside those of its ladders.
_LABEL = -1


def t_score(joint: float, first: float, rest: float, total: float) -> float:
    return (joint - first * rest / total) / sqrt(joint) if joint else 0.0


def mutual_information(joint: float, first: float, rest: float, total: float) -> float:
    return log2(total * joint / (first * rest))


def ladder(word: str, meaning: Meaning) -> Ladder:
    return (word, *_upward(meaning.paths[0] if meaning.paths else ()))


def _upward(path: Sequence[str]) -> Ladder:
    return (*(f"<{name}>" for name in reversed(path)), ROOT.key)


def _members(bits: int) -> list[int]:
    """The places of the ones in a binary number, lowest first."""
    return [found.start() for found in re.finditer("1", f"{bits:b}"[::-1])]


class Estimate(NamedTuple):
    """The lowest classes that were seen together reliably, and the `rows` in which they were."""

    keys: tuple[str, ...]
    t: float
    information: float
    rows: int


class Cooccurrences:
    """Counted pairs or triples of ladders, each with a label. A set of rows has a bit for each."""

    def __init__(self, rows: Iterable[tuple[Sequence[Ladder], str, int]]) -> None:
        self._rows: dict[tuple[int, str], list[int]] = defaultdict(list)
        by_digit: dict[int, list[int]] = defaultdict(list)
        self._size = self._total = 0
        for ladders, label, count in rows:
            self._rows[_LABEL, label].append(self._size)
            for place, keys in enumerate(ladders):
                for key in keys:
                    self._rows[place, key].append(self._size)
            for digit in _members(count):
                by_digit[digit].append(self._size)
            self._size, self._total = self._size + 1, self._total + count
        # For each binary digit, the rows whose count has it. Counts are then summed without visiting rows.
        self._digits = {digit: self._as_set(numbers) for digit, numbers in by_digit.items()}
        self._with_key = lru_cache(maxsize=4_000)(lambda key: self._as_set(self._rows.get(key, ())))
        self._frequency = lru_cache(maxsize=100_000)(self._count)

    def _as_set(self, numbers: Iterable[int]) -> int:
        bits = bytearray(self._size // 8 + 1)
        for number in numbers:
            bits[number >> 3] |= 1 << (number & 7)
        return int.from_bytes(bits, "little")

    def _matching(self, start: int, keys: tuple[str, ...], label: str | None) -> int:
        rows = -1 if label is None else self._with_key((_LABEL, label))
        for key in enumerate(keys, start):
            rows &= self._with_key(key)
        return rows

    def _count(self, start: int, keys: tuple[str, ...], label: str | None = None) -> int:
        rows = self._matching(start, keys, label)
        return sum((rows & having).bit_count() << digit for digit, having in self._digits.items())

    def generalisations(self, ladders: Sequence[Ladder]) -> Iterator[tuple[str, ...]]:
        """The words, and then one step up at a time until all are the root."""
        rest = [list(each) for each in ladders]
        while True:
            keys = tuple(each[0] for each in rest)
            yield keys
            if not (movable := [place for place in range(1, len(rest)) if len(rest[place]) > 1]):
                if len(rest[0]) == 1:
                    return
                rarer = 0
            elif len(rest[0]) > 1 and self._frequency(0, keys[:1]) <= self._frequency(1, keys[1:]):
                rarer = 0
            else:
                rarer = min(reversed(movable), key=lambda place: self._frequency(place, (keys[place],)))
            del rest[rarer][0]

    def estimate(self, ladders: Sequence[Ladder], label: str, threshold: float) -> Estimate | None:
        for keys in self.generalisations(ladders):
            if joint := self._frequency(0, keys, label):
                figures = (joint, self._frequency(0, keys[:1]), self._frequency(1, keys[1:]), self._total)
                if (t := t_score(*figures)) >= threshold:
                    rows = self._matching(0, keys, label)
                    return Estimate(keys, t, mutual_information(*figures), rows)
        return None


class Comparison(NamedTuple):
    dependency: Dependency
    entries: tuple[Entry[Any], ...]
    notes: tuple[str, ...]


class ThreeWordRelations:
    def __init__(self, kb: KnowledgeBase, meaning_of: Callable[[str], Meaning]) -> None:
        self._kb = kb
        self._threshold = kb.number("three_word.threshold")
        self._by_pairs = kb.choice("three_word.method") == "pairs"
        rows: list[tuple[Sequence[Ladder], str, int]] = []
        self._sources: list[Count] = []
        self._totals = Counter({"b": 1, "c": 1})

        @cache
        def ladder_of(key: str) -> Ladder:
            meaning = meaning_of(key)
            return (
                _upward(meaning.paths[0]) if key.startswith("<") else ladder(key.partition("/")[0], meaning)
            )

        for count in kb.relations():
            a, b, c = map(ladder_of, count.keys)
            self._totals[count.dependency] += count.frequency
            if self._by_pairs:
                rows += [((a, b if count.dependency == "b" else c), "", count.frequency)]
                rows += [((b, c), "", count.frequency)]
            else:
                rows.append(((a, b, c), count.dependency, count.frequency))
            self._sources += [count] * (len(rows) - len(self._sources))
        self._table = Cooccurrences(rows)
        self.compare = lru_cache(maxsize=10_000)(self._compare)
        self.chance_of_b = lru_cache(maxsize=10_000)(self._chance_of_b)

    def _estimates(self, a: Ladder, b: Ladder, c: Ladder) -> tuple[Estimate | None, Estimate | None]:
        if self._by_pairs:
            left, right = (self._table.estimate((a, head), "", self._threshold) for head in (b, c))
        else:
            left, right = (self._table.estimate((a, b, c), label, self._threshold) for label in "bc")
        return left, right

    def _chance_of_b(self, a: Ladder, b: Ladder, c: Ladder) -> float:
        """The share of b in 2^I. Without a reliable estimate, 2^I is the dependency's share of all counts."""
        left, right = (
            2**estimate.information if estimate else self._totals[dependency] / self._totals.total()
            for estimate, dependency in zip(self._estimates(a, b, c), "bc", strict=True)
        )
        return left / (left + right)

    def _compare(self, a: Ladder, b: Ladder, c: Ladder) -> Comparison | None:
        """None if neither dependency has a reliable estimate."""
        left, right = self._estimates(a, b, c)
        winner = left if left and (not right or left.information > right.information) else right
        if not winner:
            return None
        counts = dict.fromkeys(self._sources[row] for row in _members(winner.rows))
        commonest = sorted(counts, key=lambda count: -count.frequency)[:_SHOWN]
        notes = (self._note("b", left), self._note("c", right))
        return Comparison("b" if winner is left else "c", tuple(map(self._kb.entry_of, commonest)), notes)

    def _note(self, dependency: str, estimate: Estimate | None) -> str:
        if not estimate:
            return f"For {dependency}, no classes reach t = {self._threshold:.2f}."
        keys = ", ".join("*" if key == ROOT.key else key for key in estimate.keys)
        return (
            f"For {dependency}, ({keys}) reach t = {estimate.t:.2f}, "
            f"with mutual information {estimate.information:.2f}."
        )
