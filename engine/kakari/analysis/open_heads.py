"""A structure that is built from right to left, as the heads that the no-crossing rule leaves open."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from kakari.analysis.chunks import NO_GLANCE
from kakari.analysis.links import Links
from kakari.analysis.preferences import Values

# A bunsetsu chooses among this many of the nearest open heads, and the root. This keeps the time linear.
_MOST_HEADS = 10
_RANKS = ("1", "2", "3", *["4+"] * _MOST_HEADS)
_KIND_RANKS = ("1", "2", *["3+"] * _MOST_HEADS)


class Head(NamedTuple):
    """An open bunsetsu. `dependents` and their `endings` are the ones it has so far, nearest first."""

    place: int
    parent: Head | None = None
    coordinated: bool = False
    dependents: tuple[int, ...] = ()
    endings: frozenset[str] = frozenset()


class Partial(NamedTuple):
    """The links from `top` rightwards. `previous` is the structure before `top` was attached."""

    top: Head
    root: Head
    score: float = 0.0
    previous: Partial | None = None

    def open_heads(self) -> list[Head]:
        heads = []
        head = self.top
        while head.parent and len(heads) < _MOST_HEADS:
            heads.append(head)
            head = head.parent
        return [*heads, self.root]

    def attach(self, head: Head, ending: str, coordinated: bool, score: float) -> Partial:
        """The structure with the next bunsetsu to the left attached to `head`."""
        place = self.top.place - 1
        endings = head.endings if coordinated else head.endings | {ending}
        dependents = head.dependents if coordinated else (*head.dependents[:_MOST_HEADS], place)
        grown = Head(head.place, head.parent, head.coordinated, dependents, endings)
        return Partial(Head(place, grown, coordinated), self.root if head.parent else grown, score, self)

    def steps(self) -> list[Partial]:
        """This structure and those that led to it: for each bunsetsu in turn, the one whose top it is."""
        steps = [self]
        while steps[-1].previous:
            steps.append(steps[-1].previous)
        return steps


def start(links: Links) -> Partial:
    root = Head(len(links.chunks) - 1)
    return Partial(root, root)


def structural_values(links: Links, source: int, heads: Sequence[Head]) -> list[Values]:
    """For each open head, the attributes of `attach` that depend on the links already made."""
    chunks = links.chunks
    ending = chunks[source].ending
    passed, passed_scope = NO_GLANCE, ""
    predicates = 0
    values = []
    for rank, (place, parent, coordinated, _, endings) in enumerate(heads):
        chunk = chunks[place]
        scope = ""
        if coordinated and parent:
            series = links.series[place].get(parent.place)
            scope = "inside" if series and series.start <= source else "outside"
        values.append(
            (
                _RANKS[rank],
                _KIND_RANKS[predicates if chunk.predicate else rank - predicates],
                scope,
                passed_scope,
                bool(coordinated and parent and ending in parent.endings),
                ending in endings,
                "は" in endings,
                "が" in endings,
                "を" in endings,
                bool(parent and not parent.parent),
                *(chunks[parent.place].glance if parent else NO_GLANCE),
                *passed,
            )
        )
        predicates += chunk.predicate
        passed, passed_scope = chunk.glance, scope or passed_scope
    return values
