import json

import pytest
from click.testing import CliRunner

from kakari.cli.main import cli
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.formatting import format_file
from kakari_kb import KnowledgeBase
from kakari_kb.importers.thesauri import import_thesaurus

# Made-up records in NINJAL's layout.
BUNRUIDB = (
    "000001,00001,A,体,主体,家族,親,1.2120,01,02,01,母（はは）,母,はは,はは\r\n"
    "000002,00002,B,体,主体,家族,親,1.2120,01,02,02,父・父上,父・父上,ちち,ちち\r\n"
    "000003,00002,1,体,主体,家族,親,1.2120,01,02,02,父,父,ちち,ちち\r\n"
    "000004,00003,A,体,主体,家族,親,1.2120,01,99,99,＊,＊,＊,＊\r\n"
    "000005,00004,A,体,主体,家族,親,1.2120,02,01,01,〓父,〓父,ふ,ふ\r\n"
)


def imported(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "source").write_bytes(text.encode(encoding))
    return KnowledgeBase.from_text(format_file(import_thesaurus(tmp_path / "source", **options))).thesaurus


def path_of(thesaurus, word):
    return thesaurus.path(thesaurus.classes_of(word)[0])


@pytest.mark.parametrize(
    "text", [BUNRUIDB, BUNRUIDB.replace("1.2120,01,02", "1.212,1,2").replace(",", ";").replace(".", ",")]
)
def test_bunruidb_keeps_numbers_and_names_also_after_a_spreadsheet(tmp_path, text):
    thesaurus = imported(tmp_path, text, "cp932")
    path = ("体 1", "主体 1.2", "家族 1.21", "親 1.2120", "母 1.2120.01", "母 1.2120.01.02")
    assert path_of(thesaurus, "父") == thesaurus.names == path
    assert [word.text for word in thesaurus.members(path[-1])] == ["母", "父"]
    assert thesaurus.name_of(12120) == "親 1.2120"


def test_knps_form_takes_its_names_from_a_table(tmp_path):
    (tmp_path / "names").write_bytes("1.2120,親,3\r\n".encode("cp932"))
    text = "母/はは 12120010201\n義理/ぎり+父/ちち 12120010301\n母/はは 11111010101\n"
    thesaurus = imported(tmp_path, text, names=[tmp_path / "names"])
    assert path_of(thesaurus, "義理父")[1:4] == ("主体 1.2", "1.21", "親 1.2120")
    assert len(thesaurus.classes_of("母")) == 2


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("母,4 人 > 121 親族\n父,親族\n", "utf-8"),
        ("単語\t分類\tメモ\r\n母\t4 人＞121 親族\ta, b, c\r\n父\t121\r\n", "cp932"),
        ("Title;\n;\nclass;word\n4 人>121 親族;母\n人>親族;父/ちち\n", "utf-16"),
    ],
)
def test_a_plain_table(tmp_path, text, encoding):
    thesaurus = imported(tmp_path, text, encoding)
    assert path_of(thesaurus, "母") == path_of(thesaurus, "父") == thesaurus.names == ("人", "親族")
    assert (thesaurus.name_of(4), thesaurus.name_of(121)) == ("人", "親族")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("母,人\n父\n", "source:2: expected two columns"),
        ("母,人,親族\n", "source:1: expected two columns"),
        ("母,人>親\n犬,動物>親\n", "source:2: 親 is in 動物 here, but in 人 above"),
        ("母,人>親\n犬,親>人\n", "source:2: 人 would lie within itself"),
        ("母,1 人\n犬,1 動物\n", "source:2: 1 動物 does not agree"),
        ("母,人>\n", "source:1: a class needs a name"),
        ('母,"人\n父,人\n', "source:1: .*quotation mark"),
        ("母/はは 12120010201\n父/ちち 121\n", "source:2: not a line of bgh.orig"),
        (BUNRUIDB + "000006,00005,A,体\r\n", "source:6: not a record of bunruidb.txt"),
        ("", "no word with a class"),
    ],
)
def test_a_fault_is_reported_with_its_line(tmp_path, text, message):
    with pytest.raises(KakariError, match=message):
        imported(tmp_path, text)


def test_an_imported_thesaurus_answers_kakari_classes(tmp_path):
    def run(*arguments):
        return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False).stdout

    (tmp_path / "table.csv").write_text("母,人>親族\n母,人\n通路,場所\n", encoding="utf-8")
    (tmp_path / "kb.yaml").write_text("format: 1\nname: mine\nextends: []\n")
    run("import", "thesaurus", tmp_path / "table.csv", "-o", tmp_path / "classes.kkr")
    assert run("classes", "母", "--kb", tmp_path) == "母  <親族> in <人> in *\n"
    assert run("classes", "歩行者通路", "--kb", tmp_path) == "歩行者通路  <場所> in *  (as 通路)\n"
    found = json.loads(run("classes", "<人>", "--kb", tmp_path, "--format", "json"))
    assert (found["children"], found["members"]) == (["親族"], ["母"])
    with pytest.raises(KakariError, match="in no class"):
        run("classes", "犬", "--kb", tmp_path)


def test_decomposed_kana_are_composed(tmp_path):
    assert imported(tmp_path, "ヒ\u3099ール,飲料\n").members("飲料")[0].text == "ビール"
