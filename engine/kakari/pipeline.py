"""The core's stages in order. `Analyzer` is the public face of this; learners call the stages one by one."""

from __future__ import annotations

import sys
import threading
import zlib
from contextlib import suppress
from functools import cache, cached_property

from kakari.compile.word_classes import WordClasses
from kakari.core import WHY_INTERPRETED
from kakari.core.boundaries import BoundaryFinder
from kakari.core.bunsetsu import BunsetsuReader, BunsetsuRecord
from kakari.core.cases.assignment import CaseAssigner
from kakari.core.cases.clauses import ClauseFinder
from kakari.core.cases.frame_matching import Frames
from kakari.core.compounds.structure import Compounder
from kakari.core.dependencies.search import Attacher, Dependencies
from kakari.core.predicates.ending_table import EndingTable, Wording
from kakari.core.results import build_sentence
from kakari.core.scoring.decisions import Decisions
from kakari.core.sentences.splitter import Cut, SentenceSplitter
from kakari.core.trace import Trace
from kakari.core.words.finder import WordFinder
from kakari.core.words.records import Token, WordRecords
from kakari.core.words.tokens import TokenizedText
from kakari.explain.cases import explain_cases, explain_predicates
from kakari.explain.compounds import CompoundExplainer
from kakari.explain.endings import explain_ending
from kakari.explain.gaps import explain_boundaries, explain_sentence_end
from kakari.explain.links import explain_link
from kakari.explain.reasons import with_decisions
from kakari.explain.words import explain_words
from kakari.units import Decision, Sentence
from kakari_kb import KnowledgeBase
from kakari_kb.sqlite.cache import cache_directory


@cache
def _say_once_why_slow() -> None:
    """An empty file in the cache remembers that it was said."""
    if not WHY_INTERPRETED:
        return
    said = cache_directory() / f"interpreted-{zlib.crc32(f'{__file__} {WHY_INTERPRETED}'.encode()):08x}"
    if not said.exists():
        print(f"Kakari is slow, because its core runs interpreted: {WHY_INTERPRETED}.", file=sys.stderr)
        with suppress(OSError):
            said.parent.mkdir(parents=True, exist_ok=True)
            said.touch()


class Pipeline:
    """The stages keep working space and caches, so they serve one sentence at a time, under `lock`.

    The methods here take the lock themselves.
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        _say_once_why_slow()
        self.kb = kb = kb.with_base()
        self.lock = threading.RLock()
        self.classes = WordClasses(kb)
        self._decisions = decisions = Decisions(kb)
        self.records = records = WordRecords(self.classes, decisions)
        frames = Frames(kb, self.classes)
        self.words = WordFinder(kb, decisions, records)
        self.endings = EndingTable(kb, decisions)
        self.boundaries = BoundaryFinder(decisions, records)
        self.reader = BunsetsuReader(kb, decisions, records, self.endings)
        self.attacher = Attacher(kb, decisions, frames)
        self.clauses = ClauseFinder(kb, decisions, frames)
        self.cases = CaseAssigner(kb, decisions, frames)
        self.compounder = Compounder(kb, decisions, records)

    @cached_property
    def _splitter(self) -> SentenceSplitter:
        return SentenceSplitter(self.kb, self._decisions, self.words)

    def split(self, line: str, explain: bool = False) -> list[Cut]:
        """The sentences of one line. Joined again they are the line, unless that is blank."""
        with self.lock:
            return self._splitter.cuts(line, explain)

    def read(self, text: str, explain: bool = False) -> TokenizedText:
        with self.lock:
            return self.words.read(text, explain)

    def wording(self, tokens: list[Token]) -> Wording:
        with self.lock:
            return self.endings.wording([token.word for token in tokens])

    def bunsetsu(self, tokens: list[Token], starts: list[int] | None = None) -> list[BunsetsuRecord]:
        """The bunsetsu that begin at these tokens, or else those that the knowledge base finds."""
        with self.lock:
            wording = self.wording(tokens)
            return self.reader.read(wording, starts or self.boundaries.starts(tokens, wording))

    def dependencies(self, text: str) -> Dependencies | None:
        """The bunsetsu and their heads alone, for learners that parse much text. None if there is no word."""
        with self.lock:
            tokens = self.words.read(text).tokens
            return self.attacher.attach(self.bunsetsu(tokens)) if tokens else None

    def parse(
        self, tokenized: TokenizedText, trace: Trace | None = None, starts: list[int] | None = None
    ) -> Sentence:
        """With a `trace` to fill, the sentence holds its decisions. `starts` may fix its bunsetsu."""
        tokens = tokenized.tokens
        if not tokens:
            return Sentence(tokenized.text, ())
        with self.lock:
            wording = self.wording(tokens)
            found_starts = self.boundaries.starts(tokens, wording, trace.boundaries if trace else None)
            bunsetsu = self.reader.read(wording, starts or found_starts, trace.endings if trace else None)
            found = self.attacher.attach(bunsetsu, trace.links if trace else None)
            clauses = self.clauses.clauses(found, trace.predicates if trace else None)
            structures = self.cases.assign(found, clauses, trace is not None)
            compounds = self.compounder.compounds(bunsetsu, 2 if trace else 1)
            sentence = build_sentence(tokenized, found, structures, compounds)
            if trace is None:
                return sentence
            decisions = [
                *self.word_decisions(tokenized),
                *explain_boundaries(trace.boundaries, tokenized),
                *(explain_ending(choice, tokenized, wording.segments) for choice in trace.endings),
            ]
            for record, compound in zip(bunsetsu, compounds, strict=True):
                if compound:
                    own = tokens[record.start : record.start + len(record.words)]
                    decisions += CompoundExplainer(compound, tokenized.text, own).decisions()
            for source, link in enumerate(trace.links):
                decisions += explain_link(link, sentence.bunsetsu, source, self.attacher.by_matrix)
            decisions += explain_predicates(trace.predicates, sentence.bunsetsu)
            for structure in structures:
                decisions += explain_cases(structure, sentence.bunsetsu, self.cases.lone_outer_cost)
            return with_decisions(sentence, decisions)

    def word_decisions(self, tokenized: TokenizedText) -> list[Decision]:
        return explain_words(tokenized, self.kb, self.words.chooser.cost_weight)

    def parse_cut(self, cut: Cut, explain: bool = False) -> Sentence:
        """Analyse one sentence. With `explain`, it also gets the decisions that the cut has traced."""
        if not explain:
            return self.parse(self.read(cut.text))
        sentence = self.parse(self.read(cut.text, explain), Trace())
        return with_decisions(sentence, [explain_sentence_end(choice) for choice in cut.choices])
