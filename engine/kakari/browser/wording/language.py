"""The language of the request that is being answered.

It is a context variable, which each request's task has to itself, and which `asyncio.to_thread` hands on.
Whatever outlives a request must therefore be kept in English, and be worded when it is shown.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from kakari_dsl.languages import LANGUAGES, Language, translate
from kakari_dsl.syntax.diagnostics import DiagnosticsError

_RANGE = re.compile(r"\s*([a-z]+)(?:-[a-z0-9-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?\s*", re.ASCII)
_current: ContextVar[Language] = ContextVar("language", default="en")


def accepted_language(header: str) -> Language | None:
    """The one of ours that an Accept-Language header likes best, and of equals the first."""
    ranges = filter(None, map(_RANGE.fullmatch, header.lower().split(",")))
    liked = [(float(each[2] or 1), ours) for each in ranges for ours in LANGUAGES if ours == each[1]]
    weight, best = max(liked, key=lambda each: each[0], default=(0, None))
    return best if weight else None


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def current_language() -> Language:
    return _current.get()


def worded(message: Exception | str) -> str:
    """An error or other finished English message, by the tables of `kakari_dsl.languages`."""
    if isinstance(message, DiagnosticsError):
        return str(DiagnosticsError(message.diagnostics, current_language()))
    return translate(str(message), current_language())
