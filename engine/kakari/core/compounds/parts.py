"""What is known of each word of a compound, and of each basic phrase, wherever it stands."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.dictionary.word_kinds import fine_pos, is_bound, name_parts, role
from kakari.core.predicates.names import spelling_of
from kakari.core.scoring.attributes import Attributes, Layout, WordAttributes
from kakari_dsl.attributes.compounds import BASIC_PHRASE, PART

PART_LAYOUT = cython.declare(Layout, Layout(PART))
PHRASE_LAYOUT = cython.declare(Layout, Layout(BASIC_PHRASE))


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Part(WordAttributes):
    """A word as a part of a compound. The fields are its attributes of the same names.

    `templates` has a bit for each part of a template that it matches, once that has been worked out.
    """

    lemma: str
    subpos: str
    role: str
    bound: bool
    length: str
    last_char: str
    category: str
    group: str
    name_part: str
    templates: int | None


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class BasicPhrase(WordAttributes):
    """In a collocation a basic phrase is its `core`, the content word, on the right.

    On the left it is its `tail`, the last word that is no particle or mark. `ending` is what follows that.
    It has `several` words, or one.
    """

    text: str
    several: bool
    core: WordRecord
    tail: WordRecord
    ending: str


@cython.ccall
def size_label(size: cython.int) -> str:
    """One of the compounds' `LENGTHS`, or "" for 0."""
    if size <= 2:
        return "" if size == 0 else "1" if size == 1 else "2"
    return "3" if size == 3 else "4" if size == 4 else "5+"


@cython.final
@cython.cclass
class Parts:
    _words: WordRecords
    _of_word: Attributes
    _of_phrase: Attributes

    def __init__(self, words: WordRecords) -> None:
        self._words, self._of_word, self._of_phrase = (
            words,
            Attributes(PART_LAYOUT),
            Attributes(PHRASE_LAYOUT),
        )

    @cython.cfunc
    def of(self, word: WordRecord) -> Part:
        if word.part is None:
            word.part = self._describe(word)
        part: Part = word.part
        return part

    @cython.cfunc
    def _describe(self, word: WordRecord) -> Part:
        part, own, lexeme, placement = Part(), self._of_word, word.lexeme, self._words.placement(word)
        part.lemma, part.last_char = ("", "") if word.subpos == "数詞" else (word.lemma, word.surface[-1:])
        part.subpos, part.role, part.bound = fine_pos(lexeme), role(lexeme), is_bound(lexeme)
        part.length, part.name_part = size_label(len(word.surface)), (name_parts(lexeme) or [""])[0]
        part.category, part.group, part.templates = placement.category, placement.group, None
        own.set_names("word", self._words.all_names(word))
        own.set("lemma", part.lemma)
        own.set("subpos", part.subpos)
        own.set("role", part.role)
        own.set_flag("bound", part.bound)
        own.set("script", word.script)
        own.set("length", part.length)
        own.set("last_char", part.last_char)
        own.set("category", part.category)
        own.set("group", part.group)
        own.set("name_part", part.name_part)
        own.store_in_word(part)
        return part

    @cython.cfunc
    def phrase(self, words: list[WordRecord], start: cython.int, stop: cython.int) -> BasicPhrase:
        first: cython.int = -1
        last: cython.int = -1
        middle: cython.int = -1
        for place in range(start, stop):
            part = self.of(words[place])
            if part.role != "function" and part.role != "mark":
                first, last, middle = place if first < 0 else first, place, middle if part.bound else place
        if first < 0:
            first = last = start
        core_word, tail_word = words[first if middle < 0 else middle], words[last]
        core, tail, own = self.of(core_word), self.of(tail_word), self._of_phrase
        text, ending = spelling_of(words, first, last + 1), words[stop - 1].surface if last < stop - 1 else ""
        names, name_sets = self._words.all_names(core_word), self._words.name_sets
        if stop - start > 1:
            names = name_sets.with_name(name_sets.union(names, self._words.all_names(tail_word)), text)
        own.set_names("word", names)
        own.set("lemma", tail.lemma)
        own.set("subpos", tail.subpos)
        own.set("core", core.lemma)
        own.set("core_subpos", core.subpos)
        own.set("role", core.role)
        own.set("script", core_word.script)
        own.set("length", core.length)
        own.set("last_char", tail.last_char)
        own.set("category", tail.category)
        own.set("group", tail.group)
        own.set("name_part", tail.name_part)
        own.set("ending", ending)
        own.set_flag("opens", words[start].subpos == "括弧始")
        phrase = BasicPhrase()
        phrase.text, phrase.several, phrase.ending = text, stop - start > 1, ending
        phrase.core, phrase.tail = core_word, tail_word
        own.store_in_word(phrase)
        return phrase
