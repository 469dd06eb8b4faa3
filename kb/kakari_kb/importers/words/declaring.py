"""From what rows say of words to valid `word` statements, each once."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from kakari_dsl.attributes import parts_of_speech as speech
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Word, WordDeclaration
from kakari_kb.importers.words import names
from kakari_kb.importers.words.readings import as_reading, is_kana
from kakari_kb.importers.words.rows import RowError, Term

LONGEST_WORD = 100
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ufffd]")
_SLASH_AFTER_JAPANESE = re.compile("[ぁ-ヺー㐀-鿿] ?[/／]")
_SPREADSHEET_ERROR = re.compile(r"#(?:NAME\?|N/A|REF!|VALUE!|DIV/0!)")


def declare(term: Term) -> tuple[WordDeclaration, str]:
    """The statement, and a remark if it leaves out something of the row, or may hold too much of it."""
    text = term.text
    if not text:
        raise RowError("the word is empty")
    if len(text) > LONGEST_WORD:
        raise RowError(f"a word may have {LONGEST_WORD} characters at most, and this has {len(text):,}")
    if control := _CONTROL.search(text):
        raise RowError(
            f"the word holds a line break or another unprintable character, U+{ord(control[0]):04X}"
        )
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise RowError(f"a spreadsheet has replaced the word by {text}")
    text = " ".join(text.split())
    reading = as_reading(term.reading) if is_kana(term.reading) else ""
    declaration = _with_grammar(Word(text, reading), term)
    if reading and next(declaration.problems(), None):
        declaration, reading = _with_grammar(Word(text), term), ""
    for problem in declaration.problems():
        raise RowError(problem.message)
    return declaration, _remark(declaration.word, term)


def _remark(word: Word, term: Term) -> str:
    lost = [f"{term.gloss[:LONGEST_WORD]}, which is taken for a gloss"] if term.gloss else []
    # A dictionary must fill the column, so those who have no reading repeat the word there.
    if not word.reading and fold(term.reading).lower() not in ("", "－", fold(word.text).lower()):
        cause = "does not end as the word does" if is_kana(term.reading) else "is not kana"
        lost.append(f"its reading {term.reading[:LONGEST_WORD]}, which {cause}")
    if lost:
        return f"{word.text} is imported without {', and without '.join(lost)}"
    if not term.reading and _SLASH_AFTER_JAPANESE.search(word.text):
        return f"{word.text} is imported as one word, slash and all; a reading after a slash must be hiragana"
    return ""


def _with_grammar(word: Word, term: Term) -> WordDeclaration:
    """The conjugation is named only where the language would infer another."""
    pos = names.part_of_speech(term.pos)
    written = term.conjugation or next(filter(names.is_conjugation, term.pos), "")
    if pos == "タル形容詞":
        pos, written = "形容詞", pos
    declaration = WordDeclaration(word, pos)
    if pos not in speech.CONJUGATIONS or not written:
        return declaration
    possible = names.conjugations(written)
    if speech.resolve(declaration).conjugation in possible:
        return declaration
    fitting = [name for name in possible if word.text.endswith(speech.ENDINGS[name])]
    if not fitting and len(possible) > 1:
        raise RowError(f"{word.text} is not the dictionary form of a word of the conjugation {written}")
    return replace(declaration, conjugation=(fitting or possible)[0])


def merge(declarations: Iterable[WordDeclaration]) -> list[WordDeclaration]:
    """In their order, without those that say nothing beyond another: 浮腫 beside 浮腫/ふしゅ."""
    distinct: dict[tuple[str, tuple[str, ...], str], WordDeclaration] = {}
    for declaration in declarations:
        resolved = speech.resolve(declaration)
        grammar = resolved[:3] if resolved.pos else ()
        spelling = resolved.stem if resolved.conjugation.startswith("ナ") else resolved.lemma
        distinct.setdefault((spelling, grammar, speech.stem_reading(declaration)), declaration)
    implied = {
        vaguer
        for spelling, grammar, reading in distinct
        for vaguer in ((spelling, grammar, ""), (spelling, (), reading), (spelling, (), ""))
        if vaguer != (spelling, grammar, reading)
    }
    return [declaration for key, declaration in distinct.items() if key not in implied]
