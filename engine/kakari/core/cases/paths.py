"""The way through a sentence's tree from one bunsetsu to another."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import is_same

# The numbers of `LINK_KINDS`.
_COORDINATE_CLAUSE_LINK = 0
_COORDINATE_NOUN_LINK = 1
_CONTINUATIVE_LINK = 2
_ARGUMENT_LINK = 3
_SUBORDINATE_LINK = 4
_QUOTATION_LINK = 5
_GENITIVE_LINK = 6
_RELATIVE_LINK = 7
# A set of cases has these bits, which are also those of the labels ガ, ヲ and ニ.
HAS_SUBJECT = 2
HAS_OBJECT = 4
HAS_DATIVE = 8


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False)
class TreeNode:
    """A bunsetsu, as one with the bunsetsu of its endings, of which the last has this `ending`.

    `link` is the kind of its link to the place `above`. Both are -1 at the root. `first` is the place at
    which its phrase begins, and `filled` the set of its cases if it is a predicate.
    """

    bunsetsu: BunsetsuRecord
    ending: str
    above: cython.int
    link: cython.int
    first: cython.int
    filled: cython.int = 0


@cython.cfunc
def _link_kind(first: BunsetsuRecord, last: BunsetsuRecord, coordinated: bool) -> cython.int:
    if not (first.predicate or first.continued):
        if coordinated:
            return _COORDINATE_NOUN_LINK
        return _GENITIVE_LINK if is_same(last.ending, "の") else _ARGUMENT_LINK
    if coordinated:
        return _COORDINATE_CLAUSE_LINK
    if is_same(last.modifies, "noun"):
        return _RELATIVE_LINK
    if "連用" in last.ending:
        return _CONTINUATIVE_LINK
    return _QUOTATION_LINK if is_same(last.marker, "と") else _SUBORDINATE_LINK


@cython.cfunc
def tree_nodes(found: Dependencies) -> list[TreeNode]:
    bunsetsu = found.bunsetsu
    nodes: list[TreeNode] = []
    for place in range(len(bunsetsu)):
        end: cython.int = place
        while bunsetsu[end].continued and end + 1 < len(bunsetsu):
            end += 1
        head: cython.int = found.heads[end]
        while head > end + 1 and bunsetsu[head].continues:
            head -= 1
        link = -1 if head < 0 else _link_kind(bunsetsu[place], bunsetsu[end], found.coordinated[end])
        nodes.append(TreeNode(bunsetsu[place], bunsetsu[end].ending, head, link, place))
    for node in nodes:
        if node.above >= 0:
            nodes[node.above].first = min(node.first, nodes[node.above].first)
    return nodes


@cython.final
@cython.no_gc
@cython.cclass
class TreePath:
    """It climbs `up` so many links to the `top`, and goes `down` from there.

    `last_up` and `first_down` are the places just below the top, or -1. `weakest` is the highest number
    among the kinds of its links. It `passes_subject` if a predicate between its ends has a ガ.
    """

    up: cython.int
    down: cython.int
    top: cython.int
    last_up: cython.int
    first_down: cython.int
    weakest: cython.int
    passes_subject: bool

    @cython.cfunc
    def follow(self, nodes: list[TreeNode], start: cython.int, end: cython.int) -> None:
        """Climb from both ends until they meet."""
        here, there = start, end
        self.up = self.down = 0
        self.last_up = self.first_down = self.weakest = -1
        self.passes_subject = False
        while here != there:
            node = nodes[min(here, there)]
            if node.above < 0:
                break
            if here < there:
                self.up, self.last_up, here = self.up + 1, here, node.above
            else:
                self.down, self.first_down, there = self.down + 1, there, node.above
            self.weakest = max(self.weakest, node.link)
            if start != node.above != end and nodes[node.above].filled & HAS_SUBJECT:
                self.passes_subject = True
        self.top = min(here, there)

    @cython.cfunc
    def shape(self) -> str:
        """Where its end is, seen from its start."""
        if not self.down:
            return "head" if self.up == 1 else "above"
        if not self.up:
            return "dependent" if self.down == 1 else "below"
        return "sibling" if self.up == self.down == 1 else "apart"
