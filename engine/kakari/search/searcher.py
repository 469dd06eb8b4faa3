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
from kakari.explain.gaps import explain_sentence_end
from kakari.pipeline import Pipeline, Stage
from kakari.search import traces
from kakari.search.conditions import Conditions
from kakari.search.gaps import BoundaryMatcher
from kakari.search.hits import Hit
from kakari.search.links import CaseMatcher, LinkMatcher, OmittedMatcher
from kakari.search.queries import Query
from kakari.search.screening import Screen
from kakari.search.statements import decision_hits, declared_word_hits, frame_hits, rule_hits
from kakari.search.words import WordMatcher
from kakari_dsl import statements as st

Matcher = Callable[[Analysis], Iterable[Hit]]
_IN_TEXT_ORDER = attrgetter("spans")


@dataclass
class SearchTotals:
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
        self._last, self._matcher = self._plan(query)

    def _plan(self, query: Query) -> tuple[Stage, Matcher | None]:
        """The last stage that must run. A statement about sentence ends needs no matcher."""
        pipeline, statement, id = self._pipeline, query.statement, self._id
        if preference := query.preference:
            conditions = Conditions(preference, query.entry is not None, query.counted, pipeline.name_sets)
            return self._plan_conditions(preference, conditions)
        match statement:
            case st.Rule() | st.Relation():
                return Stage.BUNSETSU, partial(rule_hits, pipeline, statement, id)
            case st.Frame():
                return Stage.OMITTED, partial(frame_hits, statement)
            case st.WordDeclaration():
                return Stage.WORDS, partial(declared_word_hits, pipeline, statement, id)
            case st.Split():
                return Stage.WORDS, partial(traces.word_hits, pipeline, "".join(statement.pieces), id)
            case st.Counter():
                return Stage.WORDS, partial(traces.word_hits, pipeline, statement.word.text, id)
            case st.Ending() | st.Preference(decision="ending"):
                return Stage.WORDS, partial(traces.ending_hits, pipeline, statement, id)
            case st.Preference(decision="predicate"):
                return Stage.LINKS, partial(traces.predicate_hits, pipeline, id)
            case st.Preference(decision="sentence_end"):
                return Stage.WORDS, None
        return Stage.BUNSETSU, partial(traces.compound_hits, pipeline, statement, id)

    def _plan_conditions(self, preference: st.Preference, conditions: Conditions) -> tuple[Stage, Matcher]:
        pipeline, decision = self._pipeline, preference.decision
        if decision in ("word", "boundary"):
            self.reading = conditions.keeping_texts()
            return Stage.WORDS, (WordMatcher if decision == "word" else BoundaryMatcher)(pipeline, conditions)
        self._screen = Screen(preference, pipeline.attacher, pipeline.name_sets)
        self._keeping_texts = conditions.keeping_texts
        if decision == "omitted":
            return Stage.OMITTED, OmittedMatcher(pipeline, conditions)
        if decision == "case":
            # A statement about cases has no say in which arguments are omitted.
            return Stage.CASES if conditions.of_any_option else Stage.OMITTED, CaseMatcher(
                pipeline, conditions
            )
        return Stage.LINKS, LinkMatcher(pipeline, conditions, decision == "coordinate")

    def search(self, batch: Sequence[tuple[Analysis, Cut]]) -> list[list[Hit]]:
        """The hits of each sentence. Its words must have been read, and it cut with traces if need be."""
        matcher, analyses = self._matcher, [analysis for analysis, _ in batch]
        if matcher is None:
            return [[*decision_hits(self._id, map(explain_sentence_end, cut.choices))] for _, cut in batch]
        candidates = self._analyse([each for each in analyses if each.tokenized.tokens])
        with self._keeping_texts():
            hits = {id(each): sorted(matcher(each), key=_IN_TEXT_ORDER) for each in candidates}
        return [hits.get(id(each), []) for each in analyses]

    def _analyse(self, batch: list[Analysis]) -> list[Analysis]:
        """Returns those that may have a hit."""
        with self._keeping_texts():
            self._pipeline.analyse(batch, min(self._last, Stage.BUNSETSU))
        if self._screen:
            batch = [each for each in batch if self._screen.passes(each.bunsetsu)]
        self._pipeline.analyse(batch, self._last, done=Stage.BUNSETSU)
        return batch
