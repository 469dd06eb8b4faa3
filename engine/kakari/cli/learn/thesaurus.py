"""`kakari learn thesaurus`"""

from __future__ import annotations

from importlib.resources import files
from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, folder_option, notify
from kakari.learn.counting.counts import Counting, count
from kakari.learn.output import write_learned_folder
from kakari.learn.thesaurus.contexts import ContextMapper
from kakari.learn.thesaurus.seeds import Seeds
from kakari_dsl.files import read_text
from kakari_dsl.statements import ClassDeclaration
from kakari_dsl.syntax.parsing import parse


@click.command("thesaurus")
@click.argument("texts", nargs=-1, required=True, type=click.Path(path_type=Path))
@folder_option("KB/learned/thesaurus")
@click.option(
    "--seeds",
    "seed_files",
    multiple=True,
    type=click.Path(path_type=Path),
    help="A .kkr file of named classes with typical members; may be repeated.  [default: the bundled ones]",
)
@click.option(
    "--min-count",
    type=click.IntRange(1),
    default=4,
    show_default=True,
    help="How often a noun with no category in the dictionary must be seen.",
)
@click.option(
    "--class-size", type=click.IntRange(2), default=30, show_default=True, help="Words in a lowest class."
)
@click.option(
    "--depth", type=click.IntRange(1), default=5, show_default=True, help="The lowest level to add."
)
@counting_options
@encoding_option
def command(
    texts: tuple[Path, ...],
    output: Path,
    seed_files: tuple[Path, ...],
    min_count: int,
    class_size: int,
    depth: int,
    counting: Counting,
    encoding: str | None,
) -> None:
    """Induce semantic classes from TEXTS, one sentence a line and one file a genre."""
    from kakari.learn.thesaurus.induction import induce

    sources = [str(path) for path in seed_files] or [str(files("kakari_kb") / "japanese" / "classes.kkr")]
    statements = [item.statement for path in sources for item in parse(read_text(path), path).located]
    seeds = Seeds(statements, ", ".join(sources))
    counts = count(ContextMapper(), texts, counting, encoding=encoding)
    thesaurus = induce(counts.balanced(), seeds, min_count, class_size, depth)
    write_learned_folder(output, thesaurus, "learn thesaurus")
    classes = [item for items in thesaurus.values() for item in items if isinstance(item, ClassDeclaration)]
    words = {word for declaration in classes for word in declaration.members}
    names = {declaration.name for declaration in classes}.union(seeds.parents)
    notify(f"Wrote {len(words):,} nouns to {output}; with the seeds there are {len(names):,} classes")
