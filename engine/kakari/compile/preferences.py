"""The `prefer`, `require` and `forbid` statements of one decision, sorted into tables.

A preference whose every condition asks for one exact value is a row in the table of its *shape*: the
attributes that it asks about. Nearly all learned preferences are such. Any other statement gets a bit in a
mask, and each value of an attribute has the mask of the statements that it rules out.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Condition, Preference
from kakari_kb import Entry

# The value of a flag that holds. One that does not is "", as is any attribute that has no value.
TRUE = "true"


class Test(NamedTuple):
    """A condition: the attribute in this slot has one of the `values`, or if `negated` none of them."""

    slot: int
    values: frozenset[str]
    negated: bool
    many_names: bool

    @property
    def is_exact(self) -> bool:
        return len(self.values) == 1 and not (self.negated or self.many_names)


@dataclass(slots=True)
class Rows:
    """The exact preferences of one shape, by column. A label is the number of the one favoured, or 0.

    `values` has those of the first preference, then those of the second, and so on.
    """

    values: list[str] = field(default_factory=list)
    labels: list[int] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)

    def extend(self, other: Rows) -> None:
        self.values += other.values
        self.labels += other.labels
        self.weights += other.weights
        self.ids += other.ids

    def without(self, ids: set[str]) -> Rows:
        if not ids or ids.isdisjoint(self.ids):
            return self
        kept, size = [id not in ids for id in self.ids], len(self.values) // len(self.ids)
        values = [value for place, value in enumerate(self.values) if kept[place // size]]
        return Rows(
            values,
            [*compress(self.labels, kept)],
            [*compress(self.weights, kept)],
            [*compress(self.ids, kept)],
        )


class SlotMasks:
    """What some statements ask of one attribute. In a mask, statement number n has the bit 1 << n."""

    def __init__(self, many_names: bool) -> None:
        self.many_names = many_names
        self.values: set[str] = set()
        self.asked_by = 0
        # A statement may ask for two classes of one word. Its nth such condition is in the nth of these.
        self._asking: list[int] = []
        self._satisfied: list[defaultdict[str, int]] = []
        self._excluded: defaultdict[str, int] = defaultdict(int)

    def add(self, test: Test, bit: int) -> None:
        self.values |= test.values
        self.asked_by |= bit
        masks = self._excluded
        if not test.negated:
            nth = sum(bool(asking & bit) for asking in self._asking)
            if nth == len(self._asking):
                self._asking.append(0)
                self._satisfied.append(defaultdict(int))
            self._asking[nth] |= bit
            masks = self._satisfied[nth]
        for value in test.values:
            masks[value] |= bit

    def ruled_out(self, names: Sequence[str]) -> int:
        """The statements that cannot hold where the attribute has these names, or this one value."""
        mask = 0
        for asking, satisfied in zip(self._asking, self._satisfied, strict=True):
            for name in names:
                asking &= ~satisfied.get(name, 0)
            mask |= asking
        for name in names:
            mask |= self._excluded.get(name, 0)
        return mask


class MaskedStatements:
    """Statements of any form, in the order of their bits."""

    def __init__(self) -> None:
        self.entries: list[Entry[Preference]] = []
        self.slots: dict[int, SlotMasks] = {}

    def add(self, entry: Entry[Preference], tests: Iterable[Test]) -> None:
        for test in tests:
            if test.slot not in self.slots:
                self.slots[test.slot] = SlotMasks(test.many_names)
            self.slots[test.slot].add(test, 1 << len(self.entries))
        self.entries.append(entry)


class PreferenceTables:
    """With `labels`, the options of the decision differ only in their first attribute, which is a label.

    `find` gives the entry of a row that was put straight into `exact`.
    """

    def __init__(
        self,
        decision: str,
        entries: Iterable[Entry[Preference]],
        labels: Sequence[str] = (),
        find: Callable[[str], Entry[Preference]] | None = None,
    ) -> None:
        self._decision, self.labels = decision, labels
        self.exact: defaultdict[tuple[int, ...], Rows] = defaultdict(Rows)
        self.inexact = MaskedStatements()
        self.binding = MaskedStatements()
        self.has_learned = False
        self._find = find
        self._entries: dict[str, Entry[Preference]] = {}
        self._attributes = ATTRIBUTES[decision]
        self._slots = {name: slot for slot, name in enumerate(self._attributes)}
        self._tests: dict[Condition, Test] = {}
        for entry in entries:
            self.add(entry)

    @property
    def names_asked(self) -> set[str]:
        """Every name that a statement asks of an attribute of the kind `word`."""
        slots = (*self.inexact.slots.values(), *self.binding.slots.values())
        return {value for each in slots if each.many_names for value in each.values}

    def asking_only(self, attributes: Callable[[str], bool]) -> PreferenceTables:
        """The exact preferences that ask about no attributes but these."""
        tables = PreferenceTables(self._decision, (), self.labels, self.entry)
        slots = {slot for name, slot in self._slots.items() if attributes(name)}
        tables.exact.update({shape: rows for shape, rows in self.exact.items() if slots.issuperset(shape)})
        return tables

    def entry(self, id: str) -> Entry[Preference]:
        """The statement behind a row."""
        if id not in self._entries and self._find:
            self._entries[id] = self._find(id)
        return self._entries[id]

    def add(self, entry: Entry[Preference]) -> None:
        self.has_learned |= entry.learned
        tests = [self._tests.get(each) or self._test(each) for each in entry.statement.conditions]
        if entry.statement.force != "prefer":
            self.binding.add(entry, tests)
            return
        exact = sorted((test.slot, min(test.values)) for test in tests if test.is_exact)
        labelled = bool(exact) and exact[0][0] == 0 and exact[0][1] in self.labels
        if len(exact) < len(tests) or (self.labels and not labelled):
            self.inexact.add(entry, tests)
            return
        self._entries[entry.id] = entry
        label = self.labels.index(exact.pop(0)[1]) if self.labels else 0
        shape = tuple([slot for slot, _ in exact])
        self.exact[shape].extend(
            Rows([value for _, value in exact], [label], [entry.statement.weight], [entry.id])
        )

    def _test(self, condition: Condition) -> Test:
        attribute, negated = self._attributes[condition.attribute], condition.negated
        # A label may be written in either width, as any word may.
        labels = {fold(label): label for label in attribute.values}
        values = [labels.get(term.key, term.key) for term in condition.values]
        if not values and attribute.kind == "flag":
            values, negated = ["" if negated else TRUE], False
        elif not values:
            values, negated = [""], not negated
        slot = self._slots[condition.attribute]
        test = self._tests[condition] = Test(slot, frozenset(values), negated, attribute.kind == "word")
        return test
