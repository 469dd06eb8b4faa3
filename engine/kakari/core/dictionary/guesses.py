"""Lexemes that the dictionary does not list, made from those that it does."""

from __future__ import annotations

from functools import lru_cache

import cython

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import Lexeme, script_of


@cython.cfunc
def noun_from_verb(verb: Lexeme) -> Lexeme:
    """A verb's continuative form as a noun: 流れ."""
    return Lexeme(verb.surface, "名詞", "普通名詞", "", "", verb.surface, verb.reading, "連用形名詞化")


@lru_cache(maxsize=5_000)
def _of_kanji(spelling: str) -> tuple[str, Lexeme | None]:
    """Its Sino-Japanese reading, if it is one kanji, and the common noun that it spells."""
    entries = dictionary().lexemes(spelling)
    reading = next((each.reading for each in entries if "漢字読み:音" in each.semantics), "")
    return reading, next((each for each in entries if each.subpos in ("普通名詞", "サ変名詞")), None)


@cython.cfunc
def kanji_pair(surface: str, subpos: str) -> Lexeme:
    """Two kanji as one word, read by their Sino-Japanese readings if the dictionary has both."""
    (first, _), (second, noun) = _of_kanji(surface[:1]), _of_kanji(surface[1:])
    pair = Lexeme(
        surface, "名詞", subpos, "", "", surface, first + second if first and second else "", "", False
    )
    pair.last_part = noun if subpos in ("普通名詞", "サ変名詞") else None
    return pair


@cython.cfunc
def last_noun(surface: str) -> Lexeme | None:
    """The longest common noun of the dictionary that ends a word in kanji: 菌 in 球菌."""
    for start in range(1, len(surface)):
        noun: Lexeme | None = _of_kanji(surface[start:])[1] if script_of(surface[start:]) == "kanji" else None
        if noun is not None:
            return noun
    return None
