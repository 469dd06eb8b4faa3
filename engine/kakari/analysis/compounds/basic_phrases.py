"""The words of a bunsetsu to basic phrases: a yes or no at each gap where one could begin."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import NamedTuple

from kakari.analysis.chunks import Chunk
from kakari.analysis.compounds.loanwords import Loanwords, loanword, may_be_cut
from kakari.analysis.compounds.parts import Part, Parts, Words, nothing, role
from kakari.analysis.preferences import Preferences, Values
from kakari.text.lexemes import Lexeme
from kakari_dsl.vocabulary.compounds import PART
from kakari_kb import KnowledgeBase

_EDGE = nothing(PART)


class Gap(NamedTuple):
    """The place before a piece, `offset` characters into the words. `inside` if it is within a morpheme."""

    offset: int
    before: Part
    after: Part
    inside: bool
    values: Values


def _by_definition(gap: Gap) -> bool:
    """A basic phrase is one content word with the bound affixes and function words around it."""
    before, after = gap.before, gap.after
    if gap.inside:
        return all(part.category and part.length != "2" for part in (before, after))
    if after.role == "function" or (after.role == "suffix" and after.bound):
        return False
    if before.subpos == "括弧始" or (before.role == "prefix" and before.bound):
        return False
    return not before.subpos == after.subpos == "数詞"


class PhraseCutter:
    def __init__(self, kb: KnowledgeBase, parts: Parts) -> None:
        entries = kb.preferences("phrase_boundary")
        self.preferences = Preferences("phrase_boundary", entries)
        self._parts = parts
        self._loanwords = Loanwords(kb)
        # A few hand-written preferences amend the definition; learned ones replace it.
        self._learned = any(entry.learned for entry in entries)

    def extent(self, chunk: Chunk) -> tuple[int, int]:
        """How many words make the bunsetsu's stem, and how many must be looked at for its basic phrases."""
        words = chunk.words
        stem = chunk.head + 1
        while stem < len(words) and words[stem].pos == "接尾辞" and role(words[stem]) == "suffix":
            stem += 1
        if self.preferences.binds:
            return stem, len(words)
        if chunk.predicate:
            for place in range(stem, len(words)):
                if _makes_noun(words, place):
                    return stem, min(len(words), place + 2)
        return stem, stem

    def pieces(self, words: Words) -> tuple[Words, dict[int, str]]:
        """The words, with runs of katakana cut for trial, and for each such cut the value of `within`."""
        if not any(map(may_be_cut, words)):
            return words, {}
        pieces: Words = ()
        within = {}
        for word in words:
            own = self._loanwords.pieces(word) if may_be_cut(word) else (word,)
            for place in range(len(pieces) + 1, len(pieces) + len(own)):
                within[place] = "listed" if self._loanwords.is_listed(word.surface) else "unlisted"
            pieces += own
        return pieces, within

    def gaps(self, words: Words, stem: int) -> list[Gap]:
        pieces, within = self.pieces(words)
        parts = list(map(self._parts.word, pieces))
        padded = [_EDGE, *parts, _EDGE]
        stem += len(within)
        gaps = []
        offset, begun = 0, False
        for place, (before, after) in enumerate(pairwise(parts), 1):
            offset += len(pieces[place - 1].surface)
            begun = begun or before.role != "mark"
            if place < stem:
                opens = after.role not in ("function", "mark") or after.subpos == "括弧始"
            else:
                opens = _makes_noun(pieces, place)
            if (begun and opens) or self.preferences.binds:
                values = padded[place - 1] + before + after + padded[place + 2] + (within.get(place, ""),)
                if (begun and opens) or self.preferences.ruling(values):
                    gaps.append(Gap(offset, before, after, place in within, values))
        return gaps

    def is_silent(self, gap: Gap) -> bool:
        preferences = self.preferences
        return not (self._learned or preferences.score(gap.values) or preferences.ruling(gap.values))

    def splits(self, gap: Gap) -> bool:
        if self._learned or not self.is_silent(gap):
            return self.preferences.decide(gap.values)
        return _by_definition(gap)


def _makes_noun(words: Words, place: int) -> bool:
    """Whether this may be the の of 読むのが, which the dictionary often tags as a particle."""
    return words[place].surface == "の" and bool(words[place - 1].conjugation)


def cut(words: Words, offsets: set[int]) -> tuple[Words, list[int]]:
    """The words, cut where an offset falls within one, and the index of each basic phrase's first word."""
    result: list[Lexeme] = []
    starts = [0]
    for word, start in zip(words, accumulate([len(word.surface) for word in words], initial=0), strict=False):
        size = len(word.surface)
        inner = [place for place in range(1, size) if start + place in offsets] if size > 1 else []
        if start in offsets:
            starts.append(len(result))
        if inner:
            starts += range(len(result) + 1, len(result) + 1 + len(inner))
            result += [loanword(word.surface[first:stop]) for first, stop in pairwise([0, *inner, size])]
        else:
            result.append(word)
    return tuple(result), starts
