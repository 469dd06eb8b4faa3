"""`kakari learn preferences`"""

from __future__ import annotations

import math
from functools import partial
from pathlib import Path

import click

from kakari.cli.corpora import progress_bar, read_corpora
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.output import check_replaceable, write_learned
from kakari.learn.preferences.corrections import Corrector
from kakari.learn.preferences.learning import (
    DEFAULT_BUDGET,
    FROM_PARSED,
    PLANS,
    WeightedCorpus,
    collect,
    learn,
    under_headings,
)
from kakari.readers.bracketed_terms import read_bracketed_terms
from kakari_dsl.files import read_text
from kakari_dsl.statements import Preference
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.files.manifest import MANIFEST


def open_home(kb: str | None, output: Path) -> KnowledgeBase:
    """The KB that is named, or else the one whose learned/ is the output, or else the bundled one."""
    home = output.resolve().parent
    return open_kb(home if kb is None and (home / MANIFEST).exists() else kb, notify=notify)


def _read(path: Path) -> list[Preference]:
    return [each for each in parse(read_text(path), str(path)).statements if isinstance(each, Preference)]


def _inherited(kb: KnowledgeBase, output: Path, decision: str) -> list[Preference]:
    """The learned preferences of the knowledge bases that this one extends, if the output goes into it."""
    home = kb.layers[0].folder if kb.layers else None
    if home is None or not output.resolve().is_relative_to(home.resolve()):
        return []
    below = [rank for rank, layer in enumerate(kb.layers) if layer.learned and layer.folder != home]
    entries = [entry for rank in reversed(below) for entry in kb.written(rank, Preference)]
    return [
        each.statement
        for each in entries
        if (each.statement.force, each.statement.decision) == ("prefer", decision)
        and not kb.is_rejected(each)
    ]


@click.command("preferences")
@click.argument("corpora", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--parsed",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="CORPUS",
    help="Another parser's output, trusted only for heads and hidden cases. May be repeated.",
)
@click.option(
    "--weight",
    "weights",
    multiple=True,
    type=(click.Path(path_type=Path), click.FloatRange(0.001, 1000)),
    metavar="CORPUS N",
    help="Count each sentence of one of the corpora N times. May be repeated.",
)
@folder_option("KB/learned")
@kb_option
@click.option(
    "--decision",
    "decisions",
    multiple=True,
    type=click.Choice(list(PLANS)),
    help="Learn only this. May be repeated.",
)
@click.option(
    "--budget",
    type=click.IntRange(1),
    default=DEFAULT_BUDGET,
    show_default=True,
    help="The most preferences for all decisions together.",
)
@click.option(
    "--amend",
    "changes",
    type=click.IntRange(1),
    metavar="N",
    help="Keep the files that are there, and add or re-weight at most N preferences in each.",
)
@click.option(
    "--terms",
    "term_files",
    multiple=True,
    type=click.Path(path_type=Path),
    help="Bracketed compounds, one a line, from which `bracket` learns too. May be repeated.",
)
@encoding_option
def command(
    corpora: tuple[Path, ...],
    parsed: tuple[Path, ...],
    weights: tuple[tuple[Path, float], ...],
    output: Path,
    kb: str | None,
    decisions: tuple[str, ...],
    budget: int,
    changes: int | None,
    term_files: tuple[Path, ...],
    encoding: str | None,
) -> None:
    """Learn preferences from CORPORA, which are treebanks or folders of their files.

    The classes, frames and settings of --kb give the attributes their values. If the output goes into a KB
    that extends another, only some corrections to the inherited preferences are learned.
    """
    weight_of = {path.resolve(): weight for path, weight in weights}
    for path, weight in weights:
        if path.resolve() not in [each.resolve() for each in corpora + parsed]:
            raise click.UsageError(f"--weight names {path}, which is not among the corpora.")
        if math.isnan(weight):
            raise click.UsageError(f"The weight of {path} is not a number.")
    possible = [*PLANS] if corpora else [*FROM_PARSED * bool(parsed), *["bracket"] * bool(term_files)]
    wanted = decisions or possible
    if not wanted or not set(wanted) <= set(possible):
        raise click.UsageError(
            f"Missing argument 'CORPORA...'. From --parsed alone only {', '.join(FROM_PARSED)} can be "
            "learned, and from --terms only bracket."
        )
    if term_files and "bracket" not in wanted:
        raise click.UsageError("Only `bracket` learns from --terms; add --decision bracket.")
    terms = [term for path in term_files for term in read_bracketed_terms(path, encoding)]
    paths = {decision: output / f"{decision}.kkr" for decision in wanted}
    for path in paths.values():
        check_replaceable(path)
    own = {decision: _read(path) if changes and path.exists() else [] for decision, path in paths.items()}
    opened = open_home(kb, output)
    learned, corrected = {}, set()
    with progress_bar() as bar:
        sources = [
            WeightedCorpus(
                read_corpora([path], encoding, bar), weight_of.get(path.resolve(), 1), number >= len(corpora)
            )
            for number, path in enumerate(corpora + parsed)
        ]
        for choices in collect(opened, sources, notify, paths, terms):
            decision, inherited = choices.decision, _inherited(opened, output, choices.decision)
            task = bar.add_task(f"Learning {decision}", total=1)
            if inherited or changes:
                corrector = Corrector(opened, choices, inherited, own[decision], changes)
                learned[decision] = corrector.corrected()
                corrected.add(decision)
                if (gain := corrector.gain()).choices:
                    notify(
                        f"{decision}: of {gain.choices:,} choices held out, {gain.before:,} were right "
                        f"without the corrections, and {gain.after:,} with them"
                    )
            else:
                learned[decision] = learn(choices, budget, partial(bar.advance, task))
            bar.update(task, completed=1)
    for decision, preferences in learned.items():
        if not preferences and decision in corrected and not paths[decision].exists():
            notify(f"{decision}: the corpus calls for no correction, so nothing was written")
            continue
        write_learned(paths[decision], under_headings(preferences), "learn preferences")
        count = len(preferences)
        notify(f"Wrote {count:,} preference{'s' * (count != 1)} to {paths[decision]}")
