"""Parsing a stream of input, in one process or several, in the input's order and in bounded memory."""

from __future__ import annotations

import importlib
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from kakari.analysis.lockstep import BATCH, spare_the_collector
from kakari.analysis.pipeline import Pipeline
from kakari.analysis.results import Sentence
from kakari.analysis.sentence_ends import Cut, with_ends
from kakari.formats.juman import read_block
from kakari.text.asides import Reading
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase, open_kb

FORMATS = {"tree": "tree", "json": "json_lines", "knp": "knp", "cabocha": "cabocha", "conllu": "conllu"}
_PER_WORKER = 8 * BATCH


class Passage(NamedTuple):
    """A line of text, or a sentence of Juman++ output. `number` counts the passages of all inputs."""

    place: str
    number: int
    text: str


class Printed(NamedTuple):
    output: str
    faults: list[str]


class _Waiting(NamedTuple):
    """A sentence whose words are found, and which waits for its batch to fill."""

    id: str
    cut: Cut
    reading: Reading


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
        spare_the_collector()
        self._read = read_block if job.unit == "juman" else self._pipeline.read
        module = importlib.import_module(f"kakari.formats.{FORMATS[job.format]}")
        self._write: Callable[[Sentence, str], str] = module.write

    def print(self, passages: Iterable[Passage]) -> Iterator[Printed]:
        waiting: list[_Waiting] = []
        faults: list[str] = []
        split = self._job.unit == "sentences"
        for place, number, text in passages:
            cuts = self._pipeline.splitter.cuts(text, self._job.explain) if split else [Cut(text)]
            for part, cut in enumerate(cuts, 1):
                try:
                    id = f"{number}-{part}" if split else str(number)
                    waiting.append(_Waiting(id, cut, self._read(cut.text)))
                except KakariError as error:
                    faults.append(f"{place}: {error}")
                if len(waiting) == BATCH:
                    yield Printed(self._output(waiting), faults)
                    waiting, faults = [], []
        yield Printed(self._output(waiting), faults)

    def _output(self, waiting: list[_Waiting]) -> str:
        sentences = self._pipeline.parse_all([each.reading for each in waiting], self._job.explain)
        return "".join(
            self._write(with_ends(sentence, each.cut), each.id)
            for sentence, each in zip(sentences, waiting, strict=True)
        )


def batches(passages: Iterator[Passage], size: int) -> Iterator[list[Passage]]:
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
    return list(_worker_printer(job).print(passages))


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
            for batch in batches(passages, _PER_WORKER):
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
