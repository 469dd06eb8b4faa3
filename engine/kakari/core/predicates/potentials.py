"""Potential verbs, such as 話せる, which the dictionary lists as words of their own."""

from __future__ import annotations

import re

import cython

from kakari.core.dictionary.records import WordRecord

_POTENTIAL = re.compile(r"可能動詞:(\S+)")
_PLAIN_ROW = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))


@cython.cfunc
def potential_of(word: WordRecord) -> str:
    """The verb of which the dictionary calls this the potential form (話す for 話せる), or else ""."""
    if word.pos != "動詞" or len(word.lemma) < 3 or "可能動詞" not in word.lexeme.semantics:
        return ""
    plain = _PLAIN_ROW.get(word.lemma[-2])
    return word.lemma[:-2] + plain if plain else ""


@cython.cfunc
def potential_keys(word: WordRecord) -> tuple[str, ...]:
    """The dictionary's own spelling of that verb, with and without its reading."""
    found = _POTENTIAL.search(word.lexeme.semantics)
    return (found[1], found[1].partition("/")[0]) if found else ()
