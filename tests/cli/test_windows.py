"""What Windows does differently, as far as it can be played on any system."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import PureWindowsPath
from types import SimpleNamespace

import pytest

from kakari.cli.inputs import Inputs
from kakari.learn.counting.workers import pool_size
from kakari.readers.documents import PLAIN_TEXT
from kakari_kb.sqlite.uris import sqlite_uri


def test_a_pipe_that_says_it_is_seekable_is_still_answered_line_by_line(monkeypatch, tmp_path):
    def converses(descriptor):
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(seekable=lambda: True, fileno=lambda: descriptor))
        return Inputs(None, (), PLAIN_TEXT, None).is_conversation

    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "w"), (tmp_path / "a").open("w") as file:
        assert (converses(reading), converses(file.fileno())) == (True, False)


@pytest.mark.skipif(sys.platform == "win32", reason="takes a local path for a share")
def test_sqlite_opens_the_uri_of_a_share(tmp_path):
    path = tmp_path / "知識 #1.db"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 7")
    share = PureWindowsPath(f"/{path}")
    with pytest.raises(sqlite3.OperationalError, match="authority"):
        sqlite3.connect(share.as_uri(), uri=True)
    with closing(sqlite3.connect(sqlite_uri(share, "mode=ro"), uri=True)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (7,)
    assert sqlite_uri(PureWindowsPath("C:/kb.db"), "mode=ro") == "file:///C:/kb.db?mode=ro"


@pytest.mark.parametrize(("platform", "size"), [("win32", 61), ("linux", 64)])
def test_a_pool_has_no_more_workers_than_the_system_allows(monkeypatch, platform, size):
    monkeypatch.setattr(sys, "platform", platform)
    assert (pool_size(64), pool_size(2)) == (size, 2)
