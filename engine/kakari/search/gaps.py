"""The gaps between a sentence's words that meet conditions on the decision `boundary`."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.core.analysis import Analysis
from kakari.core.boundaries import BoundaryChoice, BoundaryFinder
from kakari.core.scoring.decisions import Decisions
from kakari.explain.gaps import SPLIT_OR_JOIN
from kakari.pipeline import Pipeline
from kakari.search.conditions import Conditions
from kakari.search.hits import Hit
from kakari_kb import KnowledgeBase


class BoundaryMatcher:
    def __init__(self, pipeline: Pipeline, conditions: Conditions) -> None:
        self._pipeline, self._conditions = pipeline, conditions
        # A finder that has no statement to weigh does little but give the gaps their attributes.
        self._describer = BoundaryFinder(Decisions(KnowledgeBase()), pipeline.records)

    def __call__(self, analysis: Analysis) -> Iterator[Hit]:
        conditions, text, tokens = self._conditions, analysis.tokenized.text, analysis.tokenized.tokens
        wording = self._pipeline.wording(tokens)
        gaps: list[BoundaryChoice] = []
        self._describer.starts(tokens, wording, gaps)
        places = [place for place, gap in enumerate(gaps, 1) if conditions.holding(gap.attributes)]
        starts = set(self._pipeline.boundaries.starts(tokens, wording) if places else ())
        for place in places:
            before, after = tokens[place - 1], tokens[place]
            found = SPLIT_OR_JOIN[place not in starts]
            yield Hit(
                ((before.start, after.end),),
                f"{text[before.start : before.end]}|{text[after.start : after.end]}: {found}",
                conditions.values(gaps[place - 1].attributes),
            )
