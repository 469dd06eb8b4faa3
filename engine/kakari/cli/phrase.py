"""`kakari phrase`"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.analyzer import Analyzer
from kakari.cli.inputs import explain_option, input_option, print_each_line, sources, tree_or_json_option
from kakari.cli.options import encoding_option, kb_option, notify
from kakari.formats import json_lines, tree
from kakari_kb import open_kb


@click.command("phrase")
@click.argument("text", required=False)
@input_option
@kb_option
@tree_or_json_option
@explain_option
@encoding_option
def command(
    text: str | None,
    inputs: tuple[Path, ...],
    kb: str | None,
    format_: str,
    explain: bool,
    encoding: str | None,
) -> None:
    """Decide whether the A of AのBのC modifies B or C. Takes one phrase a line."""
    analyzer = Analyzer(open_kb(kb, notify=notify))

    def render(line: str) -> str:
        phrase = analyzer.phrase(line)
        if format_ == "json":
            return json_lines.line(json_lines.phrase_data(phrase, explain))
        decisions = [
            each for each in phrase.sentence.decisions if explain and each.kind in ("attach", "word")
        ]
        verdict = f"{phrase.dependency}, by the stage '{phrase.stage}'"
        return "\n".join([*tree.draw(phrase.sentence), verdict, *tree.explain(decisions), "", ""])

    print_each_line(sources(text, inputs, encoding), render)
