"""The name of a predicate: the dictionary form of its content, with its derivation (効果的だ, 再起動する)."""

from __future__ import annotations

import re
from collections.abc import Sequence

from kakari.analysis.grammar import Grammar
from kakari.text.lexemes import Lexeme

_POTENTIAL = re.compile(r"可能動詞:(\S+)")
_PLAIN_ROW = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))


def potential_of(word: Lexeme) -> str:
    """The verb of which the dictionary calls this the potential form (話す for 話せる), or else ""."""
    if word.pos != "動詞" or "可能動詞" not in word.semantics or len(word.lemma) < 3:
        return ""
    plain = _PLAIN_ROW.get(word.lemma[-2])
    return word.lemma[:-2] + plain if plain else ""


def potential_keys(word: Lexeme) -> tuple[str, ...]:
    """The dictionary's own spelling of that verb, with and without its reading."""
    found = _POTENTIAL.search(word.semantics)
    return (found[1], found[1].partition("/")[0]) if found else ()


def _is_verb_stem(word: Lexeme) -> bool:
    return word.pos == "動詞" and word.form == "基本連用形"


def _is_part_of_noun(word: Lexeme) -> bool:
    return word.nominal or word.pos in ("接頭辞", "未定義語") or word.form == "語幹" or _is_verb_stem(word)


def _is_bound(word: Lexeme) -> bool:
    """A suffix, or a noun of one character, which within a compound is as good as one: 計算法, 物理学."""
    if word.pos == "接尾辞":
        return word.subpos != "動詞性接尾辞" and word.lemma != "ない"
    return word.nominal and len(word.surface) == 1


def name_start(words: Sequence[Lexeme], head: int, whole: bool, grammar: Grammar) -> int:
    """The first word of the name. With `whole`, a noun that ends in a suffix keeps all its compound."""
    start = head
    if words[head].pos == "動詞":
        while start and _is_verb_stem(words[start - 1]):
            start -= 1
    whole = whole and _is_bound(words[head])
    while start and (whole or _is_bound(words[start])) and _is_part_of_noun(words[start - 1]):
        start -= 1
    while start and words[start - 1].pos == "接頭辞":
        start -= 1
    while start < head and grammar.is_honorific(words[start]):
        start += 1
    return start


def spell(words: Sequence[Lexeme], start: int, last: int, dictionary_form: str) -> str:
    """The words from `start` to before `last` as they stand, and then the last in its dictionary form."""
    return "".join([word.surface for word in words[start:last]]) + dictionary_form
