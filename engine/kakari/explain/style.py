"""How the decisions that are being built are to be worded."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from kakari.units import Decision
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import LANGUAGES, Language, translate


@dataclass(frozen=True, slots=True)
class Style:
    """With `unfold`, a theme lists all its statements, and not only the strongest and the hand-written."""

    language: Language = "en"
    unfold: bool = False

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise KakariError(f"unknown language {self.language!r}; use {' or '.join(LANGUAGES)}")

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Within this block, the thread's reasons and themes are made in this style."""
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)

    def with_notes_translated(self, decision: Decision) -> Decision:
        """Notes are made in English, some of them by the core."""
        if self.language == "en" or not decision.notes:
            return decision
        return replace(decision, notes=tuple(translate(note, self.language) for note in decision.notes))


PLAIN = Style()
_current = ContextVar("style", default=PLAIN)


def current_style() -> Style:
    return _current.get()
