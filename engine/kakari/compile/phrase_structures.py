"""Decides a longer phrase, such as AのBのCのD, by its whole structures (Alves and Furugori).

A structure is taken apart into three-word relations: a modifier has c with each open head that it passes,
and b with the one that it takes, unless that is the last word. The structure's probability is the product
of theirs.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from kakari.compile.three_word import Ladder, ThreeWordRelations
from kakari_dsl.statements import Dependency

# Seven words have 132 structures, and each further word more than triples them.
MOST_WORDS = 7


class PhraseWord(NamedTuple):
    text: str
    ladder: Ladder
    is_adjective: bool


class Structure(NamedTuple):
    """`links` are pairs of places, a modifier's and its head's, from left to right."""

    probability: float
    links: tuple[tuple[int, int], ...]


class PhraseStructures:
    """The structures of a phrase in which each word after `place` already modifies the next."""

    def __init__(self, relations: ThreeWordRelations, words: Sequence[PhraseWord], place: int) -> None:
        self._relations, self._words, self._place = relations, words, place

    def relation(self, a: int, b: int, c: int) -> tuple[Ladder, Ladder, Ladder]:
        """The classes are of nouns, so an adjective as B is not generalised."""
        first, second, third = (self._words[place] for place in (a, b, c))
        return first.ladder, second.ladder[:1] if second.is_adjective else second.ladder, third.ladder

    def best(self) -> dict[Dependency, Structure]:
        """The likeliest in which the word at `place` modifies the next (b), and in which it does not (c)."""
        best: dict[Dependency, Structure] = {}
        for structure in self._structures(self._place, range(self._place + 1, len(self._words))):
            dependency: Dependency = "b" if structure.links[-1][1] == self._place + 1 else "c"
            if dependency not in best or structure.probability > best[dependency].probability:
                best[dependency] = structure
        return best

    def describe(self, structure: Structure) -> str:
        return ", ".join(f"{self._words[a].text} → {self._words[b].text}" for a, b in structure.links)

    def _structures(self, source: int, open_heads: Sequence[int]) -> Iterator[Structure]:
        if source < 0:
            yield Structure(1.0, ())
            return
        passing = 1.0
        chances = [self._chance_of_b(source, b, c) for b, c in pairwise(open_heads)]
        for rank, chance in enumerate([*chances, 1.0]):
            for rest in self._structures(source - 1, (source, *open_heads[rank:])):
                yield Structure(
                    passing * chance * rest.probability, (*rest.links, (source, open_heads[rank]))
                )
            passing *= 1 - chance

    def _chance_of_b(self, a: int, b: int, c: int) -> float:
        """Without evidence, an adjective is taken to draw no modifier."""
        ladders = self.relation(a, b, c)
        if self._words[b].is_adjective and not self._relations.compare(*ladders):
            return 0.0
        return self._relations.chance_of_b(*ladders)
