"""The options of every learner that counts over raw text."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from kakari.cli.options import input_format_options, with_options
from kakari.learn.counting.counts import Counting
from kakari.readers.documents import InputFormat

_OPTIONS = (
    click.option("--jobs", type=click.IntRange(min=1), help="Processes to count in.  [default: all cores]"),
    click.option("--scheduler", metavar="ADDRESS", help="Count on the Dask cluster with this scheduler."),
    click.option(
        "--work-dir",
        type=click.Path(file_okay=False, path_type=Path),
        help="Where finished shards are kept, so that a run can resume.  [default: your cache folder]",
    ),
    click.option(
        "--shard-size",
        type=click.IntRange(min=1),
        default=Counting().shard_size,
        show_default=True,
        help="Sentences in a shard.",
    ),
)


def counting_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options, and pass them to the command as one argument, `counting`."""

    @functools.wraps(command)
    def wrapper(
        *args: Any,
        jobs: int | None,
        scheduler: str | None,
        work_dir: Path | None,
        shard_size: int,
        input_format: InputFormat,
        **rest: Any,
    ) -> None:
        if jobs and scheduler:
            raise click.UsageError("--jobs does not go with --scheduler: the cluster has its own workers")
        command(*args, counting=Counting(jobs, scheduler, work_dir, shard_size, input_format), **rest)

    return input_format_options()(with_options(wrapper, _OPTIONS))
