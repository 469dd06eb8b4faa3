"""Learning every kind of preference from corpora in KNP format."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from kakari.core.scoring.attributes import KeptTexts
from kakari.learn.preferences import compound_choices, omitted_choices, shapes, word_choices
from kakari.learn.preferences.candidates import Weighted
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.gold_choices import LABELS_NEEDED, GoldChoices, align_all, without_unlabelled
from kakari.learn.preferences.log_linear import Tuning, fit
from kakari.pipeline import Pipeline
from kakari.readers.bracketed_terms import BracketedTerm
from kakari.readers.treebanks import LabelledSentence
from kakari_dsl.attributes import ATTRIBUTES, Attribute
from kakari_dsl.statements import ClassName, Condition, Preference, Statement, Word
from kakari_kb import KnowledgeBase

DEFAULT_BUDGET = 29_600
FROM_PARSED = ("attach", "coordinate", "case")


class Plan(NamedTuple):
    """How one decision is learned. The tuning's budget is its part of `DEFAULT_BUDGET`."""

    shapes: Sequence[tuple[str, ...]]
    tuning: Tuning


PLANS = {
    "word": Plan(
        word_choices.WORD, Tuning(5_000, l1=0.3, l2=0.3, rate=0.5, margin=3, least_count=2, dropout=0.1)
    ),
    "boundary": Plan(shapes.BOUNDARY, Tuning(2_400, l1=2, l2=1, rate=0.7, margin=5, lean=1.5, dropout=0.1)),
    "attach": Plan(shapes.ATTACH, Tuning(12_900, l1=1, l2=8, rate=0.2, margin=2, dropout=0.1)),
    "coordinate": Plan(shapes.COORDINATE, Tuning(1_100, l1=1, l2=3, rate=0.3, lean=0.8, dropout=0.1)),
    "case": Plan(shapes.CASE, Tuning(4_000, l1=0.6, l2=1.5, rate=0.2, margin=1)),
    "omitted": Plan(
        omitted_choices.OMITTED, Tuning(1_200, l1=0.6, l2=4, rate=0.2, margin=0.7, lean=1, dropout=0.1)
    ),
    "phrase_boundary": Plan(
        compound_choices.PHRASE_BOUNDARY,
        Tuning(700, l1=0.5, l2=0.3, rate=0.7, least_count=2, margin=2, dropout=0.05),
    ),
    "bracket": Plan(
        compound_choices.BRACKET,
        Tuning(2_300, l1=0.75, l2=1.25, rate=0.15, margin=0.7, least_count=2, dropout=0.2),
    ),
}


class WeightedCorpus(NamedTuple):
    """Labelled sentences, each of which counts `weight` times.

    Of a `parsed` corpus, which is another parser's output, only the heads, the coordinations, and the cases
    of topics and modified nouns are trusted.
    """

    sentences: Iterable[LabelledSentence]
    weight: float = 1.0
    parsed: bool = False


def collect(
    kb: KnowledgeBase,
    corpora: Iterable[WeightedCorpus],
    skip: Callable[[str], None],
    decisions: Collection[str] = tuple(PLANS),
    terms: Sequence[BracketedTerm] = (),
) -> list[Choices]:
    """The examples of each of these decisions. Only `bracket` learns from the `terms`."""
    pipeline = Pipeline(kb)
    structure = GoldChoices(pipeline, decisions)
    compounds = compound_choices.CompoundChoices(pipeline.compounder)
    words = word_choices.WordChoices(pipeline.words)
    omitted = omitted_choices.OmittedChoices(pipeline)
    collectors = [
        each
        for each in (words, structure, omitted, compounds)
        if any(c.decision in decisions for c in each.choices)
    ]
    wanted = [each for collector in collectors for each in collector.choices if each.decision in decisions]
    unlabelled = set(LABELS_NEEDED.values())
    with KeptTexts() as texts:
        for corpus in corpora:
            for choices in wanted:
                choices.weight = corpus.weight
            for aligned in align_all(pipeline, corpus.sentences, skip):
                unlabelled -= aligned.gold.labels - ({"words", "phrases"} if corpus.parsed else set())
                if corpus.parsed:
                    structure.add(aligned, parsed=True)
                for collector in () if corpus.parsed else collectors:
                    collector.add(aligned)
        for choices in wanted:
            if terms and choices.decision == "bracket":
                compound_choices.add_terms(choices, kb, terms, skip)
            choices.keep_texts(texts)
    return list(without_unlabelled(wanted, unlabelled, skip))


def learn(
    choices: Choices, budget: int = DEFAULT_BUDGET, advance: Callable[[float], None] = lambda share: None
) -> list[Preference]:
    """One decision's preferences, shape by shape. `budget` is that of all decisions together."""
    plan = PLANS[choices.decision]
    tuning = replace(plan.tuning, budget=max(1, plan.tuning.budget * budget // DEFAULT_BUDGET))
    return as_preferences(choices.decision, fit(choices, plan.shapes, tuning, advance))


def summed(preferences: Iterable[Preference]) -> list[Preference]:
    """One preference for each set of conditions, in a stable order."""
    found: dict[frozenset[Condition], Preference] = {}
    for each in preferences:
        key = frozenset(each.conditions)
        if before := found.get(key):
            each = replace(each, conditions=before.conditions, weight=round(before.weight + each.weight, 2))
        found[key] = each
    return sorted(found.values(), key=_order)


def _order(preference: Preference) -> tuple[list[str], list[str]]:
    """By the conditions alone, so that re-learning moves no line."""
    conditions = preference.conditions
    values = [each.values[0].key if each.values else str(not each.negated) for each in conditions]
    return [each.attribute for each in conditions], values


def as_preferences(decision: str, learned: Sequence[Weighted]) -> list[Preference]:
    attributes = ATTRIBUTES[decision]
    preferences = (
        Preference(
            "prefer",
            decision,
            tuple(_condition(attributes[name], value) for name, value in zip(shape, values, strict=True)),
            round(weight, 2),
            evidence=(("support", support),),
        )
        for shape, values, weight, support in learned
        if abs(weight) >= 0.02
    )
    return summed(preferences)


def _condition(attribute: Attribute, value: Any) -> Condition:
    if attribute.kind == "flag" or not value:
        return Condition(attribute.name, negated=not value)
    if attribute.name == "sense":
        # It is compared in full width, as any text is, but is written as its frame is.
        predicate, _, sense = value.rpartition("．")
        value = f"{predicate}.{unicodedata.normalize('NFKC', sense)}"
    return Condition(attribute.name, (ClassName(value[1:-1]) if attribute.kind == "class" else Word(value),))


def under_headings(preferences: Iterable[Preference]) -> Iterator[Statement | str]:
    """The preferences in groups, each under a comment that says what the group asks about."""
    for names, group in groupby(
        preferences, lambda each: [condition.attribute for condition in each.conditions]
    ):
        members = list(group)
        attributes = ATTRIBUTES[members[0].decision]
        meanings = [
            ("whether " if attributes[name].kind == "flag" else "") + attributes[name].meaning
            for name in names
        ]
        yield f"By {'; '.join(meanings)}."
        yield from members
