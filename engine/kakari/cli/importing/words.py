"""`kakari import words`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.cli.options import encoding_option, notify
from kakari.learn.output import check_replaceable, write_learned
from kakari_dsl.files import FileError
from kakari_dsl.syntax.diagnostics import printable
from kakari_dsl.syntax.formatting import format_file
from kakari_kb.files.folders import is_yaml
from kakari_kb.importers.words import FORMATS, import_words


@click.command("words")
@click.argument("source", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, dir_okay=False),
    help="The .kkr file to write.  [default: standard output]",
)
@click.option("--format", "format_", type=click.Choice(FORMATS), help="[default: told from the content]")
@encoding_option
def command(source: Path, output: Path | None, format_: str | None, encoding: str | None) -> None:
    """Turn SOURCE into `word` statements.

    It may be a list of terms, a CSV or TSV table of words with their readings and parts of speech, or a
    user dictionary of MeCab or Sudachi in CSV. Each row that cannot be used is reported and skipped.
    """
    if output:
        if is_yaml(output.name):
            raise click.UsageError("-o: name a .kkr file. `kakari convert` makes YAML of it.")
        check_replaceable(output)
    imported = import_words(source, format_, encoding)
    for line, message, skipped in imported.remarks:
        notify(f"{source}:{line}: {'skipped: ' * skipped}{printable(message)}")
    if not imported.words:
        raise FileError(str(source), f"no word was found in it, read as {imported.read_as}")
    if output:
        write_learned(output, imported.words, "import words")
    else:
        click.echo(format_file(imported.words), nl=False)
    words, rows = _counted(len(imported.words), "word"), _counted(imported.used_rows, "row")
    unused = sum(remark.skipped for remark in imported.remarks)
    rest = f"; skipped {_counted(unused, 'row')}" if unused else ""
    notify(f"Imported {words} from {rows} of {imported.read_as}{rest}")


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
