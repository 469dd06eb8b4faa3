"""Other people's tools take what we write."""

import csv
import io
import random
import unicodedata
import warnings

import conllu
import pandas as pd
import pytest
import rhoknp
from udtools import Validator

from analysing import analyzer, as_knp
from kakari.formats import conllu as conllu_format
from reading import SAMPLES, saved
from small_kbs import kakari

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import pyknp

pytestmark = pytest.mark.usefixtures("bundled_kb")

REVIEWS = ("-i", SAMPLES / "reviews.csv", "--column", "本文", "--id-column", "番号")
SENTENCES = [
    "彼は毎日勉強する。",
    "（株）山田が本について話した。",
    "乙は情報を管理するものとする。",
    "象は鼻が長いが、犬と猫は足が速い。",
    "東京へ出張の社員が、それでも泳ぐのが好きだと言った。",
    unicodedata.normalize("NFD", "ガイドが学生を呼んだ。"),
    " 前\t中\x00後\u200bを\u3000見る\u2028 ",
    "「」。",
    "提灯《ちょうちん》を下《さ》げた。",
]
WORDS = "彼 は 本 を が に と の も 読む 勉強 する ない その そして ついて もの だ"
PIECES = [*WORDS.split(), *"「」（）、。！＿|=1A "]


def test_the_ud_validator_passes_it_at_level_3(bundled, tmp_path):
    chance = random.Random(1)
    mixtures = ["".join(chance.choices(PIECES, k=chance.randint(1, 12))) for _ in range(300)]
    written = (
        conllu_format.write(bundled.parse(text), str(n)) for n, text in enumerate(SENTENCES + mixtures)
    )
    content = "".join(written) + kakari("parse", *REVIEWS, "--format", "conllu").out
    report = io.StringIO()
    state = Validator(lang="ja", level=3, output=report).validate_files([str(saved(tmp_path, "a", content))])
    assert state.passed(), [line for line in report.getvalue().splitlines() if "WARNING" not in line]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (SENTENCES[0], {"勉強": ("VERB", "root", None), "する": ("AUX", "aux", "勉強")}),
        (SENTENCES[1], {"株": ("NOUN", "compound", "山田"), "本": ("NOUN", "obl", "話した")}),
        ("山田（部長）が来た。", {"部長": ("NOUN", "appos", "山田"), "（": ("PUNCT", "punct", "部長")}),
        ("泳ぐのが好きだ。", {"泳ぐ": ("VERB", "csubj", "好きだ"), "の": ("SCONJ", "mark", "泳ぐ")}),
    ],
)
def test_the_ud_labels(bundled, text, wanted):
    (words,) = conllu.parse(conllu_format.write(bundled.parse(text), "1"))
    forms = [None, *(word["form"] for word in words)]
    assert wanted.items() <= {w["form"]: (w["upos"], w["deprel"], forms[w["head"]]) for w in words}.items()


def read_as_scripts_do(output):
    chunks = []
    for line in output.splitlines():
        if line[0] == "*":
            chunks.append((int(line.split(" ")[2].rstrip("D")), []))
        elif line != "EOS":
            surface, rest = line.split("\t")
            features = rest.split(",")
            assert len(features) == 9
            chunks[-1][1].append((surface, features[0], features[1], features[6], features[7]))
    return chunks


def test_a_cabocha_script_reads_the_classic_output():
    text = "犬と猫が1,000回散歩した。"
    chunks = read_as_scripts_do(kakari("parse", text, "--format", "cabocha", "--classic").out)
    assert [head for head, _ in chunks] == [1, 3, 3, -1]
    assert chunks[-1][1] == [
        ("散歩", "名詞", "サ変接続", "散歩", "サンポ"),
        ("した", "動詞", "自立", "する", "シタ"),
        ("。", "記号", "句点", "。", "。"),
    ]
    assert kakari("parse", text, "--format", "cabocha").out.startswith("* 0 1P")
    assert kakari("parse", text, "--classic").status == 2


def test_rhoknp_gets_representative_forms_and_each_argument_once(bundled, caplog):
    sentence = rhoknp.Sentence.from_knp(as_knp(bundled, "子供はアムロジピンをのんだ。"))
    assert [each.canon for each in sentence.morphemes][::2] == [
        "子供/こども",
        "アムロジピン/アムロジピン",
        "飲む/のむ",
    ]
    arguments = sentence.base_phrases[-1].pas.get_all_arguments()
    assert {case: list(map(str, each)) for case, each in arguments.items()} == {
        "ガ": ["子供は"],
        "ヲ": ["アムロジピンを"],
    }
    assert caplog.text == ""


def test_pyknp_gets_representative_forms_and_the_case_structure(bundled):
    result = pyknp.BList(as_knp(bundled, "彼は犬と猫を専門学校で見た。", "7-1"))
    assert [each.repname for each in result.mrph_list()][:3] == ["彼/かれ", "", "犬/いぬ"]
    assert [each.repname for each in result.bnst_list()][3:] == ["専門/せんもん+学校/がっこう", "見る/みる"]
    pas = result.tag_list()[-1].pas
    assert pas.cfid.startswith("見る:動")
    assert [(case, each.midasi, each.tid, each.flag) for case in "ガヲ" for each in pas.arguments[case]] == [
        ("ガ", "彼", 0, "N"),
        ("ヲ", "犬", 1, "O"),
        ("ヲ", "猫", 2, "C"),
    ]
    assert pas.get_arguments("デ")[0].repname == "学校/がっこう"


@pytest.mark.parametrize("noun", ["New York", "A/B;C:D", "a\\"])
def test_a_word_with_awkward_characters_comes_back_whole(noun):
    text = f"{noun}が見える"
    written = as_knp(analyzer(f'word "{noun.replace(chr(92), "＼")}"'), text)
    sentence = rhoknp.Sentence.from_knp(written)
    assert (sentence.text, len(sentence.base_phrases[-1].pas.get_arguments("ガ"))) == (text, 1)
    assert [each.tid for each in pyknp.BList(written).tag_list()[-1].pas.arguments["ガ"]] == [0]


def test_every_format_with_a_place_for_it_has_the_origin(tmp_path):
    table = saved(tmp_path, "a.csv", "id,text\nr1,雨だ。鳥が飛ぶ。\n東京 1/2,鳥が飛ぶ。\n")

    def output(format_):
        return kakari("parse", "-i", table, "--column", "text", "--id-column", "id", "--format", format_).out

    sentences = [rhoknp.Sentence.from_knp(f"{each}EOS\n") for each in output("knp").split("EOS\n")[:-1]]
    assert [(each.sid, each.misc_comment) for each in sentences] == [
        ("r1-1", "ID:r1 LINE:2"),
        ("r1-2", "ID:r1 LINE:2"),
        ("p2-1", "ID:東京%201/2 LINE:3"),
    ]
    wanted = {"sent_id": "p2-1", "text": "鳥が飛ぶ。", "source_id": "東京 1/2", "source_line": "3"}
    assert conllu.parse(output("conllu"))[-1].metadata == wanted
    assert output("tree").startswith("# id r1, line 2\n")


def test_pandas_opens_the_rows_as_they_are_and_python_gives_the_same(bundled):
    table = pd.read_csv(io.StringIO(kakari("parse", *REVIEWS, "--format", "tsv").out), sep="\t")
    subjects = table[table.case == "ガ"].set_index("noun")
    assert subjects.loc["料理", ["id", "predicate", "negated", "past"]].tolist() == [
        "r1",
        "おいしい",
        False,
        True,
    ]
    assert table.negated.dtype == bool
    assert set(subjects.sentence[["料金"]]) == {'料金は1,000円で、"安く"なかった。'}
    own = pd.DataFrame(row for text in table.sentence.unique() for row in bundled.parse(text).rows())
    assert table.drop(columns=["id", "line"]).to_csv() == own.to_csv()


def test_no_cell_is_a_formula_and_a_row_is_a_line(tmp_path):
    table = saved(tmp_path, "a.csv", "id,text\n=A1,=1+1が\t見える\n-5,＠太郎が来た\n-5+A1,+寒い\n")
    output = kakari("parse", "-i", table, "--column", "text", "--id-column", "id", "--format", "tsv").out
    rows = list(csv.DictReader(io.StringIO(output), dialect="excel-tab"))
    assert [(row["id"], row["sentence"]) for row in rows] == [
        ("'=A1", "'=1+1が 見える"),
        ("-5", "'＠太郎が来た"),
        ("'-5+A1", "'+寒い"),
    ]
    assert (rows[1]["noun"], rows[2]["case"], len(output.splitlines())) == ("'＠太郎", "", 4)
