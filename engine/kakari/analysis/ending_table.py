"""Finding where the endings of a knowledge base are spelled in a sentence.

An ending is matched by spelling, so that it does not depend on the dictionary's tags: its inner words by
their surface, and its last word by its surface or its lemma. The dictionary keeps て, た, ば and the like
within the inflected word, so a word is followed by the *pieces* of its form, with which an ending may begin.
撮ってはいけなかった is 撮って (て) は いけなかった (た), in which てはいけない and た are spelled.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from kakari.analysis.grammar import pairs
from kakari.text.lexemes import Lexeme
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Ending
from kakari_kb import Entry, KnowledgeBase


class Segment(NamedTuple):
    """A word, or a piece of its form. `word` indexes the sentence's words.

    `following` is the segment that comes after its surface: for a word, the one after its pieces.
    """

    word: int
    surface: str
    lemma: str
    is_piece: bool
    following: int


class KnownEnding(NamedTuple):
    """`name` is the first choice of each part that cannot be left out. Of equals, the lowest `rank` wins."""

    name: str
    meanings: tuple[str, ...]
    rank: int
    entry: Entry[Ending]


class Occurrence(NamedTuple):
    """An ending, spelled by `length` words and pieces, in the segments from `start` to before `stop`."""

    ending: KnownEnding
    spelling: str
    start: int
    stop: int
    length: int


class EndingTable:
    def __init__(self, kb: KnowledgeBase) -> None:
        # A form takes the pieces of the longest name that it ends in: ダ列タ形 those of タ形.
        self._by_form_suffix = pairs(kb, "ending.pieces", "タ形/た")
        self._pieces: dict[str, tuple[str, ...]] = {"": ()}
        self._spelled: dict[str, list[KnownEnding]] = {}
        for rank, entry in enumerate(kb.entries(Ending)):
            parts = entry.statement.parts
            name = fold("".join(part.choices[0] for part in parts if not part.optional))
            ending = KnownEnding(name, entry.statement.meanings, rank, entry)
            choices = [(*map(fold, part.choices), *[""] * part.optional) for part in parts]
            for spelling in set(map("".join, product(*choices))):
                self._spelled.setdefault(spelling, []).append(ending)
        self._beginnings = {spelling[:size] for spelling in self._spelled for size in range(1, len(spelling))}

    def spelled(self, spelling: str) -> Sequence[KnownEnding]:
        return self._spelled.get(spelling, ())

    def _pieces_of(self, form: str) -> tuple[str, ...]:
        if form not in self._pieces:
            suffix = max(filter(form.endswith, self._by_form_suffix), key=len, default="")
            self._pieces[form] = self._by_form_suffix.get(suffix, ())
        return self._pieces[form]

    def segments(self, words: Sequence[Lexeme]) -> list[Segment]:
        segments: list[Segment] = []
        for place, word in enumerate(words):
            pieces = self._pieces_of(word.form)
            segments.append(Segment(place, word.surface, word.lemma, False, len(segments) + 1 + len(pieces)))
            for piece in pieces:
                segments.append(Segment(place, piece, piece, True, len(segments) + 1))
        return segments

    def occurrences(self, segments: Sequence[Segment], start: int) -> list[Occurrence]:
        """Every ending that begins at a segment, the longest first, then that of the higher layer."""
        found = []
        spelled, position, length = "", start, 0
        while position < len(segments):
            segment = segments[position]
            length += 1
            # Matched by its lemma, the last word leaves its pieces to the next ending.
            if segment.lemma != segment.surface:
                for ending in self._spelled.get(spelled + segment.lemma, ()):
                    found.append(Occurrence(ending, spelled + segment.lemma, start, position + 1, length))
            spelled, position = spelled + segment.surface, segment.following
            for ending in self._spelled.get(spelled, ()):
                found.append(Occurrence(ending, spelled, start, position, length))
            if spelled not in self._beginnings:
                break
        if len(found) > 1:
            found.sort(key=lambda each: (-each.stop, each.ending.rank))
        return found

    def across_gaps(self, words: Sequence[Lexeme]) -> list[tuple[str, str]]:
        """For the gap before each word: the name of an ending spelled there, and `before` or `within`."""
        segments = self.segments(words)
        gaps = [("", "")] * len(words)
        position = 1
        while position < len(segments):
            first = segments[position]
            found = self.occurrences(segments, position)
            position += 1
            if found:
                name = found[0].ending.name
                if not first.is_piece and words[first.word - 1].conjugation:
                    gaps[first.word] = (name, "before")
                for place in range(first.word + 1, segments[found[0].stop - 1].word + 1):
                    gaps[place] = (name, "within")
                position = found[0].stop
        return gaps
