"""Parsing a stream of input, in one process or several, in the input's order and in bounded memory."""

from __future__ import annotations

import importlib
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from kakari.cli.inputs import NumberedPassage
from kakari.core.analysis import Analysis
from kakari.core.output.knp import knp_text
from kakari.core.sentences.splitter import Cut
from kakari.explain.style import PLAIN, Style
from kakari.formats.origins import Origin, passage_id
from kakari.pipeline import BATCH_SIZE, Pipeline
from kakari.readers.juman import read_block
from kakari.readers.passages import Passage
from kakari.text.batches import batches
from kakari.units import Sentence
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase, open_kb

# The module that writes each format. The core writes KNP format itself.
FORMATS = {
    "tree": "tree",
    "json": "json_lines",
    "tsv": "tsv",
    "knp": "",
    "cabocha": "cabocha",
    "conllu": "conllu",
}
_PER_WORKER = 500


class Printed(NamedTuple):
    """The output of a batch of sentences, and a message for each that has none."""

    output: str
    faults: list[str]


# A sentence whose words have been found: its analysis, its cut, its id and its origin.
_Started = tuple[Analysis, Cut, str, Origin | None]


@dataclass(frozen=True)
class ParseJob:
    """What to do with each passage. `unit` is "sentences" to split its lines, "lines" not to, or "juman"."""

    kb: str | None
    unit: str
    format: str
    explain: bool
    classic: bool = False
    shows_origin: bool = False
    names_files: bool = False
    style: Style = PLAIN


class Printer:
    def __init__(self, job: ParseJob, kb: KnowledgeBase) -> None:
        self._job = job
        self._pipeline = Pipeline(kb)
        self._write: Callable[[Sentence, str, Origin | None], str] | None = None
        if name := FORMATS[job.format]:
            module = importlib.import_module(f"kakari.formats.{name}")
            self._write = module.write_classic if job.classic else module.write
            if job.format == "tree":
                self._write = partial(module.write, style=job.style)

    def print(self, passages: Iterable[NumberedPassage], batch_size: int = BATCH_SIZE) -> Iterator[Printed]:
        """Up to `batch_size` sentences are read ahead."""
        for batch in batches(self._start(passages), batch_size):
            started = [each for each in batch if not isinstance(each, str)]
            self._pipeline.analyse([each[0] for each in started])
            yield Printed(self._finish(started), [each for each in batch if isinstance(each, str)])

    def _start(self, passages: Iterable[NumberedPassage]) -> Iterator[_Started | str]:
        """Each sentence of the passages, or what is wrong with it."""
        job, pipeline = self._job, self._pipeline
        for name, number, passage in passages:
            if passage.fault:
                yield f"{name}:{passage.line}: {passage.fault}"
                continue
            cuts, stem = self._cuts(passage), passage_id(number, passage.id)
            numbers_parts = job.unit == "sentences" or len(cuts) > 1
            for part, (start, cut) in enumerate(cuts, 1):
                try:
                    if job.unit == "juman":
                        tokenized = pipeline.words.given(*read_block(cut.text))
                    else:
                        ruby = passage.ruby and passage.ruby_within(start, start + len(cut.text))
                        tokenized = pipeline.read(cut.text, job.explain, ruby)
                except KakariError as error:
                    yield f"{name}:{passage.line_at(start)}: {error}"
                    continue
                origin = None
                if job.shows_origin:
                    origin = Origin(
                        number, passage.line_at(start), passage.id, name if job.names_files else None
                    )
                yield (
                    Analysis(tokenized, job.explain),
                    cut,
                    f"{stem}-{part}" if numbers_parts else stem,
                    origin,
                )

    def _cuts(self, passage: Passage) -> list[tuple[int, Cut]]:
        """The passage's sentences, each with its offset."""
        unit = self._job.unit
        if unit == "juman" or (unit == "lines" and "\n" not in passage.text):
            return [(0, Cut(passage.text))]
        cuts = []
        for start, line in passage.lines():
            for cut in [Cut(line)] if unit == "lines" else self._pipeline.split(line, self._job.explain):
                cuts.append((start, cut))
                start += len(cut.text)
        return cuts

    def _finish(self, started: list[_Started]) -> str:
        if self._write is None:
            return "".join(
                [
                    knp_text(analysis, sentence_id, origin.as_knp_remarks() if origin else "")
                    for analysis, _, sentence_id, origin in started
                ]
            )
        return "".join(
            self._write(self._pipeline.sentence(analysis, cut, self._job.style), sentence_id, origin)
            for analysis, cut, sentence_id, origin in started
        )


@cache
def _worker_printer(job: ParseJob) -> Printer:
    return Printer(job, open_kb(job.kb))


def _print_in_worker(job: ParseJob, passages: list[NumberedPassage]) -> list[Printed]:
    return list(_worker_printer(job).print(passages))


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def print_in_parallel(job: ParseJob, passages: Iterator[NumberedPassage], jobs: int) -> Iterator[Printed]:
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    from kakari.learn.counting.workers import pool_size

    pool = ProcessPoolExecutor(pool_size(jobs), initializer=_leave_interrupts_to_parent)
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
