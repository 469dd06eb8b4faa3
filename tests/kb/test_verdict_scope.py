"""A verdict is about one layer's statement, and the content that was judged."""

import pytest

from kakari_dsl import statements as st
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.checks import findings
from kakari_kb.sqlite.building import build_database
from small_kbs import kakari, write_kb

RULE = "rule (母, *, *: c)"
RULE_ID = KnowledgeBase.from_text(RULE).written(0)[0].id


def judged(then, now, outcome):
    """The knowledge base that has learned `now`, with a verdict that was given on `then`."""
    kb = KnowledgeBase().with_text(then, learned=True)
    return (
        KnowledgeBase()
        .with_text(now, learned=True)
        .with_statements([kb.verdict_on(kb.written(0)[0], outcome)])
    )


@pytest.mark.parametrize(
    ("then", "now", "rejection_holds", "acceptance_holds"),
    [
        ("frame ある.1 { ガ: 本*2 机  {count: 3} }", "frame ある.1 { ガ: 机*7 本  {count: 8} }", True, True),
        ("frame ある.1 { ガ: 本 }", "frame ある.1 { ガ: 山 }", False, False),
        ("frame ある.1 { ガ: 本 }", "frame ある.1 { ニ: 本 }", False, False),
        ("class <a>: 本 机", "class <a>: 机 本", True, True),
        ("class <a>: 本 机", "class <a>: 本", False, False),
        ("prefer attach +1.2: to.final", "prefer attach +1.5: to.final", True, True),
        ("prefer attach +1.2: to.final", "prefer attach +6: to.final", True, False),
        ("prefer attach +0.1: to.final", "prefer attach -0.1: to.final", False, False),
        ("collocation 本 棚: 3", "collocation 本 棚: 90  {support: 2}", True, True),
    ],
)
def test_a_verdict_holds_while_the_content_is_what_was_judged(then, now, rejection_holds, acceptance_holds):
    rejected = judged(then, now, "reject")
    assert rejected.is_rejected(rejected.written(1)[0]) == rejection_holds
    for kb, holds in ((rejected, rejection_holds), (judged(then, now, "accept"), acceptance_holds)):
        assert [problem.code for _, problem in findings(kb, 0)] == ([] if holds else ["W506"])


def test_a_verdict_keeps_its_layer_when_its_kb_is_renamed_built_or_extended(tmp_path):
    write_kb(tmp_path / "base", {"learned/a.kkr": "frame ある.1 { ガ: 本 }"})
    files = {"learned/a.kkr": "frame ある.1 { ガ: 本 }"}
    kb = open_kb(write_kb(tmp_path / "mine", files, ["../base"]))
    files["verdicts.kkr"] = format_statement(kb.verdict_on(kb.frames("ある")[0], "reject"))
    renamed = open_kb(write_kb(tmp_path / "renamed", files, ["../base"]))
    build_database(renamed, tmp_path / "built.db")
    above = [open_kb(write_kb(tmp_path / "top", extends=[path])) for path in ("../renamed", "../built.db")]
    for each in (renamed, open_kb(tmp_path / "built.db"), *above):
        assert [entry.file for entry in each.frames("ある")] == ["base/learned/a.kkr"]
    released = kb.with_text(f"reject {kb.entries(st.Frame)[0].id}")
    assert released.frames("ある") == []


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        ('reject 0123456789ab "rule (父, *, *: c)"', "W505", "remove the verdict"),
        (f'reject 0123456789ab "{RULE}"', "W505", f"Did you mean {RULE_ID}"),
        (f"reject {RULE_ID[1]}{RULE_ID[0]}{RULE_ID[2:]}", "W505", f"Did you mean {RULE_ID}"),
        (f'reject {RULE_ID} in "japanese/learned"', "W505", 'write: in "./learned"'),
        (f"reject {RULE_ID}\naccept {RULE_ID}", "W507", "verdicts disagree"),
    ],
)
def test_a_verdict_that_does_nothing_is_reported_and_is_no_error(tmp_path, text, code, said):
    result = kakari("check", write_kb(tmp_path / "kb", {"learned/a.kkr": RULE, "verdicts.kkr": text}))
    assert (result.status, result.err.splitlines()[-1]) == (0, "0 errors, 1 warning")
    assert code in result.out and said in result.out
