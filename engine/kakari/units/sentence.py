"""A sentence, and a phrase AのBのC that was analysed as one."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from kakari.units.bunsetsu import Bunsetsu
from kakari.units.decision import Decision, Reason
from kakari.units.drawing import draw
from kakari.units.plain_data import bunsetsu_data, predicate_data
from kakari.units.predicate import Argument, Predicate
from kakari.units.rows import phrase_start, rows_of
from kakari_dsl.statements import Dependency


@dataclass(frozen=True, slots=True)
class Sentence:
    """The bunsetsu cover the text without a gap, unless it is blank: then there are none."""

    text: str
    bunsetsu: tuple[Bunsetsu, ...]
    predicates: tuple[Predicate, ...] = ()

    @property
    def decisions(self) -> tuple[Decision, ...]:
        """Every decision, if the sentence was parsed with `explain=True`."""
        return tuple(decision for bunsetsu in self.bunsetsu for decision in bunsetsu.decisions)

    def content_of(self, place: int) -> int:
        """The bunsetsu whose predicate this auxiliary one belongs to. Any other stands for itself."""
        while self.bunsetsu[place].auxiliary:
            place -= 1
        return place

    def bunsetsu_of(self, part: Bunsetsu | Predicate | Argument) -> Bunsetsu:
        """The bunsetsu in which a predicate or an argument stands."""
        return self.bunsetsu[self._place_of(part)]

    def head_of(self, part: Bunsetsu | Predicate | Argument) -> Bunsetsu | None:
        """The bunsetsu that it depends on, or None for the root."""
        head = self.bunsetsu_of(part).head
        return self.bunsetsu[head] if head >= 0 else None

    def dependents_of(self, part: Bunsetsu | Predicate | Argument) -> tuple[Bunsetsu, ...]:
        """The bunsetsu that depend on it directly, in the order of the text."""
        place = self._place_of(part)
        return tuple(each for each in self.bunsetsu[:place] if each.head == place)

    def phrase_of(self, part: Bunsetsu | Predicate | Argument) -> str:
        """The text of its bunsetsu, with all that depends on it: 昨日買った本を."""
        place = self._place_of(part)
        return self.text[self.bunsetsu[phrase_start(self.bunsetsu, place)].start : self.bunsetsu[place].end]

    def _place_of(self, part: Bunsetsu | Predicate | Argument) -> int:
        if not isinstance(part, Bunsetsu):
            return part.bunsetsu
        place = bisect_left(self.bunsetsu, part.start, key=attrgetter("start"))
        if self.bunsetsu[place : place + 1] != (part,):
            raise ValueError(f"{part.text!r} is not a bunsetsu of this sentence")
        return place

    def rows(self) -> list[dict[str, Any]]:
        """The rows of `--format tsv`, without the columns that say where the sentence came from."""
        return list(rows_of(self.text, self.bunsetsu, self.predicates))

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return {
            "text": self.text,
            "bunsetsu": [bunsetsu_data(each) for each in self.bunsetsu],
            "predicates": [predicate_data(each) for each in self.predicates],
        }

    def _repr_html_(self) -> str:
        return draw(self)


@dataclass(frozen=True, slots=True)
class Phrase:
    """AのBのC. `dependency` is b if A modifies B, else c; `stage` is the stage of the chain that said so."""

    text: str
    dependency: Dependency
    stage: str
    reasons: tuple[Reason, ...]
    sentence: Sentence
