"""The public face of the engine."""

from __future__ import annotations

import os
from collections.abc import Iterator

from kakari.analysis.compounds.terms import Compound, analyse_term
from kakari.analysis.lockstep import BATCH
from kakari.analysis.phrases import analyse_phrase
from kakari.analysis.pipeline import Pipeline
from kakari.analysis.results import Phrase, Sentence
from kakari.analysis.sentence_ends import Cut, with_ends
from kakari.text.lines import split_lines
from kakari.text.morphemes import MAX_SENTENCE_LENGTH
from kakari_kb import KnowledgeBase, open_kb


class Analyzer:
    """Analyses Japanese by one knowledge base. Get one from `kakari.load`."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._pipeline = Pipeline(kb)

    def parse(self, text: str, *, explain: bool = False) -> Sentence:
        """Analyse the text as exactly one sentence. With `explain`, the result holds its decisions."""
        return self._pipeline.parse(self._pipeline.read(text), explain)

    def parse_text(self, text: str, *, explain: bool = False) -> Iterator[Sentence]:
        """Split a document into sentences, and analyse each. A line break ends a sentence."""
        batch: list[Cut] = []
        for line in split_lines(text):
            for cut in self._pipeline.splitter.cuts(line, explain):
                # The sentences before one that is too long are still given.
                if len(batch) == BATCH or len(cut.text) > MAX_SENTENCE_LENGTH:
                    yield from self._parse_cuts(batch, explain)
                    batch = []
                batch.append(cut)
        yield from self._parse_cuts(batch, explain)

    def _parse_cuts(self, cuts: list[Cut], explain: bool) -> Iterator[Sentence]:
        readings = [self._pipeline.read(cut.text) for cut in cuts]
        return map(with_ends, self._pipeline.parse_all(readings, explain), cuts)

    def phrase(self, text: str) -> Phrase:
        """Decide whether the A of AのBのC modifies B or C."""
        return analyse_phrase(self._pipeline, text)

    def compound(self, text: str, *, best: int = 1) -> Compound:
        """Cut a term into words and bracket them. The result lists the `best` candidates."""
        pipeline = self._pipeline
        tokens = pipeline.read(text).tokens
        return analyse_term(pipeline.compounder, text, tokens, best, pipeline.words.explain(text, tokens))


def load(kb: str | os.PathLike[str] | None = None) -> Analyzer:
    """Open a knowledge base, which is a folder or a built database. Without one, the bundled KB is used."""
    return Analyzer(open_kb(kb))
