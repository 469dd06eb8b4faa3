"""The `kakari` command. Each subcommand is imported only when it is run, to keep start-up short."""

import importlib
import io
import os
import sys
from typing import Any

import click

from kakari.cli.language import chosen_language, language_option
from kakari.core import WHY_INTERPRETED
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import translate
from kakari_dsl.syntax.diagnostics import DiagnosticsError


class LazyGroup(click.Group):
    """A group whose command `name` is the function `command` of a module in this package."""

    def __init__(self, name: str, modules: dict[str, str], help: str) -> None:
        super().__init__(name, help=help, context_settings={"help_option_names": ["-h", "--help"]})
        self.modules = modules

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DiagnosticsError as error:
            raise DiagnosticsError(error.diagnostics, chosen_language()) from None
        except KakariError as error:
            if (message := translate(str(error), chosen_language())) == str(error):
                raise
            raise KakariError(message) from None

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*self.modules, *self.commands]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.modules:
            return self.commands.get(cmd_name)
        command: click.Command = importlib.import_module(f"kakari.cli.{self.modules[cmd_name]}").command
        return command


def _group(name: str, modules: str, help: str) -> LazyGroup:
    """Each command has the name of its module: `kb.init` holds the command `init`."""
    return LazyGroup(name, {module.rpartition(".")[2]: module for module in modules.split()}, help)


cli = _group(
    "kakari",
    "parse phrase compound search kb.classes kb.init authoring.check authoring.fmt authoring.test"
    " authoring.diff authoring.suggest kb.build kb.convert authoring.eval authoring.serve authoring.lsp",
    "Analyse Japanese from a knowledge base that you can read and edit.",
)
cli.add_command(
    _group(
        "learn",
        "learn.words learn.preferences learn.rules learn.frames learn.compounds learn.thesaurus"
        " learn.confidence",
        "Learn statements from text.",
    )
)
cli.add_command(
    _group("import", "importing.thesaurus importing.words", "Turn other people's resources into statements.")
)
language_option(cli)
_CORE = f"interpreted, since {WHY_INTERPRETED}" if WHY_INTERPRETED else "compiled"
click.version_option(
    package_name="kakari", message=f"%(prog)s, version %(version)s\nThe core is {_CORE.replace('%', '%%')}."
)(cli)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        try:
            cli(prog_name="kakari")
        finally:
            sys.stdout.flush()
    except KakariError as error:
        sys.exit(str(error))
    except OSError as error:
        # What is still buffered would fail again, noisily, when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        sys.exit(f"{error.filename or 'kakari'}: {error.strerror or error}")
