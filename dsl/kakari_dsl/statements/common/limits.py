"""The bounds on numbers and nesting that hold in every kind of statement."""

from __future__ import annotations

from collections.abc import Iterator

from kakari_dsl.syntax.diagnostics import Code, Problem

LARGEST_COUNT = 10**15
DEEPEST_BRACKETS = 32


def count_problems(count: int) -> Iterator[Problem]:
    if not 0 <= count <= LARGEST_COUNT:
        yield Problem(
            Code.BAD_NUMBER, f"{count} is out of range", "Write a number from 0 to 10^15.", str(count)
        )
