"""Measure how well `kakari learn thesaurus` places nouns, on bundled labels that it is not shown.

    python engine/benchmarks/thesaurus.py DATA

DATA is as for rebuild.py. Every fifth labelled noun is held out. Only the rarer half of those is scored,
because the nouns that have no label are rare ones.
"""

from __future__ import annotations

from collections import Counter
from pathlib import Path

import click
from rebuild import BUNDLED, THESAURUS_SENTENCES, find_jmdict

from kakari.cli.learn.thesaurus import read_statements
from kakari.learn.counting.counts import count
from kakari.learn.thesaurus.contexts import ContextMapper
from kakari.learn.thesaurus.features import features
from kakari.learn.thesaurus.glosses import read_glosses
from kakari.learn.thesaurus.nouns import gather
from kakari.learn.thesaurus.placement import place
from kakari.learn.thesaurus.seeds import Seeds


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(data: Path) -> None:
    seeds = Seeds(read_statements([BUNDLED / "classes.kkr", BUNDLED / "nouns"]))
    counts = count(ContextMapper(), sorted((data / "raw").glob("*.txt.xz")), limit=THESAURUS_SENTENCES)
    nouns, contexts = gather(counts.balanced(), 4, seeds.classes.keys())
    held_out = {word: seeds.classes.pop(word) for word in sorted(seeds.classes)[::5]}
    placed = place(nouns, features(nouns, contexts, read_glosses(find_jmdict()), seeds), seeds)

    rows = [index for index, noun in enumerate(nouns) if noun.word in held_out]
    rows = sorted(rows, key=lambda index: nouns[index].frequency)[: len(rows) // 2]
    total: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for index in filter(placed.__contains__, rows):
        name = placed[index]
        for kind in ("any", "higher" if name in seeds.parents.values() else "lowest"):
            total[kind] += 1
            right[kind] += any(name in seeds.path(label) for label in held_out[nouns[index].word])
    for kind in sorted(total):
        share, precision = total[kind] / len(rows), right[kind] / total[kind]
        click.echo(f"in {kind} class: {share:.1%} of {len(rows):,} nouns, {precision:.1%} of them right")


if __name__ == "__main__":
    main()
