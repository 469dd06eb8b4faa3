"""`kakari learn rules`"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, kb_option, notify
from kakari.learn.counting.counts import Counting
from kakari.learn.no_phrases.examples import Example, read_examples
from kakari.learn.no_phrases.raw_text import PhraseMapper, label_raw_text
from kakari.learn.no_phrases.relations import count_relations
from kakari.learn.no_phrases.rules import Criteria, learn_rules
from kakari.learn.no_phrases.validation import THREE_WORD_CHAIN, cross_validate, split
from kakari.learn.output import check_replaceable, write_learned
from kakari.pipeline import Pipeline
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import DEFAULT_CHAIN, Rule, Statement
from kakari_kb import open_kb

_FILE = click.Path(path_type=Path, dir_okay=False)


@click.command("rules")
@click.argument("labelled", nargs=-1, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=_FILE, help="The file to write, usually KB/learned/rules.kkr.")
@kb_option
@click.option(
    "--method",
    type=click.Choice(["rules", "three_word"]),
    default="rules",
    show_default=True,
    help="Learn rules, or count the relations that the stage three_word weighs.",
)
@click.option(
    "--folds", type=click.IntRange(2, 100), help="Cross-validate in so many folds, and print a table."
)
@click.option(
    "--cutoffs",
    type=click.IntRange(1),
    nargs=3,
    default=Criteria().cutoffs,
    show_default=True,
    help="The fewest examples for a rule of one, two and three dimensions.",
)
@click.option(
    "--purity",
    type=click.FloatRange(0.5, 1, min_open=True),
    default=1.0,
    show_default=True,
    help="The least share of its examples that a rule must get right.",
)
@click.option(
    "--hold-out",
    type=click.FloatRange(0, 1),
    default=0.0,
    help="Keep this share of the LABELLED examples from the learner, and prune the rules that fail on them.",
)
@click.option(
    "--confirmations",
    type=click.IntRange(0),
    default=0,
    help="How many held-out examples a rule must get right.",
)
@click.option("--words", is_flag=True, help="Let a rule name words as well as classes.")
@click.option("--exceptional/--no-exceptional", default=True, help="Keep the remainder as exceptional rules.")
@click.option(
    "--raw",
    multiple=True,
    type=_FILE,
    help="Also learn from this text, one sentence a line, as --kb parses it. May be repeated.",
)
@click.option("--raw-limit", type=click.IntRange(1), help="Parse at most so many sentences of each text.")
@counting_options
@encoding_option
def command(
    labelled: tuple[Path, ...],
    output: Path | None,
    kb: str | None,
    method: str,
    folds: int | None,
    cutoffs: tuple[int, int, int],
    purity: float,
    hold_out: float,
    confirmations: int,
    words: bool,
    exceptional: bool,
    raw: tuple[Path, ...],
    raw_limit: int | None,
    counting: Counting,
    encoding: str | None,
) -> None:
    """Learn to decide AのBのC from LABELLED: treebanks, or tables of A, B, C and b or c.

    The classes are those of --kb. With no options this is the learner of Ikehara et al.
    """
    criteria = Criteria(cutoffs, purity, confirmations, words, exceptional)
    for wrong, message in (
        (not (labelled or raw), "give labelled examples, or --raw text"),
        (not (output or folds), "give -o to write what is learned, or --folds to measure it"),
        ((folds or hold_out) and not labelled, "--folds and --hold-out need labelled examples"),
        (confirmations and not hold_out, "--confirmations needs --hold-out"),
        (hold_out == 1 and not raw, "--hold-out 1 leaves nothing to learn from without --raw"),
        (method != "rules" and (hold_out or criteria != Criteria()), "these options are for --method rules"),
    ):
        if wrong:
            raise click.UsageError(message)
    if output:
        check_replaceable(output)
    opened = open_kb(kb, notify=notify)
    pipeline = Pipeline(opened)
    given = [example for path in labelled for example in read_examples(path, pipeline, encoding, notify)]
    parsed = label_raw_text(raw, PhraseMapper.of(kb), counting, raw_limit, encoding) if raw else []
    if method == "rules":
        given, parsed = ([example for example in each if example.plain] for each in (given, parsed))
    if not (given or parsed) or (folds and not any(example.plain for example in given)):
        raise KakariError(f"{', '.join(map(str, labelled or raw))}: no phrase of the form AのBのC was found")

    def learn(examples: list[Example]) -> Sequence[Statement]:
        if method == "three_word":
            return count_relations([*examples, *parsed], pipeline.classes)
        held_out, taught = split(examples, hold_out)
        return learn_rules([*taught, *parsed], criteria, held_out)

    if folds:
        chain = DEFAULT_CHAIN if method == "rules" else THREE_WORD_CHAIN
        click.echo("\n".join(cross_validate(opened, given, learn, folds, chain).table()))
    if output:
        learned = learn(given)
        origin = _origin(len(given), len(split(given, hold_out)[0]), len(parsed))
        write_learned(output, [origin, *_under_headings(learned, bool(parsed))], "learn rules")
        notify(f"Wrote {len(learned):,} {'rules' if method == 'rules' else 'relations'} to {output}")


def _origin(labelled: int, held_out: int, parsed: int) -> str:
    sources = [f"{labelled - held_out:,} labelled phrases"] if labelled > held_out else []
    sources += [f"{parsed:,} phrases of raw text, labelled by the parser"] if parsed else []
    pruned = f"\nPruned on {held_out:,} held-out labelled phrases." if held_out else ""
    return f"Learned from {' and '.join(sources) or 'no phrases'}.{pruned}"


def _under_headings(learned: Sequence[Statement], by_parser: bool) -> Iterator[Statement | str]:
    """A statement may be read far from the head of its file, so each says if the parser labelled it."""
    for pattern, group in groupby(learned, lambda each: each.pattern if isinstance(each, Rule) else ""):
        if pattern:
            yield f"({', '.join(pattern)})"
        for statement in group:
            yield (
                replace(statement, evidence=(*statement.evidence, ("labels", "parser")))
                if by_parser
                else statement
            )
