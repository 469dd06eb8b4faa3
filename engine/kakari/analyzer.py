"""The public face of the engine."""

from __future__ import annotations

import os
from collections.abc import Iterator

from kakari.core.sentences.splitter import Cut
from kakari.explain.style import Style
from kakari.phrases import analyse_phrase
from kakari.pipeline import Pipeline
from kakari.readers.plain import split_lines
from kakari.terms import analyse_term
from kakari.units import Compound, Phrase, Sentence
from kakari_dsl.languages import Language
from kakari_kb import KnowledgeBase, open_kb


class Analyzer:
    """Analyses Japanese by one knowledge base. Get one from `kakari.load`.

    Threads may share it, and take turns. Sent to another process, it opens its knowledge base again there.
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._pipeline = Pipeline(kb)

    def __reduce__(self) -> tuple[type[Analyzer], tuple[KnowledgeBase]]:
        return Analyzer, (self._kb,)

    def parse(
        self, text: str, *, explain: bool = False, language: Language = "en", unfold: bool = False
    ) -> Sentence:
        """Analyse the text as exactly one sentence. With `explain`, the result holds its decisions.

        They are worded in `language`. `unfold` explains too, and lists every statement of each theme.
        """
        return next(self._pipeline.parse([Cut(text)], explain or unfold, Style(language, unfold)))

    def parse_text(
        self, text: str, *, explain: bool = False, language: Language = "en", unfold: bool = False
    ) -> Iterator[Sentence]:
        """Split a document into sentences, and analyse each. A line break ends a sentence."""
        explain = explain or unfold
        cuts = (cut for line in split_lines(text) for cut in self._pipeline.split(line, explain))
        yield from self._pipeline.parse(cuts, explain, Style(language, unfold))

    def phrase(self, text: str, *, language: Language = "en", unfold: bool = False) -> Phrase:
        """Decide whether the A of AのBのC modifies B or C."""
        return analyse_phrase(self._pipeline, text, Style(language, unfold))

    def compound(
        self, text: str, *, best: int = 1, language: Language = "en", unfold: bool = False
    ) -> Compound:
        """Cut a term into words and bracket them. The result lists the `best` candidates."""
        with self._pipeline.lock:
            return analyse_term(self._pipeline, text, best, Style(language, unfold))


def load(kb: str | os.PathLike[str] | None = None) -> Analyzer:
    """Open a knowledge base, which is a folder or a built database. Without one, the bundled KB is used."""
    return Analyzer(open_kb(kb))
