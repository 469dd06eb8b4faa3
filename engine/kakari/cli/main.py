"""The `kakari` command. Each subcommand is imported only when it is run, to keep start-up short."""

import importlib
import io
import os
import sys

import click

from kakari_dsl.errors import KakariError


class LazyGroup(click.Group):
    """A group whose command `name` is the function `command` of a module in this package."""

    def __init__(self, name: str, modules: dict[str, str], help: str) -> None:
        super().__init__(name, help=help, context_settings={"help_option_names": ["-h", "--help"]})
        self.modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*self.modules, *self.commands]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.modules:
            return self.commands.get(cmd_name)
        command: click.Command = importlib.import_module(f"kakari.cli.{self.modules[cmd_name]}").command
        return command


def _group(name: str, commands: str, help: str, prefix: str = "") -> LazyGroup:
    return LazyGroup(name, {command: prefix + command for command in commands.split()}, help)


cli = _group(
    "kakari",
    "parse phrase compound classes init check fmt test diff suggest build convert eval serve lsp",
    "Analyse Japanese from a knowledge base that you can read and edit.",
)
cli.add_command(
    _group(
        "learn", "words preferences rules frames compounds thesaurus", "Learn statements from text.", "learn_"
    )
)
cli.add_command(
    _group("import", "thesaurus words", "Turn other people's resources into statements.", "import_")
)
click.version_option(package_name="kakari")(cli)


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
