"""`kakari init`"""

from pathlib import Path

import click

from kakari.cli.options import notify
from kakari_kb.files.starter import create


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--empty", is_flag=True, help="Write no statements, and extend nothing.")
def command(folder: Path, empty: bool) -> None:
    """Start a knowledge base in DIR that extends the bundled one."""
    files = create(folder, empty=empty)
    notify(f"Wrote {', '.join(map(str, files))}.")
    if not empty:
        notify(f"Try: kakari test {folder}")
