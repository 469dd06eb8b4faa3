"""Parsing a stream of input, in one process or several, in the input's order and in bounded memory."""

from __future__ import annotations

import importlib
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from kakari.core.analysis import Analysis
from kakari.core.output.knp import knp_text
from kakari.core.sentences.splitter import Cut
from kakari.pipeline import BATCH_SIZE, Pipeline
from kakari.readers.juman import read_block
from kakari.text.batches import batches
from kakari.units import Sentence
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase, open_kb

# The module that writes each format. The core writes KNP format itself.
FORMATS = {"tree": "tree", "json": "json_lines", "knp": "", "cabocha": "cabocha", "conllu": "conllu"}
_PER_WORKER = 500


class Passage(NamedTuple):
    """A line of text, or a sentence of Juman++ output. `number` counts the passages of all inputs."""

    place: str
    number: int
    text: str


class Printed(NamedTuple):
    output: str
    fault: str = ""


class _Started(NamedTuple):
    """A sentence whose words have been found."""

    id: str
    cut: Cut
    analysis: Analysis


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
        self._write: Callable[[Sentence, str], str] | None = None
        if module := FORMATS[job.format]:
            self._write = importlib.import_module(f"kakari.formats.{module}").write

    def print(self, passages: Iterable[Passage], batch_size: int = BATCH_SIZE) -> Iterator[Printed]:
        """Each sentence of the passages, or what is wrong with it. Up to `batch_size` are read ahead."""
        for batch in batches((each for passage in passages for each in self._start(passage)), batch_size):
            self._pipeline.analyse([each.analysis for each in batch if isinstance(each, _Started)])
            for each in batch:
                yield self._finish(each) if isinstance(each, _Started) else each

    def _start(self, passage: Passage) -> Iterator[_Started | Printed]:
        pipeline, explain, split = self._pipeline, self._job.explain, self._job.unit == "sentences"
        for part, cut in enumerate(
            pipeline.split(passage.text, explain) if split else [Cut(passage.text)], 1
        ):
            try:
                if self._job.unit == "juman":
                    tokenized = pipeline.words.given(*read_block(cut.text))
                else:
                    tokenized = pipeline.words.read(cut.text, explain)
            except KakariError as error:
                yield Printed("", f"{passage.place}: {error}")
            else:
                yield _Started(
                    f"{passage.number}-{part}" if split else str(passage.number),
                    cut,
                    Analysis(tokenized, explain),
                )

    def _finish(self, started: _Started) -> Printed:
        if self._write is None:
            return Printed(knp_text(started.analysis, started.id))
        return Printed(self._write(self._pipeline.sentence(started.analysis, started.cut), started.id))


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
