"""The evidence that any statement may end in: `{support: 14, errors: 1}`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TypeAlias

from kakari_dsl.statements.common.limits import LARGEST_COUNT
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import quote

Evidence: TypeAlias = tuple[tuple[str, int | float | str], ...]
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")


def format_evidence(evidence: Evidence) -> str:
    pairs = (f"{name}: {quote(value) if isinstance(value, str) else value}" for name, value in evidence)
    return f"  {{{', '.join(pairs)}}}" if evidence else ""


def evidence_problems(evidence: Evidence) -> Iterator[Problem]:
    seen = set()
    for name, value in evidence:
        if not _NAME.fullmatch(name):
            yield Problem(Code.BAD_STATEMENT, f"{name} cannot name evidence", "Use ASCII letters.", name)
        elif name in seen:
            yield Problem(Code.BAD_STATEMENT, f"the evidence gives {name} twice", "Keep one.", name)
        elif not isinstance(value, str) and not abs(value) <= LARGEST_COUNT:
            yield Problem(Code.BAD_NUMBER, f"the value of {name} is out of range", "Put it in quotes.", name)
        seen.add(name)


def read_number(text: str) -> int | float:
    """The value of a text that matches `tokens.NUMBER`."""
    return int(text) if text.lstrip("+-").isdecimal() else float(text)
