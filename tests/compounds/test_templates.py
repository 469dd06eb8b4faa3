"""What a template matches, and the structure that it gives."""

import random
import re

import pytest

from analysing import analyzer, cited
from kakari.compile.templates import Templates
from kakari.core.dictionary.lexemes import made_up
from kakari.core.dictionary.word_kinds import kinds
from kakari.learn.counting.tagging import tag
from kakari.units import written
from kakari_dsl.attributes import WORD_KINDS
from kakari_dsl.statements import Template
from kakari_kb import KnowledgeBase


@pytest.mark.parametrize(
    ("statements", "term", "expected"),
    [
        ("template t: 約? number+ counter -> [約 [number counter]]", "約三百人", "[約 [三百 人]]"),
        ("template t: 約? number+ counter -> [約 [number counter]]", "三百人", "[三百 人]"),
        ("template t: 音楽 教室 -> [音楽 教室]", "駅前音楽教室案内", "[[駅前 [音楽 教室]] 案内]"),
        ("template t: noun+ -> flat", "駅前音楽教室", "[駅前 音楽 教室]"),
        (
            "template t: noun noun+ 案内 -> [noun [noun 案内]]",
            "駅前音楽教室案内",
            "[駅前 [[音楽 教室] 案内]]",
        ),
        ("class <芸>: 音楽\ntemplate t: <芸> <*> -> [<芸> <*>]", "駅前音楽教室", "[駅前 [音楽 教室]]"),
        ("template t: noun 研究所 -> [noun 研究所]", "国立天文研究所", "[国立 [天文 [研究 所]]]"),
        ('template t: "web" noun -> ["web" noun]', "駅前web教室", "[駅前 [web 教室]]"),
    ],
)
def test_a_match_becomes_a_subtree(statements, term, expected):
    compound = analyzer(statements).compound(term)
    assert written(compound.bracketing) == expected
    assert ("layer0.kkr", statements.count("\n") + 1) in cited(compound)


def test_a_coordination_links_its_conjuncts_and_its_joiner_ends_a_phrase():
    compound = analyzer("template t: noun 対 noun -> parallel").compound("理想対現実論争")
    assert [(compound.text[each.start : each.end], each.head, each.link) for each in compound.phrases] == [
        ("理想対", 1, "P"),
        ("現実", 2, "D"),
        ("論争", -1, "D"),
    ]


def test_sisters_all_modify_the_last():
    compound = analyzer("template t: noun+ -> flat").compound("駅前音楽教室")
    assert [each.head for each in compound.phrases] == [2, 2, -1]


def test_of_two_matches_that_cross_the_higher_layer_wins_and_then_the_earlier_line():
    left, right = "template l: 駅前 音楽 -> [駅前 音楽]", "template r: 音楽 教室 -> [音楽 教室]"
    for layers in ((right, left), (f"{right}\n{left}",)):
        assert analyzer(*layers).compound("駅前音楽教室").bracketing == ("駅前", ("音楽", "教室"))
    assert analyzer(left, right).compound("駅前音楽教室").bracketing == (("駅前", "音楽"), "教室")


def test_a_group_may_lie_within_another_but_may_not_regroup_its_sisters():
    inner = "template inner: 音楽 教室 -> [音楽 教室]"
    nesting = analyzer(f"template outer: noun+ 案内 -> [noun 案内]\n{inner}")
    assert nesting.compound("駅前音楽教室案内").bracketing == (("駅前", ("音楽", "教室")), "案内")
    flat = analyzer(f"template outer: noun+ -> flat\n{inner}")
    assert flat.compound("駅前音楽教室").bracketing == ("駅前", "音楽", "教室")


def spans(template, text):
    kb = KnowledgeBase.from_text(f"template t: {template} -> flat")
    templates = Templates(kb.entries(Template))
    masks = tuple(templates.mask_of([*kinds(made_up(char, "名詞", "普通名詞")), char]) for char in text)
    return [match.groups[0][:2] for match in templates.matches(masks, ())]


def test_matches_are_the_leftmost_longest_of_the_regular_expression():
    rng = random.Random(5)
    for _ in range(150):
        parts = [(rng.sample("甲乙丙", rng.randint(1, 2)), rng.choice(["", "?", "+", "*"])) for _ in range(3)]
        pattern = re.compile("".join(f"[{''.join(choices)}]{repeat}" for choices, repeat in parts))
        text = "".join(rng.choices("甲乙丙", k=9))
        expected, start = [], 0
        while start < len(text):
            ends = [end for end in range(start + 2, len(text) + 1) if pattern.fullmatch(text, start, end)]
            expected += [(start, end) for end in ends[-1:]]
            start = max(ends, default=start + 1)
        assert spans(" ".join("|".join(choices) + repeat for choices, repeat in parts), text) == expected


def test_a_pattern_that_would_backtrack_for_ever_is_harmless():
    assert spans("甲* " * 20 + "乙 丙", "丙" + "甲" * 3000 + "乙") == []


def test_every_kind_of_word_can_be_met():
    text = "山田太郎教授が今日、東京都の銀行とトヨタでＡＢＣを3個お調べになり、"
    text += "フランスの美しい駅で勉強的なさかなを見る"
    assert WORD_KINDS.keys() - {kind for word in tag(text) for kind in kinds(word)} == {"echo"}
