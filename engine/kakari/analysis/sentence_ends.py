"""A line of text to sentences."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.finder import WordFinder
from kakari.text.sentences import split_sentences
from kakari_kb import KnowledgeBase


class SentenceSplitter:
    def __init__(self, kb: KnowledgeBase, words: WordFinder, classes: WordClasses) -> None:
        self._words = words

    def split(self, line: str) -> Iterator[str]:
        """The sentences of one line. Joined again they are the line, unless that is blank."""
        return split_sentences(line)
