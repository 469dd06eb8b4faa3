"""The score of a link between two basic phrases of a compound.

It is the sum of the `prefer bracket` statements that hold, the collocation score, and the pull of any
hand-written collocation. `require` and `forbid` outweigh all three.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, starmap
from math import log1p
from typing import NamedTuple

from kakari.analysis.compounds.association import Association
from kakari.analysis.compounds.collocations import Collocations
from kakari.analysis.compounds.parts import NO_PHRASE, BasicPhrase
from kakari.analysis.compounds.trees import candidates
from kakari.analysis.lockstep import Task
from kakari.analysis.preferences import Constraint, Preferences, Values, narrow
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari_dsl.attributes.compounds import ATTRIBUTES, BASIC_PHRASE, COUNTS, LEADS, LENGTHS, SHARES
from kakari_dsl.statements import Collocation
from kakari_kb import Entry, KnowledgeBase

Link = tuple[int, int]

_encode = Encoder(len(ATTRIBUTES["bracket"]) - 6 * len(BASIC_PHRASE))
_COUNT_STEPS = (1, 3, 9, 27, 81)
_SHARE_STEPS = (1 / 64, 1 / 16, 1 / 4)
_UNSEEN_STEPS = (1, 16, 256)
_LEAD_STEPS = (1 / 15, 1 / 5, 1 / 1.7, 1.7, 5, 15)
_SIZES = ("", *LENGTHS)
# More than any sum of weights. Breaking a statement of a higher layer costs a multiple of it.
BREACH = 1e9
# A hand-written word may stand for this many basic phrases, as 歩行者 stands for two.
_LONGEST_NAME = 4


class Bracketer:
    """What the knowledge base says about links within compounds."""

    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        method = kb.choice("compound.method")
        entries = [each for each in kb.preferences("bracket") if method == "preferences" or not each.learned]
        self.learned = any(entry.learned for entry in entries)
        self.preferences = Preferences("bracket", entries)
        self.collocations = Collocations(kb)
        self.association = Association(kb, classes, self.collocations)
        self.association_weight = (
            kb.number("compound.association_weight") if self.learned else float(method != "left")
        )
        self.authored_weight = kb.number("compound.authored_weight")
        self.layers = len(kb.layers)

    @cached_property
    def authored(self) -> dict[str, dict[str, Entry[Collocation]]]:
        """The hand-written collocations, if they have anything learned to beat. Else they are the counts."""
        authored = self.collocations.authored
        return authored if authored and (self.learned or self.collocations.summarised) else {}


class Pull(NamedTuple):
    """What a hand-written collocation adds to a link."""

    entry: Entry[Collocation]
    weight: float


def _share(count: int, total: int) -> str:
    if count:
        return SHARES[4 + bisect_right(_SHARE_STEPS, count / total)]
    return SHARES[bisect_right(_UNSEEN_STEPS, total)]


class Links:
    """The possible links among the basic phrases of one compound."""

    def __init__(self, bracketer: Bracketer, phrases: Sequence[BasicPhrase]) -> None:
        self.bracketer = bracketer
        self.phrases = phrases
        self._weights: dict[Link, float] = {}
        self._padded = [NO_PHRASE, *[each[-2:] for each in phrases], NO_PHRASE]
        self._rows = [bracketer.collocations.row(each.tail.surface) for each in phrases[:-1]]
        self._neighbours = [
            row.counts.get(each.core.surface, 0) for row, each in zip(self._rows, phrases[1:], strict=True)
        ]
        self._marks = list(accumulate([bool(each.ending) for each in phrases]))
        # The last link is in every tree, so it is not among those to weigh.
        self._open = {
            (source, target): self._own_values(source, target)
            for source in range(len(phrases) - 2)
            for target in candidates(source, len(phrases))
        }
        self.pulls = dict(self._pulls()) if bracketer.authored else {}
        self.constraints = dict(self._constraints()) if bracketer.preferences.binds else {}

    def _own_values(self, source: int, target: int) -> Values:
        row, neighbours, last = self._rows[source], self._neighbours, len(self.phrases) - 1
        count = row.counts.get(self.phrases[target].core.surface, 0)
        distance, final = target - source, target == last
        onward = 0 if final else neighbours[target]
        return (
            distance == 1,
            _SIZES[min(distance, 5)],
            source == 0,
            _SIZES[min(last - source, 5)],
            final,
            self._marks[target - 1] > self._marks[source],
            COUNTS[bisect_right(_COUNT_STEPS, count)],
            _share(count, row.total),
            "" if final else LEADS[bisect_right(_LEAD_STEPS, (count + 0.5) / (onward + 0.5))],
            COUNTS[bisect_right(_COUNT_STEPS, neighbours[source - 1])] if source else "",
            COUNTS[bisect_right(_COUNT_STEPS, neighbours[target - 1])] if distance > 1 else "",
            "" if final else COUNTS[bisect_right(_COUNT_STEPS, onward)],
            "" if final else _share(onward, self._rows[target].total),
        )

    def values(self, source: int, target: int) -> Values:
        """The attributes of a link, in the order of `ATTRIBUTES["bracket"]`."""
        padded = self._padded
        return (
            *padded[source][0],
            *padded[source + 1][0],
            *padded[source + 2][0],
            *padded[target][0],
            *padded[target + 1][0],
            *padded[target + 2][0],
            *(self._open.get((source, target)) or self._own_values(source, target)),
        )

    def weighing(self) -> Task[None]:
        """Look up the preferences of all the links at once, which `score` would do one by one."""
        if self._open and self.bracketer.preferences.weighs:
            codes = [code for _, code in self._padded]
            threes = list(map(b"".join, zip(codes, codes[1:], codes[2:], strict=False)))
            joined = b"".join(
                [threes[one] + threes[other] + _encode(own) for (one, other), own in self._open.items()]
            )
            sums = yield from self.bracketer.preferences.scoring(starmap(self.values, self._open), joined)
            self._weights = dict(zip(self._open, sums, strict=True))

    def _constraints(self) -> Iterator[tuple[int, list[Constraint]]]:
        for source in range(len(self.phrases) - 2):
            options = {
                target: self.values(source, target) for target in candidates(source, len(self.phrases))
            }
            constraints = self.bracketer.preferences.constraints(options)
            if constraints and (applied := narrow(options, constraints)[1]):
                yield source, applied

    def _pulls(self) -> Iterator[tuple[Link, Pull]]:
        authored, phrases = self.bracketer.authored, self.phrases
        names = [
            {"".join([each.text for each in phrases[first : last + 1]]): first for first in firsts}
            | dict.fromkeys(phrase.values[0], last)
            for last, phrase in enumerate(phrases)
            for firsts in [range(max(0, last + 1 - _LONGEST_NAME), last)]
        ]
        for source in range(len(phrases) - 1):
            rows = [authored[name] for name in names[source] if name in authored]
            for target in candidates(source, len(phrases)) if rows else ():
                entries = [
                    row[name]
                    for name, first in names[target].items()
                    if first > source
                    for row in rows
                    if name in row
                ]
                if entries:
                    entry = min(entries, key=lambda each: (each.layer, -each.statement.count, each.id))
                    if entry.statement.count:
                        weight = self.bracketer.authored_weight * log1p(entry.statement.count)
                        yield (source, target), Pull(entry, weight)

    def association(self, source: int, target: int) -> float:
        """The published method's score of the link."""
        left, right = self.phrases[source].tail, self.phrases[target].core
        return self.bracketer.association.score(left, right, target - source)

    def score(self, source: int, target: int) -> float:
        bracketer = self.bracketer
        if (score := self._weights.get((source, target))) is None:
            score = (
                bracketer.preferences.score(self.values(source, target))
                if bracketer.preferences.weighs
                else 0.0
            )
        if bracketer.association_weight:
            score += bracketer.association_weight * self.association(source, target)
        if self.pulls and (pull := self.pulls.get((source, target))):
            score += pull.weight
        for constraint in self.constraints.get(source, ()):
            if target not in constraint.allowed:
                score -= BREACH * 8 ** min(bracketer.layers - 1 - constraint.layer, 4)
        return score
