import pytest

from kakari.analyzer import Analyzer
from kakari.authoring.testing import expect_link, run_test
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase
from small_kbs import kakari, write_kb

RULES = """\
require attach: from.particle = は, to.final
require attach: from.particle = を, distance = 1
require case: case = ガ, noun.particle = は
template t: 国際 空港 線 -> [国際 [空港 線]]
"""


@pytest.fixture(scope="module")
def analyzer():
    return Analyzer(KnowledgeBase.from_text(RULES))


@pytest.mark.parametrize(
    ("test", "kind"),
    [
        ('"彼は、本を読む。": 彼は -> 読む, 本を -ヲ-> 読む, 彼 -ガ-> "読む。", 本を -D-> 読む', None),
        ('"彼は本を読む。": 彼は -> 本を', "attach"),
        ('"彼は本を読む。": 彼は -ヲ-> 読む', "case"),
        ('"寝て、読む。": 寝て -none-> 読む', None),
        ('"彼は本を読む。": 本を -none-> 読む', "case"),
        ('"彼は本を読む。": 本を -P-> 読む', "coordinate"),
        ('"彼は本を読む。": 本 -> を', "boundary"),
        ('"彼は本を読む。": 猫は -> 読む', "text"),
        ('"彼は本を読む。": 読む -> 彼は', "text"),
        ('"本を読んで本を書く。": 本を -> 書く', "text"),
        ('"本を読んで本を書く。": 読んで本を -> 書く', None),
        ('"私の母の名前": b', None),
        ('"私の母の名前": c', "phrase"),
        ('"名前": c', "text"),
        ('"国際空港線": [国際 [空港 線]]', None),
        ('"国際空港線": [[国際 空港] 線]', "bracketing"),
        ('"国際空港線": [国際 空港]', "text"),
    ],
)
def test_each_form_of_test(analyzer, test, kind):
    outcome = run_test(analyzer, parse(f"test {test}").statements[0])
    assert [miss.kind for miss in outcome.misses] == ([kind] if kind else [])


def test_a_link_is_named_so_that_it_can_be_found_again(analyzer):
    test = expect_link(analyzer.parse("本を読んで本を書く。"), 2, 3)
    assert (test.links[0].source, test.links[0].target) == ("読んで本を", "書く")
    assert run_test(analyzer, expect_link(analyzer.parse("本を読んで本を書く。"), 0, 1)).status == "passed"


def test_a_failure_is_explained(tmp_path):
    result = kakari("test", write_kb(tmp_path / "kb", 'rule (*, 母, *: c)\ntest "私の母の名前": b'))
    assert result.status == 1
    assert "main.kkr:2: failed" in result.out
    assert "main.kkr:1  rule (*, 母, *: c)" in result.out


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        ('test failing "私の母の名前": c', 0, "1 known failure"),
        ('test failing "私の母の名前": b', 1, "Remove the mark"),
        ("word 本", 1, "has no tests"),
    ],
)
def test_known_failures_and_no_tests(tmp_path, text, status, said):
    write_kb(tmp_path / "base", 'test "私の父の名前": c')
    result = kakari("test", write_kb(tmp_path / "kb", text, ["../base"]))
    assert (result.status, said in result.out + result.err) == (status, True)


def test_coverage_lists_what_nothing_used(tmp_path):
    text = "class <親>: 母\nclass <動物>: 犬\nrule (*, <親>, *: c)\nrule (*, <動物>, *: c)\n"
    text += 'word 未使用語\ntest "私の母の名前": c'
    folder = write_kb(tmp_path / "kb", text)
    (tmp_path / "corpus.txt").write_text("隣の犬の小屋を見た。", encoding="utf-8")

    def unused(*options):
        return [
            line.split(":")[1]
            for line in kakari("test", folder, "--coverage", *options).out.splitlines()
            if "unused" in line
        ]

    assert unused() == ["2", "4", "5"]
    assert unused("--corpus", tmp_path / "corpus.txt") == ["5"]


def test_coverage_counts_the_statements_about_words_endings_and_sentence_ends(tmp_path):
    used = ["word モフる: 動詞", "split 空 | 港", "counter 反/たん", "ending 気配がある: imminent"]
    used += ['require sentence_end: mark = "；"', "class <動き>: モフる"]
    unused = ["word 田畑畑", "split 国 | 際", "counter 畝/せ", "ending 見込みだ: likely"]
    unused += ["forbid sentence_end: before.word = 猫"]
    test = 'test sentences "空港で三反をモフった；降る気配がある。": 空港で三反をモフった； | …'
    out = kakari("test", write_kb(tmp_path / "kb", "\n".join([*used, *unused, test])), "--coverage").out
    assert [line.partition("unused: ")[2] for line in out.splitlines() if "unused" in line] == unused


def test_a_bunsetsu_that_is_cut_in_two_does_not_pass_in_silence(tmp_path):
    link = 'test "患者は当院を受診した。": 当院を -> 受診した\n'
    needed = 'test "本を読んで本を書く。": 読んで本を -> 書く\n'
    cutting = "split 当 | 院\nrequire boundary: prev.word = 当\n"
    result = kakari("test", write_kb(tmp_path / "kb", link + needed + cutting))
    assert (result.status, result.err.count("passed, but")) == (0, 1)
    assert "main.kkr:1: passed, but 当院を is cut into 当 | 院を." in result.err
    row = 'test "患者は当院を受診した。": … | 当院を | 受診した。\n'
    assert kakari("test", write_kb(tmp_path / "kb", row + cutting)).status == 1
    result = kakari("test", write_kb(tmp_path / "kb", link + row + "word 当院"))
    assert (result.status, "passed, but" in result.err) == (0, False)


def test_a_condition_may_name_a_predicate_as_a_frame_does():
    test = parse('test "業務を学生が委託した店に渡す。": 業務を -> 委託した').statements[0]
    for name in ("委託", "委託する"):
        kb = KnowledgeBase.from_text(f"forbid attach: from.particle = を, to.word = {name}")
        assert [miss.kind for miss in run_test(Analyzer(kb), test).misses] == ["attach"]
    assert not run_test(Analyzer(KnowledgeBase()), test).misses


def test_a_wrong_sense_shows_the_score_of_every_frame(tmp_path):
    frames = "".join(f"frame 引く.s{n} {{ ヲ: {noun} }}\n" for n, noun in enumerate("線綱幕籤弓"))
    tests = 'test predicates "線を引く。": 引く.s4\ntest predicates "線を引く。": ... | 引く past'
    _, sense, tense = kakari("test", write_kb(tmp_path / "kb", frames + tests)).out.split(": failed: ")
    assert "frame 引く。: 引く.s0, rather than" in sense
    assert [n for n in range(5) if f"引く.s{n} scores" not in sense] == []
    assert "scores" not in tense


def test_a_wrong_case_is_explained_for_the_predicate_that_the_test_names():
    analyzer = Analyzer(KnowledgeBase.from_text("require omitted: case = ヲ, noun.word = 本"))
    for link, decision in [
        ("本を -none-> 読む", ("omitted", "本を to 読む。")),
        ("本を -ガ-> 買って", ("case", "本を to 買って、")),
    ]:
        outcome = run_test(analyzer, parse(f'test "本を買って、家で読む。": {link}').statements[0])
        assert [(each.kind, each.subject) for each in outcome.explanation] == [decision]
