"""The `number.*` settings of a knowledge base, read into tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase

ANY = "＊"

_DIGIT = re.compile(r"([0-9])((?: [^\s/])*)/(\S+)")
_POWER = re.compile(r"(10{1,68})((?: [^\s/])+)/(\S+)")
_CHARACTER = re.compile(r"([^\s/])/(\S+)")
_WORD = re.compile(r"([^\s/]+)/(\S*)")
_CLIPPING = re.compile(r"([^\s/]+)/(\S+) (\S+)")
_PHRASE = re.compile(r"([^\[\]=]*)\[(\S+) (\S+)\]([^\[\]=]*)= (\S+) (\S+)")


class Sign(NamedTuple):
    """What a character of a numeral stands for.

    `symbol` is the same for every spelling: "3" for 三, "100" for 百, and "何" for 何.
    `zeros` is the exponent of a power of ten, and 0 for anything else.
    """

    symbol: str
    reading: str
    zeros: int = 0


class Clipping(NamedTuple):
    """A number that ends in `full` ends in `clipped` before a counter that begins with one of `kana`."""

    full: str
    clipped: str
    kana: str


class NumberPhrase(NamedTuple):
    """`月 [1 日] = つい たち`. Each place holds its choices, or `ANY` for any number.

    A `numeral_reading` of `ANY` leaves the number its plain reading.
    """

    before: tuple[tuple[str, ...], ...]
    numbers: tuple[str, ...]
    after: tuple[tuple[str, ...], ...]
    numeral_reading: str
    counter_reading: str


class NumberSettings:
    """`signs` are keyed by folded character, `powers` by exponent, and `phrases` by their counter."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self.signs: dict[str, Sign] = {}
        self.powers: dict[int, str] = {}
        for digit, others, reading in self._values("digits", _DIGIT, "3 三 参/さん"):
            self.signs |= dict.fromkeys(fold(digit + others).replace(" ", ""), Sign(digit, reading))
        for power, names, reading in self._values("powers", _POWER, "10000 万 萬/まん"):
            self.signs |= dict.fromkeys(fold(names).split(), Sign(power, reading, len(power) - 1))
            self.powers[len(power) - 1] = fold(names).split()[0]
        self.vague = {fold(char): reading for char, reading in self._values("vague", _CHARACTER, "何/なん")}
        self.signs |= {char: Sign(char, reading) for char, reading in self.vague.items()}
        self.point, self.point_reading = next(self._values("point", _WORD, "点/てん"), ("", ""))
        self.joiners = {
            fold(word): reading for word, reading in self._values("joiners", _WORD, "分の/ぶんの")
        }
        self.clippings = {
            name: [Clipping(*parts) for parts in self._values(name, _CLIPPING, "ろく/ろっ かきくけこ")]
            for name in ("clipping", "loose_clipping")
        }
        self.hardening = {pair[0]: pair[1] for pair in self._values("hardening", _CHARACTER, "ほ/ぽ")}
        like_three = map(fold, kb.setting("number.like_three"))
        self.like_three = {self.signs[char].symbol for char in like_three if char in self.signs}
        self.phrases: dict[str, list[NumberPhrase]] = {}
        for parts in self._values("phrases", _PHRASE, "月 [1 日] = つい たち"):
            before, numbers, counters, after, numeral_reading, counter_reading = map(fold, parts)
            phrase = NumberPhrase(
                _places(before), _places(numbers)[0], _places(after), numeral_reading, counter_reading
            )
            for counter in _places(counters)[0]:
                self.phrases.setdefault(counter, []).append(phrase)

    def _values(self, name: str, form: re.Pattern[str], example: str) -> Iterator[tuple[str, ...]]:
        entry = self._kb.setting_entry(f"number.{name}")
        if entry is None:
            return
        for value in entry.statement.values:
            found = form.fullmatch(" ".join(value.split()))
            if found is None:
                raise KakariError(
                    f'{entry.file}:{entry.line}: number.{name} cannot hold "{value}"; '
                    f'write each value like "{example}"'
                )
            yield found.groups()


def _places(pattern: str) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(place.split("｜")) for place in pattern.split())
