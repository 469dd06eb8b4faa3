"""A sentence as a treebank labels it, whatever the treebank's format."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import accumulate

from kakari.core.dictionary.lexemes import Lexeme
from kakari_dsl.errors import KakariError

# What a treebank may label besides bunsetsu and their heads. Its words count only if they are JUMAN's.
ALL_LABELS = frozenset({"words", "phrases", "coordination", "cases"})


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
    """`place` is the file and line, for messages. `labels` are those of `ALL_LABELS` that its file has."""

    place: str
    id: str = ""
    text: str = ""
    bunsetsu: list[Unit] = field(default_factory=list)
    phrases: list[Unit] = field(default_factory=list)
    labels: frozenset[str] = ALL_LABELS

    def add_bunsetsu(self, head: int, link: str) -> None:
        end, count = self.bunsetsu[-1].end if self.bunsetsu else 0, len(self.phrases)
        self.bunsetsu.append(Unit(head, link, end, end, phrases=range(count, count)))

    def add_phrase(self, head: int, link: str) -> None:
        """To the last bunsetsu."""
        bunsetsu = self.bunsetsu[-1]
        self.phrases.append(Unit(head, link, bunsetsu.end, bunsetsu.end))
        bunsetsu.phrases = range(bunsetsu.phrases.start, len(self.phrases))

    def add_word(self, text: str, word: Lexeme) -> None:
        """To the last bunsetsu and its last basic phrase."""
        self.text += text
        end = self.bunsetsu[-1].end + len("".join(text.split()))
        for unit in self.bunsetsu[-1:] + self.phrases[-1:]:
            unit.words.append(word)
            unit.end = end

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
