"""Deep cases for the slots of unlabelled frames, by the vote of the most similar labelled slots.

Two slots are compared only if they have the same surface case, and their predicates are alike in being verbs
and in taking ヲ. Their similarity is the cosine of their examples' classes and words, and is raised if the
predicates share a kanji, as 増加する and 増大する do.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from math import sqrt

from kakari.learn.frames.nouns import GOVERNED_CASES, Nouns
from kakari_dsl.statements import Frame, Slot

_VOTERS = 9
_LEAST_AGREEMENT = 0.7
_KANJI_WEIGHT = 0.6

_Group = tuple[str, bool, bool]


class DeepCases:
    def __init__(self, labelled: Iterable[Frame], nouns: Nouns) -> None:
        self._nouns = nouns
        self._roles: list[str] = []
        # For each group and feature, the slots that have it, by number, and its weight there.
        self._index: defaultdict[tuple[_Group, str], list[tuple[int, float]]] = defaultdict(list)
        for frame in labelled:
            for slot in frame.slots:
                if slot.role:
                    for feature, weight in self._features(frame, slot).items():
                        for case in slot.cases:
                            self._index[_group(frame, case), feature].append((len(self._roles), weight))
                    self._roles.append(slot.role)

    def added_to(self, frame: Frame) -> Frame:
        """A ガ that was never seen beside ヲ gets the classes that can act."""
        slots, agent = list(frame.slots), self._nouns.agent
        for number, slot in enumerate(slots):
            if agent and slot.cases == ("ガ",) and not slot.examples and _takes_object(frame):
                slot = replace(slot, examples=agent.examples[:2])
            # The other cases are adjuncts, whose deep case the general frames tell from each noun.
            if slot.cases[0] in GOVERNED_CASES:
                slot = replace(slot, role=self.role(frame, slot))
            slots[number] = slot
        return replace(frame, slots=tuple(slots))

    def role(self, frame: Frame, slot: Slot) -> str | None:
        """None where the voters disagree."""
        similarities: defaultdict[int, float] = defaultdict(float)
        group = _group(frame, slot.cases[0])
        for feature, weight in self._features(frame, slot).items():
            for number, other in self._index.get((group, feature), ()):
                similarities[number] += weight * other
        votes: defaultdict[str, float] = defaultdict(float)
        for number in heapq.nlargest(_VOTERS, similarities, key=similarities.__getitem__):
            votes[self._roles[number]] += similarities[number] ** 2
        role = max(votes, key=votes.__getitem__, default=None)
        return role if role and votes[role] >= _LEAST_AGREEMENT * sum(votes.values()) else None

    def _features(self, frame: Frame, slot: Slot) -> dict[str, float]:
        counts: defaultdict[str, float] = defaultdict(float, {} if slot.examples else {"no examples": 1.0})
        for term, frequency in slot.examples:
            classes = [f"<{name}>" for path in self._nouns.paths_of_key(term.key)[:1] for name in path]
            for feature in dict.fromkeys((term.key, *classes)):
                counts[feature] += frequency
        total = sum(counts.values())
        kanji = {f"kanji {char}": _KANJI_WEIGHT for char in frame.predicate.text if "一" <= char <= "鿿"}
        return {feature: sqrt(count / total) for feature, count in counts.items()} | kanji


def _takes_object(frame: Frame) -> bool:
    return any("ヲ" in slot.cases for slot in frame.slots)


def _group(frame: Frame, case: str) -> _Group:
    return case, frame.predicate.text.endswith(("い", "だ")), _takes_object(frame)
