"""The deep case of an argument: that of its slot in the selected frame, or else in a general frame.

The general frames are those of the predicate `*`. The one whose sense is `any` holds of every predicate, and
`verb`, `adjective` and `copula` each of that kind. `doer` lists what can act, and gives the deep case of
the ガ of a causative, which fills no slot. Where the evidence is weak, an argument gets no deep case.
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

# How well a slot lists a noun: not at all, by a further class of the noun, by its main class, or as a word.
_UNLISTED = 0
_BY_FURTHER_CLASS = 1
_BY_CLASS = 2
_AS_WORD = 3


@cython.final
@cython.no_gc
@cython.freelist(8)
@cython.cclass
@dataclass(eq=False, repr=False)
class RoleSlot:
    """A slot that has a role, its frame, and its `listing` of the noun. The lowest `rank` is the best."""

    role: str
    frame: CompiledFrame
    optional: bool
    listing: cython.int
    rank: cython.int
    points: float


@cython.cfunc
def _better(best: RoleSlot | None, other: RoleSlot | None) -> RoleSlot | None:
    if best is None or other is None:
        return other if best is None else best
    if best.listing != other.listing:
        return best if best.listing > other.listing else other
    if best.rank != other.rank:
        return best if best.rank < other.rank else other
    return other if other.points > best.points else best


@cython.cfunc
def _has_slot(frame: CompiledFrame, cases: tuple[str, ...]) -> bool:
    return any([case in slot.cases for slot in frame.slots for case in cases])


@cython.cfunc
def _kind_of(predicate: BunsetsuRecord) -> str:
    if predicate.kind == "verb" or predicate.kind == "adjective":
        return predicate.kind
    return "verb" if predicate.predicate_name().endswith("する") else "copula"


@cython.final
@cython.cclass
class Roles:
    _frames: Frames
    _selector: SenseSelector
    _animate: frozenset[str]
    _general_key: tuple[str, ...]
    _for_class: float
    _for_word: float

    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        self._frames, self._selector, self._general_key = frames, SenseSelector(kb), (fold("*"),)
        self._animate = frozenset(kb.setting("frame.animate_roles"))
        self._for_class, self._for_word = kb.number("sense.points.class"), kb.number("sense.points.word")

    @cython.cfunc
    def slot_of(
        self,
        argument: Component,
        predicate: BunsetsuRecord,
        frames: PredicateFrames | None,
        frame: cython.int,
    ) -> RoleSlot | None:
        """`argument` has just its own case. The selected `frame` is one of the predicate's `frames`."""
        case, features, kind = argument.cases[0], predicate.features, _kind_of(predicate)
        cases: tuple[str, ...] = features.slot_cases.get(case, argument.cases)
        if not cases:
            return self._general(argument, features, "doer")
        if frames is None:
            return self._general(argument, features, kind)
        self._selector.begin(frames, features)
        self._selector.add(argument)
        own = self._best_in(frames, frame, argument, features, False)
        if own is None:
            # An object that the sense has no slot for is mostly attached wrongly.
            unforeseen = (
                kind == "verb" and case in ("ヲ", "ニ") and not _has_slot(frames.frames[frame], cases)
            )
            return self._general(argument, features, "any" if unforeseen else kind)
        if own.listing == _AS_WORD:
            return own
        if own.optional or case == "ニ":
            # A time or a purpose goes with any verb, and does not fill the slot that has its particle.
            adjunct = self._general(argument, features, "any")
            if adjunct is not None and adjunct.listing > own.listing:
                return adjunct
        return own if own.listing or self._takes_unlisted(own, argument, features) else None

    @cython.cfunc
    def _takes_unlisted(self, own: RoleSlot, argument: Component, features: Features) -> bool:
        """Whether a slot of the selected sense gives its role to a noun that it does not list."""
        case, is_placed = argument.cases[0], len(argument.bunsetsu.placement.path) > 0
        if own.role in self._animate and (is_placed or features.stative or not argument.bunsetsu.nominal):
            doer = self._general(argument, features, "doer")
            return doer is not None and doer.listing > _UNLISTED and doer.role in self._animate
        if not argument.marked:
            # The case is a guess, and the classes that the slot lists speak against it.
            return case == "ガ" or not is_placed or own.points < 0
        # デ, ト and カラ have many meanings besides that of an optional slot.
        return not own.optional or case in ("ガ", "ヲ", "ニ", "ヘ")

    @cython.cfunc
    def _general(self, argument: Component, features: Features, sense: str) -> RoleSlot | None:
        """The best slot of the general frames `any` and `sense`."""
        frames = self._frames.named(self._general_key)
        if frames is None:
            return None
        self._selector.begin(frames, features)
        self._selector.add(argument)
        best: RoleSlot | None = None
        for frame in range(len(frames.frames)):
            if frames.frames[frame].sense in (sense, "any"):
                best = _better(best, self._best_in(frames, frame, argument, features, True))
        return best

    @cython.cfunc
    def _best_in(
        self,
        frames: PredicateFrames,
        frame: cython.int,
        argument: Component,
        features: Features,
        general: bool,
    ) -> RoleSlot | None:
        compiled, surface = frames.frames[frame], argument.cases[0]
        cases: tuple[str, ...] = features.slot_cases.get(surface) or argument.cases
        first: cython.int = self._selector.table.firsts[frame]
        passive = features.voice == "passive"
        has_object = passive and surface == "ガ" and _has_slot(compiled, cases[:1])
        best: RoleSlot | None = None
        for rank in range(len(cases)):
            for number in range(len(compiled.slots)):
                slot = compiled.slots[number]
                if slot.role is None or cases[rank] not in slot.cases:
                    continue
                points = self._selector.points(0, first + number)
                listing = self._listing(points)
                moved, animate = cases[rank] != surface, slot.role in self._animate
                if general and listing < _BY_CLASS and (slot.optional or rank):
                    continue
                # The subject of a passive is the object, if there is one, or else who is given something.
                if has_object and rank and not (moved and animate and listing):
                    continue
                # The doer of a passive is told from its other nouns only by being able to act.
                if passive and general and cases[rank] == "ガ" and not animate:
                    continue
                if listing or not (moved and animate and argument.bunsetsu.placement.path):
                    best = _better(best, RoleSlot(slot.role, compiled, slot.optional, listing, rank, points))
        return best

    @cython.cfunc
    def _listing(self, points: float) -> cython.int:
        if points <= 0:
            return _UNLISTED
        if points >= self._for_word:
            return _AS_WORD
        return _BY_CLASS if points >= self._for_class else _BY_FURTHER_CLASS
