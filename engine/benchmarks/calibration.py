"""Fit the bundled KB's confidence, and measure it.

    python engine/benchmarks/calibration.py fit TRAIN.knp... [--kb FOLDER] [--twin FILE]
    python engine/benchmarks/calibration.py curve DEV.knp

The bundled weights have seen every training sentence, and would seem surer there than they are. So `fit`
learns a twin of them from nine tenths of the corpora, and fits the curves to the twin's decisions on the
other tenth.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import click
from relearning import hold_out, relearned

from kakari.cli.options import notify
from kakari.learn.confidence import learn_confidence, marked
from kakari.learn.output import write_learned
from kakari.readers.treebanks import read_corpus
from kakari_dsl.attributes.confidence import CALIBRATED
from kakari_kb import open_kb

_BUNDLED = Path(__file__).parents[2] / "kb" / "kakari_kb" / "japanese"
# Where each band of confidence begins, in per cent.
_BANDS = (0, 60, 70, 80, 90, 95, 99)
_SURE = 0.95
_PATH = click.Path(exists=True, path_type=Path)


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("train", nargs=-1, required=True, type=_PATH)
@click.option("--kb", "folder", type=_PATH, default=_BUNDLED, help="A copy of the bundled KB to fit instead.")
@click.option(
    "--twin", "kept", type=click.Path(path_type=Path), help="Keep the twin's weights here, or reuse them."
)
def fit(train: tuple[Path, ...], folder: Path, kept: Path | None) -> None:
    """Rewrite learned/confidence.kkr."""
    parts = [hold_out(list(read_corpus(path)), one_in=10) for path in train]
    twin = relearned(open_kb(folder), [each for seen, _ in parts for each in seen], kept)
    settings = learn_confidence(twin, marked(twin, (each for _, unseen in parts for each in unseen), notify))
    write_learned(folder / "learned" / "confidence.kkr", settings, "learn confidence")


def _cells(decisions: Sequence[tuple[float, bool]]) -> str:
    """Their number, their mean confidence, and the share that is right."""
    means = (f"{100 * sum(column) / len(decisions):.1f}" for column in zip(*decisions, strict=True))
    return " | ".join([f"{len(decisions):,}", *(means if decisions else ("", ""))])


@main.command()
@click.argument("dev", type=_PATH)
def curve(dev: Path) -> None:
    """Print the tables of docs/confidence.md."""
    kinds: dict[str, list[tuple[float, bool]]] = defaultdict(list)
    for decision, right in marked(open_kb(), read_corpus(dev), notify):
        kinds[decision.kind].append((decision.confidence or 0.0, right))
    click.echo("| Confidence | Heads | Mean confidence | Right | |\n|---|--:|--:|--:|---|")
    for band, (low, high) in enumerate(zip(_BANDS, (*_BANDS[1:], 100), strict=True), 1):
        if own := [each for each in kinds["attach"] if bisect_right(_BANDS, 100 * each[0]) == band]:
            bar = "█" * round(20 * sum(right for _, right in own) / len(own))
            click.echo(f"| {low} to {high} | {_cells(own)} | {bar} |")
    click.echo("\n| Decision | All | Mean confidence | Right | Given 95 or more | Mean confidence | Right |")
    click.echo(f"|---|{'--:|' * 6}")
    for kind in CALIBRATED:
        sure = [each for each in kinds[kind] if each[0] >= _SURE]
        click.echo(f"| `{kind}` | {_cells(kinds[kind])} | {_cells(sure)} |")


if __name__ == "__main__":
    main()
