"""Going through a corpus: the corrections, the files that they make, and what reads those."""

import json
import random
import re
import subprocess
from html import unescape
from urllib.parse import urlsplit

import pytest
import rhoknp
from playwright.sync_api import expect

from kakari.analyzer import Analyzer
from kakari.authoring.certainty import uncertainty
from kakari.authoring.samples import read_samples
from kakari.browser.labelling.edits import apply_edits
from kakari.browser.labelling.expectations import tests_of as corrections_as_tests
from kakari.browser.labelling.folder import sentence_id
from kakari.browser.labelling.knp import read_knp, write_knp
from kakari.browser.labelling.labels import Labels
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import parse_corpus
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import KnowledgeBase, open_kb
from small_kbs import kakari

SURE, PHRASE, LONG = "本を読む。", "私の昔の友達", "彼は母が書いた本を友達と読む。"
WEIGHTS = "prefer attach +0.3: distance = 1\n"


@pytest.fixture
def corpus(kb, tmp_path):
    with (kb / "own.kkr").open("a", encoding="utf-8") as file:
        file.write(WEIGHTS)
    (tmp_path / "plain.txt").write_text("\n".join([SURE, PHRASE, LONG, SURE]), encoding="utf-8")
    return tmp_path / "plain.txt"


@pytest.fixture(scope="module")
def analyzer():
    return Analyzer(KnowledgeBase())


def edited(analyzer, text, *edits):
    labels = Labels.of(analyzer.parse(text))
    apply_edits(labels, json.dumps(edits), analyzer._pipeline)
    return labels


def outline(labels):
    cut = ("|".join(word.text for word in labels.words_of(end)) for end in labels.ends)
    return [
        f"{words}>{labels.links[end].head}{labels.relation(end)}"
        for words, end in zip(cut, labels.ends, strict=True)
    ]


def shown(tab, text=None, edits=()):
    """The sentence's data, as the page gives it to its script."""
    html = tab.html("label", id=sentence_id(text) if text else "", edits=json.dumps(edits))
    section = re.search('<section class="panel" id="labels"[^>]*>', html)
    return dict(re.findall(r'data-(\w+)="([^"]*)"', section[0])) if section else None


def save(tab, text, kind="labelled", edits=(), **fields):
    return tab.post(
        "labels", **{**shown(tab, text, edits), "kind": kind, "edits": json.dumps(edits), **fields}
    ).json()


def files(kb):
    return {path.name: path.read_text(encoding="utf-8") for path in kb.glob("labelled/*")}


def test_a_cut_or_a_join_changes_only_what_it_must(analyzer):
    text = "彼が本を読む"
    assert outline(edited(analyzer, text)) == ["彼|が>6ガ", "本|を>6ヲ", "読む>0"]
    assert outline(edited(analyzer, text, ["bunsetsu", 4, False])) == ["彼|が>6ガ", "本|を|読む>0"]
    assert edited(analyzer, text, ["bunsetsu", 4, False], ["bunsetsu", 4, True]) == edited(analyzer, text)
    assert outline(edited(analyzer, text, ["word", 2, False])) == ["彼|が本|を>6ヲ", "読む>0"]
    again = edited(analyzer, text, ["word", 3, False], ["word", 3, True])
    assert again.words == edited(analyzer, text).words


def test_a_new_word_gets_its_tags_from_the_dictionary_or_from_its_parts(analyzer):
    assert [word[:4] for word in edited(analyzer, "本棚", ["word", 1, True]).words] == [
        ("本", "本", "ほん", "接頭辞"),
        ("棚", "棚", "たな", "名詞"),
    ]
    (verb,) = edited(analyzer, "爆読んだ", ["word", 1, False]).words
    assert (verb.lemma, verb.pos, verb.form) == ("爆読む", "動詞", "タ形")


def test_a_case_follows_its_link_and_a_clause_has_that_of_its_noun(analyzer):
    text = "彼が読んだ本を売る"
    assert edited(analyzer, text, ["head", 2, 5], ["head", 2, 9]).cases[9, 2] == "ガ"
    assert edited(analyzer, text, ["head", 2, 7]).relation(2) == ""
    assert edited(analyzer, text, ["relation", 5, ""], ["relation", 5, "デ"]).cases[5, 7] == "デ"
    assert (5, 7) not in edited(analyzer, text, ["relation", 5, "P"]).cases
    shared = edited(analyzer, text, ["head", 2, 5], ["case", 9, 2, "ガ"])
    assert shared.unlinked_cases() == {(9, 2): "ガ"}
    assert edited(analyzer, text, ["head", 2, 7], ["head", 5, 9]).has_crossing_links()


@pytest.mark.parametrize(
    "text",
    [
        LONG,
        "歩行者通路の地図と写真を送った。",
        '「#」と"*"を New York で(EOS)\u3000読む\\ <a>',
        "ｶﾞｽと か\u3099す😀",
    ],
)
def test_whatever_is_corrected_is_written_as_a_treebank_and_read_back(analyzer, text):
    def structure(sentence):
        units = [*sentence.bunsetsu, *sentence.phrases]
        return [(each.end, each.head, each.link, sorted(each.relations)) for each in units]

    def read(labels):
        return next(parse_corpus(write_knp(labels, "s").split("\n"), "s"))

    labels, draw = edited(analyzer, text), random.Random(14)
    assert structure(read(labels)) == structure(as_labelled(analyzer.parse(text)))
    for _ in range(60):
        first, second = sorted(draw.choices(labels.ends, k=2))
        cut = [draw.choice(["word", "bunsetsu"]), draw.randrange(1, len(text)), draw.random() < 0.6]
        others = [
            ["head", first, second],
            ["relation", first, draw.choice("Pヲ")],
            ["case", second, first, "ニ"],
        ]
        try:
            apply_edits(labels, json.dumps([draw.choice([cut, cut, *others])]), analyzer._pipeline)
        except KakariError:
            continue
        written = write_knp(labels, "s")
        back = read_knp(written, "s")
        assert (back.text, back.links, back.cases) == (text, labels.links, labels.cases)
        assert read(labels).fault() == ("links cross" if labels.has_crossing_links() else None)
        assert len(rhoknp.Sentence.from_knp(written).phrases) == len(labels.links)


def test_tests_say_only_what_was_corrected(analyzer):
    def written(text, *edits):
        tests = corrections_as_tests(edited(analyzer, text, *edits), analyzer)
        return [format_statement(each).replace(f' "{text}"', "") for each in tests]

    assert written("彼が本を読む") == []
    assert written("彼が読んだ本を売る", ["head", 2, 9]) == [
        "test failing: 彼が -> 売る",
        "test failing: 彼が -ガ-> 売る",
    ]
    assert written("彼が本を読む", ["relation", 2, ""]) == ["test failing: 彼が -none-> 読む"]
    assert written("彼の本棚を見る", ["word", 3, True]) == ["test failing words: … | 本 | 棚 | …"]
    assert written("彼が本を読む", ["tags", 3, "本", "もと", "名詞", "普通名詞", "", ""]) == [
        "test failing readings: … | もと | …"
    ]
    # The second pair is cut so already, and would meet a row with gaps.
    assert written("彼の本棚と本 棚だ", ["word", 3, True]) == [
        "test failing words: 彼 | の | 本 | 棚 | と | 本 | 棚 | だ"
    ]


@pytest.mark.parametrize(
    "edits",
    [
        "{",
        "3",
        '[["head",6,2]]',
        '[["word",99,true]]',
        '[["relation",2,"x"]]',
        '[["case",2,2,"ガ"]]',
        "[" * 5_000,
        '[["tags",1,"私","","a b","","",""]]',
        '[["tags",1,"","","副詞","","",""]]',
        " " * 7_000,
    ],
    ids=range(10),
)
def test_a_correction_that_does_not_fit_is_refused(analyzer, edits):
    with pytest.raises(KakariError):
        apply_edits(edited(analyzer, PHRASE), edits, analyzer._pipeline)


def test_the_least_certain_come_first_and_those_that_are_done_do_not_come_again(serve, kb, corpus):
    analyzer, tab = Analyzer(open_kb(kb)), serve(kb, corpus).sign_in()
    doubts = {text: uncertainty(analyzer.parse(text, explain=True)) for text in (SURE, PHRASE, LONG)}
    order = sorted(doubts, key=doubts.get, reverse=True)
    assert order[0] == LONG
    for text, kind in zip(order, ["labelled", "skipped", "labelled"], strict=True):
        tab = serve(kb, corpus).sign_in()
        assert shown(tab)["id"] == sentence_id(text)
        assert "error" not in save(tab, text, kind)
    assert "Every sentence of the corpus is done" in tab.html("label")
    assert order[1] in tab.html("label", show="skipped") and order[0] not in tab.html("label", show="skipped")
    assert shown(serve(kb, kb / "labelled")) is None


def test_labelled_sentences_are_read_by_eval_by_the_learner_and_as_a_corpus(serve, kb, corpus):
    tab = serve(kb, corpus).sign_in()
    save(tab, PHRASE, edits=[["head", 2, 4]])
    save(tab, SURE, "skipped")
    save(tab, LONG, "tested", [["relation", 9, "ニ"]])
    ((text, gold),) = read_samples(kb / "labelled")
    assert (text, [each.head for each in gold.bunsetsu]) == (PHRASE, [1, 2, -1])
    figures = json.loads(kakari("eval", kb / "labelled", "--kb", kb, "--format", "json").out)
    assert "50.0" in json.dumps(figures)
    learned = kakari("learn", "preferences", kb / "labelled", "-o", kb / "learned", "--decision", "attach")
    assert learned.status == 0, learned.err
    tested = kakari("test", kb)
    assert tested.status == 0 and "1 known failure" in tested.out + tested.err
    assert kakari("fmt", "--check", kb / "labelled" / f"{sentence_id(LONG)}.kkr").status == 0
    review = unescape(serve(kb, kb / "labelled").html("review", order="errors"))
    assert "should be 昔の" in review


def test_nothing_is_saved_that_its_reader_has_not_seen(serve, kb, corpus):
    tab = serve(kb, corpus).sign_in()
    before = shown(tab, PHRASE)
    assert "sign-in" in save(tab.another(), PHRASE)["error"]
    assert "no test to save" in save(tab, PHRASE, "tested")["error"]
    assert "cannot be ../x" in save(tab, PHRASE, "../x")["error"]
    assert "no such sentence" in save(tab, PHRASE, id="../own")["error"]
    assert "Only what was saved" in save(tab, PHRASE, "tested", restore="word 本")["error"]
    (kb / "more.kkr").write_text("rule (私, *, *: b)", encoding="utf-8")
    assert "analysis has changed" in save(tab, PHRASE, content=before["content"])["error"]
    assert files(kb) == {}
    save(tab, PHRASE)
    saved = files(kb)
    assert "saved elsewhere" in save(tab, PHRASE, edits=[["head", 2, 6]], seen=before["seen"])["error"]
    assert files(kb) == saved


def test_a_saved_sentence_opens_as_it_was_saved_and_a_damaged_one_is_named(serve, kb, corpus):
    tab, edits = serve(kb, corpus).sign_in(), [["head", 2, 4], ["word", 5, True]]
    wanted = shown(tab, PHRASE, edits)["content"]
    path = kb / save(tab, PHRASE, edits=edits)["file"]
    text = path.read_text(encoding="utf-8")
    path.write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    assert shown(tab, PHRASE)["content"] == wanted
    path.write_text(f"<<<<<<< HEAD\n{text}", encoding="utf-8")
    assert f"labelled/{path.name}:1" in tab.get("label", id=path.stem).text
    assert shown(tab)["id"] == sentence_id(LONG)


def test_two_branches_that_label_merge_in_git(serve, kb, corpus):
    def git(*arguments):
        command = ["git", "-C", kb, "-c", "user.name=Aoi", "-c", "user.email=aoi@example.org", *arguments]
        subprocess.run(command, check=True, capture_output=True)

    git("init", "-b", "main")
    git("add", ".")
    git("commit", "-m", "Start")
    tab = serve(kb, corpus).sign_in()
    for branch, text in [("one", PHRASE), ("two", LONG)]:
        git("switch", "-c", branch, "main")
        save(tab, text)
        save(tab, SURE)
        git("add", ".")
        git("commit", "-m", "Label")
    git("merge", "one", "-m", "Merge")
    assert {each.text for each in read_samples(kb / "labelled")} == {SURE, PHRASE, LONG}
    assert shown(tab) is None


def test_correcting_by_key_with_undo_and_a_restart_in_chromium(page, run_server, kb, corpus):
    server, link = run_server(kb, "--corpus", corpus)
    page.goto(link)
    page.get_by_role("link", name="Label", exact=True).click()
    expect(page.locator(".whole")).to_have_text(LONG)
    expect(page.locator("tr.selected .confidence")).to_contain_text("%")
    page.keyboard.type("s")
    expect(page.locator("[data-count=skipped]")).to_have_text("1")
    page.goto(f"{page.url.partition('?')[0]}?id={sentence_id(PHRASE)}")

    page.keyboard.type("kkhpjj")
    page.keyboard.press("ArrowLeft")
    page.keyboard.type("buw")
    expect(page.locator("#rows tr:last-child .word > span")).to_have_text(["友", "達"])
    expect(page.locator("#saved")).to_have_text("Corrections not yet saved: 3")
    address = page.url
    server.kill()
    server.wait()
    page.keyboard.press("Enter")
    expect(page.locator("#saved")).to_contain_text("did not answer")
    page.goto(run_server(kb, "--corpus", corpus, "--port", urlsplit(link).port)[1])
    page.goto(address)
    expect(page.get_by_label("Link of 私の")).to_have_value("P")

    page.keyboard.press("Enter")
    expect(page.locator(".whole")).to_have_text(SURE)
    (gold,) = (each.gold for each in read_samples(kb / "labelled"))
    assert [(each.head, each.link, len(each.words)) for each in gold.bunsetsu] == [
        (1, "P", 2),
        (2, "D", 2),
        (-1, "D", 2),
    ]
    page.keyboard.type("u")
    expect(page.locator("#saved")).to_have_text("Undone.")
    expect(page.get_by_label("Link of 私の")).to_have_value("P")
    assert list(files(kb)) == [f"{sentence_id(LONG)}.skip"]
    page.keyboard.type("uuuu")
    expect(page.locator(".whole")).to_have_text(LONG)
    assert files(kb) == {}


def test_correcting_by_mouse_in_chromium(page, run_server, kb, corpus):
    page.goto(run_server(kb, "--corpus", corpus)[1])
    page.get_by_role("link", name="Label", exact=True).click()
    page.locator("#drawing .bunsetsu", has_text="母が").click()
    page.locator("#drawing .bunsetsu", has_text="読む").click(modifiers=["Shift"])
    expect(page.locator("tr.changed").first).to_contain_text("母")
    page.get_by_label("Link of 友達と").select_option("ニ")
    expect(page.locator("#drawing")).to_contain_text("ニ")
    page.locator("[data-offset='8']").click(position={"x": 14, "y": 9})
    page.get_by_role("button", name="Edit the word").click()
    page.get_by_label("Reading").fill("もと")
    page.get_by_role("button", name="Change").click()
    page.get_by_role("button", name="Save as tests").click()
    expect(page.locator("[data-count=tested]")).to_have_text("1")
    (tests,) = files(kb).values()
    assert all(each in tests for each in ("母が -> 読む", "友達と -ニ-> 読む", "… | もと | …"))

    page.get_by_role("link", name="Saved as tests").click()
    page.get_by_role("link", name=LONG).click()
    page.get_by_role("button", name="Withdraw").click()
    expect(page.locator("#saved")).to_contain_text("is removed")
    assert files(kb) == {}
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#labels .statement")).to_contain_text("もと")
