"""`kakari check`"""

import json
import sys
from dataclasses import replace

import click

from kakari.authoring.checking import check
from kakari.cli.authoring.messages import tell
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import encoding_option
from kakari_kb.files.folders import BUNDLED, locate


@click.command("check")
@click.argument("kb")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--format", "format_", type=click.Choice(["text", "json"]), default="text", show_default=True)
@language_option
@encoding_option
def command(kb: str, strict: bool, format_: str, encoding: str | None) -> None:
    """Find errors in KB, and statements that can never apply."""
    language = chosen_language()
    diagnostics = [each.translated(language) for each in check(kb, notify=tell, encoding=encoding)]
    folder = locate(kb)
    for diagnostic in diagnostics:
        # Terminals and editors open a path that starts where the command was run.
        if folder is not BUNDLED and (folder / diagnostic.file).is_file():
            diagnostic = replace(diagnostic, file=str(folder / diagnostic.file))
        click.echo(
            json.dumps(diagnostic.to_json(), ensure_ascii=False) if format_ == "json" else str(diagnostic)
        )
    errors = sum(diagnostic.is_error for diagnostic in diagnostics)
    warnings = len(diagnostics) - errors
    summary = f"{errors} error{'s' * (errors != 1)}, {warnings} warning{'s' * (warnings != 1)}"
    tell(summary)
    if errors or (strict and warnings):
        sys.exit(1)
