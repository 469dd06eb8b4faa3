"""The stages of analysis in order. `Analyzer` is its public face; learners call the stages one by one."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from kakari.analysis.attachment import Attacher, Search
from kakari.analysis.attachment_reasons import explain_link
from kakari.analysis.boundaries import Chunker
from kakari.analysis.case_components import Structure
from kakari.analysis.cases import CaseAnalyzer
from kakari.analysis.chunks import Chunk
from kakari.analysis.compounds.explanation import explain_compound
from kakari.analysis.compounds.placing import Layout, place_compound
from kakari.analysis.compounds.structure import Compounder
from kakari.analysis.content_words import ContentFinder
from kakari.analysis.ending_table import EndingTable
from kakari.analysis.frame_matching import Frames
from kakari.analysis.grammar import Grammar
from kakari.analysis.lockstep import BATCH, Task, run, run_together
from kakari.analysis.open_heads import Partial
from kakari.analysis.results import Bunsetsu, Decision, Morpheme, Sentence
from kakari.analysis.sentence_ends import SentenceSplitter
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.finder import WordFinder
from kakari.text.asides import Reading, read_sentence
from kakari.text.morphemes import Token
from kakari_kb import KnowledgeBase


class Analysis(NamedTuple):
    """A sentence's structure. `starts` index the tokens, and `steps` hold each bunsetsu's link."""

    reading: Reading
    starts: list[int]
    structure: Structure
    search: Search
    steps: list[Partial]


class Pipeline:
    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb = kb = kb.with_base()
        self.classes = WordClasses(kb)
        self.words = WordFinder(kb, self.classes)
        self.splitter = SentenceSplitter(kb, self.words, self.classes)
        grammar, endings = Grammar(kb), EndingTable(kb)
        self.chunker = Chunker(kb, self.classes, endings)
        self.contents = ContentFinder(kb, self.classes, grammar, endings)
        self.compounder = Compounder(kb, self.classes)
        self.frames = Frames(kb, self.classes)
        self.attacher = Attacher(kb, self.frames)
        self.cases = CaseAnalyzer(kb, self.frames)
        self._chunk = lru_cache(maxsize=2_000)(partial(Chunk, classes=self.classes, grammar=grammar))

    def read(self, text: str) -> Reading:
        return read_sentence(text, self.words.tokenize)

    def chunks(self, tokens: Sequence[Token], starts: Sequence[int]) -> list[Chunk]:
        lexemes = tuple([token[0] for token in tokens])
        spans, contents = pairwise([*starts, len(tokens)]), self.contents.find(lexemes, starts)
        return [
            self._chunk(lexemes[start:end], each) for (start, end), each in zip(spans, contents, strict=True)
        ]

    def analyse(self, reading: Reading, starts: list[int] | None = None) -> Analysis:
        """Find the dependencies of a sentence that has tokens."""
        return run(self._analysing(reading, starts))

    def structures(self, sentences: Sequence[str]) -> Iterator[Structure]:
        """The dependencies alone of each sentence that has tokens, for learners that parse much text."""
        for start in range(0, len(sentences), BATCH):
            readings = map(self.read, sentences[start : start + BATCH])
            analyses = run_together([self._analysing(reading) for reading in readings if reading.tokens])
            yield from (analysis.structure for analysis in analyses)

    def _analysing(self, reading: Reading, starts: list[int] | None = None) -> Task[Analysis]:
        starts = starts or (yield from self.chunker.chunking(reading.tokens))
        chunks = self.chunks(reading.tokens, starts)
        search = Search(self.attacher, chunks)
        steps = (yield from search.searching()).steps()
        heads = [step.top.parent.place if step.top.parent else -1 for step in steps]
        structure = Structure(chunks, heads, [step.top.coordinated for step in steps])
        return Analysis(reading, starts, structure, search, steps)

    def parse(self, reading: Reading, explain: bool = False) -> Sentence:
        return run(self._parsing(reading, explain))

    def parse_all(self, readings: Sequence[Reading], explain: bool = False) -> list[Sentence]:
        """Quicker than `parse` for each, with the same results. Give it `lockstep.BATCH` at a time."""
        return run_together(self._parsing(reading, explain) for reading in readings)

    def _parsing(self, reading: Reading, explain: bool) -> Task[Sentence]:
        if not reading.tokens:
            return Sentence(reading.text, ())
        return (yield from self._completing((yield from self._analysing(reading)), explain))

    def sentence(self, analysis: Analysis, explain: bool) -> Sentence:
        return run(self._completing(analysis, explain))

    def _completing(self, analysis: Analysis, explain: bool) -> Task[Sentence]:
        predicates = yield from self.cases.predicates(analysis.structure)
        bunsetsu = self._bunsetsu(
            analysis, (yield from self.compounder.laying_out(analysis.structure.chunks))
        )
        if explain:
            bunsetsu = self._explained(analysis, bunsetsu)
        return Sentence(analysis.reading.text, tuple(bunsetsu), predicates)

    def _bunsetsu(self, analysis: Analysis, layouts: Sequence[Layout | None]) -> list[Bunsetsu]:
        text, tokens, fillers = analysis.reading
        bunsetsu = []
        begin = 0
        for (first, stop), chunk, head, coordinated, layout in zip(
            pairwise([*analysis.starts, len(tokens)]), *analysis.structure, layouts, strict=True
        ):
            end = tokens[stop].start if stop < len(tokens) else len(text)
            own, phrases, bracketing = place_compound(layout, text, tokens[first:stop], begin, end)
            morphemes = [Morpheme(text[start:finish], start, lexeme) for lexeme, start, finish in own]
            head_morpheme = head_word = chunk.head + len(own) - (stop - first)
            if fillers:
                for lexeme, start, finish in analysis.reading.fillers_within(begin, end):
                    morphemes.append(Morpheme(text[start:finish], start, lexeme, lexeme.subpos != "空白"))
                    head_morpheme += start < own[head_word].start
                morphemes.sort(key=lambda morpheme: morpheme.start)
            bunsetsu.append(
                Bunsetsu(
                    text[begin:end],
                    begin,
                    end,
                    head,
                    "P" if coordinated else "D",
                    tuple(morphemes),
                    head_morpheme,
                    phrases,
                    bracketing,
                    auxiliary=chunk.continues,
                )
            )
            begin = end
        return bunsetsu

    def _explained(self, analysis: Analysis, bunsetsu: list[Bunsetsu]) -> list[Bunsetsu]:
        text, tokens, _ = analysis.reading
        decisions: list[list[Decision]] = [[] for _ in bunsetsu]
        starts = [each.start for each in bunsetsu]
        for decision in (
            *self.words.explain(text, tokens),
            *self.chunker.explain(text, tokens),
            *self.contents.explain(text, tokens, analysis.starts),
        ):
            decisions[bisect_right(starts, decision.start) - 1].append(decision)
        for own, chunk, first in zip(decisions, analysis.structure.chunks, analysis.starts, strict=True):
            own += explain_compound(self.compounder, chunk, text, tokens[first : first + len(chunk.words)])
        for step in analysis.steps[:-1]:
            decisions[step.top.place] += explain_link(analysis.search, step, bunsetsu)
        for place, decision in self.cases.explain(analysis.structure, bunsetsu):
            decisions[place].append(decision)
        return [replace(each, decisions=tuple(own)) for each, own in zip(bunsetsu, decisions, strict=True)]
