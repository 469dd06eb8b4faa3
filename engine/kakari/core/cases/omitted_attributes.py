"""The nouns that a predicate could share, and the attributes of the decision `omitted`."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.frame_matching import HIDDEN_CASES, Component
from kakari.core.cases.senses import SenseSelector, slot_bits
from kakari.core.dependencies.links import distance_label
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import NO_BUNSETSU, Attributes, Layout, Prefix
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.sentences import CASES, EMPTY_CASES, NO_CASE

OMITTED_LAYOUT = cython.declare(Layout, Layout(ATTRIBUTES["omitted"].values()))
_OMITTED_NOUN = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "noun", BUNSETSU_LAYOUT))
_OMITTED_VERB = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "verb", BUNSETSU_LAYOUT))
_OMITTED_HEAD = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "head", BUNSETSU_LAYOUT))
_OMITTED_OWNER = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "owner", BUNSETSU_LAYOUT))
_FIRST_OF_SENSES = cython.declare(cython.int, OMITTED_LAYOUT.slot("sense.lacks"))
# A noun is looked for among this many bunsetsu on each side. That keeps the time linear.
_OMITTED_REACH = 20
# A set of cases has these bits, which are also those of the labels ガ, ヲ and ニ.
HAS_SUBJECT = 2
HAS_OBJECT = 4
HAS_DATIVE = 8


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Mention:
    """A noun that other predicates might share, with its own predicate and its case to that.

    One that is no argument, such as the noun that ends the sentence, is its own `owner`.
    """

    place: cython.int
    owner: cython.int
    case: str
    is_subject: bool


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Mentions:
    """Those of one sentence. `filled` has, by the place of each predicate, the set of its cases."""

    filled: list[int]
    _found: Dependencies
    _mentions: list[Mention | None]

    def __init__(self, found: Dependencies, structures: list[CaseStructure]) -> None:
        count = len(found.bunsetsu)
        self._found, self._mentions, self.filled = found, [None] * count, [0] * count
        for structure in structures:
            filled: cython.int = 0
            for choice in structure.choices:
                case, noun = choice.case, found.bunsetsu[choice.place]
                bit: cython.int = (
                    HAS_SUBJECT
                    if case == "ガ"
                    else HAS_OBJECT
                    if case == "ヲ"
                    else HAS_DATIVE * (case == "ニ")
                )
                filled |= bit
                topic = noun.particle == "は"
                prominent = bit != 0 or topic or case == "ガ２" or choice.place > structure.clause.place
                # The predicate that a noun depends on comes after any that modifies it, and so is kept.
                if prominent and noun.nominal and choice.linked:
                    own = case if case in CASES else NO_CASE
                    self._mentions[choice.place] = Mention(
                        choice.place, structure.clause.place, own, topic or bit == HAS_SUBJECT
                    )
            self.filled[structure.clause.place] = filled
        for place in range(count):
            noun = found.bunsetsu[place]
            stands_out = noun.predicate or noun.particle == "は" or place == count - 1
            if stands_out and noun.nominal and not noun.continues and self._mentions[place] is None:
                self._mentions[place] = Mention(place, place, NO_CASE, noun.particle == "は")

    @cython.ccall
    def open_to(self, structure: CaseStructure) -> list[Mention]:
        """The nouns that are no arguments of this predicate yet, unless it has its ガ and its ヲ."""
        clause = structure.clause
        mentions: list[Mention] = []
        filled: cython.int = self.filled[clause.place]
        if filled & HAS_SUBJECT and filled & HAS_OBJECT:
            return mentions
        stop = min(len(self._mentions), clause.end + _OMITTED_REACH + 1)
        for place in range(max(0, clause.place - _OMITTED_REACH), stop):
            mention = self._mentions[place]
            if mention is None or clause.place <= place <= clause.end:
                continue
            for choice in structure.choices:
                if choice.place == place:
                    break
            else:
                mentions.append(mention)
        return mentions

    @cython.ccall
    def set_predicate(self, option: Attributes, structure: CaseStructure) -> None:
        clause, bunsetsu = structure.clause, self._found.bunsetsu
        filled: cython.int = self.filled[clause.place]
        option.take_bunsetsu(_OMITTED_VERB, clause.bunsetsu)
        option.take_bunsetsu(_OMITTED_HEAD, NO_BUNSETSU if clause.head is None else clause.head)
        option.set("verb.name", clause.bunsetsu.predicate_name())
        option.set("clause.ending", bunsetsu[clause.end].ending)
        option.set_flag("clause.coordinated", self._found.coordinated[clause.end])
        option.set_flag("has.subject", filled & HAS_SUBJECT != 0)
        option.set_flag("has.object", filled & HAS_OBJECT != 0)
        option.clear_from(_FIRST_OF_SENSES)

    @cython.ccall
    def set_noun(
        self, option: Attributes, structure: CaseStructure, mention: Mention, selector: SenseSelector
    ) -> None:
        """Call `set_predicate` first."""
        clause, bunsetsu, place = structure.clause, self._found.bunsetsu, mention.place
        subjects: cython.int = 0
        for between in range(min(place, clause.place) + 1, max(place, clause.place)):
            other = self._mentions[between]
            subjects += other is not None and other.is_subject
        option.take_bunsetsu(_OMITTED_NOUN, bunsetsu[place])
        option.take_bunsetsu(
            _OMITTED_OWNER, NO_BUNSETSU if mention.owner == place else bunsetsu[mention.owner]
        )
        option.set("side", "before" if place < clause.place else "after")
        option.set(
            "distance", distance_label(clause.place - place if place < clause.place else place - clause.end)
        )
        option.set("between.subjects", "0" if subjects == 0 else "1" if subjects == 1 else "2+")
        option.set("owner.case", mention.case)
        option.set_flag("owner.modifies_noun", mention.owner < place)
        self._set_path(option, clause.place, mention.owner)
        if clause.frames is not None:
            features, sense = clause.bunsetsu.features, structure.sense()
            selector.begin(clause.frames, features)
            noun = selector.add(Component(place, bunsetsu[place], HIDDEN_CASES, False))
            obligatory = selector.obligatory_cases(sense)
            filled: cython.int = self.filled[clause.place]
            lacks: cython.int = 0
            for number in range(3):
                case = HIDDEN_CASES[number]
                if obligatory & slot_bits((case,), features) and not filled & HAS_SUBJECT << number:
                    lacks |= 1 << number
                selector.restrict(noun, case)
                name = "sense.subject" if number == 0 else "sense.object" if number == 1 else "sense.dative"
                option.set(name, selector.fit_in(noun, sense))
            option.set("sense.lacks", EMPTY_CASES[lacks])

    @cython.cfunc
    def _above(self, place: cython.int) -> cython.int:
        """The head of a bunsetsu, or -1. A predicate and the bunsetsu of its endings count as one."""
        bunsetsu = self._found.bunsetsu
        while bunsetsu[place].continued and place + 1 < len(bunsetsu):
            place += 1
        head: cython.int = self._found.heads[place]
        while head > place + 1 and bunsetsu[head].continues:
            head -= 1
        return head

    @cython.cfunc
    def _set_path(self, option: Attributes, predicate: cython.int, owner: cython.int) -> None:
        """Climb from both until they meet."""
        here, there = predicate, owner
        up: cython.int = 0
        down: cython.int = 0
        subject = False
        while here != there and min(here, there) >= 0:
            if here < there:
                here, up = self._above(here), up + 1
                passed = here
            else:
                there, down = self._above(there), down + 1
                passed = there
            filled: cython.int = self.filled[passed]
            subject = subject or (passed != predicate and passed != owner and filled & HAS_SUBJECT != 0)
        if not down:
            option.set("owner.path", "head" if up == 1 else "above")
        elif not up:
            option.set("owner.path", "dependent" if down == 1 else "below")
        else:
            option.set("owner.path", "sibling" if up == down == 1 else "apart")
        option.set_flag("path.subject", subject)
