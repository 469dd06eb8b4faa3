"""`test`, `diff`, `suggest` and `eval` leave no English in a Japanese report."""

import ast
import re
from pathlib import Path

import pytest

from kakari.authoring import accuracy
from kakari.authoring.suggest import proposals
from kakari_dsl.languages import translate, translate_as
from small_kbs import kakari, labelled_phrase, write_kb

FAILING = """\
test "私の昔の友達": c
test "彼は本を読む。": 彼は -> 本を
test "彼は本を読む。": 本を -ガ-> 読む
test "彼は本を読む。": 本を -P-> 読む
test "彼は本を読む。": 犬 -> 読む
test "彼は本を読む。": 読む -> 彼は
test "彼は本を読む。": 本 -> を
test "本と本を読む。": 本 -> 読む
test "本を読む。": 本 | を | 読む。
test "本を読む。": 犬 | 猫
test "国際会議場": [国際 [会議 場 所]]
test lemmas "本を読んだ": 本 | を | 読める
test failing "私の母の本": b
test failing "私の父の本": c
word 未使用語
"""
OLD = "class <人>: 私 母\nclass <物>\nclass <本> in <物>\nframe 読む.a {\n  ヲ: 本 紙\n  デ: 家\n}\n"
NEW = """\
class <人>: 私 父
class <物>
class <本> in <人>
frame 読む.a {
  ヲ: 本 字
  ガ: 彼
}
frame 書く.b {
  ヲ: 字
}
rule (私, *, *: c)
word 国際会議
word 昔/せき
"""


def english_in(result):
    """Its English words, apart from the statements that it quotes and from names of files and options."""
    text = re.sub(
        r"\w+（\d+ ファイル|test .*|\S+\.kkr.*|--\w+|`.*?`|'\w+'|\S*/\S*", "", result.out + result.err
    )
    # An interpreted core says so once, in English.
    text = re.sub("Kakari is slow.*", "", text)
    keywords = {"class", "frame", "rule", "word", "require", "attach", "from", "particle", "failing", "json"}
    return set(re.findall("[A-Za-z]{3,}", text)) - keywords


def test_every_kind_of_failure(tmp_path):
    kb = write_kb(tmp_path / "kb", FAILING)
    result = kakari("test", kb, "--coverage", "--language", "ja")
    assert result.out.endswith("失敗 12 件、予期しない成功 1 件、既知の失敗 1 件\n")
    assert "    期待 本 | を | 読める\n    結果 本 | を | 読む\n" in result.out
    assert "main.kkr:15: 未使用: word 未使用語" in result.out
    assert english_in(result) == set()
    assert kakari("test", kb).out.endswith("12 failed, 1 passed unexpectedly, 1 known failure\n")


@pytest.mark.parametrize("corpus", ["gold.knp", "plain.txt"])
def test_a_diff(tmp_path, corpus):
    write_kb(tmp_path / "base", "frame 書く.a {\n  ヲ: 本\n}\n")
    sides = [write_kb(tmp_path / name, text, ["../base"]) for name, text in (("old", OLD), ("new", NEW))]
    (tmp_path / "gold.knp").write_text(labelled_phrase("友達", 1), encoding="utf-8")
    (tmp_path / "plain.txt").write_text("国際会議で本を書く。\n私の昔の友達\n", encoding="utf-8")
    command = ("diff", *sides, "--corpus", tmp_path / corpus)
    result = kakari(*command, "--language", "ja")
    assert result.out.startswith("追加 4 件、削除 0 件、変更 3 件。下位の格フレーム 1 件が隠れます。\n")
    assert "語 昔: 読み せき" in result.out
    assert english_in(result) == set()
    assert kakari(*command, "--format=json", "--language=ja").out == kakari(*command, "--format=json").out


def test_suggestions_and_refusals_follow_the_locale(tmp_path, monkeypatch):
    kb = write_kb(tmp_path / "kb", 'test "私の昔の本": b')
    (tmp_path / "gold.knp").write_text(labelled_phrase("雑誌", 1), encoding="utf-8")
    monkeypatch.setenv("LANGUAGE", "ja")
    result = kakari("suggest", kb, '"私の昔の友達": c', "--corpus", tmp_path / "gold.knp")
    assert "1. この三語に限る" in result.out and "悪化 私の昔の雑誌" in result.out
    assert english_in(result) == set()
    assert kakari("suggest", kb, '"本を読む": 犬 -> 読む').err.endswith("「犬」は文中にありません")
    assert kakari("test", tmp_path / "none").err.endswith("で作れます。")


def test_every_scope_of_a_suggestion_has_its_japanese():
    scopes = set()
    for path in Path(proposals.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_bytes())))
        texts = {each.value for each in nodes if isinstance(each, ast.Constant)}
        scopes |= {each for each in texts if re.fullmatch("[a-z']+(,? [a-z']+)+", str(each))}
    assert len(scopes) > 40
    assert [each for each in scopes if translate(each, "ja") == each] == []


def test_each_figure_keeps_its_name_and_gets_its_meaning(tmp_path):
    (tmp_path / "gold.knp").write_text(labelled_phrase("友達", 1), encoding="utf-8")
    result = kakari("eval", tmp_path / "gold.knp", "--kb", write_kb(tmp_path / "kb"), "--language", "ja")
    assert re.search(r"^attachment +100.0  n=2 +係り先$", result.out, re.MULTILINE)
    page = (Path(__file__).parents[2] / "docs/accuracy.md").read_text(encoding="utf-8")
    names = {*re.findall(r"^\| `(\w+)` \| [\d,]+ \|", page, re.MULTILINE), *accuracy._ITEMS}
    assert len(names) > 10
    assert [each for each in names if translate_as("figure", each, "ja") == each] == []
