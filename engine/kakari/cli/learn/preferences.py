"""`kakari learn preferences`"""

from __future__ import annotations

from functools import partial
from pathlib import Path

import click

from kakari.cli.corpora import progress_bar, read_corpora
from kakari.cli.options import encoding_option, folder_option, kb_option, notify
from kakari.learn.output import check_replaceable, write_learned
from kakari.learn.preferences.learning import DEFAULT_BUDGET, PLANS, amend, collect, learn, under_headings
from kakari_dsl.files import read_text
from kakari_dsl.statements import Preference
from kakari_dsl.syntax.parsing import parse
from kakari_kb import open_kb


def _read(path: Path) -> list[Preference]:
    return [each for each in parse(read_text(path), str(path)).statements if isinstance(each, Preference)]


@click.command("preferences")
@click.argument("corpora", nargs=-1, required=True, type=click.Path(path_type=Path))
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
@encoding_option
def command(
    corpora: tuple[Path, ...],
    output: Path,
    kb: str | None,
    decisions: tuple[str, ...],
    budget: int,
    changes: int | None,
    encoding: str | None,
) -> None:
    """Learn preferences from CORPORA, which are treebanks or folders of their files.

    The classes, frames and settings of --kb give the attributes their values; its preferences play no part.
    """
    paths = {decision: output / f"{decision}.kkr" for decision in decisions or PLANS}
    for path in paths.values():
        check_replaceable(path)
    earlier = {decision: _read(path) for decision, path in paths.items() if changes}
    opened = open_kb(kb, notify=notify)
    learned = {}
    with progress_bar() as bar:
        for choices in collect(opened, read_corpora(corpora, encoding, bar), notify, paths):
            task = bar.add_task(f"Learning {choices.decision}", total=1)
            if changes:
                learned[choices.decision] = amend(choices, earlier[choices.decision], changes)
            else:
                learned[choices.decision] = learn(choices, budget, partial(bar.advance, task))
            bar.update(task, completed=1)
    for decision, preferences in learned.items():
        write_learned(paths[decision], under_headings(preferences), "learn preferences")
        notify(f"Wrote {len(preferences):,} preferences to {paths[decision]}")
