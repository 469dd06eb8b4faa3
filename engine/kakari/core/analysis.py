"""One sentence on its way through the core: what each stage has found."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.boundaries import BoundaryChoice
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.omitted import OmittedChoice
from kakari.core.compounds.structure import CompoundStructure
from kakari.core.dependencies.search import Dependencies, LinkChoice
from kakari.core.predicates.ending_table import Wording
from kakari.core.predicates.endings import EndingChoice
from kakari.core.scoring.preferences import YesOrNo
from kakari.core.words.tokens import TokenizedText


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Analysis:
    """`starts` index the first word of each bunsetsu. They are found, unless they are given.

    With `tracing`, the five fields of that name get the choices that were made. The words, the cases and the
    compounds keep their traces in their own records. Explanations are made from these traces alone.
    """

    tokenized: TokenizedText
    wording: Wording
    starts: list[int] | None
    bunsetsu: list[BunsetsuRecord]
    dependencies: Dependencies
    structures: list[CaseStructure]
    compounds: list[CompoundStructure | None]

    tracing: bool
    traced_boundaries: list[BoundaryChoice] | None
    traced_endings: list[EndingChoice] | None
    traced_links: list[LinkChoice] | None
    traced_predicates: dict[int, YesOrNo] | None
    traced_omitted: list[OmittedChoice] | None

    def __init__(
        self, tokenized: TokenizedText, tracing: bool = False, starts: list[int] | None = None
    ) -> None:
        self.tokenized, self.tracing, self.starts = tokenized, tracing, starts
        self.bunsetsu, self.structures, self.traced_omitted = [], [], [] if tracing else None
        self.traced_boundaries, self.traced_endings, self.traced_links, self.traced_predicates = (
            ([], [], [], {}) if tracing else (None, None, None, None)
        )
