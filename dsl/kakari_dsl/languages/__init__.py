"""English or Japanese, for whatever a person reads.

Code writes its messages in English. The tables in this folder pair each with its Japanese, one pair a line
with a tab between. In the English, {} stands for any text. In the Japanese, {0} is the first such text as it
came, {0*} the same translated in its turn, and {0+} a list of items, each translated. A message
too short to be told from others, such as "words {}", has its context before it in square brackets.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = ("en", "ja")
# A message holds another, which holds a third. Deeper than that it is a user's text.
_DEEPEST = 8


def locale_language() -> Language:
    """The language that the environment asks for. The variables are gettext's, in its order."""
    settings = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    return "ja" if re.match(r"ja(?![a-z])", next(filter(None, settings), "")) else "en"


def table_rows(path: Path) -> Iterator[list[str]]:
    """The tab-separated rows of a table, without its comments."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return (line.split("\t") for line in lines if line and not line.startswith("#"))


@cache
def japanese_messages() -> dict[str, str]:
    """The more a message spells out, the earlier it comes, so that the first to fit is the best."""
    rows = (row for path in sorted(Path(__file__).parent.glob("*.tsv")) for row in table_rows(path))
    return dict(sorted(((row[0], row[1]) for row in rows), key=lambda row: -len(row[0].replace("{}", ""))))


def _blanks(template: str, message: str) -> list[str] | None:
    """What stands in the message for each {} of the template, or None if it does not fit."""
    if "{}" not in template:
        return [] if template == message else None
    first, *middle, last = template.split("{}")
    if not (message.startswith(first) and message[len(first) :].endswith(last)):
        return None
    rest, blanks = message[len(first) : len(message) - len(last)], []
    for piece in middle:
        blank, found, rest = rest.partition(piece)
        if not found:
            return None
        blanks.append(blank)
    return [*blanks, rest]


def _japanese(message: str, depth: int) -> str:
    messages = japanese_messages()
    if "{}" not in message and message in messages:
        return messages[message]
    for template in messages if depth else ():
        if (blanks := _blanks(template, message)) is not None:
            return _filled(messages[template], blanks, depth)
    return message


def _alternatives(text: str) -> list[str]:
    """The items of "a, b or c" or "a and b". One that the tables know, as "a name or number", stays whole."""
    items: list[str] = []
    for piece in re.split(", | or | and ", text):
        if items and f"{items[-1]} or {piece}" in japanese_messages():
            items[-1] += f" or {piece}"
        else:
            items.append(piece)
    return items


def _filled(template: str, blanks: list[str], depth: int) -> str:
    def blank(found: re.Match[str]) -> str:
        text = blanks[int(found[1])]
        if found[2] == "+":
            return "、".join(_japanese(each, 0) for each in _alternatives(text))
        return _japanese(text, depth - 1) if found[2] else text

    return re.sub(r"\{(\d)([*+]?)\}", blank, template)


def translate(message: str, language: Language) -> str:
    """A finished English message in that language. One that no table has stays as it is."""
    return _japanese(message, _DEEPEST) if language == "ja" else message


def translate_as(context: str, message: str, language: Language) -> str:
    """As `translate`, by the rows of that context alone."""
    mark = f"[{context}] "
    for template in japanese_messages() if language == "ja" else ():
        if template.startswith(mark) and (blanks := _blanks(template, mark + message)) is not None:
            return _filled(japanese_messages()[template], blanks, _DEEPEST)
    return message


def listed(items: Iterable[str], language: Language) -> str:
    return ("、" if language == "ja" else ", ").join(items)


def say(template: str, language: Language, *blanks: object) -> str:
    """A message from its English template and what fills it. Here nothing has to be matched."""
    texts = [str(each) for each in blanks]
    if language == "ja" and template in japanese_messages():
        return _filled(japanese_messages()[template], texts, _DEEPEST)
    return template.format(*texts)
