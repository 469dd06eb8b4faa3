"""Writing what a learner has learned, without ever touching a file that a person wrote."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements import Statement
from kakari_dsl.syntax.formatting import format_file

_MARK = "Written by `kakari "
# The last kana of each row of the syllabary, by the row's name.
_ROWS = {
    "a": "お",
    "ka": "ご",
    "sa": "ぞ",
    "ta": "ど",
    "na": "の",
    "ha": "ぽ",
    "ma": "も",
    "ya": "よ",
    "ra": "ろ",
    "wa": "ゖ",
}


class HandWrittenFileError(KakariError):
    """A learner was about to replace a file that no learner wrote."""


def is_learned(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(64).removeprefix(b"\xef\xbb\xbf").startswith(f"# {_MARK}".encode())


def check_replaceable(path: Path) -> None:
    """Call this before long work, so that a wrong path costs nothing."""
    if path.exists() and not is_learned(path):
        raise HandWrittenFileError(
            f"{path}: no learner wrote this file, so it is left alone; choose another with -o"
        )


def write_learned(path: Path, items: Iterable[Statement | str], command: str) -> None:
    """Write statements and comment headings. `command` is the learner, such as "learn rules"."""
    check_replaceable(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    header = f"{_MARK}{command}`, which replaces this file. Overrule it from another."
    write_atomically(path, format_file([header, *items]))


def write_learned_folder(folder: Path, files: Mapping[str, Iterable[Statement | str]], command: str) -> None:
    """Write a file for each name, and remove those that an earlier run of the same learner left."""
    for name in files:
        check_replaceable(folder / name)
    for name, items in files.items():
        write_learned(folder / name, items, command)
    for path in folder.glob("*.kkr"):
        if path.name not in files and path.read_bytes().startswith(f"# {_MARK}{command}`".encode()):
            path.unlink()


def syllabary_row(reading: str) -> str:
    """The row under which a printed dictionary files a word: "ya" for よむ, or "other" if it is no kana."""
    first = to_hiragana(reading)[0]
    return next((row for row, last in _ROWS.items() if "ぁ" <= first <= last), "other")
