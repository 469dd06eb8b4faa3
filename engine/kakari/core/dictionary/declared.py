"""The `word` statements of a knowledge base, in the forms that compete in the lattice.

A declared word needs context ids and a cost before it can compete with the dictionary's. If the dictionary
has the word, it takes those of that entry. Otherwise it borrows them from a model: an ordinary entry of the
same part of speech, whose inflected forms also give it its own. A variant (`word なん = なら`) takes all from
the entries of its standard form.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.c_types import Key
from kakari.core.dictionary.entries import Dictionary, DictionaryEntry, dictionary
from kakari.core.dictionary.guesses import last_noun
from kakari.core.dictionary.indexes import IndexTable
from kakari.core.dictionary.lexemes import Lexeme, kana_reading, script_of
from kakari.core.dictionary.models import ModelForms, model_forms, model_of
from kakari.core.dictionary.nodes import Declaration, Node
from kakari.core.scoring.attributes import key_of
from kakari.core.scoring.tables import NO_SPELLING, Recent, mixed
from kakari.text.folding import without_blanks
from kakari_dsl.statements import WordDeclaration
from kakari_kb import KnowledgeBase
from kakari_kb.model.indexes import rows_in

# The models of nouns, verbs and adjectives are in kanji. JumanDic finds the same word dearer in another
# script.
_SURCHARGES = {"hiragana": 6_000, "katakana": 2_200, "latin": 2_200, "mixed": 1_000}
_PROPER_NOUNS = ("人名", "地名", "組織名", "固有名詞")
# Marks a reading that an author gave, so that the rules for numbers leave it alone.
DECLARED_READING = cython.declare(str, "読み指定")
_MOST_STEMS = 10_000


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class DeclaredWord:
    """A `word` statement, from its row in the index. If it inflects, `reading` is that of its stem.

    Once they are needed, `bare` has the nodes that the stem spells alone, and `inflected` those of each of
    the `forms`' endings. Only a variant has a `standard` form.
    """

    forms: ModelForms | None
    declaration: Declaration
    in_lexicon: bool
    pos: str
    subpos: str
    conjugation: str
    lemma: str
    reading: str
    standard: str
    bare: tuple[Node, ...] | None = None
    inflected: dict[int, tuple[Node, ...]] | None = None


@cython.final
@cython.cclass
class DeclaredWords:
    """Finds the words of the lexicon (the learned and the bundled layers), or else those of the author.

    The lexicon stands beside the dictionary, and only an author's words get the second pass. So an author's
    copy of a learned word does not hide it. For the author's words, give `cut`, which finds the words of a
    text without them.
    """

    is_empty: bool
    _dictionary: Dictionary
    _cut: Any
    _stems: IndexTable
    # A stem's statements are read when it occurs.
    _words: Recent

    def __init__(self, kb: KnowledgeBase, cut: Callable[[str], list[Lexeme]] | None = None) -> None:
        self._dictionary, self._cut = dictionary(), cut
        self._stems = IndexTable(
            [
                (rank, index)
                for rank, index in kb.indexes(WordDeclaration)
                if (kb.layers[rank].learned or kb.layers[rank].bundled) == (cut is None)
            ]
        )
        self.is_empty, self._words = (
            not self._stems.count,
            Recent(_MOST_STEMS),
        )

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def add_nodes(self, text: str, place: cython.int, found: list[Node]) -> None:
        """Add those that begin at a place. Of those that are spelled alike, the highest layer's is first."""
        key: Key = 0
        for end in range(place, len(text)):
            key = mixed(key, ord(text[end]))
            stem = self._stems.spellings.find(key)
            if stem == NO_SPELLING:
                break
            if stem >= 0:
                words: tuple[DeclaredWord, ...] | None = self._words.get(key)
                if words is None:
                    words = self._read_words(stem, text[place : end + 1])
                    self._words.put(key, words)
                for word in words:
                    self._add_forms(word, text, end + 1, found)

    @cython.cfunc
    def _add_forms(self, word: DeclaredWord, text: str, stem_end: cython.int, found: list[Node]) -> None:
        if word.bare is None:
            word.bare = tuple(
                self._uninflected(word) if word.forms is None else self._inflected(word, word.forms, 0)
            )
        for node in word.bare:
            found.append(node)
        key: Key = 0
        for end in range(stem_end, len(text)):
            key = mixed(key, ord(text[end]))
            ending = NO_SPELLING if word.forms is None else word.forms.spellings.find(key)
            if ending == NO_SPELLING:
                break
            if ending >= 0:
                for node in self._with_ending(word, ending):
                    found.append(node)

    @cython.cfunc
    def _read_words(self, number: cython.int, stem: str) -> tuple[DeclaredWord, ...]:
        words: list[DeclaredWord] = []
        row: list[str]
        for rank, text in self._stems.texts(number):
            for place, row in enumerate(rows_in(text)):
                forms: ModelForms | None = model_forms(row[2]) if row[2] else None
                stated, in_lexicon = Declaration(rank, stem, place), self._cut is None
                standard = row[5] if len(row) > 5 else ""
                words.append(
                    DeclaredWord(forms, stated, in_lexicon, row[0], row[1], row[2], row[3], row[4], standard)
                )
        return tuple(words)

    @cython.cfunc
    def _with_ending(self, word: DeclaredWord, ending: cython.int) -> tuple[Node, ...]:
        assert word.forms is not None
        word.inflected = word.inflected or {}
        if ending not in word.inflected:
            word.inflected[ending] = tuple(self._inflected(word, word.forms, ending))
        return word.inflected[ending]

    @cython.cfunc
    def _inflected(self, word: DeclaredWord, forms: ModelForms, number: cython.int) -> list[Node]:
        stem, ending = word.declaration.stem, forms.endings[number]
        nodes: list[Node] = []
        for model in forms.entries[number]:
            of_stem = word.reading or kana_reading(stem)
            reading = of_stem and of_stem + ending
            semantics = reading and f"代表表記:{word.lemma}/{of_stem}{word.lemma[len(stem) :]}"
            form = model.lexeme.form
            lexeme = Lexeme(
                stem + ending, word.pos, "", word.conjugation, form, word.lemma, reading, semantics
            )
            nodes += self._amended(word, lexeme.surface, form, reading) or [_borrowing(word, lexeme, model)]
        return nodes

    @cython.cfunc
    def _uninflected(self, word: DeclaredWord) -> list[Node]:
        surface, reading = word.lemma if word.in_lexicon else without_blanks(word.lemma), word.reading
        if word.standard:
            return _variant_nodes(word, surface)
        amended = self._amended(word, surface, "", reading)
        if amended:
            return amended
        parts: list[Lexeme] = [] if word.in_lexicon else self._cut(surface)
        last = parts[-1] if parts else last_noun(surface)
        pos, subpos = (word.pos, word.subpos) if word.pos else ("名詞", _inherited_subpos(parts))
        if not reading and all([part.reading for part in parts]):
            reading = "".join([part.reading for part in parts]) or kana_reading(surface)
        model: DictionaryEntry = model_of(pos, subpos)
        semantics = reading and f"代表表記:{surface}/{reading}"
        lexeme = Lexeme(surface, model.lexeme.pos, model.lexeme.subpos, "", "", surface, reading, semantics)
        if pos == "名詞" and subpos not in _PROPER_NOUNS and last is not None and last.nominal:
            lexeme.last_part = last
        return [_borrowing(word, lexeme, model)]

    @cython.cfunc
    def _amended(self, word: DeclaredWord, surface: str, form: str, reading: str) -> list[Node]:
        """The dictionary's own entries of this word, with the declared reading. Empty if it has none.

        Each replaces an entry that had this reading already, or none.
        """
        found = [each for each in self._dictionary.spelled(surface) if _is_same_word(each.lexeme, word, form)]
        same = [each for each in found if not word.reading or each.lexeme.reading == reading]
        if same or not found:
            return [_declared_node(word, each.lexeme, each, each.cost, each.number) for each in same]
        if not word.pos:
            found = [
                each
                for each in found
                if not each.lexeme.conjugation and each.lexeme.subpos not in _PROPER_NOUNS
            ] or found
        like = found[0]
        for each in found:
            like = each if each.cost < like.cost else like
        replaces = like.number if like.lexeme.reading == surface else -1
        return [_declared_node(word, _read_as(like.lexeme, reading), like, like.cost, replaces)]


@cython.ccall
def standard_entries(standard: str, pos: str) -> list[DictionaryEntry]:
    """The entries that a variant stands for. `pos` is a broad or a fine part of speech, or "" for any.

    No verb's bare stem stands alone, so なら is not the stem of ならう.
    """
    words: Dictionary = dictionary()
    return [
        each
        for each in words.spelled(standard)
        if not pos or pos in (each.lexeme.pos, each.lexeme.subpos)
        if not (each.lexeme.pos == "動詞" and each.lexeme.form == "語幹")
    ]


@cython.cfunc
def _variant_nodes(word: DeclaredWord, surface: str) -> list[Node]:
    nodes: list[Node] = []
    entry: DictionaryEntry
    for entry in standard_entries(word.standard, word.pos):
        like = entry.lexeme
        reading = word.reading or kana_reading(surface) or like.reading
        lexeme = Lexeme(
            surface, like.pos, like.subpos, like.conjugation, like.form, like.lemma, reading, like.semantics
        )
        nodes.append(_declared_node(word, lexeme, entry, entry.cost, -1))
    return nodes


@cython.cfunc
def _declared_node(
    word: DeclaredWord, lexeme: Lexeme, like: DictionaryEntry, cost: cython.int, replaces: cython.int
) -> Node:
    if not word.in_lexicon:
        lexeme = lexeme.changed(
            lexeme.reading, f"{lexeme.semantics} {DECLARED_READING * bool(word.reading)}".strip()
        )
        lexeme.authored = True
    place = word.declaration
    key = mixed(mixed(mixed(key_of(place.stem), place.layer), place.number), like.number)
    node = Node(
        len(lexeme.surface), like.left, like.right, cost, "lexicon" if word.in_lexicon else "author", key
    )
    node.lexeme, node.declaration, node.replaces = lexeme, place, replaces
    return node


@cython.cfunc
def _borrowing(word: DeclaredWord, lexeme: Lexeme, model: DictionaryEntry) -> Node:
    is_open = lexeme.pos in ("名詞", "動詞", "形容詞")
    surcharge: cython.int = _SURCHARGES.get(script_of(word.declaration.stem), 0) if is_open else 0
    return _declared_node(word, lexeme, model, model.cost + surcharge, -1)


@cython.cfunc
def _is_same_word(known: Lexeme, word: DeclaredWord, form: str) -> bool:
    if not word.pos:
        # So `word 最後` is a noun, though the dictionary has that spelling as the stem of 最後だ.
        return known.lemma == word.lemma
    tagged_alike = known.pos == word.pos and known.subpos == word.subpos
    return (
        tagged_alike
        and known.lemma == word.lemma
        and known.conjugation == word.conjugation
        and known.form == form
    )


@cython.cfunc
def _read_as(known: Lexeme, reading: str) -> Lexeme:
    """Another reading is another word to those who name it, so it keeps only the marks of its class."""
    dropped = ("代表表記:", "漢字読み:") if not known.conjugation else ()
    return known.changed(
        reading, " ".join([mark for mark in known.semantics.split() if not mark.startswith(dropped)])
    )


@cython.cfunc
def _inherited_subpos(parts: list[Lexeme]) -> str:
    """A term that names no part of speech is the kind of noun that its last word is."""
    if not parts or not parts[-1].known:
        return "普通名詞"
    last = parts[-1]
    if "カテゴリ:時間" in last.semantics and parts[0].subpos == "数詞":
        return "時相名詞"
    return last.subpos if last.subpos in (*_PROPER_NOUNS, "サ変名詞", "時相名詞", "数詞") else "普通名詞"
