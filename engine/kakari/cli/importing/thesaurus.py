"""`kakari import thesaurus`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.cli.options import encoding_option, notify
from kakari.learn.output import check_replaceable, write_learned
from kakari_dsl.syntax.formatting import format_file
from kakari_kb.importers.thesauri import FORMATS, import_thesaurus


@click.command("thesaurus")
@click.argument("source", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, dir_okay=False),
    help="The .kkr file to write.  [default: standard output]",
)
@click.option("--format", "format_", type=click.Choice(FORMATS), help="[default: told from the content]")
@click.option(
    "--names",
    multiple=True,
    type=click.Path(path_type=Path),
    help="Class names for bgh.orig: NINJAL's koumoku1.txt or koumoku2.txt. May be repeated.",
)
@encoding_option
def command(
    source: Path, output: Path | None, format_: str | None, names: tuple[Path, ...], encoding: str | None
) -> None:
    """Turn SOURCE into `class` statements.

    It may be NINJAL's bunruidb.txt, KNP's bgh.orig, or a CSV or TSV table of a word and its class.
    """
    if output:
        check_replaceable(output)
    classes = import_thesaurus(source, format_, names, encoding)
    if output:
        write_learned(output, classes, "import thesaurus")
    else:
        click.echo(format_file(classes), nl=False)
    words = {word for declaration in classes for word in declaration.members}
    notify(f"Imported {len(words):,} words in {len(classes):,} classes")
