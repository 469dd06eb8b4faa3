"""The queue, and what verdicts do to the file and to the analysis."""

import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from uuid import uuid4

import httpx
import pytest

import kakari
from kakari.browser.review.judgements import Judgement
from kakari_dsl.statements import Verdict, statement_id
from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse
from kakari_kb import open_kb
from kakari_kb.sqlite.building import build_database
from small_kbs import labelled_phrase


def id_of(text):
    return statement_id(parse(text).statements[0])


TIME, KIN, BOOK = map(
    id_of, ["rule (<人>, <時間>, *: c)", "rule (*, <親族>, *: b)", "rule (<書物>, *, 4: b)"]
)
FRAME, OTHER_FRAME = (id_of(f"frame 読む.{sense} {{ ヲ: 本 }}") for sense in "12")


def queue(tab, **filters):
    return re.findall(r'data-id="(\w+)"', tab.html("review", **filters))


def written(kb):
    return parse((kb / "verdicts.kkr").read_text(encoding="utf-8")).statements


def edits(kb):
    return [format_statement(each, evidence=False) for each in written(kb) if not isinstance(each, Verdict)]


def many_rules(kb, count):
    rules = [f"rule (語{number}, *, *: b)" for number in range(count)]
    (kb / "learned/rules.kkr").write_text("\n".join(rules), encoding="utf-8")
    return [id_of(rule) for rule in rules]


def test_the_queue_is_ordered_filtered_and_counted(tab):
    assert queue(tab) == [TIME, BOOK, KIN]
    assert queue(tab, order="doubt") == [BOOK, TIME, KIN]
    assert queue(tab, order="uses") == [KIN, TIME, BOOK]
    assert queue(tab, q="親族") == [KIN]
    assert queue(tab, layer=3, kind="rule") == [FRAME, OTHER_FRAME]
    shown = unescape(tab.html("review"))
    assert "A modifies C when A is a word of class <人>" in shown and "彼、母、父、私、友達" in shown
    tab.verdict(TIME, "reject")
    tab.verdict(KIN, note="ask a colleague")
    assert (queue(tab), queue(tab, show="rejected")) == ([BOOK, KIN], [TIME])
    assert '<progress max="3" value="1"' in tab.html("review")


def test_paging_skips_nothing_while_verdicts_empty_the_queue(tab, kb):
    ids = many_rules(kb, 20)
    following = re.search(r'id="next" href="([^"]+)"', tab.html("review"))[1]
    first = queue(tab)
    tab.verdict(first[0], "accept")
    assert first + re.findall(r'data-id="(\w+)"', tab.request("GET", unescape(following)).text) == ids


def test_a_corpus_shows_where_a_rule_was_right_and_wrong(serve, kb, tmp_path):
    (tmp_path / "gold.knp").write_text(
        labelled_phrase("友達", 2) + labelled_phrase("雑誌", 1), encoding="utf-8"
    )
    card = serve(kb, tmp_path / "gold.knp").html("statement", id=TIME)
    assert re.search(r"<strong>2</strong>: 1 right, <span[^>]*>1 wrong", card)
    wrong, right = re.findall(r'<li class="(?:wrong|right)">.*?</li>', card, re.DOTALL)
    assert "私の → 雑誌, should be 昔の" in wrong and "<mark>私の</mark>昔の<mark>友達</mark>" in right
    (tmp_path / "plain.txt").write_text("彼の昔の本。母が来た。", encoding="utf-8")
    card = serve(kb, tmp_path / "plain.txt").html("statement", id=TIME)
    assert card.count('<li class="unlabelled">') == 1 and "right" not in card


def test_a_rejection_applies_at_once_and_survives_relearning(tab, kb):
    assert "learned/rules.kkr:2" in tab.html("try", text="私の昔の友達")
    assert tab.verdict(TIME, "reject", note="too broad").status_code == 200
    line = f'reject {TIME} "rule (<人>, <時間>, *: c)" in "./learned" note "too broad"  {{by: "Aoi", on: "20'
    assert line in (kb / "verdicts.kkr").read_text(encoding="utf-8")
    assert re.search(r"Rejected by Aoi on 20\d\d-\d\d-\d\d\.", tab.html("statement", id=TIME))
    assert "learned/rules.kkr:2" not in tab.html("try", text="私の昔の友達")
    assert tab.rows("SELECT id FROM rules WHERE status = 'rejected'") == [(TIME,)]
    (kb / "learned/rules.kkr").write_text("\n\nrule (<人>, <時間>, *: c)  {support: 99}", encoding="utf-8")
    assert queue(tab, show="rejected") == [TIME]
    assert kakari.load(kb).phrase("私の昔の友達").dependency == "b"
    tab.verdict(TIME)
    assert written(kb) == [] and kakari.load(kb).phrase("私の昔の友達").dependency == "c"


def test_an_edit_is_a_rejection_and_a_hand_written_statement(tab, kb, run_kakari):
    assert tab.verdict(TIME, edit="rule (<親族>, <時間>, *: c)").status_code == 200
    analyzer = kakari.load(kb)
    assert [analyzer.phrase(f"{noun}の昔の友達").dependency for noun in "私母"] == ["b", "c"]
    assert queue(tab, show="edited") == [TIME]
    assert run_kakari("fmt", "--check", kb / "verdicts.kkr").returncode == 0
    for edit, message in [
        ("rule (<入>, *, *: b)", "unknown class <入>"),
        ("rule (", "E101"),
        (f"reject {KIN}", "same kind"),
        ("# nothing", "same kind"),
        ("rule (<親族>, <時間>, *: c)", f"already stands in the edit of statement {TIME}"),
        ("rule (<人>, <時間>, *: c)", "is rejected"),
    ]:
        assert message in tab.verdict(BOOK, edit=edit).json()["error"]
    assert "own.kkr:1" in tab.verdict(id_of("word 本棚通路"), edit="word 本棚").json()["error"]
    assert len(written(kb)) == 2
    tab.verdict(TIME)
    assert written(kb) == []


def test_edits_that_keep_the_id_take_effect_and_leave_the_extended_folder_alone(tab, kb):
    before = {path: path.read_bytes() for path in (kb.parent / "base").rglob("*.*")}
    offered = unescape(re.search(r'aria-label="Statement">([^<]*)', tab.html("statement", id=FRAME))[1])
    tab.verdict(FRAME, edit=offered.replace("雑誌*4", "新聞"))
    tab.verdict(id_of("prefer coordinate +1: from.word = 本"), edit="prefer coordinate -2: from.word = 本")
    tab.verdict(id_of("class <親族> in <人>"), edit="class <親族> in <人>: 母")
    tab.verdict(id_of("class <時間>"), edit="class <時間>: 今日")
    edited = open_kb(kb)
    first, second = edited.frames("読む")
    assert "新聞" in first.text and second.id == OTHER_FRAME
    assert [entry.statement.weight for entry in edited.preferences("coordinate")] == [-2]
    assert [edited.thesaurus.classes_of(word) for word in ("母", "父", "今日", "昔")] == [
        ("親族",),
        (),
        ("時間",),
        (),
    ]
    assert edited.thesaurus.path("親族") == ("人", "親族")
    assert edits(kb) == [
        "drop 読む.1 ヲ: 雑誌",
        "add 読む.1 ヲ: 新聞",
        "prefer coordinate -2.0: from.word = 本",
        "drop <親族>: 父",
        "drop <時間>: 昔",
    ]
    assert before == {path: path.read_bytes() for path in (kb.parent / "base").rglob("*.*")}


def test_what_a_person_wrote_in_the_file_is_kept(tab, kb):
    file = kb / "verdicts.kkr"
    file.write_bytes(f"# 方針\r\nreject {KIN}  # 要確認\r\nword 委員会\r\n".encode("cp932"))
    tab.verdict(KIN, "accept")
    expected = file.read_text(encoding="utf-8")
    assert re.fullmatch(f"# 方針\n# 要確認\naccept {KIN} .*\nword 委員会\n", expected)
    file.write_text(f"<<<<<<< HEAD\n{expected}", encoding="utf-8")
    assert "verdicts.kkr:1:1: E106" in tab.verdict(TIME, "reject").json()["error"]
    assert file.read_text(encoding="utf-8") == f"<<<<<<< HEAD\n{expected}"


def test_verdicts_of_other_files_count(tab, kb):
    (kb.parent / "base/verdicts.kkr").write_text(f"reject {FRAME}", encoding="utf-8")
    (kb / "with-the-last-word.kkr").write_text(f"accept {TIME}", encoding="utf-8")
    assert queue(tab, layer=3, show="rejected") == [FRAME]
    tab.verdict(FRAME, "accept")
    assert queue(tab, layer=3, show="accepted") == [FRAME] and len(open_kb(kb).frames("読む")) == 2
    assert "with-the-last-word.kkr:1" in tab.verdict(TIME, "reject").json()["error"]


def test_verdicts_do_not_fill_the_cache(serve, kb, tmp_path, monkeypatch):
    # Other tests write to the usual cache at the same time.
    cache_dir = tmp_path / "cache"
    monkeypatch.setenv("KAKARI_CACHE_DIR", str(cache_dir))
    tab = serve(kb).sign_in()
    assert tab.rows("SELECT target FROM verdicts") == []
    before = set(cache_dir.iterdir())
    tab.verdict(TIME, "reject", note=uuid4().hex)
    assert tab.rows("SELECT target FROM verdicts") == [(TIME,)]
    assert set(cache_dir.iterdir()) == before


def test_a_built_database_is_read_only(serve, kb, tmp_path):
    build_database(open_kb(kb), tmp_path / "mine.db")
    before = (tmp_path / "mine.db").read_bytes()
    tab = serve(tmp_path / "mine.db").sign_in()
    assert queue(tab) == [TIME, BOOK, KIN] and "data-action" not in tab.html("review")
    assert "read-only" in tab.verdict(TIME, "reject").json()["error"]
    assert "read-only" in tab.post("fix", test='test "私の昔の友達": b').json()["error"]
    assert (tmp_path / "mine.db").read_bytes() == before


def test_two_tabs_on_each_of_two_servers_lose_no_verdict(serve, kb):
    ids = many_rules(kb, 40)
    tabs = [each.sign_in() for first in (serve(kb), serve(kb)) for each in (first, first.another())]

    def review(number):
        return [tabs[number].verdict(id, "reject").status_code for id in ids[number::4]]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(review, range(4))) == [[200] * 10] * 4
    assert sorted(verdict.target for verdict in written(kb)) == sorted(ids)


def test_a_tab_cannot_overwrite_a_verdict_that_it_has_not_seen(tab, kb):
    tab.verdict(TIME, "reject", note="first")
    late = tab.another().sign_in().verdict(TIME, "accept", seen=Judgement().version)
    assert late.status_code == 409 and 'data-state="rejected"' in late.json()["card"]
    assert [(each.outcome, each.note) for each in written(kb)] == [("reject", "first")]


KILLED_WHILE_WRITING = """
import os, signal
flush = os.fsync
def die_with_the_file_half_written(descriptor):
    if 2_000 < os.fstat(descriptor).st_size < 5_000:
        os.ftruncate(descriptor, 50)
        os.kill(os.getpid(), signal.SIGKILL)
    flush(descriptor)
os.fsync = die_with_the_file_half_written
"""


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="this system has no SIGKILL")
@pytest.mark.parametrize("system", ["", "vars(os).pop('O_TMPFILE', None)"], ids=["this one", "not Linux"])
def test_a_kill_during_a_write_loses_no_acknowledged_verdict(run_server, serve, kb, system):
    process, link = run_server(kb, prelude=KILLED_WHILE_WRITING + system)
    with httpx.Client(base_url=link.partition("/-/")[0], trust_env=False, timeout=60) as client:
        home = client.get(link, follow_redirects=True).text
        client.headers["x-csrftoken"] = re.search(r'name="csrf-token" content="([^"]+)"', home)[1]
        form = {"outcome": "reject", "seen": Judgement().version}
        assert client.post("/-/kakari/verdict", data=form | {"id": TIME}).status_code == 200
        with pytest.raises(httpx.TransportError):
            client.post("/-/kakari/verdict", data=form | {"id": KIN, "note": "長" * 1_000})
    assert process.wait() == -signal.SIGKILL
    assert bool(list(kb.glob(".*.tmp"))) == (bool(system) or not hasattr(os, "O_TMPFILE"))
    assert [(each.outcome, each.target) for each in written(kb)] == [("reject", TIME)]
    restarted = serve(kb).sign_in()
    assert not list(kb.glob(".*.tmp"))
    assert restarted.verdict(KIN, "accept").status_code == 200 and len(written(kb)) == 2


def learn_frame(kb, examples):
    (kb / "learned/frames.kkr").write_text(f"frame 読む.1 {{ ヲ: {examples} }}", encoding="utf-8")


def test_a_verdict_is_about_the_statement_of_one_layer(tab, kb):
    learn_frame(kb, "空気")
    tab.verdict(FRAME, "reject")
    assert [entry.file for entry in open_kb(kb).frames("読む")] == ["base/learned/frames.kkr"] * 2
    assert (queue(tab, layer=1, kind="frame"), queue(tab, layer=3)) == ([], [FRAME, OTHER_FRAME])
    assert "雑誌" in tab.html("review", layer=3) and "空気" not in tab.html("review", layer=3)
    assert 'data-state="open"' in tab.html("statement", id=FRAME, file="base/learned/frames.kkr")
    tab.verdict(FRAME, "accept", layer="base/learned")
    assert [(each.outcome, each.layer) for each in written(kb)] == [
        ("reject", "./learned"),
        ("accept", "base/learned"),
    ]


def test_a_released_verdict_goes_on_covering_the_other_layers(tab, kb):
    learn_frame(kb, "空気")
    (kb / "verdicts.kkr").write_text(f'reject {FRAME} "frame 読む.1 {{ … }}" note "old"', encoding="utf-8")
    assert (
        queue(tab, layer=3, show="rejected") == queue(tab, layer=1, kind="frame", show="rejected") == [FRAME]
    )
    tab.verdict(FRAME, "accept")
    assert [open_kb(kb).is_rejected(each) for each in open_kb(kb).find_all(FRAME)] == [False, True]
    assert written(kb)[1].note == "old"


def test_what_has_changed_since_its_verdict_has_a_queue_of_its_own(tab, kb):
    def frames(show):
        return queue(tab, layer=1, kind="frame", show=show)

    learn_frame(kb, "空気*2 心")
    content = re.search(r'data-content="(\w+)"', tab.html("statement", id=FRAME))[1]
    tab.verdict(FRAME, "accept", content=content)
    learn_frame(kb, "心*9 空気")
    assert (frames("accepted"), frames("changed")) == ([FRAME], [])
    learn_frame(kb, "楽譜")
    assert (frames("accepted"), frames("open"), frames("changed")) == ([], [], [FRAME])
    assert "1 changed frame in mine/learned" in tab.html("/") and "1 changed frame" in tab.html("review")
    assert tab.verdict(FRAME, "accept", content=content).status_code == 409
    tab.verdict(FRAME, note="look again", only="note")
    assert frames("changed") == [FRAME]
    tab.verdict(FRAME, "accept")
    assert (frames("accepted"), len(written(kb))) == ([FRAME], 1)


def test_a_second_reviewer_does_not_take_over_a_verdict_by_noting_or_repeating_it(tab, serve, kb):
    tab.verdict(TIME, "reject")
    other = serve(kb, reviewer="Ren").sign_in()
    other.verdict(TIME, "reject")
    other.verdict(TIME, note="agreed", only="note")
    assert [(each.outcome, dict(each.evidence)["by"]) for each in written(kb)] == [
        ("reject", "Aoi"),
        ("note", "Ren"),
    ]
    assert "can be restored" in other.verdict(TIME, restore=f"reject {KIN}").json()["error"]


def test_a_larger_edit_of_a_frame_copies_no_other_frame(tab, kb):
    tab.verdict(OTHER_FRAME, edit="frame 読む.2 { ヲ object: 心 空気 }")
    assert edits(kb) == ["add frame 読む.2 {\n  ヲ object: 心 空気\n}"]
    assert [entry.file for entry in open_kb(kb).frames("読む")] == ["verdicts.kkr", "base/learned/frames.kkr"]
    tab.verdict(id_of("class <親族> in <人>"), edit="class <親族> in <時間>: 母 父 兄")
    assert edits(kb)[1:] == ["class <親族> in <時間>", "add <親族>: 兄"]
    assert len(open_kb(kb).thesaurus.members("親族")) == 3
