"""The `collocation` statements of a knowledge base, as counts that are read only when they are needed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from kakari_dsl.statements import ROOT, Collocation
from kakari_kb import Entry, KnowledgeBase

# A short run asks for a few words. Past this many, reading the whole table at once is cheaper.
_FEW_WORDS = 60


class Row(NamedTuple):
    """How often a word or class modified each other one, and any at all."""

    counts: dict[str, int]
    total: int


_EMPTY = Row({}, 0)


def _row(counts: dict[str, int]) -> Row:
    return Row(counts, sum(counts.values()))


class Collocations:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._rows: dict[str, Row] = {}
        self._complete = False

    def row(self, left: str) -> Row:
        if self._complete:
            return self._rows.get(left, _EMPTY)
        if (row := self._rows.get(left)) is None:
            if len(self._rows) >= _FEW_WORDS:
                return self._all().get(left, _EMPTY)
            statements = (entry.statement for entry in self._kb.collocations(left))
            row = self._rows[left] = _row({each.right.key: each.count for each in statements})
        return row

    def _all(self) -> dict[str, Row]:
        if not self._complete:
            table: defaultdict[str, dict[str, int]] = defaultdict(dict)
            spellings: dict[str, str] = {}
            for (left, right), _, frequency, _, _ in self._kb.counts(Collocation):
                table[left][spellings.setdefault(right, right)] = frequency
            self._rows = {left: _row(counts) for left, counts in table.items()}
            self._complete = True
        return self._rows

    @cached_property
    def summarised(self) -> bool:
        """Whether a learner has written how often each class was modified: `collocation * <人>: 900`."""
        return any(entry.learned for entry in self._kb.collocations(ROOT.key))

    @cached_property
    def modified(self) -> Row:
        """How often each class or word was modified."""
        if self.summarised:
            return self.row(ROOT.key)
        totals: Counter[str] = Counter()
        for row in self._all().values():
            totals.update(row.counts)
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
