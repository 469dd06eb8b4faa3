"""The words of a sentence, by the dictionary and the knowledge base."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.analysis.reasons import reason
from kakari.analysis.results import Decision
from kakari.analysis.word_classes import WordClasses
from kakari.text.morphemes import Token, Tokenizer
from kakari_dsl.statements import WordDeclaration
from kakari_kb import KnowledgeBase


class WordFinder:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self._terms = {
            entry.statement.word.key.partition("/")[0]: entry for entry in kb.entries(WordDeclaration)[::-1]
        }
        self.tokenize = Tokenizer(self._terms).tokenize

    def explain(self, text: str, tokens: Sequence[Token]) -> list[Decision]:
        return [
            Decision(
                "word",
                start,
                end,
                text[start:end],
                "one word",
                reasons=(reason(entry),),
                used=frozenset([entry.id]),
            )
            for lexeme, start, end in tokens
            if (entry := self._terms.get(lexeme.surface))
        ]
