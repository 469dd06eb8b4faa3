"""The core's stages in order. `Analyzer` is the public face of this; learners call the stages one by one."""

from __future__ import annotations

import sys
import threading
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from enum import IntEnum
from functools import cache, cached_property

from kakari.core import WHY_INTERPRETED
from kakari.core.analysis import Analysis
from kakari.core.boundaries import BoundaryFinder
from kakari.core.bunsetsu import BunsetsuReader, BunsetsuRecord
from kakari.core.cases.assignment import CaseAssigner
from kakari.core.cases.clauses import ClauseFinder
from kakari.core.cases.frame_matching import Frames
from kakari.core.cases.omitted import OmittedFinder
from kakari.core.compounds.structure import Compounder
from kakari.core.dependencies.search import Attacher, Dependencies
from kakari.core.dictionary.classes import WordClasses
from kakari.core.dictionary.records import Token, WordRecords
from kakari.core.output.results import build_sentence
from kakari.core.predicates.ending_table import EndingTable, Wording
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences
from kakari.core.sentences.splitter import Cut, SentenceSplitter
from kakari.core.words.finder import WordFinder
from kakari.core.words.tokens import TokenizedText
from kakari.explain.cases import explain_cases, explain_predicates
from kakari.explain.compounds import CompoundExplainer
from kakari.explain.confidence import Calibration
from kakari.explain.endings import explain_ending
from kakari.explain.gaps import explain_boundaries, explain_sentence_end
from kakari.explain.links import explain_link
from kakari.explain.omitted import explain_omitted
from kakari.explain.reasons import with_decisions
from kakari.explain.style import PLAIN, Style
from kakari.explain.words import explain_words
from kakari.readers.passages import Ruby
from kakari.readers.ruby import give_readings, read_around_ruby
from kakari.text.batches import batches
from kakari.units import Decision, Sentence
from kakari_kb import KnowledgeBase
from kakari_kb.sqlite.cache_folder import cache_directory

BATCH_SIZE = 48


class Stage(IntEnum):
    """How far an analysis has come."""

    WORDS = 0
    BUNSETSU = 1
    LINKS = 2
    CASES = 3
    OMITTED = 4
    COMPOUNDS = 5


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
        self._decisions = decisions = Decisions(kb)
        self.name_sets = decisions.name_sets
        self.classes = WordClasses(kb, decisions.name_sets)
        self.records = records = WordRecords(self.classes, decisions.name_sets)
        frames = Frames(kb, self.classes)
        self.words = WordFinder(kb, decisions, records)
        self.endings = EndingTable(kb, decisions)
        self.boundaries = BoundaryFinder(decisions, records)
        self.reader = BunsetsuReader(kb, decisions, records, self.endings)
        self.attacher = Attacher(kb, decisions, frames, self.classes)
        self.clauses = ClauseFinder(kb, decisions, frames, self.reader)
        self.cases = CaseAssigner(kb, decisions, frames)
        self.omitted = OmittedFinder(kb, decisions, self.cases)
        self.compounder = Compounder(kb, decisions, records)

    @cached_property
    def _splitter(self) -> SentenceSplitter:
        return SentenceSplitter(self.kb, self._decisions, self.words)

    @cached_property
    def calibration(self) -> Calibration:
        return Calibration(self.kb)

    def preferences(self, decision: str) -> Preferences:
        return self._decisions.preferences(decision)

    def split(self, line: str, explain: bool = False) -> list[Cut]:
        """The sentences of one line. Joined again they are the line, unless that is blank."""
        with self.lock:
            return self._splitter.cuts(line, explain)

    def read(self, text: str, explain: bool = False, ruby: Sequence[Ruby] = ()) -> TokenizedText:
        """`ruby` is what a reader took out of the text. Ruby that is still in it is read too."""
        with self.lock:
            if "《" in text and not ruby:
                return read_around_ruby(self.words, text, explain)
            tokenized = self.words.read(text, explain)
            if ruby:
                give_readings(tokenized, ruby, self.records)
            return tokenized

    def wording(self, tokens: list[Token]) -> Wording:
        with self.lock:
            return self.endings.wording_of(tokens)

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

    def analyse(
        self, batch: Sequence[Analysis], last: Stage = Stage.COMPOUNDS, done: Stage = Stage.WORDS
    ) -> None:
        """Run the stages after those that are `done`, up to the `last`.

        Each takes the whole batch in turn, so that its tables stay in the processor's cache.
        """
        batch = [each for each in batch if each.tokenized.tokens]
        due = {stage: batch if done < stage <= last else () for stage in Stage}
        with self.lock:
            for each in due[Stage.BUNSETSU]:
                each.wording = self.endings.wording_of(each.tokenized.tokens)
            for each in due[Stage.BUNSETSU]:
                found = self.boundaries.starts(each.tokenized.tokens, each.wording, each.traced_boundaries)
                each.starts = each.starts or found
            for each in due[Stage.BUNSETSU]:
                each.bunsetsu = self.reader.read(each.wording, each.starts or [], each.traced_endings)
            for each in due[Stage.LINKS]:
                each.dependencies = self.attacher.attach(each.bunsetsu, each.traced_links)
            for each in due[Stage.CASES]:
                clauses = self.clauses.clauses(each.dependencies, each.traced_predicates)
                each.structures = self.cases.assign(each.dependencies, clauses, each.tracing)
            for each in due[Stage.OMITTED]:
                self.omitted.find(each.dependencies, each.structures, each.traced_omitted)
            for each in due[Stage.COMPOUNDS]:
                each.compounds = self.compounder.compounds(each.bunsetsu, 2 if each.tracing else 1)

    def parse_tokens(self, tokenized: TokenizedText, starts: list[int] | None = None) -> Sentence:
        """Analyse one sentence whose words are given, and perhaps its bunsetsu too."""
        analysis = Analysis(tokenized, False, starts)
        self.analyse([analysis])
        return self.sentence(analysis)

    def sentence(self, analysis: Analysis, cut: Cut | None = None, style: Style = PLAIN) -> Sentence:
        """The result of a finished analysis. In tracing it holds the decisions, also those of its `cut`."""
        with self.lock:
            sentence = build_sentence(analysis)
            if not analysis.tracing:
                return sentence
            with style.applied():
                decisions = list(self._decisions_of(analysis, sentence)) if analysis.bunsetsu else []
                decisions += map(explain_sentence_end, cut.choices if cut else ())
        return with_decisions(sentence, self.finished(decisions, style))

    def finished(self, decisions: Iterable[Decision], style: Style) -> tuple[Decision, ...]:
        """The decisions with their confidence, and their notes in the style's language."""
        return tuple(
            style.with_notes_translated(self.calibration.with_confidence(each)) for each in decisions
        )

    def _decisions_of(self, analysis: Analysis, sentence: Sentence) -> Iterator[Decision]:
        tokenized = analysis.tokenized
        yield from self.word_decisions(tokenized)
        yield from explain_boundaries(analysis.traced_boundaries or (), tokenized)
        for choice in analysis.traced_endings or ():
            yield explain_ending(choice, tokenized, analysis.wording.segments)
        for record, compound in zip(analysis.bunsetsu, analysis.compounds, strict=True):
            if compound:
                own = tokenized.tokens[record.start : record.start + len(record.words)]
                yield from CompoundExplainer(compound, tokenized.text, own).decisions()
        for source, link in enumerate(analysis.traced_links or ()):
            yield from explain_link(
                link, sentence.bunsetsu, source, self.attacher.by_matrix, self.calibration
            )
        yield from explain_predicates(analysis.traced_predicates or {}, sentence.bunsetsu)
        for structure in analysis.structures:
            by_defaults = not self._decisions.preferences("case").has_learned
            yield from explain_cases(structure, sentence.bunsetsu, self.cases.lone_outer_cost, by_defaults)
        yield from explain_omitted(analysis.traced_omitted or (), sentence.bunsetsu)

    def word_decisions(self, tokenized: TokenizedText) -> list[Decision]:
        return explain_words(tokenized, self.kb, self.words.chooser.cost_weight)

    def parse(self, cuts: Iterable[Cut], explain: bool = False, style: Style = PLAIN) -> Iterator[Sentence]:
        """Analyse sentences, a batch at a time. All those before a faulty one are given."""
        started = ((cut, Analysis(self.read(cut.text, explain), explain)) for cut in cuts)
        for batch in batches(started, BATCH_SIZE):
            self.analyse([analysis for _, analysis in batch])
            yield from (self.sentence(analysis, cut, style) for cut, analysis in batch)
