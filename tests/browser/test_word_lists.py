"""Striking a word out of a class or a slot, moving it, and putting it back."""

import re
from html import unescape

import pytest

from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse
from kakari_kb import open_kb
from small_kbs import kakari


def lines(kb):
    return [*map(format_statement, parse((kb / "verdicts.kkr").read_text(encoding="utf-8")).statements)]


def move(tab, word, source="", target=""):
    return tab.post("word", word=word, to=target, **{"from": source}).json()


def marked(html):
    return re.findall(r'<li class="(added|dropped)" data-word="([^"]+)"', unescape(html))


def test_a_member_is_struck_out_by_one_line_and_put_back_by_none(tab, kb):
    assert move(tab, "写本", "<書物>") == {"lines": ["drop <書物>: 写本"]}
    assert open_kb(kb).thesaurus.classes_of("写本") == ()
    assert (
        marked(tab.html("class", name="書物")) == marked(tab.html("review", layer=2)) == [("dropped", "写本")]
    )
    found = tab.html("search", q="写本")
    assert "Is in" not in found and "Amendments" in found
    assert move(tab, "写本", target="<書物>") == {"lines": []} and lines(kb) == []


def test_a_word_leaves_a_cluster_by_the_name_of_the_class_above_it(tab, kb):
    clusters = "class <兄・姉> in <親族>: 兄 姉 アユ\nclass <孫・甥> in <親族>: 孫 甥"
    (kb / "learned/thesaurus.kkr").write_text(clusters, encoding="utf-8")
    assert "<兄・姉>" not in tab.get("word", **{"from": "<孫・甥>"}).json()["places"]
    move(tab, "アユ", "<兄・姉>", "書物")
    move(tab, "兄", "<兄・姉>", "<孫・甥>")
    move(tab, "姉", "<兄・姉>", "<親族>")
    assert lines(kb)[:2] == ["drop <親族>: アユ", "add <書物>: アユ"]
    thesaurus = open_kb(kb).thesaurus
    assert [*map(thesaurus.classes_of, ("アユ", "兄", "姉"))] == [("書物",), ("孫・甥",), ("親族",)]
    assert kakari("check", kb, "--strict").out == ""
    move(tab, "アユ", "<書物>", "<兄・姉>")
    assert not [line for line in lines(kb) if "アユ" in line]


def test_an_example_is_moved_to_another_slot_or_sense(tab, kb):
    assert tab.get("word", **{"from": "読む.1 ヲ"}).json() == {"places": ["読む.1 ガ", "読む.2 ヲ"]}
    move(tab, "雑誌", "読む.1 ヲ", "読む.2 ヲ")
    move(tab, "<人>", "読む.1 ガ", "読む.1 ニ")
    assert lines(kb)[:2] == ["drop 読む.1 ヲ: 雑誌", "add 読む.2 ヲ: 雑誌"]
    assert marked(tab.html("predicate", word="読む")) == [
        ("dropped", "<人>"),
        ("dropped", "雑誌"),
        ("added", "<人>"),
        ("added", "雑誌"),
    ]
    assert tab.rows("SELECT count(*) FROM amendments JOIN amendment_terms ON amendment = statement") == [(4,)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("本", "<書物>", "<書>"), "Did you mean <書物>?"),
        (("猫", "<書物>"), "no longer in <書物>"),
        (("本", "<書物>", "<書物>"), "already in"),
        (("本", "読む.1 ヲ", "読む.9 ヲ"), "No frame in force"),
        (("本", "読む.1 ヲ", "読む.1 を"), "katakana"),
        (("<人>", "読む.1 ガ", "<書物>"), "cannot hold"),
        (("本\nword 偽", "<書物>"), "cannot hold"),
        (("本",), "Name the place"),
        (("本" * 1_000, "<書物>"), "1,000 characters"),
        (("雑誌", "", "<書物>"), "own.kkr:1"),
    ],
)
def test_what_cannot_be_done_says_why_and_writes_nothing(tab, kb, arguments, message):
    (kb / "own.kkr").write_text("drop <書物>: 雑誌", encoding="utf-8")
    assert message in move(tab, *arguments)["error"]
    assert not (kb / "verdicts.kkr").exists()
