"""The deep case of an argument: that of its slot in the selected frame, or else in a general frame.

The general frames are those of the predicate `*`. The one whose sense is `any` holds of every predicate, and
`verb`, `adjective` and `copula` each of that kind. `doer` lists what can act, and gives the deep case of
the ガ of a causative, which fills no slot. `site` lists what any optional ニ with one of its roles takes.
One that is named after a role, such as `agent`, holds of the senses whose subject has that role. `outer` has
the deep cases of 外の関係, and `past` its exceptions after a predicate in the past. Where the evidence is
weak, an argument gets no deep case.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import CompiledFrame, Component, Frames, PredicateFrames
from kakari.core.cases.frame_slots import SlotRow
from kakari.core.cases.senses import SenseSelector
from kakari.core.dependencies.search import Dependencies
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
def _subject_role(frame: CompiledFrame) -> str:
    slot: SlotRow
    for slot in frame.slots:
        if "ガ" in slot.cases:
            return slot.role or ""
    return ""


@cython.cfunc
def _role_of_phrase(frame: CompiledFrame, phrase: str) -> str:
    slot: SlotRow
    for slot in frame.slots:
        if "外の関係" in slot.cases and phrase in slot.examples:
            return slot.role or ""
    return ""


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
    _lead_hidden: float
    _lead_omitted: float
    _lead_passing: float
    _lead_conjunct: float
    _lead_verbless: float

    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        self._frames, self._selector, self._general_key = frames, SenseSelector(kb), (fold("*"),)
        self._animate = frozenset(kb.setting("frame.animate_roles"))
        self._for_class, self._for_word = kb.number("sense.points.class"), kb.number("sense.points.word")
        self._lead_hidden, self._lead_omitted = kb.number("role.lead.hidden"), kb.number("role.lead.omitted")
        self._lead_passing = kb.number("role.lead.passing")
        self._lead_conjunct = kb.number("role.lead.conjunct")
        self._lead_verbless = kb.number("role.lead.verbless")

    @cython.cfunc
    def lead_needed(
        self, argument: Component, clause: Clause, found: Dependencies, omitted: bool, conjunct: bool
    ) -> float:
        """How far the case must lead for a deep case. The kinds that are often no argument need more."""
        needed: float = self._lead_conjunct if conjunct else 0.0
        if not (clause.bunsetsu.predicate or clause.bunsetsu.continued or clause.final):
            needed += self._lead_verbless
        if not argument.marked:
            return needed + (self._lead_omitted if omitted else self._lead_hidden)
        for place in range(argument.place + 1, clause.place):
            if found.bunsetsu[place].predicate:
                needed += self._lead_passing
        return needed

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
        if case == "外の関係":
            return self._outer(argument, features, kind)
        if frames is None:
            return self._general(argument, features, kind)
        subject = _subject_role(frames.frames[frame])
        self._selector.begin(frames, features)
        self._selector.add(argument)
        own = self._best_in(frames, frame, argument, features, False)
        if own is None:
            # An object that the sense has no slot for is mostly attached wrongly.
            unforeseen = (
                kind == "verb" and case in ("ヲ", "ニ") and not _has_slot(frames.frames[frame], cases)
            )
            general = self._general(argument, features, "any" if unforeseen else kind, subject)
            if general is None or case != "ガ" or kind != "verb" or len(features.slot_cases):
                return general
            # The subject of a transitive verb is no theme, though the thesaurus may not know that it acts.
            is_doubtful = general.role not in self._animate and _has_slot(frames.frames[frame], ("ヲ",))
            return None if is_doubtful and self._animate else general
        if own.listing == _AS_WORD:
            return own
        listed = own.listing > _UNLISTED or self._is_listed_elsewhere(own, frames, argument, features)
        if own.optional or case == "ニ":
            # A time or a purpose goes with any verb, and does not fill the slot that has its particle.
            adjunct = self._general(argument, features, "any", subject)
            if adjunct is not None and adjunct.listing > own.listing:
                return adjunct
        return own if listed or self._takes_unlisted(own, argument, features) else None

    @cython.cfunc
    def _outer(self, argument: Component, features: Features, kind: str) -> RoleSlot | None:
        """A slot that lists the noun with its particles (ために) comes before one that lists it alone."""
        frames = self._frames.named(self._general_key)
        if frames is not None and argument.bunsetsu.tail:
            phrase = fold(argument.bunsetsu.stem + argument.bunsetsu.tail)
            senses: tuple[str, ...] = ("past", kind, "outer") if features.past else (kind, "outer")
            for sense in senses:
                for number in range(len(frames.frames)):
                    frame: CompiledFrame = frames.frames[number]
                    role = _role_of_phrase(frame, phrase) if frame.sense == sense else ""
                    if role:
                        return RoleSlot(role, frame, True, _AS_WORD, 0, self._for_word)
        return self._general(argument, features, "outer")

    @cython.cfunc
    def _is_listed_elsewhere(
        self, own: RoleSlot, frames: PredicateFrames, argument: Component, features: Features
    ) -> bool:
        """Whether another sense lists the noun in the same role, so that the choice of sense is no matter."""
        for frame in range(len(frames.frames)):
            other = self._best_in(frames, frame, argument, features, False)
            if other is not None and other.listing >= _BY_CLASS and other.role == own.role:
                return True
        return False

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
        if own.optional and case == "ニ":
            # The classes speak against it, unless it has none or they do not count, as with 上 and 中.
            is_unknown = not is_placed or argument.bunsetsu.subpos == "副詞的名詞"
            return is_unknown or self._is_site(own.role, argument, features)
        # デ, ト and カラ have many meanings besides that of an optional slot.
        return not own.optional or case in ("ガ", "ヲ", "ヘ") or (case == "ト" and own.role == "content")

    @cython.cfunc
    def _is_site(self, role: str, argument: Component, features: Features) -> bool:
        site = self._general(argument, features, "site")
        if site is None or site.frame.sense != "site":
            return False
        return any([slot.role == role for slot in site.frame.slots])

    @cython.cfunc
    def _general(
        self, argument: Component, features: Features, sense: str, subject: str = ""
    ) -> RoleSlot | None:
        """The best slot of the general frames `any`, `sense` and `subject`, which is the subject's role."""
        frames = self._frames.named(self._general_key)
        if frames is None:
            return None
        self._selector.begin(frames, features)
        self._selector.add(argument)
        best: RoleSlot | None = None
        for frame in range(len(frames.frames)):
            if frames.frames[frame].sense in (sense, subject, "any"):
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
        passive, is_placed = features.voice == "passive", len(argument.bunsetsu.placement.path) > 0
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
                is_other = has_object or (passive and surface == "ガ" and moved and slot.optional)
                if is_other and rank and not (moved and animate and listing):
                    continue
                # A doer that is not marked as one is told from the other nouns only by being able to act.
                if (passive or moved) and general and cases[rank] == "ガ" and not animate:
                    continue
                if listing or not (moved and animate and is_placed):
                    # The ニ of a passive is rather the verb's own than its doer: 奉行に任命された.
                    keeps = (
                        passive and surface == "ニ" and not (moved or (slot.optional and listing and animate))
                    )
                    # The ガ of 食べたい is the object, unless it is listed as who acts.
                    is_object = features.stative and surface == "ガ" and moved and is_placed and not listing
                    order: cython.int = -1 if keeps or is_object else rank
                    best = _better(best, RoleSlot(slot.role, compiled, slot.optional, listing, order, points))
        return best

    @cython.cfunc
    def _listing(self, points: float) -> cython.int:
        if points <= 0:
            return _UNLISTED
        if points >= self._for_word:
            return _AS_WORD
        return _BY_CLASS if points >= self._for_class else _BY_FURTHER_CLASS
