"""What a few labelled sentences do to a KB that inherits its preferences.

python engine/benchmarks/adaptation.py gain WEB.knp WIKIPEDIA.knp [--weights FILE]
python engine/benchmarks/adaptation.py safety DEV.knp FIELD.knp... [--parsed FIELD.knp]... [--kb KB]
"""

from __future__ import annotations

import random
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, islice
from pathlib import Path
from statistics import mean

import click
from relearning import hold_out, relearned

from kakari import Analyzer
from kakari.authoring.accuracy import Scorecard
from kakari.authoring.certainty import uncertainty
from kakari.core.sentences.splitter import Cut
from kakari.learn.preferences.corrections import Corrector
from kakari.learn.preferences.learning import WeightedCorpus, collect
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence, read_corpus
from kakari_dsl.statements import Preference
from kakari_kb import KnowledgeBase, open_kb

_PATH = click.Path(exists=True, path_type=Path)
_SIZES = (50, 200, 1_000)
_FIGURES = ("word_f1", "bunsetsu_f1", "attachment", "dependency_f1", "compound", "argument_f1")
_SMALL, _DRAWN_FROM = 25, 2_000
Sentences = Sequence[LabelledSentence]


def corrections(kb: KnowledgeBase, sentences: Sentences, parsed: bool = False) -> list[Preference]:
    """What `kakari learn preferences` writes into a KB that extends this one."""
    found = []
    for choices in collect(kb, [WeightedCorpus(sentences, parsed=parsed)], lambda message: None):
        entries = reversed(kb.preferences(choices.decision))
        found += Corrector(kb, choices, [each.statement for each in entries if each.learned]).corrected()
    return found


def figures(kb: KnowledgeBase, added: Sequence[Preference], gold: Sentences) -> dict[str, float]:
    scorecard = Scorecard()
    analyses = Pipeline(kb.with_statements(added, learned=True)).parse(Cut(each.text) for each in gold)
    for sentence, analysis in zip(gold, analyses, strict=True):
        scorecard.add(sentence, analysis)
    return {name: figure.percent for name, figure in scorecard.figures().items()}


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("web", type=_PATH)
@click.argument("wikipedia", type=_PATH)
@click.option(
    "--weights", type=click.Path(path_type=Path), help="Keep the web's weights here, or reuse them."
)
@click.option("--draws", default=2, show_default=True, help="Random orders to average over.")
def gain(web: Path, wikipedia: Path, weights: Path | None, draws: int) -> None:
    """Correct preferences that were learned from WEB alone, by sentences of WIKIPEDIA."""
    kb = relearned(open_kb(), list(read_corpus(web)), weights)
    rest, held_out = hold_out(list(read_corpus(wikipedia)), one_in=5)
    # The learner's settings were chosen on the other half.
    pool = hold_out(rest, one_in=2)[1]
    click.echo(f"Chosen from {len(pool):,} sentences, and measured on {len(held_out):,}.\n")
    analyzer = Analyzer(kb)
    doubtful = sorted(pool, key=lambda each: -uncertainty(analyzer.parse(each.text, explain=True)))
    shuffled = [random.Random(seed).sample(pool, len(pool)) for seed in range(draws)]

    def row(title: str, samples: Sequence[Sentences]) -> None:
        added = [corrections(kb, each) if each else [] for each in samples]
        measured = [figures(kb, each, held_out) for each in added]
        characters = (sum(len(each.text) for each in sample) for sample in samples)
        counts = (f"{mean(each):,.0f}" for each in (map(len, samples), characters, map(len, added)))
        percents = (f"{mean(each[name] for each in measured):.2f}" for name in _FIGURES)
        click.echo(f"| {' | '.join([title, *counts, *percents])} |")

    click.echo(f"| Order | Sentences | Characters | Corrections | `{'` | `'.join(_FIGURES)}` |")
    click.echo(f"|---|{'--:|' * (3 + len(_FIGURES))}")
    row("None", [[]])
    lengths = list(accumulate(len(each.text) for each in shuffled[0]))
    for size in _SIZES:
        row("Random", [each[:size] for each in shuffled])
        row("Least certain first", [doubtful[:size]])
        as_long = bisect_left(lengths, sum(len(each.text) for each in doubtful[:size])) + 1
        row("Random, as much text", [shuffled[0][:as_long]])


@main.command()
@click.argument("dev", type=_PATH)
@click.argument("fields", nargs=-1, type=_PATH)
@click.option("--parsed", multiple=True, type=_PATH, help="A field that another parser labelled.")
@click.option("--kb", help="[default: the bundled one]")
@click.option("--draws", default=2, show_default=True, help="Samples of each field.")
def safety(dev: Path, fields: tuple[Path, ...], parsed: tuple[Path, ...], kb: str | None, draws: int) -> None:
    """Learn from 25 sentences in a row of each of the FIELDS, and find the figure of DEV that falls most."""
    opened, gold = open_kb(kb), list(read_corpus(dev))
    before = figures(opened, [], gold)
    for path in fields + parsed:
        sentences = list(islice(read_corpus(path), _DRAWN_FROM))
        starts = range(0, max(1, len(sentences) - _SMALL + 1), _SMALL)
        for start in random.Random(0).sample(starts, min(draws, len(starts))):
            added = corrections(opened, sentences[start : start + _SMALL], path in parsed)
            after = figures(opened, added, gold) if added else before
            change, name = min((after[name] - before[name], name) for name in before)
            worst = f"{name} {change:+.2f}" if change < 0 else "no figure falls"
            click.echo(f"{path.name}, from sentence {start + 1}: {len(added)} corrections, {worst}")


if __name__ == "__main__":
    main()
