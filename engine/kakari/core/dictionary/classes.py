"""The semantic classes of a word."""

from __future__ import annotations

from dataclasses import dataclass
from operator import itemgetter
from sys import intern
from typing import Any

import cython

from kakari.compile.word_classes import Meaning
from kakari.core.c_types import Key
from kakari.core.dictionary.indexes import IndexTable
from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.scoring.attributes import NameSets, key_of
from kakari.core.scoring.tables import KeyTable
from kakari_dsl.statements import ClassDeclaration
from kakari_kb import KnowledgeBase
from kakari_kb.model.thesaurus import listings_in

_BY_PART_OF_SPEECH = {
    "数詞": "class.number",
    "人名": "class.person",
    "地名": "class.place",
    "組織名": "class.organisation",
}
_BY_RANK = itemgetter(1)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Placement:
    """What all the words in just the same classes share.

    `paths` run from a top class down. `path` is the main one, or empty. `category`, `group` and `subgroup`
    are the keys of its first three classes; a short path repeats its last. `keys` are those of the root and
    of every class on the paths, and `name_set` is their number in `NameSets`.
    """

    paths: tuple[tuple[str, ...], ...]
    path: tuple[str, ...]
    category: str
    group: str
    subgroup: str
    keys: tuple[str, ...]
    name_set: Key


@cython.final
@cython.cclass
class WordClasses:
    unplaced: Placement
    _thesaurus: Any
    _name_sets: NameSets
    _members: IndexTable
    _fallbacks: dict[str, Placement]
    _by_classes: dict[tuple[str, ...], Placement]
    # Words whose names have the same rows in the indexes have the same placement. This has its number.
    _by_rows: KeyTable
    _placements: list[Placement]
    _by_example: KeyTable
    _of_examples: list[Placement]

    def __init__(self, kb: KnowledgeBase, name_sets: NameSets | None = None) -> None:
        self._thesaurus, self._name_sets = kb.thesaurus, name_sets or NameSets(())
        self._members = IndexTable(kb.indexes(ClassDeclaration))
        self._by_classes, self._by_rows = {}, KeyTable()
        self.unplaced = self._in_classes(())
        self._placements = [self.unplaced]
        self._by_example, self._of_examples = KeyTable(), [self.unplaced]
        self._fallbacks = {
            subpos: self._in_classes(tuple([name for name in kb.setting(setting) if name in kb.thesaurus]))
            for subpos, setting in _BY_PART_OF_SPEECH.items()
        }

    @cython.cfunc
    def of(self, lexeme: Lexeme) -> Placement:
        placement = self._of_names(lexeme.names)
        # The dictionary guesses that an unknown word is a name; only numerals are guessed reliably.
        if placement is self.unplaced and (lexeme.known or lexeme.subpos == "数詞"):
            placement = self._fallbacks.get(lexeme.subpos, placement)
        if placement is self.unplaced and lexeme.last_part is not None:
            return self.of(lexeme.last_part)
        return placement

    @cython.cfunc
    def of_compound(self, spelling: str, head: Lexeme, of_head: Placement) -> Placement:
        """That of its head, unless a class lists it whole."""
        return of_head if self._members.number_of(spelling) < 0 else self._of_names((spelling, *head.names))

    @cython.cfunc
    def of_example(self, key: str) -> Placement:
        """As `of_term`, and remembered, since the same words fill the slots of many frames."""
        number = self._by_example.get(key_of(key))
        if not number:
            number = len(self._of_examples)
            self._by_example.put(key_of(key), number)
            self._of_examples.append(self.of_term(key))
        return self._of_examples[number]

    @cython.cfunc
    def of_term(self, key: str) -> Placement:
        """That of a word or a class as a statement writes it."""
        if key[:1] == "<":
            return self._in_classes((key[1:-1],))
        return self._of_names((key, key.partition("/")[0]) if "/" in key else (key,))

    def meaning_of(self, key: str) -> Meaning:
        """As `of_term`, for the code outside the core."""
        placement = self.of_term(key)
        return Meaning((*dict.fromkeys((key, key.partition("/")[0])), *placement.keys), placement.paths)

    @cython.cfunc
    def _of_names(self, names: tuple[str, ...]) -> Placement:
        key: Key = 0
        for name in names:
            number = self._members.number_of(name)
            if number >= 0:
                key = self._members.with_rows(key, number)
        if key and not self._by_rows.get(key):
            listed = [listings_in(self._members.texts(self._members.number_of(name))) for name in names]
            found = sorted([each for listings in listed for each in listings], key=_BY_RANK)
            self._by_rows.put(key, len(self._placements))
            self._placements.append(self._in_classes(tuple(dict.fromkeys([name for name, _ in found]))))
        return self._placements[self._by_rows.get(key)]

    @cython.cfunc
    def _in_classes(self, classes: tuple[str, ...]) -> Placement:
        if classes not in self._by_classes:
            paths = tuple([self._thesaurus.path(name) for name in classes])
            keys = ("<*>", *dict.fromkeys([intern(f"<{name}>") for path in paths for name in path]))
            main: tuple[str, ...] = paths[0] if paths else ()
            levels = [keys[min(level, len(main))] if main else "" for level in (1, 2, 3)]
            self._by_classes[classes] = Placement(
                paths, main, levels[0], levels[1], levels[2], keys, self._name_sets.number(keys)
            )
        return self._by_classes[classes]
