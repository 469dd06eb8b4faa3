"""The words and classes that statements are made of."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from kakari_dsl.spelling import fold


class Word(NamedTuple):
    """母, or 母/はは where the reading matters."""

    text: str
    reading: str = ""

    @property
    def key(self) -> str:
        """What the engine compares. Folding leaves no ASCII, so no word has a class's key."""
        return f"{fold(self.text)}/{fold(self.reading)}" if self.reading else fold(self.text)


@dataclass(frozen=True, slots=True)
class ClassName:
    """<親族>, or the root class `*`."""

    name: str

    @property
    def key(self) -> str:
        return f"<{self.name}>"


@dataclass(frozen=True, slots=True)
class ClassNumber:
    """A class by the number that its `class` statement gives it. Only rules use these; 0 is read as ROOT."""

    number: int


ROOT = ClassName("*")
Term: TypeAlias = Word | ClassName


class Example(NamedTuple):
    """A slot's example: 本, 本*120 with its count, or <場所>."""

    term: Term
    frequency: int = 1


def term_key(term: Term | ClassNumber) -> str:
    """The term as it is written into a statement's id."""
    return str(term.number) if isinstance(term, ClassNumber) else term.key


def tree_key(tree: object) -> str:
    """Nested tuples of words or indexes, as they are written into a statement's id."""
    return f"[{' '.join(map(tree_key, tree))}]" if isinstance(tree, tuple) else fold(str(tree))
