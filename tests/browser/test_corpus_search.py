"""The page on which the served corpus is searched."""

import html
import re

import pytest

from kakari.browser.pages import hits


@pytest.fixture
def tab(serve, kb, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("彼が本を読む。\n<b>雑誌を読む。\n私の母の本を読む。\n", encoding="utf-8")
    return serve(kb, corpus).sign_in()


def follow(tab, page, text):
    return tab.request("GET", html.unescape(re.search(rf'href="([^"]*)">{text}', page)[1])).text


def test_the_whole_corpus_is_searched_a_page_at_a_time(tab, monkeypatch):
    monkeypatch.setattr(hits, "PAGE_SIZE", 2)
    page = tab.html("hits", q="word: word = <書物>")
    assert "3 hits in 3 of 3 sentences" in page
    assert "&lt;b&gt;<mark>雑誌</mark>を読む。" in page
    last = follow(tab, page, "Next page")
    assert (last.count("<mark>"), "私の母の<mark>本</mark>" in last, "Next page" in last) == (1, True, False)


def test_a_count_leads_to_its_hits(tab):
    page = tab.html("hits", q="case: case = ヲ", by="noun.word")
    assert re.findall(r'">(\w+)</a></td><td class="number">(\d+)', page) == [("本", "2"), ("雑誌", "1")]
    assert follow(tab, page, "本</a>").count("<mark>本を</mark>") == 2


def test_a_card_links_to_its_hits_and_a_rejected_rule_says_why_it_has_none(tab):
    rules = tab.site.workspace.current().kb.written(1)
    id = next(each.id for each in rules if each.text == "rule (*, <親族>, *: b)")
    assert "<mark>私の</mark><mark>母の</mark>" in follow(tab, tab.html("statement", id=id), "all its hits")
    assert tab.verdict(id, "reject").status_code == 200
    assert "is rejected" in tab.get("hits", q=id).text


def test_a_faulty_query_is_kept_beside_its_diagnostic(tab):
    response = tab.get("hits", q='attach: "><script>')
    assert (response.status_code, "E103" in response.text, "<script>" in response.text) == (400, True, False)
    assert 'value="attach: &#34;&gt;&lt;script&gt;"' in response.text


def test_without_a_corpus_it_says_how_to_give_one(serve, kb):
    assert "--corpus FILE" in serve(kb).html("hits", q="attach")


def test_a_long_search_reports_its_progress(serve, kb, tmp_path):
    (tmp_path / "plain.txt").write_text("本を読む。\n" * 50, encoding="utf-8")
    tab, query = serve(kb, tmp_path / "plain.txt"), "case: case = ヲ"
    with hits._SEARCHING:
        assert "Searching: 0 of 50 sentences." in tab.html("hits", q=query)
    tab.html("searching", q=query)
    assert "50 hits in 50 of 50 sentences" in tab.html("hits", q=query)
