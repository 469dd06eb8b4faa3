"""From the counted uses of all predicates to their frames, filed by reading."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from kakari.learn.counting.counts import Key
from kakari.learn.frames.clustering import CountedUse, clustered_frames
from kakari.learn.frames.deep_cases import DeepCases
from kakari.learn.frames.labelled_senses import LabelledSenses
from kakari.learn.frames.labels import SenseLabels
from kakari.learn.frames.nouns import Nouns, is_short_kana
from kakari.learn.frames.tallies import Pruning
from kakari.learn.frames.uses import Use
from kakari.learn.output import syllabary_row
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.statements import Frame
from kakari_kb import KnowledgeBase

# The dictionary can only guess which word so few kana stand for.
_LONGEST_AMBIGUOUS = 3


def build_frames(
    counts: Iterable[tuple[Key, float]], kb: KnowledgeBase, labels: SenseLabels, pruning: Pruning
) -> dict[str, list[Frame]]:
    """The frames of each file, from counts in sorted order. One predicate's uses are in memory at a time."""
    nouns, light_verbs = Nouns(kb), kb.setting("frame.light_verbs")
    senses = LabelledSenses(labels, nouns)
    readings: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    clustered: list[Frame] = []
    for predicate, rows in groupby(counts, lambda row: row[0][0]):
        unlabelled: list[CountedUse] = []
        for key, count in rows:
            use = Use.from_key(key)
            fillers = nouns.active_fillers(use)
            spelling = use.spelling if use.spelling in labels.predicates else predicate
            if spelling in labels.predicates:
                if labelled := senses.add(spelling, fillers, count):
                    readings[labelled][use.reading] += count
            elif predicate in light_verbs or _is_a_word(use):
                unlabelled.append((fillers, count))
                readings[predicate][use.reading] += count
        clustered += clustered_frames(predicate, unlabelled, nouns, pruning, predicate in light_verbs)

    # A labelled predicate has its frames if it was seen at all.
    reading_of = {name: max(each, key=each.__getitem__) for name, each in readings.items()}
    frames: list[Frame] = []
    for spelling, predicates in labels.predicates.items():
        if first := next((each for each in predicates if each in reading_of), None):
            frames += senses.frames(spelling, pruning)
            reading_of.setdefault(spelling, reading_of[first])
    voters = [frame for predicate in labels.senses for frame in senses.frames(predicate, pruning)]
    frames += map(DeepCases(voters, nouns).added_to, clustered)
    return _by_reading(frames, reading_of)


def _is_a_word(use: Use) -> bool:
    """A noun with a copula has no frame of its own, and a few kana may be any word or none."""
    stem = use.spelling.removesuffix("する").removesuffix("だ")
    longest = _LONGEST_AMBIGUOUS - (stem != use.spelling)
    return use.kind != "copula" and not is_short_kana(stem, longest)


def _by_reading(frames: list[Frame], readings: dict[str, str]) -> dict[str, list[Frame]]:
    files: dict[str, list[Frame]] = {}
    for frame in sorted(
        frames, key=lambda each: (to_hiragana(readings[each.predicate.text]), each.predicate)
    ):
        files.setdefault(f"frames-{syllabary_row(readings[frame.predicate.text])}.kkr", []).append(frame)
    return files
