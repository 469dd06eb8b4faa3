"""Finding where the endings of a knowledge base are spelled in a sentence.

An ending is matched by spelling, so that it does not depend on the dictionary's tags: its inner words by
their surface, and its last word by its surface or its lemma. The dictionary keeps て, た, ば and the like
within the inflected word, so a word is followed by the *pieces* of its form, with which an ending may begin.
撮ってはいけなかった is 撮って (て) は いけなかった (た), in which てはいけない and た are spelled.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.endings import Endings
from kakari.core.c_types import Key
from kakari.core.dictionary.records import Token, WordRecord
from kakari.core.scoring.attributes import NameSets
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.tables import NO_SPELLING, Spellings, spelled_on
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase


@cython.final
@cython.no_gc
@cython.freelist(2048)
@cython.cclass
@dataclass(eq=False, repr=False)
class Segment:
    """A word, or a piece of its form. `word` indexes the sentence's words.

    `following` is the segment that comes after its surface: for a word, the one after its pieces.
    """

    word: cython.int
    surface: str
    lemma: str
    is_piece: bool
    following: cython.int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class SpelledEnding:
    """One spelling of an `ending` statement, with the values of its attributes `ending` and `meaning`.

    `name` is the first choice of each part that cannot be left out. Of equals, the lowest `rank` wins.
    """

    spelling: str
    name: str
    meanings: tuple[str, ...]
    rank: cython.int
    entry: Any
    ending_names: Key
    meaning_names: Key


@cython.final
@cython.no_gc
@cython.freelist(512)
@cython.cclass
@dataclass(eq=False, repr=False)
class Occurrence:
    """An ending, spelled by `length` words and pieces, in the segments from `start` to before `stop`."""

    ending: SpelledEnding
    start: cython.int
    stop: cython.int
    length: cython.int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Wording:
    """A sentence's words and their segments. `positions` has each word's segment.

    `occurrences` has the endings that begin at each segment: the longest first, then that of the higher
    layer.
    """

    words: list[WordRecord]
    segments: list[Segment]
    positions: list[int]
    occurrences: list[list[Occurrence] | None]


@cython.final
@cython.cclass
class EndingTable:
    _endings: Any
    _name_sets: NameSets
    _texts: list[str]
    _spellings: Spellings
    _spelled: dict[str, list[SpelledEnding]]
    _pieces: dict[str, tuple[str, ...]]

    def __init__(self, kb: KnowledgeBase, decisions: Decisions) -> None:
        self._endings, self._name_sets = Endings(kb), decisions.name_sets
        self._texts = list(self._endings.by_spelling)
        self._spellings = Spellings(self._texts)
        self._spelled, self._pieces = {}, {}

    @cython.cfunc
    def spelled(self, spelling: str) -> list[SpelledEnding]:
        found = self._spelled.get(spelling)
        if found is None:
            found = self._spelled[spelling] = []
            for name, rank, entry in self._endings.by_spelling.get(spelling, ()):
                meanings = entry.statement.meanings
                names = self._name_sets.number((spelling, name)), self.meaning_names(meanings)
                found.append(SpelledEnding(spelling, name, meanings, rank, entry, *names))
        return found

    @cython.cfunc
    def meaning_names(self, meanings: tuple[str, ...]) -> Key:
        return self._name_sets.number(tuple([fold(meaning) for meaning in meanings])) if meanings else 0

    @cython.ccall
    def wording_of(self, tokens: list[Token]) -> Wording:
        return self.wording([token.word for token in tokens])

    @cython.ccall
    def wording(self, words: list[WordRecord]) -> Wording:
        segments: list[Segment] = []
        positions: list[int] = []
        for place in range(len(words)):
            word = words[place]
            pieces = self._pieces.get(word.form) if word.form else ()
            if pieces is None:
                pieces = self._pieces[word.form] = self._endings.pieces_of(word.form)
            positions.append(len(segments))
            segments.append(Segment(place, word.surface, word.lemma, False, len(segments) + 1 + len(pieces)))
            for piece in pieces:
                segments.append(Segment(place, piece, piece, True, len(segments) + 1))
        occurrences = [
            self._occurrences(segments, start) if start else None for start in range(len(segments))
        ]
        return Wording(words, segments, positions, occurrences)

    @cython.cfunc
    def _occurrences(self, segments: list[Segment], start: cython.int) -> list[Occurrence] | None:
        found: list[Occurrence] | None = None
        key: Key = 0
        position = start
        length: cython.int = 0
        while position < len(segments):
            segment = segments[position]
            length += 1
            # Matched by its lemma, the last word leaves its pieces to the next ending.
            if segment.lemma != segment.surface:
                number = self._spellings.find(spelled_on(key, segment.lemma))
                if number >= 0:
                    found = self._with(found, number, start, position + 1, length)
            key, position = spelled_on(key, segment.surface), segment.following
            number = self._spellings.find(key)
            if number == NO_SPELLING:
                break
            if number >= 0:
                found = self._with(found, number, start, position, length)
        return found

    @cython.cfunc
    def _with(
        self,
        found: list[Occurrence] | None,
        number: cython.int,
        start: cython.int,
        stop: cython.int,
        length: cython.int,
    ) -> list[Occurrence]:
        """The occurrences, with those of one more spelling each in its place."""
        ordered: list[Occurrence] = found or []
        for ending in self.spelled(self._texts[number]):
            place = len(ordered)
            while place and (
                ordered[place - 1].stop < stop
                or (ordered[place - 1].stop == stop and ordered[place - 1].ending.rank > ending.rank)
            ):
                place -= 1
            ordered.insert(place, Occurrence(ending, start, stop, length))
        return ordered
