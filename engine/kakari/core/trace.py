"""What the core records of a sentence when tracing is on. Explanations are made from this alone."""

from __future__ import annotations

from dataclasses import dataclass, field

from kakari.core.boundaries import BoundaryChoice
from kakari.core.dependencies.search import LinkChoice
from kakari.core.predicates.endings import EndingChoice
from kakari.core.scoring.preferences import YesOrNo


@dataclass(slots=True)
class Trace:
    """The words, the cases and the compounds keep their traces in their own records."""

    boundaries: list[BoundaryChoice] = field(default_factory=list)
    endings: list[EndingChoice] = field(default_factory=list)
    links: list[LinkChoice] = field(default_factory=list)
    predicates: dict[int, YesOrNo] = field(default_factory=dict)
