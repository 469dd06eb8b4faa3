"""What is wrong, where, and the likely fix. Codes are stable: E is an error and W a warning."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple

from kakari_dsl.errors import KakariError
from kakari_dsl.languages import Language, say, translate
from kakari_dsl.syntax.tokens import display_width

_SHOWN_AROUND = 60
_MOST_SHOWN = 100


class Code(StrEnum):
    UNREADABLE_FILE = "E001"
    BAD_MANIFEST = "E002"
    NEWER_FORMAT = "E003"
    BAD_EXTENDS = "E004"
    OVER_LIMIT = "E005"
    BAD_YAML = "E006"
    SYNTAX = "E101"
    UNKNOWN_STATEMENT = "E102"
    UNCLOSED = "E103"
    BAD_NUMBER = "E104"
    BAD_STATEMENT = "E105"
    MERGE_CONFLICT = "E106"
    UNKNOWN_DECISION = "E201"
    UNKNOWN_ATTRIBUTE = "E202"
    BAD_VALUE = "E203"
    STRUCTURAL_ATTRIBUTE = "E204"
    BAD_SETTING = "E205"
    BAD_CHAIN = "E206"
    BAD_TEMPLATE = "E207"
    BAD_WORD = "E208"
    BAD_ENDING = "E209"
    UNKNOWN_CLASS = "E301"
    CLASS_CYCLE = "E302"
    CONTRADICTION = "E401"
    IMPOSSIBLE_CONDITIONS = "E402"
    REPEATED_SLOT = "E403"
    DUPLICATE = "W501"
    SHADOWED_RULE = "W502"
    UNUSED_STAGE = "W503"
    UNPRODUCIBLE_WORD = "W504"
    STALE_VERDICT = "W505"
    CHANGED_SINCE_VERDICT = "W506"
    OVERRULED_VERDICT = "W507"
    HIDDEN_FRAMES = "W508"
    IDLE_AMENDMENT = "W509"
    IMPOSSIBLE_VALUE = "W510"
    IMPOSSIBLE_PREDICATE = "W511"
    IMPOSSIBLE_CASE = "W512"


class Problem(NamedTuple):
    """A fault that has no place yet. `culprit` is the text to point at, if it can be found."""

    code: Code
    message: str
    fix: str = ""
    culprit: str = ""

    def at(self, file: str, line: int, lines: Sequence[str] = ()) -> Diagnostic:
        """Place the problem in a statement that starts at `line` and is written as `lines`."""
        for offset, source in enumerate(lines if self.culprit else ()):
            if (start := _find(self.culprit, source)) >= 0:
                length = len(self.culprit)
                return Diagnostic(
                    self.code, self.message, file, line + offset, start + 1, self.fix, source, length
                )
        source = lines[0] if lines else ""
        column = len(source) - len(source.lstrip()) + 1
        return Diagnostic(self.code, self.message, file, line, column, self.fix, source, len(source.strip()))


def _find(culprit: str, source: str) -> int:
    """Where the culprit stands, by preference as a whole token: the 1 of `= 1`, not that of `+1.5`."""
    start = first = source.find(culprit)
    while start >= 0:
        around = source[max(start - 1, 0) : start] + source[start + len(culprit) :][:1]
        if not any(character.isalnum() or character in "._+-" for character in around):
            return start
        start = source.find(culprit, start + 1)
    return first


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """`column` and `length` count characters of `source`, the line at fault."""

    code: Code
    message: str
    file: str
    line: int = 1
    column: int = 1
    fix: str = ""
    source: str = ""
    length: int = 1

    @property
    def is_error(self) -> bool:
        return self.code.startswith("E")

    def translated(self, language: Language) -> Diagnostic:
        return replace(self, message=translate(self.message, language), fix=translate(self.fix, language))

    def __str__(self) -> str:
        lines = [f"{self.file}:{self.line}:{self.column}: {self.code} {printable(self.message)}"]
        if self.source.strip():
            start = self.column - 1
            cut = max(start - _SHOWN_AROUND, 0)
            before = ("..." if cut else "") + printable(self.source[cut:start])
            after = printable(self.source[start : start + 2 * _SHOWN_AROUND])
            carets = "^" * max(display_width(after[: self.length]), 1)
            lines += [f"    {before}{after}", f"    {' ' * display_width(before)}{carets}"]
        if self.fix:
            lines.append(f"    {printable(self.fix)}")
        return "\n".join(lines)

    def to_json(self) -> dict[str, str | int]:
        return {
            "file": self.file,
            "line": self.line,
            "column": self.column,
            "code": self.code.value,
            "severity": "error" if self.is_error else "warning",
            "message": self.message,
            "fix": self.fix,
        }


def printable(text: str) -> str:
    """A file's control characters must not reach the terminal."""
    return "".join(c if c.isprintable() or c == "\u3000" else " " if c.isspace() else "\ufffd" for c in text)


class DiagnosticsError(KakariError):
    """Every fault that was found in a file or a knowledge base."""

    def __init__(self, diagnostics: Iterable[Diagnostic], language: Language = "en") -> None:
        self.diagnostics = tuple(diagnostics)
        shown = [str(diagnostic.translated(language)) for diagnostic in self.diagnostics[:_MOST_SHOWN]]
        if len(self.diagnostics) > _MOST_SHOWN:
            more = f"{len(self.diagnostics) - _MOST_SHOWN:,}"
            shown.append(say("... and {} more. `kakari check` lists them all.", language, more))
        super().__init__("\n".join(shown))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.diagnostics,)


def near_miss(name: str, known: Iterable[str], shape: str = "{}") -> str:
    """Advice on a name that is not among the known ones: the closest, or all of them if they are few."""
    import difflib

    names = list(known)
    if close := difflib.get_close_matches(name[:100], names, n=1, cutoff=0.5):
        return f"Did you mean {shape.format(close[0])}?"
    return f"Use one of: {', '.join(map(shape.format, names))}." if 0 < len(names) <= 20 else ""
