"""Collocations from raw text or a list of terms, after Kobayashi et al. (1994).

A compound of exactly two words has only one structure, so it shows that the first modifies the second.
Word pairs are written with their counts. A pair of classes counts its distinct word pairs, and only those
whose two words each have one class.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from math import fsum, sqrt
from operator import itemgetter, mul

from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.dictionary.word_kinds import is_bound, role
from kakari.learn.counting.counts import Counts, Key, KeyFinder, genre_weights, one_by_one
from kakari.learn.counting.tagging import tag
from kakari_dsl.statements import ROOT, ClassName, Collocation, Statement, Word
from kakari_kb import Thesaurus

_LONGEST_WORD = 20
# Word pairs are filed by their first character, in blocks of this many, so that re-learning moves no line.
_BLOCK = 0x800


@dataclass(frozen=True, slots=True)
class PairMapper:
    """Yields (modifier, head) for each compound of two words. `four_kanji` takes only the paper's kind."""

    four_kanji: bool = False

    @property
    def fingerprint(self) -> str:
        return f"1 {self.four_kanji}"

    def start(self) -> KeyFinder:
        return one_by_one(self.pairs)

    def pairs(self, sentence: str) -> Iterator[Key]:
        for joins, group in groupby(tag(sentence), _joins):
            if not joins:
                continue
            run = list(group)
            if len(run) == 1:
                yield from _halves(run[0])
            elif not self.four_kanji or (len(run) == 2 and all(_is_kanji(word, 2) for word in run)):
                yield from _pair(run)


@lru_cache(maxsize=50_000)
def _joins(word: Lexeme) -> bool:
    """Whether the word can be part of a compound noun."""
    if word.pos == "名詞":
        return word.subpos not in ("形式名詞", "副詞的名詞")
    if word.conjugation:
        return word.form == "語幹" and (word.pos == "形容詞" or role(word) == "suffix")
    return role(word) in ("prefix", "suffix")


def _is_kanji(word: Lexeme, size: int) -> bool:
    return word.script == "kanji" and len(word.surface) == size and word.subpos != "数詞"


def _halves(word: Lexeme) -> Iterator[Key]:
    """Four kanji that the dictionary lists whole, if it lists both halves as nouns too."""
    if _is_kanji(word, 4):
        halves = [*tag(word.surface[:2]), *tag(word.surface[2:])]
        if all(_is_kanji(half, 2) and half.known and half.pos == "名詞" for half in halves):
            yield word.surface[:2], word.surface[2:]


def _pair(run: list[Lexeme]) -> Iterator[Key]:
    """Bound affixes are no words of their own: 国際的競争 is the pair 的, 競争."""
    free = [place for place, word in enumerate(run) if not is_bound(word)]
    if len(free) == 2:
        left = next(
            word for word in reversed(run[: free[1]]) if not (is_bound(word) and role(word) == "prefix")
        )
        if all(map(_is_wordlike, (left, run[free[1]]))):
            yield left.surface, run[free[1]].surface


def _is_wordlike(word: Lexeme) -> bool:
    """Unknown strings of hiragana are mostly the debris of old or spoken spellings."""
    plain = word.surface.isalpha() and len(word.surface) <= _LONGEST_WORD
    return plain and word.subpos != "数詞" and (word.known or word.script != "hiragana")


class Collector:
    """Gathers the word pairs that are most widely used, and counts the pairs of classes at `depth`."""

    def __init__(self, thesaurus: Thesaurus, depth: int, most_words: int, most_classes: int) -> None:
        self._thesaurus = thesaurus
        self._depth = depth
        self._most_words = most_words
        self._most_classes = most_classes
        self._class_of = lru_cache(maxsize=200_000)(self._only_class)

    def _only_class(self, word: str) -> str | None:
        paths = {self._thesaurus.path(name)[: self._depth] for name in self._thesaurus.classes_of(word)}
        return paths.pop()[-1] if len(paths) == 1 else None

    def files(self, counts: Counts) -> dict[str, list[Statement | str]]:
        classes: Counter[tuple[str, str]] = Counter()
        weights = genre_weights(counts.sentences)

        def tallied() -> Iterator[tuple[float, Key, int]]:
            for (left, right), by_file in counts:
                if (first := self._class_of(left)) and (second := self._class_of(right)):
                    classes[first, second] += 1
                # A pair that several genres use is worth more than one that a single genre repeats.
                worth = fsum(map(mul, map(sqrt, by_file), weights))
                yield worth, (left, right), max(1, round(fsum(map(mul, by_file, weights))))

        # Asking for none would leave the classes uncounted.
        kept = heapq.nlargest(self._most_words + 1, tallied())[: self._most_words]
        files: defaultdict[str, list[Statement | str]] = defaultdict(list)
        for _, (left, right), count in sorted(kept, key=itemgetter(1)):
            name = f"words-{ord(left[0]) // _BLOCK * _BLOCK:04x}.kkr"
            files[name].append(Collocation(Word(left), Word(right), count))
        if classes and self._most_classes:
            files["classes.kkr"] = self._class_statements(classes)
        return dict(files)

    def _class_statements(self, classes: Counter[tuple[str, str]]) -> list[Statement | str]:
        kept = sorted(sorted(classes.items(), key=lambda item: (-item[1], item[0]))[: self._most_classes])
        modified: Counter[str] = Counter()
        for (left, right), count in kept:
            modified[right] += count
            # A class that only ever modifies is listed too, since this is the list of those counted.
            modified[left] += 0
        return [
            "How many distinct pairs of words have their head in each class.",
            *(Collocation(ROOT, ClassName(name), count) for name, count in sorted(modified.items())),
            "How many distinct pairs of words belong to each pair of classes.",
            *(Collocation(ClassName(left), ClassName(right), count) for (left, right), count in kept),
        ]
