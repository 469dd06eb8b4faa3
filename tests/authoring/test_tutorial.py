import re
import shlex
import subprocess
from pathlib import Path

from small_kbs import kakari

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_the_tutorials_commands_print_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "A Reader")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "reader@example.org")
    sessions = "".join(re.findall(r"```console\n(.*?)```", TUTORIAL.read_text(encoding="utf-8"), re.DOTALL))
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.MULTILINE)
    assert len(steps) > 8
    for command, shown in steps:
        if command.startswith("kakari "):
            result = kakari(*shlex.split(command)[1:])
            assert result.status == ("failed" in shown), result
            printed = result.out + result.err
        else:
            printed = subprocess.check_output(command, shell=True, encoding="utf-8")
        for line in shown.splitlines():
            assert line.strip(" …") in printed, command
    assert subprocess.check_output(["git", "status", "--porcelain", "my-kb"]) == b""
