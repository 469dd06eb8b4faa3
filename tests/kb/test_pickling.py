import multiprocessing
import os
import pickle
import random
import shutil
from concurrent.futures import ProcessPoolExecutor
from operator import methodcaller

import pytest

import random_statements
from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.formatting import format_document
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.sqlite.building import build_database
from small_kbs import write_kb

FILES = {
    "main.kkr": "class <人>: 母 父\nrule (<人>, *, *: c)\nword 浮腫/ふしゅ\n",
    "learned/frames.kkr": "".join(f"frame 語{number}.1 {{ ガ: <人> }}\n" for number in range(300)),
}


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("KAKARI_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def folder(tmp_path, cache):
    return write_kb(tmp_path / "kb", FILES)


@pytest.fixture
def built(tmp_path, folder):
    build_database(open_kb(folder), tmp_path / "kb.db")
    return tmp_path / "kb.db"


@pytest.fixture
def kbs(folder, built):
    kb = open_kb(folder)
    return [
        kb,
        open_kb(built),
        kb.with_text("class <人>: 姉\nframe 語1.2 { ヲ: 本 }"),
        kb.with_statements([st.Split(("外国", "人"))], learned=True),
        kb.with_appended([st.Split(("外国", "人"))], "fixes.kkr"),
        kb.without([kb.entries(st.Rule)[0].id]),
        kb.without_files({"learned/frames.kkr"}.__contains__),
    ]


def content(kb):
    return [kb.entries(kind) for kind in st.KINDS], kb.frames("語1"), kb.thesaurus.classes_of("母"), kb.name


def test_folders_databases_and_drafts_come_back_the_same_and_are_small(kbs):
    for kb in kbs:
        # Reading first fills the caches, which must stay out of the pickle.
        expected = content(kb)
        pickled = pickle.dumps(kb)
        assert content(pickle.loads(pickled)) == expected
        assert len(pickled) < 2_000


def test_every_kind_of_statement_survives_in_a_draft():
    kb = KnowledgeBase.from_text(format_document(random_statements.document(random.Random(1), 300)))
    assert all(map(kb.entries, st.KINDS))
    assert content(pickle.loads(pickle.dumps(kb))) == content(kb)


def test_a_spawned_process_sees_the_same_statements(kbs):
    questions = [methodcaller("entries", kind) for kind in (st.Rule, st.Frame, st.Split, st.ClassDeclaration)]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for ask in questions:
            assert list(pool.map(ask, kbs)) == [ask(kb) for kb in kbs]


def test_the_bundled_kb_is_small_and_reaches_a_spawned_process(bundled_kb):
    ask = methodcaller("frames", "読む")
    assert ask(bundled_kb) and len(pickle.dumps(bundled_kb)) < 20_000
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(ask, bundled_kb).result() == ask(bundled_kb)


def test_relative_paths_survive_a_change_of_directory(tmp_path, cache, built, monkeypatch):
    monkeypatch.chdir(tmp_path)
    opened = [open_kb("kb"), open_kb("kb.db")]
    pickled = pickle.dumps(opened)
    monkeypatch.chdir(tmp_path / "kb")
    shutil.rmtree(cache)
    assert [*map(content, pickle.loads(pickled))] == [*map(content, opened)]


def test_an_edit_of_the_folder_never_reaches_a_pickle(folder, cache):
    kb = open_kb(folder)
    pickled = pickle.dumps(kb)
    (folder / "main.kkr").write_text("class <人>", encoding="utf-8")
    assert content(pickle.loads(pickled)) == content(kb)
    shutil.rmtree(cache)
    with pytest.raises(KakariError, match="has changed since"):
        pickle.loads(pickled)
    assert content(pickle.loads(pickle.dumps(kb))) == content(kb)


def test_a_database_that_was_built_again_never_reaches_a_pickle(built):
    os.utime(built, (0, 0))
    kb = open_kb(built)
    pickled = pickle.dumps(kb)
    build_database(KnowledgeBase.from_text("word 本"), built)
    with pytest.raises(KakariError, match="has changed since"):
        pickle.loads(pickled)
    assert content(pickle.loads(pickle.dumps(kb))) == content(kb)


def test_a_kb_that_could_not_be_cached_is_pickled_whole(folder, cache):
    cache.write_text("a file, where the folder should be")
    kb = open_kb(folder)
    pickled = pickle.dumps(kb)
    shutil.rmtree(folder)
    assert content(pickle.loads(pickled)) == content(kb)
