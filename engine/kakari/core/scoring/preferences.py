"""Scoring an option by the `prefer` statements of its decision, and finding the statements that bind it."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.preferences import PreferenceTables
from kakari.core.c_types import Longs
from kakari.core.scoring.attributes import MOST_ATTRIBUTES, Attributes, Layout, NameSets, key_of
from kakari.core.scoring.conditions import ConditionTable
from kakari.core.scoring.constraints import Constraint, only
from kakari.core.scoring.exact import MILLION, ExactTable
from kakari.core.scoring.labels import MOST_LABELS, LabelScores
from kakari_dsl.statements import Preference
from kakari_kb import Entry

_EVERY_SLOT = cython.declare(cython.int, MOST_ATTRIBUTES)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Weighing:
    """The trace of one option: its score, and the `prefer` statements that gave it."""

    score: float
    entries: list[Entry[Preference]]


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class YesOrNo:
    """The trace of a yes-or-no decision. A `ruling` is the `require` or `forbid` that settled it."""

    yes: bool
    weighing: Weighing
    ruling: Any


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Preferences:
    """The statements of one decision. It keeps working space, so only one thread may use it at a time.

    It `weighs` if it has any `prefer` statement, and `binds` if it has any `require` or `forbid`.
    """

    weighs: bool
    binds: bool
    has_learned: bool
    _tables: Any
    _labels: tuple[str, ...]
    _exact: ExactTable
    _inexact: ConditionTable
    _inexact_weights: Longs
    _binding: ConditionTable
    _binding_entries: list[Entry[Preference]]
    # The inexact statements that held of the option that was scored last, or of each of its labels.
    _held: list[list[int] | None]
    _scored: Attributes | None
    _slots_asked: set[int]
    _ids: list[str]
    _ids_by_cell: dict[int, list[str]]

    def __init__(self, tables: PreferenceTables, name_sets: NameSets) -> None:
        if len(tables.labels) > MOST_LABELS:
            raise ValueError(f"there is room for {MOST_LABELS} labels, not {len(tables.labels)}")
        self._tables, self._labels = tables, tuple(tables.labels)
        self._exact = ExactTable(tables)
        self._inexact = ConditionTable(tables.inexact, name_sets)
        weights = [round(entry.statement.weight * MILLION) for entry in tables.inexact.entries]
        self._inexact_weights = array("q", weights)
        self._binding = ConditionTable(tables.binding, name_sets)
        self._binding_entries = tables.binding.entries
        self._held = [None] * self._exact.columns
        self._scored = None
        self._ids_by_cell = {}
        self.weighs = bool(tables.exact or tables.inexact.entries)
        self.binds = bool(tables.binding.entries)
        self.has_learned = tables.has_learned
        self._slots_asked = set().union(*tables.exact, tables.inexact.slots, tables.binding.slots)
        self._ids = [id for rows in tables.exact.values() for id in rows.ids]

    def asks(self, layout: Layout, prefix: str) -> bool:
        """Whether any statement asks about an attribute whose name begins so."""
        return any([layout.names[slot].startswith(prefix) for slot in self._slots_asked])

    @cython.ccall
    def score(self, option: Attributes) -> float:
        """The summed weights of the preferences that hold."""
        self._scored = option
        total = self._exact.total(option)
        if self._inexact.count:
            total += self._inexact_sum(option, 0)
        return total / MILLION

    @cython.ccall
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def label_scores(self, option: Attributes) -> LabelScores:
        """The score that the option would have with each label as its first attribute."""
        exact = self._exact
        self._scored = option
        exact.find(option)
        scores = LabelScores()
        scores.count = exact.columns
        label: cython.longlong
        for label in range(exact.columns):
            total: cython.longlong = 0
            if self._inexact.count:
                option.values[0] = key_of(self._labels[label])
                total = self._inexact_sum(option, label)
            for number in range(exact.found_count):
                cell: cython.longlong = exact.found[number] + label
                total += exact.rows[cell]
            scores.values[label] = total / MILLION
        return scores

    @cython.cfunc
    def _inexact_sum(self, option: Attributes, label: cython.int) -> cython.longlong:
        total: cython.longlong = 0
        held = self._inexact.holding(option, 0, _EVERY_SLOT)
        self._held[label] = held
        if held is not None:
            for number in held:
                total += self._inexact_weights[number]
        return total

    @cython.ccall
    def last_applied(self, label: cython.int = 0) -> list[Entry[Preference]]:
        """The preferences that held of the option that was scored last. It must not have changed since."""
        exact = self._exact
        if not self._ids_by_cell:
            for number in range(len(self._ids)):
                self._ids_by_cell.setdefault(exact.cells[number], []).append(self._ids[number])
        entries: list[Entry[Preference]] = []
        if self._scored is not None:
            exact.find(self._scored)
        for number in range(exact.found_count):
            for id in self._ids_by_cell.get(exact.found[number] + label, ()):
                entries.append(self._tables.entry(id))
        return entries + [self._tables.inexact.entries[each] for each in self._held[label] or ()]

    @cython.ccall
    def ruling(self, option: Attributes) -> Any:
        """The entry that settles a yes-or-no decision, which is the first in the highest layer, or None."""
        held = self._binding.holding(option, 0, _EVERY_SLOT) if self.binds else None
        return None if held is None else self._binding_entries[held[0]]

    @cython.cfunc
    def may_bind(self, option: Attributes, known: cython.int) -> bool:
        """Whether any `require` or `forbid` could hold, given only the first `known` slots."""
        return self.binds and self._binding.holding(option, 0, known) is not None

    @cython.cfunc
    def may_bind_a_label(self, option: Attributes) -> bool:
        """Whether any could hold, whichever label the first slot has."""
        return self.binds and self._binding.holding(option, 1, _EVERY_SLOT) is not None

    @cython.ccall
    def decide(self, option: Attributes, trace: list[YesOrNo] | None = None) -> bool:
        """Yes if the score is above 0, unless a statement binds."""
        score = self.score(option)
        ruling = self.ruling(option)
        yes: bool = score > 0 if ruling is None else ruling.statement.force == "require"
        if trace is not None:
            trace.append(YesOrNo(yes, Weighing(score, self.last_applied()), ruling))
        return yes

    @cython.cfunc
    def speaks(self, option: Attributes) -> bool:
        """Whether any statement has something to say about a yes-or-no decision."""
        return (self.weighs and self.score(option) != 0) or self.ruling(option) is not None

    @cython.cfunc
    def note_binding(self, option: Attributes, number: cython.int, bound: dict[int, int]) -> None:
        """Add the option's number to the set that `bound` has for each binding statement that holds."""
        held = self._binding.holding(option, 0, _EVERY_SLOT) if self.binds else None
        if held is not None:
            for statement in held:
                bound[statement] = bound.get(statement, 0) | only(number)

    @cython.cfunc
    def constraints(self, bound: dict[int, int], options: int) -> list[Constraint]:
        """What the statements in `bound` allow of a set of options."""
        constraints: list[Constraint] = []
        for statement in sorted(bound):
            entry = self._binding_entries[statement]
            allowed = bound[statement] if entry.statement.force == "require" else options & ~bound[statement]
            constraints.append(Constraint(entry.layer, (entry,), allowed))
        return constraints
