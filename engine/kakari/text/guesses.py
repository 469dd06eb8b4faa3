"""Lexemes that the dictionary does not list, made from those that it does."""

from __future__ import annotations

from functools import lru_cache

from kakari.text.dictionary import dictionary
from kakari.text.lexemes import Lexeme


def noun_from_verb(verb: Lexeme) -> Lexeme:
    """A verb's continuative form as a noun: 流れ."""
    surface = verb.surface
    return Lexeme(surface, "名詞", "普通名詞", lemma=surface, reading=verb.reading, semantics="連用形名詞化")


@lru_cache(maxsize=4_000)
def _of_kanji(character: str) -> tuple[str, Lexeme | None]:
    """Its Sino-Japanese reading, and the common noun that it spells."""
    entries = dictionary().lexemes(character)
    reading = next((each.reading for each in entries if "漢字読み:音" in each.semantics), "")
    return reading, next((each for each in entries if each.subpos in ("普通名詞", "サ変名詞")), None)


def kanji_pair(surface: str, features: str) -> Lexeme:
    """Two kanji as one word, read by their Sino-Japanese readings if the dictionary has both."""
    (first, _), (second, noun) = _of_kanji(surface[0]), _of_kanji(surface[1])
    reading = first + second if first and second else ""
    subpos = features.split(",")[1]
    return Lexeme(surface, "名詞", subpos, lemma=surface, reading=reading, known=False, last_part=noun)
