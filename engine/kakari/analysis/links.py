"""The attributes of each possible link in one sentence."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate

from kakari.analysis.chunks import MARKERS, NO_GLANCE, NO_GLANCE_CODE, Chunk
from kakari.analysis.coordination import Coordination, Series, find_series
from kakari.analysis.frame_matching import HIDDEN_CASES, Frames
from kakari.analysis.preferences import Values
from kakari.analysis.tables import LabelEncoder
from kakari.analysis.word_classes import shared_depth
from kakari.text.morphemes import MAX_SENTENCE_LENGTH
from kakari_dsl.attributes.sentences import LEVELS

# Indexing these is quicker than comparing. No count exceeds the length of a sentence.
DISTANCES = ("", "1", "2", "3", "4-5", "4-5", *["6-9"] * 4, *["10+"] * MAX_SENTENCE_LENGTH)
_COUNTS = ("0", "1", *["2+"] * MAX_SENTENCE_LENGTH)
_KINSHIP = {0: "0", 1: "1", 2: "2", 3: "3"}
_RANKS = {0: "1", 1: "2"}
_SERIES_STEPS = (1, 4, 8, 14)
_NO_SERIES = _NO_ASSOCIATION = ("", "")
_encode_labels = LabelEncoder()
_FLAG_CODES = (_encode_labels([False]), _encode_labels([True]))


def _shared(first: Chunk, second: Chunk) -> str:
    if first.lemma == second.lemma:
        return "word"
    if not (first.nominal and second.nominal):
        return "nothing"
    if first.stem[-1] == second.stem[-1]:
        return "end"
    if first.stem[0] == second.stem[0]:
        return "start"
    for char in first.stem:
        if char in second.stem and char > "\u30ff":
            return "character"
    return "nothing"


class Links:
    """`values(source, target)` follows the vocabulary of `coordinate`, with which that of `attach` begins."""

    def __init__(self, chunks: Sequence[Chunk], coordination: Coordination, frames: Frames) -> None:
        self.chunks = chunks
        self.frames = [frames.named(chunk.predicate_names) if chunk.predicate else None for chunk in chunks]
        last = len(chunks) - 1
        # The last is for the places -1 and last + 1, where there is no bunsetsu.
        glances = self.glance_codes = [*[chunk.glance_code for chunk in chunks], NO_GLANCE_CODE]
        # Only a source can be the first, and only a target the last, so one flag serves for both.
        self._party_codes = [
            chunk.code + _FLAG_CODES[not 0 < place < last] + glances[place - 1] + glances[place + 1]
            for place, chunk in enumerate(chunks)
        ]
        self._pair_codes: dict[tuple[int, int], bytes] = {}
        self._commas = list(accumulate([chunk.comma for chunk in chunks]))
        self._topics = list(accumulate([chunk.particle == "は" for chunk in chunks]))
        self._predicates = list(accumulate([chunk.predicate for chunk in chunks]))
        self._brackets = _bracket_spans(chunks)
        self._next_alike = [last + 1] * len(chunks)
        seen: dict[str, int] = {}
        for place in range(last, -1, -1):
            self._next_alike[place] = seen.get(chunks[place].ending, last + 1)
            seen[chunks[place].ending] = place
        self.keys = [coordination.is_key(chunk) for chunk in chunks[:-1]]
        self.series = [
            find_series(chunks, place, coordination.points) if key else {}
            for place, key in enumerate(self.keys)
        ]
        self._series_values = [_rank_series(series) if series else {} for series in self.series]

    def glance(self, place: int) -> Values:
        return self.chunks[place].glance if 0 <= place < len(self.chunks) else NO_GLANCE

    def _party(self, place: int, flag: bool) -> Values:
        return (*self.chunks[place].values, flag, *self.glance(place - 1), *self.glance(place + 1))

    def values(self, source: int, target: int) -> Values:
        final = target == len(self.chunks) - 1
        return self._party(source, source == 0) + self._party(target, final) + self._pair(source, target)

    def codes(self, source: int, target: int) -> tuple[bytes, bytes, bytes]:
        """The same as `values`, encoded, in pieces."""
        if (pair := self._pair_codes.get((source, target))) is None:
            pair = self._pair_codes[source, target] = _encode_labels(self._pair(source, target))
        return self._party_codes[source], self._party_codes[target], pair

    def _pair(self, source: int, target: int) -> Values:
        chunks = self.chunks
        dependent, head = chunks[source], chunks[target]
        before = target - 1
        spans = self._brackets
        return (
            DISTANCES[target - source],
            _COUNTS[self._commas[before] - self._commas[source]],
            _COUNTS[self._topics[before] - self._topics[source]],
            _COUNTS[self._predicates[before] - self._predicates[source]],
            self._next_alike[source] < target,
            "leaves" if spans[source][1] < target else "enters" if spans[target][0] > source else "none",
            dependent.ending == head.ending,
            dependent.subpos == head.subpos,
            0 < source < before and chunks[source - 1].ending == chunks[before].ending,
            _shared(dependent, head),
            _KINSHIP.get(shared_depth(dependent.path, head.path), "4+")
            if dependent.path and head.path
            else "",
            *self._series_values[source].get(target, _NO_SERIES),
            *self._association(source, target),
        )

    def _association(self, source: int, target: int) -> tuple[str, str]:
        dependent, head = self.chunks[source], self.chunks[target]
        if head.predicate and (
            dependent.marker or (dependent.particle in ("は", "も") and dependent.nominal)
        ):
            if frames := self.frames[target]:
                cases = (MARKERS[dependent.marker],) if dependent.marker else ("ガ", "ヲ")
                return frames.association(dependent, cases, head.voice)
        elif dependent.modifies == "noun" and head.nominal and (frames := self.frames[source]):
            return frames.association(head, HIDDEN_CASES, dependent.voice)
        return _NO_ASSOCIATION


def _rank_series(series: dict[int, Series]) -> dict[int, Values]:
    ranked = sorted(series, key=lambda end: -series[end][0])
    return {
        end: (LEVELS[bisect(_SERIES_STEPS, series[end][0])], _RANKS.get(rank, "3+"))
        for rank, end in enumerate(ranked)
    }


def _bracket_spans(chunks: Sequence[Chunk]) -> list[list[int]]:
    """For each bunsetsu, where the innermost bracket still open after it opens and closes."""
    opened = [[0, len(chunks)]]
    spans = []
    for place, chunk in enumerate(chunks):
        if chunk.opens or chunk.closes:
            opened += [[place, len(chunks)] for _ in range(chunk.opens)]
            for _ in range(min(chunk.closes, len(opened) - 1)):
                opened.pop()[1] = place
        spans.append(opened[-1])
    return spans
