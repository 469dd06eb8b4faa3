"""What statutes, manuals and quotations hold besides prose, with the bundled KB."""

import pytest

from analysing import cases, heads, texts


@pytest.mark.parametrize(
    ("label", "rest"),
    [
        ("第五条", "　会長は、会議を招集する。"),
        ("第二十三条", "　何人も、許可なく立ち入ってはならない。"),
        ("第3章", " 設定ファイルを書く"),
        ("第五条の二", "　会長は、会議を招集する。"),
        ("第二十三条の三", "　何人も、立ち入ってはならない。"),
        ("(1)", " 会長は、会議を招集する。"),
        ("（２）", "会長は、会議を招集する。"),
        ("（ア）", "会議を招集する。"),
        ("1)", " 会議を招集する。"),
        ("1.", " ファイルを開く。"),
        ("ア、", "会長は、会議を招集する。"),
        ("イ", "　会議を招集する。"),
        ("①", "会長は、会議を招集する。"),
    ],
)
def test_a_label_is_a_bunsetsu_of_its_own_and_no_argument(bundled, label, rest):
    sentence = bundled.parse(label + rest)
    first = sentence.bunsetsu[0]
    assert (first.text.strip(), first.head) == (label, len(sentence.bunsetsu) - 1)
    assert 0 not in {each.bunsetsu for predicate in sentence.predicates for each in predicate.arguments}


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("(1)の場合は申請する。", "(1)の"),
        ("3.5倍に増えた。", "3.5倍に"),
        ("（注）会議を招集する。", "（注）会議を"),
        ("会長（１）は会議を招集する。", "会長（１）は"),
    ],
)
def test_what_only_looks_like_a_label_stays_in_its_bunsetsu(bundled, text, first):
    assert texts(bundled.parse(text))[0] == first


def test_an_article_with_a_particle_is_no_label(bundled):
    assert cases(bundled.parse("第 5 条 に従う。"), "従う") == {"第 5 条 に": "ニ"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("値が変わると `render` が動く。", ["値が", "変わると", "`render` が", "動く。"]),
        ("結果を`cache`に入れる。", ["結果を", "`cache`に", "入れる。"]),
        ('画面で"保存"を押す。', ["画面で", '"保存"を', "押す。"]),
        ('彼は"行くよ"と言った。', ["彼は", '"行くよ"と', "言った。"]),
        ('次に、"保存"を押す。', ["次に、", '"保存"を', "押す。"]),
        ("緊急時連絡体制の整備が必要だ。", ["緊急時連絡体制の", "整備が", "必要だ。"]),
        ("災害時避難する人が多い。", ["災害時", "避難する", "人が", "多い。"]),
    ],
)
def test_the_bunsetsu(bundled, text, expected):
    assert [each.strip() for each in texts(bundled.parse(text))] == expected


def test_a_quoted_sentence_modifies_no_noun(bundled):
    assert heads(bundled.parse("彼は「雨が降った。風も強い。」と言った。"))["降った。"] == "強い。」と"


def test_mono_no_is_a_conjunction_before_a_comma(bundled):
    assert cases(bundled.parse("価格は高いものの、味は良い。"), "高い") == {"価格は": "ガ"}
    assert cases(bundled.parse("高いものの方が良い。"), "高い") == {"ものの": "ガ"}
