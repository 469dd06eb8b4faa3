"""What a card says of rejecting its statement, and the order that follows from that."""

import json
import re
from html import unescape
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

import kakari
from kakari.authoring.accuracy import Scorecard
from kakari.authoring.samples import read_samples
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.parsing import parse
from small_kbs import labelled_phrase, write_kb


def id_of(text):
    return statement_id(parse(text).statements[0])


TIME, KIN, BOOK = map(
    id_of, ["rule (<人>, <時間>, *: c)", "rule (*, <親族>, *: b)", "rule (<書物>, *, 4: b)"]
)
FRAME = id_of("frame 読む.1 { ヲ: 本 }")


def topic(noun, case):
    """The noun with は, which has this case of 読む."""
    return (
        f"* 1D\n+ 1D\n{noun} {noun} {noun} 名詞 6 普通名詞 1 * 0 * 0\nは は は 助詞 9 副助詞 2 * 0 * 0\n"
        f'* -1D\n+ -1D <rel type="{case}" target="{noun}" sid="{noun}" id="0"/>\n'
        "読む よむ 読む 動詞 2 * 0 子音動詞マ行 9 基本形 2\nEOS\n"
    )


@pytest.fixture
def gold(tmp_path):
    """TIME is right of one phrase, and wrong of two."""
    phrases = [labelled_phrase("友達", 2), labelled_phrase("雑誌", 1), labelled_phrase("写本", 1)]
    topics = [
        f"# S-ID:s{number}\n{topic(noun, case)}".replace(f'sid="{noun}"', f'sid="s{number}"')
        for number, (noun, case) in enumerate([("本", "ヲ"), ("雑誌", "ヲ"), ("友達", "ガ")])
    ]
    (tmp_path / "gold.knp").write_text("".join(phrases + topics), encoding="utf-8")
    return tmp_path / "gold.knp"


def last_of(tab, page, **parameters):
    return json.loads(tab.html(page, **parameters).splitlines()[-1])


def words_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def effect(tab, id, **parameters):
    return words_of(last_of(tab, "effect", id=id, **parameters)["html"])


def ranked(tab, layer, kind):
    assert "data-finished" in last_of(tab, "ordering", layer=layer, kind=kind)["html"]
    return re.findall(r'data-id="(\w+)"', tab.html("review", layer=layer, kind=kind))


def figures(kb, gold):
    card, analyzer = Scorecard(), kakari.load(kb)
    for sample in read_samples(gold):
        card.add(sample.gold, analyzer.parse(sample.text))
    return card.figures()


def test_a_card_tells_what_rejecting_would_fix_and_break(serve, kb, gold):
    (kb / "tests.kkr").write_text('test "彼の今日の本": 彼の -> 本\ntest "父の昔の本": b\n', encoding="utf-8")
    tab = serve(kb, gold).sign_in()
    said = effect(tab, TIME)
    assert "fix 2 and break 1 of the decisions" in said and "fix 1 and break 1 of your tests" in said
    assert 'Fixes test "父の昔の本"' in said and 'Breaks test "彼の今日の本"' in said
    assert re.search("Fixes 2 sentences 私の昔の雑誌.*私の昔の写本.*Breaks 1 sentence 私の昔の友達", said)
    assert "change nothing in your corpus. No test would change." in effect(tab, KIN)
    link = re.search(r'href="/-/kakari/try\?([^"]+)"', last_of(tab, "effect", id=TIME)["html"])[1]
    assert "→ 昔の" in tab.html("try", **dict(parse_qsl(unescape(link)))).partition('id="changes"')[2]
    tab.verdict(TIME, "reject")
    assert "It is rejected" in effect(tab, TIME)


def test_a_trial_is_of_the_knowledge_base_as_it_is_now(serve, kb, gold):
    with (kb / "learned/rules.kkr").open("a", encoding="utf-8") as file:
        file.write("rule (私, 昔, 雑誌: c)\n")
    tab, spare = serve(kb, gold).sign_in(), id_of("rule (私, 昔, 雑誌: c)")
    assert "change nothing" in effect(tab, spare)
    tab.verdict(TIME, "reject")
    assert "fix 1 and break 0" in effect(tab, spare)


def test_a_trial_spares_another_layers_statement_with_the_same_id(serve, kb, gold):
    (kb / "learned/frames.kkr").write_text("frame 読む.1 {\n  ガ: 本 雑誌\n  ヲ: 友達\n}", encoding="utf-8")
    tab = serve(kb, gold)
    assert "fix 3 and break 0" in effect(tab, FRAME, file="learned/frames.kkr")
    assert "change nothing" in effect(tab, FRAME, file="base/learned/frames.kkr")
    assert re.search("ガ 本は, should be ヲ 本は", tab.html("statement", id=FRAME))


def test_without_labels_a_card_tells_what_would_change(serve, kb, tmp_path):
    (kb / "learned/more.kkr").write_text("rule (机, *, *: c)\n", encoding="utf-8")
    (tmp_path / "plain.txt").write_text("机の上の本。\n机の下の本。\n彼の昔の本。\n", encoding="utf-8")
    tab, desk = serve(kb, tmp_path / "plain.txt"), id_of("rule (机, *, *: c)")
    said = effect(tab, desk)
    assert "change 2 of the 3 sentences" in said and "机の -> 本。 机の -> 上の" in said
    assert ranked(tab, 1, "rule")[:2] == [desk, TIME]
    assert "Most changes first" in tab.html("review")


@pytest.mark.parametrize(
    ("kind", "harmless", "bad"),
    [
        ("rule", "rule (語{}, *, *: b)  {{support: 9, errors: 4}}", "rule (*, 今年, *: c)"),
        ("frame", "frame 語{}する.1 {{ ヲ: 本*9 }}", "frame 読む.9 {\n  ガ: 本\n  ヲ: 友達\n}"),
        ("class", "class <類{}>: 机 椅子 窓", "class <時間>: 今年"),
        (
            "preference",
            "prefer attach +1: from.word = 語{}  {{support: 9}}",
            "prefer case +9: case = ガ",
        ),
    ],
    ids=["rule", "frame", "class", "preference"],
)
def test_a_bad_statement_comes_first_and_rejecting_it_restores_the_figures(
    serve, kb, gold, kind, harmless, bad
):
    labels = gold.read_text(encoding="utf-8") + labelled_phrase("本", 1).replace("昔", "今年") * 3
    gold.write_text(labels, encoding="utf-8")
    (kb / "learned/many.kkr").write_text("\n".join(map(harmless.format, range(20))), encoding="utf-8")
    before = figures(kb, gold)
    (kb / "learned/spoiled.kkr").write_text(bad, encoding="utf-8")
    assert figures(kb, gold) != before
    tab = serve(kb, gold).sign_in()
    assert id_of(bad) not in tab.html("review", layer=1, kind=kind, order="file")
    assert ranked(tab, 1, kind)[0] == id_of(bad)
    tab.verdict(id_of(bad), "reject", layer="./learned")
    assert figures(kb, gold) == before


def test_a_class_that_only_narrows_the_right_heads_lead_comes_first(serve, tmp_path):
    weights = "prefer attach +3: distance = 1\nprefer attach -2: distance = 1, from.word = <遠>\n"
    weights += "prefer attach +1: distance = 1, from.word = <近>\n"
    classes = "class <近>: 私\nclass <他>: 机 窓 椅子\nclass <遠>: 私\n"
    files = {"chain.kkr": "chain no_phrase: preferences, default b", "learned/all.kkr": classes + weights}
    (tmp_path / "gold.knp").write_text(labelled_phrase("友達", 1), encoding="utf-8")
    tab = serve(write_kb(tmp_path / "leads", files), tmp_path / "gold.knp")
    helpful, idle, harmful = map(id_of, classes.splitlines())
    assert "change nothing" in effect(tab, harmful)
    assert ranked(tab, 1, "class") == [harmful, idle, helpful]


def test_a_wrong_rule_comes_first_though_another_stands_behind_it(serve, tmp_path):
    rules = ["rule (机, *, *: b)  {support: 90, errors: 9}", "rule (私, *, *: c)", "rule (*, 昔, *: c)"]
    (tmp_path / "gold.knp").write_text(labelled_phrase("友達", 1), encoding="utf-8")
    kb = write_kb(tmp_path / "rules", {"main.kkr": "class <人>", "learned/all.kkr": "\n".join(rules)})
    assert ranked(serve(kb, tmp_path / "gold.knp"), 1, "rule")[0] in map(id_of, rules[1:])


def test_a_useful_statement_comes_last_however_many_errors_it_has(serve, kb, tmp_path):
    (tmp_path / "gold.knp").write_text(labelled_phrase("友達", 2), encoding="utf-8")
    assert ranked(serve(kb, tmp_path / "gold.knp"), 1, "rule") == [BOOK, KIN, TIME]


def test_ordering_waits_while_a_request_is_being_answered(serve, kb, gold):
    tab = serve(kb, gold)
    with tab.site.harms.giving_way():
        for _ in range(3):
            assert '<progress max="1" value="0" aria-label="Tried so far">' in tab.html("review")
    assert ranked(tab, 1, "rule")[0] == TIME


def test_tests_alone_order_a_queue(serve, kb):
    (kb / "learned/more.kkr").write_text("rule (机, *, *: c)", encoding="utf-8")
    (kb / "tests.kkr").write_text('test "机の上の本": 机の -> 上の\n', encoding="utf-8")
    tab, desk = serve(kb), id_of("rule (机, *, *: c)")
    assert ranked(tab, 1, "rule")[0] == desk
    assert "Rejecting it would fix 1 and break 0 of your tests." in effect(tab, desk)


def test_bad_addresses_are_refused(tab):
    assert "No statement has the id" in last_of(tab, "effect", id="0" * 12)["error"]
    assert "no such layer" in last_of(tab, "ordering", layer=99)["error"]
    assert "Use one of: rule" in last_of(tab, "ordering", layer=1, kind="thing")["error"]
    assert tab.get("branches", name="親属").status_code == 404


def test_the_top_of_a_queue_one_layers_frame_and_an_export_in_chromium(page, run_server, kb, gold):
    before = figures(kb, gold)
    weights = "prefer case +9: case = ガ\nprefer attach +1: from.word = 机  {support: 90, errors: 30}"
    (kb / "learned/weights.kkr").write_text(weights, encoding="utf-8")
    (kb / "learned/frames.kkr").write_text("frame 読む.1 {\n  ガ: 本 雑誌\n  ヲ: 友達\n}", encoding="utf-8")
    (kb / "own.kkr").write_text('word "=1+1"', encoding="utf-8")
    page.goto(run_server(kb, "--corpus", gold)[1])
    site, card = page.url, page.locator(".card").first
    page.goto(f"{site}-/kakari/statement?id={FRAME}&file=learned/frames.kkr")
    page.keyboard.type("r")
    expect(card).to_have_attribute("data-state", "rejected")
    card.get_by_role("link", name="base/learned/frames.kkr:1").click()
    expect(card).to_have_attribute("data-state", "open")

    # A queue is ordered by the knowledge base as it was at the start.
    assert figures(kb, gold) != before
    page.goto(run_server(kb, "--corpus", gold)[1])
    site = page.url
    page.goto(f"{site}-/kakari/review?layer=1&kind=preference")
    expect(card).to_contain_text("prefer case +9")
    page.keyboard.type("r")
    expect(page.locator("[data-count=rejected]")).to_have_text("1")
    assert figures(kb, gold) == before

    page.goto(f"{site}kb/words")
    with page.expect_response("**/words.csv*") as export:
        page.get_by_role("link", name="CSV", exact=True).click()
    assert ",'=1+1," in export.value.text()


def test_cards_and_the_tree_in_chromium(page, run_server, kb, gold):
    (kb / "learned/more.kkr").write_text("rule (机, *, *: c)  {support: 90, errors: 30}", encoding="utf-8")
    page.goto(run_server(kb, "--corpus", gold)[1])
    site = page.url
    page.goto(f"{site}-/kakari/review")
    first = page.locator(".card").first
    # The page shows its progress, and then puts itself in order.
    expect(first).to_have_attribute("data-id", TIME)
    expect(first.locator(".outcome")).to_contain_text("fix 2 and break 1")
    expect(first.locator(".effects").first).to_contain_text("私の昔の雑誌")

    page.keyboard.type("xjjx")
    expect(page.locator("#many")).to_contain_text("2 selected")
    page.keyboard.type("R")
    expect(page.locator("[data-count=rejected]")).to_have_text("2")
    expect(first.locator(".outcome")).to_contain_text("fix 2 and break 1")
    page.get_by_label("Select all").check()
    page.locator("#many").get_by_role("button", name="Accept").click()
    expect(page.locator("[data-count=accepted]")).to_have_text("4")
    assert (kb / "verdicts.kkr").read_text(encoding="utf-8").count("\naccept ") == 4
    page.keyboard.type("u")
    expect(page.locator("#saved")).to_have_text("Undone.")
    expect(page.locator("[data-count=rejected]")).to_have_text("2")
    expect(page.locator("[data-count=open]")).to_have_text("2")

    page.goto(f"{site}-/kakari/statement?id={FRAME}")
    expect(page.locator(".covered li", has_text="ヲ 雑誌")).to_contain_text("雑誌は読む")
    expect(page.locator(".evidence")).to_contain_text("3 right")
    page.goto(f"{site}-/kakari/statement?id={id_of('class <書物>: 本')}")
    expect(page.locator(".covered li").first).to_contain_text("雑誌2")
    expect(page.locator(".card")).not_to_contain_text("decided nothing")

    page.get_by_role("link", name="Classes", exact=True).click()
    person = page.locator(".tree summary", has_text="<人>")
    expect(person).to_contain_text("私、友達")
    person.locator(".aside").click()
    expect(page.locator(".tree .tree")).to_contain_text("<親族>2 母、父")
    assert page.url == f"{site}-/kakari/class"
