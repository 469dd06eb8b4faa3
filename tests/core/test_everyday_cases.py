"""The cases of everyday sentences, with the bundled KB."""

import pytest

from analysing import analyzer, cases


@pytest.mark.parametrize(
    ("text", "lemma", "wanted"),
    [
        ("雨が降って来たから帰った", "帰る", {}),
        ("疲れたから寝る。", "寝る", {}),
        ("食べてから寝る。", "寝る", {}),
        ("遠くから見る。", "見る", {"遠くから": "カラ"}),
        ("家族と温泉に行く", "行く", {"家族と": "ト", "温泉に": "ニ"}),
        ("家族と温泉に行きたい。", "行く", {"家族と": "ト", "温泉に": "ニ"}),
        ("そんなこと言われても", "言う", {"こと": "ヲ"}),
        ("春から秋にかけて咲く。", "かける", {"春から": "カラ", "秋に": "ニ"}),
    ],
)
def test_the_cases(bundled, text, lemma, wanted):
    assert cases(bundled.parse(text), lemma) == wanted


@pytest.mark.parametrize("text", ["日本における農業を学ぶ。", "農業という産業を学ぶ。"])
def test_the_noun_after_an_adnominal_marker_is_no_argument_of_it(bundled, text):
    marker = bundled.parse(text).predicates[0]
    assert [each.noun for each in marker.arguments if each.bunsetsu > marker.bunsetsu] == []


@pytest.mark.parametrize(
    ("text", "role"), [("部長に作り直させられた。", "agent"), ("先輩に酒を飲まされた。", "agent")]
)
def test_the_causer_of_a_causative_passive_is_an_agent(bundled, text, role):
    first = bundled.parse(text).predicates[0].arguments[0]
    assert (first.case, first.role) == ("ニ", role)


def test_a_case_that_is_required_of_two_nouns_stands_twice(bundled_kb):
    statements = """require attach: to.word = 変える
        require case: noun.marker = を, case = ヲ
        require case: noun.marker = に, case = ニ
        forbid coordinate: to.word = 変える"""
    sentence = analyzer(statements, below=bundled_kb).parse("水を氷に、砂を石に変える。")
    assert cases(sentence, "変える") == {"水を": "ヲ", "氷に、": "ニ", "砂を": "ヲ", "石に": "ニ"}


@pytest.mark.parametrize("conjunction", ["が", "けど"])
def test_a_clause_before_a_conjunction_has_no_say_in_the_sense(bundled, conjunction):
    assert bundled.parse(f"待った{conjunction}、熱は引かなかった。").predicates[-1].frame == "引く.recede"


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        ("AがBを見た。", [("A", "ガ"), ("B", "ヲ")]),
        ("C++を学んだ。", [("C++", "ヲ")]),
        ("「+」を押す。", [("+", "ヲ")]),
        ("xは正だ。", [("x", "ガ")]),
        ("-5度を記録した。", [("-5度", "ヲ")]),
        ("気温が−5度まで下がる。", [("気温", "ガ"), ("−5度", "マデ")]),
    ],
)
def test_letters_and_signs_are_arguments(bundled, text, arguments):
    assert [(each.noun, each.case) for each in bundled.parse(text).predicates[-1].arguments] == arguments
