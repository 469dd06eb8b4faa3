"""Learns rules (X, Y, Z: D) in order of generality (Ikehara, Nakai and Murakami).

A cell of one, two or three classes has m examples of b and n of c, counting those of the classes below.
It yields a rule if m or n is 0 and the other reaches the cut-off, and if no wider cell does. The seven
patterns are learned in the order of the chain; the examples that one covers are removed before the next,
and what remains at the end becomes exceptional rules.

Cells are visited from the top, and only those that hold examples and are still undecided are split. So
the work grows with the examples and the depth of the tree, and not with the number of classes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from kakari.compile.rules import WORD_DEPTH, Noun
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari_dsl.statements import ROOT, RULE_STAGES, ClassName, Dependency, Evidence, Rule, Term, Word

PATTERNS = tuple(pattern for patterns in RULE_STAGES.values() for pattern in patterns)


@dataclass(frozen=True, slots=True)
class Criteria:
    """What a rule must meet. The defaults are the paper's.

    `purity` is the least share of a rule's examples that it gets right, both of those that it is learned
    from and of those held out, of which it must meet `confirmations`. `words` lets a rule name words.
    """

    cutoffs: tuple[int, int, int] = (10, 2, 1)
    purity: float = 1.0
    confirmations: int = 0
    words: bool = False
    exceptional: bool = True


class _Cell(NamedTuple):
    """`keys` name a class or word for each constrained place, and `rows` index the examples within."""

    keys: tuple[str, ...]
    depth: int
    dependency: Dependency
    rows: tuple[int, ...]


def learn_rules(
    examples: Sequence[LabelledPhrase],
    criteria: Criteria | None = None,
    held_out: Sequence[LabelledPhrase] = (),
) -> list[Rule]:
    """The rules in the order of the chain. The `held_out` examples can only veto a rule."""
    return _Learner(examples, held_out, criteria or Criteria()).learn()


class _Learner:
    def __init__(
        self, examples: Sequence[LabelledPhrase], held_out: Sequence[LabelledPhrase], criteria: Criteria
    ) -> None:
        self._criteria = criteria
        self._examples = [*examples, *held_out]
        self._first_held_out = len(examples)
        # One byte an example makes a cell's four counts quick to take.
        self._kinds = bytes(
            (example.dependency == "c") + 2 * (row >= len(examples))
            for row, example in enumerate(self._examples)
        )
        steps = {noun: self._steps(noun) for noun in {noun for each in self._examples for noun in each.nouns}}
        self._below = [[steps[example.nouns[place]] for example in self._examples] for place in range(3)]

    def _steps(self, noun: Noun) -> dict[str, list[str]]:
        """For each class above the noun, the next ones down. There are several if it has several senses."""
        steps: dict[str, list[str]] = {}
        for path in noun.meaning.paths:
            for upper, lower in pairwise([ROOT.key, *(f"<{name}>" for name in path)]):
                if lower not in steps.setdefault(upper, []):
                    steps[upper].append(lower)
        if self._criteria.words:
            steps.setdefault(ROOT.key, []).append(noun.head)
        return steps

    def learn(self) -> list[Rule]:
        rules: list[Rule] = []
        rows = list(range(len(self._examples)))
        for pattern in PATTERNS[:-1]:
            places = [place for place, name in enumerate(pattern) if name != "*"]
            cutoff = self._criteria.cutoffs[len(places) - 1]
            covered: set[int] = set()
            for cell in self._widest_first(self._decided(places, cutoff, (), 0, rows)):
                if any(row < self._first_held_out and row not in covered for row in cell.rows):
                    covered.update(cell.rows)
                    rules.append(self._rule(places, cell))
            rows = [row for row in rows if row not in covered]
        return rules + (self._exceptional(rows) if self._criteria.exceptional else [])

    def _decided(
        self, places: Sequence[int], cutoff: int, fixed: tuple[str, ...], depth: int, rows: list[int]
    ) -> Iterator[_Cell]:
        """The decided cells that begin with the keys `fixed`, each as wide as can be in its last place."""
        below = self._below[places[len(fixed)]]
        last = len(fixed) + 1 == len(places)
        undecided = [(ROOT.key, depth, rows)]
        while undecided:
            upper, depth, rows = undecided.pop()
            groups: dict[str, list[int]] = defaultdict(list)
            for row in rows:
                for lower in below[row].get(upper, ()):
                    groups[lower].append(row)
            for key, group in groups.items():
                if len(group) < cutoff:
                    continue
                b, c, held_b, held_c = self._tally(group)
                purity, confirmations = self._criteria.purity, self._criteria.confirmations
                if max(b, c) < cutoff * purity or held_b + held_c < confirmations:
                    continue
                keys, deeper = (*fixed, key), depth + (1 if key.startswith("<") else WORD_DEPTH)
                if not last:
                    yield from self._decided(places, cutoff, keys, deeper, group)
                    if (b or held_b) and (c or held_c):
                        undecided.append((key, deeper, group))
                elif b + c >= cutoff and (dependency := self._verdict(group)):
                    # A rule of three words is exceptional, and would be asked in another stage.
                    if deeper < 3 * WORD_DEPTH:
                        yield _Cell(keys, deeper, dependency, tuple(group))
                else:
                    undecided.append((key, deeper, group))

    def _tally(self, rows: Sequence[int]) -> tuple[int, int, int, int]:
        kinds = bytes(map(self._kinds.__getitem__, rows))
        return kinds.count(0), kinds.count(1), kinds.count(2), kinds.count(3)

    def _verdict(self, rows: Sequence[int]) -> Dependency | None:
        b, c, held_b, held_c = self._tally(rows)
        dependency: Dependency = "b" if b > c else "c"
        right, held_right = (b, held_b) if b > c else (c, held_c)
        # The margin keeps 19 of 20 at a purity of 0.95, whatever the rounding.
        purity = self._criteria.purity - 1e-9
        if b == c or right < purity * (b + c):
            return None
        needed = max(purity * (held_b + held_c), self._criteria.confirmations)
        return dependency if held_right >= needed else None

    @staticmethod
    def _widest_first(cells: Iterator[_Cell]) -> list[_Cell]:
        """Of cells with the same examples only the most general is kept."""
        best: dict[tuple[int, ...], _Cell] = {}
        for cell in cells:
            rival = best.setdefault(cell.rows, cell)
            if (cell.depth, cell.keys) < (rival.depth, rival.keys):
                best[cell.rows] = cell
        return sorted(best.values(), key=lambda cell: (-len(cell.rows), cell.depth, cell.keys))

    def _rule(self, places: Sequence[int], cell: _Cell) -> Rule:
        terms: list[Term] = [ROOT] * 3
        for place, key in zip(places, cell.keys, strict=True):
            terms[place] = ClassName(key[1:-1]) if key.startswith("<") else Word(key)
        evidence = self._evidence(cell.dependency, cell.rows)
        return Rule((terms[0], terms[1], terms[2]), cell.dependency, evidence=evidence)

    def _evidence(self, dependency: Dependency, rows: Sequence[int]) -> Evidence:
        b, c, held_b, held_c = self._tally(rows)
        evidence: Evidence = (("support", b + c), ("errors", c if dependency == "b" else b))
        if self._first_held_out < len(self._examples):
            wrong = held_c if dependency == "b" else held_b
            evidence += (("held_out", held_b + held_c), ("held_out_errors", wrong))
        return evidence

    def _exceptional(self, rows: list[int]) -> list[Rule]:
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for row in rows:
            groups[tuple(noun.word for noun in self._examples[row].nouns)].append(row)
        rules = []
        # A rule for 数学 also matches 高等数学, so the longer words must come first.
        for a, b, c in sorted(groups, key=lambda words: (-len("".join(words)), words)):
            if dependency := self._verdict(groups[a, b, c]):
                evidence = self._evidence(dependency, groups[a, b, c])
                rules.append(Rule((Word(a), Word(b), Word(c)), dependency, evidence=evidence))
        return rules
