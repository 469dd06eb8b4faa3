"""The nouns that a predicate could share, and the attributes of the decision `omitted`."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuRecord
from kakari.core.c_types import Key
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.case_attributes import HAS_MEANS, SlotFit, case_bit
from kakari.core.cases.paths import HAS_DATIVE, HAS_OBJECT, HAS_SUBJECT, TreeNode, TreePath, tree_nodes
from kakari.core.cases.senses import SenseSelector, slot_bits
from kakari.core.dependencies.links import distance_label
from kakari.core.dependencies.search import Dependencies
from kakari.core.scoring.attributes import NO_BUNSETSU, Attributes, Layout, Prefix, is_same
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.omitted import LINK_KINDS
from kakari_dsl.attributes.sentences import CASES, EMPTY_CASES, NO_CASE

OMITTED_LAYOUT = cython.declare(Layout, Layout(ATTRIBUTES["omitted"].values()))
_OMITTED_NOUN = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "noun", BUNSETSU_LAYOUT))
_OMITTED_VERB = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "verb", BUNSETSU_LAYOUT))
_OMITTED_HEAD = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "head", BUNSETSU_LAYOUT))
_OMITTED_OWNER = cython.declare(Prefix, Prefix(OMITTED_LAYOUT, "owner", BUNSETSU_LAYOUT))
# The last attributes are those that only a predicate with frames has.
_FIRST_OF_SENSES = cython.declare(cython.int, OMITTED_LAYOUT.slot("frame.transitive"))
# By the number of a kind of link plus 1.
_LINK_LABELS = cython.declare(list[str], ["", *LINK_KINDS])
_LACKING_LABELS = cython.declare(list[str], list(EMPTY_CASES))
_OWNER_CASES = cython.declare(set[str], set(CASES))
_NO_OWNER_CASE = cython.declare(str, NO_CASE)
# A prominent noun is looked for among this many bunsetsu on each side, which keeps the time linear.
_OMITTED_REACH = 20
# Any other is looked for this near, and only by a predicate that has no subject.
_ORDINARY_REACH = 3
# The bit of ガ２ in a set of the decision's labels.
NO_OUTER_SUBJECT = 16


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Owner:
    """A predicate that a link joins to a noun, the noun's case to it, and the noun's `other` owners."""

    place: cython.int
    case: str
    other: Owner | None


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False)
class Mention:
    """A noun that other predicates might share. `subjects_before` counts the earlier subjects and topics."""

    place: cython.int
    prominent: bool
    is_subject: bool
    subjects_before: cython.int = 0
    owner: Owner | None = None


@cython.final
@cython.cclass
class Mentions:
    """`read` a sentence. Then, for each predicate, `set_predicate`, and `set_noun` for each of its nouns."""

    _selector: SenseSelector
    _fit: SlotFit
    _path: TreePath
    _found: Dependencies
    _nodes: list[TreeNode]
    _mentions: list[Mention]
    # These are about the predicate that was set last. The keys are the slots of its ガ, ヲ and ニ.
    _structure: CaseStructure
    _taken: cython.int
    _subject_slots: Key
    _object_slots: Key
    _dative_slots: Key

    def __init__(self, selector: SenseSelector) -> None:
        self._selector, self._fit, self._path = selector, SlotFit(), TreePath()

    @cython.ccall
    def read(self, found: Dependencies, structures: list[CaseStructure]) -> None:
        self._found, self._nodes, self._mentions = found, tree_nodes(found), []
        for place in range(len(found.bunsetsu)):
            noun = found.bunsetsu[place]
            topic = noun.nominal and is_same(noun.particle, "は")
            self._mentions.append(
                Mention(place, topic or noun.predicate or self._nodes[place].above < 0, topic)
            )
        for structure in structures:
            predicate = structure.clause.place
            node = self._nodes[predicate]
            for choice in structure.choices:
                if choice.omitted is not None:
                    continue
                bit: cython.int = case_bit(choice.case) & ~HAS_MEANS
                node.filled |= bit
                if choice.linked:
                    mention = self._mentions[choice.place]
                    case = choice.case if choice.case in _OWNER_CASES else _NO_OWNER_CASE
                    mention.owner = Owner(predicate, case, mention.owner)
                    mention.is_subject = mention.is_subject or bit == HAS_SUBJECT
                    if bit or choice.place > predicate or is_same(case, "ガ２"):
                        mention.prominent = True
        subjects: cython.int = 0
        for mention in self._mentions:
            mention.subjects_before = subjects
            subjects += mention.is_subject

    @cython.ccall
    def filled(self, structure: CaseStructure) -> cython.int:
        """The set of a predicate's cases, without those that are found by this decision.

        A ガ２ stands only beside a ガ, so it counts as filled where there is none.
        """
        filled = self._nodes[structure.clause.place].filled
        for choice in structure.choices:
            if choice.omitted is None and is_same(choice.case, "ガ２"):
                return filled | NO_OUTER_SUBJECT
        return filled if filled & HAS_SUBJECT else filled | NO_OUTER_SUBJECT

    @cython.ccall
    def open_to(self, structure: CaseStructure) -> list[Mention]:
        """The nouns that are not joined to this predicate, unless it has its ガ and its ヲ."""
        clause, filled = structure.clause, self.filled(structure)
        mentions: list[Mention] = []
        if filled & HAS_SUBJECT and filled & HAS_OBJECT:
            return mentions
        stop = min(len(self._mentions), clause.end + _OMITTED_REACH + 1)
        for place in range(max(0, clause.place - _OMITTED_REACH), stop):
            mention, noun = self._mentions[place], self._nodes[place].bunsetsu
            if not noun.nominal or noun.continues or clause.place <= place <= clause.end:
                continue
            # An earlier conjunct goes with the last one.
            if not noun.predicate and self._found.coordinated[place]:
                continue
            if not mention.prominent:
                near = clause.place - _ORDINARY_REACH <= place <= clause.end + _ORDINARY_REACH
                if filled & HAS_SUBJECT or not (near and noun.particle):
                    continue
            if self._nodes[place].above == clause.place and is_same(noun.ending, "の"):
                continue
            for choice in structure.choices:
                if choice.place == place and choice.omitted is None:
                    break
            else:
                mentions.append(mention)
        return mentions

    @cython.ccall
    def set_predicate(self, option: Attributes, structure: CaseStructure) -> None:
        clause, filled = structure.clause, self.filled(structure)
        node = self._nodes[clause.place]
        self._structure, self._taken, modified = structure, 0, ""
        for choice in structure.choices:
            if choice.linked and choice.omitted is None:
                self._taken |= case_bit(choice.case)
                modified = choice.case if choice.place > clause.place else modified
        option.take_bunsetsu(_OMITTED_VERB, clause.bunsetsu)
        option.take_bunsetsu(_OMITTED_HEAD, NO_BUNSETSU if clause.head is None else clause.head)
        option.set("verb.name", clause.bunsetsu.predicate_name())
        option.set("clause.ending", node.ending)
        option.set_flag("clause.coordinated", self._found.coordinated[clause.end])
        option.set("clause.link", _LINK_LABELS[node.link + 1])
        option.set("clause.modified", modified)
        option.set_flag("has.subject", filled & HAS_SUBJECT != 0)
        option.set_flag("has.object", filled & HAS_OBJECT != 0)
        option.clear_from(_FIRST_OF_SENSES)
        if clause.frames is not None:
            features = clause.bunsetsu.features
            self._fit.begin(option, clause.frames, features)
            self._selector.begin(clause.frames, features)
            self._subject_slots = slot_bits(("ガ",), features)
            self._object_slots = slot_bits(("ヲ",), features)
            self._dative_slots = slot_bits(("ニ",), features)
            obligatory = self._selector.obligatory_cases(structure.sense())
            wanted: cython.int = HAS_SUBJECT if obligatory & self._subject_slots else 0
            wanted |= HAS_OBJECT if obligatory & self._object_slots else 0
            wanted |= HAS_DATIVE if obligatory & self._dative_slots else 0
            option.set("sense.lacks", _LACKING_LABELS[(wanted & ~filled) >> 1])

    @cython.ccall
    def set_noun(self, option: Attributes, mention: Mention) -> None:
        clause, place = self._structure.clause, mention.place
        noun, own = self._nodes[place].bunsetsu, self._mentions[clause.place]
        left, right = (mention, own) if place < clause.place else (own, mention)
        subjects: cython.int = right.subjects_before - left.subjects_before - left.is_subject
        option.take_bunsetsu(_OMITTED_NOUN, noun)
        option.set_flag("noun.initial", self._nodes[place].first == 0)
        option.set_flag("noun.repeated", self._is_repeated(noun))
        option.set("side", "before" if place < clause.place else "after")
        option.set(
            "distance", distance_label(clause.place - place if place < clause.place else place - clause.end)
        )
        option.set("between.subjects", "0" if subjects == 0 else "1" if subjects == 1 else "2+")
        self._path.follow(self._nodes, clause.place, place)
        option.set("top.kind", self._nodes[self._path.top].bunsetsu.kind)
        option.set_flag("top.final", self._nodes[self._path.top].above < 0)
        self._set_owner(option, clause.place, mention)
        if clause.frames is not None:
            selector, sense = self._selector, self._structure.sense()
            self._fit.set_best(option, noun, self._taken)
            selector.try_alone(noun)
            option.set("sense.subject", selector.fit_among(0, sense, self._subject_slots))
            option.set("sense.object", selector.fit_among(0, sense, self._object_slots))
            option.set("sense.dative", selector.fit_among(0, sense, self._dative_slots))

    @cython.cfunc
    def _is_repeated(self, noun: BunsetsuRecord) -> bool:
        for component in self._structure.clause.components:
            if is_same(component.bunsetsu.lemma, noun.lemma):
                return True
        return False

    @cython.cfunc
    def _nearest_owner(self, predicate: cython.int, mention: Mention) -> Owner | None:
        """Nearest in the tree. Of equals, one to which the noun is ガ."""
        owner = nearest = mention.owner
        if owner is None or owner.other is None:
            return owner
        least: cython.int = -1
        while owner is not None:
            self._path.follow(self._nodes, predicate, owner.place)
            length: cython.int = 2 * (self._path.up + self._path.down) - is_same(owner.case, "ガ")
            if least < 0 or length < least:
                nearest, least = owner, length
            owner = owner.other
        return nearest

    @cython.cfunc
    def _set_owner(self, option: Attributes, predicate: cython.int, mention: Mention) -> None:
        """The path leads to the noun itself, if that is no argument."""
        nodes, path, owner = self._nodes, self._path, self._nearest_owner(predicate, mention)
        if owner is not None:
            path.follow(nodes, predicate, owner.place)
        option.take_bunsetsu(_OMITTED_OWNER, NO_BUNSETSU if owner is None else nodes[owner.place].bunsetsu)
        option.set("owner.case", _NO_OWNER_CASE if owner is None else owner.case)
        option.set_flag("owner.modifies_noun", owner is not None and owner.place < mention.place)
        option.set("owner.path", path.shape())
        option.set_flag("path.subject", path.passes_subject)
        option.set("path.weakest", _LINK_LABELS[path.weakest + 1])
        option.set("path.up", _LINK_LABELS[nodes[path.last_up].link + 1] if path.up else "")
        option.set("path.up_ending", nodes[path.last_up].ending if path.up else "")
        option.set("path.down", _LINK_LABELS[nodes[path.first_down].link + 1] if path.down else "")
        option.set("path.down_ending", nodes[path.first_down].ending if path.down else "")
