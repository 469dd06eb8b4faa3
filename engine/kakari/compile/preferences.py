"""The `prefer`, `require` and `forbid` statements of one decision, sorted into tables.

A preference whose every condition asks for one exact value is a row in the table of its *shape*: the
attributes that it asks about. Nearly all learned preferences are such. Any other statement gets a bit in a
mask, and each value of an attribute has the mask of the statements that it rules out.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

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


# An exact preference: its values, the number of the label that it favours (or 0), its weight, and its id.
Row: TypeAlias = tuple[Sequence[str], int, float, str]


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
        self.labels = labels
        self.exact: defaultdict[tuple[int, ...], list[Row]] = defaultdict(list)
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
        self.exact[shape].append(([value for _, value in exact], label, entry.statement.weight, entry.id))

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
