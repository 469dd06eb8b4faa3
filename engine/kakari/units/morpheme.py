"""A word of a sentence."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple


class WordForm(NamedTuple):
    """What all the occurrences of a word in one form share. `surface` is its text, made full-width."""

    surface: str
    lemma: str
    reading: str
    pos: str
    subpos: str
    conjugation: str
    form: str


@dataclass(frozen=True, slots=True)
class Morpheme:
    """A word, a mark or a run of white space. An `aside` stands in parentheses, outside the structure."""

    text: str
    start: int
    _lexeme: WordForm = field(repr=False, compare=False)
    aside: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def lemma(self) -> str:
        lexeme = self._lexeme
        return self.text if lexeme.lemma == lexeme.surface and not lexeme.reading else lexeme.lemma

    @property
    def reading(self) -> str:
        return self._lexeme.reading

    @property
    def pos(self) -> str:
        return self._lexeme.pos

    @property
    def subpos(self) -> str:
        return self._lexeme.subpos

    @property
    def conjugation(self) -> str:
        return self._lexeme.conjugation

    @property
    def form(self) -> str:
        return self._lexeme.form
