"""`kakari lsp`"""

import importlib.util
import os
import sys

import click

from kakari_dsl.errors import MissingExtraError


@click.command("lsp")
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False, help="Some editors always pass this.")
def command() -> None:
    """Run the language server for editors, on standard input and output."""
    if importlib.util.find_spec("pygls") is None:
        raise MissingExtraError("The language server", "lsp")
    from kakari.authoring.editor.language_server import create_server

    # pygls closes its output when it stops, so it gets one of its own.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as output:
        create_server().start_io(stdout=output)
