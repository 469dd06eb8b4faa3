"""The deep case of an argument: that of its slot in the selected frame, or else in a general frame.

The general frames are those of the predicate `*`. The one whose sense is `any` holds of every predicate, and
`verb`, `adjective` and `copula` each of that kind.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.frame_matching import CompiledFrame, Component, Frames, PredicateFrames
from kakari.core.cases.senses import SenseSelector
from kakari.core.predicates.features import Features
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase

_OF_THE_SENSE_ALONE = ("ガ", "ヲ", "ニ", "ト")


@cython.final
@cython.no_gc
@cython.freelist(8)
@cython.cclass
@dataclass(eq=False, repr=False)
class RoleSlot:
    """A slot that has a role, its frame, and whether it lists the noun. The lowest `rank` is the best."""

    role: str
    frame: CompiledFrame
    optional: bool
    lists_noun: bool
    rank: cython.int
    points: float


@cython.cfunc
def _better(best: RoleSlot | None, other: RoleSlot | None) -> RoleSlot | None:
    if best is None or other is None:
        return other if best is None else best
    if best.lists_noun != other.lists_noun:
        return best if best.lists_noun else other
    if best.rank != other.rank:
        return best if best.rank < other.rank else other
    return other if other.points > best.points else best


@cython.final
@cython.cclass
class Roles:
    _frames: Frames
    _selector: SenseSelector
    _animate: frozenset[str]
    _general_key: tuple[str, ...]

    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        self._frames, self._selector, self._general_key = frames, SenseSelector(kb), (fold("*"),)
        self._animate = frozenset(kb.setting("frame.animate_roles"))

    @cython.cfunc
    def slot_of(
        self,
        argument: Component,
        predicate: BunsetsuRecord,
        frames: PredicateFrames | None,
        frame: cython.int,
    ) -> RoleSlot | None:
        """`argument` has just its own case. The selected `frame` is one of the predicate's `frames`."""
        case, features = argument.cases[0], predicate.features
        own: RoleSlot | None = None
        if frames is not None:
            self._selector.begin(frames, features)
            self._selector.add(argument)
            own = self._best_in(frames, frame, argument, features)
            if own is not None and (own.lists_noun or not own.optional):
                return own
            # The frame has such a slot, and the noun cannot play its role.
            if own is None and not argument.marked and frames.frames[frame].has_role_for(case, features):
                return None
        general = self._general(argument, predicate)
        overrules = general is not None and general.lists_noun and case not in _OF_THE_SENSE_ALONE
        return general if own is None or overrules else own

    @cython.cfunc
    def _general(self, argument: Component, predicate: BunsetsuRecord) -> RoleSlot | None:
        frames = self._frames.named(self._general_key)
        if frames is None:
            return None
        kind = predicate.kind
        if kind != "verb" and kind != "adjective":
            kind = "verb" if predicate.predicate_name().endswith("する") else "copula"
        self._selector.begin(frames, predicate.features)
        self._selector.add(argument)
        best: RoleSlot | None = None
        for frame in range(len(frames.frames)):
            if frames.frames[frame].sense in (kind, "any"):
                best = _better(best, self._best_in(frames, frame, argument, predicate.features))
        return best

    @cython.cfunc
    def _best_in(
        self, frames: PredicateFrames, frame: cython.int, argument: Component, features: Features
    ) -> RoleSlot | None:
        compiled, surface = frames.frames[frame], argument.cases[0]
        cases: tuple[str, ...] = features.slot_cases.get(surface) or argument.cases
        first: cython.int = self._selector.table.firsts[frame]
        best: RoleSlot | None = None
        for rank in range(len(cases)):
            for number in range(len(compiled.slots)):
                slot = compiled.slots[number]
                if slot.role is None or cases[rank] not in slot.cases:
                    continue
                points = self._selector.points(0, first + number)
                # Only a particle that says so makes an agent of a noun that is known to be no such thing.
                doubtful = not argument.marked or cases[rank] != surface
                if points > 0 or not (
                    doubtful and argument.bunsetsu.placement.path and slot.role in self._animate
                ):
                    best = _better(
                        best, RoleSlot(slot.role, compiled, slot.optional, points > 0, rank, points)
                    )
        return best
