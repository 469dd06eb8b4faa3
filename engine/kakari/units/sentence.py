"""A sentence, and a phrase AのBのC that was analysed as one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from kakari.units.bunsetsu import Bunsetsu
from kakari.units.decision import Decision, Reason
from kakari.units.drawing import draw
from kakari.units.plain_data import bunsetsu_data, predicate_data
from kakari.units.predicate import Predicate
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
