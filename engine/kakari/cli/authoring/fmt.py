"""`kakari fmt`"""

import sys

import click

from kakari.cli.options import encoding_option, notify
from kakari_dsl.errors import KakariError
from kakari_kb.files.reformatting import formattable_files, reformat


@click.command("fmt")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option(
    "--check", is_flag=True, help="Change nothing; list the files that would change, and fail if any would."
)
@encoding_option
def command(paths: tuple[str, ...], check: bool, encoding: str | None) -> None:
    """Lay out .kkr files, or those in folders, in the canonical way and as UTF-8."""
    failed = False
    for path in formattable_files(paths):
        try:
            if reformat(path, write=not check, encoding=encoding):
                click.echo(f"{path}: {'is not formatted' if check else 'formatted'}")
                failed |= check
        except KakariError as error:
            notify(str(error))
            failed = True
    if failed:
        sys.exit(1)
