"""A text's words and sentences as one knowledge base finds them, without the rest of the analysis."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.dictionary.records import Token
from kakari.core.predicates.ending_table import Segment
from kakari.core.words.choosing import ANY_COST, rivals_at
from kakari.pipeline import Pipeline
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_kb import KnowledgeBase


class OwnWords:
    """Cuts texts into words and sentences by one knowledge base. It loads nothing until the first text."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb = kb

    @cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline(self.kb)

    def split(self, line: str) -> list[str]:
        return [cut.text for cut in self._pipeline.split(line)]

    def tokens(self, text: str) -> list[Token]:
        """The words of a text that is within the limit on a sentence's length."""
        with self._pipeline.lock:
            return self._pipeline.words.tokenize(text)

    def rivals(self, spelling: str) -> list[Lexeme]:
        """Every word of this folded spelling that may compete, apart from those that an author declares."""
        if not spelling or len(spelling) > MAX_SENTENCE_LENGTH or any(map(str.isspace, spelling)):
            return []
        with self._pipeline.lock:
            lattice = self._pipeline.words.lattice
            lattice.build(spelling)
            steps = [each.step for each in rivals_at(lattice, 0, [], ANY_COST)]
            return [step.word.lexeme for step in steps if step.end == len(spelling)]

    def segments(self, row: Iterable[Lexeme]) -> list[Segment]:
        """These words, each followed by the pieces of its form with which an ending may begin."""
        with self._pipeline.lock:
            return self._pipeline.endings.wording([self._pipeline.records.of(each) for each in row]).segments

    def lexemes(self, text: str) -> list[Lexeme]:
        """The words of a text of any length."""
        starts = range(0, len(text), MAX_SENTENCE_LENGTH)
        return [token.lexeme for at in starts for token in self.tokens(text[at : at + MAX_SENTENCE_LENGTH])]

    def keys(self, text: str) -> set[str]:
        """Every key by which a statement may name a morpheme of the text."""
        return {name for lexeme in self.lexemes(text) for name in lexeme.names}
