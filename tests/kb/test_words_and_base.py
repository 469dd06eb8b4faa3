"""Looking words up by stem, and the base grammar under a knowledge base that lacks it."""

import lzma
from pathlib import Path

import pytest

from kakari_dsl import statements as st
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.checks import findings
from kakari_kb.files import compiling
from kakari_kb.model import knowledge_base
from kakari_kb.model.comparison import compare
from kakari_kb.model.indexes import rows_in
from small_kbs import kakari, write_kb


def id_of(text):
    return statement_id(parse(text).statements[0])


def stems(kb):
    return sorted({stem for _, index in kb.indexes(st.WordDeclaration) for stem in index})


def words(kb, stem):
    return [
        kb.indexed(rank, st.WordDeclaration, stem, row)
        for rank, index in kb.indexes(st.WordDeclaration)
        for row in range(len(rows_in(index.get(stem, "[]"))))
    ]


def texts(entries):
    return [entry.text for entry in entries]


@pytest.mark.parametrize("built", [False, True])
def test_words_are_found_by_stem_in_every_layer(tmp_path, built):
    write_kb(tmp_path / "low", "word バズる: 動詞\nword 静謐だ: 形容詞\nword ABC\nword 𠮷\nword 古語")
    top = write_kb(tmp_path / "top", f"word バズ\nword ABC\nreject {id_of('word 古語')}", ["../low"])
    if built:
        assert kakari("build", top, "-o", tmp_path / "top.db").status == 0
        top = tmp_path / "top.db"
    kb = open_kb(top).with_text("word エモい: 形容詞")
    assert stems(kb) == sorted(["エモ", "バズ", "静謐", "ＡＢＣ", "𠮷"])
    assert texts(words(kb, "バズ")) == ["word バズ", "word バズる: 動詞"]
    assert [entry.file for entry in words(kb, "ＡＢＣ")] == ["main.kkr", "low/main.kkr"]
    assert words(kb, "古語") == words(kb, "バズる") == []


def test_the_words_of_a_released_database_are_found(tmp_path):
    packed = Path(__file__).parents[1] / "released" / "format-1" / "built.db.xz"
    (tmp_path / "old.db").write_bytes(lzma.decompress(packed.read_bytes()))
    kb = open_kb(tmp_path / "old.db")
    (entry,) = kb.entries(st.WordDeclaration)
    assert stems(kb) == [entry.statement.word.text]
    assert words(kb, entry.statement.word.text) == [entry]


@pytest.fixture
def bundled_folder(tmp_path, monkeypatch):
    folder = (tmp_path / "japanese").resolve()
    for module in (compiling, knowledge_base):
        monkeypatch.setattr(module, "BUNDLED", folder)
    return folder


def test_the_base_is_laid_once_under_what_lacks_it(bundled_folder, tmp_path):
    write_kb(bundled_folder, {"base/a.kkr": "ending ない: negated\nending た: past", "other.kkr": "word 外"})
    own = open_kb(write_kb(tmp_path / "own", "ending たい: wish"))
    kb = own.with_base()
    assert (len(own.layers), len(kb.layers), stems(kb)) == (1, 2, [])
    assert [(entry.file, entry.learned) for entry in kb.entries(st.Ending)] == [
        ("main.kkr", False),
        *[("japanese/base/a.kkr", False)] * 2,
    ]
    assert kb.with_base() is kb is own.with_base()
    assert len(kb.with_text("word 上").with_base().layers) == 3
    assert len(own.without([id_of("ending た: past")]).with_base().entries(st.Ending)) == 2
    assert len(own.without_files(lambda file: "base/" in file).with_base().entries(st.Ending)) == 1
    whole = open_kb(bundled_folder)
    assert whole.with_base() is whole


def test_a_base_statement_can_be_rejected(bundled_folder):
    write_kb(bundled_folder, {"base/a.kkr": "ending た: past"})
    kb = KnowledgeBase.from_text(f"reject {id_of('ending た: past')}")
    assert list(findings(kb, 0)) == kb.with_base().entries(st.Ending) == []


def test_the_base_may_be_absent_or_empty(bundled_folder):
    assert KnowledgeBase().with_base().layers == ()
    (bundled_folder / "base").mkdir(parents=True)
    assert KnowledgeBase().with_base().layers == ()


def test_another_answer_about_the_same_thing_is_a_change():
    old = 'word 増悪\nsplit 外 | 国人\nending が|は た: past\ncounter 分/ふん\ntest words "雨": 雨'
    new = 'word 増悪: サ変名詞\nsplit 外国 | 人\nending は|が た\ncounter 分/ぶ\ntest lemmas "雨": 雨'
    changes = compare(KnowledgeBase.from_text(old), KnowledgeBase.from_text(new))
    assert [change.kind for change in changes] == [*["changed"] * 4, "removed", "added"]
