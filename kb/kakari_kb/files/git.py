"""What a knowledge base needs in order to be shared through git, and what git can tell about it."""

from __future__ import annotations

import getpass
import subprocess
from datetime import UTC, datetime
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements import Evidence
from kakari_kb.files.folders import FIXES, VERDICTS, read_bytes

# For each file, a comment and the lines that it explains.
GIT_FILES = {
    ".gitattributes": (
        "LF on every system. What two branches add to the verdicts or the fixes is all kept.",
        ("*.kkr text=auto eol=lf", f"/{VERDICTS} merge=union", f"/{FIXES} merge=union"),
    ),
    ".gitignore": ("What is left if Kakari is killed while it writes a file.", (".*.tmp",)),
}


def run_git(directory: Path, *arguments: str) -> bytes:
    command = ["git", "--literal-pathspecs", "-C", str(directory), *arguments]
    try:
        done = subprocess.run(command, capture_output=True, check=False)
    except OSError:
        raise KakariError("comparing revisions needs git, which is not installed") from None
    if done.returncode:
        raise KakariError(f"git: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def _ask_git(directory: Path, *arguments: str) -> str:
    """The answer, or "" if there is no git, no repository or no such thing."""
    try:
        return run_git(directory, *arguments).decode(errors="replace").strip()
    except KakariError:
        return ""


def prepare_for_git(folder: Path) -> list[Path]:
    """Add the lines of GIT_FILES, but none for a pattern that is there already. Returns the changed files."""
    changed = []
    for name, (comment, lines) in GIT_FILES.items():
        path = folder / name
        before = read_bytes(path, str(path)) if path.exists() else b""
        patterns = {
            line.split()[0].lstrip("/")
            for line in before.decode(errors="replace").splitlines()
            if line.split()
        }
        if missing := [line for line in lines if line.split()[0].lstrip("/") not in patterns]:
            added = "".join(f"{line}\n" for line in (f"# {comment}", *missing)).encode()
            write_atomically(path, before.rstrip(b"\r\n") + b"\n\n" + added if before.strip() else added)
            changed.append(path)
    return changed


def prepare_if_tracked(folder: Path) -> None:
    """For a knowledge base in a git work tree that `kakari init` did not prepare."""
    if any((each / ".git").exists() for each in (folder.resolve(), *folder.resolve().parents)):
        prepare_for_git(folder)


def committed_text(path: Path) -> str:
    """The file as the last commit has it, or ""."""
    return _ask_git(path.parent, "cat-file", "blob", f"HEAD:./{path.name}")


def user_name(folder: Path) -> str:
    """The name under which git would commit there, or else the login name."""
    try:
        return _ask_git(folder, "config", "user.name") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


def signature(name: str) -> Evidence:
    """The evidence of a verdict that is given now: who gives it, and when."""
    return ("by", name), ("on", datetime.now(UTC).strftime("%Y-%m-%dT%H:%MZ"))
