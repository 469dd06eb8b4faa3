"""The words of a sentence, by the dictionary and the knowledge base."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.analysis.results import Decision
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.authored import AuthoredWords
from kakari.analysis.words.choosing import Choice, WordChooser
from kakari.analysis.words.declared import DeclaredWords
from kakari.analysis.words.explanation import explain_word
from kakari.analysis.words.lattice import Lattice
from kakari.analysis.words.numbers import NumberReader
from kakari.text.brackets import asides, blank_out
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import Token, check_length, fold_with_offsets
from kakari_kb import KnowledgeBase


class WordFinder:
    """Builds a sentence's lattice, chooses its words, puts an author's in, and reads its numbers."""

    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self.declared = DeclaredWords(kb, self._cut_without_authored)
        self.chooser = WordChooser(kb, classes)
        self._authored = AuthoredWords(kb, self.declared, self.chooser)
        self._numbers = NumberReader(kb)

    def tokenize(self, text: str) -> list[Token]:
        """The words of a text of at most `MAX_SENTENCE_LENGTH` characters, leaving out white space."""
        return self._numbers.read([token for token, _ in self._chosen(text)])

    def _chosen(self, text: str) -> list[tuple[Token, Choice]]:
        check_length(text)
        folded, offsets = fold_with_offsets(text)
        lattice = Lattice(folded, self.declared)
        places = offsets or range(len(folded) + 1)
        return [
            (Token(step.lexeme, places[step.start], places[step.end]), choice)
            for choice in self._authored.apply(lattice, self.chooser.walk(lattice))
            for step in [choice.step]
        ]

    def _cut_without_authored(self, folded: str) -> list[Lexeme]:
        steps = [choice.step for choice in self.chooser.walk(Lattice(folded, self.declared))]
        tokens = self._numbers.read([Token(step.lexeme, step.start, step.end) for step in steps])
        return [token.lexeme for token in tokens]

    def explain(self, text: str, tokens: Sequence[Token]) -> list[Decision]:
        """The decisions behind a sentence's tokens. There are none if another program made those."""
        chosen = self._chosen(blank_out(text, asides(text)))
        found = [token for token, _ in chosen]
        if list(map(_outline, self._numbers.read(found))) != list(map(_outline, tokens)):
            return []
        decisions = (
            explain_word(self.chooser, choice, start, end, text[start:end])
            for (_, start, end), choice in chosen
        )
        return [*filter(None, decisions), *self._numbers.explain(text, found)]


def _outline(token: Token) -> tuple[object, ...]:
    return token.start, token.end, token.lexeme.pos, token.lexeme.lemma, token.lexeme.semantics
