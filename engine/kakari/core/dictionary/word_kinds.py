"""The kinds of word that compounds and their templates tell apart."""

from __future__ import annotations

import re

import cython

from kakari.core.dictionary.lexemes import Lexeme

_FUNCTION = ("助詞", "助動詞", "判定詞")
_PREDICATE_SUFFIXES = ("動詞性接尾辞", "形容詞性述語接尾辞")
# JumanDic's own marks, the most telling first.
_NAME_PARTS = {
    "住所末尾": "district",
    "人名末尾": "title",
    "組織名末尾": "institution",
    "地名末尾": "feature",
    "人名:日本:姓": "surname",
    "人名:日本:名": "given_name",
    "地名:国": "country",
}
_NAME_MARK = re.compile("|".join(_NAME_PARTS))
_KINDS = {
    "名詞": ("noun",),
    "動詞": ("verb",),
    "形容詞": ("adjective",),
    "普通名詞": ("common_noun",),
    "サ変名詞": ("common_noun", "verbal_noun"),
    "時相名詞": ("time",),
    "固有名詞": ("name",),
    "人名": ("name", "person"),
    "地名": ("name", "place"),
    "組織名": ("name", "organisation"),
    "数詞": ("number",),
    "名詞性名詞助数辞": ("counter",),
    "未定義語": ("unknown",),
}


@cython.ccall
def role(word: Lexeme) -> str:
    if word.pos == "接尾辞":
        return "function" if word.subpos in _PREDICATE_SUFFIXES else "suffix"
    if word.pos == "接頭辞":
        return "prefix"
    return "mark" if word.pos == "特殊" else "function" if word.pos in _FUNCTION else "content"


@cython.ccall
def is_bound(word: Lexeme) -> bool:
    """Whether it is an affix that cannot be a basic phrase, as 的 cannot and 者 can."""
    return word.pos in ("接頭辞", "接尾辞") and "内容語" not in word.semantics.split()


@cython.ccall
def fine_pos(word: Lexeme) -> str:
    """The dictionary guesses that an unknown noun is a name; only numerals are guessed reliably."""
    guessed = not word.known and word.pos == "名詞" and word.subpos != "数詞"
    return "未定義語" if guessed else word.subpos or word.pos


@cython.ccall
def name_parts(word: Lexeme) -> list[str]:
    marks = _NAME_MARK.findall(word.semantics) if "名" in word.semantics or "末尾" in word.semantics else ()
    return [name for mark, name in _NAME_PARTS.items() if mark in marks] if marks else []


@cython.ccall
def kinds(word: Lexeme) -> set[str]:
    """The names from `attributes.WORD_KINDS` that fit the word."""
    found = {"any", word.script, role(word), *_KINDS.get(word.pos, ()), *_KINDS.get(fine_pos(word), ())}
    found.update(name_parts(word))
    if is_bound(word):
        found.add(f"bound_{role(word)}")
    return found
