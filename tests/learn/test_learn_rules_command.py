import pytest
from click.testing import CliRunner

from kakari.analyzer import load
from kakari.cli.main import cli
from kakari.learn.no_phrases.examples import ExampleError, read_examples
from kakari.pipeline import Pipeline
from kakari_dsl.errors import KakariError
from kakari_kb import open_kb

TABLE = "私,母,名前,b\n私,昔,友達,c\n盗人,なれ,果て,c\n"
CORPUS = """# S-ID:1
* 2D
+ 2D
彼 かれ 彼 名詞 6 普通名詞 1 * 0 * 0 NIL
の の の 助詞 9 接続助詞 3 * 0 * 0 NIL
* 2D
+ 2D
今 いま 今 名詞 6 時相名詞 10 * 0 * 0 NIL
の の の 助詞 9 接続助詞 3 * 0 * 0 NIL
* -1D
+ -1D
仕事 しごと 仕事 名詞 6 サ変名詞 2 * 0 * 0 NIL
EOS
"""


@pytest.fixture
def kb(tmp_path):
    folder = tmp_path / "kb"
    folder.mkdir()
    (folder / "kb.yaml").write_text("format: 1\nname: small\nextends: []\n")
    (folder / "classes.kkr").write_text("class <人>: 私 母 彼 友達\nclass <時間>: 昔 今\n", encoding="utf-8")
    return folder


def written(tmp_path, text, encoding="utf-8"):
    (tmp_path / "input").write_bytes(text.encode(encoding))
    return tmp_path / "input"


def read(kb, path):
    examples = read_examples(path, Pipeline(open_kb(kb)), None, pytest.fail)
    return [(*(noun.word for noun in example.nouns), example.dependency) for example in examples]


def learn(*arguments):
    return CliRunner().invoke(cli, ["learn", "rules", *map(str, arguments)], catch_exceptions=False)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TABLE, "utf-8-sig"),
        (",D,C,B,A\n,b,名前,母,私\n,c,友達,昔,私\n,c,果て,なれ,盗人\n", "utf-8"),
        (TABLE.replace("\n", "\r\n"), "cp932"),
        (TABLE.replace(",", "\t"), "utf-16"),
        ("sep=;\n" + TABLE.replace(",", ";"), "utf-8"),
        ("用例,,,\n,,,\nA,B,C,係り先,メモ\n" + TABLE.replace("\n", ",\n"), "utf-8"),
        ('"私", "母" ,名前, Ｂ\n\n私,昔,友達,C,"見た, 二度"\n盗人,なれ,果て,ｃ', "utf-8"),
        ("私の,母の,名前,b\n私の,昔の,友達,c\n盗人の,なれの,果て,c\n", "utf-8"),
    ],
)
def test_a_table_is_read_as_a_spreadsheet_saves_it(kb, tmp_path, text, encoding):
    assert read(kb, written(tmp_path, text, encoding)) == [tuple(row.split(",")) for row in TABLE.split()]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE + "私,母,本,x\n", "input:4: 'x' is neither b nor c"),
        ("私,母,本,x\n" + TABLE, "input:1: 'x' is neither b nor c"),
        ("私,母,本\n" + TABLE, "input:1: the fourth column is empty"),
        ("私,,本,b\n", "input:1: a noun is missing"),
        ("", "no example was found"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(kb, tmp_path, text, message):
    with pytest.raises(ExampleError, match=message):
        read(kb, written(tmp_path, text))


def test_a_corpus_is_told_from_a_table(kb, tmp_path):
    assert read(kb, written(tmp_path, CORPUS)) == [("彼", "今", "仕事", "c")]


def test_learned_rules_decide_phrases(kb, tmp_path):
    learn(written(tmp_path, TABLE), "--kb", kb, "--cutoffs", 1, 1, 1, "-o", kb / "learned/rules.kkr")
    phrases = [load(kb).phrase(text) for text in ("彼の今の仕事", "盗人のなれの果て")]
    assert [(each.dependency, each.stage) for each in phrases] == [("c", "one"), ("c", "exceptional")]


def test_learned_relations_are_counted(kb, tmp_path):
    learn(written(tmp_path, TABLE * 2), "--kb", kb, "--method", "three_word", "-o", tmp_path / "out.kkr")
    assert "relation (私, 昔, 友達: c): 2\n" in (tmp_path / "out.kkr").read_text(encoding="utf-8")


def test_raw_text_is_recorded_as_labelled_by_the_parser_and_earlier_rules_do_not_label_it(kb, tmp_path):
    (kb / "learned").mkdir()
    (kb / "learned/old.kkr").write_text("rule (<人>, *, *: c)\n", encoding="utf-8")
    raw = written(tmp_path, "私の母の本だ。\n雨だ。\n彼の友達の本だ。\n")
    learn("--raw", raw, "--kb", kb, "--cutoffs", 2, 2, 2, "--work-dir", tmp_path, "-o", tmp_path / "out.kkr")
    text = (tmp_path / "out.kkr").read_text(encoding="utf-8")
    assert "2 phrases of raw text, labelled by the parser" in text
    assert "rule (<人>, *, *: b)" in text
    assert "parser}" in text.replace('"', "")


def test_cross_validation_prints_a_row_for_each_pattern(kb, tmp_path):
    rows = learn(written(tmp_path, TABLE), "--kb", kb, "--folds", 3).stdout.splitlines()
    patterns = ["X, *, *", "*, Y, *", "*, *, Z", "X, Y, *", "*, Y, Z", "X, *, Z", "X, Y, Z", "A, B, C"]
    assert [row[1:8] for row in rows[1:9]] == patterns
    assert rows[-1].split() == ["always", "b", "3", "33.3%"]


def test_a_hand_written_file_is_not_replaced(kb, tmp_path):
    with pytest.raises(KakariError, match="no learner wrote"):
        learn(written(tmp_path, TABLE), "--kb", kb, "-o", kb / "classes.kkr")


@pytest.mark.parametrize(
    "options", [[], ["--folds", 2, "--confirmations", 1], ["--folds", 2, "--hold-out", 1]]
)
def test_options_that_make_no_sense_are_wrong_usage(tmp_path, options):
    assert learn(written(tmp_path, TABLE), *options).exit_code == 2


def test_a_parsed_corpus_gives_each_phrase_once_and_marks_its_rules(kb, tmp_path):
    learn(
        "--parsed",
        written(tmp_path, CORPUS * 3),
        "--kb",
        kb,
        "--cutoffs",
        1,
        1,
        1,
        "-o",
        tmp_path / "out.kkr",
    )
    text = (tmp_path / "out.kkr").read_text(encoding="utf-8")
    assert "Learned from 1 phrases labelled by another parser." in text
    assert 'rule (<人>, *, *: c)  {support: 1, errors: 0, labels: "parser"}' in text


@pytest.mark.parametrize("text", [CORPUS, "彼,今,仕事,c\n"])
def test_held_out_examples_get_the_answer_of_the_preferences(kb, tmp_path, text):
    (example,) = read_examples(written(tmp_path, text), Pipeline(open_kb(kb)), None, pytest.fail, 1.0)
    assert (example.dependency, example.preferred) == ("c", "b")


@pytest.mark.parametrize(("row", "label"), [("彼,今,仕事,b", "b"), ("彼,昔,仕事,b", "c")])
def test_a_table_relabels_the_parsed_phrases_that_it_lists(kb, tmp_path, row, label):
    table, output = tmp_path / "labels.csv", tmp_path / "out.kkr"
    table.write_text(f"{row}\n", encoding="utf-8")
    learn("--parsed", written(tmp_path, CORPUS), "--relabel", table, "--kb", kb, "-o", output)
    assert f"rule (彼, 今, 仕事: {label})" in output.read_text(encoding="utf-8")


def test_rules_selected_against_the_preferences_carry_the_comparison(kb, tmp_path):
    table = written(tmp_path, "".join(f"私,母,{chr(0x4E00 + number)},b\n" for number in range(60)))
    learn(table, "--kb", kb, "--hold-out", 0.3, "--against-preferences", "-o", tmp_path / "out.kkr")
    assert "held_out_errors: 0, preference_errors: 0}" in (tmp_path / "out.kkr").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "options",
    [
        ["--against-preferences"],
        ["--least-chances", 0.9, 0.6],
        ["--against-preferences", "--hold-out", 0.5, "--purity", 0.9],
        ["--relabel", "labels.csv"],
    ],
)
def test_an_option_without_its_companion_is_wrong_usage(tmp_path, options):
    assert learn(written(tmp_path, TABLE), "--folds", 2, *options).exit_code == 2
