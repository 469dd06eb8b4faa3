"""Running a query over sentences, with only those stages of the parser that it needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from operator import attrgetter

from kakari.core.analysis import Analysis
from kakari.core.sentences.splitter import Cut
from kakari.pipeline import Pipeline
from kakari.search.conditions import Conditions
from kakari.search.hits import Hit
from kakari.search.links import LinkMatcher, case_hits
from kakari.search.queries import Query
from kakari.search.screening import Screen
from kakari.search.statements import decision_hits, declared_word_hits, frame_hits, rule_hits
from kakari.search.words import WordMatcher
from kakari_dsl import statements as st

Matcher = Callable[[Analysis], Iterable[Hit]]
# How many of the stages bunsetsu, links and cases must have run.
_WORDS, _BUNSETSU, _LINKS, _CASES = range(4)
_IN_TEXT_ORDER = attrgetter("spans")


@dataclass
class Tally:
    """What a search has found so far. `counts` has the hits by the values of the counted attributes."""

    sentences: int = 0
    sentences_hit: int = 0
    counts: Counter[tuple[str, ...]] = field(default_factory=Counter)

    def add(self, hits: Sequence[Hit]) -> None:
        self.sentences += 1
        self.sentences_hit += bool(hits)
        for hit in hits:
            self.counts[hit.values] += 1

    def commonest(self) -> list[tuple[tuple[str, ...], int]]:
        return sorted(self.counts.items(), key=lambda each: (-each[1], each[0]))

    def __str__(self) -> str:
        hits = self.counts.total()
        sentences = f"{self.sentences:,} sentence{'s' * (self.sentences != 1)}"
        return f"{hits:,} hit{'s' * (hits != 1)} in {self.sentences_hit:,} of {sentences}"


class Searcher:
    """The pipeline must be of the query's knowledge base, and must not have read a sentence yet."""

    def __init__(self, query: Query, pipeline: Pipeline) -> None:
        self._pipeline, self._id = pipeline, st.statement_id(query.statement)
        self._screen: Screen | None = None
        self._keeping_texts: Callable[[], AbstractContextManager[None]] = nullcontext
        # Enter this before the first sentence is read: a word gets its attributes when it is first met.
        self.reading: AbstractContextManager[None] = nullcontext()
        self._stages, self._matcher = self._plan(query)

    def _plan(self, query: Query) -> tuple[int, Matcher | None]:
        """There is no matcher if the statement can be found only in explanations."""
        pipeline, statement = self._pipeline, query.statement
        if preference := query.preference:
            name_sets = pipeline._decisions.name_sets
            conditions = Conditions(preference, query.entry is not None, query.counted, name_sets)
            if preference.decision == "word":
                self.reading = conditions.keeping_texts()
                return _WORDS, WordMatcher(pipeline, conditions)
            self._screen = Screen(preference, pipeline.attacher, name_sets)
            self._keeping_texts = conditions.keeping_texts
            if preference.decision == "case":
                return _CASES, partial(case_hits, pipeline, conditions)
            return _LINKS, LinkMatcher(pipeline, conditions, preference.decision == "coordinate")
        if isinstance(statement, st.Rule):
            return _BUNSETSU, partial(rule_hits, pipeline, statement, self._id)
        if isinstance(statement, st.Frame):
            return _CASES, partial(frame_hits, statement)
        if isinstance(statement, st.WordDeclaration):
            return _WORDS, partial(declared_word_hits, pipeline, statement, self._id)
        return _WORDS, None

    def search(self, batch: Sequence[tuple[Analysis, Cut]]) -> list[list[Hit]]:
        """The hits of each sentence. Its words must have been read, with traces if the query needs them."""
        matcher, analyses = self._matcher, [analysis for analysis, _ in batch]
        if matcher is None:
            self._pipeline.analyse(analyses)
            return [self._explained(analysis, cut) for analysis, cut in batch]
        candidates = self._analyse([each for each in analyses if each.tokenized.tokens])
        with self._keeping_texts():
            hits = {id(each): sorted(matcher(each), key=_IN_TEXT_ORDER) for each in candidates}
        return [hits.get(id(each), []) for each in analyses]

    def _analyse(self, batch: list[Analysis]) -> list[Analysis]:
        """Returns those that may have a hit."""
        pipeline = self._pipeline
        for each in batch if self._stages >= _BUNSETSU else ():
            each.wording = pipeline.wording(each.tokenized.tokens)
            each.starts = pipeline.boundaries.starts(each.tokenized.tokens, each.wording)
        with self._keeping_texts():
            for each in batch if self._stages >= _BUNSETSU else ():
                each.bunsetsu = pipeline.reader.read(each.wording, each.starts or [])
        if self._screen:
            batch = [each for each in batch if self._screen.passes(each.bunsetsu)]
        for each in batch if self._stages >= _LINKS else ():
            each.dependencies = pipeline.attacher.attach(each.bunsetsu)
        for each in batch if self._stages >= _CASES else ():
            clauses = pipeline.clauses.clauses(each.dependencies)
            each.structures = pipeline.cases.assign(each.dependencies, clauses)
        return batch

    def _explained(self, analysis: Analysis, cut: Cut) -> list[Hit]:
        sentence = self._pipeline.sentence(analysis, cut)
        return list(decision_hits(self._id, [each for own in sentence.bunsetsu for each in own.decisions]))
