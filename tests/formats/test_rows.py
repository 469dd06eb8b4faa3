"""Arguments, rows and phrases, without indices."""

import pytest


@pytest.mark.parametrize(
    ("text", "noun"),
    [
        ("専門書だけを読む。", "専門書"),
        ("山田さんたちには会う。", "山田さんたち"),
        ("「雪国」を読む。", "雪国"),
        ("「雪国」シリーズを読む。", "「雪国」シリーズ"),
        ("東京（日本）支社に行く。", "東京支社"),
        ("・ｶﾞｲﾄﾞが来た。", "ｶﾞｲﾄﾞ"),
        ("Visual++を学ぶ。", "Visual++"),
        ("New Yorkに行く。", "New York"),
        ("赤い本だ！", "本"),
    ],
)
def test_the_noun_is_the_word_or_compound_as_the_text_spells_it(bundled, text, noun):
    assert [each.noun for each in bundled.parse(text).predicates[0].arguments] == [noun]


def test_only_a_conjunct_is_not_linked(bundled):
    predicate = bundled.parse("犬と猫が本について話すものとする。").predicates[0]
    assert [(each.noun, each.linked) for each in predicate.arguments] == [
        ("犬", False),
        ("猫", True),
        ("本", True),
    ]


def test_heads_dependents_and_phrases(bundled):
    sentence = bundled.parse("彼は母が買った古い本を読んだ。")
    read = sentence.predicates[-1]
    book = read.arguments[-1]
    assert sentence.phrase_of(book) == "母が買った古い本を"
    assert [each.text for each in sentence.dependents_of(book)] == ["買った", "古い"]
    assert sentence.head_of(sentence.bunsetsu_of(book)) is sentence.bunsetsu_of(read)
    assert (sentence.head_of(read), sentence.phrase_of(read)) == (None, sentence.text)
    with pytest.raises(ValueError, match="not a bunsetsu of this sentence"):
        sentence.head_of(bundled.parse("雨だ。").bunsetsu[0])


def test_a_row_has_the_noun_with_its_own_modifiers(bundled):
    def phrases(text, predicate):
        return [row["phrase"] for row in bundled.parse(text).rows() if row["predicate"] == predicate]

    assert phrases("母が買った古い本を私は読んだ。", "読む") == ["母が買った古い本", "私"]
    assert phrases("母が買った古い本を読んだ。", "買う") == ["母", "古い本"]
    assert phrases("白い犬と黒い猫がいる。", "いる") == ["白い犬", "黒い猫"]


def test_a_predicate_without_arguments_has_one_row(bundled):
    (row,) = bundled.parse("泳げなかった。").rows()
    wanted = {"predicate": "泳ぐ", "negated": True, "modality": "possible", "case": None, "noun": None}
    assert wanted.items() <= row.items()
