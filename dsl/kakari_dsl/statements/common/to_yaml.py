"""The values in a statement's YAML mapping, as they are handed to the writer."""

from __future__ import annotations

import re
from typing import Any

from kakari_dsl.syntax.terms import ROOT, ClassName, ClassNumber, Term

_ORDINARY_WORD = re.compile(r"[^<*/]+")
_ORDINARY_CLASS = re.compile(r"[^<>]+")


class WrappedList(list[Any]):
    """A list in square brackets that may be long, and is then wrapped."""


class BlockList(list[Any]):
    """A list of mappings that are written one below another."""


def class_name(name: str) -> str:
    """A name that begins with < gets one more pair of angle brackets, since the reader takes a pair off."""
    return f"<{name}>" if name.startswith("<") else name


def term(value: Term | ClassNumber, count: int = 1) -> Any:
    """A term as the language writes it, or as a mapping where that could be misread."""
    if isinstance(value, ClassNumber):
        return value.number
    suffix, extra = ("", {}) if count == 1 else (f"*{count}", {"count": count})
    if isinstance(value, ClassName):
        if value == ROOT and not suffix:
            return "*"
        if _ORDINARY_CLASS.fullmatch(value.name):
            return value.key + suffix
        return {"class": class_name(value.name), **extra}
    if value.text and _ORDINARY_WORD.fullmatch(value.text + value.reading):
        return f"{value.text}/{value.reading}{suffix}" if value.reading else value.text + suffix
    return {"word": value.text, "reading": value.reading or None, **extra}
