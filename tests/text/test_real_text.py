"""Text as people write it."""

import random
import unicodedata

import pytest
import rhoknp

import kakari
from analysing import as_knp, assert_well_formed, cases, heads, texts
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import parse_corpus
from kakari_dsl.spelling import fold

AWKWARD = [
    "鳥が   飛ぶ。",
    " New York へ行く ",
    "電車が止まった",
    "# 会議を始める",
    "ログを保存する;",
    '彼は "OK" と答えた。',
    '"を消す。',
    "EOS",
    "* 1D",
    "+ 0D <rel>",
    "@ を\\で囲む",
    "よろしくでっす。",
    "「でっち羊羹」を買った。",
    "「まだ終わらない",
    "楽しい😀👨‍👩‍👧ね",
    "詳細はhttps://example.com/a?b=1を見る。",
    "前\0後を\x1b[31m見る",
    "a\tb\u2028c\x85d\u3000e",
    "",
    "   ",
    "This is English only.",
    "（全部が括弧の中）",
    "。。。",
    "葛\U000e0100飾の𠮷田さん",
]


def outline(labelled):
    units = labelled.bunsetsu + labelled.phrases
    words = [
        [(word.surface, word.pos, word.lemma, word.reading) for word in unit.words if word.subpos != "空白"]
        for unit in units
    ]
    return words, [
        (each.head, each.link, each.start, each.end, each.phrases, each.relations) for each in units
    ]


def check(bundled, text):
    sentence = bundled.parse(text)
    assert_well_formed(sentence, text)
    written = as_knp(bundled, text)
    assert outline(next(parse_corpus(written.split("\n"), ""))) == outline(as_labelled(sentence))
    loaded = rhoknp.Sentence.from_knp(written)
    assert len(loaded.phrases) == len(sentence.bunsetsu)
    assert len(loaded.morphemes) == sum(len(each.morphemes) for each in sentence.bunsetsu)
    return sentence


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_text_gives_a_valid_result_and_spares_the_next_sentence(bundled, text):
    check(bundled, text)
    assert bundled.parse(text, explain=True).text == text
    assert list(bundled.parse_text(f"{text}\n鳥が飛ぶ。"))[-1] == bundled.parse("鳥が飛ぶ。")


def test_random_mixtures(bundled):
    rng = random.Random(1)
    pieces = [*AWKWARD, *"のはがをとも、。・「」（）()1.", "本", "読む", "か\u3099", "ｶﾞ", "東京大学"]
    for _ in range(300):
        check(bundled, "".join(rng.choices(pieces, k=rng.randint(1, 8))))


def test_a_cause_attaches_to_the_predicate(bundled):
    sentence = bundled.parse("台風によって橋が壊れた。")
    assert heads(sentence) == {"台風に": "よって", "よって": "壊れた。", "橋が": "壊れた。"}


def test_a_foreign_name_and_its_title_are_one_bunsetsu(bundled):
    assert (
        texts(check(bundled, "ミルカ・ゾルバネク教授の『星の庭』だった。"))[0] == "ミルカ・ゾルバネク教授の"
    )


def test_a_quotation_of_two_sentences(bundled):
    (sentence,) = bundled.parse_text("母は「雨だよ。傘を持って」と言った。")
    assert heads(sentence)["母は"] == "言った。"


def test_spaces_change_nothing_but_offsets(bundled):
    assert heads(bundled.parse("鳥が   飛ぶ。")) == {"鳥が   ": "飛ぶ。"}
    assert heads(bundled.parse(" New York へ行く ")) == {" New York へ": "行く "}


def test_a_sentence_without_a_full_stop(bundled):
    assert cases(bundled.parse("電車が止まった"), "止まる") == {"電車が": "ガ"}


def test_numbers_stay_whole_and_an_aside_stays_out_of_the_structure(bundled):
    first, second = bundled.parse_text("価格は1,000円（税込）で、約3.5%上がった．次だ．")
    assert second.text == "次だ．"
    morphemes = [morpheme for each in first.bunsetsu for morpheme in each.morphemes]
    assert {"1,000", "3.5"} <= {morpheme.text for morpheme in morphemes}
    assert "".join(morpheme.text for morpheme in morphemes if morpheme.aside) == "（税込）"
    assert texts(first) == ["価格は", "1,000円（税込）で、", "約3.5%", "上がった．"]
    plain = bundled.parse("価格は1,000円で、約3.5%上がった．")
    assert [each.head for each in first.bunsetsu] == [each.head for each in plain.bunsetsu]


@pytest.mark.parametrize("text", [unicodedata.normalize("NFD", "ガイドがバスで来た。"), "ｶﾞｲﾄﾞがﾊﾞｽで来た｡"])
def test_other_spellings_of_kana_give_the_same_analysis(bundled, text):
    def outline(sentence):
        words = [[(each.lemma, each.pos) for each in bunsetsu.morphemes] for bunsetsu in sentence.bunsetsu]
        # An argument's noun is spelled as the text is.
        cases = [(row["predicate"], row["frame"], row["case"], fold(row["noun"])) for row in sentence.rows()]
        return words, [each.head for each in sentence.bunsetsu], cases

    assert outline(check(bundled, text)) == outline(bundled.parse("ガイドがバスで来た。"))


@pytest.mark.parametrize(
    "parts",
    [
        ["雨だ。", "晴れた！？ ", "曇り"],
        ["「雨だ。", "晴れた。"],
        ["「雨だ。", "彼は「晴れ。」と言う。"],
        ["「雨だ。」", "「晴れた。」"],
        ["（注。）は無視する。", "次。"],
        ["v1.2を３．５回使う. ", "次だ"],
        ["https://example.com/?a=1!bを見る。"],
    ],
)
def test_sentence_splitting(bundled, parts):
    assert [each.text for each in bundled.parse_text("".join(parts))] == parts


@pytest.mark.parametrize("unit", ["本の", "本を読み、", "漢", "ア", "「", "でっ", "（注）あ", "犬と"])
def test_the_longest_sentence_is_analysed(bundled, unit):
    text = (unit * 10_000)[:10_000]
    assert_well_formed(bundled.parse(text), text)


def test_a_longer_one_is_refused_after_those_before_it(bundled):
    sentences = bundled.parse_text("雨だ。" + "あ" * 10_001)
    assert next(sentences).text == "雨だ。"
    with pytest.raises(kakari.SentenceTooLongError, match="10,000"):
        next(sentences)


def test_sentences_parsed_together_come_out_as_they_do_alone(bundled):
    lines = [text for text in AWKWARD * 3 if len(list(bundled.parse_text(text))) == 1]
    assert list(bundled.parse_text("\n".join(lines))) == [bundled.parse(line) for line in lines]
