"""The readings of numbers and their counters, which change each other: 一人 is ひと + り."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from kakari.analysis.reasons import reason
from kakari.analysis.results import Decision
from kakari.analysis.words.number_settings import ANY, NumberPhrase
from kakari.analysis.words.numerals import Numerals, Spoken
from kakari.text.lexemes import REMEMBERED_WORDS, Lexeme
from kakari.text.morphemes import Token
from kakari_kb import Entry, KnowledgeBase

_DECLARED_READING = "読み指定"
_COUNTER_TAG = "名詞性名詞助数辞"
_COUNTABLE_TAGS = (_COUNTER_TAG, "普通名詞", "サ変名詞", "時相名詞", "名詞性名詞接尾辞", "名詞性特殊接尾辞")
_NATIVE_SCRIPT = re.compile("[\u3041-\u309f\u3400-\u9fff]")
_PADDED = re.compile("０[０-９]")
_HYPHENS = ("－", "‐", "−", "ー")


class _Number(NamedTuple):
    """The readings of the tokens from `first` on: those of a numeral, then its counter's if it has one."""

    first: int
    readings: list[str]
    spoken: Spoken


class NumberReader:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._numerals = Numerals(kb)
        self._settings = self._numerals.settings

    def read(self, tokens: Sequence[Token]) -> list[Token]:
        """The same tokens, with numerals and their counters read as they are spoken together."""
        read = list(tokens)
        for first, readings, _ in self._numbers(tokens):
            for place, reading in enumerate(readings, first):
                lexeme, start, end = tokens[place]
                if reading != lexeme.reading:
                    read[place] = Token(_read_as(lexeme, reading), start, end)
        return read

    def explain(self, text: str, tokens: Sequence[Token]) -> list[Decision]:
        """A decision for each number. The tokens may be those given to `read`, or those that it returned."""
        decisions = []
        for first, readings, spoken in self._numbers(tokens):
            start, end = tokens[first].start, tokens[first + len(readings) - 1].end
            settings = [self._kb.setting_entry(f"number.{name}") for name in spoken.settings]
            entries: list[Entry[Any]] = [*spoken.counters[::-1], *filter(None, settings)]
            reasons = tuple(map(reason, dict.fromkeys(entries)))
            used = frozenset(each.id for each in reasons)
            winner = " + ".join(readings)
            decisions.append(
                Decision("number", start, end, text[start:end], winner, reasons=reasons, used=used)
            )
        return decisions

    def _numbers(self, tokens: Sequence[Token]) -> Iterator[_Number]:
        signs = self._settings.signs
        stop = 0
        end_of_code = -1
        for first in [place for place, token in enumerate(tokens) if token[0].surface[:1] in signs]:
            if first < stop or not self._is_numeral(tokens[first].lexeme):
                continue
            stop = first + 1
            while stop < len(tokens) and self._continues(tokens[stop - 1], tokens[stop]):
                stop += 1
            # The groups of 090-1234-5678 are all read digit by digit, as the first is.
            in_code = first - 1 == end_of_code and tokens[first - 1].lexeme.surface in _HYPHENS
            if in_code or _PADDED.match(tokens[first].lexeme.surface):
                end_of_code = stop
            if number := self._number(tokens, first, stop, in_code):
                yield number

    def _is_numeral(self, lexeme: Lexeme) -> bool:
        if _DECLARED_READING in lexeme.semantics or lexeme.surface[:1] not in self._settings.signs:
            return False
        return lexeme.subpos == "数詞" or lexeme.script == "digits" or lexeme.surface in self._settings.vague

    def _continues(self, before: Token, token: Token) -> bool:
        """Whether a token goes on with the numeral before it, as in 2,000 + 万, 何 + 百 and 十 + 数."""
        if before.end != token.start or not self._is_numeral(token.lexeme):
            return False
        # In 参加者数10人 the 数 is no numeral.
        vague = before.lexeme.surface in self._settings.vague
        return not vague or self._settings.signs[token.lexeme.surface[0]].zeros > 0

    def _number(self, tokens: Sequence[Token], first: int, stop: int, in_code: bool) -> _Number | None:
        surfaces = [token.lexeme.surface for token in tokens[first:stop]]
        numeral = "".join(surfaces)
        counter = self._counter(tokens, stop)
        declared = counter is not None and counter.surface in self._numerals.counters
        if numeral in self._settings.vague:
            # Alone, 何 and 数 are ordinary words.
            tagged = tokens[first].lexeme.subpos == "数詞"
            if counter is None or tagged + declared + (counter.subpos == _COUNTER_TAG) < 2:
                return None
        # The zero of 04月 and 09時 only fills a column.
        padding = int(declared and _PADDED.fullmatch(numeral) is not None)
        spoken = self._numerals.speak(numeral[padding:], by_digit=in_code and not declared)
        if spoken is None:
            return None
        counted = [] if counter is None else [self._count(tokens, first, stop, spoken)]
        owners = [owner for owner, surface in enumerate(surfaces) for _ in surface]
        readings = [""] * len(surfaces)
        for piece in spoken.pieces:
            readings[owners[piece.offset + padding]] += piece.reading
        return _Number(first, readings + counted, spoken)

    def _counter(self, tokens: Sequence[Token], place: int) -> Lexeme | None:
        """The word at this place, if it may be counted by the numeral before it."""
        if place == len(tokens):
            return None
        lexeme = tokens[place].lexeme
        # The dictionary's tag for a counter is often wrong, but after a space (表1 本研究) it is all we have.
        touching = tokens[place - 1].end == tokens[place].start
        declared = lexeme.surface in self._numerals.counters and touching
        return lexeme if declared or lexeme.subpos in _COUNTABLE_TAGS else None

    def _count(self, tokens: Sequence[Token], first: int, stop: int, spoken: Spoken) -> str:
        """Join a number to the counter at `stop`, and return the counter's reading."""
        counter = tokens[stop].lexeme
        fixed = _DECLARED_READING in counter.semantics
        for phrase in () if fixed else self._settings.phrases.get(counter.surface, ()):
            if self._fits(phrase, tokens, first, stop, spoken):
                if phrase.numeral_reading != ANY:
                    spoken.reword(len(spoken.pieces), phrase.numeral_reading)
                spoken.settings.append("phrases")
                return phrase.counter_reading
        # Of the counters that only the dictionary knows, the long ones are compounds: いちへいほうめーとる.
        short = counter.subpos == _COUNTER_TAG and len(counter.surface) == 1
        known = short or counter.surface in self._numerals.counters
        loose = not (known and _NATIVE_SCRIPT.search(counter.surface))
        plain = list(spoken.pieces)
        reading = self._numerals.join(spoken, counter.surface, counter.reading, loose)
        if fixed and reading != counter.reading:
            spoken.pieces, spoken.settings, spoken.counters = plain, ["digits"], []
            return counter.reading
        return reading

    def _fits(
        self, phrase: NumberPhrase, tokens: Sequence[Token], first: int, stop: int, spoken: Spoken
    ) -> bool:
        before = tokens[max(0, first - len(phrase.before)) : first]
        after = tokens[stop + 1 : stop + 1 + len(phrase.after)]
        if len(before) < len(phrase.before) or len(after) < len(phrase.after):
            return False
        for choices, (lexeme, _, _) in zip(phrase.before + phrase.after, (*before, *after), strict=True):
            if lexeme.surface not in choices and not (ANY in choices and self._is_numeral(lexeme)):
                return False
        wanted = filter(None, map(self._numerals.speak, phrase.numbers))
        return ANY in phrase.numbers or any(each.symbols == spoken.symbols for each in wanted)


@lru_cache(maxsize=REMEMBERED_WORDS)
def _read_as(lexeme: Lexeme, reading: str) -> Lexeme:
    """A copy with another reading. It is made once, because later stages know a lexeme by its identity."""
    copy = replace(lexeme, reading=reading)
    object.__setattr__(copy, "names", lexeme.names)
    return copy
