"""The pages for looking things up, and the tables behind them."""

import csv
import io
import json
import lzma
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from html import unescape
from pathlib import Path

from kakari.browser.markup import abridged
from kakari_dsl.statements import Ending, describe, statement_id
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.sqlite.building import build_database
from small_kbs import write_kb


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]+>", "", html.partition("</header>")[2] or html)).split())


def test_home_counts_each_layer_and_every_link_leads_somewhere(tab):
    home = tab.html("/")
    assert "12 statements in 4 layers" in text_of(home)
    assert "Rules – 3 – – Frames – – – 2" in text_of(home)
    links = {*re.findall(r'href="(/[^"]*)"', home + tab.html("/kb"))}
    assert {"/kb/unreliable_rules", "/kb/collocations", "/kb/examples"} <= links
    assert {link: tab.request("GET", unescape(link)).status_code for link in links} == dict.fromkeys(
        links, 200
    )


def test_tables_show_statements_with_places_facets_and_links(tab):
    rules = tab.html("/kb/rules")
    assert "rule (<人>, <時間>, *: c) learned/rules.kkr 2" in text_of(rules)
    assert 'data-column="stage"' in rules and "/-/kakari/class?name=" in rules
    assert "読む 読む.1 ヲ 12" in text_of(tab.html("/kb/predicates_of_a_noun", noun="本"))
    assert re.search(r"rule \(<書物>.* 50\.0 .*rule \(<人>", text_of(tab.html("/kb/unreliable_rules")))
    assert tab.get("/kb", sql="DELETE FROM rules").status_code == 400


def test_search_finds_short_words_everywhere(tab):
    found = text_of(tab.html("search", q="本"))
    for expected in (
        "Is in 書物",
        "写本",
        "frame 読む.1",
        "collocation 本 屋: 7",
        "from.word = 本",
        "word 本棚通路",
    ):
        assert expected in found
    assert "Predicates 読む" in text_of(tab.html("search", q="読む"))
    assert "Class names <親族>" in text_of(tab.html("search", q="<親族>"))
    id = statement_id(parse("collocation 本 屋: 1").statements[0])
    assert "base/learned/frames.kkr:8" in tab.html("search", q=id)
    for odd in ("%", "' OR 1=1 --", '"', "\0"):
        assert "No statement names this" in tab.html("search", q=odd)


def test_class_and_predicate_pages(tab):
    person = text_of(tab.html("class", name="人"))
    assert "<親族>2" in person and "私彼友達" in person
    assert "rule (<人>, <時間>, *: c) learned/rules.kkr:2" in person and "rule (<書物>, *, 4: b)" in person
    assert "Classes › 人 › 親族" in text_of(tab.html("class", name="親族"))
    reading = text_of(tab.html("predicate", word="読む"))
    assert "ヲ object 本12雑誌4 16" in reading and "読む.2 See through" in reading


def test_what_is_missing_or_malformed_is_explained(tab, capsys):
    for path, parameters, status, message in [
        ("class", {"name": "親属"}, 404, "Did you mean <親族>?"),
        ("predicate", {"word": "読んだ"}, 404, "dictionary form"),
        ("statement", {"id": "0" * 12}, 404, "No statement has the id"),
        ("review", {"from": "-1"}, 400, "must be a whole number"),
        ("review", {"order": "best"}, 400, "Use one of: harm"),
        ("search", {"q": "あ" * 201}, 400, "200 characters at most"),
        ("/nothing/here/at/all", {}, 404, "no such page"),
        ("/kb/nothing", {}, 404, "not found"),
    ]:
        response = tab.get(path, **parameters)
        assert response.status_code == status and message in text_of(response.text)
    assert capsys.readouterr() == ("", "")


def test_a_faulty_file_shows_its_errors_while_the_last_good_state_serves(tab, kb):
    (kb / "own.kkr").write_text("rule (私, 昔, 友達: b)\n", encoding="utf-8")
    assert "own.kkr:1" in tab.html("try", text="私の昔の友達")
    for file, text, fault in [
        ("own.kkr", "rule (<入>, *, *: b)", "own.kkr:1:8: E301"),
        ("kb.yaml", "[", "E002"),
    ]:
        good = (kb / file).read_bytes()
        (kb / file).write_text(text, encoding="utf-8")
        for shown in (tab.html("try", text="私の昔の友達"), tab.html("/kb/rules")):
            assert fault in shown and "rule (私, 昔, 友達: b)" in text_of(shown)
        (kb / file).write_bytes(good)
        assert "The files have errors" not in tab.html("/")


def test_the_tables_stay_equal_to_a_fresh_build(tab, kb, tmp_path):
    queries = [
        "SELECT kind, id, text, layer, file, line, evidence, status FROM statements",
        "SELECT id, layer, status, c_class FROM rules",
        "SELECT name, status, cases, word, examples.count FROM frames"
        " JOIN slots ON frame = statement JOIN examples ON slot = slots.number",
        "SELECT class, word, file FROM members JOIN statements ON statements.number = statement",
        "SELECT * FROM classes",
        "SELECT * FROM layers",
    ]
    id = statement_id(parse("frame 読む.1 { ヲ: 本 }").statements[0])
    for file, text in [
        ("own.kkr", "class <友> in <人>: 親友\nframe 読む.2 { ヲ: 空気 }\nrule (*, <親族>, *: b)"),
        ("verdicts.kkr", f"reject {id}"),
        ("learned/rules.kkr", "rule (*, *, 4: c)\ncollocation 本 屋: 9"),
        ("../base/more.kkr", "class <色>: 赤"),
        ("verdicts.kkr", ""),
        ("own.kkr", ""),
        ("learned/rules.kkr", None),
    ]:
        if text is None:
            (kb / file).unlink()
        else:
            (kb / file).write_text(text, encoding="utf-8")
        build_database(open_kb(kb), tmp_path / "fresh.db")
        with closing(sqlite3.connect(tmp_path / "fresh.db")) as fresh:
            for sql in queries:
                assert sorted(tab.rows(sql), key=repr) == sorted(fresh.execute(sql), key=repr), (file, sql)


def test_a_long_block_is_cut_down_to_what_was_searched_for():
    words = " ".join(f"語{number}*2" for number in range(40))
    frame = f"frame 読む.1 {{\n  ガ: 彼\n  ヲ: {words}\n      本*1 末\n}}"
    first, slot, *last = abridged(frame, "本").split("\n")
    assert (first, last) == ("frame 読む.1 {", ["  …", "}"])
    assert slot.startswith("  ヲ: 語0*2") and slot.endswith("… 本*1 …")


def test_words_splits_endings_and_counters_have_tables_and_are_found(serve, tmp_path):
    text = "word バズる/ばずる: 動詞\nsplit 外国 | 人\n"
    text += "ending こと が|は できる: possible\ncounter 人/にん: *4 = よ にん"
    tab = serve(write_kb(tmp_path / "words", text))
    assert tab.rows("SELECT lemma, conjugation FROM words") == [("バズる", "子音動詞ラ行")]
    assert tab.rows("SELECT word FROM ending_spellings") == [("ことができる",), ("ことはできる",)]
    assert tab.rows("SELECT value, at_end, numeral_reading FROM counter_readings") == [(4, 1, "よ")]
    for query, line in zip(("ばず", "外国人", "ことはできる", "にん"), text.split("\n"), strict=True):
        assert line in text_of(tab.html("search", q=query))
        (statement,) = parse(line).statements
        assert describe(statement) in text_of(tab.html("statement", id=statement_id(statement)))
    for table in ("words", "splits", "endings", "ending_spellings", "counters", "counter_readings"):
        assert tab.get(f"/kb/{table}").status_code == 200


def test_a_released_database_is_served_with_cards_for_the_base_grammar(serve, tmp_path):
    packed = Path(__file__).parents[1] / "released" / "format-1" / "built.db.xz"
    (tmp_path / "old.db").write_bytes(lzma.decompress(packed.read_bytes()))
    tab = serve(tmp_path / "old.db")
    ((word, pos),) = tab.rows("SELECT word, pos FROM words")
    assert pos is None and f"word {word}" in text_of(tab.html("search", q=word))
    ending = KnowledgeBase().with_base().entries(Ending)[0]
    assert f"{ending.file}:{ending.line}" in tab.html("statement", id=ending.id)


def test_a_csv_export_holds_no_formula(serve, tmp_path):
    words = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "＝1", '=\\"a,=b\\"\\n=c', "-1.5", "a=b"]
    tab = serve(write_kb(tmp_path / "odd", "class <a>: " + " ".join(f'"{word}"' for word in words)))
    expected = ["'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "'＝1", '\'="a,=b"\n=c', "-1.5", "a=b"]
    for path, parameters in [
        ("/kb/members.csv", {"_dl": "1", "_stream": "on"}),
        ("/kb.csv", {"sql": "SELECT word FROM members"}),
    ]:
        exported = csv.DictReader(io.StringIO(tab.html(path, **parameters), newline=""))
        assert sorted(row["word"] for row in exported) == sorted(expected)
    assert ("=1+1",) in tab.rows("SELECT word FROM members")


def test_stock_datasette_hides_the_private_tables(kb, tmp_path):
    build_database(open_kb(kb), tmp_path / "my.db")
    command = [sys.executable, "-m", "datasette", tmp_path / "my.db", "--get", "/my.json"]
    shown = [
        each["name"] for each in json.loads(subprocess.check_output(command))["tables"] if not each["hidden"]
    ]
    assert "rules" in shown and [name for name in shown if name.startswith("_")] == []
