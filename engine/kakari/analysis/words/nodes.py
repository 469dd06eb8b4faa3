"""A node: one word that could begin at a place in a sentence."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from kakari.text.dictionary import dictionary
from kakari.text.lexemes import REMEMBERED_WORDS, Lexeme, from_features
from kakari_dsl.statements import WordDeclaration
from kakari_kb import Entry

# JumanDic lists 流れ and 悩み only as verbs. As a noun, such a form costs this much more.
_NOUN_SURCHARGE = 3_000
_NOUN_ID = 1133


class Node(NamedTuple):
    """`size` counts its characters. `left`, `right` and `cost` are as in a `DictionaryEntry`.

    `source` is one of `vocabulary.words.SOURCES`. Most nodes are never looked at closely, so they hold
    only their `features`; one that a `word` statement made has its `lexeme` and its `statement` instead.
    """

    size: int
    left: int
    right: int
    cost: int
    source: str
    features: str
    lexeme: Lexeme | None = None
    statement: Entry[WordDeclaration] | None = None


def lexeme_of(node: Node, surface: str) -> Lexeme:
    if node.source == "pair":
        return _pair(surface, node.features)
    if node.source == "derived":
        return _noun_from_verb(surface, node.features)
    return node.lexeme or from_features(surface, node.features)


@lru_cache(maxsize=4 * REMEMBERED_WORDS)
def dictionary_nodes(size: int, group: int) -> tuple[Node, ...]:
    """The dictionary's entries of one spelling, and the noun that its verb's continuative form makes."""
    entries = dictionary().words.entries(group)
    nodes = [Node(size, left, right, cost, "dictionary", features) for left, right, cost, features in entries]
    verbs = [node for node in nodes if node.features.startswith("動詞") and ",基本連用形," in node.features]
    if verbs and size > 1 and not any(node.features.startswith("名詞") for node in nodes):
        verb = min(verbs, key=lambda node: node.cost)
        nodes.append(Node(size, _NOUN_ID, _NOUN_ID, verb.cost + _NOUN_SURCHARGE, "derived", verb.features))
    return tuple(nodes)


@lru_cache(maxsize=REMEMBERED_WORDS // 4)
def _noun_from_verb(surface: str, features: str) -> Lexeme:
    reading = from_features(surface, features).reading
    return Lexeme(surface, "名詞", "普通名詞", lemma=surface, reading=reading, semantics="連用形名詞化")


@lru_cache(maxsize=REMEMBERED_WORDS)
def _pair(surface: str, features: str) -> Lexeme:
    """Two kanji as one word, read by their Sino-Japanese readings if the dictionary has both."""
    entries = [dictionary().lexemes(character) for character in surface]
    readings = [
        next((each.reading for each in own if "漢字読み:音" in each.semantics), "") for own in entries
    ]
    return Lexeme(
        surface,
        "名詞",
        features.split(",")[1],
        lemma=surface,
        reading="".join(readings) if all(readings) else "",
        known=False,
        last_part=next((each for each in entries[-1] if each.subpos in ("普通名詞", "サ変名詞")), None),
    )
