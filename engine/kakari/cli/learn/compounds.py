"""`kakari learn compounds`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.collocations import Collector, PairMapper
from kakari.learn.counting.counts import Counting, count
from kakari.learn.output import write_learned_folder
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Collocation
from kakari_kb import open_kb


@click.command("compounds")
@click.argument("texts", nargs=-1, required=True, type=click.Path(path_type=Path))
@folder_option("KB/learned/collocations")
@kb_option
@click.option(
    "--depth", type=click.IntRange(1), default=2, show_default=True, help="The level of the classes to count."
)
@click.option(
    "--word-pairs", type=click.IntRange(0), default=54_000, show_default=True, help="The most to write."
)
@click.option(
    "--class-pairs", type=click.IntRange(0), default=5_000, show_default=True, help="The most to write."
)
@click.option("--four-kanji", is_flag=True, help="Count only compounds of two words of two kanji each.")
@click.option("--limit", type=click.IntRange(1), help="Read only so many sentences of each file.")
@counting_options
@encoding_option
def command(
    texts: tuple[Path, ...],
    output: Path,
    kb: str | None,
    depth: int,
    word_pairs: int,
    class_pairs: int,
    four_kanji: bool,
    limit: int | None,
    counting: Counting,
    encoding: str | None,
) -> None:
    """Learn collocations from TEXTS, one sentence or term a line and one file a genre.

    Only the classes of --kb play a part.
    """
    collector = Collector(open_kb(kb, notify=notify).thesaurus, depth, word_pairs, class_pairs)
    counts = count(PairMapper(four_kanji), texts, counting, limit=limit, encoding=encoding)
    files = collector.files(counts)
    if not files:
        raise KakariError(
            f"{', '.join(map(str, texts))}: no compound of two words, such as 国際会議, gave a collocation,"
            " so nothing is written"
        )
    write_learned_folder(output, files, "learn compounds")
    total = sum(isinstance(item, Collocation) for items in files.values() for item in items)
    notify(f"Wrote {total:,} collocations to {output}")
