"""The pages in Japanese: every message has it, and each request gets its own language."""

import ast
import asyncio
import re
from html import unescape
from pathlib import Path

import httpx
import jinja2
import pytest
import yaml
from jinja2 import nodes
from playwright.sync_api import expect

import kakari.browser
from kakari.authoring.suggest.proposals import boundaries, links
from kakari.browser.pages.corrections import LABELS
from kakari.browser.pages.review import SHOWN
from kakari.browser.review.refusals import READ_ONLY
from kakari.browser.wording.findings import finding
from kakari.browser.wording.language import accepted_language, speaking
from kakari.browser.wording.messages import japanese, say
from kakari_dsl.languages import translate
from kakari_dsl.statements import KINDS
from small_kbs import labelled_phrase

BROWSER = Path(kakari.browser.__file__).parent
TEMPLATES = sorted((BROWSER / "templates").rglob("*.html"))
JAPANESE = {"accept-language": "ja,en;q=0.8"}
# What a Japanese page may have in Latin letters, outside its code: names, keys, and its examples of a query.
NAMES = {
    "Kakari",
    "Datasette",
    "Ctrl",
    "Shift",
    "SQL",
    "ID",
    "verdicts",
    "fixes",
    "kkr",
    "base",
    "mine",
    "learned",
}


def visible(html):
    """The text, and the attributes that are read or heard, without code and what the knowledge base says."""
    html = re.sub(r"<(code|kbd|textarea|datalist)\b.*?</\1>|<small class=\"id\">\w+", " ", html, flags=re.S)
    said = re.findall(r' (?:title|aria-label|label|placeholder)="([^"]*)"', html)
    return unescape(" ".join([re.sub(r"<[^>]*>", " ", html), *said]))


def english_words(text):
    return set(re.findall(r"(?<![A-Za-z0-9_])[A-Za-z]{2,}(?![A-Za-z0-9_])", text)) - NAMES


def template_messages():
    """What is given to `say`, and any other text in a template's code that begins as a sentence does."""
    for path in TEMPLATES:
        tree = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        for call in tree.find_all(nodes.Call):
            if getattr(call.node, "name", "") == "say" and isinstance(call.args[0], nodes.Const):
                yield call.args[0].value
        yield from (
            each.value for each in tree.find_all(nodes.Const) if re.match("[A-Z][a-z]+ ", str(each.value))
        )


def as_written(node):
    """A string in Python, with X for each of its blanks."""
    return "".join(
        each.value if isinstance(each, ast.Constant) else "X" for each in getattr(node, "values", [node])
    )


def python_texts(path, callee):
    """The strings that are given first to such functions, assigned to `message`, or returned as sentences."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        found = None
        if isinstance(node, ast.Call) and node.args and re.search(callee, ast.unparse(node.func)):
            found = node.args[0]
        elif (
            "Error" in callee
            and isinstance(node, ast.Assign | ast.Return)
            and path.stem in ("guard", "plugin", "edits")
        ):
            found = node.value.elts[-1] if isinstance(node.value, ast.Tuple) else node.value
            found = found if re.fullmatch(r"f?['\"][A-Z].* .*\.['\"]", ast.unparse(found or node)) else None
        if isinstance(found, ast.Constant | ast.JoinedStr):
            yield as_written(found)


def test_every_message_of_a_page_has_its_japanese():
    metadata = yaml.safe_load((BROWSER / "metadata.yaml").read_text(encoding="utf-8"))
    described = [metadata, *metadata["tables"].values(), *metadata["queries"].values()]
    messages = {
        *template_messages(),
        *(text for path in BROWSER.rglob("*.py") for text in python_texts(path, "^(say|name)$")),
        *(each[key] for each in described for key in ("title", "description") if key in each),
        *(name for kind in KINDS.values() for name in (kind, f"{kind.capitalize()}s") if name != "Classs"),
        *SHOWN.values(),
        *(state for state in SHOWN if state not in ("open", "all")),
        *filter(str.isascii, LABELS.values()),
    }
    assert len(messages) > 300
    assert sorted(messages - japanese("pages").keys()) == []


def test_no_template_has_english_of_its_own():
    for path in TEMPLATES:
        tree = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        html = " ".join(each.data for each in tree.find_all(nodes.TemplateData))
        assert english_words(visible(re.sub('placeholder="require [^"]*"', "", html))) == set(), path.name


def test_every_message_of_a_script_has_its_japanese():
    code = "".join(path.read_text(encoding="utf-8") for path in (BROWSER / "static").glob("*.js"))
    assert set(re.findall(r'say\("([^"]+)"', code)) == japanese("scripts").keys()
    assert re.findall(r'(?<!say\()["`][A-Z][a-z]*[ .][^\n]*', re.sub("//.*", "", code)) == []


def test_every_refusal_and_every_scope_of_a_proposal_has_its_japanese():
    refusals = {
        text for path in BROWSER.rglob("*.py") for text in python_texts(path, "(?<!File)Error$|^_refused$")
    }
    scopes = {text for each in (links, boundaries) for text in python_texts(Path(each.__file__), "^propose$")}
    assert len(refusals) > 50 and len(scopes) > 10
    # A loose entry of the tables may fit a message and leave most of it in English.
    translated = (
        re.sub("`[^`]*`|「[a-z]+」", "", translate(each, "ja")) for each in {*refusals, *scopes, READ_ONLY}
    )
    assert [each for each in translated if english_words(each) - {"POST", "UTF"}] == []


@pytest.mark.parametrize("table", ["pages", "scripts"])
def test_a_translation_has_the_blanks_and_the_tags_of_its_english(table):
    for english, own in japanese(table).items():
        assert sorted(map(int, re.findall(r"\{(\d)\}", own))) == list(range(english.count("{}"))), english
        assert sorted(re.findall("<[^>]*>", own)) == sorted(re.findall("<[^>]*>", english)), english


def test_a_message_escapes_its_blanks_and_counts():
    assert say("{} hit{s} in {} of {} sentence{s}", 1, 1, 2000) == "1 hit in 1 of 2,000 sentences"
    with speaking("ja"):
        assert say("Put back {}", "<b>{0}") == "&lt;b&gt;{0} を元に戻す"
        assert finding("本は to 読む: none") == "本は → 読む: 格なし"
        assert finding("predicate 読まない: 読む negated") == "述語 読まない: 読む 否定"
        assert finding("words go | to | school") == "語 go | to | school"


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("ja-JP", "ja"),
        ("en-GB,en;q=0.9,ja;q=0.8", "en"),
        ("fr, en;q=0.2, JA ; q=0.5", "ja"),
        ("ja;q=0", None),
        ("jam, *, en;q=x", None),
        ("", None),
    ],
)
def test_the_browsers_best_liked_language_is_chosen(header, language):
    assert accepted_language(header) == language


def test_the_option_goes_before_the_browser_and_the_browser_before_the_locale(serve, kb, monkeypatch):
    def language(tab, header):
        return re.search(
            '<html lang="(..)"', tab.request("GET", "/", headers={"accept-language": header}).text
        )[1]

    tab = serve(kb)
    assert [language(tab, each) for each in ("ja", "fr")] == ["ja", "en"]
    monkeypatch.setenv("LANGUAGE", "ja_JP")
    assert [language(tab, each) for each in ("en", "fr")] == ["en", "ja"]
    assert language(serve(kb, language="en"), "ja") == "en"


def test_no_english_is_left_on_a_japanese_page(serve, kb, tmp_path):
    (tmp_path / "gold.knp").write_text(
        labelled_phrase("雑誌", 1) + labelled_phrase("友達", 2), encoding="utf-8"
    )
    tab = serve(kb, tmp_path / "gold.knp", language="ja").sign_in()
    ((rule,),) = tab.rows("SELECT id FROM rules WHERE dependency = 'c'")
    pages = [
        tab.get("/"),
        *(
            tab.get("review", layer=layer, kind=kind)
            for layer, kind in [(1, "rule"), (2, "class"), (3, "frame")]
        ),
        tab.get("search", q="本"),
        tab.get("search", q="ない語"),
        tab.get("class", name="人"),
        tab.get("class", name="入"),
        tab.get("predicate", word="読む"),
        tab.get("label", word=1),
        tab.get("try", text="私の昔の友達", at=0, head=1),
        tab.get("try", text="私の昔の友達", draft="rule (私, *, *: b)"),
        tab.get("/nowhere"),
    ]
    streams = tab.html("effect", id=rule) + tab.html("fix", test='test "私の昔の友達": 私の -> 昔の')
    tab.verdict(rule, "reject")
    pages.append(tab.get("statement", id=rule))
    text = " ".join(visible(each.text) for each in pages)
    text += visible(" ".join(httpx.Response(200, text=line).json()["html"] for line in streams.splitlines()))
    of_the_kb = {"Aoi", "agent", "object", "See", "through", "rules", "frames", "classes", "own"}
    left = english_words(text := re.sub(r"require [^\n]*?歌声|'\w+'", "", text)) - of_the_kb
    assert not left, [re.search(rf".{{0,30}}\b{each}\b.{{0,30}}", text, re.ASCII)[0] for each in left]


def test_languages_do_not_leak_between_requests(tab, kb):
    async def ask_all():
        async with httpx.AsyncClient(
            transport=httpx.ASGITransport(tab.app), base_url="http://127.0.0.1"
        ) as client:
            path = "/-/kakari/try?text=私の昔の友達"
            return await asyncio.gather(*(client.get(path, headers=each) for each in [JAPANESE, {}] * 8))

    # The fault is found by one request, and shown by all.
    (kb / "own.kkr").write_text('word "本', encoding="utf-8")
    pages = [each.text for each in asyncio.run(ask_all())]
    assert len(set(pages[::2])) == len(set(pages[1::2])) == 1
    assert "閉じられていません" in pages[0] and "に係る。" in pages[0] and "Analyse<" not in pages[0]
    assert "never closed" in pages[1] and "に係る。" not in pages[1] and "Analyse<" in pages[1]


def test_a_refusal_is_in_the_readers_language(tab):
    assert (
        "サインイン" in tab.another().request("POST", "/-/kakari/verdict", headers=JAPANESE).json()["error"]
    )
    assert "60,000 文字" in tab.request("GET", "/?q=" + "a" * 60_001, headers=JAPANESE).text
    assert "格フレームの格" in tab.request("GET", "/kb/slots", headers=JAPANESE).text


def test_the_scripts_speak_japanese_in_chromium(page, run_server, kb):
    page.goto(run_server(kb, "--language", "ja")[1])
    page.get_by_role("link", name="レビュー", exact=True).click()
    page.keyboard.type("a")
    expect(page.locator("#saved")).to_have_text("verdicts.kkr に保存しました。")
    expect(page.locator(".card").first).to_contain_text("承認済み")
