"""`kakari learn frames`"""

from __future__ import annotations

from itertools import groupby
from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.counting.counts import Counting, count
from kakari.learn.counting.kb_digest import kb_digest, worker_source
from kakari.learn.frames import Pruning, RelationMapper, build_frames, file_name
from kakari.learn.output import write_learned_folder
from kakari_dsl.errors import KakariError
from kakari_kb import open_kb


@click.command("frames")
@click.argument("texts", nargs=-1, required=True, type=click.Path(path_type=Path))
@folder_option("KB/learned/frames")
@kb_option
@click.option(
    "--min-count",
    type=click.IntRange(4),
    default=Pruning.least_count,
    show_default=True,
    help="How often a predicate's commonest case must be seen.",
)
@click.option(
    "--max-examples",
    type=click.IntRange(1),
    default=Pruning.most_examples,
    show_default=True,
    help="The most examples in a slot.",
)
@click.option("--limit", type=click.IntRange(1), help="Read only so many sentences of each file.")
@counting_options
@encoding_option
def command(
    texts: tuple[Path, ...],
    output: Path,
    kb: str | None,
    min_count: int,
    max_examples: int,
    limit: int | None,
    counting: Counting,
    encoding: str | None,
) -> None:
    """Learn case frames from TEXTS, one sentence a line and one file a genre, parsed by --kb."""
    digest = kb_digest(open_kb(kb, notify=notify))
    counts = count(RelationMapper(worker_source(kb), digest), texts, counting, limit=limit, encoding=encoding)
    frames = list(build_frames(counts.balanced(), Pruning(least_count=min_count, most_examples=max_examples)))
    if not frames:
        raise KakariError(
            f"no predicate has a case {min_count} times, so nothing was written; give more text"
        )
    write_learned_folder(
        output, {name: list(group) for name, group in groupby(frames, file_name)}, "learn frames"
    )
    predicates = {frame.predicate for frame in frames}
    notify(f"Wrote {len(frames):,} frames of {len(predicates):,} predicates to {output}")
