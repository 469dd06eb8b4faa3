"""Statements, notes and diagnostics in English and Japanese."""

import ast
import json
import re
from pathlib import Path

import pytest

from kakari import KakariError
from kakari_dsl.attributes import ATTRIBUTES, DECISIONS, Attribute
from kakari_dsl.languages import japanese_messages, locale_language, translate
from kakari_dsl.statements import Preference
from kakari_dsl.syntax.parsing import parse
from kakari_dsl.wording.phrases import Asked, table
from kakari_dsl.wording.preferences import describe_preference
from kakari_dsl.wording.statements import in_words
from small_kbs import kakari, write_kb

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("statement", "english", "japanese"),
    [
        (
            "prefer attach +1.2: from.particle = は, from.comma, to.final",
            "は with a comma usually modifies the last predicate.",
            "読点のある「は」は、文末の述語に係りやすい。",
        ),
        (
            "prefer attach -2: from.ending = を, rank = 1, to.has_object, not between.same",
            "を seldom modifies the nearest candidate when the head already has a を and its ending does not"
            " recur between them.",
            "係り先に「を」がすでにあり、間に同じ語尾の文節がないとき、「を」は、最も近い候補に係りにくい。",
        ),
        (
            "forbid attach: from.particle = の, to.word = <時間>",
            "の never modifies a word of class <時間>.",
            "「の」は、<時間>の語に係らない。",
        ),
        (
            "prefer case +0.4: case = ヲ, relation = modified, verb.past",
            "A noun tends to be the ヲ of a predicate in the past that modifies it.",
            "過去の述語に連体修飾された名詞は、そのヲ格になりやすい傾向がある。",
        ),
        (
            "require boundary: prev.pos = 助詞, next.pos != 助詞, not prev2.pos",
            "A bunsetsu boundary must fall between a particle and the next word that is anything but"
            " a particle when nothing comes before them.",
            "その前に語がないとき、助詞と品詞が助詞以外の次の語の間は文節の切れ目にならなければならない。",
        ),
        (
            "prefer word +2: lemma = 行く, before.particle = に|へ",
            "行く is usually the right choice when the last particle was に or へ.",
            "直近の助詞が「に」か「へ」であるとき、「行く」が選ばれやすい。",
        ),
    ],
)
def test_a_preference_in_a_linguists_words(statement, english, japanese):
    (parsed,) = parse(statement).statements
    assert (in_words(parsed, "en"), in_words(parsed, "ja")) == (english, japanese)


def test_every_shape_of_the_bundled_kb_has_phrases_of_its_own(bundled_kb):
    shapes = {}
    for entry in bundled_kb.with_base().entries(Preference):
        statement = entry.statement
        if attributes := statement.decision in table("claims", "ja") and ATTRIBUTES[statement.decision]:
            for each in statement.conditions:
                values = each.values if attributes[each.attribute].kind == "label" else bool(each.values)
                shapes[statement.decision, each.attribute, each.negated, values] = statement
    assert len(shapes) > 500
    said = {in_words(statement, "ja") for statement in shapes.values()}
    assert {found for each in said for found in re.findall(r"属性 \S+ .{4}|[{}\[\]]", each)} == set()


def test_an_attribute_or_a_decision_without_phrases_is_worded_by_its_description(monkeypatch):
    quotes = Attribute("between.quotes", "flag", "a quotation lies between the two")
    monkeypatch.setitem(ATTRIBUTES, "pause", {quotes.name: quotes})
    monkeypatch.setitem(DECISIONS, "pause", "this pause")
    asked = [Asked(quotes.name, (), False)]
    assert [describe_preference("prefer", "pause", 2, asked, language) for language in ("en", "ja")] == [
        "This pause is usually right when a quotation lies between the two.",
        "属性 between.quotes が真であるとき、pause の決定でこの候補が選ばれやすい。",
    ]


def test_every_example_of_the_reference_has_japanese():
    blocks = re.findall(r"```kkr\n(.*?)```", (ROOT / "docs/language.md").read_text("utf-8"), re.DOTALL)
    said = [in_words(statement, "ja") for block in blocks for statement in parse(block).statements]
    assert all(each.endswith("。") for each in said)
    assert "「AのBのC」でBが<親族>の語のとき、AはBに係る。" in said


def test_the_language_changes_only_the_prose(bundled):
    text = "私の母の友人は、買った専門書と雑誌を家で読んだ。"
    english, japanese = (bundled.parse(text, explain=True, language=each).decisions for each in ("en", "ja"))
    for one, other in zip(english, japanese, strict=True):
        assert (one.kind, one.winner, one.margin, one.used) == (
            other.kind,
            other.winner,
            other.margin,
            other.used,
        )
        if one.kind in (*table("claims", "ja"), "frame"):
            prose = [*other.notes, *(reason.meaning for reason in other.reasons)]
            assert not [each for each in prose if re.search("[a-z]+ [a-z]+ [a-z]+", each)]
    with pytest.raises(KakariError, match="unknown language 'fr'"):
        bundled.parse(text, language="fr")


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({}, "en"),
        ({"LANG": "ja_JP.UTF-8"}, "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB", "LANGUAGE": "ja:en"}, "ja"),
        ({"LANG": "jam_JM"}, "en"),
    ],
)
def test_the_locale(variables, language, monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert locale_language() == language


def test_diagnostics_follow_the_option_and_else_the_locale(tmp_path, monkeypatch):
    kb = write_kb(tmp_path / "kb", "prefer atach +1: to.final\n")
    checked = kakari("check", kb, "--language", "ja", "--format", "json")
    found = json.loads(checked.out)
    assert (found["code"], found["message"]) == ("E201", "atach という決定はありません")
    assert found["fix"] == "attach の誤りではありませんか。"
    assert checked.err.endswith("エラー 1 件、警告 0 件\n")
    assert "E201 atach という決定" in kakari("--language", "ja", "test", kb).err
    monkeypatch.setenv("LANGUAGE", "ja")
    assert "E201 atach という決定" in kakari("parse", "雨", "--kb", kb).err
    assert "E201 unknown decision" in kakari("parse", "雨", "--kb", kb, "--language", "en").err


def test_a_users_text_within_a_message_stays_as_it_is():
    assert translate("unknown key nothing {0} {}", "ja") == "nothing {0} {} というキーはありません"
    assert translate("No table has this.", "ja") == "No table has this."


def test_each_of_the_expected_tokens_is_translated():
    message = "expected `:`, a name or number or the end of the line, found `!`"
    assert translate(message, "ja") == "ここには `:`、名前か数、行末 が必要ですが、`!` があります"


def test_a_translation_uses_only_the_blanks_that_its_english_has():
    for english, japanese in japanese_messages().items():
        assert all(int(each) < english.count("{}") for each in re.findall(r"\{(\d)", japanese)), english


def written_messages(path):
    """The texts that a module gives straight to `Problem` or `fault`, or names `message` or `fix`."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        texts = []
        if isinstance(node, ast.Call) and re.search(r"(^Problem|\.fault)$", ast.unparse(node.func)):
            texts = node.args
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in ("message", "fix"):
            texts = [node.value]
        for text in texts:
            if isinstance(text, ast.Constant | ast.JoinedStr):
                pieces = getattr(text, "values", [text])
                yield "".join(each.value if isinstance(each, ast.Constant) else "X" for each in pieces)


def test_every_diagnostic_has_its_japanese():
    paths = [
        path for folder in ("dsl", "kb", "engine/kakari/authoring") for path in (ROOT / folder).rglob("*.py")
    ]
    paths = [path for path in paths if b"syntax.diagnostics import" in path.read_bytes()]
    # A message that a blank splits in the middle of a word is no whole message.
    messages = {each for path in paths for each in written_messages(path) if re.search("[a-z] ", each)}
    whole = [each for each in messages if not re.search(" X[a-z]", each)]
    assert len(whole) > 150
    assert [each for each in whole if translate(each, "ja") == each] == []


def test_a_noun_without_a_case_is_not_said_to_be_supplied():
    (statement,) = parse("require omitted: case = none, noun.word = 私, verb.word = 買う").statements
    assert in_words(statement, "ja") == "「私」は、「買う」の項ではないとみなされなければならない。"
