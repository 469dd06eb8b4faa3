import subprocess
from pathlib import Path

import pytest

from manual import run_sessions

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["tutorial.md", "ja/tutorial.md"])
def test_the_tutorials_commands_print_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "A Reader")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "reader@example.org")
    assert run_sessions(DOCS / page) > 8
    assert subprocess.check_output(["git", "status", "--porcelain", "my-kb"]) == b""
