"""What several commands share."""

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


def notify(message: str) -> None:
    click.echo(message, err=True)
