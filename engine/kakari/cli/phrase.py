"""`kakari phrase`"""

from __future__ import annotations

from pathlib import Path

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
from kakari_dsl.languages import say
from kakari_kb import open_kb


@click.command("phrase")
@click.argument("text", required=False)
@input_option
@kb_option
@tree_or_json_option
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
    explain: bool,
    unfold: bool,
    input_format: InputFormat,
    encoding: str | None,
) -> None:
    """Decide whether the A of AのBのC modifies B or C. Takes one phrase a line."""
    explain, style = explain or unfold, Style(chosen_language(), unfold)
    analyzer = Analyzer(open_kb(kb, notify=notify))

    def render(line: str, origin: Origin | None) -> str:
        phrase = analyzer.phrase(line, language=style.language, unfold=unfold)
        if format_ == "json":
            return json_lines.line(json_lines.phrase_data(phrase, explain), origin)
        decisions = [
            each for each in phrase.sentence.decisions if explain and each.kind in ("attach", "word")
        ]
        verdict = say("{}, by the stage '{}'", style.language, phrase.dependency, phrase.stage)
        return "\n".join(
            [
                *tree.heading(origin),
                *tree.draw(phrase.sentence),
                verdict,
                *tree.explain(decisions, style),
                "",
                "",
            ]
        )

    print_each_line(Inputs(text, inputs, input_format, encoding), format_, render)
