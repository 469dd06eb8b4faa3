"""`kakari compound`, and the learners of collocations and compound preferences."""

import json

import pytest

from kakari import load
from kakari.learn.collocations import PairMapper
from small_kbs import kakari, write_kb

CLASSES = "class <所>: 駅前 郊外 庭\nclass <芸>: 音楽 絵画 庭\nclass <室>: 教室 病院\n"


def test_a_list_of_terms_gives_a_line_for_each(tmp_path):
    (tmp_path / "terms.txt").write_text("歩行者通路\n\n保守対革新\n", encoding="cp932")
    result = kakari("compound", "-i", tmp_path / "terms.txt", "--encoding", "cp932")
    assert (result.status, result.out) == (0, "[[歩行 者] 通路]\n[保守 対 革新]\n")


def test_json_has_the_bracketing_its_reasons_and_the_candidates():
    data = json.loads(kakari("compound", "歩行者通路", "--format", "json", "--best", "2").out)
    assert (data["text"], data["bracketing"]) == ("歩行者通路", [["歩行", "者"], "通路"])
    assert {"id", "statement", "file", "line"} <= data["reasons"][0].keys()
    _, rival = data["candidates"]
    assert rival["bracketing"] in ([["歩", "行者"], "通路"], ["歩", ["行者", "通路"]])


def test_the_explanation_shows_the_rival():
    assert "歩/行者/通路 scores" in kakari("compound", "歩行者通路", "--explain").out


def test_a_faulty_line_is_named_and_the_rest_are_analysed(tmp_path):
    (tmp_path / "terms.txt").write_text("語" * 10_001 + "\n国際会議\n", encoding="utf-8")
    result = kakari("compound", "-i", tmp_path / "terms.txt")
    assert (result.status, result.out) == (1, "[国際 会議]\n")
    assert "terms.txt:1: the sentence is longer" in result.err


@pytest.mark.parametrize(
    ("sentence", "pairs", "four_kanji"),
    [
        ("音楽教室でピアノ曲を習う。", [("音楽", "教室"), ("ピアノ", "曲")], [("音楽", "教室")]),
        ("駅前音楽教室は3教室ある。", [], []),
        ("国際的競争が続く。", [("的", "競争")], []),
    ],
)
def test_only_compounds_of_two_words_are_counted(sentence, pairs, four_kanji):
    assert list(PairMapper().pairs(sentence)) == pairs
    assert list(PairMapper(four_kanji=True).pairs(sentence)) == four_kanji


def learn(tmp_path, text, *options):
    kb = write_kb(tmp_path / "kb", CLASSES)
    (tmp_path / "terms.txt").write_text(text, encoding="utf-8")
    output = kb / "learned" / "collocations"
    arguments = ("-o", output, "--kb", kb, "--jobs", 1, "--work-dir", tmp_path / "work", *options)
    result = kakari("learn", "compounds", tmp_path / "terms.txt", *arguments)
    lines = [line for path in sorted(output.glob("*.kkr")) for line in path.read_text("utf-8").splitlines()]
    return result, [line.removeprefix("collocation ") for line in lines if line.startswith("collocation")]


def test_learned_collocations_count_types_of_unambiguous_words_and_steer_the_analysis(tmp_path):
    result, statements = learn(tmp_path, "駅前病院\n駅前病院\n郊外病院\n絵画音楽\n庭教室\n")
    assert result.status == 0
    assert [each for each in statements if "<" in each] == [
        "* <室>: 2",
        "* <所>: 0",
        "* <芸>: 1",
        "<所> <室>: 2",
        "<芸> <芸>: 1",
    ]
    assert {"駅前 病院: 2", "庭 教室: 1"} <= set(statements)
    assert load(tmp_path / "kb").compound("郊外音楽教室").bracketing == ("郊外", ("音楽", "教室"))


def test_a_smaller_run_replaces_the_files_of_a_larger_one(tmp_path):
    terms = "駅前病院\n駅前病院\n郊外病院\n"
    learn(tmp_path, terms)
    assert learn(tmp_path, terms, "--word-pairs", 1, "--class-pairs", 0)[1] == ["駅前 病院: 2"]


def test_text_without_compounds_is_refused(tmp_path):
    result, statements = learn(tmp_path, "猫が鳴く。\n")
    assert (result.status, statements) == (1, [])
    assert "terms.txt: no compound of two words" in result.err


def labelled(phrases, heads):
    lines = ["# S-ID:1", "* -1D"]
    for words, head in zip(phrases, heads, strict=True):
        lines += [f"+ {head}D", *(f"{word} {word} {word} 名詞 6 普通名詞 1 * 0 * 0 NIL" for word in words)]
    return "\n".join([*lines, "EOS", ""])


def test_preferences_for_both_decisions_are_learned_from_a_corpus(tmp_path):
    kb = write_kb(tmp_path / "kb", "")
    corpus = labelled([["駅前"], ["音楽"], ["教室"]], [2, 2, -1]) + labelled(
        [["絵画", "展覧"], ["案内"]], [1, -1]
    )
    (tmp_path / "gold.knp").write_text(corpus * 12, encoding="utf-8")
    decisions = ("--decision", "bracket", "--decision", "phrase_boundary")
    assert (
        kakari(
            "learn", "preferences", tmp_path / "gold.knp", "--kb", kb, "-o", kb / "learned", *decisions
        ).status
        == 0
    )
    learned = load(kb)
    assert learned.compound("駅前音楽教室").bracketing == ("駅前", ("音楽", "教室"))
    assert [each.end for each in learned.compound("絵画展覧案内").phrases] == [4, 6]
