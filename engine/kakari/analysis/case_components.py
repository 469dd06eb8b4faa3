"""The predicates of a structure, the nouns that may stand in a case to each, and their attributes."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from math import prod
from typing import NamedTuple

from kakari.analysis.chunks import MARKERS, NO_GLANCE, Chunk
from kakari.analysis.frame_matching import HIDDEN_CASES, Component, Frames, PredicateFrames
from kakari.analysis.frame_slots import fit_level, share_level
from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.reasons import explain_yes_or_no
from kakari.analysis.results import Bunsetsu, Decision
from kakari.analysis.tables import Encoder
from kakari_dsl.attributes.sentences import CASE_CONTEXT, LEVELS, NO_CASE
from kakari_kb import KnowledgeBase

_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}
_NO_FRAME = ("",) * 7
_UNSEEN = 0.0002
_ODDS_STEPS = (0.15, 0.9, 4, 25)
_RELATION_CODES = [Encoder(2)(("", relation)) for relation in ("dependent", "modified")]
_encode_context = Encoder(len(CASE_CONTEXT))


class Structure(NamedTuple):
    chunks: Sequence[Chunk]
    heads: Sequence[int]
    coordinated: Sequence[bool]


class Clause(NamedTuple):
    """A predicate with its components, nearest first; the noun that it modifies comes last.

    `place` is the bunsetsu of its content word, and `end` that of its last ending.
    """

    place: int
    end: int
    chunk: Chunk
    components: list[Component]
    final: bool
    frames: PredicateFrames | None

    def values(self, component: Component) -> Values:
        """The attributes of `case`, with the first, the case itself, left empty."""
        relation = "modified" if component.place > self.place else "dependent"
        return ("", relation, *component.chunk.values, *self.chunk.values, *self._context(component))

    def code(self, component: Component) -> bytes:
        """The same as `values`, encoded."""
        relation = _RELATION_CODES[component.place > self.place]
        return relation + component.chunk.code + self.chunk.code + _encode_context(self._context(component))

    def _context(self, component: Component) -> Values:
        place = component.place
        others = [each for each in self.components if place != each.place < self.place]
        markers = {each.chunk.marker for each in others}
        topics = [each.place for each in others if not each.marked and each.chunk.particle in ("は", "も")]
        return (
            self.chunk.predicate_name,
            self.final,
            place in (self.place - 1, self.end + 1),
            "".join(sorted({each.chunk.marker or each.chunk.particle for each in others})),
            "が" in markers,
            "を" in markers,
            "に" in markers,
            bool(topics) and topics[-1] < place,
            bool(topics) and topics[0] > place,
            *(_NO_FRAME if component.marked else self._frame_values(component.chunk, markers)),
        )

    def _frame_values(self, noun: Chunk, markers: set[str]) -> Values:
        if not self.frames:
            return _NO_FRAME
        fits = {case: self.frames.fit(noun, case, self.chunk.voice) for case in (*HIDDEN_CASES, "デ")}
        taken = {MARKERS.get(marker) for marker in markers}
        free = {case: share * likelihood for case, (share, likelihood) in fits.items() if case not in taken}
        best = max(free, key=free.__getitem__) if any(free.values()) else NO_CASE
        levels = [fit_level(fits[case][1]) for case in HIDDEN_CASES]
        odds = (prod(fits["ヲ"]) + _UNSEEN) / (prod(fits["ガ"]) + _UNSEEN)
        return (
            best,
            LEVELS[bisect(_ODDS_STEPS, odds)],
            *levels,
            share_level(fits["ヲ"][0]),
            share_level(fits["ニ"][0]),
        )


class ClauseFinder:
    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        self._frames = frames
        self._preferences = Preferences("predicate", kb.preferences("predicate"))
        markers = (marker.partition("/") for marker in kb.setting("case.compound_markers"))
        self._compound_markers = {
            marker: (name or marker).translate(_KATAKANA) for marker, _, name in markers
        }

    def _compound_case(self, structure: Structure, place: int) -> str | None:
        """The case, if this bunsetsu is the verb of a compound marker, as ついて is in 本について."""
        if not place or structure.heads[place - 1] != place or structure.heads[place] < 0:
            return None
        noun, verb = structure.chunks[place - 1], structure.chunks[place]
        inflected = any(word.conjugation for word in verb.words[verb.head + 1 :])
        return None if inflected else self._compound_markers.get(noun.marker + verb.stem)

    def _spoken_of(self, structure: Structure) -> Iterator[tuple[int, Values]]:
        """Each bunsetsu of which a statement about `predicate` holds, and its attributes."""
        chunks, heads, _ = structure
        preferences = self._preferences
        governing = {head for chunk, head in zip(chunks, heads, strict=True) if chunk.modifies == "predicate"}
        for place, head in enumerate(heads):
            values = (
                *chunks[place].values,
                head < 0,
                place in governing,
                *(chunks[place - 1].glance if place else NO_GLANCE),
                *(chunks[head].glance if head >= 0 else NO_GLANCE),
            )
            if preferences.ruling(values) or (preferences.weighs and preferences.score(values)):
                yield place, values

    def explain(self, structure: Structure, bunsetsu: Sequence[Bunsetsu]) -> Iterator[tuple[int, Decision]]:
        """Where no statement speaks, the words alone say what is a predicate, and nothing is decided."""
        answers = ("a predicate", "no predicate")
        for place, values in self._spoken_of(structure):
            own = bunsetsu[place]
            span, subject = (own.start, own.end), own.text.strip()
            yield place, explain_yes_or_no(self._preferences, values, "predicate", span, subject, answers)

    def _components(
        self, structure: Structure, rulings: dict[int, bool]
    ) -> tuple[dict[int, list[Component]], set[int]]:
        """What depends on each bunsetsu or on its endings, and the verbs of compound markers."""
        chunks, heads, coordinated = structure
        owners = list(range(len(chunks)))
        for place, chunk in enumerate(chunks):
            if chunk.continues:
                owners[place] = owners[place - 1]
        components: dict[int, list[Component]] = {}
        markers = set()
        for place in range(len(chunks) - 2, -1, -1):
            chunk = chunks[place]
            if place + 1 in markers or chunk.continued:
                continue
            may_mark = chunk.kind == "verb" and not (chunk.continues or rulings.get(place))
            if may_mark and (case := self._compound_case(structure, place)):
                markers.add(place)
                component: Component | None = Component(place - 1, chunks[place - 1], (case,), True)
            else:
                component = None if coordinated[place] else self._frames.component(place, chunk)
            if component:
                components.setdefault(owners[heads[place]], []).append(component)
        return components, markers

    def clauses(self, structure: Structure) -> Iterator[Clause]:
        chunks, heads, coordinated = structure
        rulings = {place: self._preferences.decide(values) for place, values in self._spoken_of(structure)}
        components, markers = self._components(structure, rulings)
        for place, chunk in enumerate(chunks):
            own = components.get(place, [])
            if not rulings.get(place, place not in markers and _is_predicate(chunk, own)):
                continue
            end = place
            while chunks[end].continued and not chunk.continues:
                end += 1
            if chunk.nominal:
                own = [each for each in own if each.chunk.ending != "の"]
            head = heads[end]
            if (
                head >= 0
                and chunks[end].modifies == "noun"
                and chunks[head].may_be_noun
                and not coordinated[end]
            ):
                own.append(Component(head, chunks[head], self._frames.modified_cases, False))
            yield Clause(place, end, chunk, own, head < 0, self._frames.named(chunk.predicate_names))


def _is_predicate(chunk: Chunk, components: Sequence[Component]) -> bool:
    if chunk.continues or chunk.kind == "conjunction":
        return False
    # A noun that governs a case is a predicate whose copula or する is left out.
    return (
        chunk.predicate or chunk.continued or any(each.chunk.modifies == "predicate" for each in components)
    )
