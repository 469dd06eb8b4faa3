"""Tests that assert a row of units: bunsetsu, words, lemmas, readings, parts of speech and so on."""

import random
import re

import pytest

from kakari.analyzer import Analyzer
from kakari.authoring.alignment import differences
from kakari.authoring.aspects import RowUnit
from kakari.authoring.testing import run_test
from kakari_dsl.statements import ASPECTS, Expectation
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase
from small_kbs import kakari, write_kb


@pytest.fixture(scope="module")
def analyzer():
    return Analyzer(KnowledgeBase())


def run(analyzer, test):
    return run_test(analyzer, parse(f"test {test}").statements[0])


@pytest.mark.parametrize(
    "test",
    [
        '"彼は本を読んだ。": 彼は | 本を | 読んだ。',
        'bunsetsu "読んだ。": 読んだ。',
        '"彼は 本を　読んだ。": 彼は | 本を | 読んだ。',
        'words "彼は 本を読んだ。": 彼 | は | 本 | を | 読んだ | 。',
        'words "彼は本を読んだ。": … | 本 | を | …',
        'words "彼は本を読んだ。": … | 彼 | … | は | … | 。 | …',
        'words "ｶﾞｽとDVD": ガス | と | ＤＶＤ',
        'lemmas "本を読んだ": 本 | を | 読む',
        'readings "本をガスで焼く。": ホン | を | がす | で | やく | 。',
        'pos "本を読んだ": 普通名詞 | 助詞 | 動詞',
        'pos "本を読んだ": 名詞 | 格助詞 | …',
        'predicates "本を読み、手紙を書く。": 読む | 書く',
        'sentences "雨だ。 風も強い。\\n寒い": 雨だ。 | 風も強い。 | 寒い',
    ],
)
def test_a_right_row_passes(analyzer, test):
    assert run(analyzer, test).misses == ()


def test_a_word_without_a_reading_is_not_read_as_it_is_spelt(analyzer):
    (miss,) = run(analyzer, 'readings "Qzxを": Qzx | を').misses
    assert miss.message.endswith("got      （読みなし） | を")
    assert run(analyzer, 'readings "Qzxを😊": （読みなし） | を | 😊').misses == ()


@pytest.mark.parametrize(
    ("test", "wrong"),
    [
        ('"彼は本を読んだ。": 彼は本を | 読んだ。', ["彼は本を"]),
        ('"彼は本を読んだ。": 彼 | は | 本を | 読ん | だ。', ["彼は", "読んだ。"]),
        ('words "ｶﾞｽの本を読む": … | の本 | …', ["の本"]),
        ('words "日本の本を読む": … | 本を | …', ["本を"]),
        ('words "本を読んだ": … | 読ん | …', ["読んだ"]),
        ('lemmas "本を読んだ": 本 | を | 読んだ', ["読んだ"]),
        ('lemmas "彼は本を読んだ。": … | 読める | …', ["読んだ"]),
        ('readings "彼は本を読む": かれ | は | もと | を | どくむ', ["本", "読む"]),
        ('readings "国際空港へ": こくさいくうこう | へ', ["国際空港"]),
        ('pos "本を読んだ": 人名 | 格助詞 | 動詞', ["本"]),
        ('predicates "本を読み、手紙を書く。": 読む | 書く negated', ["書く。"]),
        ('predicates "本を読み、手紙を書く。": 書く', ["読み、"]),
        ('sentences "雨だ。風も強い。寒い。": 雨だ。風も強い。 | 寒い。', ["雨だ。風も強い。"]),
    ],
)
def test_a_wrong_row_says_where_it_differs(analyzer, test, wrong):
    outcome = run(analyzer, test)
    (miss,) = outcome.misses
    assert [outcome.test.text[each.start : each.end] for each in miss.differences] == wrong


@pytest.mark.parametrize(
    "test",
    [
        '"本を読んだ。": 本を | 読んだ',
        '"本を読んだ。": 読んだ。 | 本を',
        'words "本を読んだ。": … | 猫 | …',
        'words "本を読んだ。": を | …',
        'words "本を読んだ。": … | 本を | … | を | …',
        'sentences "雨だ。": 雨だ。 | 雨だ。',
    ],
)
def test_units_that_cannot_make_up_the_text_are_a_fault_of_the_test(analyzer, test):
    (miss,) = run(analyzer, test).misses
    assert (miss.kind, "do not make up the text" in miss.message) == ("text", True)


def test_a_predicate_has_exactly_the_listed_features_in_any_order():
    found = [RowUnit("飲む", 0, 6, ("negated", "past"))]

    def passes(*features):
        return not differences("飲まなかった", "predicates", [("飲む", *features)], found)

    assert passes("past", "negated")
    assert not any((passes(), passes("negated"), passes("negated", "past", "possible")))


@pytest.mark.parametrize("aspect", ASPECTS)
def test_the_found_row_can_be_pasted_as_a_test(analyzer, aspect):
    text = '彼は「A|B」と"C D"を見た（#1、{注}）。\\u3000寒く なかった…。'.replace('"', '\\"')
    first = run(analyzer, f'{aspect} "{text}": 彼はない | …')
    if first.misses[0].kind == "text":
        first = run(analyzer, f'{aspect} "{text}": 彼は「A | …')
    if not first.misses:
        first = run(analyzer, f'{aspect} "{text}": 彼 | …')
    got = first.misses[0].message.split("\n")[1].removeprefix("got")
    assert run(analyzer, f'{aspect} "{text}": {got}').status == "passed"


def test_a_row_matches_as_a_regular_expression_would():
    chance = random.Random(0)
    for _ in range(2_000):
        text = "".join(chance.choices("あい", k=chance.randrange(1, 7)))
        names = chance.choices("あい…", k=chance.randrange(1, 6))
        found = [RowUnit(char, place, place + 1) for place, char in enumerate(text)]
        agrees = re.fullmatch("".join(names).replace("…", ".*"), text)
        assert bool(differences(text, "lemmas", [(name,) for name in names], found)) != bool(agrees)


def test_any_cut_of_the_text_is_a_pass_or_a_difference(analyzer):
    chance, text = random.Random(0), "彼は ｶﾞｽの本（注）を読んだ。"
    for _ in range(200):
        names = [
            *filter(
                None,
                "".join(chance.choice(("", "", "|")) + char for char in "彼はガスの本（注）を読んだ。").split(
                    "|"
                ),
            )
        ]
        units = tuple((chance.choice((name, name, "…")),) for name in names)
        outcome = run_test(
            analyzer, Expectation(text, aspect=chance.choice(("words", "bunsetsu")), units=units)
        )
        assert all(each.cuts() and each.located for miss in outcome.misses for each in miss.differences)
        assert all(miss.kind == "units" for miss in outcome.misses)


def test_a_failure_shows_both_rows_and_the_decision(tmp_path):
    text = 'prefer boundary -9: prev.surface = は\ntest "彼は本を読む": 彼は | 本を | 読む'
    out = kakari("test", write_kb(tmp_path / "kb", text)).out
    assert "    expected 彼は | 本を | 読む\n    got      彼は本を | 読む\n" in out
    assert "boundary は|本: join" in out
    assert "main.kkr:1  prefer boundary -9" in out
    assert "を|読む" not in out


def test_a_predicate_answers_to_the_name_of_its_frame():
    own = Analyzer(KnowledgeBase.from_text("frame 焼く.cook { ヲ: 肉 }\nframe 焼く.mind { ヲ: 世話 }"))
    assert not run(own, 'predicates "世話を焼いた。": 焼く.mind past').misses
    (miss,) = run(own, 'predicates "世話を焼いた。": 焼く.cook past').misses
    assert miss.message.endswith("焼く.mind past")
