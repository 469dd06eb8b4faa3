"""One statement as a reason."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from kakari.explain.style import current_style
from kakari.units import Reason
from kakari_dsl.languages import Language
from kakari_dsl.statements import Statement
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import Entry


@lru_cache(maxsize=20_000)
def _text_and_meaning(statement: Statement, language: Language) -> tuple[str, str]:
    from kakari_dsl.wording.statements import in_words

    return format_statement(statement, evidence=False), in_words(statement, language)


def reason(entry: Entry[Any], effect: float | None = None, option: str | None = None) -> Reason:
    rounded = None if effect is None else round(effect, 2)
    text, meaning = _text_and_meaning(entry.statement, current_style().language)
    return Reason(entry.id, text, entry.file, entry.line, meaning, rounded, option)
