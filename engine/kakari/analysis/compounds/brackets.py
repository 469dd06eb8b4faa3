"""The score of a link between two basic phrases of a compound.

It is the sum of the `prefer bracket` statements that hold, the collocation score, and the pull of any
hand-written collocation. `require` and `forbid` outweigh all three.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from math import log1p
from typing import NamedTuple

from kakari.analysis.compounds.association import Association
from kakari.analysis.compounds.collocations import Collocations
from kakari.analysis.compounds.parts import BasicPhrase, nothing
from kakari.analysis.compounds.trees import candidates
from kakari.analysis.preferences import Constraint, Preferences, Values, narrow
from kakari.analysis.word_classes import WordClasses
from kakari_dsl.statements import Collocation
from kakari_dsl.vocabulary.compounds import BASIC_PHRASE, COUNTS, LEADS, LENGTHS, SHARES
from kakari_kb import Entry, KnowledgeBase

_EDGE = nothing(BASIC_PHRASE)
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
        self._values: dict[tuple[int, int], Values] = {}
        self._context: tuple[list[Values], list[dict[str, int]], list[int], list[int], list[int]] | None = (
            None
        )
        self.pulls = dict(self._pulls()) if bracketer.authored else {}
        self.constraints = dict(self._constraints()) if bracketer.preferences.binds else {}

    def values(self, source: int, target: int) -> Values:
        """The attributes of a link, in the order of `ATTRIBUTES["bracket"]`."""
        if (found := self._values.get((source, target))) is not None:
            return found
        phrases = self.phrases
        if self._context is None:
            rows = [self.bracketer.collocations.row(each.tail.surface) for each in phrases[:-1]]
            self._context = (
                [_EDGE, *[each.values for each in phrases], _EDGE],
                [row.counts for row in rows],
                [row.total for row in rows],
                [row.counts.get(each.core.surface, 0) for row, each in zip(rows, phrases[1:], strict=True)],
                list(accumulate([bool(each.ending) for each in phrases])),
            )
        padded, counts, totals, neighbours, marks = self._context
        count = counts[source].get(phrases[target].core.surface, 0)
        distance, final = target - source, target == len(phrases) - 1
        onward = 0 if final else neighbours[target]
        self._values[source, target] = values = (
            *padded[source],
            *padded[source + 1],
            *padded[source + 2],
            *padded[target],
            *padded[target + 1],
            *padded[target + 2],
            distance == 1,
            _SIZES[min(distance, 5)],
            source == 0,
            _SIZES[min(len(phrases) - 1 - source, 5)],
            final,
            marks[target - 1] > marks[source],
            COUNTS[bisect_right(_COUNT_STEPS, count)],
            _share(count, totals[source]),
            "" if final else LEADS[bisect_right(_LEAD_STEPS, (count + 0.5) / (onward + 0.5))],
            COUNTS[bisect_right(_COUNT_STEPS, neighbours[source - 1])] if source else "",
            COUNTS[bisect_right(_COUNT_STEPS, neighbours[target - 1])] if distance > 1 else "",
            "" if final else COUNTS[bisect_right(_COUNT_STEPS, onward)],
            "" if final else _share(onward, totals[target]),
        )
        return values

    def _constraints(self) -> Iterator[tuple[int, list[Constraint]]]:
        for source in range(len(self.phrases) - 2):
            options = {
                target: self.values(source, target) for target in candidates(source, len(self.phrases))
            }
            if applied := narrow(options, self.bracketer.preferences.constraints(options))[1]:
                yield source, applied

    def _pulls(self) -> Iterator[tuple[tuple[int, int], Pull]]:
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
        score = (
            bracketer.preferences.score(self.values(source, target)) if bracketer.preferences.weighs else 0.0
        )
        if bracketer.association_weight:
            score += bracketer.association_weight * self.association(source, target)
        if self.pulls and (pull := self.pulls.get((source, target))):
            score += pull.weight
        for constraint in self.constraints.get(source, ()):
            if target not in constraint.allowed:
                score -= BREACH * 8 ** min(bracketer.layers - 1 - constraint.layer, 4)
        return score
