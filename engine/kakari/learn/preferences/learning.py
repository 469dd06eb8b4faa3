"""Learning every kind of preference from corpora in KNP format."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kakari.compile.preferences import MaskedStatements, PreferenceTables
from kakari.core.scoring.attributes import Attributes, KeptTexts, Layout, NameSets
from kakari.core.scoring.preferences import Preferences
from kakari.learn.preferences import compound_choices, shapes, word_choices
from kakari.learn.preferences.choices import MASKED, Choices
from kakari.learn.preferences.gold_choices import LABELS_NEEDED, GoldChoices, align_all, without_unlabelled
from kakari.learn.preferences.log_linear import Tuning, Weighted, fit
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence
from kakari_dsl.attributes import ATTRIBUTES, Attribute
from kakari_dsl.statements import ClassName, Condition, Preference, Statement, Word
from kakari_kb import Entry, KnowledgeBase

DEFAULT_BUDGET = 25_500


class Plan(NamedTuple):
    """How one decision is learned. The tuning's budget is its part of `DEFAULT_BUDGET`."""

    shapes: Sequence[tuple[str, ...]]
    tuning: Tuning


PLANS = {
    "word": Plan(
        word_choices.WORD, Tuning(5_500, l1=0.3, l2=0.3, rate=0.4, margin=2, least_count=2, dropout=0.1)
    ),
    "boundary": Plan(shapes.BOUNDARY, Tuning(3_500, l1=2, l2=1, rate=0.7, margin=5, lean=1.5, dropout=0.1)),
    "attach": Plan(shapes.ATTACH, Tuning(9_000, l1=1, l2=8, rate=0.2, margin=2, dropout=0.1)),
    "coordinate": Plan(shapes.COORDINATE, Tuning(700, l1=1, l2=3, rate=0.3, lean=0.8, dropout=0.1)),
    "case": Plan(shapes.CASE, Tuning(3_300, l1=0.6, l2=1.5, rate=0.2, margin=1)),
    "phrase_boundary": Plan(compound_choices.PHRASE_BOUNDARY, Tuning(1_500, l2=0.3, least_count=2)),
    "bracket": Plan(compound_choices.BRACKET, Tuning(2_000, l1=0.8, l2=1.2)),
}


def collect(
    kb: KnowledgeBase,
    corpus: Iterable[LabelledSentence],
    skip: Callable[[str], None],
    decisions: Collection[str] = tuple(PLANS),
) -> list[Choices]:
    """The examples of each of these decisions."""
    pipeline = Pipeline(kb)
    structure = GoldChoices(pipeline, decisions)
    compounds = compound_choices.CompoundChoices(pipeline.compounder)
    words = word_choices.WordChoices(pipeline.words)
    collectors = [
        each for each in (words, structure, compounds) if any(c.decision in decisions for c in each.choices)
    ]
    wanted = [each for collector in collectors for each in collector.choices if each.decision in decisions]
    unlabelled = set(LABELS_NEEDED.values())
    with KeptTexts() as texts:
        for aligned in align_all(pipeline, corpus, skip):
            unlabelled -= aligned.gold.labels
            for collector in collectors:
                collector.add(aligned)
        for choices in wanted:
            choices.texts = {key: texts[key] for key in choices.numbers if key in texts}
    return list(without_unlabelled(wanted, unlabelled, skip))


def learn(
    choices: Choices, budget: int = DEFAULT_BUDGET, advance: Callable[[float], None] = lambda share: None
) -> list[Preference]:
    """One decision's preferences, shape by shape. `budget` is that of all decisions together."""
    plan = PLANS[choices.decision]
    tuning = replace(plan.tuning, budget=max(1, plan.tuning.budget * budget // DEFAULT_BUDGET))
    return as_preferences(choices.decision, fit(choices, plan.shapes, tuning, advance))


def amend(choices: Choices, earlier: Sequence[Preference], changes: int) -> list[Preference]:
    """The earlier preferences, with the few added or re-weighted that best fit them to the examples."""
    plan = PLANS[choices.decision]
    scores = _scores(choices, earlier)
    if choices.yes_or_no:
        scores = np.hstack([scores, np.zeros_like(scores)])
    learned = fit(choices, plan.shapes, replace(plan.tuning, budget=changes), earlier=scores)
    return _summed([*earlier, *as_preferences(choices.decision, learned)])


def _scores(choices: Choices, preferences: Sequence[Preference]) -> NDArray[np.float64]:
    """For each row of the examples, its score or that of each label, by the preferences that are exact."""
    tables = PreferenceTables(
        choices.decision, [Entry(each, "", "", 0, 0, True) for each in preferences], choices.labels
    )
    tables.inexact = MaskedStatements()
    compiled, option = (
        Preferences(tables, NameSets(())),
        Attributes(Layout(ATTRIBUTES[choices.decision].values())),
    )
    keys = np.array(list(choices.numbers), dtype=np.uint64)
    rows = np.frombuffer(choices.cells, dtype=np.int32).reshape(-1, choices.width)
    scores = np.zeros((len(rows), len(choices.labels) or 1))
    for number, row in enumerate(rows):
        option.load(keys[row].tolist())
        scores[number] = compiled.label_scores(option) if choices.labels else compiled.score(option)
    return scores


def _summed(preferences: Iterable[Preference]) -> list[Preference]:
    """One preference for each set of conditions, in a stable order."""
    summed: dict[frozenset[Condition], Preference] = {}
    for each in preferences:
        key = frozenset(each.conditions)
        if before := summed.get(key):
            each = replace(each, conditions=before.conditions, weight=round(before.weight + each.weight, 2))
        summed[key] = each
    return sorted(summed.values(), key=_order)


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
        if abs(weight) >= 0.02 and MASKED not in values
    )
    return _summed(preferences)


def _condition(attribute: Attribute, value: Any) -> Condition:
    if attribute.kind == "flag" or not value:
        return Condition(attribute.name, negated=not value)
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
