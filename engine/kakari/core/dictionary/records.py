"""The core's record of a word: its lexeme, its classes and its attributes, each worked out once."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import cython

from kakari.compile.word_classes import Meaning
from kakari.core.c_types import Key
from kakari.core.dictionary.classes import Placement, WordClasses
from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.scoring.attributes import Attributes, Layout, NameSets, WordAttributes, key_of
from kakari.core.scoring.tables import Recent, mixed
from kakari_dsl.attributes.predicates import ENDING_WORD
from kakari_dsl.attributes.sentences import MORPHEME
from kakari_dsl.attributes.words import RIVAL

# How many records are kept, of the lattice's words and of others. That bounds the memory.
_MOST_WORDS = 52_000
_MOST_LEXEMES = 4_000
# Every attribute that a decision asks of a word. The decision `word` tells more lengths apart than the rest.
_OF_RIVAL = [replace(each, name="fine_length") if each.name == "length" else each for each in RIVAL]
WORD_LAYOUT = cython.declare(
    Layout, Layout({each.name: each for each in (*_OF_RIVAL, *MORPHEME, *ENDING_WORD)}.values())
)
_LENGTHS = cython.declare(list[str], ["0", "1", "2", "3", "4+"])
_FINE_LENGTHS = cython.declare(list[str], ["1", "1", "2", "3", "4", "5-6", "5-6", "7-9", "7-9", "7-9", "10+"])


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class WordRecord(WordAttributes):
    """The fields from `surface` to `known` are the lexeme's. `fine_pos` is its `subpos`, or else its `pos`.

    `source` is one of the values of the attribute `source`. Rivals that have the same `identity` differ only
    in their inflected form. `name_set` is the number of its names in `NameSets`, without its classes. The
    last fields are filled by later stages when they first need them.
    """

    identity: Key
    name_set: Key
    inflects: bool
    is_mark: bool
    is_content: bool
    may_be_numeral: bool
    fine_pos: str
    surface: str
    lemma: str
    pos: str
    subpos: str
    form: str
    conjugation: str
    script: str
    nominal: bool
    known: bool
    source: str
    lexeme: Lexeme
    _placement: Placement | None
    part: Any
    result: Any
    knp_text: str
    knp_line: str
    knp_representative: str


@cython.final
@cython.cclass
class WordRecords:
    """Makes the records, and keeps them under keys that their callers choose."""

    classes: WordClasses
    name_sets: NameSets
    _own: Attributes
    _kept: Recent
    _by_lexeme: dict[Lexeme, WordRecord]

    def __init__(self, classes: WordClasses, name_sets: NameSets) -> None:
        self.classes, self.name_sets, self._own = classes, name_sets, Attributes(WORD_LAYOUT)
        self._kept, self._by_lexeme = Recent(_MOST_WORDS), {}

    @cython.cfunc
    @cython.inline
    def kept(self, key: Key) -> WordRecord | None:
        word: WordRecord | None = self._kept.get(key)
        return word

    @cython.cfunc
    def keep(self, key: Key, lexeme: Lexeme, source: str) -> WordRecord:
        word = self.new(lexeme, source)
        self._kept.put(key, word)
        return word

    @cython.ccall
    def of(self, lexeme: Lexeme) -> WordRecord:
        """The record of a lexeme that did not come through the lattice."""
        word = self._by_lexeme.get(lexeme)
        if word is None:
            if len(self._by_lexeme) > _MOST_LEXEMES:
                self._by_lexeme = {}
            word = self._by_lexeme[lexeme] = self.new(lexeme, "dictionary")
        return word

    @cython.cfunc
    def placement(self, word: WordRecord) -> Placement:
        if word._placement is None:
            word._placement = self.classes.of(word.lexeme)
        return word._placement

    @cython.cfunc
    def all_names(self, word: WordRecord) -> Key:
        """The number of its names and those of its classes."""
        return self.name_sets.union(word.name_set, self.placement(word).name_set)

    @cython.ccall
    def meaning(self, word: WordRecord) -> Any:
        placement = self.placement(word)
        return Meaning(word.lexeme.names + placement.keys, placement.paths)

    @cython.cfunc
    def group_of(self, word: WordRecord) -> str:
        """A noun's class at the second level."""
        return self.placement(word).group if word.nominal else ""

    @cython.cfunc
    def new(self, lexeme: Lexeme, source: str) -> WordRecord:
        word = WordRecord()
        word.lexeme, word.source = lexeme, source
        word.surface, word.lemma, word.script = lexeme.surface, lexeme.lemma, lexeme.script
        word.pos, word.subpos = lexeme.pos, lexeme.subpos
        word.form, word.conjugation = lexeme.form, lexeme.conjugation
        word.nominal, word.known = lexeme.nominal, lexeme.known
        word.fine_pos = word.subpos or word.pos
        word.inflects, word.is_mark, word.is_content = (
            word.conjugation != "",
            word.pos == "特殊",
            _is_content(lexeme),
        )
        word.may_be_numeral = (
            word.subpos == "数詞"
            or word.script == "digits"
            or (word.script == "kanji" and len(word.surface) == 1)
        )
        spelled = mixed(mixed(key_of(word.surface), key_of(word.lemma)), key_of(lexeme.reading))
        word.identity = mixed(mixed(spelled, key_of(word.pos)), key_of(word.subpos))
        word.name_set = self.name_sets.number(lexeme.names)
        word._placement = word.part = word.result = None
        word.knp_text = word.knp_line = word.knp_representative = ""
        self._describe(word)
        return word

    @cython.cfunc
    def _describe(self, word: WordRecord) -> None:
        """Only a noun is named by its classes."""
        own = self._own
        own.set_names("word", self.all_names(word) if word.nominal else word.name_set)
        own.set("surface", word.surface)
        own.set("lemma", word.lemma)
        own.set("reading", word.lexeme.reading)
        own.set("pos", word.pos)
        own.set("subpos", word.fine_pos)
        own.set("form", word.form)
        own.set("conjugation", word.conjugation)
        own.set("script", word.script)
        own.set("length", _LENGTHS[min(len(word.surface), 4)])
        own.set("fine_length", _FINE_LENGTHS[min(len(word.surface), 10)])
        own.set("last_char", word.surface[-1:])
        own.set("hint", word.lexeme.hint)
        own.set("category", self.placement(word).category if word.nominal else "")
        own.set("group", self.group_of(word))
        own.set("source", word.source)
        own.set_flag("unknown", not word.known)
        own.store_in_word(word)


@cython.cfunc
def _is_content(word: Lexeme) -> bool:
    if word.pos == "接尾辞":
        return "内容語" in word.semantics and word.subpos != "形容詞性述語接尾辞"
    if word.subpos == "形式名詞" and word.surface in ("の", "ん"):
        return False
    return word.pos in ("名詞", "動詞", "形容詞", "副詞", "連体詞", "接続詞", "感動詞", "指示詞", "未定義語")


@cython.final
@cython.no_gc
@cython.freelist(2048)
@cython.cclass
@dataclass(repr=False)
class Token:
    """A word, and the characters of the input that it stands for. An `aside` is in parentheses."""

    word: WordRecord
    start: cython.int
    end: cython.int
    aside: bool = False

    @property
    def lexeme(self) -> Lexeme:
        return self.word.lexeme
