import pytest

from kakari.analyzer import Analyzer
from kakari.authoring.samples import Sample
from kakari.authoring.suggest.suggestions import suggest
from kakari.authoring.testing import run_test
from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase
from small_kbs import kakari, write_kb

BASE = """\
class <人>: 私 彼 少女
class <親>: 母 父
class <道具>: 双眼鏡
prefer attach +1.0: distance = 1
"""


def suggestions(test, more="", samples=()):
    return list(suggest(KnowledgeBase.from_text(BASE + more), parse(f"test {test}").statements[0], samples))


@pytest.mark.parametrize(
    ("test", "narrowest"),
    [
        (
            '"双眼鏡で泳ぐ少女を見た。": 双眼鏡で -> 見た',
            "require attach: from.word = 双眼鏡, from.particle = で, to.word = 見る",
        ),
        (
            '"本は読む。": 本は -ヲ-> 読む',
            "require case: case = ヲ, noun.word = 本, noun.particle = は, verb.word = 読む",
        ),
        (
            '"本を買って、家で読む。": 本を -ヲ-> 読む',
            "require omitted: case = ヲ, noun.word = 本, verb.word = 読む",
        ),
        ('"私の母の名前": c', "rule (私, 母, 名前: c)"),
        ('"国際空港線": [国際 [空港 線]]', "template 国際空港線: 国際 空港 線 -> [国際 [空港 線]]"),
        ('"国際空港": [国際空港]', "word 国際空港"),
        ('"夕方新聞を読む。": 夕方 -> 新聞を', "require boundary: prev.surface = 夕方, next.surface = 新聞"),
    ],
)
def test_every_suggestion_mends_the_test(test, narrowest):
    found = suggestions(test)
    assert format_statement(found[0].statements[0]) == narrowest
    for each in found:
        kb = KnowledgeBase.from_text(BASE).with_statements(each.statements)
        assert run_test(Analyzer(kb), parse(f"test {test}").statements[0]).status == "passed"


def test_a_wrong_head_is_mended_before_the_case():
    first = suggestions(
        '"本は泳ぐ少女が読む。": 本は -ヲ-> 読む', "require case: case = ガ, noun.word = <道具>"
    )[0]
    assert first.statements[0].decision == "attach"


def test_a_general_suggestion_shows_what_else_it_does():
    tests = 'test "彼の父の名前": b\ntest "彼の父の写真": c'
    found = suggestions('"私の母の名前": c', tests, [Sample("少女の父の本を読む。"), Sample("雨が降る。")])
    narrow, general = found[0], found[-1]
    assert (narrow.fixes, narrow.breaks, narrow.impact.effects) == ((), (), ())
    assert format_statement(general.statements[0]) == "rule (*, <親>, *: c)"
    assert ([each.line for each in general.breaks], [each.line for each in general.fixes]) == ([5], [6])
    assert [effect.after for effect in general.impact.effects] == [("少女の -> 本を",)]


def test_nothing_is_offered_that_the_authors_own_rule_would_hide():
    offered = [
        format_statement(each.statements[0])
        for each in suggestions('"私の母の名前": c', "rule (*, <親>, *: b)")
    ]
    assert [text.split()[0] for text in offered] == ["require", "reject"]


def test_apply_adds_the_statement_and_the_test(tmp_path):
    folder = write_kb(
        tmp_path / "kb",
        {"main.kkr": BASE + 'test failing "彼の父の写真": c  # hard\n', "fixes.kkr": "# mine"},
    )
    assert kakari("suggest", folder, '"私の母の名前": c', "--apply", 1).status == 0
    assert kakari("suggest", folder, "--apply", 1).status == 0
    assert (folder / "fixes.kkr").read_text(encoding="utf-8") == (
        '# mine\n\nrule (私, 母, 名前: c)\ntest "私の母の名前": c\n\nrule (彼, 父, 写真: c)\n'
    )
    assert (folder / "main.kkr").read_text(encoding="utf-8").endswith('\ntest "彼の父の写真": c  # hard\n')
    assert kakari("test", folder).out == "2 passed\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (['"私の母の名前": b'], "passes already"),
        (['"本を読む": 猫 -> 読む'], "猫 is not in the sentence"),
        (['"私の母の名前": c', "--apply", 99], "no suggestion 99"),
        (['"私の母の名前": c', "--apply", 1, "--to", "../x.kkr"], "within the knowledge base"),
        ([], "no test of kb fails"),
    ],
)
def test_what_cannot_be_suggested_says_why(tmp_path, arguments, message):
    result = kakari("suggest", write_kb(tmp_path / "kb", BASE), *arguments)
    assert (result.status, message in result.err) == (1, True)
    assert sorted(path.name for path in tmp_path.rglob("*.kkr")) == ["main.kkr"]


def test_a_compound_with_a_word_that_is_cut_apart_is_mended():
    first = suggestions('"緊急冠動脈造影": [緊急 [冠動脈 造影]]')[0]
    assert [format_statement(each).split()[0] for each in first.statements] == ["word", "template"]


def test_nothing_is_generalised_to_a_cluster():
    kb = KnowledgeBase.from_text(BASE).with_text("class <兄・姉> in <親>: 兄 姉", learned=True)
    for test in ('"私の兄の名前": c', '"兄は泳ぐ姉を見た。": 兄は -> 見た'):
        found = suggest(kb.with_text(""), parse(f"test {test}").statements[0])
        offered = " ".join(format_statement(statement) for each in found for statement in each.statements)
        assert "<親>" in offered and "<兄・姉>" not in offered


def test_a_wrong_omitted_argument_is_taken_away():
    found = suggestions('"本を買って、家で読む。": 本を -none-> 読む', "prefer omitted +5: case = ヲ")
    assert format_statement(found[0].statements[0]) == (
        "require omitted: case = none, noun.word = 本, verb.word = 読む"
    )


def test_a_wrong_sense_gets_an_example():
    frames = "frame 引く.draw { ヲ: 線 }\nframe 引く.pull { ヲ: 綱 }"
    found = suggestions('predicates "荷車を引く。": 引く.pull', frames)
    assert [format_statement(each.statements[0]) for each in found] == ["add 引く.pull ヲ: 荷車"]
