"""Where a command's text comes from: its argument, files, or standard input."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import click

from kakari.formats.origins import Origin
from kakari.readers.documents import InputFormat, Progress, passages_of, read_document
from kakari.readers.passages import Passage
from kakari.readers.plain import split_lines
from kakari_dsl.errors import KakariError

# A passage, after the name of its input and its number among the passages of all inputs.
NumberedPassage = tuple[str, int, Passage]

input_option = click.option(
    "-i",
    "--input",
    "inputs",
    multiple=True,
    type=click.Path(path_type=Path, allow_dash=True),
    metavar="FILE",
    help="Read this file, which may be compressed. May be repeated.",
)
tree_or_json_option = click.option(
    "--format", "format_", type=click.Choice(["tree", "json"]), default="tree", show_default=True
)
explain_option = click.option("--explain", is_flag=True, help="Show the statements behind each decision.")
unfold_option = click.option(
    "--unfold", is_flag=True, help="Explain, and list every statement of each theme."
)


@dataclass(frozen=True)
class Inputs:
    """A command's TEXT, or else its `files`, or else standard input, which is also the file -."""

    text: str | None
    files: Sequence[Path]
    input_format: InputFormat
    encoding: str | None

    def __post_init__(self) -> None:
        if self.text is not None and self.files:
            raise click.UsageError("Give TEXT or -i FILE, not both.")
        if any("\ud800" <= char <= "\udfff" for char in self.text or ""):
            raise KakariError("TEXT is not in the terminal's encoding; save it to a file and use -i FILE")

    @property
    def _paths(self) -> Sequence[Path]:
        return (self.files or [Path("-")]) if self.text is None else []

    @property
    def names_files(self) -> bool:
        return len(self.files) > 1

    def shows_origin(self, format_: str) -> bool:
        """In a single plain text, the sentence's id tells its line. JSON and TSV have no such id."""
        if format_ == "tsv" or (format_ == "json" and self.text is None):
            return True
        return self.names_files or not self.input_format.is_plain

    @property
    def is_conversation(self) -> bool:
        """Whether a person or a program gives a line at a time, and may wait for each answer."""
        return self.text is None and not self.files and _stored_size(Path("-")) is None

    def passages(self, progress: Progress | None = None) -> Iterator[NumberedPassage]:
        """`progress` gets the stored bytes that have been read of all the files."""
        numbers, before = count(1), 0

        def advance(done: int) -> None:
            if progress:
                progress(before + done)

        if self.text is not None:
            for passage in passages_of(split_lines(self.text) or [""], "<text>", self.input_format):
                yield "<text>", next(numbers), passage
        for path in self._paths:
            name, source = ("<stdin>", sys.stdin.buffer) if str(path) == "-" else (str(path), path)
            for passage in read_document(source, name, self.input_format, self.encoding, advance):
                yield name, next(numbers), passage
            before += _stored_size(path) or 0

    @contextmanager
    def progress_bar(self) -> Iterator[Progress | None]:
        """There is a bar only on a terminal that the results do not go to, and only for stored files."""
        sizes = [_stored_size(path) for path in self._paths]
        if not sizes or None in sizes or sys.stdout.isatty() or not sys.stderr.isatty():
            yield None
            return
        import rich.console
        import rich.progress

        # No thread redraws it, since --jobs may fork.
        console = rich.console.Console(stderr=True)
        with rich.progress.Progress(console=console, redirect_stdout=False, auto_refresh=False) as bar:
            task = bar.add_task("Parsing", total=sum(filter(None, sizes)))
            yield lambda done: bar.update(task, completed=done, refresh=True)


def _stored_size(path: Path) -> int | None:
    """None unless it is an ordinary file. On Windows `seekable` does not tell: a pipe says that it is."""
    try:
        status = os.fstat(sys.stdin.fileno()) if str(path) == "-" else path.stat()
    except OSError:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def print_each_line(inputs: Inputs, format_: str, render: Callable[[str, Origin | None], str]) -> None:
    """Print what `render` makes of each line that is not blank. A faulty line does not stop the others."""
    failed = False
    for name, number, passage in inputs.passages():
        for offset, text in passage.lines():
            line = passage.line_at(offset)
            origin = Origin(number, line, passage.id, name if inputs.names_files else None)
            try:
                if passage.fault:
                    raise KakariError(passage.fault)
                if text.strip() or inputs.text is not None:
                    click.echo(render(text, origin if inputs.shows_origin(format_) else None), nl=False)
            except KakariError as error:
                click.echo(f"{name}:{line}: {error}", err=True)
                failed = True
    if failed:
        sys.exit(1)
