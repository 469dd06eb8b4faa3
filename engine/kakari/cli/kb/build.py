"""`kakari build`"""

from pathlib import Path

import click

from kakari.cli.options import encoding_option, notify
from kakari_kb import open_kb


@click.command("build")
@click.argument("kb")
@click.option(
    "-o", "--output", required=True, metavar="FILE.db", type=click.Path(path_type=Path, dir_okay=False)
)
@encoding_option
def command(kb: str, output: Path, encoding: str | None) -> None:
    """Compile KB, with all that it extends, into one SQLite file."""
    from kakari_kb.sqlite.building import build_database

    build_database(open_kb(kb, notify=notify, encoding=encoding), output, encoding)
    notify(f"Wrote {output}.")
