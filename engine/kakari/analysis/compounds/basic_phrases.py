"""The words of a bunsetsu to basic phrases: a yes or no at each gap where one could begin."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from kakari.analysis.chunks import Chunk
from kakari.analysis.compounds.loanwords import loanword, may_be_cut, propose
from kakari.analysis.compounds.parts import NO_WORD, Part, Parts, Words, role
from kakari.analysis.lockstep import Task
from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.tables import Encoder
from kakari.text.lexemes import Lexeme
from kakari_dsl.attributes.compounds import LENGTHS
from kakari_kb import KnowledgeBase

_encode = cache(Encoder(2))


class Gap(NamedTuple):
    """A place `offset` characters into the words, with two words on each side. `code` encodes `values`."""

    offset: int
    earlier: Part
    before: Part
    after: Part
    later: Part
    within: str
    across: str
    code: bytes

    @property
    def values(self) -> Values:
        return (*self.earlier, *self.before, *self.after, *self.later, self.within, self.across)


def _by_definition(gap: Gap) -> bool:
    """A basic phrase is one content word with the bound affixes and function words around it."""
    before, after = gap.before, gap.after
    if gap.within:
        return not gap.across and all(
            part.subpos != "未定義語" and part.length != "2" for part in (before, after)
        )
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

    def _pieces(self, words: Words) -> tuple[Words, dict[int, tuple[str, str]]]:
        """The words, with runs of katakana cut for trial, and `within` and `across` for each such cut."""
        pieces: list[Lexeme] = []
        cuts = {}
        for word in words:
            if not (may_be_cut(word) and (run := propose(word.surface))):
                pieces.append(word)
                continue
            within = "entry" if run.known else "listed" if self._parts.word(word)[0].category else "new"
            for place, size in enumerate(run.across, len(pieces) + 1):
                cuts[place] = (within, LENGTHS[min(size, len(LENGTHS)) - 1] if size else "")
            pieces += run.pieces
        return tuple(pieces), cuts

    def gaps(self, words: Words, stem: int) -> list[Gap]:
        """The gaps at which a basic phrase could begin, and any other that a binding statement rules on."""
        pieces, cuts = self._pieces(words)
        padded = [NO_WORD, *map(self._parts.word, pieces), NO_WORD]
        stem += len(cuts)
        gaps = []
        offset, begun, binds = 0, False, self.preferences.binds
        for place in range(1, len(pieces)):
            (earlier, first), (before, second), (after, third), (later, fourth) = padded[
                place - 1 : place + 3
            ]
            offset += len(pieces[place - 1].surface)
            begun = begun or before.role != "mark"
            if place < stem:
                opens = begun and (after.role not in ("function", "mark") or after.subpos == "括弧始")
            else:
                opens = _makes_noun(pieces, place)
            if opens or binds:
                own = cuts.get(place, ("", ""))
                code = b"".join((first, second, third, fourth, _encode(own)))
                gap = Gap(offset, earlier, before, after, later, *own, code)
                if opens or self.preferences.ruling(gap.values):
                    gaps.append(gap)
        return gaps

    def is_silent(self, gap: Gap) -> bool:
        preferences = self.preferences
        if self._learned:
            return False
        return not ((preferences.weighs and preferences.score(gap.values)) or preferences.ruling(gap.values))

    def splits(self, gap: Gap) -> bool:
        return _by_definition(gap) if self.is_silent(gap) else self.preferences.decide(gap.values)

    def splitting(self, gaps: Sequence[Gap]) -> Task[list[bool]]:
        """`splits` for many gaps at once."""
        if not (self._learned and gaps):
            return list(map(self.splits, gaps))
        options = [gap.values for gap in gaps] if self.preferences.needs_values else ()
        return (yield from self.preferences.deciding(options, b"".join([gap.code for gap in gaps])))


def _makes_noun(words: Words, place: int) -> bool:
    """Whether this may be the の of 読むのが, which the dictionary often tags as a particle."""
    return words[place].surface == "の" and bool(words[place - 1].conjugation)


def cut(words: Words, offsets: Sequence[int]) -> tuple[Words, list[int]]:
    """The words, cut where one of the rising offsets falls within one, and where each basic phrase starts."""
    result: list[Lexeme] = []
    starts = [0]
    pending = iter(offsets)
    offset, end = next(pending, None), 0
    for word in words:
        start, end = end, end + len(word.surface)
        if offset == start:
            starts.append(len(result))
            offset = next(pending, None)
        if offset is None or offset >= end:
            result.append(word)
            continue
        edges = [0]
        while offset is not None and offset < end:
            starts.append(len(result) + len(edges))
            edges.append(offset - start)
            offset = next(pending, None)
        result += [loanword(word.surface[first:stop]) for first, stop in pairwise([*edges, end - start])]
    return tuple(result), starts
