"""What each noun occurs with, judged from morphemes alone, so that the thesaurus needs no parser."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from kakari.core.dictionary.lexemes import Lexeme
from kakari.learn.counting.counts import Key, KeyFinder, one_by_one
from kakari.learn.counting.tagging import tag

# The second field of a key: the rest is the dictionary's entry for the noun, or one of its contexts.
ENTRY, CONTEXT = "e", "c"

_COORDINATORS = frozenset(["や", "と", "・", "、", "および", "及び", "または", "とか"])
_WORDLIKE = re.compile(r"[^\W\d_]{1,16}")
_REACH = 4


class _Part(NamedTuple):
    """A morpheme's role here. `word` is empty for what gets no class of its own."""

    role: str
    label: str
    word: str = ""
    entry: str = ""


@dataclass(frozen=True, slots=True)
class ContextMapper:
    """Yields (noun, ENTRY, part of speech and semantics) and (noun, CONTEXT, what it stands beside)."""

    fingerprint: str = "1"

    def start(self) -> KeyFinder:
        return one_by_one(contexts)


def entry_of(lexeme: Lexeme) -> str:
    """A noun's sub-part of speech, if the dictionary knows it, and the dictionary's remarks."""
    return f"{lexeme.subpos if lexeme.known else ''} {lexeme.semantics}"


@lru_cache(maxsize=100_000)
def _part(lexeme: Lexeme) -> _Part:
    if lexeme.subpos == "数詞":
        return _Part("noun", "#")
    if lexeme.nominal:
        # Unknown strings of hiragana are mostly the debris of old or spoken spellings.
        wanted = _WORDLIKE.fullmatch(lexeme.lemma) and (lexeme.known or lexeme.script != "hiragana")
        label = "@" + lexeme.subpos if lexeme.subpos in ("人名", "地名", "組織名") else lexeme.lemma
        return _Part("noun", label, lexeme.lemma if wanted else "", entry_of(lexeme))
    if lexeme.pos in ("動詞", "形容詞"):
        stem = lexeme.form == ("基本連用形" if lexeme.pos == "動詞" else "語幹")
        return _Part("stem" if stem else "predicate", lexeme.lemma, entry=lexeme.pos)
    if lexeme.pos == "助詞":
        return _Part("particle", lexeme.surface)
    return _Part("determiner" if lexeme.pos in ("連体詞", "指示詞", "接頭辞") else "other", lexeme.lemma)


_EDGE = _Part("other", "")


def contexts(sentence: str) -> Iterator[Key]:
    lexemes = tag(sentence)
    parts = [_EDGE, _EDGE, *map(_part, lexemes), *[_EDGE] * (_REACH + 2)]
    for place, lexeme in enumerate(lexemes, 2):
        if parts[place].role == "stem" and _stands_as_noun(lexeme, parts[place - 1], parts[place + 1]):
            parts[place] = _Part("noun", lexeme.surface, lexeme.surface, parts[place].entry + " ")
    for place, part in enumerate(parts):
        if part.word:
            yield part.word, ENTRY, part.entry
            if before := _before(parts, place):
                yield part.word, CONTEXT, before
            for after in _after(parts, place):
                yield part.word, CONTEXT, after


def _stands_as_noun(lexeme: Lexeme, before: _Part, after: _Part) -> bool:
    """The dictionary tags 動き in 店の動きが as a verb, and 安全 in 安全を as an adjective."""
    marked = after.label in ("が", "を", "の") or (before.label == "の" and after.role == "particle")
    return marked and len(lexeme.surface) > 1 and bool(_WORDLIKE.fullmatch(lexeme.surface))


def _before(parts: list[_Part], place: int) -> str:
    last, earlier = parts[place - 1], parts[place - 2]
    if last.role in ("noun", "stem"):
        return f"{last.label}+"
    if last.role in ("predicate", "determiner"):
        return f"{last.label}>"
    if earlier.role == "noun" and last.label == "の":
        return f"{earlier.label}の>"
    if earlier.role == "noun" and last.label in _COORDINATORS:
        return f"&{earlier.label}"
    return ""


def _after(parts: list[_Part], place: int) -> Iterator[str]:
    following, then = parts[place + 1], parts[place + 2]
    if following.role == "noun" or following.label == "的だ":
        yield f"+{following.label}"
        return
    telling = following.role == "particle" or following.label == "する"
    yield f".{following.label if telling else following.role}"
    if following.label in _COORDINATORS and then.role == "noun":
        yield f"&{then.label}"
    elif following.label == "の" and then.role == "noun":
        yield f">の{then.label}"
    elif following.role == "particle":
        for ahead in range(place + 2, place + 2 + _REACH):
            part = parts[ahead]
            if part.role in ("predicate", "stem") or parts[ahead + 1].label in ("する", "できる"):
                yield f">{following.label}{part.label}"
                return
            if part.label in ("の", "、"):
                return
