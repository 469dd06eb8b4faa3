"""Numbers are read with their counters."""

import random
from dataclasses import replace

import pytest

from kakari.analysis.pipeline import Pipeline
from kakari.analysis.words.numbers import NumberReader
from kakari.learn.tagging import tag
from kakari.text.morphemes import Token
from kakari_dsl.errors import KakariError
from kakari_kb import KnowledgeBase

BASE = KnowledgeBase().with_base()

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


def read(text, kb=BASE):
    return NumberReader(kb).read(Pipeline(kb).words.tokenize(text))


def spoken(text, kb=BASE):
    return [token.lexeme.reading for token in read(text, kb) if token.lexeme.pos != "特殊"]


@pytest.mark.parametrize("row", READINGS.strip().splitlines(), ids=lambda row: row.split()[0])
def test_readings(row):
    expected = dict(pair.split() for pair in row.split(", "))
    assert {text: "".join(spoken(text)) for text in expected} == expected


def test_only_the_readings_change():
    def outline(tokens):
        return [(start, end, w.surface, w.lemma, w.pos, w.subpos, w.names) for w, start, end in tokens]

    tokens = Pipeline(BASE).words.tokenize("一人で 3 本と1,000円を4月1日に払う。")
    once = NumberReader(BASE).read(tokens)
    assert outline(once) == outline(tokens)
    assert NumberReader(BASE).read(once) == once


@pytest.mark.parametrize("text", ["五十嵐は千葉で一緒に十分に休んだ。", "何を見ても参加者数が気になる。", ""])
def test_words_that_only_look_like_numbers_are_left_alone(text):
    tokens = Pipeline(BASE).words.tokenize(text)
    assert NumberReader(BASE).read(tokens) == tokens
    assert NumberReader(BASE).explain(text, tokens) == []


def test_a_users_counter_overrules_the_bundled_one():
    kb = BASE.with_text("counter 歳/さい\ncounter 床/ゆか: 1 = ひと ゆか, *14 = とおよ どこ")
    assert spoken("20歳", kb) == ["にじゅっ", "さい"]
    assert [spoken(f"{number}床", kb) for number in (1, 11, 114)] == [
        ["ひと", "ゆか"],
        ["じゅういち", "ゆか"],
        ["ひゃくとおよ", "どこ"],
    ]


@pytest.mark.parametrize(("declared", "expected"), [(0, ["ピン", "ほん"]), (1, ["いち", "ほん"])])
def test_a_declared_reading_stays(declared, expected):
    tokens = [Token(lexeme, place, place + 1) for place, lexeme in enumerate(tag("1本"))]
    lexeme = replace(tokens[declared].lexeme, reading=expected[declared], semantics="読み指定")
    tokens[declared] = tokens[declared]._replace(lexeme=lexeme)
    assert [token.lexeme.reading for token in NumberReader(BASE).read(tokens)] == expected


def test_the_explanation_names_the_statements():
    (decision,) = NumberReader(BASE).explain("あと6本だ", read("あと6本だ"))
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
    with pytest.raises(KakariError, match=r"mine\.kkr:1: number\.digits cannot hold \"いち\""):
        NumberReader(BASE.with_text("set number.digits: いち", file="mine.kkr"))


def test_any_row_of_numeric_characters_is_read_without_fault():
    reader, tokenize = NumberReader(BASE), Pipeline(BASE).words.tokenize
    choose = random.Random(0).choices
    texts = ["".join(choose("00123789,.・- 〇一三十百千万兆何数分の日本人", k=9)) for _ in range(1_500)]
    for text in (*texts, "9" * 9_000, "1・" * 4_000):
        tokens = tokenize(text)
        assert [token[1:] for token in reader.read(tokens)] == [token[1:] for token in tokens]
        assert all(each.reasons for each in reader.explain(text, tokens))
