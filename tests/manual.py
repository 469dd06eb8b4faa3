"""Running the sessions that the manual shows."""

import re
import shlex
import subprocess

from small_kbs import kakari


def run_sessions(page):
    """Run each `$ command` in the page's console blocks, and find the lines shown below it in its output.

    … marks a cut. Returns the number of commands.
    """
    sessions = "".join(re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.MULTILINE)
    for command, shown in steps:
        if command.startswith("kakari "):
            result = kakari(*shlex.split(command)[1:])
            assert result.status == ("failed" in shown or "失敗" in shown), result
            printed = result.out + result.err
        else:
            printed = subprocess.check_output(command, shell=True, encoding="utf-8")
        for line in shown.splitlines():
            assert line.strip(" …") in printed, command
    return len(steps)
