"""What several commands share."""

from collections.abc import Callable
from pathlib import Path

import click

kb_option = click.option(
    "--kb",
    metavar="KB",
    help="A knowledge base: a folder, or a file from `kakari build`. [default: the bundled one]",
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The encoding of the input, such as cp932, where it cannot be told."
)
corpus_option = click.option(
    "--corpus", metavar="FILE", type=click.Path(path_type=Path), help="Plain text, or labelled in KNP format."
)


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
