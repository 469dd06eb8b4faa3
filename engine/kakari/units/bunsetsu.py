"""A bunsetsu, and the basic phrases within it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from kakari.units.decision import Decision, Reason
from kakari.units.morpheme import Morpheme
from kakari_dsl.statements import Tree


@dataclass(frozen=True, slots=True)
class BasePhrase:
    """A content word with its affixes. `head` indexes the bunsetsu's phrases, and is -1 for the last."""

    start: int
    end: int
    head: int = -1
    link: Literal["D", "P"] = "D"


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """`head` indexes the sentence's bunsetsu, and is -1 for the root. `link` is P for coordination.

    `head_morpheme` indexes `morphemes`. `bracketing` is the structure of its compound, if it has one.
    An `auxiliary` bunsetsu is part of the ending of the predicate before it, as ものと and する are after
    管理する. What depends on it belongs to that predicate.
    """

    text: str
    start: int
    end: int
    head: int
    link: Literal["D", "P"]
    morphemes: tuple[Morpheme, ...]
    head_morpheme: int
    phrases: tuple[BasePhrase, ...]
    bracketing: Tree | None = None
    decisions: tuple[Decision, ...] = ()
    auxiliary: bool = False

    @property
    def reasons(self) -> tuple[Reason, ...]:
        return tuple(reason for decision in self.decisions for reason in decision.reasons)


def written(tree: Tree) -> str:
    """A bracketing as people read it: [[歩行 者] 通路]."""
    return tree if isinstance(tree, str) else f"[{' '.join(map(written, tree))}]"
