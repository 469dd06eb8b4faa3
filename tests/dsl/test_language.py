import random
import re

import pytest
from lark import Lark
from lark.common import ParserConf
from lark.parsers.lalr_analysis import LALR_Analyzer

import random_statements as made
from kakari_dsl import statements as st
from kakari_dsl.statements import ROOT, ClassName, Word, describe, statement_id
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.formatting import format_document, format_file, format_statement
from kakari_dsl.syntax.parsing import GRAMMAR, parse, parse_leniently
from kakari_dsl.syntax.plain_statements import plain_statement
from kakari_dsl.syntax.tokens import display_width
from kakari_dsl.wording.statements import in_words


def one(text):
    (statement,) = parse(text).statements
    return statement


def test_the_grammar_has_no_conflicts():
    rules = Lark(GRAMMAR.read_text(encoding="utf-8"), parser="lalr").rules
    analysis = LALR_Analyzer(ParserConf(rules, {}, ["start"]), strict=True)
    analysis.compute_lalr()
    assert analysis.parse_table.states


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "class <親族> in <人>: 母/はは 父",
            st.ClassDeclaration("親族", "人", (Word("母", "はは"), Word("父"))),
        ),
        ("class <衣・食> = 4", st.ClassDeclaration("衣・食", number=4)),
        ("rule (4, 0, 0: b)", st.Rule((st.ClassNumber(4), ROOT, ROOT), "b")),
        ('rule ("4", <人>, *: C)', st.Rule((Word("4"), ClassName("人"), ROOT), "c")),
        ("chain no_phrase: two, one, default c", st.Chain("no_phrase", ("two", "one"), "c")),
        (
            'test "歩行者通路": [[歩行 者] 通路]',
            st.Expectation("歩行者通路", bracketing=(("歩行", "者"), "通路")),
        ),
        ('test "文": 彼は-ガ->話す', st.Expectation("文", links=(st.Link("彼は", "話す", "ガ"),))),
        ("word ｶﾞｲﾄﾞ", st.WordDeclaration(Word("ガイド"))),
        ("word か\u3099き", st.WordDeclaration(Word("がき"))),
        ('word "ｶﾞ（#）"', st.WordDeclaration(Word("ｶﾞ（#）"))),
        (
            "frame 入る.1 {\n ニ|ヘ? goal: 港*3\n  <場所> {count: 9}\n}",
            st.Frame(
                Word("入る"),
                "1",
                (
                    st.Slot(
                        ("ニ", "ヘ"),
                        (st.Example(Word("港"), 3), st.Example(ClassName("場所"))),
                        True,
                        "goal",
                        9,
                    ),
                ),
            ),
        ),
    ],
)
def test_statements_are_read(text, expected):
    assert one(text) == expected


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("\ufeffｒｕｌｅ　（＜人＞、＊，４：ｂ）　＃注\r\n", "rule (<人>, *, 4: b)  # 注\n"),
        (
            "test 「彼は、話す。」：彼は　ーガー＞　話す、彼は→話す",
            'test "彼は、話す。": 彼は -ガ-> 話す, 彼は -> 話す\n',
        ),
        ("prefer attach ＋１．５：distance＝4-5｜10+", "prefer attach +1.5: distance = 4-5|10+\n"),
        ("\n\nclass <a> {\n x\n y\n}\n\n\n\nword z\n\n", "class <a>: x y\n\nword z\n"),
    ],
)
def test_what_an_input_method_types_is_formatted_away(typed, canonical):
    assert format_document(parse(typed)) == canonical


@pytest.mark.parametrize("seed", range(8))
def test_parsing_undoes_formatting(seed):
    document = made.document(random.Random(seed), 120)
    assert parse(format_document(document)) == document
    assert all(describe(statement).endswith(".") for statement in document.statements)
    assert all(in_words(statement, "ja").endswith("。") for statement in document.statements)


def test_mutated_files_give_diagnostics_or_format_idempotently():
    rng = random.Random(1)
    outcomes = set()
    for _ in range(600):
        text = made.mutate(rng, format_document(made.Document((made.located(rng), made.located(rng)))))
        document, faults = parse_leniently(text)
        assert all(str(fault).startswith("<text>:") for fault in faults)
        formatted = format_document(document)
        assert format_document(parse(formatted)) == formatted, text
        assert parse(formatted).statements == document.statements, text
        outcomes.add(bool(faults))
    assert outcomes == {True, False}


def test_every_comment_in_a_block_survives():
    text = "frame a.1 { # 1\n# 2\nガ: x # 3\n # 4\n y # 5\nヲ: z # 6\n# 7\n} # 8\n"
    text += "class <a> { # 9\nx # 10\n# 11\ny } # 12"
    assert re.findall(r"# (\d+)", format_document(parse(text))) == [str(number) for number in range(1, 13)]


@pytest.mark.parametrize(
    ("text", "code", "column", "advice"),
    [
        ("rul (a, b, c: b)", "E102", 1, "Did you mean rule?"),
        ("rule (母, 父: b)", "E101", 11, "For example: rule"),
        ("rule (母, <人, *: b)", "E103", 10, "End it with >"),
        ("frame a.1 { ガ: 彼 ヲ: 本 }", "E101", 16, "a line of its own"),
        ("rule (*, *, *: b)", "E105", 1, "default c"),
        ('word "a\\q"', "E101", 8, "backslash"),
        ("prefer attach much: to.final", "E104", 15, "+1.5"),
        ("prefer attach 1e999: to.final", "E104", 1, "require"),
        ("prefer atach 1: to.final", "E201", 8, "Did you mean attach?"),
        ("prefer attach 1: to.finl", "E202", 18, "Did you mean to.final?"),
        ("prefer attach +7.5: distance = 7", "E203", 32, "6-9"),
        ("prefer attach 1: to.final = x", "E203", 29, "not to.final"),
        ("require attach: rank = 1", "E204", 17, "prefer"),
        ("set attach.beam: 0", "E205", 18, "from 1"),
        ("chain no_phrase: tow, default b", "E206", 18, "Did you mean two?"),
        ("template t: nuon 対 -> parallel", "E207", 13, "Did you mean noun?"),
        ("template t: 約 noun -> [noun 約]", "E207", 24, "in order"),
        ('test "a": ' + "[" * 5000 + "a" + "]" * 5000, "E005", 5011, ""),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_has_a_code_a_place_and_a_fix(text, code, column, advice):
    (fault,) = parse_leniently(text)[1]
    assert (fault.code, fault.line, fault.column) == (code, 1, column)
    assert advice in fault.fix


def test_all_faults_come_at_once_and_no_lines_are_spliced():
    with pytest.raises(DiagnosticsError) as raised:
        parse("rule (母, 父,\n姉: b)\nframe a.1 {\nrule (a, b, c: d)\nword 良い", "x.kkr")
    assert [(each.line, each.code) for each in raised.value.diagnostics] == [
        (1, "E101"),
        (2, "E102"),
        (3, "E103"),
        (4, "E101"),
    ]


def test_the_caret_stands_under_wide_text():
    _, source, caret, _ = str(parse_leniently("rule (盗人, なれ, 果て: 誤)")[1][0]).split("\n")
    assert caret == " " * display_width(source[: source.index("誤")]) + "^^"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (
            "prefer attach 1: to.final, from.particle = は|も",
            "prefer attach -2: from.particle = も|は, to.final {n: 1}",
        ),
        ("frame 読む.1 { ガ: 彼 }", 'frame 読む.1 "read" { ヲ: 本 }'),
        ("class <a> in <b>: x", "class <a> in <b>: y z"),
        ("collocation ABC 社: 1", "collocation ＡＢＣ 社: 9"),
    ],
)
def test_an_id_survives_learning_again(first, second):
    assert statement_id(one(first)) == statement_id(one(second))


def test_ids_differ_by_content_and_never_change():
    texts = [
        "rule (<人>, <時間>, *: c)",
        "rule (<人>, <時間>, *: b)",
        "rule (人, <時間>, *: c)",
        "forbid attach: to.final",
        "forbid attach: not to.final",
    ]
    ids = [statement_id(one(text)) for text in texts]
    assert len(set(ids)) == len(ids)
    assert ids[0] == "3442eae33db3"


def test_a_new_member_changes_few_lines():
    rng = random.Random(0)
    words = [Word("".join(chr(0x4E00 + rng.randrange(999)) for _ in range(2))) for _ in range(600)]
    before, after = (
        format_statement(st.ClassDeclaration("a", None, tuple(each))).split("\n")
        for each in (words[1:], words)
    )
    assert len(before) > 30
    assert len(set(after) - set(before)) <= 4
    assert max(map(display_width, after)) <= 100


def test_a_heading_cannot_inject_a_statement():
    assert format_file(["a\nword x", one("word y"), "b"]) == "# a\n# word x\nword y\n\n# b\n"


def test_a_rule_in_plain_words():
    assert (
        describe(one("rule (<人>, *, 名前: c)"))
        == "In AのBのC, A modifies C when A is a word of class <人> and C is 名前."
    )


def test_a_line_over_the_limit_is_refused_with_its_number():
    longest = "word " + "あ" * (1_000_000 - len("word "))
    with pytest.raises(DiagnosticsError, match=r":2:\d+: E005 a line may have 1,000,000 characters"):
        parse(f"word 本\n{longest}あ\n")


@pytest.mark.parametrize(
    "line",
    [
        "word 増悪/ぞうあく: サ変名詞 {support: 3}",
        "collocation 歩行 者: 31",
        "collocation ｶﾞｲﾄﾞ ０１・ａ_b: 007",
        "relation (私, 昔, 友達: c): 12",
        "relation (12, word, が: b): 0",
        "prefer attach -0.55: not before.comma, to.final, from.ending = は, rank = 4+  {support: 39020}",
        'prefer attach +1.0: distance = 4-5, to.group = <組織・団体>, from.mark = "、", to.lemma = ｶﾞｲﾄﾞ',
    ],
)
def test_a_plain_line_is_read_as_the_grammar_reads_it(line):
    (by_grammar,) = parse(line.replace(" ", "  ", 1)).statements
    assert (plain_statement(line), plain_statement(line).evidence) == (by_grammar, by_grammar.evidence)
