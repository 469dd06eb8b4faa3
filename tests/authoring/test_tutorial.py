import subprocess
from pathlib import Path

from manual import run_sessions

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_the_tutorials_commands_print_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "A Reader")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "reader@example.org")
    assert run_sessions(TUTORIAL) > 8
    assert subprocess.check_output(["git", "status", "--porcelain", "my-kb"]) == b""
