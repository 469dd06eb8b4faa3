"""The decision `predicate`: a sentence's predicates, and the nouns that may stand in a case to each."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuReader, BunsetsuRecord
from kakari.core.cases.frame_matching import Component, Frames, PredicateFrames
from kakari.core.dependencies.search import Dependencies
from kakari.core.predicates.features import Features
from kakari.core.scoring.attributes import NO_BUNSETSU, Attributes, Layout, Prefix
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, YesOrNo
from kakari_dsl.attributes import ATTRIBUTES
from kakari_kb import KnowledgeBase

_TO_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}
_PREDICATE = cython.declare(Layout, Layout(ATTRIBUTES["predicate"].values()))
_PREDICATE_OWN = cython.declare(Prefix, Prefix(_PREDICATE, "own", BUNSETSU_LAYOUT))
_PREDICATE_BEFORE = cython.declare(Prefix, Prefix(_PREDICATE, "before", BUNSETSU_LAYOUT))
_PREDICATE_TO = cython.declare(Prefix, Prefix(_PREDICATE, "to", BUNSETSU_LAYOUT))


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class Clause:
    """A predicate with its components, nearest first; the noun that it modifies comes last.

    `place` is the bunsetsu of its content word, and `end` that of its last ending. `head` is the
    bunsetsu that it depends on, and `modified_head` that one's own. `features` are its bunsetsu's, with those
    that it shares with the last predicate of a list.
    """

    place: cython.int
    end: cython.int
    bunsetsu: BunsetsuRecord
    features: Features
    components: list[Component]
    final: bool
    frames: PredicateFrames | None
    head: BunsetsuRecord | None = None
    modified_head: BunsetsuRecord | None = None


@cython.final
@cython.cclass
class ClauseFinder:
    _frames: Frames
    _reader: BunsetsuReader
    _preferences: Preferences
    _compound_markers: dict[str, str]
    _option: Attributes

    def __init__(
        self, kb: KnowledgeBase, decisions: Decisions, frames: Frames, reader: BunsetsuReader
    ) -> None:
        self._reader = reader
        self._frames, self._preferences = frames, decisions.preferences("predicate")
        markers = [marker.partition("/") for marker in kb.setting("case.compound_markers")]
        self._compound_markers = {
            marker: (name or marker).translate(_TO_KATAKANA) for marker, _, name in markers
        }
        self._option = Attributes(_PREDICATE)

    @cython.ccall
    def clauses(self, found: Dependencies, trace: dict[int, YesOrNo] | None = None) -> list[Clause]:
        """The trace gets each bunsetsu of which a statement speaks. Elsewhere the words alone decide."""
        bunsetsu, heads = found.bunsetsu, found.heads
        rulings = self._rulings(found, trace)
        markers: dict[int, bool] = {}
        components = self._components(found, rulings, markers)
        clauses: list[Clause] = []
        for place in range(len(bunsetsu)):
            record, own = bunsetsu[place], components[place]
            if not rulings.get(place, _is_predicate(record, own) and place not in markers):
                continue
            end = place
            while bunsetsu[end].continued and not record.continues:
                end += 1
            if record.nominal:
                own = [each for each in own if each.bunsetsu.ending != "の"]
            head: cython.int = heads[end]
            if (
                head >= 0
                and bunsetsu[end].modifies == "noun"
                and bunsetsu[head].may_be_noun()
                and not found.coordinated[end]
            ):
                own.append(Component(head, bunsetsu[head], self._frames.modified_cases, False))
            features = self._reader.features_in_sentence(bunsetsu, heads, place, end)
            clause = Clause(
                place, end, record, features, own, head < 0, self._frames.named(record.frame_keys())
            )
            if head >= 0:
                clause.head, clause.modified_head = (
                    bunsetsu[head],
                    None if heads[head] < 0 else bunsetsu[heads[head]],
                )
            clauses.append(clause)
        return clauses

    @cython.cfunc
    def _rulings(self, found: Dependencies, trace: dict[int, YesOrNo] | None) -> dict[int, bool]:
        bunsetsu, option = found.bunsetsu, self._option
        rulings: dict[int, bool] = {}
        governs = [False] * len(bunsetsu)
        for place in range(len(bunsetsu)):
            head: cython.int = found.heads[place]
            if head >= 0 and bunsetsu[place].modifies == "predicate":
                governs[head] = True
            option.take_bunsetsu(_PREDICATE_OWN, bunsetsu[place])
            option.take_bunsetsu(_PREDICATE_BEFORE, bunsetsu[place - 1] if place else NO_BUNSETSU)
            option.take_bunsetsu(_PREDICATE_TO, bunsetsu[head] if head >= 0 else NO_BUNSETSU)
            option.set_flag("final", head < 0)
            option.set_flag("governs", governs[place])
            if self._preferences.speaks(option):
                answers: list[YesOrNo] | None = None if trace is None else []
                rulings[place] = self._preferences.decide(option, answers)
                if trace is not None and answers:
                    trace[place] = answers[0]
        return rulings

    @cython.cfunc
    def _components(
        self, found: Dependencies, rulings: dict[int, bool], markers: dict[int, bool]
    ) -> list[list[Component]]:
        """What depends on each bunsetsu or on its endings. `markers` gets the verbs of compound markers."""
        bunsetsu = found.bunsetsu
        components: list[list[Component]] = [[] for _ in range(len(bunsetsu))]
        for place in range(len(bunsetsu) - 2, -1, -1):
            record = bunsetsu[place]
            if record.continued or (markers and place + 1 in markers):
                continue
            may_mark = record.kind == "verb" and not (record.continues or rulings.get(place))
            case = self._compound_case(found, place) if may_mark else ""
            component: Component | None = None
            if case:
                markers[place] = True
                # In 本についての話, the marker modifies a noun, which is no predicate for that.
                if record.modifies != "noun":
                    component = Component(place - 1, bunsetsu[place - 1], (case,), True)
            elif not found.coordinated[place]:
                component = self._frames.component(place, record)
            if component is not None:
                owner: cython.int = found.heads[place]
                while bunsetsu[owner].continues:
                    owner -= 1
                components[owner].append(component)
        return components

    @cython.cfunc
    def _compound_case(self, found: Dependencies, place: cython.int) -> str:
        """The case if this is the verb of a compound marker, as ついて is in 本について, or else ""."""
        if not place or found.heads[place - 1] != place:
            return ""
        noun, verb = found.bunsetsu[place - 1], found.bunsetsu[place]
        for following in range(verb.head + 1, len(verb.words)):
            if verb.words[following].inflects:
                return ""
        case = self._compound_markers.get(noun.marker + verb.stem, "") if noun.marker else ""
        # With an object of its own, the verb is a predicate: 英語を公用語として.
        for earlier in range(place - 1 if case else 0):
            if found.heads[earlier] == place and found.bunsetsu[earlier].marker == "を":
                return ""
        return case


@cython.cfunc
def _is_predicate(bunsetsu: BunsetsuRecord, components: list[Component]) -> bool:
    if bunsetsu.continues or bunsetsu.kind == "conjunction":
        return False
    # A noun that governs a case is a predicate whose copula or する is left out.
    governs = False
    for component in components:
        governs = governs or component.bunsetsu.modifies == "predicate"
    return bunsetsu.predicate or bunsetsu.continued or governs
