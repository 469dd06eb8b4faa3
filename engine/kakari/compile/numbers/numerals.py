"""How a numeral is spoken, alone or before a counter.

A numeral becomes a row of pieces: 2,300 and 二千三百 are both に, せん, さん, びゃく. A power of ten or a
decimal point is joined to the pieces before it just as a counter is, so one mechanism gives ろっぴゃく and
ろっぽん.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from kakari.compile.numbers.settings import NumberSettings
from kakari_dsl.spelling import fold
from kakari_dsl.statements import CountedReading, Counter
from kakari_kb import Entry, KnowledgeBase

# Japanese groups digits by four: 十, 百 and 千 multiply a digit, and 万, 億… a whole group.
_GROUP = 4
_POINT = "．"
_THOUSANDS_COMMA = re.compile("(?<=[０-９])，(?=[０-９]{3}(?![０-９]))")
_RAISED_DOT = "・"


class Piece(NamedTuple):
    """A spoken digit or power. `offset` is that of the character in the numeral to which it belongs."""

    symbol: str
    reading: str
    offset: int
    zeros: int = 0


@dataclass(slots=True)
class Spoken:
    """A numeral's pieces, with the names of the settings and the `counter` statements that shaped them."""

    pieces: list[Piece] = field(default_factory=list)
    settings: list[str] = field(default_factory=list)
    counters: list[Entry[Counter]] = field(default_factory=list)

    @property
    def symbols(self) -> list[str]:
        return [piece.symbol for piece in self.pieces]

    def reword(self, count: int, reading: str) -> None:
        """Give the last `count` pieces one reading."""
        self.pieces[-count:] = [self.pieces[-1]._replace(reading=reading)]

    def change_end(self, old: str, new: str) -> None:
        last = self.pieces[-1]
        self.reword(1, last.reading.removesuffix(old) + new)


class _Exception(NamedTuple):
    """An exception of a counter, with the symbols and the plain reading of its number."""

    symbols: list[str]
    plain: str
    stated: CountedReading


class Numerals:
    def __init__(self, kb: KnowledgeBase) -> None:
        self.settings = NumberSettings(kb)
        self._signs = self.settings.signs
        self.counters = {fold(entry.statement.word.text): entry for entry in kb.entries(Counter)[::-1]}
        # Filled twice, since the number of an exception is itself spoken with the exceptions of 百 and 千.
        self._exceptions: dict[str, list[_Exception]] = {}
        for words in ([*self.settings.powers.values()], self.counters):
            self._exceptions |= {word: self._compile(word) for word in words if word in self.counters}

    def _compile(self, counter: str) -> list[_Exception]:
        """A counter's exceptions: those for one number first, then those for the longest endings."""
        exceptions = [
            _Exception(spoken.symbols, "".join(piece.reading for piece in spoken.pieces), stated)
            for stated in self.counters[counter].statement.exceptions
            if (spoken := self.speak(fold(str(stated.number))))
        ]
        return sorted(exceptions, key=lambda each: (each.stated.at_end, -len(each.symbols)))

    def speak(self, numeral: str, by_digit: bool = False) -> Spoken | None:
        """The pieces of a folded numeral, or None if it holds anything that is no part of a number."""
        spoken = Spoken(settings=["digits"])
        if _RAISED_DOT in numeral and not self._is_list(numeral):
            numeral = numeral.replace(_RAISED_DOT, _POINT)
        is_decimal = numeral.count(_POINT) == 1
        start = 0
        while start < len(numeral):
            char, end = numeral[start], self._end_of_digits(numeral, start)
            if end > start:
                fraction = is_decimal and numeral[start - 1 : start] == _POINT
                self._add_digits(spoken, numeral, start, end, by_digit or fraction)
            elif char in self.settings.vague:
                spoken.pieces.append(Piece(char, self._signs[char].reading, start))
                spoken.settings.append("vague")
            elif char in self._signs:
                self._add_power(spoken, self._signs[char].zeros, start)
            elif not spoken.pieces:
                return None
            elif char == _POINT:
                reading = self.join(spoken, self.settings.point, self.settings.point_reading)
                spoken.pieces.append(Piece(char, reading, start))
                spoken.settings.append("point")
            elif joiner := next(
                (each for each in self.settings.joiners if numeral.startswith(each, start)), ""
            ):
                spoken.pieces.append(Piece(joiner, self.settings.joiners[joiner], start))
                spoken.settings.append("joiners")
                end = start + len(joiner)
            else:
                return None
            start = max(end, start + 1)
        return spoken if spoken.pieces else None

    def _is_list(self, numeral: str) -> bool:
        """Newspapers write 3.14 as 3・14 or 三・一四, but 1・2年 and 1・3・5 are lists."""
        first, *others = numeral.split(_RAISED_DOT)
        short = first.isdecimal() and others[0].isdecimal() and len(numeral) < 10
        return len(others) > 1 or (short and int(others[0]) == int(first) + 1)

    def _end_of_digits(self, numeral: str, start: int) -> int:
        end = start
        while end < len(numeral):
            sign = self._signs.get(numeral[end])
            is_digit = sign is not None and not sign.zeros and numeral[end] not in self.settings.vague
            if not (is_digit or (end > start and _THOUSANDS_COMMA.match(numeral, end))):
                break
            end += 1
        return end

    def _add_digits(self, spoken: Spoken, numeral: str, start: int, end: int, by_digit: bool) -> None:
        digits = [
            Piece(sign.symbol, sign.reading, offset)
            for offset in range(start, end)
            if (sign := self._signs.get(numeral[offset]))
        ]
        # 二三 is "two or three", while 一二 is more often twelve.
        rough = (
            len(digits) == 2
            and not numeral[start].isdigit()
            and 2 <= int(digits[0].symbol) == int(digits[1].symbol) - 1
        )
        if by_digit or rough or digits[0].symbol == "0" or not self._has_powers_for(len(digits)):
            spoken.pieces += digits
            return
        multiplied = end < len(numeral) and numeral[end] in self._signs
        for place, digit in enumerate(digits):
            zeros = len(digits) - 1 - place
            within = zeros % _GROUP
            if digit.symbol != "0":
                # The 1 of 10, 100 and 1,000 is silent, but 1,000万 is いっせんまん.
                round_thousand = within == 3 and all(
                    each.symbol == "0" for each in digits[place + 1 : place + 4]
                )
                said = (
                    digit.symbol != "1" or not within or (round_thousand and (zeros > within or multiplied))
                )
                if said:
                    spoken.pieces.append(digit)
                if within:
                    self._add_power(spoken, within, digit.offset, alone=not said)
            group = digits[max(0, place + 1 - _GROUP) : place + 1]
            if zeros and not within and any(each.symbol != "0" for each in group):
                self._add_power(spoken, zeros, digit.offset)

    def _has_powers_for(self, length: int) -> bool:
        needed = (*range(1, min(length, _GROUP)), *range(_GROUP, length, _GROUP))
        return all(zeros in self.settings.powers for zeros in needed)

    def _add_power(self, spoken: Spoken, zeros: int, offset: int, alone: bool = False) -> None:
        name = self.settings.powers[zeros]
        sign = self._signs[name]
        # In 千百 the 千 does not multiply the 百, so neither changes the other's sound.
        multiplied = not alone and spoken.pieces and spoken.pieces[-1].zeros < zeros
        reading = self.join(spoken, name, sign.reading) if multiplied else sign.reading
        spoken.pieces.append(Piece(sign.symbol, reading, offset, zeros))
        spoken.settings.append("powers")

    def join(self, spoken: Spoken, counter: str, reading: str, loose: bool = False) -> str:
        """Change the end of a number as a counter demands, and return the counter's reading.

        `reading` serves where no statement gives one. `loose` is for words that change few numbers' sounds.
        """
        if entry := self.counters.get(counter):
            spoken.counters.append(entry)
            reading = entry.statement.word.reading or reading
            if (exceptional := self._by_exception(spoken, self._exceptions.get(counter, []))) is not None:
                return exceptional
        setting = "loose_clipping" if loose else "clipping"
        for full, clipped, kana in self.settings.clippings[setting] if reading else ():
            if spoken.pieces[-1].reading.endswith(full) and reading[0] in kana:
                spoken.change_end(full, clipped)
                spoken.settings.append(setting)
                if reading[0] in self.settings.hardening:
                    spoken.settings.append("hardening")
                    return self.settings.hardening[reading[0]] + reading[1:]
                break
        return reading

    def _by_exception(self, spoken: Spoken, exceptions: list[_Exception]) -> str | None:
        for symbols, plain, stated in exceptions:
            ending = spoken.pieces[-len(symbols) :]
            whole = len(spoken.pieces) == len(symbols)
            if [piece.symbol for piece in ending] != symbols or not (whole or stated.at_end):
                continue
            if len(symbols) == 1:
                # Only the end changes, so that `*100 = ひゃっ` makes さんびゃっ of さんびゃく.
                stem = plain[:-1]
                if stated.numeral.startswith(stem):
                    spoken.change_end(plain[-1], stated.numeral.removeprefix(stem))
                    return stated.counter
            spoken.reword(len(symbols), stated.numeral)
            return stated.counter
        if spoken.pieces[-1].symbol in self.settings.like_three:
            for symbols, plain, stated in exceptions:
                if symbols == ["3"] and stated.at_end and stated.numeral == plain:
                    spoken.settings.append("like_three")
                    return stated.counter
        return None
