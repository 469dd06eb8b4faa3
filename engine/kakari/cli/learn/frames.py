"""`kakari learn frames`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.counting.counts import Counting, count
from kakari.learn.counting.kb_digest import kb_digest, worker_source
from kakari.learn.frames.building import build_frames
from kakari.learn.frames.labels import BUNDLED_SENSES, SenseLabels
from kakari.learn.frames.tallies import Pruning
from kakari.learn.frames.uses import UseMapper
from kakari.learn.output import write_learned_folder
from kakari_dsl.errors import KakariError
from kakari_kb import open_kb


@click.command("frames")
@click.argument("texts", nargs=-1, required=True, type=click.Path(path_type=Path))
@folder_option("KB/learned/frames")
@kb_option
@click.option(
    "--senses",
    "sense_paths",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="A file or folder of labelled senses; may be repeated.  [default: the bundled ones]",
)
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
    help="The most examples that a slot takes from the text.",
)
@click.option("--limit", type=click.IntRange(1), help="Read only so many sentences of each file.")
@counting_options
@encoding_option
def command(
    texts: tuple[Path, ...],
    output: Path,
    kb: str | None,
    sense_paths: tuple[Path, ...],
    min_count: int,
    max_examples: int,
    limit: int | None,
    counting: Counting,
    encoding: str | None,
) -> None:
    """Learn case frames from TEXTS, one sentence a line and one file a genre, parsed by --kb."""
    labels = SenseLabels.read(sense_paths or [BUNDLED_SENSES])
    parser = open_kb(kb, notify=notify)
    mapper = UseMapper(worker_source(kb), kb_digest(parser), labels.compound_particles)
    counts = count(mapper, texts, counting, limit=limit, encoding=encoding)
    files = build_frames(counts.balanced(), parser, labels, Pruning(min_count, max_examples))
    frames = [frame for each in files.values() for frame in each]
    if not frames:
        raise KakariError(
            f"no predicate has a case {min_count} times, so nothing was written; give more text"
        )
    write_learned_folder(output, files, "learn frames")
    predicates = {frame.predicate for frame in frames}
    notify(f"Wrote {len(frames):,} frames of {len(predicates):,} predicates to {output}")
