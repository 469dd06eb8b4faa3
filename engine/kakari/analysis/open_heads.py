"""A structure that is built from right to left, as the heads that the no-crossing rule leaves open."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from kakari.analysis.links import Links
from kakari.analysis.preferences import Values
from kakari.analysis.tables import Encoder
from kakari_dsl.attributes.sentences import GLANCE, STRUCTURAL

# A bunsetsu chooses among this many of the nearest open heads, and the root. This keeps the time linear.
_MOST_HEADS = 10
_RANKS = ("1", "2", "3", *["4+"] * _MOST_HEADS)
_encode_own = cache(Encoder(len(STRUCTURAL) - 2 * len(GLANCE)))
# Several times as fast as calling a NamedTuple's class, which runs Python code.
_new = tuple.__new__
_KIND_RANKS = ("1", "2", *["3+"] * _MOST_HEADS)


class Head(NamedTuple):
    """An open bunsetsu. `dependents` and their `endings` are the ones it has so far, nearest first."""

    place: int
    parent: Head | None = None
    coordinated: bool = False
    dependents: tuple[int, ...] = ()
    endings: tuple[str, ...] = ()


class Partial(NamedTuple):
    """The links from `top` rightwards. `previous` is the structure before `top` was attached."""

    top: Head
    root: Head
    score: float = 0.0
    previous: Partial | None = None

    def open_heads(self) -> list[Head]:
        heads: list[Head] = []
        head = self.top
        while head.parent and len(heads) < _MOST_HEADS:
            heads.append(head)
            head = head.parent
        return [*heads, self.root]

    def attach(self, head: Head, ending: str, coordinated: bool, score: float) -> Partial:
        """The structure with the next bunsetsu to the left attached to `head`."""
        source = self.top.place - 1
        if not coordinated:
            place, parent, is_key, dependents, endings = head
            endings = endings if ending in endings else (*endings, ending)
            head = _new(Head, (place, parent, is_key, (*dependents[:_MOST_HEADS], source), endings))
        top = _new(Head, (source, head, coordinated, (), ()))
        return _new(Partial, (top, self.root if head.parent else head, score, self))

    def steps(self) -> list[Partial]:
        """This structure and those that led to it: for each bunsetsu in turn, the one whose top it is."""
        steps = [self]
        while steps[-1].previous:
            steps.append(steps[-1].previous)
        return steps


def start(links: Links) -> Partial:
    root = Head(len(links.chunks) - 1)
    return Partial(root, root)


def _situations(links: Links, source: int, heads: Sequence[Head]) -> list[tuple[int, Values, int, int]]:
    """For each open head, its place, what depends on the links already made, and two places to glance at."""
    chunks = links.chunks
    ending = chunks[source].ending
    passed, passed_scope = -1, ""
    predicates = 0
    found = []
    for rank, (place, parent, coordinated, _, endings) in enumerate(heads):
        predicate = chunks[place].predicate
        scope, parallel = "", False
        if coordinated and parent:
            series = links.series[place].get(parent.place)
            scope = "inside" if series and series[1] <= source else "outside"
            parallel = ending in parent.endings
        own = (
            _RANKS[rank],
            _KIND_RANKS[predicates if predicate else rank - predicates],
            scope,
            passed_scope,
            parallel,
            ending in endings,
            "は" in endings,
            "が" in endings,
            "を" in endings,
            parent is not None and parent[1] is None,
        )
        found.append((place, own, parent[0] if parent else -1, passed))
        predicates += predicate
        passed, passed_scope = place, scope or passed_scope
    return found


def option_values(links: Links, source: int, heads: Sequence[Head]) -> list[Values]:
    """The attributes of `attach` for each open head."""
    return [
        links.values(source, place) + own + links.glance(beyond) + links.glance(passed)
        for place, own, beyond, passed in _situations(links, source, heads)
    ]


def option_codes(links: Links, source: int, heads: Sequence[Head]) -> list[bytes]:
    """The same as `option_values`, encoded, in pieces."""
    glances = links.glance_codes
    pieces: list[bytes] = []
    for place, own, beyond, passed in _situations(links, source, heads):
        pieces += links.codes(source, place)
        pieces += (_encode_own(own), glances[beyond], glances[passed])
    return pieces
