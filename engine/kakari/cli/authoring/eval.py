"""`kakari eval`"""

from __future__ import annotations

import json
from pathlib import Path

import click

from kakari.analyzer import Analyzer
from kakari.authoring.accuracy import Scorecard
from kakari.cli.authoring.messages import tell
from kakari.cli.corpora import progress_bar, read_corpora
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import encoding_option, kb_option
from kakari.text.folding import SentenceTooLongError
from kakari_dsl.languages import translate_as
from kakari_kb import open_kb


@click.command("eval")
@click.argument("gold", type=click.Path(path_type=Path))
@kb_option
@click.option("--format", "format_", type=click.Choice(["table", "json"]), default="table", show_default=True)
@language_option
@encoding_option
def command(gold: Path, kb: str | None, format_: str, encoding: str | None) -> None:
    """Report accuracy from raw text against GOLD, a treebank or a folder of its files.

    It may be in KNP format, in CaboCha's, or in CoNLL-U with bunsetsu marks.
    """
    analyzer = Analyzer(open_kb(kb, notify=tell))
    scorecard = Scorecard()
    with progress_bar() as bar:
        for sentence in read_corpora([gold], encoding, bar):
            try:
                scorecard.add(sentence, analyzer.parse(sentence.text))
            except SentenceTooLongError as error:
                raise SentenceTooLongError(f"{sentence.place}: {error}") from None
    figures = scorecard.figures()
    if format_ == "json":
        click.echo(json.dumps({name: round(figure.percent, 1) for name, figure in figures.items()}))
        return
    for name, figure in figures.items():
        line = f"{name:18}{figure.percent:6.1f}  n={figure.total}"
        # The names are those of JSON and of the manual, so a translation stands beside them.
        meaning = translate_as("figure", name, chosen_language())
        click.echo(line if meaning == name else f"{line:36}{meaning}")
