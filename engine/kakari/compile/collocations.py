"""The `collocation` statements of a knowledge base, as counts that are read only when they are needed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from kakari_dsl.statements import ROOT, Collocation
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.model.indexes import rows_in


class ModifierCounts(NamedTuple):
    """How often a word or class modified each other one, and any at all."""

    counts: dict[str, int]
    total: int


_EMPTY = ModifierCounts({}, 0)
_MOST_ROWS = 2_500


def _row(counts: dict[str, int]) -> ModifierCounts:
    return ModifierCounts(counts, sum(counts.values()))


class Collocations:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self.row: Callable[[str], ModifierCounts] = lru_cache(_MOST_ROWS)(self._read_row)
        self._indexes = [index for _, index in kb.indexes(Collocation)]

    def _read_row(self, left: str) -> ModifierCounts:
        counts: dict[str, int] = {}
        for index in reversed(self._indexes):
            counts.update(rows_in(index[left]) if left in index else ())
        return _row(counts) if counts else _EMPTY

    @cached_property
    def summarised(self) -> bool:
        """Whether a learner has written how often each class was modified: `collocation * <人>: 900`."""
        indexes = self._kb.indexes(Collocation)
        return any(self._kb.layers[rank].learned and ROOT.key in index for rank, index in indexes)

    @cached_property
    def modified(self) -> ModifierCounts:
        """How often each class or word was modified."""
        if self.summarised:
            return self.row(ROOT.key)
        totals: Counter[str] = Counter()
        for left in {left for index in self._indexes for left in index}:
            totals.update(self.row(left).counts)
        return _row(dict(totals))

    @cached_property
    def authored(self) -> dict[str, dict[str, Entry[Collocation]]]:
        """The hand-written statements, by left and right key."""
        found: dict[str, dict[str, Entry[Collocation]]] = {}
        for rank, layer in enumerate(self._kb.layers):
            written: Iterable[Entry[Collocation]] = (
                () if layer.learned else self._kb.written(rank, Collocation)
            )
            for entry in written:
                if not self._kb.is_rejected(entry):
                    found.setdefault(entry.statement.left.key, {}).setdefault(
                        entry.statement.right.key, entry
                    )
        return found

    def entry(self, left: str, right: str) -> Entry[Collocation] | None:
        return next((each for each in self._kb.collocations(left) if each.statement.right.key == right), None)
