"""The attributes of each possible link in one sentence. A link goes from its `source` to its `target`."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuRecord, shared_depth
from kakari.core.cases.frame_matching import HIDDEN_CASES, Frames, PredicateFrames
from kakari.core.cases.frame_slots import fit_level, level_of, share_level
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
    `series`.
    """

    commas: cython.int
    topics: cython.int
    predicates: cython.int
    next_alike: cython.int
    brackets: BracketSpan
    series: list[Series] | None
    frames: PredicateFrames | None


@cython.ccall
def distance_label(distance: cython.int) -> str:
    if distance <= 3:
        return "1" if distance == 1 else "2" if distance == 2 else "3"
    return "4-5" if distance <= 5 else "6-9" if distance <= 9 else "10+"


@cython.cfunc
def _count_between(count: cython.int) -> str:
    return "0" if count == 0 else "1" if count == 1 else "2+"


@cython.cfunc
def _what_is_shared(first: BunsetsuRecord, second: BunsetsuRecord) -> str:
    if first.lemma == second.lemma:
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
    """`option` holds the attributes of one link at a time: call `set_source`, and then `set_target`."""

    bunsetsu: list[BunsetsuRecord]
    positions: list[Position]
    last: cython.int
    option: Attributes
    _source: cython.int

    def __init__(self, bunsetsu: list[BunsetsuRecord], coordination: Coordination, frames: Frames) -> None:
        self.bunsetsu, self.last, self.positions = bunsetsu, len(bunsetsu) - 1, []
        self.option, self._source = Attributes(LINK_LAYOUT), -1
        opened: list[BracketSpan] = [BracketSpan(0, len(bunsetsu))]
        latest: dict[str, Position] = {}
        commas: cython.int = 0
        topics: cython.int = 0
        predicates: cython.int = 0
        for place in range(len(bunsetsu)):
            own, position = bunsetsu[place], Position()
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
            is_key = place < self.last and coordination.is_key(own)
            position.series = coordination.find_series(bunsetsu, place) if is_key else None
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
        enters = self.positions[target].brackets.opens > source
        option.set("brackets", "leaves" if here.brackets.closes < target else "enters" if enters else "none")
        option.set_flag("same.ending", is_same(dependent.ending, head.ending))
        option.set_flag("same.subpos", is_same(dependent.subpos, head.subpos))
        modified_alike = 0 < source < target - 1 and is_same(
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
        self._set_fit_to_frames(source, target)

    @cython.cfunc
    def _set_fit_to_frames(self, source: cython.int, target: cython.int) -> None:
        """`frame.slot` is for the first case that the noun could have, and `frame.fit` for the best."""
        noun, predicate = self.bunsetsu[source], self.bunsetsu[target]
        frames: PredicateFrames | None = None
        cases: tuple[str, ...] = HIDDEN_CASES
        if predicate.predicate and (noun.marker or (noun.nominal and noun.particle in ("は", "も"))):
            frames, cases = (
                self.positions[target].frames,
                (noun.marked_case,) if noun.marker else _TOPIC_CASES,
            )
        elif noun.modifies == "noun" and predicate.nominal:
            frames, noun, predicate = self.positions[source].frames, predicate, noun
        slot = fit = ""
        if frames is not None:
            likelihood: float = 0.0
            for case in cases:
                likelihood = max(likelihood, frames.fillers(case, predicate.features).likelihood(noun))
            slot, fit = share_level(frames.fillers(cases[0], predicate.features).share), fit_level(likelihood)
        self.option.set("frame.slot", slot)
        self.option.set("frame.fit", fit)
