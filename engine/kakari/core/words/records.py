"""The core's record of a word: its lexeme, its classes and its attributes, each worked out once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.word_classes import WordClasses
from kakari.core.c_types import Key
from kakari.core.scoring.attributes import NameSets, StoredAttributes, key_of
from kakari.core.scoring.decisions import Decisions
from kakari.text.lexemes import Lexeme

# Beyond this many records, all are forgotten before the next sentence. That bounds the memory.
_MOST_WORDS = cython.declare(cython.int, 40_000)
_CONTENT_CLASSES = frozenset(
    ("名詞", "動詞", "形容詞", "副詞", "連体詞", "接続詞", "感動詞", "指示詞", "未定義語")
)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class WordRecord:
    """The fields from `surface` to `known` are the lexeme's. `fine_pos` is its `subpos`, or else its `pos`.

    `source` is one of the values of the attribute `source`. Rivals that have the same `identity` differ only
    in their inflected form. Each stage keeps the attributes that it needs in a field of its own.
    """

    lexeme: Any
    surface: str
    lemma: str
    pos: str
    subpos: str
    form: str
    conjugation: str
    script: str
    nominal: bool
    known: bool
    fine_pos: str
    inflects: bool
    is_mark: bool
    is_content: bool
    source: str
    identity: Key
    _meaning: Any
    rival_attributes: StoredAttributes | None
    gap_attributes: StoredAttributes | None
    ending_attributes: StoredAttributes | None
    part: Any


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class WordRecords:
    """Makes and keeps the records. `by_entry` has those of the dictionary's entries, for the lattice."""

    classes: Any
    name_sets: NameSets
    by_entry: dict[object, WordRecord]
    _by_lexeme: dict[object, WordRecord]

    def __init__(self, classes: WordClasses, decisions: Decisions) -> None:
        self.classes, self.name_sets = classes, decisions.name_sets
        self.by_entry, self._by_lexeme = {}, {}

    @cython.cfunc
    def forget_if_full(self) -> None:
        if len(self.by_entry) + len(self._by_lexeme) > _MOST_WORDS:
            self.by_entry, self._by_lexeme = {}, {}

    @cython.ccall
    def of(self, lexeme: Lexeme) -> WordRecord:
        """The record of a lexeme that did not come through the lattice."""
        word = self._by_lexeme.get(lexeme)
        if word is None:
            self.forget_if_full()
            word = self._by_lexeme[lexeme] = new_word(lexeme, "dictionary")
        return word

    @cython.ccall
    def meaning(self, word: WordRecord) -> Any:
        """Its `Meaning`: where it stands in the thesaurus."""
        if word._meaning is None:
            word._meaning = self.classes.of(word.lexeme)
        return word._meaning

    @cython.cfunc
    def names(self, word: WordRecord) -> Key:
        """The value of its attribute `word`. Only a noun is named by its classes."""
        return self.name_sets.number(self.meaning(word).names if word.nominal else word.lexeme.names)

    @cython.cfunc
    def class_at(self, word: WordRecord, level: cython.int) -> str:
        """A noun's class at this level below the root, counting from 0."""
        name: str = self.meaning(word).levels[level] if word.nominal else ""
        return name


@cython.cfunc
def new_word(lexeme: Lexeme, source: str) -> WordRecord:
    word = WordRecord()
    word.lexeme, word.source = lexeme, source
    word.surface, word.lemma, word.script = lexeme.surface, lexeme.lemma, lexeme.script
    word.pos, word.subpos = lexeme.pos, lexeme.subpos
    word.form, word.conjugation = lexeme.form, lexeme.conjugation
    word.nominal, word.known = lexeme.nominal, lexeme.known
    word.fine_pos = word.subpos or word.pos
    word.inflects, word.is_mark = word.conjugation != "", word.pos == "特殊"
    if word.pos == "接尾辞":
        word.is_content = "内容語" in lexeme.semantics and word.subpos != "形容詞性述語接尾辞"
    else:
        nominaliser = word.subpos == "形式名詞" and word.surface in ("の", "ん")
        word.is_content = word.pos in _CONTENT_CLASSES and not nominaliser
    word.identity = key_of(f"{word.surface} {word.lemma} {lexeme.reading} {word.pos} {word.subpos}")
    word._meaning = word.rival_attributes = word.gap_attributes = word.ending_attributes = word.part = None
    return word


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(repr=False)
class Token:
    """A word, and the characters of the input that it stands for."""

    word: WordRecord
    start: cython.int
    end: cython.int

    @property
    def lexeme(self) -> Lexeme:
        lexeme: Lexeme = self.word.lexeme
        return lexeme
