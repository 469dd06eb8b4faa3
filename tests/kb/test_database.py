import random
import shutil
import sqlite3
from contextlib import closing

import pytest

import random_statements as made
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import WordDeclaration
from kakari_dsl.syntax.formatting import format_document
from kakari_kb import open_kb
from small_kbs import kakari, write_kb


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql).fetchall()


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def built(tmp_path):
    write_kb(
        tmp_path / "base",
        "class <人>: 母\nrule (<人>, *, 本: b) {support: 2}\nword 基\nframe 読む.1 { ヲ: 本*3 <人> }",
    )
    write_kb(tmp_path / "top", "word 基\nword 上", ["../base"])
    assert kakari("build", tmp_path / "top", "-o", tmp_path / "top.db").status == 0
    return tmp_path / "top.db"


@pytest.mark.parametrize("seed", range(3))
def test_dsl_to_yaml_to_sqlite_to_dsl_changes_nothing(tmp_path, seed):
    rng = random.Random(seed)
    documents = {name: made.document(rng, 60) for name in ("a.kkr", "a.l.kkr", "kb.kkr", "learned/b.kkr")}
    source = write_kb(
        tmp_path / "kb",
        {"CREDITS.md": "ours"} | {name: format_document(each) for name, each in documents.items()},
    )
    for step, form, output in (("kb", "yaml", "y"), ("y", "sqlite", "y.db"), ("y.db", "dsl", "back")):
        assert kakari("convert", tmp_path / step, "--to", form, "-o", tmp_path / output).status == 0
    assert contents(tmp_path / "back") == contents(source)
    kb = open_kb(tmp_path / "y.db")
    stored = [entry.statement for layer in (0, 1) for entry in kb.written(layer)]
    assert stored == [statement for document in documents.values() for statement in document.statements]
    assert query(tmp_path / "y.db", "PRAGMA foreign_key_check") == []


def test_the_tables_are_relational(built):
    assert query(built, "SELECT stage, a_class, b_class, c_word, file, line, evidence FROM rules") == [
        ("two", "人", None, "本", "base/main.kkr", 2, '{"support": 2}')
    ]
    joined = "SELECT name, cases, word, class, e.count FROM examples e"
    joined += " JOIN slots s ON slot = s.number JOIN frames ON frame = statement"
    assert query(built, joined) == [("読む.1", "ヲ", "本", None, 3), ("読む.1", "ヲ", None, "人", 1)]
    assert query(built, "SELECT layer, status FROM words WHERE word = '基'") == [(0, "active"), (1, "hidden")]


def test_a_database_stands_alone(built, tmp_path):
    shutil.rmtree(tmp_path / "base")
    assert kakari("convert", built, "--to", "dsl", "-o", tmp_path / "out").status == 0
    assert open_kb(tmp_path / "out").thesaurus.classes_of("母") == ("人",)
    above = open_kb(write_kb(tmp_path / "above", extends=["../top.db"]))
    assert [entry.file for entry in above.entries(WordDeclaration)] == ["top/main.kkr"] * 2


def test_a_converted_folder_still_finds_what_it_extends(built, tmp_path):
    assert kakari("convert", tmp_path / "top", "--to", "yaml", "-o", tmp_path / "deep/er").status == 0
    assert "人" in open_kb(tmp_path / "deep/er").thesaurus


@pytest.mark.parametrize(
    ("sql", "message"),
    [
        ("PRAGMA user_version = 3", "format 3 comes from a newer version"),
        ("PRAGMA application_id = 0", "not a knowledge base"),
        ("DROP TABLE _layers", "damaged"),
        ("UPDATE _records SET data = '{'", "damaged"),
    ],
)
def test_a_database_that_cannot_be_used(built, sql, message):
    query(built, sql)
    with pytest.raises(KakariError, match=message):
        open_kb(built).entries(WordDeclaration)


def test_a_database_cannot_write_outside_the_output(built, tmp_path):
    query(built, "UPDATE files SET path = '../escaped.kkr' WHERE path = 'main.kkr'")
    assert "damaged" in kakari("convert", built, "--to", "dsl", "-o", tmp_path / "out").err
    assert not (tmp_path / "escaped.kkr").exists()


def test_nothing_of_the_users_is_overwritten(built, tmp_path):
    top = tmp_path / "top"
    before = contents(top)
    assert kakari("build", top, "-o", top / "main.kkr").status == 1
    assert kakari("convert", top, "--to", "yaml", "-o", top).status == 1
    assert kakari("init", top).status == 1
    assert contents(top) == before
    assert kakari("build", top, "-o", built).status == 0
