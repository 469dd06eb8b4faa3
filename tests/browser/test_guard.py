"""Who may write, what may be sent, and that text stays text."""

import pytest

from kakari import KakariError
from kakari.browser.review.judgements import Judgement
from kakari.browser.server import listen
from kakari.browser.workspace import Workspace
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.parsing import parse
from kakari_kb.files.folders import BUNDLED

RULE = statement_id(parse("rule (<人>, <時間>, *: c)").statements[0])
FORM = {"id": RULE, "outcome": "reject", "seen": Judgement().version}
SCRIPT = "<script>alert(1)</script>"


def test_a_write_needs_the_token_the_csrf_token_and_a_post(tab, kb):
    csrf = {"x-csrftoken": tab.site.reviewer.csrf_token}
    stranger = tab.another()
    assert stranger.get("sign-in", token="誤り").status_code == 403 and not stranger.cookies
    assert tab.site.reviewer.csrf_token not in stranger.html("review")
    assert "data-action" not in stranger.html("review") and "data-action" in tab.html("review")
    for path in ("/-/kakari/verdict", "/-/kakari/fix", "/-/kakari/word"):
        for cookie in ({}, {"cookie": "ds_csrftoken=x"}, {"cookie": "kakari_reviewer_8001=guess"}):
            refused = stranger.request("POST", path, data=FORM, headers=csrf | cookie)
            assert refused.status_code == 403 and "sign-in link" in refused.text
        for headers in ({}, {"x-csrftoken": "stale"}, {"authorization": "Bearer x"}):
            assert tab.request("POST", path, data=FORM, headers=headers).status_code == 403
    assert tab.request("GET", "/-/kakari/verdict", params=FORM, headers=csrf).status_code == 405
    assert not (kb / "verdicts.kkr").exists()
    assert tab.request("POST", "/-/kakari/verdict", data=FORM, headers=csrf).status_code == 200


def test_a_foreign_host_or_origin_is_refused(tab, kb):
    csrf = {"x-csrftoken": tab.site.reviewer.csrf_token}
    for headers in (
        {"host": "example.invalid:8001"},
        {"host": "127.0.0.1.example.invalid"},
        {"host": "localhost:8001@example.invalid"},
        {"origin": "http://example.invalid"},
        {"origin": "http://127.0.0.1:8002"},
        {"origin": "null"},
        {"sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors"},
    ):
        assert tab.request("GET", "/kb/rules.json", headers=headers).status_code == 403
        assert tab.request("POST", "/-/kakari/verdict", data=FORM, headers=csrf | headers).status_code == 403
    assert not (kb / "verdicts.kkr").exists()
    own = tab.request("GET", "/kb", headers={"host": "localhost:9000", "origin": "http://localhost:9000"})
    assert own.status_code == 200 and "default-src 'self'" in own.headers["content-security-policy"]


def test_requests_are_bounded_and_checked(tab, kb):
    async def without_end():
        while True:
            yield b"x" * 65_536

    assert tab.request("POST", "/-/kakari/verdict", content=without_end()).status_code == 413
    assert tab.get("search", q="x" * 60_000).status_code == 414
    assert "2,000 characters" in tab.verdict(RULE, note="あ" * 2_001).json()["error"]
    assert "100,000 characters" in tab.verdict(RULE, edit="#" * 100_001).json()["error"]
    assert "must be accept" in tab.verdict(RULE, "maybe").json()["error"]
    assert "No statement has the id" in tab.verdict("0" * 12, "reject").json()["error"]
    headers = {"x-csrftoken": tab.site.reviewer.csrf_token}
    assert tab.request("POST", "/-/kakari/verdict", content=b"note=%FF", headers=headers).status_code == 400
    assert not (kb / "verdicts.kkr").exists()
    for parameters, limit in [
        ({"text": "あ" * 501}, "500"),
        ({"text": "本", "draft": "#" * 4_001}, "4,000"),
    ]:
        response = tab.get("try", **parameters)
        assert response.status_code == 400 and f"{limit} characters at most" in response.text
        assert all(typed in response.text for typed in parameters.values())


def test_a_note_cannot_inject_a_statement(tab, kb):
    note = 'x"\nrule (*, *, 本: c)\r\n\\" # {a: 1}\u2028word 偽\0」か\u3099'
    assert tab.verdict(RULE, "accept", note=note).status_code == 200
    (verdict,) = parse((kb / "verdicts.kkr").read_text(encoding="utf-8")).statements
    assert verdict.note == note.replace("\r\n", "\n").replace("か\u3099", "が")
    assert Workspace(kb, print).verdicts.statements() == tab.site.workspace.verdicts.statements()


def test_markup_in_a_word_class_note_or_sentence_stays_text(serve, kb, tmp_path):
    text = f"""
class <"{SCRIPT}">: "{SCRIPT}"
frame "{SCRIPT}".1 "{SCRIPT}" {{ ヲ: "{SCRIPT}" <"{SCRIPT}"> }}
rule (<"{SCRIPT}">, "{SCRIPT}", *: b)  {{source: "{SCRIPT}"}}
"""
    (kb / "learned/odd.kkr").write_text(text, encoding="utf-8")
    (tmp_path / "corpus.txt").write_text(f"私の昔の友達が{SCRIPT}", encoding="utf-8")
    tab = serve(kb, tmp_path / "corpus.txt").sign_in()
    attack = f'"></textarea>{SCRIPT}'
    pages = [
        tab.verdict(RULE, note=attack).json()["card"],
        tab.get("try", text=attack, draft=attack).text,
        tab.get("class", name=attack).text,
        tab.html("try", text=f"{attack}を読む", at=0, head=1),
        tab.html("search", q=SCRIPT),
        tab.html("class", name=SCRIPT),
        tab.html("predicate", word=SCRIPT),
        tab.html("review", q=attack),
        *(tab.html("review", kind=kind) for kind in ("rule", "frame", "class")),
        *(tab.html(path) for path in ("/", "/kb/rules", "/kb/classes", "/kb/examples", "/kb/verdicts")),
    ]
    for page in pages:
        assert "<script>alert" not in page and "&lt;script&gt;alert" in page
    assert "unsafe-inline" not in tab.get("review").headers["content-security-policy"]


def test_the_bundled_kb_is_read_only(bundled_kb):
    assert [Workspace(source, print).verdicts for source in (None, str(BUNDLED))] == [None, None]


def test_a_port_that_is_taken_is_explained():
    with listen(0) as taken:
        address, port = taken.getsockname()
        with pytest.raises(KakariError, match="Choose another port with --port"):
            listen(port)
    assert address == "127.0.0.1"
