"""`kakari compound`"""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from kakari.analyzer import Analyzer
from kakari.cli.inputs import (
    Inputs,
    explain_option,
    input_option,
    print_each_line,
    tree_or_json_option,
    unfold_option,
)
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import encoding_option, input_format_options, kb_option, notify
from kakari.explain.style import Style
from kakari.formats import json_lines, tree
from kakari.formats.origins import Origin
from kakari.readers.documents import InputFormat
from kakari.terms import MOST_CANDIDATES
from kakari.units import Compound, written
from kakari.units.captions import printable
from kakari.units.plain_data import decision_data
from kakari_kb import open_kb


def _data(compound: Compound, explain: bool) -> dict[str, Any]:
    return {
        "text": compound.text,
        "bracketing": compound.bracketing,
        "reasons": [asdict(reason) for reason in compound.reasons],
        "phrases": [asdict(phrase) for phrase in compound.phrases],
        "candidates": [asdict(candidate) for candidate in compound.candidates],
        "decisions": [decision_data(decision) for decision in compound.decisions if explain],
    }


def _lines(compound: Compound, explain: bool, ranking: bool, style: Style) -> list[str]:
    if ranking:
        lines = [f"{each.score:+7.2f}  {written(each.bracketing)}" for each in compound.candidates]
    else:
        lines = [written(compound.bracketing)]
    lines = [*map(printable, lines), *tree.explain(compound.decisions if explain else (), style)]
    return [*lines, ""] if explain or ranking else lines


@click.command("compound")
@click.argument("text", required=False)
@input_option
@kb_option
@tree_or_json_option
@click.option(
    "--best",
    type=click.IntRange(1, MOST_CANDIDATES),
    metavar="N",
    help="List the N best structures, with scores.",
)
@explain_option
@unfold_option
@language_option
@input_format_options()
@encoding_option
def command(
    text: str | None,
    inputs: tuple[Path, ...],
    kb: str | None,
    format_: str,
    best: int | None,
    explain: bool,
    unfold: bool,
    input_format: InputFormat,
    encoding: str | None,
) -> None:
    """Cut a compound noun into words and bracket them. Takes one term a line."""
    explain, style = explain or unfold, Style(chosen_language(), unfold)
    analyzer = Analyzer(open_kb(kb, notify=notify))

    def render(line: str, origin: Origin | None) -> str:
        compound = analyzer.compound(line, best=best or 1, language=style.language, unfold=unfold)
        if format_ == "json":
            return json_lines.line(_data(compound, explain), origin)
        lines = [*tree.heading(origin), *_lines(compound, explain, best is not None, style)]
        return "".join(f"{each}\n" for each in lines)

    print_each_line(Inputs(text, inputs, input_format, encoding), format_, render)
