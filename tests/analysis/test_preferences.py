"""The compiled tables agree with reading each statement."""

import random

import pytest

from kakari.analysis.lockstep import run
from kakari.analysis.preferences import Preferences
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Condition, Preference, Word
from kakari_kb import KnowledgeBase

WORDS = ("は", "が", "本")


def random_value(attribute, rng):
    if attribute.kind == "flag":
        return rng.random() < 0.5
    if attribute.kind == "word":
        return tuple(rng.sample(WORDS, 2))
    return rng.choice(attribute.values[:3] or ("", *WORDS))


def random_condition(attribute, rng):
    pool = () if attribute.kind == "flag" else attribute.values[:3] or WORDS
    values = rng.sample(pool, min(len(pool), rng.choice((0, 1, 1, 1, 1, 2))))
    return Condition(attribute.name, tuple(map(Word, values)), rng.random() < 0.25)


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
        conditions = tuple(random_condition(each, rng) for each in rng.sample(asked, rng.randint(1, 5)))
        statements[frozenset(conditions)] = Preference("prefer", decision, conditions, rng.randint(1, 9))
    entries = KnowledgeBase.from_statements(statements.values()).preferences(decision)
    preferences = Preferences(decision, entries, labels)

    def matching(values):
        named = dict(zip(ATTRIBUTES[decision], values, strict=True))
        return [
            e for e in entries if all(holds(each, named[each.attribute]) for each in e.statement.conditions)
        ]

    options = [tuple(random_value(each, rng) for each in attributes) for _ in range(120)]
    scores = run(preferences.scoring(options, b"".join(map(preferences.encode, options))))
    for values, score in zip(options, scores, strict=True):
        variants = [(label, *values[1:]) for label in labels] or [values]
        expected = [sum(entry.statement.weight for entry in matching(each)) for each in variants]
        assert (score if labels else [score]) == expected
        assert sorted(e.id for e in preferences.matches(values)) == sorted(e.id for e in matching(values))


def test_the_engine_encodes_the_values_that_it_learns_from_and_explains(bundled_kb):
    from kakari.analysis import open_heads
    from kakari.analysis.pipeline import Pipeline

    pipeline = Pipeline(bundled_kb)
    analysis = pipeline.analyse(pipeline.read("「赤い花」や青い鳥は、彼が昨日 見た絵・写真にもあります。"))
    tokens, links = analysis.reading.tokens, analysis.search.links
    encode = pipeline.chunker.preferences.encode
    assert pipeline.chunker.codes(tokens) == b"".join(map(encode, pipeline.chunker.gaps(tokens)))
    for source, step in enumerate(analysis.steps[1:]):
        values = open_heads.option_values(links, source, step.open_heads())
        codes = open_heads.option_codes(links, source, step.open_heads())
        assert b"".join(codes) == b"".join(map(pipeline.attacher.preferences.encode, values))
        for option in values:
            for attribute, value in zip(ATTRIBUTES["attach"].values(), option, strict=True):
                assert isinstance(value, bool) == (attribute.kind == "flag"), attribute.name
                assert attribute.kind != "label" or value in ("", *attribute.values), attribute.name
    components = [
        (c, each) for c in pipeline.cases.finder.clauses(analysis.structure) for each in c.components
    ]
    assert components
    for clause, component in components:
        assert clause.code(component) == pipeline.cases.preferences.encode(clause.values(component))
