"""`kakari phrase`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.analyzer import Analyzer
from kakari.cli.inputs import Inputs, explain_option, input_option, print_each_line, tree_or_json_option
from kakari.cli.options import encoding_option, input_format_options, kb_option, notify
from kakari.formats import json_lines, tree
from kakari.formats.origins import Origin
from kakari.readers.documents import InputFormat
from kakari_kb import open_kb


@click.command("phrase")
@click.argument("text", required=False)
@input_option
@kb_option
@tree_or_json_option
@explain_option
@input_format_options()
@encoding_option
def command(
    text: str | None,
    inputs: tuple[Path, ...],
    kb: str | None,
    format_: str,
    explain: bool,
    input_format: InputFormat,
    encoding: str | None,
) -> None:
    """Decide whether the A of AのBのC modifies B or C. Takes one phrase a line."""
    analyzer = Analyzer(open_kb(kb, notify=notify))

    def render(line: str, origin: Origin | None) -> str:
        phrase = analyzer.phrase(line)
        if format_ == "json":
            return json_lines.line(json_lines.phrase_data(phrase, explain), origin)
        decisions = [
            each for each in phrase.sentence.decisions if explain and each.kind in ("attach", "word")
        ]
        verdict = f"{phrase.dependency}, by the stage '{phrase.stage}'"
        return "\n".join(
            [*tree.heading(origin), *tree.draw(phrase.sentence), verdict, *tree.explain(decisions), "", ""]
        )

    print_each_line(Inputs(text, inputs, input_format, encoding), format_, render)
