"""The readings of numbers and their counters, which change each other: 一人 is ひと + り."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.numbers.numerals import Numerals, Spoken
from kakari.compile.numbers.settings import ANY, NumberPhrase
from kakari.core.dictionary.declared import DECLARED_READING
from kakari.core.dictionary.records import Token, WordRecord, WordRecords
from kakari_kb import KnowledgeBase

_MOST_READINGS = 2_000
_COUNTER_TAG = "名詞性名詞助数辞"
_COUNTABLE_TAGS = (_COUNTER_TAG, "普通名詞", "サ変名詞", "時相名詞", "名詞性名詞接尾辞", "名詞性特殊接尾辞")
_NATIVE_SCRIPT = re.compile("[\u3041-\u309f\u3400-\u9fff]")
_PADDED = re.compile("０[０-９]")
_HYPHENS = ("－", "‐", "−", "ー")


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class SpokenNumber:
    """The characters of a number, the readings of its numeral and then its counter, and its `Spoken`."""

    start: cython.int
    end: cython.int
    readings: list[str]
    spoken: Any


@cython.final
@cython.cclass
class NumberReader:
    _numerals: Any
    _settings: Any
    _words: WordRecords
    _signs: dict[str, Any]
    _counters: dict[str, Any]
    _phrases: dict[str, Any]
    # The readings and the `Spoken` of the numbers that were met, by all that they depend on.
    _spoken: dict[tuple[object, ...], Any]
    _read_as: dict[tuple[WordRecord, str], WordRecord]
    _numerals_alone: dict[tuple[str, bool], Any]

    def __init__(self, kb: KnowledgeBase, words: WordRecords) -> None:
        self._words, self._numerals = words, Numerals(kb)
        self._settings = self._numerals.settings
        self._signs, self._phrases = self._settings.signs, self._settings.phrases
        self._counters, self._spoken, self._read_as = self._numerals.counters, {}, {}
        self._numerals_alone = {}

    @cython.ccall
    def read(self, tokens: list[Token]) -> list[SpokenNumber]:
        """Give the numerals and their counters the readings that they have together."""
        numbers: list[SpokenNumber] = []
        firsts: list[int] = []
        stop: cython.int = 0
        end_of_code: cython.int = -1
        for first in range(len(tokens)):
            if first < stop or not self._is_numeral(tokens[first].word):
                continue
            stop = first + 1
            while stop < len(tokens) and self._continues(tokens[stop - 1], tokens[stop]):
                stop += 1
            # The groups of 090-1234-5678 are all read digit by digit, as the first is.
            in_code = first - 1 == end_of_code and tokens[first - 1].word.surface in _HYPHENS
            if in_code or (
                tokens[first].word.surface[0] == "０" and _PADDED.match(tokens[first].word.surface)
            ):
                end_of_code = stop
            number = self._number(tokens, first, stop, in_code)
            if number is not None:
                numbers.append(number)
                firsts.append(first)
        for found in range(len(numbers)):
            for place, reading in enumerate(numbers[found].readings, firsts[found]):
                tokens[place].word = self._with_reading(tokens[place].word, reading)
        return numbers

    @cython.cfunc
    def _with_reading(self, word: WordRecord, reading: str) -> WordRecord:
        """A copy is made once, because later stages know a word by its identity."""
        if reading == word.lexeme.reading:
            return word
        if (word, reading) not in self._read_as:
            if len(self._read_as) > _MOST_READINGS:
                self._read_as = {}
            copy = word.lexeme.changed(reading, word.lexeme.semantics)
            copy.names = word.lexeme.names
            self._read_as[word, reading] = self._words.new(copy, word.source)
        return self._read_as[word, reading]

    @cython.cfunc
    def _is_numeral(self, word: WordRecord) -> bool:
        if not word.may_be_numeral:
            return False
        if word.surface[:1] not in self._signs or DECLARED_READING in word.lexeme.semantics:
            word.may_be_numeral = False
            return False
        return word.subpos == "数詞" or word.script == "digits" or word.surface in self._settings.vague

    @cython.cfunc
    def _continues(self, before: Token, token: Token) -> bool:
        """Whether a token goes on with the numeral before it, as in 2,000 + 万, 何 + 百 and 十 + 数."""
        if before.end != token.start or not self._is_numeral(token.word):
            return False
        # In 参加者数10人 the 数 is no numeral.
        vague = before.word.surface in self._settings.vague
        return not vague or bool(self._signs[token.word.surface[0]].zeros)

    @cython.cfunc
    def _number(
        self, tokens: list[Token], first: cython.int, stop: cython.int, in_code: bool
    ) -> SpokenNumber | None:
        surfaces = tuple([tokens[place].word.surface for place in range(first, stop)])
        counter, tagged = self._counter(tokens, stop), tokens[first].word.subpos == "数詞"
        phrases = [] if counter is None else self._phrases.get(counter.surface, [])
        fitting = tuple(
            [
                number
                for number in range(len(phrases))
                if self._has_context(phrases[number], tokens, first, stop)
            ]
        )
        key = (surfaces, counter, tagged, in_code, fitting)
        if key not in self._spoken:
            if len(self._spoken) > _MOST_READINGS:
                self._spoken = {}
            self._spoken[key] = self._speak(
                surfaces, counter, tagged, in_code, [phrases[each] for each in fitting]
            )
        found = self._spoken[key]
        if found is None:
            return None
        return SpokenNumber(tokens[first].start, tokens[stop - (counter is None)].end, found[0], found[1])

    def _speak(
        self,
        surfaces: tuple[str, ...],
        counter: WordRecord | None,
        tagged: bool,
        in_code: bool,
        phrases: list[NumberPhrase],
    ) -> tuple[list[str], Spoken] | None:
        """`tagged` says that the dictionary takes it for a numeral. The `phrases` fit its context."""
        numeral = "".join(surfaces)
        declared = counter is not None and counter.surface in self._counters
        # Alone, 何 and 数 are ordinary words.
        if numeral in self._settings.vague and (
            counter is None or tagged + declared + (counter.subpos == _COUNTER_TAG) < 2
        ):
            return None
        # The zero of 04月 and 09時 only fills a column.
        padding = int(declared and _PADDED.fullmatch(numeral) is not None)
        alone = self._alone(numeral[padding:], in_code and not declared)
        if alone is None:
            return None
        spoken = Spoken(list(alone.pieces), list(alone.settings), list(alone.counters))
        counted = [] if counter is None else [self._count(counter, phrases, spoken)]
        owners = [owner for owner, surface in enumerate(surfaces) for _ in surface]
        readings = [""] * len(surfaces)
        for piece in spoken.pieces:
            readings[owners[piece.offset + padding]] += piece.reading
        return readings + counted, spoken

    @cython.cfunc
    def _alone(self, numeral: str, by_digit: bool) -> Any:
        """How a numeral is spoken without a counter, or None. The result is shared, so it must not change."""
        if (numeral, by_digit) not in self._numerals_alone:
            if len(self._numerals_alone) > _MOST_READINGS:
                self._numerals_alone = {}
            self._numerals_alone[numeral, by_digit] = self._numerals.speak(numeral, by_digit)
        return self._numerals_alone[numeral, by_digit]

    @cython.cfunc
    def _counter(self, tokens: list[Token], place: cython.int) -> WordRecord | None:
        """The word at this place, if it may be counted by the numeral before it."""
        if place == len(tokens):
            return None
        word = tokens[place].word
        # The dictionary's tag for a counter is often wrong, but after a space (表1 本研究) it is all we have.
        touching = tokens[place - 1].end == tokens[place].start
        declared = word.surface in self._counters and touching
        return word if declared or word.subpos in _COUNTABLE_TAGS else None

    def _count(self, counter: WordRecord, phrases: list[NumberPhrase], spoken: Spoken) -> str:
        """Join a number to its counter, and return the counter's reading."""
        fixed = DECLARED_READING in counter.lexeme.semantics
        for phrase in () if fixed else phrases:
            wanted = [self._alone(number, False) for number in phrase.numbers]
            if ANY in phrase.numbers or spoken.symbols in [each.symbols for each in wanted if each]:
                if phrase.numeral_reading != ANY:
                    spoken.reword(len(spoken.pieces), phrase.numeral_reading)
                spoken.settings.append("phrases")
                return str(phrase.counter_reading)
        # Of the counters that only the dictionary knows, the long ones are compounds: いちへいほうめーとる.
        short = counter.subpos == _COUNTER_TAG and len(counter.surface) == 1
        known = short or counter.surface in self._counters
        loose = not (known and _NATIVE_SCRIPT.search(counter.surface))
        plain = list(spoken.pieces)
        reading: str = self._numerals.join(spoken, counter.surface, counter.lexeme.reading, loose)
        if fixed and reading != counter.lexeme.reading:
            spoken.pieces, spoken.settings, spoken.counters = plain, ["digits"], []
            return str(counter.lexeme.reading)
        return reading

    @cython.cfunc
    def _has_context(
        self, phrase: NumberPhrase, tokens: list[Token], first: cython.int, stop: cython.int
    ) -> bool:
        """Whether the words about the number and its counter are those that a phrase names."""
        before: cython.int = len(phrase.before)
        around = phrase.before + phrase.after
        for number in range(len(around)):
            place = first - before + number if number < before else stop + 1 + number - before
            if not 0 <= place < len(tokens):
                return False
            word = tokens[place].word
            if word.surface not in around[number] and not (ANY in around[number] and self._is_numeral(word)):
                return False
        return True
