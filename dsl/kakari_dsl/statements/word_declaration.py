"""`word`: an entry beside those of the morpheme dictionary."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.attributes import parts_of_speech as speech
from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import BuildError, builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.terms import Word
from kakari_dsl.syntax.tokens import read_atom, read_name, read_word, with_colon, write_atom, write_word

if TYPE_CHECKING:
    from lark import Token


# The names that school grammar and other dictionaries use. They are too unlike JumanDic's for `near_miss`.
_OTHER_NAMES = {
    "一般名詞": "普通名詞",
    "代名詞": "普通名詞",
    "サ変接続": "サ変名詞",
    "形状詞": "ナ形容詞",
    "接頭詞": "接頭辞",
    "助数詞": "名詞性名詞助数辞",
    "noun": "名詞",
    "verb": "動詞",
    "adjective": "形容詞",
    "adverb": "副詞",
}


@dataclass(frozen=True, slots=True)
class WordDeclaration(Statement):
    """`word 増悪/ぞうあく: サ変名詞` or `word バズる: 動詞`: an entry beside those of the dictionary.

    `pos` is a part of speech and `conjugation` a type of inflection, both by JumanDic's names, or else "".
    `word なん = なら: 動詞` declares a *variant*: another spelling of the `standard` form in the dictionary.
    """

    word: Word
    pos: str = ""
    conjugation: str = ""
    standard: str = ""

    KIND = "word"
    KEYWORDS: ClassVar = {"word": "word 増悪/ぞうあく: サ変名詞"}
    YAML_KEYS: ClassVar = {"word": YamlKeys(optional=("standard", "pos", "conjugation"))}
    CODECS: ClassVar = {"word": packing.TERM}
    TABLES: ClassVar = {
        "words": tables.statement_columns(
            word=str, reading=str, pos=str, subpos=str, conjugation=str, lemma=str, standard=str
        )
    }

    def id_parts(self) -> tuple[str, ...]:
        if self.standard:
            return "word", self.word.key, "=", fold(self.standard), self.pos
        return ("word", self.word.key, self.pos, self.conjugation) if self.pos else ("word", self.word.key)

    def format(self, comments: Sequence[InnerComment]) -> str:
        standard = f" = {write_atom(self.standard)}" if self.standard else ""
        return with_colon(f"word {write_word(self.word)}{standard}", f"{self.pos} {self.conjugation}".strip())

    def describe(self) -> str:
        pos, subpos, conjugation, _, _ = speech.resolve(self)
        kind = f", of the part of speech {subpos or pos}" if pos else ""
        if self.standard:
            return f"{wording.name(self.word)} stands for the dictionary's {self.standard}{kind}."
        inflection = f", and inflects as {conjugation}" if conjugation else ""
        return f"{wording.name(self.word)} is one word{kind}{inflection}."

    def problems(self) -> Iterator[Problem]:
        if self.standard:
            yield from _variant_problems(self)
        elif (self.pos or self.conjugation) and (problem := _name_problem(self) or _spelling_problem(self)):
            yield problem

    def lookup_key(self) -> str:
        return speech.resolve(self).stem

    def index_rows(self) -> Iterator[tuple[str, list[Any]]]:
        """Under its stem: its broad and fine parts of speech, conjugation, lemma and reading.

        A variant's row has the standard form too.
        """
        word = speech.resolve(self)
        reading = speech.stem_reading(self) if word.conjugation else speech.to_hiragana(self.word.reading)
        standard = [fold(self.standard)] if self.standard else []
        yield word.stem, [word.pos, word.subpos, word.conjugation, word.lemma, reading, *standard]

    def diff_key(self) -> Hashable:
        return "word", speech.resolve(self).lemma

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        pos, conjugation = (
            from_yaml.optional(fields, key, from_yaml.name, "") for key in ("pos", "conjugation")
        )
        standard = from_yaml.optional(fields, "standard", from_yaml.text, "")
        return cls(from_yaml.word(fields["word"]), pos, conjugation, standard)

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "word": to_yaml.term(self.word),
            "standard": self.standard or None,
            "pos": self.pos or None,
            "conjugation": self.conjugation or None,
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        grammar = (self.pos, "", "", "") if self.standard else speech.resolve(self)[:4]
        return self.word.text, *(name or None for name in (self.word.reading, *grammar, self.standard))


def _variant_problems(variant: WordDeclaration) -> Iterator[Problem]:
    """Whether the dictionary has the standard form is left to `kakari check`, which can read it."""
    named, conjugation = variant.pos, variant.conjugation
    if not (variant.word.text.strip() and variant.standard.strip()):
        yield Problem(Code.BAD_WORD, "the word is empty")
    elif conjugation:
        fix = "Leave it out. A variant is one form, and has the conjugation of the form that it stands for."
        yield Problem(Code.BAD_WORD, "a variant takes no conjugation", fix, conjugation)
    elif named and named not in speech.DICTIONARY_NAMES:
        fix = "Write 形容詞." if named in speech.ADJECTIVE_KINDS else _advice_on_pos(named)
        yield Problem(Code.BAD_WORD, f"the dictionary has no part of speech {named}", fix, named)


def _name_problem(declaration: WordDeclaration) -> Problem | None:
    named, conjugation = declaration.pos, declaration.conjugation
    if named in speech.UNDECLARABLE:
        fix = "To say what follows a predicate, write an ending, as in: ending かもしれない: maybe"
        return Problem(Code.BAD_WORD, f"a word cannot be declared as {named}", fix, named)
    if not named:
        return Problem(Code.BAD_WORD, "a conjugation needs a part of speech", "Name 動詞 or 形容詞.")
    if named not in speech.NAMES:
        return Problem(Code.BAD_WORD, f"unknown part of speech {named}", _advice_on_pos(named), named)
    if not conjugation:
        return None
    allowed = _conjugations(named)
    if conjugation in allowed:
        return None
    if conjugation in speech.NAMES and conjugation not in speech.ENDINGS:
        fix = f"Name one part of speech: {conjugation} alone is enough."
        return Problem(Code.BAD_WORD, f"{conjugation} is not a conjugation", fix, conjugation)
    if not allowed:
        return Problem(Code.BAD_WORD, f"{named} does not inflect", "Leave the conjugation out.", conjugation)
    if conjugation in speech.ENDINGS:
        message = f"{conjugation} is not a conjugation of {named}"
    elif conjugation.startswith(("カ変", "動詞性接尾辞", "助動詞")):
        message = f"a word cannot be declared with the conjugation {conjugation}"
    else:
        message = f"unknown conjugation {conjugation}"
    return Problem(Code.BAD_WORD, message, _advice_on_conjugation(declaration), conjugation)


def _conjugations(named: str) -> tuple[str, ...]:
    return speech.ADJECTIVE_KINDS.get(named) or tuple(speech.CONJUGATIONS.get(named, ()))


def _advice_on_pos(named: str) -> str:
    for pos, conjugations in speech.CONJUGATIONS.items():
        if named in conjugations:
            return f"That is a conjugation. Write: {pos} {named}"
    if named in _OTHER_NAMES:
        return f"Did you mean {_OTHER_NAMES[named]}?"
    return near_miss(named, speech.NAMES) or f"Use one of: {', '.join(speech.PARTS_OF_SPEECH)}."


def _advice_on_conjugation(declaration: WordDeclaration) -> str:
    """The nearest of the conjugations that fit the word's ending."""
    text = fold(declaration.word.text)
    fitting = [
        name
        for name in _conjugations(declaration.pos)
        if text.endswith(speech.ENDINGS[name]) or not name.startswith("イ") and declaration.pos != "動詞"  # noqa: RUF021
    ]
    return near_miss(declaration.conjugation, fitting) or "Write the word in its dictionary form."


def _spelling_problem(declaration: WordDeclaration) -> Problem | None:
    """Whether the word and its reading end as their conjugation demands."""
    written, reading = declaration.word
    pos, _, conjugation, lemma, stem = speech.resolve(declaration)
    if not written.strip():
        return Problem(Code.BAD_WORD, "the word is empty")
    if pos not in speech.CONJUGATIONS:
        return None
    if not conjugation:
        fix = "Write its dictionary form, such as バズる. A noun that takes する is a サ変名詞."
        return Problem(Code.BAD_WORD, f"{written} does not end as a verb does", fix, written)
    ending = speech.ENDINGS[conjugation]
    if not lemma.endswith(ending):
        named = declaration.conjugation or declaration.pos
        message = f"{written} does not end in {ending}, as every {named} does"
        return Problem(Code.BAD_WORD, message, _advice_on_conjugation(declaration), written)
    if not stem:
        fix = f"Write the whole word, with what comes before {ending}."
        return Problem(Code.BAD_WORD, f"{written} has no stem", fix, written)
    if not declaration.conjugation and (problem := _misleading_end(declaration, conjugation)):
        return problem
    if reading and lemma == fold(written):
        kana = speech.to_hiragana(reading)
        if kana == ending or not kana.endswith(ending):
            fix = f"Give the reading of the whole of {written}."
            return Problem(Code.BAD_WORD, f"the reading {reading} is not a stem and {ending}", fix, reading)
    return None


def _misleading_end(declaration: WordDeclaration, inferred: str) -> Problem | None:
    """The fault of a word whose last letters suggest the wrong conjugation, as 静かな and やって来る do."""
    written, reading = declaration.word
    if inferred == "子音動詞ラ行" and written.endswith("来る") and reading[-2:] in ("", "くる", "クル"):
        fix = "The dictionary has 来る. Declare only what comes before it."
        return Problem(Code.BAD_WORD, "a word cannot be declared with the conjugation カ変動詞", fix, written)
    if speech.ENDINGS[inferred] == "だ" and re.search("[^ぁ-ん]な$", written):
        fix = f"Write {written[:-1]} or {written[:-1]}だ."
        return Problem(Code.BAD_WORD, f"{written} is not a dictionary form", fix, written)
    return None


@builds("word")
def _build_word(word: Token, standard: Token | None, *names: Token | None) -> WordDeclaration:
    pos, conjugation = (read_name(name or "") for name in names)
    if standard and not read_atom(standard):
        raise BuildError(
            Code.BAD_WORD, "the word is empty", "Write a form of the dictionary after =.", standard
        )
    return WordDeclaration(read_word(word), pos, conjugation, read_atom(standard) if standard else "")
