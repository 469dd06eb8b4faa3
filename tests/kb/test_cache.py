import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from kakari_dsl.errors import KakariError
from kakari_kb import open_kb
from kakari_kb.sqlite import cache_folder
from small_kbs import write_kb

FRAMES = "".join(f"frame 語{number}.1 {{ ガ: 彼 }}\n" for number in range(300))


@pytest.fixture(autouse=True)
def directory(tmp_path, monkeypatch):
    monkeypatch.setenv("KAKARI_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def folder(tmp_path):
    return write_kb(tmp_path / "kb", {"a.kkr": "word 本", "learned/b.kkr": FRAMES})


def compiled(folder):
    said = []
    assert len(open_kb(folder, notify=said.append).frames("語２９９")) == 1
    return [message.split()[1] for message in said]


def test_only_an_edited_layer_is_compiled_again(folder):
    assert compiled(folder) == ["kb", "kb/learned"]
    assert compiled(folder) == []
    (folder / "a.kkr").write_text("word 棚", encoding="utf-8")
    assert compiled(folder) == ["kb"]


def test_a_faulty_layer_is_never_cached(folder):
    (folder / "a.kkr").write_text("word 本\nword", encoding="utf-8")
    for _ in range(2):
        with pytest.raises(KakariError, match=r"a\.kkr:2"):
            open_kb(folder)


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:5000], lambda data: data.replace("彼".encode(), "誰".encode())],
)
def test_a_damaged_cache_is_replaced(folder, directory, damage):
    compiled(folder)
    for path in directory.iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert "kb/learned" in compiled(folder)
    assert compiled(folder) == []


def test_without_a_cache_it_works_and_says_so(folder, directory):
    directory.write_text("a file is in the way")
    said = []
    assert open_kb(folder, notify=said.append).frames("語７")
    assert "KAKARI_CACHE_DIR" in said[-1]


def test_first_runs_at_once_then_a_warm_one_without_the_parser(folder, directory):
    script = """import sys, kakari_kb
print(len(kakari_kb.open_kb(sys.argv[1]).frames("語７")), {"lark", "sqlite_utils"} & {*sys.modules})"""
    command = [sys.executable, "-c", script, folder]
    first = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert [process.communicate()[0][0] for process in first] == ["1", "1"]
    assert [path.suffix for path in directory.iterdir()] == [".db", ".db"]
    assert subprocess.check_output(command, text=True) == "1 set()\n"


def test_threads_share_a_kb(folder):
    kb = open_kb(folder)
    keys = [entry.statement.predicate.key for entry in kb.written(1)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda key: kb.frames(key)[0].line, keys)) == list(range(1, 301))


def test_stale_entries_go_and_other_files_stay(folder, directory, monkeypatch):
    monkeypatch.setattr(cache_folder, "MOST_FILES", 3)
    directory.mkdir()
    for name in ("0" * 32 + ".db", "mine.db"):
        (directory / name).write_text("old")
        os.utime(directory / name, (0, 0))
    for number in range(5):
        (folder / "a.kkr").write_text(f"word w{number}")
        compiled(folder)
    names = {path.name for path in directory.iterdir()}
    assert len(names) == 4
    assert "mine.db" in names
    assert compiled(folder) == []


def test_a_read_only_cache_is_still_read_and_an_edit_still_counts(folder, directory, monkeypatch):
    def refuse(*arguments, **options):
        raise PermissionError(13, "Permission denied")

    compiled(folder)
    before = sorted(directory.iterdir())
    (folder / "a.kkr").write_text("frame 読む.1 { ガ: 彼 }", encoding="utf-8")
    # File modes do not stop root, so the calls that would write are refused instead.
    for name in ("utime", "replace"):
        monkeypatch.setattr(os, name, refuse)
    said = []
    assert open_kb(folder, notify=said.append).frames("読む")
    assert "KAKARI_CACHE_DIR" in said[-1]
    assert not any("kb/learned" in message for message in said)
    assert sorted(directory.iterdir()) == before
