import gzip

import pytest

from kakari.compile.collocations import Collocations
from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.files import folders
from kakari_kb.sqlite.building import build_database
from small_kbs import write_kb

BASE = """\
class <主体>
class <人> = 4 in <主体>: 人 子/こ
class <物>: 本 人
rule (<人>, *, *: b)
prefer attach +1.0: to.final
frame 読む.1 { ヲ: 本 }
frame 読む.2 { ヲ: 心 }
collocation 本 棚: 3
relation (私, 母, 本: b): 2
set attach.beam: 2
"""


def texts(entries):
    return [entry.text for entry in entries]


@pytest.fixture(params=["memory", "folder", "database"])
def base(request, tmp_path):
    if request.param == "memory":
        return KnowledgeBase.from_text(BASE)
    kb = open_kb(write_kb(tmp_path / "base", BASE))
    if request.param == "database":
        build_database(kb, tmp_path / "base.db")
        return open_kb(tmp_path / "base.db")
    return kb


def test_a_higher_layer_speaks_first(base):
    kb = base.with_text(
        "prefer attach -3: to.final\nframe 読む.mine { ガ: 私 }\nset attach.beam: 7\ncollocation 本 棚: 9"
    )
    assert texts(kb.preferences("attach")) == ["prefer attach -3.0: to.final"]
    assert [entry.statement.sense for entry in kb.frames("読む")] == ["mine"]
    assert [entry.statement.sense for entry in base.frames("読む")] == ["1", "2"]
    assert (kb.number("attach.beam"), base.number("attach.beam"), base.chain) == (7, 2, None)
    assert Collocations(kb).row("本") == ({"棚": 9}, 9)
    assert kb.entry_of(kb.relations()[0]).text == "relation (私, 母, 本: b): 2"


def test_verdicts_bind_their_layer_and_those_below(base):
    rule, collocation, things = (
        base.entries(st.Rule)[0],
        base.collocations("本")[0],
        base.thesaurus.declarations("物")[0],
    )
    rejected = base.with_text("\n".join(f"reject {entry.id}" for entry in (rule, collocation, things)))
    assert rejected.entries(st.Rule) == rejected.collocations("本") == rejected.indexes(st.Collocation) == []
    assert (rejected.thesaurus.classes_of("本"), "物" in rejected.thesaurus) == ((), True)
    assert rejected.is_rejected(rejected.find(rule.id))
    assert texts(rejected.with_text(f"accept {rule.id}").entries(st.Rule)) == [rule.text]
    assert texts(rejected.with_text(rule.text).entries(st.Rule)) == [rule.text]
    assert texts(base.with_text(f"reject {rule.id}\naccept {rule.id}").entries(st.Rule)) == [rule.text]
    assert (
        base.without([rule.id]).entries(st.Rule) == base.without_files(lambda _: True).entries(st.Rule) == []
    )


def test_the_thesaurus(base):
    thesaurus = base.with_text("class <親族> in <人>: 母\nclass <物>: 子 人").thesaurus
    assert thesaurus.path("親族") == ("主体", "人", "親族")
    assert (thesaurus.parent("主体"), thesaurus.children("人"), thesaurus.name_of(4)) == (
        None,
        ("親族",),
        "人",
    )
    assert thesaurus.classes_of("人") == ("物", "人")
    assert [word.text for word in thesaurus.members("物")] == ["子", "人", "本"]
    assert (base.thesaurus.classes_of("子"), thesaurus.classes_of("子")) == (("人",), ("物",))
    assert (thesaurus.classes_of("子/こ"), thesaurus.classes_of("子/し")) == (("人",), ())
    assert thesaurus.listings("本") == [("物", 1)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rule (<主休>, *, *: b)", r"(?s)<draft>:1:8: E301 unknown class <主休>.*Did you mean <主体>"),
        ("rule (5, 0, 0: b)", "E301 no class has the number 5"),
        ("frame a.1 {\n  ガ: x\n  ヲ: <無>\n}", "<draft>:3:7: E301"),
        ("class <主体> in <人>", "E302 classes run in a circle: <主体> in <人> in <主体>"),
        ("class <c0>\n" + "\n".join(f"class <c{n + 1}> in <c{n}>" for n in range(70)), ":65:1: E005"),
    ],
    ids=range(5),
)
def test_faults_between_statements_keep_a_kb_from_loading(text, message):
    with pytest.raises(DiagnosticsError, match=message):
        KnowledgeBase.from_text(BASE).with_text(text)


def test_ranks_and_file_names_in_a_diamond(tmp_path):
    write_kb(tmp_path / "root", "word 根")
    write_kb(tmp_path / "left", "word 左", ["../root"])
    write_kb(tmp_path / "right", {"learned/r.kkr": "word 右"}, ["../root"])
    files = {
        "b.kkr": "word 乙",
        "a.yaml": "- word: 甲",
        "learned/x.kkr": "word 学",
        ".git/y.kkr": "?",
        "sub/kb.yaml": "?",
        "sub/z.kkr": "?",
    }
    entries = open_kb(write_kb(tmp_path / "top", files, ["../left", "../right"])).entries(st.WordDeclaration)
    assert [(entry.file, entry.learned) for entry in entries] == [
        ("a.yaml", False),
        ("b.kkr", False),
        ("learned/x.kkr", True),
        ("left/main.kkr", False),
        ("right/learned/r.kkr", True),
        ("root/main.kkr", False),
    ]
    assert [entry.layer for entry in entries] == [0, 0, 1, 2, 4, 5]


@pytest.mark.parametrize(
    ("manifest", "message"),
    [
        ("format: 2\nnew: key", "E003 format 2 comes from a newer version"),
        ("format: 1\nextend: []", r"(?s)kb.yaml:2:9: E002.*Did you mean extends"),
        ("format: 1\nname: a\nname: b", "kb.yaml:3:1: E002 the key name is given twice"),
        ("format: 1\nextends: [../nowhere]", "kb.yaml:2:1: E004 there is no knowledge base"),
        ("format: 1\nextends: [.]", "E004 extends runs in a circle: kb -> kb"),
        ("name: a", "format is missing"),
        ("", "empty"),
    ],
)
def test_a_faulty_manifest(tmp_path, manifest, message):
    with pytest.raises(KakariError, match=message):
        open_kb(write_kb(tmp_path / "kb", {"kb.yaml": manifest}))


def test_files_in_any_form_give_the_same_statements(tmp_path):
    text = "class <ガイド>: がっこう の 先生\r\n"
    files = {
        "a.kkr": text.encode("cp932"),
        "b.kkr": text.encode("utf-16"),
        "c.kkr.gz": gzip.compress(text.encode("euc-jp")),
        "d.kkr": "class <ｶﾞｲﾄﾞ>: か\u3099っこう の 先生",
        "e.yaml": "- class: ｶﾞｲﾄﾞ\r\n  members: [か\u3099っこう, の, 先生]".encode("utf-8-sig"),
    }
    entries = open_kb(write_kb(tmp_path / "kb", files)).entries(st.ClassDeclaration)
    assert texts(entries) == [text.strip()] * 5


def test_a_named_encoding_serves_only_unclear_files(tmp_path):
    folder = write_kb(tmp_path / "kb", {"a.kkr": "word 亜唖".encode("euc-jp"), "b.kkr": "word 本"})
    with pytest.raises(KakariError, match=r"a\.kkr:1:1: E001 .*--encoding"):
        open_kb(folder)
    assert texts(open_kb(folder, encoding="euc-jp").entries(st.WordDeclaration)) == ["word 亜唖", "word 本"]


@pytest.mark.parametrize("content", [b"#" * 2000, gzip.compress(b"#" * 2000)], ids=["plain", "compressed"])
def test_the_limit_on_file_size(tmp_path, monkeypatch, content):
    monkeypatch.setattr(folders, "LARGEST_FILE", 1000)
    with pytest.raises(KakariError, match=r"big\.kkr.*(at most|limit)"):
        open_kb(write_kb(tmp_path / "kb", {"big.kkr": content}))


def test_the_limit_on_extends(tmp_path):
    for depth in range(35):
        write_kb(tmp_path / f"k{depth}", extends=[f"../k{depth - 1}"] if depth else [])
    with pytest.raises(KakariError, match="E005 extends may go 32 deep"):
        open_kb(tmp_path / "k34")


def test_an_index_lacks_only_the_rows_of_what_is_rejected():
    kb = KnowledgeBase.from_text("class <甲>: 母/はは 父\nclass <乙>: 母").with_text(
        "class <丙>: 父", file="top.kkr"
    )
    assert [kb.thesaurus.classes_of(word) for word in ("母", "父")] == [("乙",), ("丙", "甲")]
    without = kb.without([kb.thesaurus.declarations("乙")[0].id]).without_files("top.kkr".__eq__)
    assert [without.thesaurus.classes_of(word) for word in ("母", "父")] == [("甲",), ("甲",)]
    assert kb.thesaurus.listings("母") == [("乙", 1)]


def test_of_equal_rows_only_that_of_the_rejected_statement_goes():
    kb = KnowledgeBase.from_text("class <甲>: 母\nclass <乙>: 母\nclass <甲> in <*>: 母")
    assert kb.without([kb.thesaurus.declarations("甲")[1].id]).thesaurus.classes_of("母") == ("甲", "乙")
    assert kb.without([kb.thesaurus.declarations("甲")[0].id]).thesaurus.classes_of("母") == ("乙", "甲")
