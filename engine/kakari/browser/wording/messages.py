"""What the pages and their scripts say. They write it in English, and the tables here have the Japanese.

In the English, {} is a blank, and {s} is the s of a plural, unless the last number before it is 1.
In the Japanese, {0} is the first blank. A page's message is HTML, and its blanks are escaped.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from kakari.browser.wording.language import current_language
from kakari_dsl import statements as st
from kakari_dsl.languages import table_rows
from kakari_dsl.syntax.tokens import write_class
from kakari_dsl.wording.statements import in_words

_BLANK = re.compile(r"\{(\d|s|)\}")


@cache
def japanese(table: str) -> dict[str, str]:
    """The table "pages" or "scripts"."""
    return {row[0]: row[1] for row in table_rows(Path(__file__).with_name(f"{table}.tsv"))}


def name(english: str) -> str:
    """As plain text. One that the table lacks, such as a modality of the user's own, stays as it is."""
    return japanese("pages").get(english, english) if current_language() == "ja" else english


def say(template: str, *blanks: object) -> Markup:
    """A whole number gets its commas."""
    unused, is_one = iter(blanks), False

    def fill(found: re.Match[str]) -> str:
        nonlocal is_one
        if found[1] == "s":
            return "" if is_one else "s"
        blank = blanks[int(found[1])] if found[1] else next(unused)
        if not isinstance(blank, int):
            return escape(blank)
        is_one = blank == 1
        return f"{blank:,}"

    return Markup(_BLANK.sub(fill, name(template)))


def script_messages() -> Mapping[str, str]:
    return japanese("scripts") if current_language() == "ja" else {}


def worded_metadata(metadata: Mapping[str, Any]) -> dict[str, Any]:
    """What Datasette shows above a table or a question."""
    texts = {key: name(metadata[key]) for key in ("title", "description") if metadata.get(key)}
    return {**metadata, **texts}


def describe(statement: st.Statement) -> str:
    """`in_words` has no Japanese for a class or a verdict, since no decision names one."""
    if current_language() == "ja":
        match statement:
            case st.ClassDeclaration(name=own, parent=str(parent)):
                return say("The class {}, below {}", write_class(own), write_class(parent))
            case st.ClassDeclaration(name=own):
                return say("The class {}", write_class(own))
            case st.Verdict(outcome="reject" | "accept" as outcome, target=target):
                return say(
                    "Statement {} is {}.",
                    target,
                    name("accepted") if outcome == "accept" else name("rejected"),
                )
    return in_words(statement, current_language())
