"""A structure that is built from right to left, as the heads that the no-crossing rule leaves open."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT
from kakari.core.dependencies.links import LINK_LAYOUT, SentenceLinks, distance_label
from kakari.core.scoring.attributes import Prefix, is_same

# A bunsetsu chooses among this many of the nearest open heads, and the root. This keeps the time linear.
MOST_HEADS = 10
_NOT_SELECTED = -2
_LINK_BEYOND = cython.declare(Prefix, Prefix(LINK_LAYOUT, "beyond", BUNSETSU_LAYOUT))
_LINK_PASSED = cython.declare(Prefix, Prefix(LINK_LAYOUT, "passed", BUNSETSU_LAYOUT))


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False)
class OpenHead:
    """A bunsetsu that may still get dependents. `parent` is its own head, and None for the root.

    `dependents` and their `endings` are the ones that it has so far, nearest first. Conjuncts are not
    counted. `sense` is the frame that they select, once that has been asked.
    """

    place: cython.int
    parent: OpenHead | None
    coordinated: bool
    dependents: tuple[int, ...]
    endings: tuple[str, ...]
    sense: cython.int = -2

    @cython.cfunc
    @cython.inline
    def has_dependent(self, ending: str) -> bool:
        for other in self.endings:
            if is_same(other, ending):
                return True
        return False


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class PartialTree:
    """The links from the bunsetsu `top` rightwards. `previous` is the tree before `top` was attached.

    In tracing, `trace` is the `LinkChoice` by which it was.
    """

    top: OpenHead
    root: OpenHead
    score: float
    previous: PartialTree | None
    trace: Any = None

    @cython.ccall
    def open_heads(self) -> list[OpenHead]:
        heads: list[OpenHead] = []
        head = self.top
        while head.parent is not None and len(heads) < MOST_HEADS:
            heads.append(head)
            head = head.parent
        heads.append(self.root)
        return heads

    @cython.ccall
    def attach(self, head: OpenHead, ending: str, coordinated: bool, score: float) -> PartialTree:
        """The tree with the next bunsetsu to the left, which has this ending, attached to `head`."""
        source = self.top.place - 1
        if not coordinated:
            endings = head.endings if head.has_dependent(ending) else head.endings + (ending,)
            dependents = head.dependents[:MOST_HEADS] + (source,)
            head = OpenHead(head.place, head.parent, head.coordinated, dependents, endings)
        top = OpenHead(source, head, coordinated, (), ())
        return PartialTree(top, head if head.parent is None else self.root, score, self)


@cython.ccall
def bare_root(links: SentenceLinks) -> PartialTree:
    root = OpenHead(links.last, None, False, (), ())
    return PartialTree(root, root, 0.0, None)


@cython.cfunc
def _scope(links: SentenceLinks, source: cython.int, head: OpenHead) -> str:
    """Where a bunsetsu stands to the coordination of which this head is the key, if it is one."""
    if not head.coordinated or head.parent is None:
        return ""
    series = links.series(head.place, head.parent.place)
    return "inside" if series is not None and series.start <= source else "outside"


@cython.cfunc
def _up_to_three(count: cython.int) -> str:
    return "0" if count == 0 else "1" if count == 1 else "2" if count == 2 else "3+"


@cython.ccall
def set_attachment(links: SentenceLinks, source: cython.int, heads: list[OpenHead], rank: cython.int) -> None:
    """Give `links.option` all the attributes of `attach`, for the open head of this rank."""
    option, head, ending = links.option, heads[rank], links.bunsetsu[source].ending
    parent = head.parent
    links.set_source(source)
    links.set_target(head.place)
    of_its_kind: cython.int = 0
    passed_scope = ""
    for nearer in range(rank):
        of_its_kind += links.bunsetsu[heads[nearer].place].predicate == links.bunsetsu[head.place].predicate
        passed_scope = _scope(links, source, heads[nearer]) or passed_scope
    option.set("rank", "1" if rank == 0 else "2" if rank == 1 else "3" if rank == 2 else "4+")
    option.set("rank.kind", "1" if of_its_kind == 0 else "2" if of_its_kind == 1 else "3+")
    option.set("to.scope", _scope(links, source, head))
    option.set("passed.scope", passed_scope)
    option.set_flag("to.parallel", head.coordinated and parent is not None and parent.has_dependent(ending))
    option.set_flag("to.has_same", head.has_dependent(ending))
    option.set_flag("to.has_topic", head.has_dependent("は"))
    option.set_flag("to.has_subject", head.has_dependent("が"))
    option.set_flag("to.has_object", head.has_dependent("を"))
    if head.sense == _NOT_SELECTED:
        head.sense = links.sense_of(head.place, head.dependents)
    option.set("sense.fit", links.fit_to_sense(source, head.place, head.sense))
    option.set("to.dependents", _up_to_three(len(head.dependents)))
    option.set("to.depth", _up_to_three(len(heads) - 1 - rank))
    option.set("beyond.distance", "" if parent is None else distance_label(parent.place - head.place))
    option.set_flag("beyond.final", parent is not None and parent.parent is None)
    option.take_bunsetsu(_LINK_BEYOND, links.attributes_at(-1 if parent is None else parent.place))
    option.take_bunsetsu(_LINK_PASSED, links.attributes_at(heads[rank - 1].place if rank else -1))
