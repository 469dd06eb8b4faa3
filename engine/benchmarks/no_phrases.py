"""Measures the bundled rules and relations for AのBのC, and prints the figures of docs/no-phrases.md.

    python engine/benchmarks/no_phrases.py CORPUS...

Neither was learned from the gold corpora. Each method is given the gold bunsetsu and the gold head of B, and
answers b where it has nothing to say.
"""

from __future__ import annotations

from pathlib import Path

import click

from kakari.compile.rules import NoPhraseChain
from kakari.learn.no_phrases.examples import read_examples
from kakari.learn.no_phrases.validation import THREE_WORD_CHAIN
from kakari.pipeline import Pipeline
from kakari_dsl.statements import DEFAULT_CHAIN
from kakari_kb import open_kb


@click.command(help=__doc__)
@click.argument("corpora", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
def main(corpora: tuple[Path, ...]) -> None:
    kb = open_kb()
    pipeline = Pipeline(kb)
    found = (each for path in corpora for each in read_examples(path, pipeline, None, lambda message: None))
    phrases = [each for each in found if each.plain]

    def show(name: str, outcomes: list[bool]) -> None:
        share = 100 * sum(outcomes) / max(1, len(outcomes))
        click.echo(f"{name:40}{share:6.1f}% of {len(outcomes):,}")

    show("always b", [each.dependency == "b" for each in phrases])
    for name, chain in (("rules", DEFAULT_CHAIN), ("three-word relations", THREE_WORD_CHAIN)):
        asked = NoPhraseChain(kb.with_statements([chain]), pipeline.classes.meaning_of, has_preferences=False)
        answers = [(each.dependency, asked.decide(*each.nouns)) for each in phrases]
        decided = [(right, answer) for right, answer in answers if answer.stage != "default"]
        show(f"{name}, else b", [answer.dependency == right for right, answer in answers])
        show("  share decided", [answer.stage != "default" for _, answer in answers])
        show("  right among those", [answer.dependency == right for right, answer in decided])
        show("  c phrases found", [answer.dependency == "c" for right, answer in answers if right == "c"])
        show(
            "  right where c is said", [right == "c" for right, answer in decided if answer.dependency == "c"]
        )


if __name__ == "__main__":
    main()
