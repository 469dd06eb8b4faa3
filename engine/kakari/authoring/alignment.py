"""Whether the row that a test expects is the row that was found, and if not, where the two differ."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, groupby, pairwise
from math import inf
from typing import NamedTuple

from kakari.authoring.aspects import SPELLED_ASPECTS, RowUnit, comparable, matches
from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_dsl.statements import ANY_UNITS

Row = Sequence[tuple[str, ...]]
_ANY = (ANY_UNITS,)
# A character with the marks that folding composes into it, such as half-width ｶﾞ.
_CHARACTER = re.compile("\\S[\u0300-\u036f\u3099\u309a\uff9e\uff9f]*")
# Aligning takes time in proportion to the product of the rows' lengths. Beyond this, all is one difference.
_MOST_PAIRS = 40_000


class UnitsDoNotFitError(KakariError):
    """The bunsetsu, words or sentences of a test cannot make up its text."""


class Difference(NamedTuple):
    """The text from `start` to `end`, with the units that it should have and those that it has.

    Expected pieces of text have their own offsets, and one that the test leaves to `…` has no name. Other
    expected units have the offsets of the whole difference. It is `open_before` or `open_after` where it
    borders on `…`, and so may reach further. It is not `located` if it might as well lie elsewhere.
    """

    start: int
    end: int
    expected: tuple[RowUnit, ...]
    found: tuple[RowUnit, ...]
    open_before: bool = False
    open_after: bool = False
    located: bool = True

    def cuts(self) -> list[tuple[int, bool]]:
        """Each offset at which only one side begins a piece of text, and whether the test wants that cut."""
        wanted = [(unit.start, True) for unit in self.expected[1:]]
        return sorted([*wanted, *((unit.start, False) for unit in self.found[1:])])


def differences(text: str, aspect: str, expected: Row, found: Sequence[RowUnit]) -> list[Difference]:
    """Where the units that were found differ from those expected. The list is empty if the rows agree."""
    if _agree(expected, found, aspect):
        return []
    if aspect in SPELLED_ASPECTS:
        located = list(recut(found, _pieces(text, aspect, expected, found)))
    elif len(expected) * len(found) <= _MOST_PAIRS:
        located = list(_relabelled(text, aspect, expected, found))
    else:
        located = []
    whole = tuple(RowUnit(unit[0], 0, len(text), unit[1:]) for unit in expected if unit != _ANY)
    return located or [Difference(0, len(text), whole, tuple(found), located=False)]


def _agree(expected: Row, found: Sequence[RowUnit], aspect: str) -> bool:
    """As a file name is matched against a pattern: on a mismatch, the last `…` takes one more unit."""
    wanted = place = 0
    last_any: tuple[int, int] | None = None
    while place < len(found):
        if wanted < len(expected) and expected[wanted] == _ANY:
            wanted += 1
            last_any = wanted, place
        elif wanted < len(expected) and matches(expected[wanted], found[place], aspect):
            wanted, place = wanted + 1, place + 1
        elif last_any:
            wanted, place = last_any = last_any[0], last_any[1] + 1
        else:
            return False
    return all(unit == _ANY for unit in expected[wanted:])


def recut(found: Sequence[RowUnit], expected: Sequence[RowUnit]) -> Iterator[Difference]:
    """The shortest stretches that two rows of pieces of one text cut differently."""
    shared = {unit.start for unit in found} & {unit.start for unit in expected}
    stretches = []
    for units in (expected, found):
        begins = [place for place, unit in enumerate(units) if unit.start in shared or place == 0]
        stretches.append([tuple(units[first:stop]) for first, stop in pairwise([*begins, len(units)])])
    for wanted, present in zip(*stretches, strict=False):
        if len(wanted) > 1 or len(present) > 1:
            yield Difference(present[0].start, present[-1].end, wanted, present)


def _pieces(text: str, aspect: str, expected: Row, found: Sequence[RowUnit]) -> list[RowUnit]:
    """The text as the test cuts it. What the test leaves to `…` is cut as it was found."""
    characters = [(char, each) for each in _CHARACTER.finditer(text) for char in fold(each[0])]
    starts = {unit.start for unit in found}
    cuts = {place for place, (_, each) in enumerate(characters) if each.start() in starts}
    cuts |= {0, len(characters)}
    named: set[int] = set()
    for run in _place_runs("".join(char for char, _ in characters), aspect, expected, cuts):
        cuts = cuts.difference(range(run[0], run[-1])).union(run)
        named.update(run[:-1])
    spans = (
        (first in named, characters[first][1].start(), characters[stop - 1][1].end())
        for first, stop in pairwise(sorted(cuts))
    )
    return [RowUnit(text[start:end] if is_named else "", start, end) for is_named, start, end in spans]


def _place_runs(text: str, aspect: str, expected: Row, cuts: set[int]) -> list[list[int]]:
    """The edges of the units of each run between two `…`, placed where the fewest cuts would be wrong."""
    runs = [
        [comparable(unit[0]) for unit in run] for is_any, run in groupby(expected, _ANY.__eq__) if not is_any
    ]
    places = [[each.start() for each in re.finditer(f"(?={re.escape(''.join(run))})", text)] for run in runs]
    if runs and expected[0] != _ANY:
        places[0] = [start for start in places[0] if start == 0]
    if runs and expected[-1] != _ANY:
        places[-1] = [start for start in places[-1] if start + len("".join(runs[-1])) == len(text)]
    # From the right, keep only the places that leave room for the runs that follow.
    room = len(text)
    for run, starts in zip(reversed(runs), reversed(places), strict=True):
        starts[:] = [start for start in starts if start + len("".join(run)) <= room]
        if not starts or not all(run):
            raise UnitsDoNotFitError(
                f"these {aspect} do not make up the text: {' | '.join(run)} does not fit there. Spell the"
                f" text out, punctuation too, and write {ANY_UNITS} for what does not matter"
            )
        room = starts[-1]
    placed = [[0]]
    for run, starts in zip(runs, places, strict=True):
        options = (list(accumulate(map(len, run), initial=at)) for at in starts if at >= placed[-1][-1])
        placed.append(min(options, key=lambda edges: _wrong_cuts(edges, cuts)))
    return placed[1:]


def _wrong_cuts(edges: list[int], cuts: set[int]) -> int:
    return len(cuts.intersection(range(edges[0], edges[-1] + 1)).symmetric_difference(edges))


def _substitution_cost(text: str, aspect: str, expected: tuple[str, ...], found: RowUnit) -> float:
    """The cost of pairing two units. It is lower the more alike they are, and less than leaving out both."""
    if matches(expected, found, aspect):
        return 0.0
    name = comparable(expected[0], aspect)
    spellings = (found.name,) if aspect == "pos" else (found.name, text[found.start : found.end])
    likeness = max(SequenceMatcher(None, name, comparable(each, aspect)).ratio() for each in spellings)
    # The reading of a word in kana, or of a mark, is never in doubt.
    if aspect == "readings" and comparable(spellings[-1], aspect) == comparable(found.name, aspect):
        return 1.4 if not re.search(r"[^\Wぁ-ヿ]", spellings[-1]) else 0.9
    return round(0.9 - 0.8 * likeness, 3) if aspect != "pos" else 0.9


def _align(
    text: str, aspect: str, expected: Row, found: Sequence[RowUnit], late: bool
) -> list[tuple[int, int]]:
    """The cheapest edit of one row into the other, as the number of units of each that every step has passed.

    Of equal edits it takes the one in which `…` takes as much as it can if `late`, and else as little.
    """

    def steps(wanted: int, place: int) -> list[tuple[float, int, int]]:
        is_any = wanted < len(expected) and expected[wanted] == _ANY
        options = []
        if wanted < len(expected) and place < len(found) and not is_any:
            cost = _substitution_cost(text, aspect, expected[wanted], found[place])
            options.append((cost, wanted + 1, place + 1))
        if wanted < len(expected):
            options.append((0.0 if is_any else 1.0, wanted + 1, place))
        if place < len(found):
            options.insert(0 if late and is_any else len(options), (float(not is_any), wanted, place + 1))
        return options

    end = len(expected), len(found)
    costs, following = {end: 0.0}, {}
    for wanted in range(len(expected), -1, -1):
        for place in range(len(found), -1, -1):
            for cost, next_wanted, next_place in steps(wanted, place):
                total = round(cost + costs[next_wanted, next_place], 3)
                if total < costs.get((wanted, place), inf):
                    costs[wanted, place], following[wanted, place] = total, (next_wanted, next_place)
    path = [(0, 0)]
    while path[-1] != end:
        path.append(following[path[-1]])
    return path


def _mismatches(
    text: str, aspect: str, expected: Row, found: Sequence[RowUnit], late: bool
) -> Iterator[tuple[range, range]]:
    """The stretches of the two rows that correspond, and do not match."""

    def is_wrong(step: tuple[tuple[int, int], tuple[int, int]]) -> bool:
        (wanted, place), after = step
        if wanted < len(expected) and expected[wanted] == _ANY:
            return False
        return after != (wanted + 1, place + 1) or not matches(expected[wanted], found[place], aspect)

    for wrong, group in groupby(pairwise(_align(text, aspect, expected, found, late)), is_wrong):
        steps = list(group)
        (wanted, place), (wanted_stop, place_stop) = steps[0][0], steps[-1][1]
        # Neighbours that are both wrong are two differences, unless the rows count their units differently.
        if wrong and (aspect == "predicates" or len(steps) == wanted_stop - wanted == place_stop - place):
            yield from ((range(a[0], b[0]), range(a[1], b[1])) for a, b in steps)
        elif wrong:
            yield range(wanted, wanted_stop), range(place, place_stop)


def _relabelled(text: str, aspect: str, expected: Row, found: Sequence[RowUnit]) -> Iterator[Difference]:
    early, late = (list(_mismatches(text, aspect, expected, found, each)) for each in (False, True))
    for wanted, places in early:
        if places:
            start, end = found[places[0]].start, found[places[-1]].end
        else:
            start, end = _room_for_missing(text, expected, wanted, found, places.start)
        yield Difference(
            start,
            end,
            tuple(RowUnit(unit[0], start, end, unit[1:]) for unit in expected[wanted.start : wanted.stop]),
            tuple(found[places.start : places.stop]),
            open_before=wanted.start > 0 and expected[wanted.start - 1] == _ANY,
            open_after=wanted.stop < len(expected) and expected[wanted.stop] == _ANY,
            located=(wanted, places) in late,
        )


def _room_for_missing(
    text: str, expected: Row, wanted: range, found: Sequence[RowUnit], place: int
) -> tuple[int, int]:
    """Where units are missing before `found[place]`: in the text between its neighbours, or in them."""
    if _ANY in expected[max(wanted.start - 1, 0) : wanted.stop + 1]:
        return 0, len(text)
    return found[place - 1].start if place else 0, found[place].end if place < len(found) else len(text)
