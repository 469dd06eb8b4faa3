"""Numbers are read with their counters."""

import random
from functools import cache

import pytest

from analysing import analyzer, morphemes
from kakari_dsl.errors import KakariError

READINGS = """
一人 ひとり, 2人 ふたり, 4人 よにん, 11人 じゅういちにん, 24人 にじゅうよにん, 十数人 じゅうすうにん
3冊 さんさつ, 1冊 いっさつ, 6冊 ろくさつ, 八冊 はっさつ, ２０冊 にじゅっさつ, 100冊 ひゃくさつ
4月 しがつ, 七月 しちがつ, 9時 くじ, 19時 じゅうくじ, 0時 れいじ, 4年 よねん, 4時間 よじかん, 4円 よえん
3日 みっか, 八日 ようか, 二十日 はつか, 14日 じゅうよっか, 29日 にじゅうくにち, 三日間 みっかかん
1日1回 いちにちいっかい, 4月1日 しがつついたち, 毎月1日 まいつきついたち, 4月11日 しがつじゅういちにち
20歳 はたち, 21歳 にじゅういっさい, 120歳 ひゃくにじゅっさい, 20歳未満 にじゅっさいみまん
10分 じゅっぷん, 3分 さんぷん, 5分 ごふん, 3分の1 さんぶんのいち, 3割2分 さんわりにぶ
300本 さんびゃっぽん, 3本 さんぼん, 4本 よんほん, 千本 せんぼん, 1万本 いちまんぼん, 何本 なんぼん
数本 すうほん, 何百回 なんびゃっかい, 数十本 すうじゅっぽん, 何階 なんがい, 数日 すうじつ
一つ ひとつ, 3つ みっつ, 九つ ここのつ, 2組 ふたくみ, 3年2組 さんねんにくみ, 第1章 だいいっしょう
1ページ いっぺーじ, 10キロ じゅっきろ, 1キロ いちきろ, 10チーム じゅっちーむ, 1ヘクタール いちへくたーる
1平方メートル いちへいほうめーとる, 8% はっぱーせんと, 1ヶ月 いっかげつ, 6か所 ろっかしょ
3万5千円 さんまんごせんえん, 1,000人 せんにん, 2,000万円 にせんまんえん, 1000万 いっせんまん
8600 はっせんろっぴゃく, 3300 さんぜんさんびゃく, 1100 せんひゃく, 100000001 いちおくいち
1兆円 いっちょうえん, 二三日 にさんにち, 1・5倍 いってんごばい, 1・2年 いちにねん
二〇二四年 にせんにじゅうよねん, 三百六十五日 さんびゃくろくじゅうごにち, 壱万円 いちまんえん
3.14 さんてんいちよん, 0.5 れいてんご, 10.5 じゅってんご, 1.5万人 いってんごまんにん, 2.1人 にてんいちにん
007 ぜろぜろなな, 04月09日 しがつここのか, 03-1234 ぜろさんいちにさんよん, 三・一四 さんてんいちよん
"""


own = cache(analyzer)


def spoken(text, statements=""):
    return [each.reading for each in morphemes(own(statements).parse(text)) if each.pos != "特殊"]


def numbers(text):
    return [each for each in own("").parse(text, explain=True).decisions if each.kind == "number"]


@pytest.mark.parametrize("row", READINGS.strip().splitlines(), ids=lambda row: row.split()[0])
def test_readings(row):
    expected = dict(pair.split() for pair in row.split(", "))
    assert {text: "".join(spoken(text)) for text in expected} == expected


def test_only_the_readings_change():
    def outline(statements):
        sentence = own(statements).parse("一人で 3 本と1,000円を4月1日に払う。")
        return [(each.text, each.pos, each.subpos) for each in morphemes(sentence)]

    without_numbers = 'set number.digits: "0/ぜろ"'
    assert spoken("一人", without_numbers) != spoken("一人")
    assert outline(without_numbers) == outline("")


@pytest.mark.parametrize("text", ["五十嵐は千葉で一緒に十分に休んだ。", "何を見ても参加者数が気になる。", ""])
def test_words_that_only_look_like_numbers_are_left_alone(text):
    assert numbers(text) == []


def test_a_users_counter_overrules_the_bundled_one():
    kb = "counter 歳/さい\ncounter 床/ゆか: 1 = ひと ゆか, *14 = とおよ どこ"
    assert spoken("20歳", kb) == ["にじゅっ", "さい"]
    assert [spoken(f"{number}床", kb) for number in (1, 11, 114)] == [
        ["ひと", "ゆか"],
        ["じゅういち", "ゆか"],
        ["ひゃくとおよ", "どこ"],
    ]


@pytest.mark.parametrize(
    ("declared", "expected"),
    [("word 1/ぴん: 数詞", ["ぴん", "ほん"]), ("word 本/ほん: 名詞性名詞助数辞", ["いち", "ほん"])],
)
def test_a_declared_reading_stays(declared, expected):
    assert spoken("1本", declared) == expected


def test_the_explanation_names_the_statements():
    (decision,) = numbers("あと6本だ")
    assert (decision.kind, decision.subject, decision.winner) == ("number", "6本", "ろっ + ぽん")
    statements = [reason.statement.partition(":")[0] for reason in decision.reasons]
    assert statements == [
        "counter 本/ほん",
        "set number.digits",
        "set number.clipping",
        "set number.hardening",
    ]
    assert decision.used == {reason.id for reason in decision.reasons}


def test_a_malformed_setting_is_reported_with_its_place():
    with pytest.raises(KakariError, match=r"layer0\.kkr:1: number\.digits cannot hold \"いち\""):
        analyzer("set number.digits: いち")


def test_any_row_of_numeric_characters_is_read_without_fault():
    choose = random.Random(0).choices
    texts = ["".join(choose("00123789,.・- 〇一三十百千万兆何数分の日本人", k=9)) for _ in range(1_500)]
    for text in (*texts, "9" * 9_000, "1・" * 4_000):
        assert "".join(each.text for each in morphemes(own("").parse(text))) == text
