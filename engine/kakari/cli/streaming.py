"""Parsing a stream of input, in one process or several, in the input's order and in bounded memory."""

from __future__ import annotations

import importlib
import signal
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from kakari.core.sentences.splitter import Cut
from kakari.core.trace import Trace
from kakari.formats.juman import read_block
from kakari.pipeline import Pipeline
from kakari.units import Sentence
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase, open_kb

FORMATS = {"tree": "tree", "json": "json_lines", "knp": "knp", "cabocha": "cabocha", "conllu": "conllu"}
_PER_WORKER = 500


class Passage(NamedTuple):
    """A line of text, or a sentence of Juman++ output. `number` counts the passages of all inputs."""

    place: str
    number: int
    text: str


class Printed(NamedTuple):
    output: str
    fault: str = ""


@dataclass(frozen=True)
class ParseJob:
    """What to do with each passage. `unit` is "sentences" to split it, "lines" not to, or "juman"."""

    kb: str | None
    unit: str
    format: str
    explain: bool


class Printer:
    def __init__(self, job: ParseJob, kb: KnowledgeBase) -> None:
        self._job = job
        self._pipeline = Pipeline(kb)
        module = importlib.import_module(f"kakari.formats.{FORMATS[job.format]}")
        self._write: Callable[[Sentence, str], str] = module.write

    def print(self, passage: Passage) -> Iterator[Printed]:
        """Each sentence of the passage, or what is wrong with it."""
        place, number, text = passage
        split = self._job.unit == "sentences"
        for part, cut in enumerate(
            self._pipeline.split(text, self._job.explain) if split else [Cut(text)], 1
        ):
            try:
                yield Printed(self._write(self._parse(cut), f"{number}-{part}" if split else str(number)))
            except KakariError as error:
                yield Printed("", f"{place}: {error}")

    def _parse(self, cut: Cut) -> Sentence:
        pipeline, explain = self._pipeline, self._job.explain
        if self._job.unit != "juman":
            return pipeline.parse_cut(cut, explain)
        return pipeline.parse(pipeline.words.given(*read_block(cut.text)), Trace() if explain else None)


def _batches(passages: Iterator[Passage], size: int) -> Iterator[list[Passage]]:
    """What was read before a fault in the input is still given, and the fault is raised after it."""
    batch: list[Passage] = []
    try:
        for passage in passages:
            batch.append(passage)
            if len(batch) == size:
                yield batch
                batch = []
    except KakariError:
        yield batch
        raise
    yield batch


@cache
def _worker_printer(job: ParseJob) -> Printer:
    return Printer(job, open_kb(job.kb))


def _print_in_worker(job: ParseJob, passages: list[Passage]) -> list[Printed]:
    return [printed for passage in passages for printed in _worker_printer(job).print(passage)]


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def print_in_parallel(job: ParseJob, passages: Iterator[Passage], jobs: int) -> Iterator[Printed]:
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    pool = ProcessPoolExecutor(jobs, initializer=_leave_interrupts_to_parent)
    waiting: deque[Future[list[Printed]]] = deque()
    unreadable = None
    try:
        try:
            for batch in _batches(passages, _PER_WORKER):
                waiting.append(pool.submit(_print_in_worker, job, batch))
                if len(waiting) > 3 * jobs:
                    yield from waiting.popleft().result()
        except KakariError as error:
            unreadable = error
        while waiting:
            yield from waiting.popleft().result()
    except BrokenProcessPool:
        raise KakariError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)
    if unreadable:
        raise unreadable
