import random
from itertools import product

import pytest

from kakari_dsl import statements as st
from kakari_kb import KnowledgeBase
from kakari_kb.checks import findings, shadows

CLASSES = KnowledgeBase.from_text("class <人>\nclass <親族> = 4 in <人>: 母\nclass <物>")


def found(text):
    return [(entry.line, problem.code) for entry, problem in findings(CLASSES.with_text(text), 0)]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("rule (<親族>, *, *: b)\nrule (4, 0, 0: c)", "E401"),
        ("rule (<親族>, *, *: b)\nrule (4, 0, 0: b)", "W501"),
        ("require attach: to.final, from.comma\nforbid attach: from.comma, to.final", "E401"),
        ("prefer attach 1: to.final\nprefer attach 2: to.final", "W501"),
        ("class <a> in <人>\nclass <a> in <物>", "E401"),
        ("class <a> = 7\nclass <b> = 7", "E401"),
        ("class <a>: x\nclass <a>: y x", "W501"),
        ("set attach.beam: 1\nset attach.beam: 2", "E401"),
        ("frame a.1 { ガ: x }\nframe a.1 { ガ: y }", "E401"),
        ('test "私の母の本": b\ntest "私の母の本": c', "E401"),
        ("\nforbid attach: to.final, not to.final", "E402"),
        ("\nforbid attach: distance = 1|2, distance = 3", "E402"),
        ("\nforbid attach: to.word = 母, to.word != <人>", "E402"),
        ("\nframe a.1 {\n  ガ: x\n  ガ?: y\n}", "E403"),
        ("rule (<人>, *, *: b)\nrule (母, 昔, 話: c)", "W502"),
        ("chain no_phrase: one, default b\nrule (母, 昔, 話: c)", "W503"),
        (
            "chain no_phrase: preferences, one, default b\nrule (母, *, *: c)\nprefer attach 1: to.final",
            "W503",
        ),
        ("\nreject 0123456789ab", "W505"),
        ("word 浮腫/フシュ: 名詞\nword 浮腫/ふしゅ: 普通名詞", "W501"),
        ("word 静謐: 形容動詞\nword 静謐だ: 形容詞", "W501"),
        ("word 外国人\nsplit 外国 | 人", "E401"),
        ("split 外国 | 人参\nsplit 外国人 | 参", "E401"),
        ("split 外国 | 人\nsplit 外国 | 人", "W501"),
        ("ending こと が|は できる: possible\nending ことは|ことが できる: possible", "W501"),
        ("counter 分/ふん\ncounter 分/ぶ", "E401"),
        ('test words "外国人": 外国 | 人\ntest words "外国人": 外国人', "E401"),
        ('test pos "雨だ": 名詞 | 判定詞\ntest pos "雨だ": 名詞', "E401"),
    ],
)
def test_each_fault_is_found(text, code):
    assert found(text) == [(2, code)]


@pytest.mark.parametrize(
    "text",
    [
        "rule (<人>, *, *: b)\nrule (<親族>, *, *: c)\nrule (母, *, *: b)",
        "chain no_phrase: exceptional, one, default b\nrule (<人>, *, *: b)\nrule (母, 昔, 話: c)",
        "forbid attach: to.word = <人>, to.word != 母, to.word = <物>",
        "frame a.1 {\n  ニ|ヘ goal: x\n  ニ? time: y\n}",
        "word 辛い/からい: 形容詞\nword 辛い/つらい: 形容詞",
        "word かえる: 動詞\nword かえる: 動詞 子音動詞ラ行",
        "ending そうだ: appearance\nending そうだ: hearsay",
        'test "雨だ": [雨 だ]\ntest words "雨だ": 雨 | だ\ntest words "雨だ": 雨 | …',
        'test words "雨だ": 雨 | だ\ntest bunsetsu "雨だ": 雨だ',
        'test pos "雨": 名詞\ntest pos "雨": 普通名詞\ntest readings "雨": あめ\ntest readings "雨": アメ',
        "class <親族> in <物>: 母\nclass <親族> in <物>: 父",
    ],
)
def test_what_is_sound_is_left_alone(text):
    assert found(text) == []


def test_a_shadowed_rule_names_its_hider_and_the_way_out():
    ((_, problem),) = findings(CLASSES.with_text("rule (<人>, *, *: b)\nrule (母, 昔, 話: c)", "no.kkr"), 0)
    assert "`rule (<人>, *, *: b)` (no.kkr:1)" in problem.message
    assert problem.fix.endswith("chain no_phrase: exceptional, one, two, three, default b")


@pytest.mark.parametrize("seed", range(25))
def test_shadows_agree_with_brute_force(seed):
    rng = random.Random(seed)
    names = ["甲", "乙", "丙", "丁"]
    parents = {name: rng.choice([None, *names[:index]]) for index, name in enumerate(names)}
    listed = {word: rng.sample(names, rng.randint(0, 2)) for word in "犬猫"}
    classes = [
        st.ClassDeclaration(name, parent, tuple(st.Word(word) for word in listed if name in listed[word]))
        for name, parent in parents.items()
    ]
    terms = [*map(st.ClassName, names), *map(st.Word, listed), *[st.ROOT] * 3]
    triples = dict.fromkeys(tuple(rng.choices(terms, k=3)) for _ in range(14))
    rules = [st.Rule(triple, rng.choice("bc")) for triple in triples if set(triple) != {st.ROOT}]
    chain = st.Chain("no_phrase", tuple(rng.sample(list(st.RULE_STAGES), 4)), "b")
    patterns = [pattern for stage in chain.stages for pattern in st.RULE_STAGES[stage]]

    def above(name):
        return [st.ClassName(name), *above(parents[name])] if name else [st.ROOT]

    def depth(rule):
        return sum(
            99 if isinstance(term, st.Word) else len(above(term.name.strip("*"))) for term in rule.terms
        )

    # Every noun that can be told from the others: a listed word, another word of each class, one of none.
    nouns = [
        {st.Word(word), st.ROOT, *(each for name in listed[word] for each in above(name))} for word in listed
    ]
    nouns += [set(above(name)) for name in (*names, None)]
    asked = sorted(rules, key=lambda rule: (patterns.index(rule.pattern), -depth(rule)))
    fired = {
        next((rule for rule in asked if all(map(set.__contains__, phrase, rule.terms))), None)
        for phrase in product(nouns, repeat=3)
    }
    kb = KnowledgeBase.from_statements([*classes, chain, *rules])
    assert {entry.statement for entry, _ in findings(kb, 0)} == set(rules) - fired


def test_twenty_thousand_rules_are_not_compared_in_pairs(monkeypatch):
    classes = [
        st.ClassDeclaration(f"c{number}", f"c{number // 4}" if number else None) for number in range(200)
    ]
    names = [st.ClassName(each.name) for each in classes[100:]]
    rules = [st.Rule((a, b, c), "b") for a in names for b in names for c in (st.ROOT, st.Word("本"))]
    compared = []
    hides = shadows._hides
    monkeypatch.setattr(shadows, "_hides", lambda *pair: compared.append(1) or hides(*pair))
    assert len(list(findings(KnowledgeBase.from_statements([*classes, *rules]), 0))) == 10_000
    assert len(compared) <= 2 * len(rules)
