"""Compares the methods for AのBのC by cross-validation, and prints the table of docs/no-phrases.md.

    python engine/benchmarks/no_phrases.py DATA

DATA holds gold/*-train.knp.xz, raw/*.txt.xz and thesaurus/bgh.orig. The sentences that hold a phrase are
dealt into folds. For each fold everything that decides a phrase is learned again without it: the
attachment preferences, the parser's labels on raw text, the rules and the relations. Every method is given
the gold bunsetsu. To save time, only the sentences with two or more の are learned from.
"""

from __future__ import annotations

import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import click

from kakari.compile.rules import NoPhraseChain
from kakari.core.dictionary.classes import WordClasses
from kakari.learn.counting.counts import Counting, KeyFinder, one_by_one
from kakari.learn.counting.kb_digest import kb_digest
from kakari.learn.no_phrases.examples import Example, examples_in
from kakari.learn.no_phrases.raw_text import label_raw_text, phrase_keys
from kakari.learn.no_phrases.relations import count_relations
from kakari.learn.no_phrases.rules import Criteria, learn_rules
from kakari.learn.no_phrases.validation import THREE_WORD_CHAIN
from kakari.learn.preferences.gold_choices import Aligned, GoldChoices, align
from kakari.learn.preferences.learning import learn
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence, read_corpus
from kakari_dsl.statements import DEFAULT_CHAIN, RULE_STAGES, Relation, Rule, Setting, Statement
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.importers.thesauri import import_thesaurus

# The options with which the bundled rules are learned.
BUNDLED = Criteria(cutoffs=(60, 20, 6), purity=0.985, confirmations=5, words=True, exceptional=False)
RAW_LIMIT = 5_000


@dataclass(frozen=True)
class Fold:
    """`kb` has no rules, and preferences that never saw `tests`: a sentence, A's place, and the phrase."""

    kb: KnowledgeBase
    labelled: list[Example]
    parsed: list[Example]
    tests: list[tuple[Aligned, int, Example]]


@dataclass(frozen=True)
class InMemoryMapper:
    kb: KnowledgeBase
    fingerprint: str

    def start(self) -> KeyFinder:
        return one_by_one(partial(phrase_keys, Pipeline(self.kb)))


def prepare(kb: KnowledgeBase, corpus: Sequence[LabelledSentence], data: Path, folds: int) -> Iterator[Fold]:
    stale = [*kb.preferences("attach"), *kb.entries(Rule), *kb.entries(Relation)]
    kb = kb.without_files({entry.file for entry in stale if entry.learned}.__contains__)
    pipeline = Pipeline(kb)
    sentences = [aligned for gold in corpus if (aligned := align(pipeline, gold))]
    for fold in range(folds):
        click.echo(f"fold {fold + 1} of {folds}", err=True)
        choices, labelled, tests = GoldChoices(pipeline, ["attach"]), list[Example](), []
        for aligned in sentences:
            found = list(examples_in(aligned.structure))
            phrases = [
                (a, each) for a, each in found if each.plain and aligned.structure.heads[a + 1] == a + 2
            ]
            if phrases and zlib.crc32(aligned.gold.text.encode()) % folds == fold:
                tests += [(aligned, place, example) for place, example in phrases]
            else:
                choices.add_links(aligned.structure)
                labelled += [example for _, example in found]
        attach = learn(next(each for each in choices.choices if each.decision == "attach"))
        trained = kb.with_statements(attach, learned=True)
        mapper = InMemoryMapper(trained, kb_digest(trained))
        parsed = label_raw_text(sorted(data.glob("raw/*.txt.xz")), mapper, Counting(jobs=1), RAW_LIMIT)
        yield Fold(trained, labelled, parsed, tests)


def by_chain(fold: Fold, statements: Sequence[Statement]) -> list[bool]:
    chain = NoPhraseChain(
        fold.kb.with_statements(statements), WordClasses(fold.kb).meaning_of, has_preferences=False
    )
    return [chain.decide(*example.nouns).dependency == example.dependency for _, _, example in fold.tests]


def by_parser(fold: Fold, rules: Sequence[Statement]) -> list[bool]:
    pipeline = Pipeline(fold.kb.with_statements(rules, learned=True))
    return [
        pipeline.parse_tokens(pipeline.read(aligned.gold.text), starts=aligned.starts).bunsetsu[place].head
        == aligned.structure.heads[place]
        for aligned, place, _ in fold.tests
    ]


def judge(fold: Fold) -> Iterator[tuple[str, list[bool]]]:
    """Each row of the table, with whether each of its phrases came out right."""
    labelled, parsed = ([each for each in some if each.plain] for some in (fold.labelled, fold.parsed))
    classes = Pipeline(fold.kb).classes
    yield "always b", [example.dependency == "b" for _, _, example in fold.tests]
    yield "published rule learner", by_chain(fold, [*learn_rules(labelled), DEFAULT_CHAIN])
    relations = [*count_relations(labelled, classes), THREE_WORD_CHAIN]
    yield "two-word", by_chain(fold, [*relations, Setting("three_word.method", ("pairs",))])
    yield "three-word", by_chain(fold, relations)
    alone = by_parser(fold, [])
    yield "preferences alone", alone
    rules = learn_rules(parsed, BUNDLED, held_out=labelled)
    bound = by_parser(fold, rules)
    yield "**bundled chain**", bound
    chain = NoPhraseChain(
        fold.kb.with_statements([*rules, DEFAULT_CHAIN]),
        WordClasses(fold.kb).meaning_of,
        has_preferences=False,
    )
    ruled = [chain.decide(*example.nouns).stage in RULE_STAGES for _, _, example in fold.tests]
    yield "share that its rules decide", ruled
    yield "right among those", [right for right, decided in zip(bound, ruled, strict=True) if decided]


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--folds", type=click.IntRange(2), default=3, show_default=True)
def main(data: Path, folds: int) -> None:
    paths = sorted(data.glob("gold/*-train.knp*"))
    if not paths:
        sys.exit(f"{data}: there is no gold/*-train.knp.xz")
    bundled = open_kb()
    bare = bundled.without_files(lambda file: "/thesaurus/" in file or file.endswith("/classes.kkr"))
    bunrui = bare.with_statements(import_thesaurus(data / "thesaurus" / "bgh.orig"))
    corpus = [
        gold for path in paths for gold in read_corpus(path) if gold.text.count("の") > 1 and not gold.fault()
    ]
    table: dict[str, dict[str, Counter[bool]]] = defaultdict(lambda: defaultdict(Counter))
    for column, kb in (("Bundled thesaurus", bundled), ("Bunrui Goi Hyou", bunrui)):
        for fold in prepare(kb, corpus, data, folds):
            for row, outcomes in judge(fold):
                table[row][column].update(outcomes)
    click.echo(f"| Method | {' | '.join(table['always b'])} |\n|---|--:|--:|")
    for row, cells in table.items():
        figures = (f"{100 * cell[True] / max(1, cell.total()):.1f}" for cell in cells.values())
        click.echo(f"| {row} | {' | '.join(figures)} |")
    click.echo(f"\n{table['always b'][column].total():,} phrases in {folds} folds")


if __name__ == "__main__":
    main()
