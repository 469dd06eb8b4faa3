"""What several commands share."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from kakari.readers.documents import DOCUMENT_FORMATS, PLAIN_TEXT, Corpus, InputFormat

kb_option = click.option(
    "--kb",
    metavar="KB",
    help="A knowledge base: a folder, or a file from `kakari build`. [default: the bundled one]",
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The encoding of the input, such as cp932, where it cannot be told."
)
Command = Callable[..., None]


def with_options(command: Command, options: Sequence[Callable[[Command], Command]]) -> Command:
    return functools.reduce(lambda function, option: option(function), reversed(options), command)


def as_typed(argument: str | None) -> str | None:
    """Under an ASCII locale, as in cron, Python leaves the UTF-8 of an argument undecoded."""
    return argument and argument.encode(errors="surrogateescape").decode(errors="replace")


def input_format_options(kinds: Sequence[str] = DOCUMENT_FORMATS) -> Callable[[Command], Command]:
    """Add the options that say how text is read, and pass them as one argument, `input_format`."""
    options = (
        click.option(
            "--input-format",
            type=click.Choice(kinds),
            help="How to read the input. csv covers TSV, and srt covers WebVTT.  [default: text]",
        ),
        click.option("--column", metavar="NAME", help="The column of a CSV or TSV file that holds the text."),
        click.option("--id-column", metavar="NAME", help="The column that holds each row's id."),
        click.option("--unwrap", is_flag=True, help="Join hard-wrapped lines."),
    )

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def wrapper(
            *, input_format: str | None, column: str | None, id_column: str | None, unwrap: bool, **rest: Any
        ) -> None:
            names_column = column is not None or id_column is not None
            kind = input_format or ("csv" if names_column else "text")
            if names_column and kind != "csv":
                raise click.UsageError(f"--column and --id-column are for --input-format csv, not {kind}.")
            if unwrap and kind in ("juman", "aozora"):
                raise click.UsageError(f"--unwrap does not go with {kind}, whose lines are never wrapped.")
            command(input_format=InputFormat(kind, as_typed(column), as_typed(id_column), unwrap), **rest)

        return with_options(wrapper, options)

    return decorate


def corpus_option(command: Command) -> Command:
    """Add --corpus and the options that say how it is read, and pass them as one argument, `corpus`."""

    @click.option(
        "--corpus",
        metavar="FILE",
        type=click.Path(path_type=Path),
        help="A text, or a treebank or its folder.",
    )
    @input_format_options()
    @functools.wraps(command)
    def wrapper(*, corpus: Path | None, input_format: InputFormat, **rest: Any) -> None:
        if corpus is None and input_format != PLAIN_TEXT:
            raise click.UsageError("--input-format, --column, --id-column and --unwrap need --corpus.")
        command(corpus=Corpus(corpus, input_format) if corpus else None, **rest)

    return wrapper


def folder_option(usual: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Where a learner writes."""
    return click.option(
        "-o",
        "--output",
        required=True,
        type=click.Path(path_type=Path, file_okay=False),
        help=f"The folder to write into, usually {usual}.",
    )


def notify(message: str) -> None:
    click.echo(message, err=True)
