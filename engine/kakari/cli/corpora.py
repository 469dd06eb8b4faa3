"""Reading labelled corpora under a progress bar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.console import Console
from rich.markup import escape
from rich.progress import Progress

from kakari.cli.language import chosen_language
from kakari.readers.treebanks import LabelledSentence, corpus_size, read_corpus
from kakari_dsl.languages import say


def progress_bar() -> Progress:
    return Progress(console=Console(stderr=True), redirect_stdout=False)


def read_corpora(paths: Sequence[Path], encoding: str | None, bar: Progress) -> Iterator[LabelledSentence]:
    for path in paths:
        task = bar.add_task(say("Reading {}", chosen_language(), escape(path.name)), total=corpus_size(path))
        yield from read_corpus(path, encoding, lambda done, task=task: bar.update(task, completed=done))  # type: ignore[misc]
