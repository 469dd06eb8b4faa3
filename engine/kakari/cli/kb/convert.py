"""`kakari convert`"""

from pathlib import Path

import click

from kakari.cli.kb import build
from kakari.cli.options import encoding_option, notify
from kakari_kb.files.conversion import convert


@click.command("convert")
@click.argument("kb")
@click.option("--to", "form", required=True, type=click.Choice(["dsl", "yaml", "sqlite"]))
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="A new folder; for sqlite, a file.",
)
@encoding_option
@click.pass_context
def command(context: click.Context, kb: str, form: str, output: Path, encoding: str | None) -> None:
    """Write KB, a folder or a built file, in another form, with all its comments."""
    if form == "sqlite":
        context.invoke(build.command, kb=kb, output=output, encoding=encoding)
        return
    files = convert(kb, "dsl" if form == "dsl" else "yaml", output, notify=notify, encoding=encoding)
    notify(f"Wrote {len(files)} files to {output}.")
