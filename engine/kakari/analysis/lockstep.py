"""Analysing several sentences in step.

A look-up in the tables costs far more for the call than for each option. So the analysis of a sentence is
a task: a generator that yields each look-up that it needs. Tasks that run together share their calls.
"""

from __future__ import annotations

import gc
from collections.abc import Generator, Iterable
from typing import Any, Protocol, TypeAlias, TypeVar

Result = TypeVar("Result")
# More sentences than this gain nothing, as their arrays outgrow the processor's cache.
BATCH = 32


class Scorer(Protocol):
    code_size: int

    def sums(self, codes: bytes) -> list[Any]: ...


Task: TypeAlias = Generator[tuple[Scorer, bytes], Any, Result]


def spare_the_collector() -> None:
    """For a process that does nothing but parse. Parsing makes many objects and no cycles among them."""
    gc.freeze()
    gc.set_threshold(100_000, 50, 100)


def run(task: Task[Result]) -> Result:
    try:
        scorer, codes = next(task)
        while True:
            scorer, codes = task.send(scorer.sums(codes))
    except StopIteration as stop:
        result: Result = stop.value
        return result


def run_together(tasks: Iterable[Task[Result]]) -> list[Result]:
    """The same results as `run` gives, in the order of the tasks."""
    return _run_in_step(list(tasks))


def _run_in_step(running: list[Task[Result]]) -> list[Result]:
    results: list[Any] = [None] * len(running)
    answers: list[tuple[int, Any]] = [(number, None) for number in range(len(running))]
    waiting: dict[Scorer, list[tuple[int, bytes]]] = {}
    while True:
        for number, answer in answers:
            try:
                scorer, codes = running[number].send(answer)
            except StopIteration as stop:
                results[number] = stop.value
            else:
                waiting.setdefault(scorer, []).append((number, codes))
        if not waiting:
            return results
        # Serving the longest queue lets the shorter ones grow.
        scorer = max(waiting, key=lambda scorer: len(waiting[scorer]))
        asked = waiting.pop(scorer)
        sums = scorer.sums(b"".join([codes for _, codes in asked]))
        answers, done = [], 0
        for number, codes in asked:
            count = len(codes) // scorer.code_size
            answers.append((number, sums[done : done + count]))
            done += count
