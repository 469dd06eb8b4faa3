"""Times the rule learner on made-up examples over a tree of 2,700 classes and 12 levels.

python engine/benchmarks/rule_learner_speed.py 10000
"""

from __future__ import annotations

import random
import resource
import time

import click

from kakari.compile.rules import Noun
from kakari.compile.word_classes import Meaning
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari.learn.no_phrases.rules import learn_rules

_LEVEL_SIZES = (2, 6, 21, 106, 256, 536, 700, 550, 300, 140, 60, 23)


def nouns(chance: random.Random) -> list[Noun]:
    """Ten nouns for each class."""
    paths: list[tuple[str, ...]] = []
    level: list[tuple[str, ...]] = [()]
    for depth, size in enumerate(_LEVEL_SIZES):
        level = [(*chance.choice(level), f"{depth}.{number}") for number in range(size)]
        paths += level
    words = ((chr(0x20000 + number), path) for number, path in enumerate(paths * 10))
    return [Noun(word, word, Meaning((), (path,))) for word, path in words]


@click.command(help=__doc__)
@click.argument("size", type=click.IntRange(1))
def main(size: int) -> None:
    chance = random.Random(0)
    vocabulary = nouns(chance)
    # Labels that owe nothing to the classes are the hardest case: no wide cell is pure.
    examples = [
        LabelledPhrase(
            (chance.choice(vocabulary), chance.choice(vocabulary), chance.choice(vocabulary)),
            "b" if chance.random() < 0.7 else "c",
        )
        for _ in range(size)
    ]
    started = time.process_time()
    rules = learn_rules(examples)
    seconds = time.process_time() - started
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    click.echo(
        f"{size:,} examples: {len(rules):,} rules in {seconds:.1f} s of CPU time and {megabytes:.0f} MB"
    )


if __name__ == "__main__":
    main()
