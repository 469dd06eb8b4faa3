"""Counting over raw text as a map and a merge.

The text is cut into shards of sentences. A mapper turns each sentence into keys, each shard's counts are
kept in the work directory under a hash of its text and of the mapper, and the shards are merged in sorted
order. So memory does not grow with the corpus, a killed run resumes, and the result is the same wherever
and in whatever order the shards were counted.
"""

from __future__ import annotations

import hashlib
import math
import sys
import threading
import uuid
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from operator import mul
from pathlib import Path
from typing import NamedTuple, Protocol

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

from kakari.learn.counting import shards, workers
from kakari.pipeline import Pipeline
from kakari.readers.documents import PLAIN_TEXT, Corpus, InputFormat, read_corpus_texts
from kakari.text.folding import SentenceTooLongError, check_length
from kakari_dsl.files import write_atomically
from kakari_kb import KnowledgeBase
from kakari_kb.sqlite.cache_folder import cache_directory

Key = tuple[str, ...]
KeyFinder = Callable[[Sequence[str]], Iterable[Key]]

# NUL sorts first, so joined keys sort as their tuples do. It is taken out of every sentence.
_JOINT = "\0"
_FORMAT = "1"
_local = threading.local()


class Mapper(Protocol):
    """A small picklable object that says what to count."""

    @property
    def fingerprint(self) -> str:
        """Differs whenever the keys might: it covers the mapper's options, its KB and its version."""

    def start(self) -> KeyFinder:
        """Set up, once for each worker, and return the function from some sentences to their keys."""


def one_by_one(keys: Callable[[str], Iterable[Key]]) -> KeyFinder:
    """For a mapper that gains nothing from seeing several sentences together."""
    return lambda sentences: chain.from_iterable(map(keys, sentences))


@dataclass(frozen=True, slots=True)
class Counting:
    """How the files are read, and where the work is done and kept, which never changes the counts."""

    jobs: int | None = None
    scheduler: str | None = None
    work_dir: Path | None = None
    shard_size: int = 20_000
    input_format: InputFormat = PLAIN_TEXT


@dataclass(frozen=True, slots=True)
class Counts:
    """Iterating gives (key, count in each file) in sorted order of key, from disk, as often as wanted."""

    files: tuple[Path, ...]
    sentences: tuple[int, ...]
    shards: tuple[tuple[Path, int], ...]
    reused: int

    def __iter__(self) -> Iterator[tuple[Key, list[int]]]:
        current = None
        counts: list[int] = []
        for key, source, count in shards.merge(self.shards):
            if key != current:
                if current is not None:
                    yield tuple(current.split(_JOINT)), counts
                current, counts = key, [0] * len(self.files)
            counts[source] += count
        if current is not None:
            yield tuple(current.split(_JOINT)), counts

    def balanced(self, power: float = 0.5) -> Iterator[tuple[Key, float]]:
        """Each key with one count, in which each file has its `genre_weights`."""
        weights = genre_weights(self.sentences, power)
        for key, counts in self:
            # Unlike sum, fsum does not depend on the order of the files.
            yield key, math.fsum(map(mul, counts, weights))


def genre_weights(sentences: Sequence[int], power: float = 0.5) -> tuple[float, ...]:
    """What one occurrence is worth in each file, so that the largest genres do not swamp the rest.

    A file no larger than the mean keeps the weight 1. A larger one gets (mean / size) ** `power`, so that
    0 leaves the counts alone and 1 makes it count as a file of the mean size. Small files are never
    weighted up, which would pass off their accidents as evidence.
    """
    mean = sum(sentences) / max(1, sum(map(bool, sentences)))
    return tuple(round((mean / size) ** power, 3) if size > mean else 1.0 for size in sentences)


class _Task(NamedTuple):
    mapper: Mapper
    run: str
    name: str
    sentences: list[str]


def count(
    mapper: Mapper,
    files: Sequence[Path],
    counting: Counting | None = None,
    *,
    keep: Callable[[str], object] | None = None,
    limit: int | None = None,
    encoding: str | None = None,
) -> Counts:
    """Count the mapper's keys over files of one sentence a line.

    `keep` is a cheap test that spares the mapper the sentences that fail it, and `limit` takes only the
    first so many (kept) sentences of each file.
    """
    counting = counting or Counting()
    folder = counting.work_dir or cache_directory() / "counts"
    folder.mkdir(parents=True, exist_ok=True)
    fingerprint = f"{_FORMAT} {type(mapper).__qualname__} {mapper.fingerprint}"
    run = uuid.uuid4().hex
    sentences = [0] * len(files)
    found: list[tuple[Path, int]] = []
    started: set[str] = set()
    console = Console(stderr=True)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeRemainingColumn())
    with Progress(*columns, console=console, disable=not console.is_terminal, transient=True) as progress:
        sizes = [Corpus(path).size() if path.exists() else 0 for path in files]
        bar = progress.add_task("counting", total=sum(sizes) or None)

        def advance(before: int, position: int) -> None:
            progress.update(bar, completed=before + position)

        def tasks() -> Iterator[_Task]:
            for source, path in enumerate(files):
                read = _sentences(
                    Corpus(path, counting.input_format), encoding, partial(advance, sum(sizes[:source]))
                )
                lines = islice(filter(keep, read), limit)
                while batch := list(islice(lines, counting.shard_size)):
                    name = _shard_name(fingerprint, batch)
                    found.append((folder / name, source))
                    sentences[source] += len(batch)
                    place = f"{path.name} ({source + 1}/{len(files)}), {sum(sentences):,} sentences"
                    progress.update(bar, description=place)
                    if name not in started and not (folder / name).exists():
                        started.add(name)
                        yield _Task(mapper, run, name, batch)

        for name, packed in workers.run(_count_shard, tasks(), counting.jobs, counting.scheduler):
            write_atomically(folder / name, packed)
    reused = sum(path.name not in started for path, _ in found)
    print(f"counted {sum(sentences):,} sentences in {len(found)} shards ({reused} cached)", file=sys.stderr)
    return Counts(tuple(files), tuple(sentences), tuple(found), reused)


def _sentences(corpus: Corpus, encoding: str | None, progress: Callable[[int], None]) -> Iterator[str]:
    """A line of plain text is one sentence. The passages of other documents are cut by the base grammar."""
    splitter = None if corpus.input_format.is_plain else Pipeline(KnowledgeBase())
    for place, passage, _ in read_corpus_texts(corpus, encoding, progress):
        for text in [cut.text for cut in splitter.split(passage)] if splitter else [passage]:
            try:
                check_length(text)
            except SentenceTooLongError as error:
                print(f"{place}: skipped: {error}", file=sys.stderr)
                continue
            if sentence := text.replace(_JOINT, " ").strip():
                yield sentence


def _shard_name(fingerprint: str, sentences: list[str]) -> str:
    content = "\n".join([fingerprint, *sentences]).encode(errors="surrogatepass")
    return f"{hashlib.sha256(content).hexdigest()[:32]}.json.gz"


def _count_shard(task: _Task) -> tuple[str, bytes]:
    # A Dask worker may run several threads, and neither MeCab nor SQLite may be shared among them.
    if getattr(_local, "run", None) != task.run:
        _local.keys = task.mapper.start()
        _local.run = task.run
    counts = Counter(map(_JOINT.join, _local.keys(task.sentences)))
    return task.name, shards.pack(counts)
