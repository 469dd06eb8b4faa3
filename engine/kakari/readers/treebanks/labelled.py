"""A sentence as a treebank labels it, whatever the treebank's format."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import accumulate

from kakari.core.dictionary.lexemes import Lexeme
from kakari_dsl.errors import KakariError


class CorpusError(KakariError):
    """A file is not a treebank that can be read."""


@dataclass(slots=True)
class Unit:
    """A bunsetsu or a basic phrase. Offsets count characters other than white space: see `ink_offsets`.

    A bunsetsu has `phrases`, a range of the sentence's. A phrase has `relations`: a type and a phrase.
    """

    head: int
    link: str
    start: int
    end: int
    words: list[Lexeme] = field(default_factory=list)
    phrases: range = range(0)
    relations: list[tuple[str, int]] = field(default_factory=list)

    def overlaps(self, start: int, end: int) -> bool:
        return self.start < end and start < self.end


@dataclass(slots=True)
class LabelledSentence:
    """`place` is the file and line, for messages."""

    place: str
    id: str = ""
    text: str = ""
    bunsetsu: list[Unit] = field(default_factory=list)
    phrases: list[Unit] = field(default_factory=list)

    def relations(self, predicate: tuple[int, int], argument: tuple[int, int]) -> set[str]:
        """The types by which a phrase within the first span takes one within the second."""
        return {
            kind
            for phrase in self.phrases
            if phrase.overlaps(*predicate)
            for kind, target in phrase.relations
            if target < len(self.phrases) and self.phrases[target].overlaps(*argument)
        }

    def fault(self) -> str | None:
        """Why the bunsetsu are not a tree of uncrossed links to the right, if they are not."""
        heads = [unit.head for unit in self.bunsetsu]
        if any(not place < head < len(heads) for place, head in enumerate(heads[:-1])):
            return "a bunsetsu has no head to its right"
        if any(max(heads[place:head]) > head for place, head in enumerate(heads[:-1])):
            return "links cross"
        return None


def ink_offsets(text: str) -> list[int]:
    """For each offset into the text, the number of characters before it that are not white space."""
    return list(accumulate((not char.isspace() for char in text), initial=0))
