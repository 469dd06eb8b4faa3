"""The core cannot be crashed, gives the same results compiled or not, and may be shared."""

import gc
import multiprocessing
import os
import random
import re
import sqlite3
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing

import pytest

from analysing import analyzer, assert_well_formed, morphemes
from kakari import KakariError, load
from kakari.core import WHY_INTERPRETED
from kakari_dsl.files import write_atomically
from small_kbs import kakari, write_kb

SAMPLE = """
彼は昨日買った本も読んだ。
乙は、甲の承諾を得ないで、本件業務を第三者に再委託し、又は譲渡してはならない。
「赤い花」や青い鳥は、彼が昨日 見た絵・写真にもあります（たぶん）。
私の昔の友達の家で、ｶﾞｲﾄﾞが3本のワインと1,200円のチーズを出してくれたよー😊また行きたい！
独立行政法人情報処理推進機構のデータベースバックアップシステムについて説明しなければならなかった。
象は鼻が長いし、キリンは首が長い。
"""
# Kana, kanji, digits and marks of both widths, combining marks, controls, surrogates, emoji, and anything.
RANGES = [
    (0x3041, 0x30FF), (0x4E00, 0x4FFF), (0x20, 0x7F), (0xFF01, 0xFF9F), (0x3000, 0x303F), (0x3099, 0x309C),
    (0x300, 0x36F), (0, 0x20), (0xD800, 0xDFFF), (0x1F1E6, 0x1F64F), (0x200B, 0x200F), (0xFE00, 0xFE0F),
    (0, 0x10FFFF),
]  # fmt: skip


def arbitrary_text(chance):
    pieces = []
    for _ in range(chance.randint(0, 12)):
        start = chance.randrange(len(SAMPLE))
        noise = chr(chance.randint(*chance.choice(RANGES))) * chance.choice((1, 1, 1, 2, 30))
        pieces.append(chance.choice((SAMPLE[start : start + chance.randint(1, 8)], noise)))
    return "".join(pieces)


@pytest.mark.parametrize(
    "layer", ["", "word 赤い花\nword 😊\nsplit 昨 | 日\nforbid attach: to.final\nset attach.method: matrix"]
)
def test_arbitrary_unicode_ends_in_a_result(bundled_kb, layer):
    own, chance = analyzer(layer, below=bundled_kb), random.Random(len(layer))
    for number in range(600):
        text = arbitrary_text(chance)
        assert_well_formed(own.parse(text, explain=number % 4 == 0), text)
        for sentence in own.parse_text(text):
            assert_well_formed(sentence, sentence.text)
        for analyse in (own.phrase, own.compound) if number % 4 == 1 else ():
            try:
                assert analyse(text).text == text
            except KakariError as error:
                assert str(error)


def test_the_interpreted_core_gives_the_same_results_and_says_once_why_it_is_slow(run_kakari, cache_dir):
    if os.environ.get("KAKARI_REQUIRE_COMPILED"):
        assert not WHY_INTERPRETED
    for said in cache_dir.glob("interpreted-*"):
        said.unlink()
    chance = random.Random(0)
    text = SAMPLE + "\n".join(arbitrary_text(chance) for _ in range(30)).encode(errors="ignore").decode()
    command, interpreted = (
        ("parse", "--explain", "--format", "json", "--encoding", "utf-8"),
        {"KAKARI_INTERPRETED": "1"},
    )
    first, second = (
        run_kakari(*command, stdin=text.replace("\0", ""), env=env) for env in (interpreted, None)
    )
    assert (first.returncode, first.stdout.count("\n") > 30) == (0, True)
    assert first.stdout == second.stdout
    assert "runs interpreted" in first.stderr
    assert run_kakari("parse", "雨だ。", env=interpreted).stderr == ""
    assert "The core is interpreted" in run_kakari("--version", env=interpreted).stdout


def test_a_thousand_threads_share_one_analyser(bundled):
    expected = list(bundled.parse_text(SAMPLE))
    agreed = []
    for _ in range(100):
        threads = [
            threading.Thread(target=lambda: agreed.append(list(bundled.parse_text(SAMPLE)) == expected))
            for _ in range(10)
        ]
        for action in (threading.Thread.start, threading.Thread.join):
            list(map(action, threads))
    assert agreed == [True] * 1_000
    assert gc.isenabled()


def test_the_sentences_before_one_that_is_too_long_are_given(bundled):
    sentences = bundled.parse_text("雨だ。\n" * 60 + "あ" * 10_001)
    assert [next(sentences).text for _ in range(60)] == ["雨だ。"] * 60
    with pytest.raises(KakariError, match="longer than"):
        next(sentences)


def test_an_analyser_can_be_sent_to_a_process_pool(bundled_kb):
    own = analyzer("word 赤い花", below=bundled_kb)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(own.parse, SAMPLE).result().to_dict() == own.parse(SAMPLE).to_dict()


LEARNED = """prefer attach +3: from.particle = で, to.final
prefer case +2: case = ヲ, noun.particle = も
class <道具>: 望遠鏡
word 泳者/えいしゃ
frame 見る.see {
  ヲ: 少女 <道具>
}
collocation 泳者 用具: 3
"""


def damaged(content, chance):
    place = chance.randrange(len(content))
    noise = chance.randbytes(chance.choice((1, 4, 200)))
    return chance.choice((content[:place], content[:place] + noise + content[place + len(noise) :]))


def test_a_damaged_cache_is_made_again(tmp_path, monkeypatch):
    monkeypatch.setenv("KAKARI_CACHE_DIR", str(tmp_path / "cache"))
    kb, text = write_kb(tmp_path / "kb", {"learned/all.kkr": LEARNED}), "望遠鏡で泳ぐ泳者も見た。"
    expected = load(kb).parse(text, explain=True).to_dict()
    assert "learned/all.kkr" in str(expected)
    files, chance = sorted((tmp_path / "cache").glob("*.d*")), random.Random(0)
    assert {each.suffix for each in files} == {".db", ".derived"}
    for path in files * 4:
        write_atomically(path, damaged(path.read_bytes(), chance))
        assert load(kb).parse(text, explain=True).to_dict() == expected


def test_a_damaged_built_file_ends_in_a_result_or_an_error(tmp_path):
    built = tmp_path / "built.db"
    assert kakari("build", write_kb(tmp_path / "kb", {"learned/all.kkr": LEARNED}), "-o", built).status == 0
    content, chance, outcomes = built.read_bytes(), random.Random(0), set()
    # Most of the file is empty pages, so the damage is aimed near what is stored.
    places = [found.start() for found in re.finditer(rb"attach|\[\[|\xe6\x9c\x9b|SQLite", content)]
    for number in range(80):
        place = chance.choice(places)
        path = tmp_path / f"{number}.db"
        path.write_bytes(
            content[:place]
            + damaged(content[place : place + 60], chance).ljust(60)[:60]
            + content[place + 60 :]
        )
        try:
            outcomes.add(bool(load(path).parse("望遠鏡で泳ぐ泳者用具置場も見た。", explain=True).bunsetsu))
        except KakariError:
            outcomes.add("error")
    assert outcomes == {True, "error"}


@pytest.mark.parametrize(
    "statement", ['frame "".a {\n  ヲ: 本\n}', 'class <甲>: "" 本', 'word "本\\u0000を"']
)
def test_a_statement_about_a_word_that_no_text_can_hold_changes_nothing(tmp_path, statement):
    text = "本 を読む。"
    own = load(write_kb(tmp_path / "kb", statement.replace("\\u0000", "\0"))).parse(text, explain=True)
    assert morphemes(own) == morphemes(analyzer().parse(text))


@pytest.mark.parametrize("kind", ["word", "frame"])
def test_a_built_file_that_has_lost_a_statement_is_an_error(tmp_path, kind):
    built = tmp_path / "built.db"
    assert kakari("build", write_kb(tmp_path / "kb", {"learned/all.kkr": LEARNED}), "-o", built).status == 0
    with closing(sqlite3.connect(built)) as database, database:
        database.execute("DELETE FROM _records WHERE kind = ?", (kind,))
    with pytest.raises(KakariError, match="Build it again"):
        load(built).parse("泳者も見た。", explain=True)


def test_results_stay_the_same_when_the_cache_of_words_overflows(bundled_kb):
    own, chance = analyzer("", below=bundled_kb), random.Random(0)
    before = list(own.parse_text(SAMPLE))
    # Each run of letters is a new word, and so are the names that it could be.
    for _ in range(100):
        own.parse("と".join("".join(chance.choices("ABCDEFGHIJ", k=8)) for _ in range(200)))
    assert list(own.parse_text(SAMPLE)) == before
