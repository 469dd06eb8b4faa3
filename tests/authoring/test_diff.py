import json
import subprocess

import pytest

from analysing import as_knp
from kakari.analyzer import Analyzer
from kakari_kb import KnowledgeBase
from small_kbs import kakari, write_kb

OLD = """\
class <親>: 母 父
rule (*, <親>, *: b)
prefer attach +1.0: to.final, from.comma
frame 読む.1 {
  ガ: 彼 私
  ヲ: 本
}
word 削除
"""


def diff(tmp_path, old, new, *options):
    return kakari("diff", write_kb(tmp_path / "old", old), write_kb(tmp_path / "new", new), *options)


def test_order_layout_form_and_evidence_do_not_count(tmp_path):
    new = {
        "a.yaml": "- word: 削除\n- class: 親\n  members: [父]",
        "b.kkr": "frame 読む.1 {\nヲ: 本\nガ: 私 彼\n}\nprefer attach 1: from.comma, to.final {n: 2}",
        "c.kkr": "rule (*,<親>,*:b) # why\nclass <親>: 母",
    }
    result = diff(tmp_path, OLD, new, "--exit-code")
    assert (result.out, result.status) == ("No statement differs.\n", 0)


def test_added_removed_and_changed(tmp_path):
    new = (
        OLD.replace("父", "姉")
        .replace(": b", ": c")
        .replace("+1.0", "+2.0")
        .replace("本", "本 詩")
        .replace("削除", "追加")
    )
    result = diff(tmp_path, OLD, new, "--exit-code")
    assert result.status == 1
    lines = [line.partition("  #")[0] for line in result.out.splitlines()]
    assert lines[0] == "1 added, 1 removed, 4 changed."
    assert {
        "~     gains 姉",
        "~     loses 父",
        "~     ヲ gains 詩",
        "+ rule (*, <親>, *: c)",
        "- word 削除",
    } <= set(lines)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("", "rule (*, 母, *: c)", "added: rule (*, 母, *: c)"),
        ("rule (*, 母, *: c)", "word 別", "removed: rule (*, 母, *: c)"),
        (
            "class <親>\nrule (*, <親>, *: c)",
            "class <親>: 母\nrule (*, <親>, *: c)",
            "changed: class <親>: 母",
        ),
    ],
)
def test_a_corpus_shows_the_sentences_and_the_cause(tmp_path, old, new, cause):
    (tmp_path / "text").write_text("私の母の名前だ。雨が降る。\n", encoding="cp932")
    _, sentences = diff(tmp_path, old, new, "--corpus", tmp_path / "text").out.split(
        "1 of 2 sentences change.\n"
    )
    assert [line.strip().partition("  #")[0] for line in sentences.splitlines()[3:]] == [cause]


def test_a_gold_corpus_counts_fixed_and_broken(tmp_path):
    labeller = Analyzer(KnowledgeBase.from_text("rule (私, *, *: c)"))
    texts = ["私の母の名前", "私の母の写真", "彼の母の名前"]
    (tmp_path / "gold").write_text("".join(as_knp(labeller, text, "1") for text in texts), encoding="utf-8")
    arguments = (tmp_path, "", 'rule (*, 母, *: c)\nword "```"', "--corpus", tmp_path / "gold", "--format")
    corpus = json.loads(diff(*arguments, "json").out)["corpus"]
    assert (corpus["fixed"], corpus["broken"]) == (2, 1)
    assert "### 3 of 3 sentences change: 2 decisions fixed, 1 broken\n\n```diff\n  彼の母の名前" in (
        markdown := diff(*arguments, "markdown").out
    )
    assert "\n````diff\n+ rule" in markdown


def test_either_side_may_be_a_git_revision(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_kb(tmp_path / "base", "word 旧")
    write_kb(tmp_path / "辞書", {"語.kkr": "word 本"}, ["../base"])
    for command in ("init -q", "add .", "-c user.name=A -c user.email=a@example.org commit -qm first"):
        subprocess.run(["git", *command.split()], check=True)
    write_kb(tmp_path / "base", "word 新")
    assert kakari("diff", "HEAD:辞書", "辞書").out.splitlines()[1:] == [
        "- word 旧  # base/main.kkr:1",
        "+ word 新  # base/main.kkr:1",
    ]
    monkeypatch.chdir(tmp_path / "辞書")
    assert kakari("diff", "HEAD:.", "HEAD:辞書").out == "No statement differs.\n"
    assert "no such revision" in kakari("diff", "HEAD~5:.", ".").err
    assert "has no kb.yaml" in kakari("diff", "HEAD:missing", ".").err


def test_two_versions_of_one_name_differ_without_a_cache(tmp_path, monkeypatch):
    (tmp_path / "cache").write_text("a file is in the way")
    monkeypatch.setenv("KAKARI_CACHE_DIR", str(tmp_path / "cache"))
    old, new = write_kb(tmp_path / "a/kb", "word 旧"), write_kb(tmp_path / "b/kb", "word 新")
    assert kakari("diff", old, new).out.startswith("1 added, 1 removed")


def changed_lines(tmp_path, old, new, text):
    """What the report says of the corpus, without its layout and the places of statements."""
    (tmp_path / "text").write_text(text, encoding="utf-8")
    report = diff(tmp_path, old, new, "--corpus", tmp_path / "text").out.split("\n\n")[1]
    return [" ".join(line.partition("  #")[0].split()) for line in report.splitlines()]


def test_a_change_of_words_is_shown_without_what_follows_from_it(tmp_path):
    assert changed_lines(tmp_path, "", "word 国際空港", "雨だ。国際空港は広い。") == [
        "1 of 2 sentences change.",
        "国際空港は広い。",
        "- words 国際 | 空港",
        "+ words 国際空港",
        "added: word 国際空港",
    ]


def test_a_change_of_bunsetsu_is_shown_without_the_link_within_it(tmp_path):
    new = "forbid boundary: prev.surface = の"
    assert changed_lines(tmp_path, "", new, "私の本を読む。")[2:] == [
        "- bunsetsu 私の | 本を",
        "+ bunsetsu 私の本を",
        f"added: {new}",
    ]


def test_a_gold_corpus_counts_words_readings_and_boundaries(tmp_path):
    gold = as_knp(Analyzer(KnowledgeBase()), "私の国際空港は広い。", "1")
    (tmp_path / "gold").write_text(gold, encoding="utf-8")
    arguments = (
        tmp_path,
        "word 国際空港",
        "forbid boundary: prev.surface = の",
        "--corpus",
        tmp_path / "gold",
    )
    assert "(words +2 -0, readings +2 -0, boundaries +0 -1, links +0 -1)" in diff(*arguments).out
    kinds = json.loads(diff(*arguments, "--format", "json").out)["corpus"]["kinds"]
    assert kinds["boundaries"] == {"fixed": 0, "broken": 1}


def test_a_sentence_over_the_limit_is_named(tmp_path):
    (tmp_path / "text").write_text("雨だ。\n" + "長" * 10_001, encoding="utf-8")
    assert "line that begins '長長" in diff(tmp_path, "", "word 本", "--corpus", tmp_path / "text").err


def test_changes_to_a_words_lemma_reading_and_part_of_speech(tmp_path):
    old, new = "word 鑫淼/きんびょう", "word 鑫淼/しんみょう: 人名"
    assert changed_lines(tmp_path, old, new, "鑫淼が来た。")[2:4] == [
        "- word 鑫淼: read きんびょう, tagged 普通名詞",
        "+ word 鑫淼: read しんみょう, tagged 人名",
    ]
    old, new = ("require word: lemma = " + lemma for lemma in ("行う", "行く"))
    assert "+ word 行った: lemma 行く, read いった" in changed_lines(tmp_path, old, new, "式に行った。")


def test_a_change_of_predicate_names_the_ending(tmp_path):
    lines = changed_lines(tmp_path, "", "ending 気配がある: imminent\nword 別語", "雨が降る気配がある。")
    assert {"- predicate 降る: 降る", "+ predicate 降る: 降る imminent"} <= set(lines)
    assert [line for line in lines if line.startswith("added")] == ["added: ending 気配がある: imminent"]


def test_each_side_splits_the_text_for_itself(tmp_path):
    new = "forbid sentence_end: after.surface = 風"
    lines = changed_lines(tmp_path, "", new, "朝だ。雨だ。風も強い。夜だ。")
    assert lines[:3] == ["2 of 4 sentences change.", "雨だ。風も強い。", "- sentences 雨だ。 | 風も強い。"]
    assert lines[-1] == f"added: {new}"


def test_a_cut_within_a_gold_sentence_is_broken(tmp_path):
    (tmp_path / "gold").write_text(as_knp(Analyzer(KnowledgeBase()), "雨だ；寒い。", "1"), encoding="utf-8")
    out = diff(tmp_path, "", 'require sentence_end: mark = "；"', "--corpus", tmp_path / "gold").out
    assert "(sentence ends +0 -1)" in out
    assert "+     sentences 雨だ； | 寒い。\n      added: require sentence_end" in out
