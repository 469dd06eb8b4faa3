"""A text's words and sentences as one knowledge base finds them, without the rest of the analysis."""

from __future__ import annotations

from functools import cached_property

from kakari.analysis.sentence_ends import SentenceSplitter
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.finder import WordFinder
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import MAX_SENTENCE_LENGTH, Token
from kakari_kb import KnowledgeBase


class OwnWords:
    """Cuts texts into words and sentences by one knowledge base. It loads nothing until the first text."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb = kb

    @cached_property
    def _classes(self) -> WordClasses:
        return WordClasses(self.kb.with_base())

    @cached_property
    def _finder(self) -> WordFinder:
        return WordFinder(self.kb.with_base(), self._classes)

    @cached_property
    def _splitter(self) -> SentenceSplitter:
        return SentenceSplitter(self.kb.with_base(), self._finder, self._classes)

    def split(self, line: str) -> list[str]:
        return list(self._splitter.split(line))

    def tokens(self, text: str) -> list[Token]:
        """The words of a text that is within the limit on a sentence's length."""
        return self._finder.tokenize(text)

    def lexemes(self, text: str) -> list[Lexeme]:
        """The words of a text of any length."""
        starts = range(0, len(text), MAX_SENTENCE_LENGTH)
        return [token.lexeme for at in starts for token in self.tokens(text[at : at + MAX_SENTENCE_LENGTH])]

    def keys(self, text: str) -> set[str]:
        """Every key by which a statement may name a morpheme of the text."""
        return {name for lexeme in self.lexemes(text) for name in lexeme.names}
