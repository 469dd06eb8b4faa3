"""`kakari lsp`"""

import importlib.util

import click

from kakari_dsl.errors import MissingExtraError


@click.command("lsp")
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False, help="Some editors always pass this.")
def command() -> None:
    """Run the language server for editors, on standard input and output."""
    if importlib.util.find_spec("pygls") is None:
        raise MissingExtraError("The language server", "lsp")
    from kakari.authoring.language_server import create_server

    create_server().start_io()
