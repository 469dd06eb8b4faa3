"""Counting what fills a slot, and choosing the examples that it lists."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from math import sqrt

from kakari.learn.frames.nouns import Nouns
from kakari.learn.frames.uses import Filler
from kakari_dsl.statements import ClassName, Example, Word

# In a slot that was filled this often, a noun that was seen once is left out: it is often a wrong link.
_WELL_FILLED = 20


@dataclass(frozen=True)
class Pruning:
    least_count: int = 6
    most_examples: int = 60


@dataclass
class SlotTally:
    """`count` is of all the fillers, and `fillers` has those that may be listed."""

    count: float = 0.0
    fillers: defaultdict[Filler, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, filler: Filler, count: float, listed: bool) -> None:
        self.count += count
        if listed:
            self.fillers[filler] += count

    def examples(self, nouns: Nouns, pruning: Pruning, seeds: Collection[str] = ()) -> list[Example]:
        """The commonest first. A compound counts for its head (店) if that fills the slot on its own too."""
        alone = {each.noun for each in self.fillers if not each.compound and each.kind != "suffix"}
        counts: defaultdict[str, float] = defaultdict(float)
        for filler, count in self.fillers.items():
            whole = filler.compound in seeds or (filler.kind != "person" and filler.noun not in alone)
            counts[filler.compound if whole and filler.noun else nouns.key(filler)] += count
        least = 2 if self.count >= _WELL_FILLED else 1
        ranked = sorted((-max(1, round(count)), key) for key, count in counts.items() if key)
        room = min(pruning.most_examples, round(2.5 * sqrt(self.count)))
        return [
            Example(ClassName(key[1:-1]) if key.startswith("<") else Word(key), -count)
            for place, (count, key) in enumerate(ranked)
            if key in seeds or (place < room and -count >= least)
        ][: pruning.most_examples]


def least_for_a_case(tallies: Iterable[SlotTally]) -> float:
    """2·√mf, where mf counts the commonest case of the frame (Kawahara, Kaji and Kurohashi, 2000)."""
    return 2 * sqrt(max((tally.count for tally in tallies), default=0.0))
