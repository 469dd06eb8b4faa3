"""The attributes of each possible link in one sentence. A link goes from its `source` to its `target`."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuRecord, shared_depth
from kakari.core.cases.frame_matching import HIDDEN_CASES, Component, Frames, PredicateFrames
from kakari.core.cases.frame_slots import fit_level, level_of, share_level
from kakari.core.cases.senses import SenseSelector
from kakari.core.dependencies.coordination import Coordination, Series
from kakari.core.scoring.attributes import (
    NO_BUNSETSU,
    Attributes,
    BunsetsuAttributes,
    Layout,
    Prefix,
    is_same,
)
from kakari_dsl.attributes import ATTRIBUTES

# The attributes of `coordinate` are the first of `attach`, so one option serves for both decisions.
LINK_LAYOUT = cython.declare(Layout, Layout(ATTRIBUTES["attach"].values()))
_LINK_FROM = cython.declare(Prefix, Prefix(LINK_LAYOUT, "from", BUNSETSU_LAYOUT))
_LINK_BEFORE = cython.declare(Prefix, Prefix(LINK_LAYOUT, "before", BUNSETSU_LAYOUT))
_LINK_NEXT = cython.declare(Prefix, Prefix(LINK_LAYOUT, "next", BUNSETSU_LAYOUT))
_LINK_TO = cython.declare(Prefix, Prefix(LINK_LAYOUT, "to", BUNSETSU_LAYOUT))
_LINK_PREVIOUS = cython.declare(Prefix, Prefix(LINK_LAYOUT, "previous", BUNSETSU_LAYOUT))
_LINK_AFTER = cython.declare(Prefix, Prefix(LINK_LAYOUT, "after", BUNSETSU_LAYOUT))
# A series that is at least this similar is a likely conjunct.
_LIKELY_POINTS = 3
_TOPIC_CASES = cython.declare(tuple[str, ...], ("ガ", "ヲ"))


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class BracketSpan:
    """The bunsetsu at which a bracket opens and closes."""

    opens: cython.int
    closes: cython.int


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Position:
    """What is known of a bunsetsu from its place in the sentence.

    The counts include its own comma, topic and predicate. `next_alike` is the next bunsetsu with the same
    ending, and `brackets` the innermost pair that is still open after it. A key of a coordination has
    `series`, and the `most_points` of any. `conjunct_end` is where the most similar series of the last key
    before it ends, or -1. The last two fields are attributes.
    """

    commas: cython.int
    topics: cython.int
    predicates: cython.int
    next_alike: cython.int
    brackets: BracketSpan
    series: list[Series] | None
    most_points: cython.int
    conjunct_end: cython.int
    frames: PredicateFrames | None
    clause_topic: bool
    earlier_ending: str


@cython.ccall
def distance_label(distance: cython.int) -> str:
    if distance <= 3:
        return "1" if distance == 1 else "2" if distance == 2 else "3"
    return "4-5" if distance <= 5 else "6-9" if distance <= 9 else "10+"


@cython.cfunc
def _count_between(count: cython.int) -> str:
    return "0" if count == 0 else "1" if count == 1 else "2+"


@cython.cfunc
def _gap_label(gap: cython.int) -> str:
    return "0" if gap == 0 else "1" if gap == 1 else "2" if gap == 2 else "3-4" if gap <= 4 else "5+"


@cython.cfunc
def _what_is_shared(first: BunsetsuRecord, second: BunsetsuRecord) -> str:
    if is_same(first.lemma, second.lemma):
        return "word"
    if not (first.nominal and second.nominal):
        return "nothing"
    one, other = first.stem, second.stem
    if one[len(one) - 1] == other[len(other) - 1]:
        return "end"
    if one[0] == other[0]:
        return "start"
    for character in one:
        if ord(character) > 0x30FF and character in other:
            return "character"
    return "nothing"


@cython.cfunc
def _kinship(first: BunsetsuRecord, second: BunsetsuRecord) -> str:
    if not (first.placement.path and second.placement.path):
        return ""
    depth = shared_depth(first.placement.path, second.placement.path)
    return "0" if depth == 0 else "1" if depth == 1 else "2" if depth == 2 else "3" if depth == 3 else "4+"


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class SentenceLinks:
    """`option` holds the attributes of one link at a time: call `set_source`, and then `set_target`.

    The attributes `frame.*` are slow to work out. They stay empty if `fits_frames` is turned off.
    """

    bunsetsu: list[BunsetsuRecord]
    positions: list[Position]
    last: cython.int
    option: Attributes
    fits_frames: bool
    _source: cython.int
    _selector: SenseSelector

    def __init__(
        self,
        bunsetsu: list[BunsetsuRecord],
        coordination: Coordination,
        frames: Frames,
        selector: SenseSelector,
    ) -> None:
        self._selector, self.fits_frames = selector, True
        self.bunsetsu, self.last, self.positions = bunsetsu, len(bunsetsu) - 1, []
        self.option, self._source = Attributes(LINK_LAYOUT), -1
        opened: list[BracketSpan] = [BracketSpan(0, len(bunsetsu))]
        latest: dict[str, Position] = {}
        commas: cython.int = 0
        topics: cython.int = 0
        predicates: cython.int = 0
        conjunct_end: cython.int = -1
        clause_topic, earlier_ending = False, ""
        for place in range(len(bunsetsu)):
            own, position = bunsetsu[place], Position()
            position.clause_topic, position.earlier_ending = clause_topic, earlier_ending
            ends_clause: bool = own.predicate and own.modifies != "noun"
            clause_topic = not ends_clause and (clause_topic or own.ending == "は")
            earlier_ending = own.ending if own.comma else earlier_ending
            commas = position.commas = commas + own.comma
            topics = position.topics = topics + (own.particle == "は")
            predicates = position.predicates = predicates + own.predicate
            position.next_alike = len(bunsetsu)
            alike = latest.get(own.ending)
            if alike is not None:
                alike.next_alike = place
            latest[own.ending] = position
            for _ in range(own.opens):
                opened.append(BracketSpan(place, len(bunsetsu)))
            for _ in range(min(own.closes, len(opened) - 1)):
                opened.pop().closes = place
            position.brackets = opened[-1]
            is_key: bool = place < self.last and coordination.is_key(own)
            position.series = coordination.find_series(bunsetsu, place) if is_key else None
            position.conjunct_end = conjunct_end
            if position.series is not None:
                conjunct_end = -1
                for series in position.series:
                    if series.rank == 0:
                        position.most_points = series.points
                        conjunct_end = series.end if series.points >= _LIKELY_POINTS else -1
            position.frames = frames.named(own.frame_keys()) if own.predicate else None
            self.positions.append(position)

    @cython.ccall
    def is_key(self, place: cython.int) -> bool:
        return self.positions[place].series is not None

    @cython.ccall
    def series(self, key: cython.int, end: cython.int) -> Series | None:
        found = self.positions[key].series
        if found is not None:
            for series in found:
                if series.end == end:
                    return series
        return None

    @cython.cfunc
    def attributes_at(self, place: cython.int) -> BunsetsuAttributes:
        return self.bunsetsu[place] if 0 <= place <= self.last else NO_BUNSETSU

    @cython.ccall
    def set_source(self, source: cython.int) -> None:
        if source != self._source:
            self._source = source
            self.option.take_bunsetsu(_LINK_FROM, self.attributes_at(source))
            self.option.take_bunsetsu(_LINK_BEFORE, self.attributes_at(source - 1))
            self.option.take_bunsetsu(_LINK_NEXT, self.attributes_at(source + 1))
            self.option.set_flag("from.initial", source == 0)
            self.option.set_flag("earlier.topic", source > 0 and self.positions[source - 1].topics > 0)
            self.option.set_flag("clause.topic", self.positions[source].clause_topic)
            self.option.set("earlier.ending", self.positions[source].earlier_ending)

    @cython.ccall
    def set_target(self, target: cython.int) -> None:
        option, source = self.option, self._source
        dependent, head = self.bunsetsu[source], self.bunsetsu[target]
        here, before_head = self.positions[source], self.positions[target - 1]
        option.take_bunsetsu(_LINK_TO, head)
        option.take_bunsetsu(_LINK_PREVIOUS, self.attributes_at(target - 1))
        option.take_bunsetsu(_LINK_AFTER, self.attributes_at(target + 1))
        option.set_flag("to.final", target == self.last)
        option.set("distance", distance_label(target - source))
        option.set("between.commas", _count_between(before_head.commas - here.commas))
        option.set("between.topics", _count_between(before_head.topics - here.topics))
        option.set("between.predicates", _count_between(before_head.predicates - here.predicates))
        option.set_flag("between.same", here.next_alike < target)
        enters: bool = self.positions[target].brackets.opens > source
        option.set("brackets", "leaves" if here.brackets.closes < target else "enters" if enters else "none")
        option.set_flag("same.ending", is_same(dependent.ending, head.ending))
        option.set_flag("same.subpos", is_same(dependent.subpos, head.subpos))
        modified_alike: bool = 0 < source < target - 1 and is_same(
            self.bunsetsu[source - 1].ending, self.bunsetsu[target - 1].ending
        )
        option.set_flag("same.modifier", modified_alike)
        option.set("shared", _what_is_shared(dependent, head))
        option.set("kinship", _kinship(dependent, head))
        series = self.series(source, target)
        option.set("series", "" if series is None else level_of(series.points, 1, 4, 8, 14))
        option.set(
            "series.rank",
            "" if series is None else "1" if series.rank == 0 else "2" if series.rank == 1 else "3+",
        )
        option.set("series.gap", "" if series is None else _gap_label(here.most_points - series.points))
        end = here.conjunct_end
        option.set(
            "earlier.scope",
            "" if end <= source else "inside" if target < end else "end" if target == end else "outside",
        )
        if self.fits_frames:
            self._set_fit_to_frames(source, target)

    @cython.cfunc
    def _noun_and_predicate(self, source: cython.int, target: cython.int) -> Component | None:
        """The noun with the place of the predicate, if the link could join such, and that has frames."""
        dependent, head = self.bunsetsu[source], self.bunsetsu[target]
        if head.predicate and (
            dependent.marker or (dependent.nominal and dependent.particle in ("は", "も"))
        ):
            cases = (dependent.marked_case,) if dependent.marker else _TOPIC_CASES
            noun = Component(target, dependent, cases, dependent.marker != "")
        elif dependent.modifies == "noun" and head.nominal:
            noun = Component(source, head, HIDDEN_CASES, False)
        else:
            return None
        return None if self.positions[noun.place].frames is None else noun

    @cython.cfunc
    def _set_fit_to_frames(self, source: cython.int, target: cython.int) -> None:
        """`frame.slot` is for the first case that the noun could have, and `frame.fit` for the best."""
        noun, slot, fit = self._noun_and_predicate(source, target), "", ""
        if noun is not None:
            frames, features = self.positions[noun.place].frames, self.bunsetsu[noun.place].features
            assert frames is not None
            likelihood: float = 0.0
            for case in noun.cases:
                likelihood = max(likelihood, frames.fillers(case, features).likelihood(noun.bunsetsu))
            slot, fit = share_level(frames.fillers(noun.cases[0], features).share), fit_level(likelihood)
        self.option.set("frame.slot", slot)
        self.option.set("frame.fit", fit)

    @cython.cfunc
    def sense_of(self, place: cython.int, dependents: tuple[int, ...]) -> cython.int:
        """The frame that a predicate's marked dependents select, or -1 if it has no such dependent."""
        frames = self.positions[place].frames
        if frames is None or len(frames.frames) == 1:
            return -1
        begun = False
        for dependent in dependents:
            noun = self.bunsetsu[dependent]
            if noun.marker:
                if not begun:
                    self._selector.begin(frames, self.bunsetsu[place].features)
                self._selector.add(Component(dependent, noun, (noun.marked_case,), True))
                begun = True
        return self._selector.select() if begun else -1

    @cython.cfunc
    def fit_to_sense(self, source: cython.int, target: cython.int, sense: cython.int) -> str:
        """The value of `sense.fit`. A modifying clause has no dependents yet, so any sense will do."""
        noun = self._noun_and_predicate(source, target)
        if noun is None:
            return ""
        frames = self.positions[noun.place].frames
        assert frames is not None
        self._selector.begin(frames, self.bunsetsu[noun.place].features)
        return self._selector.fit_in(self._selector.add(noun), sense if noun.place == target else -1)
