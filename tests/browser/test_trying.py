"""The Try page's drawing, drafts and corrections."""

import re
from html import unescape
from xml.etree import ElementTree

import pytest

from kakari.analyzer import Analyzer
from kakari.browser.pages.trying import is_about_runner_up
from kakari.units import Argument, Bunsetsu, Predicate, Sentence
from kakari.units.drawing import draw
from kakari_kb import KnowledgeBase

SVG = "{http://www.w3.org/2000/svg}"


def sentence_of(*rows, predicates=()):
    bunsetsu = tuple(Bunsetsu(text, 0, 0, head, link, (), 0, (), tree) for text, head, link, tree in rows)
    return Sentence("".join(each.text for each in bunsetsu), bunsetsu, predicates)


def test_the_drawing_has_arcs_cases_roles_and_brackets():
    sentence = sentence_of(
        ("歩行者通路で", 4, "D", (("歩行", "者"), "通路")),
        ("焼いた", 3, "D", None),
        ("肉と", 3, "P", None),
        ("魚を", 4, "D", None),
        ("売る", -1, "D", None),
        predicates=(
            Predicate(1, "焼く", None, (Argument(3, "ヲ"),)),
            Predicate(
                4, "売る", "売る.1", (Argument(0, "デ", "place"), Argument(2, "ヲ"), Argument(3, "ヲ"))
            ),
        ),
    )
    root = ElementTree.fromstring(draw(sentence))
    arcs, boxes = (root.findall(f"{SVG}g[@class='{name}']") for name in ("arc", "bunsetsu"))
    assert [arc.findtext(f"{SVG}text") for arc in arcs] == ["デ", "(ヲ)", "並列", "ヲ"]
    assert [list(box.itertext()) for box in boxes[::4]] == [["歩行者通路で", "place"], ["売る", "売る.1"]]
    heights = [float(arc.find(f"{SVG}rect").get("y")) for arc in arcs]
    assert 0 < heights[0] < heights[1] < heights[2] == heights[3]
    inner, outer = (path.get("d").partition("H") for path in boxes[0].findall(f"{SVG}path"))
    assert inner[0].split()[0] == outer[0].split()[0]
    assert float(outer[2].removesuffix("v-4")) - float(inner[2].removesuffix("v-4")) == 2 * 18


@pytest.mark.parametrize("text", ["", " ", '<script>alert("&")</script>を\0読む\uffff', "😀 New  York へ"])
def test_any_sentence_draws_itself_as_well_formed_svg(text):
    sentence = Analyzer(KnowledgeBase()).parse(text)
    root = ElementTree.fromstring(sentence._repr_html_())
    assert len(root.findall(f"{SVG}g[@class='bunsetsu']")) == len(sentence.bunsetsu)
    assert not root.findall(f".//{SVG}script")


def test_a_weight_on_the_runner_up_is_told_from_one_on_the_winner():
    weights = "prefer attach +2: to.final\nprefer attach -1: distance = 1"
    first = Analyzer(KnowledgeBase.from_text(weights)).parse("彼は来た本を読む", explain=True).bunsetsu[0]
    (decision,) = (each for each in first.decisions if each.kind == "attach")
    assert [is_about_runner_up(decision, each) for each in decision.reasons] == [False, True]


def test_themes_sum_to_the_lead_and_unfold_to_statements_that_sum_to_them(serve, kb):
    weights = ["+2: to.final", "-0.7: distance = 1", "+0.4: distance = 2", "+0.25: to.word = 読む"]
    (kb / "learned/weights.kkr").write_text(
        "".join(f"prefer attach {each}\n" for each in weights), encoding="utf-8"
    )
    tab = serve(kb)
    page = tab.html("try", text="彼は来て読む")
    decision = page.partition('data-kind="attach"')[2].partition('class="decision"')[0]
    assert "(lead +3.35)" in decision and 'class="confidence' in decision
    assert re.findall(r'<summary><span class="effect ">([^<]+)', decision) == ["+3.10", "+0.25"]
    (address,) = map(unescape, re.findall('data-statements="([^"]+/theme[^"]+)', decision))
    address += "&text=彼は来て読む"
    unfolded = tab.request("GET", address).text
    assert re.findall(r'class="effect ">([^<]+)', unfolded) == ["+2.00", "+0.70", "+0.40"]
    assert len(set(re.findall(r'class="id">([0-9a-f]{12})', unfolded))) == 3
    assert "係りやすい" in tab.request("GET", address, headers={"accept-language": "ja"}).text
    (kb / "learned/weights.kkr").write_text("prefer attach +1: to.final", encoding="utf-8")
    assert "Analyse the sentence again" in tab.request("GET", address).text


def test_a_draft_is_compared_and_not_saved(tab, kb):
    before = sorted(kb.rglob("*"))
    page = tab.html("try", text="私の昔の友達", draft="rule (私, *, *: b)")
    assert "<td>→ 友達</td><td><strong>→ 昔の</strong>" in page and "draft, line 1" in page
    assert "changes nothing" in tab.html("try", text="私の昔の友達", draft="word 委員会")
    assert (
        "draft:2:8: E301" in tab.get("try", text="私の昔の友達", draft="word 本\r\nrule (<入>, *, *: b)").text
    )
    assert sorted(kb.rglob("*")) == before and "draft, line" not in tab.html("try", text="私の昔の友達")


def test_a_case_on_a_modifying_clause_runs_from_the_noun(tab):
    assert "本 -ヲ-> 読んだ" in unescape(tab.html("try", text="読んだ本", at=0, head=1, label="ヲ"))
    assert "彼も -ヲ-> 読む" in unescape(tab.html("try", text="彼も読む", at=0, head=1, label="ヲ"))
    assert "does not fit the sentence" in tab.get("try", text="彼も読む", at=0, head=7).text


def test_only_a_fix_that_mends_its_test_is_saved(tab, kb):
    test, fix = 'test "私の昔の友達": 私の -> 昔の', "rule (私, *, *: b)"
    assert "Add to fixes.kkr" in tab.html("fix", test=test)
    assert "Add to" not in tab.another().html("fix", test=test)
    assert "one test statement" in tab.get("fix", test=fix).json()["error"]
    assert "does not mend" in tab.post("fix", test=test, statements="word 委員会").json()["error"]
    assert not (kb / "fixes.kkr").exists()
    assert tab.post("fix", test=test, statements=fix).json() == {}
    assert "passes by now" in tab.post("fix", test=test, statements=fix).json()["error"]
    assert (kb / "fixes.kkr").read_text(encoding="utf-8") == f"{fix}\n{test}\n"
