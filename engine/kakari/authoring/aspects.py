"""An analysis as a row of units: its bunsetsu, words, lemmas, readings, parts of speech, and so on."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from kakari.units import Decision, Morpheme, Sentence
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import fold

# The aspects whose units are pieces of the text, so that a row spells the text out.
SPELLED_ASPECTS = ("bunsetsu", "words", "sentences")
# In a row of readings, this stands for a word that has none.
NO_READING = "（読みなし）"


class RowUnit(NamedTuple):
    """One item of a row, which stands for the text from `start` to `end`.

    Only a predicate has `features`. It also answers to an `alias`, the name of its frame, and so does a fine
    part of speech, to its broad one.
    """

    name: str
    start: int
    end: int
    features: tuple[str, ...] = ()
    alias: str = ""

    @property
    def written(self) -> tuple[str, ...]:
        """The unit as a test holds it."""
        return self.name, *self.features


class AnalysedText(NamedTuple):
    """A text and the analysis of each of its sentences. `starts` are their offsets in the text."""

    text: str
    sentences: tuple[Sentence, ...]
    starts: tuple[int, ...]

    @classmethod
    def of(cls, text: str, sentences: Sequence[Sentence]) -> AnalysedText:
        starts, end = [], 0
        for sentence in sentences:
            starts.append(text.index(sentence.text, end))
            end = starts[-1] + len(sentence.text)
        return cls(text, tuple(sentences), tuple(starts))

    def placed(self) -> Iterator[tuple[int, Sentence]]:
        return zip(self.starts, self.sentences, strict=True)

    def between(self, start: int, end: int) -> AnalysedText:
        """The sentences that begin within these offsets, as a passage of their own."""
        first, stop = bisect_left(self.starts, start), bisect_left(self.starts, end)
        starts = tuple(each - start for each in self.starts[first:stop])
        return AnalysedText(self.text[start:end], self.sentences[first:stop], starts)

    def decisions(self) -> tuple[Decision, ...]:
        """Those of all its sentences, with offsets into the whole text."""
        return tuple(
            replace(decision, start=start + decision.start, end=start + decision.end)
            for start, sentence in self.placed()
            for decision in sentence.decisions
        )

    def row(self, aspect: str) -> list[RowUnit]:
        return [
            unit._replace(start=start + unit.start, end=start + unit.end)
            for start, sentence in self.placed()
            for unit in row(sentence, aspect)
        ]


def words(sentence: Sentence) -> list[Morpheme]:
    """The morphemes other than white space."""
    return [each for bunsetsu in sentence.bunsetsu for each in bunsetsu.morphemes if _is_word(each)]


def _is_word(morpheme: Morpheme) -> bool:
    return morpheme.subpos != "空白" and not morpheme.text.isspace()


def row(sentence: Sentence, aspect: str) -> list[RowUnit]:
    bunsetsu = sentence.bunsetsu
    if aspect == "sentences":
        return [_piece(sentence.text, 0)] if bunsetsu else []
    if aspect == "bunsetsu":
        return [_piece(each.text, each.start) for each in bunsetsu]
    if aspect == "predicates":
        return [
            RowUnit(
                each.lemma,
                bunsetsu[each.bunsetsu].start,
                bunsetsu[each.bunsetsu].end,
                each.features,
                each.frame or "",
            )
            for each in sentence.predicates
        ]
    return [_word_unit(word, aspect) for word in words(sentence)]


def _piece(text: str, start: int) -> RowUnit:
    """A piece of text without the white space around it."""
    return RowUnit(text.strip(), start + len(text) - len(text.lstrip()), start + len(text.rstrip()))


def _word_unit(word: Morpheme, aspect: str) -> RowUnit:
    if aspect == "pos":
        return RowUnit(word.subpos or word.pos, word.start, word.end, alias=word.pos)
    if aspect == "readings":
        # A mark is read as it is spelt. A word is not, or a test would pass on a reading that is missing.
        unread = NO_READING if any(character.isalnum() for character in word.text) else word.text
        return RowUnit(word.reading or unread, word.start, word.end)
    return RowUnit(word.lemma if aspect == "lemmas" else word.text, word.start, word.end)


def comparable(name: str, aspect: str = "") -> str:
    """A name as it is compared: folded, with no white space, and in hiragana if it is a reading."""
    return "".join((to_hiragana(name) if aspect == "readings" else fold(name)).split())


def matches(expected: tuple[str, ...], found: RowUnit, aspect: str) -> bool:
    """Whether a unit of a test is this one. A predicate's features may be listed in any order."""
    names = (comparable(found.name, aspect), fold(found.alias))
    return comparable(expected[0], aspect) in names and {*map(fold, expected[1:])} == {
        *map(fold, found.features)
    }
