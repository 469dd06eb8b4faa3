"""An argument's word or compound, without its particles and punctuation."""

from __future__ import annotations

import cython

from kakari.core.dictionary.records import Token
from kakari.core.output.places import PlacedBunsetsu

# Marks that are part of the word after them, as in ＄5 and ＃タグ.
_LEADING_SIGNS = cython.declare(str, "＄￥€＃＠－−＋±")


@cython.cfunc
def _last_of_noun(tokens: list[Token], head: cython.int) -> cython.int:
    """The head word's last suffix. A symbol counts only before a particle: C++が, but not 本！"""
    last = head
    for place in range(head + 1, len(tokens)):
        word = tokens[place].word
        if word.inflects or word.pos == "助詞" or (word.is_mark and word.subpos != "記号"):
            break
        if not word.is_mark or (place + 1 < len(tokens) and tokens[place + 1].word.pos == "助詞"):
            last = place
    return last


@cython.cfunc
def _last_of_clause(tokens: list[Token], head: cython.int) -> cython.int:
    """A predicate keeps its endings: 行かない in 行かないと言った."""
    last: cython.int = len(tokens) - 1
    while last > head and tokens[last].word.pos in ("特殊", "助詞", "判定詞"):
        last -= 1
    return last


@cython.cfunc
def _first_of_noun(tokens: list[Token], head: cython.int, last: cython.int) -> cython.int:
    """An opening bracket stays only if it closes within the compound, as in 「雪国」シリーズ."""
    closes = False
    for place in range(last):
        closes = closes or tokens[place].word.subpos == "括弧終"
    for place in range(head):
        word = tokens[place].word
        is_word = not word.is_mark or word.script != "mixed" or word.surface in _LEADING_SIGNS
        if is_word or (closes and word.subpos == "括弧始"):
            return place
    return head


@cython.cfunc
def noun_text(bunsetsu: PlacedBunsetsu, nominal: bool, text: str) -> str:
    """As the text spells it, but without asides and ruby."""
    tokens, head_start = bunsetsu.tokens, bunsetsu.morphemes[bunsetsu.head].start
    head: cython.int = 0
    while tokens[head].start < head_start:
        head += 1
    last = _last_of_noun(tokens, head) if nominal else _last_of_clause(tokens, head)
    first = _first_of_noun(tokens, head, last)
    noun = ""
    for place in range(first, last + 1):
        token = tokens[place]
        if place > first and text[tokens[place - 1].end : token.start].isspace():
            noun += " "
        spelled = text[token.start : token.end]
        noun += token.word.surface if "《" in spelled else spelled
    return noun
