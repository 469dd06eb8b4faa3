"""`kakari parse`"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

import click

from kakari.cli.inputs import explain_option, input_option, sources
from kakari.cli.options import encoding_option, kb_option, notify
from kakari.cli.streaming import FORMATS, ParseJob, Passage, Printer, print_in_parallel
from kakari.pipeline import BATCH_SIZE
from kakari.readers.juman import split_blocks
from kakari_dsl.files import numbered
from kakari_kb import open_kb


def _passages(inputs: Iterable[tuple[str, Iterable[str]]], unit: str) -> Iterator[Passage]:
    numbers = count(1)
    for name, lines in inputs:
        for line, text in split_blocks(lines) if unit == "juman" else numbered(lines):
            yield Passage(f"{name}:{line}", next(numbers), text)


@click.command("parse")
@click.argument("text", required=False)
@input_option
@kb_option
@click.option("--format", "format_", type=click.Choice(list(FORMATS)), default="tree", show_default=True)
@click.option("--lines", is_flag=True, help="Take each line as exactly one sentence.")
@explain_option
@click.option("--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Parse in N processes.")
@click.option(
    "--input-format",
    type=click.Choice(["text", "juman"]),
    default="text",
    help="Plain text, or Juman++ output.",
)
@encoding_option
def command(
    text: str | None,
    inputs: tuple[Path, ...],
    kb: str | None,
    format_: str,
    lines: bool,
    explain: bool,
    jobs: int,
    input_format: str,
    encoding: str | None,
) -> None:
    """Find the structure of TEXT, of files, or of standard input."""
    if explain and format_ not in ("tree", "json"):
        raise click.UsageError(f"The {format_} format has no place for --explain; use tree or json.")
    job = ParseJob(
        kb, "juman" if input_format == "juman" else "lines" if lines else "sentences", format_, explain
    )
    passages = _passages(sources(text, inputs, encoding), job.unit)
    opened = open_kb(kb, notify=notify)
    # A person or program that gives us a line at a time waits for each answer.
    conversing = text is None and not inputs and not sys.stdin.seekable()
    if jobs > 1:
        results = print_in_parallel(job, passages, jobs)
    else:
        results = Printer(job, opened).print(passages, 1 if conversing else BATCH_SIZE)
    failed = False
    for output, fault in results:
        sys.stdout.write(output)
        if conversing:
            sys.stdout.flush()
        if fault:
            notify(fault)
            failed = True
    if failed:
        sys.exit(1)
