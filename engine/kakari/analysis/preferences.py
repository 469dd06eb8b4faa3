"""The one mechanism behind every weighted decision.

An option (a boundary, a link, a case) is a tuple of values, one for each attribute in the decision's
vocabulary. Preferences that ask for exact values are compiled into tables, so scoring costs one look-up for
each set of attributes that is asked, however many statements there are.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from kakari.analysis.lockstep import Task, run
from kakari.analysis.tables import Encoder, Tables
from kakari_dsl.attributes import ATTRIBUTES, Attribute
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Condition, Preference
from kakari_kb import Entry

Values: TypeAlias = tuple[Any, ...]
# With more options in one look-up, the arrays would outgrow the processor's cache.
_MOST_AT_ONCE = 96
# Weights are added as whole millionths, so that a sum does not depend on the order of its terms.
_WHOLE = 1_000_000


def absent(attributes: Iterable[Attribute]) -> Values:
    """The values of a neighbour that is not there."""
    return tuple({"word": (), "flag": False}.get(each.kind, "") for each in attributes)


class _Test(NamedTuple):
    """A compiled condition. With no `keys`, it asks for any value; `many` marks a set of names.

    `only` is the one value that satisfies it, or None if there are others.
    """

    position: int
    keys: frozenset[Any]
    negated: bool
    many: bool
    only: Any

    def holds(self, values: Values) -> bool:
        value = values[self.position]
        if not self.keys:
            return bool(value) != self.negated
        return (not self.keys.isdisjoint(value) if self.many else value in self.keys) != self.negated


class _Compiler:
    """Turns the conditions of one decision into tests, each distinct condition once."""

    def __init__(self, decision: str) -> None:
        self._attributes = ATTRIBUTES[decision]
        self._positions = {name: position for position, name in enumerate(self._attributes)}
        self._tests: dict[Condition, _Test] = {}

    def compile(self, preference: Preference) -> list[_Test]:
        tests = self._tests
        return sorted(
            [tests.get(each) or self._test(each) for each in preference.conditions], key=itemgetter(0)
        )

    def _test(self, condition: Condition) -> _Test:
        attribute, negated = self._attributes[condition.attribute], condition.negated
        kind = attribute.kind
        # A label may be written in either width, as any word may.
        labels = {fold(label): label for label in attribute.values}
        keys: list[Any] = [labels.get(term.key, term.key) for term in condition.values]
        if not keys and kind == "flag":
            keys, negated = [not negated], False
        elif not keys and negated and kind != "word":
            keys, negated = [""], False
        only = keys[0] if len(keys) == 1 and not negated and kind != "word" else None
        test = _Test(self._positions[condition.attribute], frozenset(keys), negated, kind == "word", only)
        self._tests[condition] = test
        return test


class _Matcher:
    """Statements of any form, each filed under a value that it cannot do without."""

    def __init__(self) -> None:
        self.statements: list[tuple[Entry[Preference], list[_Test]]] = []
        self._filed: dict[tuple[int, bool], dict[Any, list[int]]] = {}
        self._unfiled: list[int] = []

    def add(self, entry: Entry[Preference], tests: list[_Test]) -> None:
        number = len(self.statements)
        self.statements.append((entry, tests))
        positive = [test for test in tests if test.keys and not test.negated]
        if not positive:
            self._unfiled.append(number)
            return
        test = max(positive, key=lambda test: (test.many, test.keys.isdisjoint((True, False))))
        shelf = self._filed.setdefault((test.position, test.many), {})
        for key in test.keys:
            shelf.setdefault(key, []).append(number)

    def matches(self, values: Values) -> list[int]:
        numbers = set(self._unfiled)
        for (position, many), shelf in self._filed.items():
            for key in values[position] if many else (values[position],):
                numbers.update(shelf.get(key, ()))
        return sorted(n for n in numbers if all(test.holds(values) for test in self.statements[n][1]))

    def entries(self, values: Values) -> list[Entry[Preference]]:
        return [self.statements[number][0] for number in self.matches(values)]


class Constraint(NamedTuple):
    """Binding statements, their layer, and the options that they allow, by index."""

    layer: int
    entries: tuple[Entry[Any], ...]
    allowed: frozenset[int]


def narrow(options: Iterable[int], constraints: Iterable[Constraint]) -> tuple[set[int], list[Constraint]]:
    """The options that are left, and the constraints that removed any.

    A higher layer speaks first. A statement that would leave no option is passed over.
    """
    left = set(options)
    applied = []
    for constraint in sorted(constraints, key=itemgetter(0)):
        if not left.isdisjoint(constraint.allowed) and not left <= constraint.allowed:
            left &= constraint.allowed
            applied.append(constraint)
    return left, applied


class Preferences:
    """The `prefer`, `require` and `forbid` statements of one decision, compiled.

    With `labels`, a decision's options differ only in their first value, which is one of the labels.
    """

    def __init__(
        self, decision: str, entries: Iterable[Entry[Preference]], labels: Sequence[str] = ()
    ) -> None:
        self._labels = labels
        self._binding = _Matcher()
        self._partial_binding: dict[int, _Matcher] = {}
        self._inexact = _Matcher()
        rows: dict[tuple[int, ...], list[list[Any]]] = {}
        exact: dict[tuple[int, ...], list[tuple[Entry[Preference], int]]] = {}
        compiler = _Compiler(decision)
        for entry in entries:
            tests = compiler.compile(entry.statement)
            keys = [test.only for test in tests]
            if entry.statement.force != "prefer":
                self._binding.add(entry, tests)
            elif None in keys or (labels and (tests[0].position or len(tests) == 1 or not keys[0])):
                self._inexact.add(entry, tests)
            else:
                label = labels.index(keys.pop(0)) if labels else 0
                shape = tuple([test.position for test in tests[bool(labels) :]])
                rows.setdefault(shape, []).append(keys)
                exact.setdefault(shape, []).append((entry, label))
        self.encode = Encoder(len(ATTRIBUTES[decision]))
        self.code_size = self.encode.size
        self._tables = Tables(rows, len(ATTRIBUTES[decision]))
        self._exact = list(chain.from_iterable(exact.values()))
        weights = np.zeros((self._tables.size, len(labels) or 1))
        columns = np.array([label for _, label in self._exact], dtype=np.int64)
        np.add.at(
            weights,
            (self._tables.numbers, columns),
            [round(entry.statement.weight * _WHOLE) for entry, _ in self._exact],
        )
        self._weights = weights if labels else weights[:, 0]
        self.weighs = bool(self._exact or self._inexact.statements)
        self.binds = bool(self._binding.statements)
        # Otherwise the options' codes are enough.
        self.needs_values = self.binds or bool(self._inexact.statements)

    def sums(self, codes: bytes) -> list[Any]:
        """What the tables give each of the encoded options."""
        weights, find, step = self._weights, self._tables.find, _MOST_AT_ONCE * self.code_size
        sums: list[Any] = []
        for start in range(0, len(codes), step):
            sums += (np.add.reduce(weights.take(find(codes[start : start + step]), 0)) / _WHOLE).tolist()
        return sums

    def _inexact_sum(self, values: Values) -> float:
        return sum(entry.statement.weight for entry in self._inexact.entries(values))

    def scoring(self, options: Iterable[Values], codes: bytes) -> Task[list[Any]]:
        """For each option, the summed weights of the preferences that hold of it; with labels, of each label.

        `codes` are the options, encoded and joined. `options` may be lazy, as they are seldom needed.
        """
        sums: list[Any] = yield self, codes
        if not self._inexact.statements:
            return sums
        if not self._labels:
            return [total + self._inexact_sum(values) for total, values in zip(sums, options, strict=True)]
        return [
            [
                total + self._inexact_sum((label, *values[1:]))
                for label, total in zip(self._labels, totals, strict=True)
            ]
            for totals, values in zip(sums, options, strict=True)
        ]

    def scores(self, options: Iterable[Values], codes: bytes | None = None) -> list[float]:
        if codes is None:
            options = list(options)
            codes = b"".join(map(self.encode, options))
        return run(self.scoring(options, codes))

    def score(self, values: Values) -> float:
        return self.scores([values])[0]

    @cached_property
    def _by_number(self) -> dict[int, list[tuple[Entry[Preference], int]]]:
        by_number: dict[int, list[tuple[Entry[Preference], int]]] = {}
        for number, labelled in zip(self._tables.numbers.tolist(), self._exact, strict=True):
            by_number.setdefault(number, []).append(labelled)
        return by_number

    def matches(self, values: Values) -> Iterator[Entry[Preference]]:
        """The `prefer` statements that hold of an option."""
        for number in filter(None, self._tables.find(self.encode(values))[:, 0].tolist()):
            for entry, label in self._by_number[number]:
                if not self._labels or self._labels[label] == values[0]:
                    yield entry
        yield from self._inexact.entries(values)

    def may_bind(self, values: Values, known: int) -> bool:
        """Whether any `require` or `forbid` could hold of an option whose first `known` values are these."""
        if known not in self._partial_binding:
            matcher = _Matcher()
            for entry, tests in self._binding.statements:
                matcher.add(entry, [test for test in tests if test.position < known])
            self._partial_binding[known] = matcher
        return bool(self._partial_binding[known].matches(values))

    def ruling(self, values: Values) -> Entry[Preference] | None:
        """The `require` or `forbid` that settles a yes-or-no decision: the first in the highest layer."""
        return next(iter(self._binding.entries(values)), None) if self.binds else None

    def deciding(self, options: Sequence[Values], codes: bytes) -> Task[list[bool]]:
        """Settle many yes-or-no decisions. `options` may be empty unless `needs_values`."""
        answers = [score > 0 for score in (yield from self.scoring(options, codes))]
        for number, values in enumerate(options if self.binds else ()):
            if ruling := self.ruling(values):
                answers[number] = ruling.statement.force == "require"
        return answers

    def decide(self, values: Values) -> bool:
        return run(self.deciding([values], self.encode(values)))[0]

    def constraints(self, options: dict[int, Values]) -> list[Constraint]:
        """The `require` and `forbid` statements that bear on a choice among options."""
        matched: dict[int, set[int]] = {}
        for option, values in options.items():
            for number in self._binding.matches(values):
                matched.setdefault(number, set()).add(option)
        constraints = []
        for number in sorted(matched):
            entry = self._binding.statements[number][0]
            allowed = (
                matched[number] if entry.statement.force == "require" else options.keys() - matched[number]
            )
            constraints.append(Constraint(entry.layer, (entry,), frozenset(allowed)))
        return constraints
