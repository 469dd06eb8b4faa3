"""`kakari learn rules`"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import click

from kakari.cli.learn.counting_options import counting_options
from kakari.cli.options import encoding_option, kb_option, notify
from kakari.learn.counting.counts import Counting
from kakari.learn.no_phrases.examples import (
    LabelledPhrase,
    distinct,
    from_parsed,
    read_examples,
    relabelled,
    without_clusters,
)
from kakari.learn.no_phrases.raw_text import PhraseMapper, label_raw_text
from kakari.learn.no_phrases.relations import count_relations
from kakari.learn.no_phrases.rules import Criteria, learn_rules
from kakari.learn.no_phrases.selection import LEAST_CHANCES, select_rules
from kakari.learn.no_phrases.validation import PREFERENCES_CHAIN, THREE_WORD_CHAIN, cross_validate, split
from kakari.learn.output import check_replaceable, write_learned
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import read_corpus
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
    help="Keep this share of the LABELLED and --parsed examples from the learner, to prune its rules.",
)
@click.option(
    "--confirmations",
    type=click.IntRange(0),
    default=0,
    help="How many held-out examples a rule must get right.",
)
@click.option(
    "--against-preferences",
    is_flag=True,
    help="Select rules by their estimated chances, and keep one only if it gets as many held-out examples"
    " right as the preferences of --kb do.",
)
@click.option(
    "--least-chances",
    type=click.FloatRange(0, 1),
    nargs=2,
    default=LEAST_CHANCES,
    show_default=True,
    help="With --against-preferences, how likely to be right a rule for b and a rule for c must be.",
)
@click.option("--clusters/--no-clusters", default=True, help="Let a rule name the thesaurus's clusters.")
@click.option("--words", is_flag=True, help="Let a rule name words as well as classes.")
@click.option("--exceptional/--no-exceptional", default=True, help="Keep the remainder as exceptional rules.")
@click.option(
    "--parsed",
    multiple=True,
    type=_FILE,
    help="Also learn from this corpus, which another parser labelled. May be repeated.",
)
@click.option(
    "--relabel", type=_FILE, help="A table whose labels replace those of the same --parsed phrases."
)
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
    against_preferences: bool,
    least_chances: tuple[float, float],
    clusters: bool,
    words: bool,
    exceptional: bool,
    parsed: tuple[Path, ...],
    relabel: Path | None,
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
        (not (labelled or parsed or raw), "give labelled examples, a --parsed corpus or --raw text"),
        (not (output or folds), "give -o to write what is learned, or --folds to measure it"),
        (folds and not labelled, "--folds needs labelled examples"),
        (hold_out and not (labelled or parsed), "--hold-out needs labelled examples or a --parsed corpus"),
        (against_preferences and not hold_out, "--against-preferences needs --hold-out"),
        (against_preferences and purity < 1, "--against-preferences takes --least-chances, not --purity"),
        (
            least_chances != LEAST_CHANCES and not against_preferences,
            "--least-chances needs --against-preferences",
        ),
        (relabel and not parsed, "--relabel needs a --parsed corpus"),
        (confirmations and not hold_out, "--confirmations needs --hold-out"),
        (hold_out == 1 and not raw, "--hold-out 1 leaves nothing to learn from without --raw"),
        (method != "rules" and (hold_out or criteria != Criteria()), "these options are for --method rules"),
    ):
        if wrong:
            raise click.UsageError(message)
    if output:
        check_replaceable(output)
    opened = open_kb(kb, notify=notify)
    pipeline = Pipeline(opened.with_statements([PREFERENCES_CHAIN]) if against_preferences else opened)
    asked = hold_out if against_preferences else 0.0

    def usable(examples: Iterable[LabelledPhrase]) -> list[LabelledPhrase]:
        kept = [example for example in examples if example.plain or method != "rules"]
        return kept if clusters else without_clusters(kept, opened.thesaurus)

    given = usable(
        each for path in labelled for each in read_examples(path, pipeline, encoding, notify, asked)
    )
    sentences = (sentence for path in parsed for sentence in read_corpus(path, encoding))
    found = from_parsed(sentences, pipeline, notify, asked)
    of_parsed = usable(distinct(relabelled(found, relabel, encoding) if relabel else found))
    of_raw = usable(label_raw_text(raw, PhraseMapper.of(kb), counting, raw_limit, encoding) if raw else [])
    if not (given or of_parsed or of_raw) or (folds and not any(example.plain for example in given)):
        files = ", ".join(map(str, labelled or parsed or raw))
        raise KakariError(f"{files}: no phrase of the form AのBのC was found")

    def learn(examples: list[LabelledPhrase]) -> Sequence[Statement]:
        if method == "three_word":
            return count_relations([*examples, *of_parsed, *of_raw], pipeline.classes)
        held_out, taught = split([*examples, *of_parsed], hold_out)
        if against_preferences:
            return select_rules([*taught, *of_raw], criteria, held_out, least_chances)
        return learn_rules([*taught, *of_raw], criteria, held_out)

    if folds:
        chain = DEFAULT_CHAIN if method == "rules" else THREE_WORD_CHAIN
        click.echo("\n".join(cross_validate(opened, given, learn, folds, chain).table()))
    if output:
        learned = learn(given)
        origin = _origin(given, of_parsed, of_raw, hold_out)
        origin += f"\nThe labels of {relabel.name} replaced the parser's." if relabel else ""
        # The relations of a parsed corpus are so many that the mark would add half to their file.
        by_parser = bool(of_raw or (of_parsed and method == "rules"))
        write_learned(output, [origin, *_under_headings(learned, by_parser)], "learn rules")
        notify(f"Wrote {len(learned):,} {'rules' if method == 'rules' else 'relations'} to {output}")


def _origin(
    given: list[LabelledPhrase],
    of_parsed: list[LabelledPhrase],
    of_raw: list[LabelledPhrase],
    hold_out: float,
) -> str:
    kinds = {
        "labelled phrases": split(given, hold_out),
        "phrases labelled by another parser": split(of_parsed, hold_out),
        "phrases of raw text, labelled by the parser": split(of_raw, 0),
    }
    sources = " and ".join(f"{len(taught):,} {kind}" for kind, (_, taught) in kinds.items() if taught)
    pruned = " and ".join(f"{len(held):,} held-out {kind}" for kind, (held, _) in kinds.items() if held)
    return f"Learned from {sources or 'no phrases'}." + (f"\nPruned on {pruned}." if pruned else "")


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
