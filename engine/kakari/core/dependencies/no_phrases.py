"""Finding AのBのC among a sentence's bunsetsu, and asking the chain about it."""

from __future__ import annotations

from typing import Any

import cython

from kakari.compile.rules import Answer, NoPhraseChain, Noun
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.open_heads import OpenHead


@cython.ccall
def noun_of(bunsetsu: BunsetsuRecord) -> Any:
    return tuple.__new__(Noun, (bunsetsu.stem, bunsetsu.lemma, bunsetsu.meaning()))


@cython.ccall
def is_no_modifier(bunsetsu: BunsetsuRecord) -> bool:
    """A noun with の as its only particle."""
    return bunsetsu.kind == "noun" and bunsetsu.words[-1].surface == "の" and not bunsetsu.marker


@cython.cfunc
def _is_attributive(bunsetsu: BunsetsuRecord) -> bool:
    return bunsetsu.kind == "adjective" and bunsetsu.modifies == "noun" and not bunsetsu.comma


@cython.ccall
def is_no_phrase(a: BunsetsuRecord, b: BunsetsuRecord, c: BunsetsuRecord) -> bool:
    return is_no_modifier(a) and is_no_modifier(b) and c.may_be_noun()


@cython.ccall
def is_three_word_relation(a: BunsetsuRecord, b: BunsetsuRecord, c: BunsetsuRecord) -> bool:
    """AのBのC, or the same with an adjective for A or for B, as in 美しい川の流れ and 日本の美しい川."""
    if is_no_modifier(a):
        return (is_no_modifier(b) or _is_attributive(b)) and c.may_be_noun()
    return _is_attributive(a) and is_no_modifier(b) and c.may_be_noun()


@cython.cfunc
def ask_chain(chain: NoPhraseChain, a: BunsetsuRecord, b: BunsetsuRecord, c: BunsetsuRecord) -> Answer | None:
    """Whether A modifies B or passes it for C, which B modifies. None if they are no such phrase."""
    if is_no_phrase(a, b, c):
        return chain.decide(noun_of(a), noun_of(b), noun_of(c))
    if not (is_three_word_relation(a, b, c) and chain.has_relations):
        return None
    # Rules and the default speak of nouns only. Without evidence, the next relation is still asked.
    answer = chain.by_relations(noun_of(a), noun_of(b), noun_of(c), b.kind == "adjective")
    return answer or Answer(None, "three_word")


@cython.cfunc
def ask_within_phrase(
    chain: NoPhraseChain, alone: Answer, bunsetsu: list[BunsetsuRecord], source: cython.int, head: OpenHead
) -> Any:
    """Ask again with the whole phrase: the modifiers before A, and the heads from B to the phrase's end."""
    start: cython.int = source
    while start > 0 and (is_no_modifier(bunsetsu[start - 1]) or _is_attributive(bunsetsu[start - 1])):
        start -= 1
    words: list[BunsetsuRecord] = bunsetsu[start : source + 1]
    words.append(bunsetsu[head.place])
    while head.parent is not None and (is_no_modifier(words[-1]) or _is_attributive(words[-1])):
        head = head.parent
        if not bunsetsu[head.place].may_be_noun():
            break
        words.append(bunsetsu[head.place])
    nouns = [(noun_of(word), word.kind == "adjective") for word in words]
    return chain.within_phrase(alone, nouns, source - start)
