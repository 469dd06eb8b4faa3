"""`kakari learn preferences --terms`, and the reader of its files."""

from pathlib import Path

import pytest

from kakari import load
from kakari.readers.bracketed_terms import read_bracketed_terms
from small_kbs import kakari, write_kb


def learn(tmp_path, text, *options, encoding="utf-8"):
    kb = tmp_path / "kb" if (tmp_path / "kb").exists() else write_kb(tmp_path / "kb", "")
    (tmp_path / "terms.txt").write_bytes(text.encode(encoding))
    arguments = ("--terms", tmp_path / "terms.txt", "--kb", kb, "-o", kb / "learned", *options)
    return kakari("learn", "preferences", *arguments)


def learned(tmp_path):
    return (tmp_path / "kb" / "learned" / "bracket.kkr").read_text("utf-8")


def test_each_part_is_linked_to_the_end_of_its_group(tmp_path):
    (tmp_path / "terms.txt").write_text("# Schools\n\n[[駅 前] [音楽 教室]]\n", encoding="utf-8")
    (term,) = read_bracketed_terms(tmp_path / "terms.txt")
    assert (term.text, term.links) == ("駅前音楽教室", {1: 2, 2: 6, 4: 6})
    assert term.place.endswith("terms.txt:3")


def test_brackets_are_learned_from_terms_alone_and_can_be_amended(tmp_path):
    assert learn(tmp_path, "[駅前 [音楽 教室]]\n" * 12).status == 0
    assert [path.name for path in (tmp_path / "kb" / "learned").iterdir()] == ["bracket.kkr"]
    assert load(tmp_path / "kb").compound("駅前音楽教室").bracketing == ("駅前", ("音楽", "教室"))
    assert learn(tmp_path, "[[駅前 音楽] 教室]\n" * 60, "--amend", 20).status == 0
    assert load(tmp_path / "kb").compound("駅前音楽教室").bracketing == (("駅前", "音楽"), "教室")


@pytest.mark.parametrize(
    ("line", "encoding"),
    [
        ("[[国際 的] [[ご 相談] コーナー]]\n", "utf-8"),
        ("[国際的　[ご相談 ｺｰﾅｰ]]\r\n", "cp932"),
    ],
)
def test_bound_affixes_and_the_layout_make_no_difference(tmp_path, line, encoding):
    learn(tmp_path, "[国際的 [ご相談 コーナー]]\n" * 12)
    expected = learned(tmp_path)
    assert "prefer bracket" in expected
    assert learn(tmp_path, line * 12, encoding=encoding).status == 0
    assert learned(tmp_path) == expected


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("[[音楽 教室] 案内", "a [ is not closed"),
        ("[音楽 教室]]", "a ] closes no ["),
        ("[音楽 []]", "a pair of brackets is empty"),
        ("[音楽 教室] 案内", "one pair of brackets must hold the whole term"),
    ],
)
def test_a_faulty_line_is_named_and_nothing_is_written(tmp_path, line, cause):
    result = learn(tmp_path, f"[駅前 [音楽 教室]]\n{line}\n")
    assert result.status == 1
    assert f"terms.txt:2: {cause}" in result.err
    assert not list((tmp_path / "kb").glob("learned/*"))


def test_a_list_without_brackets_is_refused(tmp_path):
    result = learn(tmp_path, "駅前音楽教室\n")
    assert result.status == 1
    assert "no bracketed term was found" in result.err


def test_terms_that_teach_nothing_certain_are_reported(tmp_path):
    result = learn(tmp_path, f"[保守 対 革新]\n[{'語' * 10_001} 集]\n[駅前 [音楽 教室]]\n")
    assert result.status == 0
    assert "terms.txt:1: skipped" in result.err
    assert "terms.txt:2: skipped" in result.err


@pytest.mark.parametrize("corpora", [(), ("gold.knp",)])
def test_no_other_decision_learns_from_terms(tmp_path, corpora):
    result = learn(tmp_path, "[駅前 [音楽 教室]]\n", "--decision", "attach", *corpora)
    assert result.status == 2
    assert "--terms" in result.err and "bracket" in result.err


def test_the_projects_labels_are_distinct_binary_trees_of_three_parts_or_more():
    terms = list(read_bracketed_terms(Path(__file__).parents[2] / "engine/benchmarks/labelled_compounds.txt"))
    assert len({term.text for term in terms}) == len(terms)
    assert [term.place for term in terms if term.flat or len(term.links) < 2] == []
