"""Compounds by the bundled KB, and a user's say over it."""

import json
import random

import pytest

import kakari
from analysing import analyzer, as_knp, assert_well_formed, cited
from kakari.units import written

USER = ("layer0.kkr", 1)


def leaves(tree):
    return [tree] if isinstance(tree, str) else [leaf for branch in tree for leaf in leaves(branch)]


def phrases(sentence):
    return [
        (sentence.text[each.start : each.end], each.head)
        for bunsetsu in sentence.bunsetsu
        for each in bunsetsu.phrases
    ]


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("歩行者通路", "[[歩行 者] 通路]"),
        ("約二千万人", "[約 [二千万 人]]"),
        ("観客約二千万人", "[観客 [約 [二千万 人]]]"),
        ("平成3年4月1日", "[[[平成 [3 年]] [4 月]] [1 日]]"),
        ("山田太郎教授", "[[山田 太郎] 教授]"),
        ("福岡県北九州市門司区", "[[[福岡 県] [北九州 市]] [門司 区]]"),
        ("領土領空領海", "[領土 領空 領海]"),
        ("保守対革新", "[保守 対 革新]"),
        ("クレジットカード会社", "[[クレジット カード] 会社]"),
        ("ｸﾚｼﾞｯﾄｶｰﾄﾞ会社", "[[ｸﾚｼﾞｯﾄ ｶｰﾄﾞ] 会社]"),
        ("インターネット", "インターネット"),
        ("USB 接続", "[USB 接続]"),
        ("「国際」会議", "[国際 会議]"),
        ("本", "本"),
    ],
)
def test_terms(bundled, term, expected):
    assert written(bundled.compound(term).bracketing) == expected


def test_the_rival_segmentation_is_shown_with_its_score(bundled):
    compound = bundled.compound("歩行者通路", best=3)
    (decision,) = (each for each in compound.decisions if each.kind == "segmentation")
    assert (decision.winner, decision.runner_up) == ("歩行/者/通路", "歩/行者/通路")
    assert f"歩/行者/通路 scores {compound.candidates[1].score:+.2f}" in decision.notes[1]


@pytest.mark.parametrize(("term", "wrong"), [("歩行者通路", "[者 通路]"), ("日本副首相", "[日本 副]")])
def test_no_affix_stands_at_the_wrong_end(bundled, term, wrong):
    assert not any(wrong in written(each.bracketing) for each in bundled.compound(term, best=20).candidates)


@pytest.mark.parametrize(
    ("statement", "term", "expected"),
    [
        ("template t: 派遣 会社 -> [派遣 会社]", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("collocation 人材 会社: 1", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("collocation <*> 派遣会社: 5", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("word 派遣会社", "人材派遣会社", "[人材 派遣会社]"),
        ("prefer bracket +20: from.word = 人材, to.word = 会社", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("require bracket: from.word = 人材, to.word = 会社", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("forbid bracket: from.word = 人材, to.word = 派遣", "人材派遣会社", "[人材 [派遣 会社]]"),
        ("word クレジットカード", "クレジットカード会社", "[クレジットカード 会社]"),
        # These go against the bundled templates and `forbid` statements.
        ("template t: 者 通路 -> [者 通路]", "歩行者通路", "[歩行 [者 通路]]"),
        ("require bracket: from.word = 歩行, to.word = 通路", "歩行者通路", "[歩行 [者 通路]]"),
        ("require bracket: from.word = 山田, to.word = 教授", "山田太郎教授", "[山田 [太郎 教授]]"),
        ("collocation 山田 教授: 9", "山田太郎教授", "[山田 [太郎 教授]]"),
    ],
)
def test_one_line_of_a_users_changes_the_result_and_is_named(bundled, bundled_kb, statement, term, expected):
    assert written(bundled.compound(term).bracketing) != expected
    own = analyzer(statement, below=bundled_kb)
    compound, sentence = own.compound(term), own.parse(f"{term}を見た。", explain=True)
    assert written(compound.bracketing) == written(sentence.bunsetsu[0].bracketing) == expected
    assert USER in cited(compound) & cited(sentence)


def test_a_cut_within_katakana_can_be_forbidden(bundled_kb):
    favour, forbid = (
        "prefer phrase_boundary +30: next.word = カー",
        "forbid phrase_boundary: prev.word = エコ",
    )
    for statements, expected in ((favour, "[[エコ カー] 減税]"), (f"{forbid}\n{favour}", "[エコカー 減税]")):
        own = analyzer(f"{statements}\nrequire word: surface = エコカー", below=bundled_kb)
        compound, sentence = own.compound("エコカー減税"), own.parse("エコカー減税を見た。", explain=True)
        assert written(compound.bracketing) == written(sentence.bunsetsu[0].bracketing) == expected
        assert USER in cited(compound) & cited(sentence)


@pytest.mark.parametrize("statement", ["collocation 歩 行者: 2", "template t: 歩 行者 -> [歩 行者]"])
def test_a_user_can_choose_the_rival_segmentation(bundled_kb, statement):
    compound = analyzer(statement, below=bundled_kb).compound("歩行者通路")
    assert leaves(compound.bracketing) == ["歩", "行者", "通路"]
    assert USER in cited(compound)


@pytest.mark.parametrize(
    ("statement", "text", "expected"),
    [
        ("require phrase_boundary: next.word = する", "勉強する", ["勉強", "する"]),
        ("forbid phrase_boundary: next.word = 会社", "派遣会社", ["派遣会社"]),
        ("require phrase_boundary: next.word = 対", "保守対革新", ["保守", "対", "革新"]),
    ],
)
def test_a_ruling_on_a_phrase_boundary_binds(statement, text, expected):
    sentence = analyzer(statement, "template t: noun 対 noun -> parallel").parse(text, explain=True)
    assert [phrase for phrase, _ in phrases(sentence)] == expected
    assert USER in cited(sentence)


def test_a_sentence_has_its_compounds_as_basic_phrases(bundled):
    sentence = bundled.parse(" 人材派遣（仮） 会社が来た。")
    assert phrases(sentence) == [(" 人材", 1), ("派遣（仮） ", 2), ("会社が", -1), ("来た。", -1)]
    assert [each.bracketing for each in sentence.bunsetsu] == [(("人材", "派遣"), "会社"), None]
    lines = as_knp(bundled, sentence.text).splitlines()
    assert [line.split()[1] for line in lines if line.startswith("+ ")] == ["1D", "2D", "3D", "-1D"]


def test_a_formal_noun_is_a_basic_phrase_but_no_compound(bundled):
    sentence = bundled.parse("泳ぐのが好きだ。")
    assert phrases(sentence)[:2] == [("泳ぐ", 1), ("のが", -1)]
    assert sentence.bunsetsu[0].bracketing is None


def test_the_last_piece_of_a_cut_loanword_is_the_head(bundled):
    bunsetsu = bundled.parse("クレシ\u3099ットカート\u3099を使う。").bunsetsu[0]
    assert [each.text for each in bunsetsu.morphemes] == ["クレシ\u3099ット", "カート\u3099", "を"]
    assert bunsetsu.head_morpheme == 1


def test_any_mixture_gets_a_valid_structure(bundled):
    pieces = "国際/会議/者/的/元/不/約/3/年/月/対/・/「/」/の/を/"
    pieces += "ｶﾞｲﾄﾞ/ブック/ABC/領土/領空/領海/山田/太郎/する/ /(注)"
    rng = random.Random(1)
    for _ in range(150):
        text = "会議" + "".join(rng.choices(pieces.split("/"), k=rng.randint(1, 9)))
        sentence = bundled.parse(text, explain=True)
        assert_well_formed(sentence, text)
        for own in (*(each.phrases for each in sentence.bunsetsu), bundled.compound(text, best=3).phrases):
            heads = [each.head for each in own]
            assert heads.pop() == -1
            assert all(
                place < head == max(heads[place:head]) <= len(heads) for place, head in enumerate(heads)
            )
        starts = {morpheme.start for each in sentence.bunsetsu for morpheme in each.morphemes}
        assert {phrase.start for each in sentence.bunsetsu for phrase in each.phrases} <= starts


def test_a_very_long_compound_can_be_written_as_json():
    text = "国際会議" * 600
    compound = analyzer().compound(text)
    assert "".join(leaves(json.loads(json.dumps(compound.bracketing)))) == text
    assert len(compound.phrases) == 1200


def test_bad_requests_are_refused(bundled):
    with pytest.raises(kakari.NotACompoundError, match="no word"):
        bundled.compound(" ")
    with pytest.raises(kakari.KakariError, match="from 1 to 100"):
        bundled.compound("本", best=0)
