"""The compiled tables agree with reading each statement."""

import random

import pytest

from analysing import analyzer
from kakari.compile.preferences import PreferenceTables
from kakari.core.scoring.attributes import Attributes, Layout, NameSets
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Condition, Preference, Word
from kakari_kb import KnowledgeBase

WORDS = ("は", "が", "本")


def random_value(attribute, rng):
    if attribute.kind == "flag":
        return rng.random() < 0.5
    if attribute.kind == "word":
        return tuple(rng.sample(WORDS, rng.randint(0, 2)))
    return rng.choice(attribute.values[:3] or ("", *WORDS))


def random_condition(attribute, rng):
    pool = () if attribute.kind == "flag" else attribute.values[:3] or WORDS
    values = rng.sample(pool, min(len(pool), rng.choice((0, 1, 1, 1, 1, 2))))
    return Condition(attribute.name, tuple(map(Word, values)), rng.random() < 0.25)


def by_id(entry):
    return entry.id


def as_option(attributes, values, name_sets):
    option = Attributes(Layout(attributes))
    for attribute, value in zip(attributes, values, strict=True):
        if attribute.kind == "word":
            option.set_names(attribute.name, name_sets.number(value))
        else:
            (option.set_flag if attribute.kind == "flag" else option.set)(attribute.name, value)
    return option


def holds(condition, value):
    wanted = {term.text for term in condition.values}
    found = bool(wanted & set(value if isinstance(value, tuple) else [value])) if wanted else bool(value)
    return found != condition.negated


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("decision", "labels"), [("attach", ()), ("case", ("ガ", "ヲ", "ニ"))])
def test_scores_and_matches_agree_with_brute_force(seed, decision, labels):
    rng = random.Random(seed)
    attributes = list(ATTRIBUTES[decision].values())
    asked = [attributes[0], *rng.sample([each for each in attributes[1:] if each.kind != "class"], 7)]
    statements = {}
    for _ in range(400):
        conditions = tuple(random_condition(each, rng) for each in rng.sample(asked, rng.randint(1, 7)))
        statements[frozenset(conditions)] = Preference("prefer", decision, conditions, rng.randint(1, 9))
    entries = KnowledgeBase.from_statements(statements.values()).preferences(decision)
    tables = PreferenceTables(decision, entries, labels)
    name_sets = NameSets(tables.names_asked)
    preferences = Preferences(tables, name_sets)

    def matching(values):
        named = dict(zip(ATTRIBUTES[decision], values, strict=True))
        return [
            e for e in entries if all(holds(each, named[each.attribute]) for each in e.statement.conditions)
        ]

    options = [tuple(random_value(each, rng) for each in attributes) for _ in range(120)]
    for values in options:
        option = as_option(attributes, values, name_sets)
        scores = preferences.label_scores(option).as_list() if labels else [preferences.score(option)]
        for number, variant in enumerate([(label, *values[1:]) for label in labels] or [values]):
            assert scores[number] == sum(entry.statement.weight for entry in matching(variant))
            assert sorted(preferences.last_applied(number), key=by_id) == sorted(matching(variant), key=by_id)


@pytest.mark.parametrize("decision", ATTRIBUTES)
def test_a_preference_without_conditions_holds_everywhere(decision):
    text = "彼は歩行者専用通路と駅を見ていた。雨だ。"
    sentences = analyzer(f"prefer {decision} +1").parse_text(text, explain=True)
    assert "".join(each.text for each in sentences) == text
