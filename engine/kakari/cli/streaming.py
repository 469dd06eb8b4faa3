"""Parsing a stream of input, in one process or several, in the input's order and in bounded memory."""

from __future__ import annotations

import importlib
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import NamedTuple

from kakari.analysis.pipeline import Pipeline
from kakari.analysis.results import Sentence
from kakari.formats.juman import read_block
from kakari.text.sentences import split_sentences
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase, open_kb

FORMATS = {"tree": "tree", "json": "json_lines", "knp": "knp", "cabocha": "cabocha", "conllu": "conllu"}
_BATCH = 200


class Passage(NamedTuple):
    """A line of text, or a sentence of Juman++ output. `number` counts the passages of all inputs."""

    place: str
    number: int
    text: str


class Printed(NamedTuple):
    output: str
    faults: list[str]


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
        self._read = read_block if job.unit == "juman" else self._pipeline.read
        module = importlib.import_module(f"kakari.formats.{FORMATS[job.format]}")
        self._write: Callable[[Sentence, str], str] = module.write

    def print(self, passages: Iterable[Passage]) -> Printed:
        outputs, faults = [], []
        split = self._job.unit == "sentences"
        for place, number, text in passages:
            for part, sentence in enumerate(split_sentences(text) if split else [text], 1):
                try:
                    analysis = self._pipeline.parse(self._read(sentence), self._job.explain)
                except KakariError as error:
                    faults.append(f"{place}: {error}")
                else:
                    outputs.append(self._write(analysis, f"{number}-{part}" if split else str(number)))
        return Printed("".join(outputs), faults)


@cache
def _worker_printer(job: ParseJob) -> Printer:
    return Printer(job, open_kb(job.kb))


def _print_in_worker(job: ParseJob, passages: list[Passage]) -> Printed:
    return _worker_printer(job).print(passages)


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def print_in_parallel(job: ParseJob, passages: Iterator[Passage], jobs: int) -> Iterator[Printed]:
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    pool = ProcessPoolExecutor(jobs, initializer=_leave_interrupts_to_parent)
    waiting: deque[Future[Printed]] = deque()
    unreadable = None
    try:
        while not unreadable:
            batch: list[Passage] = []
            try:
                batch.extend(islice(passages, _BATCH))
            except KakariError as error:
                # What was read before the fault is still printed, as it is with one job.
                unreadable = error
            if not batch:
                break
            waiting.append(pool.submit(_print_in_worker, job, batch))
            if len(waiting) > 3 * jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool:
        raise KakariError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)
    if unreadable:
        raise unreadable
