"""`add` and `drop`: what they do to classes and frames, and what `check` and `diff` say of them."""

import json
import random

import pytest

from kakari import Analyzer
from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.checks import findings
from kakari_kb.model.indexes import index_of, rows_in
from kakari_kb.sqlite.building import build_database
from small_kbs import kakari, write_kb

FILES = {
    "classes.kkr": "class <食物>\nclass <野菜> in <食物>\nclass <魚> in <食物>: 鯛\nclass <所見>: 浮腫\n",
    "learned/all.kkr": """\
class <葱・茄子> in <野菜>: 葱/ねぎ 茄子 アユ
frame 認める.admit {
  ガ: 会社*9
  ヲ: 休暇*20 料理
}
frame 認める.see { ニ|ヘ: 対岸 }
""",
}


@pytest.fixture(params=["folder", "database"])
def base(request, tmp_path):
    kb = open_kb(write_kb(tmp_path / "base", FILES))
    if request.param == "folder":
        return kb
    build_database(kb, tmp_path / "base.db")
    return open_kb(tmp_path / "base.db")


def senses(kb):
    return [entry.statement.sense for entry in kb.frames("認める")]


def test_drop_reaches_the_classes_below_and_any_reading(base):
    kb = base.with_text("add <魚>: アユ\ndrop <食物>: アユ 葱")
    assert [*map(kb.thesaurus.classes_of, ("アユ", "葱", "葱/ねぎ", "茄子"))] == [
        ("魚",),
        (),
        (),
        ("葱・茄子",),
    ]
    assert [word.text for word in kb.thesaurus.members("葱・茄子")] == ["茄子"]
    assert kb.with_text("class <野菜>: アユ").thesaurus.classes_of("アユ") == ("野菜", "魚")
    assert kb.with_text("drop <魚>: アユ").thesaurus.classes_of("アユ") == ()
    assert kb.without(each.id for each in kb.written(0)).thesaurus.classes_of("アユ") == ("葱・茄子",)


@pytest.mark.parametrize("seed", range(20))
def test_the_amended_index_is_that_of_the_amended_statements(seed):
    rng, kb = random.Random(seed), KnowledgeBase.from_text("class <a>\nclass <b> in <a>\nclass <c>")
    words = ["母", "母/はは", "母/ぼ", "父"]
    for _ in range(3):
        lines = (
            f"{rng.choice(['class', 'add', 'drop'])} <{rng.choice('abc')}>: {rng.choice(words)}"
            for _ in range(4)
        )
        kb = kb.with_text("\n".join(lines))
    entries = kb.entries(st.ClassDeclaration)
    expected = [
        (rank, index_of(each.statement for each in entries if each.layer == rank)) for rank in range(3)
    ]
    assert kb.indexes(st.ClassDeclaration) == [each for each in expected if each[1]]


def test_an_added_frame_keeps_the_lower_ones_and_a_plain_one_replaces_them(base):
    added = base.with_text("add frame 認める.finding { ヲ theme: <所見> }")
    assert senses(added) == ["finding", "admit", "see"]
    found = [
        Analyzer(added).parse(text).predicates[0] for text in ("浮腫を認めた。", "会社が認めた休暇を取る。")
    ]
    assert [(each.frame, each.arguments[-1].case) for each in found] == [
        ("認める.finding", "ヲ"),
        ("認める.admit", "ヲ"),
    ]
    assert senses(added.with_text("add frame 認める.see { ヲ: 影 }")) == ["see", "finding", "admit"]
    assert senses(added.with_text("frame 認める.only { ヲ: 影 }")) == ["only"]
    assert senses(added.with_text("drop frame 認める.admit")) == ["finding", "see"]
    assert added.with_text("drop frame 認める").indexes(st.Frame) == []
    assert senses(added.without([added.written(0)[0].id])) == ["admit", "see"]


def test_examples_are_added_and_dropped_and_the_frame_stays_learned(base):
    lines = "add 認める.admit ヲ: 欠席 遅刻*2\ndrop 認める.admit ヲ: 料理\n"
    lines += "add 認める.see ヘ: 沖\nadd 認める.see ヲ: 影"
    kb = base.with_text(lines, "mine.kkr")
    assert [entry.text for entry in kb.frames("認める")] == [
        "frame 認める.admit {\n  ガ: 会社*9\n  ヲ: 休暇*20 欠席*20 遅刻*2\n}",
        "frame 認める.see {\n  ニ|ヘ: 対岸 沖\n  ヲ?: 影\n}",
    ]
    assert Analyzer(kb).parse("影を認めた。", explain=True).predicates[0].frame == "認める.see"
    kb = kb.with_text("add frame 認める.finding { ヲ: 浮腫 }")
    ((layer, index),) = kb.indexes(st.Frame)
    assert kb.layers[layer].learned and len(rows_in(index["認める"])) == 3
    assert [kb.is_authored_frame(layer, "認める", row) for row in range(3)] == [True, False, False]
    amendments = kb.indexed(layer, st.Frame, "認める", 1).amendments
    assert [(each.file, each.line) for each in amendments] == [("mine.kkr", 2), ("mine.kkr", 1)]


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        (
            "frame 認める.finding { ヲ: 浮腫 }",
            "W508",
            "hides 認める.admit and 認める.see (learned/all.kkr:2)",
        ),
        ("drop <魚>: アユ", "W509", "It is in <野菜>."),
        ("drop <魚>: 鮪", "W509", "No class lists it"),
        ("drop <食物>: アユ\nclass <魚>: アユ", "W509", "add <魚>: アユ"),
        ("add 認めた.admit ヲ: 欠席", "W509", "Did you mean 認める?"),
        ("add 認める.admits ヲ: 欠席", "W509", "認める.admit, 認める.see"),
        ("drop 認める.admit ニ: 会社", "W509", "has no slot ニ"),
        ("drop 認める.admit ヲ: 会社", "W509", "an example of ガ"),
        ("drop frame 認める.1", "W509", "no frame in force is named 認める.1"),
        ("drop frame 認める.see\nadd 認める.see ヘ: 沖", "W509", "is dropped"),
        ("add 認める.admit を: 欠席", "W512", "Did you mean ヲ?"),
        ("drop <魚>: 鯛\nadd <魚>: 鮪 鯛", "E401", "contradicts `drop <魚>: 鯛`"),
    ],
)
def test_check_says_what_is_hidden_or_idle(tmp_path, text, code, said):
    ((_, problem),) = findings(open_kb(write_kb(tmp_path / "base", FILES)).with_text(text), 0)
    assert problem.code == code and said in problem.message + problem.fix


@pytest.mark.parametrize(
    "text",
    [
        "add frame 認める.finding { ヲ: 浮腫 }\nadd 認める.finding ヲ: 発赤",
        "drop frame 認める\nframe 認める.finding { ヲ: 浮腫 }",
        "drop frame 認める.see\nframe 認める.admit { ヲ: 浮腫 }",
        "drop <食物>: アユ 葱/ねぎ\nadd <魚>: アユ",
        "drop 認める.see ニ: 対岸",
    ],
)
def test_what_is_meant_is_left_alone(base, text):
    assert list(findings(base.with_text(text), 0)) == []


@pytest.mark.parametrize(
    "text", ["drop <魚>: <野菜>", "add <魚>: 鯛*2", "add <*>: 鯛", "drop <無>: 鯛", "add 認める ヲ: 鯛"]
)
def test_a_faulty_amendment_does_not_load(text):
    with pytest.raises(DiagnosticsError, match=r"E10[15]|E301"):
        KnowledgeBase.from_text(FILES["classes.kkr"]).with_text(text)


def test_diff_names_hidden_frames_and_blames_amendments(tmp_path):
    old = write_kb(tmp_path / "old", extends=[f"../{write_kb(tmp_path / 'base', FILES).name}"])
    new = write_kb(tmp_path / "new", "frame 認める.finding { ヲ: 浮腫 }", ["../base"])
    shown = kakari("diff", old, new).out
    assert shown.startswith("1 added, 0 removed, 0 changed; 2 lower frames hidden.")
    assert "-     hides frame 認める.admit { … }  # base/learned/all.kkr:2" in shown
    assert len(json.loads(kakari("diff", old, new, "--format", "json").out)["changes"][0]["hides"]) == 2
    write_kb(new, "add 認める.see ヲ: 影\ndrop <食物>: アユ\nrule (<食物>, *, *: c)", ["../base"])
    write_kb(old, "rule (<食物>, *, *: c)", ["../base"])
    (tmp_path / "text.txt").write_text("影を認めた。\nアユの頭の骨", encoding="utf-8")
    shown = kakari("diff", old, new, "--corpus", tmp_path / "text.txt").out
    assert "added: add 認める.see ヲ: 影" in shown and "added: drop <食物>: アユ" in shown
    assert "3 statements used" in kakari("test", new, "--coverage", "--corpus", tmp_path / "text.txt").out
