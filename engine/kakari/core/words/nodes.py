"""The nodes of the lattice that do not come from the dictionary: declared words, and guesses."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.words.declared import DeclaredWords
from kakari.core.c_types import Key
from kakari.core.scoring.tables import NO_SPELLING, Spellings, mixed
from kakari.core.words.records import WordRecord

_MOST_STEMS = cython.declare(cython.int, 30_000)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Node:
    """A word that could begin at a place. `size` counts its characters.

    `left`, `right` and `cost` are as in a `DictionaryEntry`. A guess has the dictionary's `features` of such
    a word. A declared word has its `lexeme`, `statement` and `spelling`, and the `features` of the entry that
    it replaces, if it does.
    """

    size: cython.int
    left: cython.int
    right: cython.int
    cost: cython.int
    source: str
    features: str
    lexeme: Any = None
    statement: Any = None
    spelling: str = ""


@cython.cfunc
@cython.inline
def _is_spelled_at(spelling: str, text: str, place: cython.int, known: cython.int) -> bool:
    """The first `known` characters are known to agree."""
    if place + len(spelling) > len(text):
        return False
    for offset in range(known, len(spelling)):
        if spelling[offset] != text[place + offset]:
            return False
    return True


@cython.final
@cython.cclass
class DeclaredNodes:
    """Finds the words of the lexicon, or else those of the author, that begin at a place."""

    is_empty: bool
    _declared: Any
    _in_lexicon: bool
    _stems: list[str]
    _spellings: Spellings
    # A stem's statements are read when it first occurs.
    _forms: dict[int, list[Node]]

    def __init__(self, declared: DeclaredWords, in_lexicon: bool) -> None:
        self._declared, self._in_lexicon = declared, in_lexicon
        self._stems = declared.stems(in_lexicon)
        self._spellings = Spellings(self._stems)
        self._forms = {}
        self.is_empty = not self._stems

    @cython.cfunc
    def at(self, text: str, place: cython.int) -> list[Node] | None:
        found: list[Node] | None = None
        key: Key = 0
        for end in range(place, len(text)):
            key = mixed(key, ord(text[end]))
            stem = self._spellings.find(key)
            if stem == NO_SPELLING:
                break
            if stem >= 0:
                for node in self._nodes(stem):
                    if _is_spelled_at(node.spelling, text, place, end + 1 - place):
                        found = found or []
                        found.append(node)
        return found

    @cython.cfunc
    def _nodes(self, stem: cython.int) -> list[Node]:
        nodes = self._forms.get(stem)
        if nodes is None:
            if len(self._forms) > _MOST_STEMS:
                self._forms = {}
            forms = self._declared.forms(self._stems[stem], self._in_lexicon)
            nodes = self._forms[stem] = [Node(len(each.lexeme.surface), *each) for each in forms]
            for node in nodes:
                node.spelling = node.lexeme.surface
        return nodes


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Step:
    """A word at its place in the folded text. `right` is its context id. A dictionary word has no `node`."""

    start: cython.int
    end: cython.int
    right: cython.int
    word: WordRecord
    node: Node | None


@cython.cfunc
@cython.inline
def new_step(
    start: cython.int, end: cython.int, right: cython.int, word: WordRecord, node: Node | None
) -> Step:
    """Unlike an `__init__`, this takes its numbers as they are, without making objects of them."""
    step: Step = Step.__new__(Step)
    step.start, step.end, step.right, step.word, step.node = start, end, right, word, node
    return step
