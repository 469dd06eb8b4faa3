"""Where sentences end. The right values are model-labelled."""

import pytest

from analysing import analyzer, cases, cited

ENDS = """
行くの？と母が聞いた。
Yahoo!で調べた。
１．電源を切る。
Dr．山田が来た。
Ｊ．Ｓ．バッハの曲を弾いた。
本当？って思った。
おいしい🍰ケーキを買った。
楽しかったです😊と返信した。
会議が終わりました😊|資料は後で送ります。
ありがとう(^_^)|また連絡します。
それは困るなw|明日また話そう。
行くの？|でも雨だよ。
すごい！|ところで昼は食べた？
雨だ。|★傘を持つこと。
"""


def split(own, text):
    return [each.text for each in own.parse_text(text)]


@pytest.mark.parametrize("row", ENDS.split())
def test_the_base_grammar(bundled, row):
    assert split(bundled, row.replace("|", "")) == row.split("|")


def test_no_case_crosses_an_emoji_that_ends_a_sentence(bundled):
    _, second = bundled.parse_text("会議が終わりました😊資料は後で送ります。")
    assert "会議が" not in cases(second, "送る")


def test_no_sentence_ends_within_a_declared_word():
    text = "モーニング娘。の曲だ。"
    assert split(analyzer(), text) == ["モーニング娘。", "の曲だ。"]
    assert split(analyzer("word モーニング娘。"), text) == [text]


@pytest.mark.parametrize(
    ("statement", "row"),
    [
        ('forbid sentence_end: before.word = Eng, mark = "."', "Eng．佐藤が来た。"),
        ('require sentence_end: mark = ";"', "雨が降る;|風も吹く"),
        ("require sentence_end: not mark, space, before.surface = ます", "今から行きます |待っていて"),
        ("prefer sentence_end -30: mark = 。, after.surface = ただし", "許可する。ただし条件がある。"),
    ],
)
def test_a_statement_overrules_the_base_grammar(statement, row):
    text, own = row.replace("|", ""), analyzer(statement)
    assert split(analyzer(), text) != row.split("|")
    assert split(own, text) == row.split("|")
    assert ("layer0.kkr", 1) in cited(next(own.parse_text(text, explain=True)))
