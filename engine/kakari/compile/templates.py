"""Matching `template` statements against the words of a compound.

Each template is matched from right to left, with a table of the furthest end that each part can reach from
each word. Nothing backtracks, so the time is the number of words times the number of parts.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import pairwise
from operator import or_
from typing import NamedTuple

from kakari_dsl.statements import PartTree, Template, TemplatePart, Word
from kakari_kb import Entry

# Where a step over words starts and ends, and its mask: a bit for each part of a template that may take it.
TemplateStep = tuple[int, int, int]
_LONGEST_REMEMBERED = 16


class Group(NamedTuple):
    """Words that belong together. With `cuts`, those are the edges of its sisters, first to last.

    If they are coordinated, `conjuncts` holds where each sister ends that is not a mere joiner such as 対.
    """

    start: int
    stop: int
    cuts: tuple[int, ...] = ()
    conjuncts: tuple[int, ...] = ()

    def clashes(self, other: Group) -> bool:
        if self.start < other.start < self.stop < other.stop:
            return True
        if self[:2] == other[:2]:
            return bool(self.cuts and other.cuts) and self != other
        within = self.start <= other.start and other.stop <= self.stop
        return within and bool(self.cuts) and self.cuts[bisect_right(self.cuts, other.start)] < other.stop


class TemplateMatch(NamedTuple):
    """`groups` begins with the whole match."""

    entry: Entry[Template]
    groups: tuple[Group, ...]


def is_spelled_out(part: TemplatePart) -> bool:
    return all(isinstance(choice, Word) for choice in part.choices)


class Templates:
    """`bits` has the parts that each word, class or kind matches. `beginnings` begin those keys."""

    def __init__(self, entries: Iterable[Entry[Template]]) -> None:
        self.bits: dict[str, int] = {}
        self._templates: list[tuple[Entry[Template], list[int], int]] = []
        bit = 1
        for entry in entries:
            bits, needed = [], 0
            for part in entry.statement.parts:
                for choice in part.choices:
                    key = choice if isinstance(choice, str) else choice.key
                    self.bits[key] = self.bits.get(key, 0) | bit
                bits.append(bit)
                needed |= bit if part.repeat in ("", "+") else 0
                bit <<= 1
            self._templates.append((entry, bits, needed))
        self.beginnings = {key[:size] for key in self.bits for size in range(1, len(key))}
        self._remembered = lru_cache(maxsize=2_000)(self._find)

    def mask_of(self, keys: Iterable[str]) -> int:
        """The parts of templates that a word with these names and kinds matches."""
        mask = 0
        for key in keys:
            mask |= self.bits.get(key, 0)
        return mask

    def matches(self, masks: tuple[int, ...], longer: tuple[TemplateStep, ...]) -> tuple[TemplateMatch, ...]:
        """Each template's leftmost longest matches, in the order of the templates.

        `masks` are those of the words, and `longer` are the steps that take several words at once.
        """
        return (self._remembered if len(masks) <= _LONGEST_REMEMBERED else self._find)(masks, longer)

    def possible(self, present: int) -> list[tuple[Entry[Template], list[int], int]]:
        """The templates whose every part that cannot be left out is in this mask."""
        return [each for each in self._templates if present & each[2] == each[2]]

    def _find(self, masks: tuple[int, ...], longer: tuple[TemplateStep, ...]) -> tuple[TemplateMatch, ...]:
        possible = self.possible(reduce(or_, [*masks, *[mask for _, _, mask in longer]]))
        steps = [[(end, mask)] for end, mask in enumerate(masks, 1)]
        for start, end, mask in longer:
            steps[start].append((end, mask))
        return tuple(
            TemplateMatch(entry, tuple(groups))
            for entry, bits, _ in possible
            for edges in _scan(entry.statement.parts, bits, steps)
            if (groups := _groups(entry.statement, edges))
        )


def _scan(
    parts: Sequence[TemplatePart], bits: list[int], steps: list[list[tuple[int, int]]]
) -> Iterator[list[list[int]]]:
    """For each match and each part: where the part starts, and where each of its steps ends."""
    size = len(steps)
    furthest = list(range(size + 1))
    # For each part and word: where the best step from it ends (0 for no step), and whether to step again.
    moves: list[tuple[list[int], list[bool], list[bool]]] = []
    for part, bit in zip(reversed(parts), reversed(bits), strict=True):
        taking, step_ends, again = [-1] * (size + 1), [0] * (size + 1), [False] * (size + 1)
        for place in range(size - 1, -1, -1):
            for end, mask in steps[place]:
                if mask & bit:
                    more = part.repeat in ("+", "*") and taking[end] >= furthest[end]
                    if (reach := taking[end] if more else furthest[end]) >= taking[place]:
                        taking[place], step_ends[place], again[place] = reach, end, more
        optional = part.repeat in ("?", "*")
        takes = [not optional or taken >= skipped for taken, skipped in zip(taking, furthest, strict=True)]
        furthest = list(map(max, taking, furthest)) if optional else taking
        moves.append((step_ends, again, takes))
    start = 0
    while start < size:
        if furthest[start] < start + 2:
            start += 1
            continue
        edges = []
        for step_ends, again, takes in reversed(moves):
            edges.append([start])
            more = takes[start]
            while more:
                start, more = step_ends[start], again[start]
                edges[-1].append(start)
        yield edges


def _groups(template: Template, edges: list[list[int]]) -> list[Group]:
    steps = [Group(start, stop) for own in edges for start, stop in pairwise(own)]
    if not isinstance(template.structure, str):
        groups = [*_nested(template.structure, edges), *steps]
    else:
        cuts = (steps[0].start, *[step.stop for step in steps])
        conjuncts = _conjuncts(template.parts, edges) if template.structure == "parallel" else ()
        groups = [Group(cuts[0], cuts[-1], cuts if len(steps) > 1 else (), conjuncts), *steps]
    return [group for group in dict.fromkeys(groups) if group.stop - group.start > 1]


def _conjuncts(parts: Sequence[TemplatePart], edges: list[list[int]]) -> tuple[int, ...]:
    """A mark, or a word that is spelled out between parts that are not, only joins them."""
    open_ended = not (is_spelled_out(parts[0]) and is_spelled_out(parts[-1]))
    ends = {edges[-1][-1]}
    for place, (part, own) in enumerate(zip(parts, edges, strict=True)):
        joins = part.choices == ("mark",) or (open_ended and is_spelled_out(part))
        if not (joins and 0 < place < len(parts) - 1):
            ends.update(own[1:])
    return tuple(sorted(ends)) if len(ends) > 1 else ()


def _nested(tree: int | PartTree, edges: list[list[int]]) -> list[Group]:
    """The group of a subtree, then those within it. A part that took no word leaves no trace."""
    if isinstance(tree, int):
        own = edges[tree]
        return [Group(own[0], own[-1])] if len(own) > 1 else []
    branches = [groups for branch in tree if (groups := _nested(branch, edges))]
    inner = [group for groups in branches for group in groups]
    if len(branches) < 2:
        return inner
    cuts = (branches[0][0].start, *[groups[0].stop for groups in branches])
    return [Group(cuts[0], cuts[-1], cuts), *inner]


def compatible(matches: Sequence[TemplateMatch]) -> list[TemplateMatch]:
    """The matches that clash with none that is kept before them."""
    if len(matches) < 2:
        return list(matches)
    kept = []
    covering: defaultdict[int, list[Group]] = defaultdict(list)
    for match in matches:
        if not any(
            group.clashes(other) or other.clashes(group)
            for group in match.groups
            for other in {id(each): each for place in range(*group[:2]) for each in covering[place]}.values()
        ):
            kept.append(match)
            for group in match.groups:
                for place in range(group.start, group.stop):
                    covering[place].append(group)
    return kept
