"""Where a command's text comes from: its argument, files, or standard input."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import click

from kakari.readers.plain import split_lines
from kakari_dsl.errors import KakariError
from kakari_dsl.files import numbered, read_lines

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


def sources(
    text: str | None, inputs: Sequence[Path], encoding: str | None
) -> Iterator[tuple[str, Iterable[str]]]:
    """The name and the lines of each input."""
    if text is not None and inputs:
        raise click.UsageError("Give TEXT or -i FILE, not both.")
    if text is not None:
        if any("\ud800" <= char <= "\udfff" for char in text):
            raise KakariError("TEXT is not in the terminal's encoding; save it to a file and use -i FILE")
        yield "<text>", split_lines(text) or [""]
        return
    for path in inputs or [Path("-")]:
        if str(path) == "-":
            yield "<stdin>", read_lines(sys.stdin.buffer, encoding, "<stdin>")
        else:
            yield str(path), read_lines(path, encoding)


def print_each_line(inputs: Iterable[tuple[str, Iterable[str]]], render: Callable[[str], str]) -> None:
    """Print what `render` makes of each line that is not blank. A faulty line does not stop the others."""
    failed = False
    for name, lines in inputs:
        for number, line in numbered(lines):
            try:
                if line.strip() or name == "<text>":
                    click.echo(render(line), nl=False)
            except KakariError as error:
                click.echo(f"{name}:{number}: {error}", err=True)
                failed = True
    if failed:
        sys.exit(1)
