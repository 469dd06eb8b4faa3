"""Each paper's method alone, the preferences alone, and the bundled combination, from raw text.

    python engine/benchmarks/methods.py DEV.knp TRAIN.knp... [--parsed SILVER.knp]...

"Preferences alone" are learned afresh without any frame. Given the same corpora as the bundled ones, they
differ from those in nothing else.
"""

from __future__ import annotations

from pathlib import Path

import click
from rebuild import GOLD_WEIGHT

from kakari import Analyzer
from kakari.authoring.accuracy import Scorecard
from kakari.learn.preferences.learning import WeightedCorpus, collect, learn
from kakari.readers.treebanks import read_corpus
from kakari_kb import KnowledgeBase, open_kb

_FIGURES = ("attachment", "coordination_f1", "topic_case", "clause_case")
_RELEARNED = ("attach", "coordinate", "case")
_PAPERS = """
set attach.method: matrix
set attach.frame_weight: {frames}
set attach.distance_penalty: {penalty}
set case.method: frames
set case.frame_weight: 1
set case.lone_outer_cost: 0
set frame.selection: similarity
set frame.similarity: {similarity}
chain no_phrase: default b
"""


def without_frames(kb: KnowledgeBase) -> KnowledgeBase:
    return kb.without_files(lambda file: "/learned/frames/" in file)


def preferences_alone(kb: KnowledgeBase, train: tuple[Path, ...], parsed: tuple[Path, ...]) -> KnowledgeBase:
    old = tuple(f"/learned/{decision}.kkr" for decision in _RELEARNED)
    bare = without_frames(kb).without_files(lambda file: file.endswith(old))
    corpora = [WeightedCorpus(read_corpus(path), GOLD_WEIGHT if parsed else 1) for path in train]
    corpora += [WeightedCorpus(read_corpus(path), 1, True) for path in parsed]
    examples = collect(bare, corpora, lambda message: None, _RELEARNED)
    return bare.with_statements([each for choices in examples for each in learn(choices)], learned=True)


@click.command(help=__doc__)
@click.argument("dev", type=click.Path(exists=True, path_type=Path))
@click.argument("train", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--parsed", multiple=True, type=click.Path(exists=True, path_type=Path))
def main(dev: Path, train: tuple[Path, ...], parsed: tuple[Path, ...]) -> None:
    kb = open_kb()
    gold = list(read_corpus(dev))
    methods = {
        "Matrix, nearest head, no frames": without_frames(kb).with_text(
            _PAPERS.format(frames=0, penalty=0, similarity="depth")
        ),
        "Kurohashi and Nagao": kb.with_text(_PAPERS.format(frames=1, penalty=0, similarity="layers")),
        "Kawahara et al.": kb.with_text(_PAPERS.format(frames=1, penalty=2, similarity="depth")),
        "Preferences alone": preferences_alone(kb, train, parsed),
        "Bundled: preferences with frames": kb,
        "Bundled, adding the summed frame scores": kb.with_text("set attach.frame_weight: 1"),
    }
    click.echo(f"| Method | {' | '.join(f'`{name}`' for name in _FIGURES)} |\n|---|{'--:|' * len(_FIGURES)}")
    for name, method in methods.items():
        analyzer, scorecard = Analyzer(method), Scorecard()
        for sentence in gold:
            scorecard.add(sentence, analyzer.parse(sentence.text))
        figures = scorecard.figures()
        click.echo(f"| {name} | {' | '.join(f'{figures[each].percent:.1f}' for each in _FIGURES)} |")


if __name__ == "__main__":
    main()
