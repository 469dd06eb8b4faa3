"""`accept`, `reject` and `note`: a reviewer's verdict on another statement."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from kakari_dsl.statements.common import from_yaml, tables
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import quote, read_atom, read_name

if TYPE_CHECKING:
    from lark import Token


_ID = re.compile("[0-9a-f]{12}")


@dataclass(frozen=True, slots=True)
class Verdict(Statement):
    """A reviewer's verdict on the statement with id `target`, in this layer or a lower one.

    `reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"`; likewise `accept`, and `note` alone.
    `quoted` repeats the statement for the reader of a diff.
    """

    outcome: Literal["accept", "reject", "note"]
    target: str
    quoted: str = ""
    note: str = ""

    KIND = "verdict"
    KEYWORDS: ClassVar = {
        "accept": 'accept 3fa9c1d2e07b "rule (*, <人>, *: b)"',
        "reject": 'reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"',
        "note": 'note 3fa9c1d2e07b note "ask a colleague"',
    }
    YAML_KEYS: ClassVar = {"verdict": YamlKeys(required=("target",), optional=("quoted", "note"))}
    TABLES: ClassVar = {"verdicts": tables.statement_columns(outcome=str, target=str, quoted=str, note=str)}

    def id_parts(self) -> tuple[str, ...]:
        return self.outcome, self.target, self.note

    def format(self, comments: Sequence[InnerComment]) -> str:
        quoted = f" {quote(self.quoted)}" if self.quoted else ""
        note = f" note {quote(self.note)}" if self.note else ""
        return f"{self.outcome} {self.target}{quoted}{note}"

    def describe(self) -> str:
        verb = {"accept": "accepted", "reject": "rejected", "note": "commented on"}[self.outcome]
        return f"A reviewer {verb} {self.quoted or self.target}{f': “{self.note}”' if self.note else ''}."

    def problems(self) -> Iterator[Problem]:
        if not _ID.fullmatch(self.target):
            fix = "An id is 12 hexadecimal digits, as --explain --format json shows it."
            yield Problem(Code.BAD_STATEMENT, f"{self.target} is not a statement's id", fix, self.target)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        outcome = from_yaml.one_of(fields["verdict"], "accept", "reject", "note")
        quoted, note = (from_yaml.optional(fields, key, from_yaml.text, "") for key in ("quoted", "note"))
        return cls(outcome, from_yaml.text(fields["target"]), quoted, note)

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "verdict": self.outcome,
            "target": self.target,
            "quoted": self.quoted or None,
            "note": self.note or None,
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return self.outcome, self.target, self.quoted or None, self.note or None


@builds("verdict")
def _build_verdict(
    outcome: Any, target: Token, quoted: Token | None, _: Token | None, note: Token | None
) -> Verdict:
    return Verdict(
        outcome.value, read_name(target), read_atom(quoted) if quoted else "", read_atom(note) if note else ""
    )
