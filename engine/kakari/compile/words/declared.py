"""The `word` statements of a knowledge base, in the forms that compete in the lattice.

A declared word needs context ids and a cost before it can compete with the dictionary's. If the dictionary
has the word, it takes those of that entry. Otherwise it borrows them from a model: an ordinary entry of the
same part of speech, whose inflected forms also give it its own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from kakari.compile.words.models import model_forms, model_of
from kakari.text.dictionary import DictionaryEntry, dictionary
from kakari.text.folding import without_blanks
from kakari.text.lexemes import Lexeme, from_features, script_of
from kakari_dsl.attributes.parts_of_speech import ResolvedWord, resolve, stem_reading, to_hiragana
from kakari_dsl.statements import WordDeclaration
from kakari_kb import Entry, KnowledgeBase, Layer

# The models of these are in kanji. JumanDic finds the same word dearer in another script.
_OPEN_CLASSES = ("名詞", "動詞", "形容詞")
_SURCHARGES = {"hiragana": 6_000, "katakana": 2_200, "latin": 2_200, "mixed": 1_000}
_NAMES = ("人名", "地名", "組織名", "固有名詞")
# Marks a reading that an author gave, so that the rules for numbers leave it alone.
_OWN_READING = "読み指定"


class DeclaredForm(NamedTuple):
    """One inflected form of a declared word. `replaces` are the features of any entry that it amends."""

    left: int
    right: int
    cost: int
    source: str
    replaces: str
    lexeme: Lexeme
    statement: Entry[WordDeclaration]


class DeclaredWords:
    """The words of the lexicon, which is the learned and the bundled layers, and those of the author.

    `cut` gives the words of a text as if no author had declared any.
    """

    def __init__(self, kb: KnowledgeBase, cut: Callable[[str], list[Lexeme]]) -> None:
        self._kb = kb
        self._cut = cut

    def stems(self, in_lexicon: bool) -> list[str]:
        layers = [layer for layer in self._kb.layers if _is_lexicon(layer) == in_lexicon]
        return list(chain.from_iterable(layer.store.word_stems() for layer in layers))

    def forms(self, stem: str, in_lexicon: bool) -> list[DeclaredForm]:
        """The forms of the words with this stem. Of those spelled alike, the highest layer's is first."""
        by_spelling: dict[str, list[DeclaredForm]] = {}
        for entry in self._entries(stem, in_lexicon):
            for form in self._forms(entry):
                by_spelling.setdefault(form.lexeme.surface, []).append(form)
        return list(chain.from_iterable(by_spelling.values()))

    def _entries(self, stem: str, learned: bool) -> Iterator[Entry[WordDeclaration]]:
        """An author's copy of a learned word does not hide it, or the copy would be weaker than it was."""
        for rank, layer in enumerate(self._kb.layers):
            records = layer.store.records(WordDeclaration, stem) if _is_lexicon(layer) == learned else ()
            for statement, id, file, line in records:
                entry = Entry(statement, id, layer.prefix + file, line, rank, learned)
                if not self._kb.is_rejected(entry):
                    yield entry

    def _forms(self, entry: Entry[WordDeclaration]) -> Iterator[DeclaredForm]:
        word = resolve(entry.statement)
        reading = to_hiragana(entry.statement.word.reading)
        if not word.conjugation:
            yield from self._uninflected(entry, word, reading)
            return
        of_stem = stem_reading(entry.statement) or _kana_reading(word.stem)
        for ending, model in model_forms(word.conjugation):
            form = model.features.split(",")[3]
            # No verb's bare stem stands alone, and in the lattice it would only rival the noun (バズ).
            if not (word.pos == "動詞" and form == "語幹"):
                reading = of_stem and of_stem + ending
                lexeme = Lexeme(word.stem + ending, word.pos, "", word.conjugation, form, word.lemma, reading)
                yield from _amended(entry, lexeme, bool(entry.statement.word.reading)) or [
                    _borrowing(entry, lexeme, model, word.stem)
                ]

    def _uninflected(
        self, entry: Entry[WordDeclaration], word: ResolvedWord, reading: str
    ) -> list[DeclaredForm]:
        surface = without_blanks(word.lemma)
        wanted = Lexeme(surface, word.pos, word.subpos, lemma=surface, reading=reading)
        if amended := _amended(entry, wanted, bool(reading)):
            return amended
        parts = [] if entry.learned else self._cut(surface)
        last = parts[-1] if parts else _last_noun(surface)
        pos, subpos = (word.pos, word.subpos) if word.pos else ("名詞", _inherited_subpos(parts))
        if not reading and all(part.reading for part in parts):
            reading = "".join(part.reading for part in parts) or _kana_reading(surface)
        inherits = pos == "名詞" and subpos not in _NAMES and last is not None and last.nominal
        lexeme = Lexeme(
            surface, pos, subpos, lemma=surface, reading=reading, last_part=last if inherits else None
        )
        return [_borrowing(entry, lexeme, model_of(pos, subpos), surface)]


def _is_lexicon(layer: Layer) -> bool:
    """Learned and bundled words stand beside the dictionary's own. Only an author's get the second pass."""
    return layer.learned or layer.bundled


def _form(
    entry: Entry[WordDeclaration], lexeme: Lexeme, like: DictionaryEntry, amends: str = ""
) -> DeclaredForm:
    if not entry.learned:
        own_reading = f" {_OWN_READING}" if entry.statement.word.reading else ""
        lexeme = replace(lexeme, authored=True, semantics=(lexeme.semantics + own_reading).strip())
    source = "lexicon" if entry.learned else "author"
    return DeclaredForm(like.left, like.right, like.cost, source, amends, lexeme, entry)


def _borrowing(
    entry: Entry[WordDeclaration], lexeme: Lexeme, model: DictionaryEntry, stem: str
) -> DeclaredForm:
    surcharge = _SURCHARGES.get(script_of(stem), 0) if lexeme.pos in _OPEN_CLASSES else 0
    if lexeme.reading:
        ending = lexeme.surface[len(stem) :]
        reading = lexeme.reading.removesuffix(ending) + lexeme.lemma[len(stem) :]
        lexeme = replace(lexeme, semantics=f"代表表記:{lexeme.lemma}/{reading}")
    return _form(entry, lexeme, model._replace(cost=model.cost + surcharge))


def _amended(entry: Entry[WordDeclaration], wanted: Lexeme, has_reading: bool) -> list[DeclaredForm]:
    """The dictionary's own entries of this word, with the declared reading. Empty if it has none.

    Each replaces an entry that had this reading already, or none.
    """
    found = [
        (known, like)
        for like in dictionary().words.spelled(wanted.surface)
        if _is_same_word(known := from_features(wanted.surface, like.features), wanted)
    ]
    if same := [each for each in found if not has_reading or each[0].reading == wanted.reading]:
        return [_form(entry, known, like, like.features) for known, like in same]
    if not wanted.pos:
        found = [each for each in found if not each[0].conjugation and each[0].subpos not in _NAMES] or found
    return [
        _form(
            entry,
            _read_as(known, wanted.reading),
            like,
            like.features if known.reading == known.surface else "",
        )
        for known, like in sorted(found, key=lambda each: each[1].cost)[:1]
    ]


def _is_same_word(known: Lexeme, wanted: Lexeme) -> bool:
    if not wanted.pos:
        return wanted.lemma in (known.lemma, known.lemma.removesuffix("だ"))
    fields = ("lemma", "pos", "subpos", "conjugation", "form")
    return all(getattr(known, name) == getattr(wanted, name) for name in fields)


def _read_as(known: Lexeme, reading: str) -> Lexeme:
    """Another reading is another word to those who name it, so it keeps only the marks of its class."""
    dropped = ("代表表記:", "漢字読み:") if not known.conjugation else ()
    semantics = " ".join(mark for mark in known.semantics.split() if not mark.startswith(dropped))
    return replace(known, reading=reading, semantics=semantics)


def _inherited_subpos(parts: list[Lexeme]) -> str:
    """A term that names no part of speech is the kind of noun that its last word is."""
    if not parts or not parts[-1].known:
        return "普通名詞"
    last = parts[-1]
    if "カテゴリ:時間" in last.semantics and parts[0].subpos == "数詞":
        return "時相名詞"
    return last.subpos if last.subpos in (*_NAMES, "サ変名詞", "時相名詞", "数詞") else "普通名詞"


def _last_noun(surface: str) -> Lexeme | None:
    """The longest common noun of the dictionary that ends a word in kanji: 菌 in 球菌."""
    for start in range(1, len(surface)):
        if script_of(surface[start:]) == "kanji":
            for lexeme in dictionary().lexemes(surface[start:]):
                if lexeme.subpos in ("普通名詞", "サ変名詞"):
                    return lexeme
    return None


def _kana_reading(text: str) -> str:
    """The reading of a text that is all kana, or else ""."""
    return reading if script_of(reading := to_hiragana(text)) == "hiragana" else ""
