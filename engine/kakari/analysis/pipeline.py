"""The stages of analysis in order. `Analyzer` is its public face; learners call the stages one by one."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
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
from kakari.analysis.compounds.placing import place_compound
from kakari.analysis.compounds.structure import Compounder
from kakari.analysis.frame_matching import Frames
from kakari.analysis.open_heads import Partial
from kakari.analysis.reasons import reason
from kakari.analysis.results import Bunsetsu, Decision, Morpheme, Sentence
from kakari.analysis.word_classes import WordClasses
from kakari.text.asides import Reading, read_sentence
from kakari.text.morphemes import Token, Tokenizer
from kakari_dsl.statements import WordDeclaration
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
        self.kb = kb
        self._terms = {
            entry.statement.word.key.partition("/")[0]: entry for entry in kb.entries(WordDeclaration)[::-1]
        }
        self.tokenizer = Tokenizer(self._terms)
        self.classes = WordClasses(kb)
        self.chunker = Chunker(kb, self.classes)
        self.compounder = Compounder(kb, self.classes)
        self.frames = Frames(kb, self.classes)
        self.attacher = Attacher(kb, self.frames)
        self.cases = CaseAnalyzer(kb, self.frames)
        self._chunk = lru_cache(maxsize=10_000)(partial(Chunk, classes=self.classes))

    def read(self, text: str) -> Reading:
        return read_sentence(text, self.tokenizer)

    def chunks(self, tokens: Sequence[Token], starts: Sequence[int]) -> list[Chunk]:
        lexemes = tuple([token[0] for token in tokens])
        return [self._chunk(lexemes[start:end]) for start, end in pairwise([*starts, len(tokens)])]

    def analyse(self, reading: Reading, starts: list[int] | None = None) -> Analysis:
        """Find the dependencies of a sentence that has tokens."""
        starts = starts or self.chunker.starts(reading.tokens)
        chunks = self.chunks(reading.tokens, starts)
        search = Search(self.attacher, chunks)
        steps = search.best().steps()
        heads = [step.top.parent.place if step.top.parent else -1 for step in steps]
        structure = Structure(chunks, heads, [step.top.coordinated for step in steps])
        return Analysis(reading, starts, structure, search, steps)

    def parse(self, reading: Reading, explain: bool = False) -> Sentence:
        return self.sentence(self.analyse(reading), explain) if reading.tokens else Sentence(reading.text, ())

    def sentence(self, analysis: Analysis, explain: bool) -> Sentence:
        bunsetsu = self._bunsetsu(analysis)
        if explain:
            bunsetsu = self._explained(analysis, bunsetsu)
        return Sentence(analysis.reading.text, tuple(bunsetsu), self.cases.predicates(analysis.structure))

    def _bunsetsu(self, analysis: Analysis) -> list[Bunsetsu]:
        text, tokens, fillers = analysis.reading
        bunsetsu = []
        begin = 0
        for (first, stop), chunk, head, coordinated in zip(
            pairwise([*analysis.starts, len(tokens)]), *analysis.structure, strict=True
        ):
            end = tokens[stop].start if stop < len(tokens) else len(text)
            layout = self.compounder.layout(chunk)
            own, phrases, bracketing = place_compound(layout, text, tokens[first:stop], begin, end)
            morphemes = [Morpheme(text[start:finish], start, lexeme) for lexeme, start, finish in own]
            head_morpheme = head_word = chunk.head + len(own) - (stop - first)
            if fillers:
                for lexeme, start, finish in analysis.reading.fillers_within(begin, end):
                    morphemes.append(Morpheme(text[start:finish], start, lexeme, lexeme.subpos != "空白"))
                    head_morpheme += start < own[head_word].start
                morphemes.sort(key=lambda morpheme: morpheme.start)
            link = "P" if coordinated else "D"
            bunsetsu.append(
                Bunsetsu(
                    text[begin:end],
                    begin,
                    end,
                    head,
                    link,
                    tuple(morphemes),
                    head_morpheme,
                    phrases,
                    bracketing,
                )
            )
            begin = end
        return bunsetsu

    def _explained(self, analysis: Analysis, bunsetsu: list[Bunsetsu]) -> list[Bunsetsu]:
        text, tokens, _ = analysis.reading
        decisions: list[list[Decision]] = [[] for _ in bunsetsu]
        starts = [each.start for each in bunsetsu]
        for decision in (*self.explain_terms(text, tokens), *self.chunker.explain(text, tokens)):
            decisions[bisect_right(starts, decision.start) - 1].append(decision)
        for own, chunk, first in zip(decisions, analysis.structure.chunks, analysis.starts, strict=True):
            own += explain_compound(self.compounder, chunk, text, tokens[first : first + len(chunk.words)])
        for step in analysis.steps[:-1]:
            decisions[step.top.place] += explain_link(analysis.search, step, bunsetsu)
        for place, decision in self.cases.explain(analysis.structure, bunsetsu):
            decisions[place].append(decision)
        return [replace(each, decisions=tuple(own)) for each, own in zip(bunsetsu, decisions, strict=True)]

    def explain_terms(self, text: str, tokens: Sequence[Token]) -> list[Decision]:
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
