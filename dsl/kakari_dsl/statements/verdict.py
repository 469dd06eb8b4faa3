"""`accept`, `reject` and `note`: a reviewer's verdict on another statement."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from kakari_dsl.statements.common import from_yaml, tables
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.preference import Preference
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import NUMBER, quote, read_atom, read_name

if TYPE_CHECKING:
    from lark import Token


_ID = re.compile("[0-9a-f]{12}")
_DIGEST = re.compile("[0-9a-f]{8}")
# An accepted weight may move by this much, or by this share of itself, and still count as accepted.
_WEIGHT_TOLERANCE = 0.5


@dataclass(frozen=True, slots=True)
class Verdict(Statement):
    """A reviewer's verdict on the statement with id `target`, in this layer or a lower one.

    `reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"`; likewise `accept`, and `note` alone.
    `quoted` repeats the statement for the reader of a diff.

    With `in "japanese/learned"` it is about the statement of that `layer` alone. With `seen 5e0c77a1` it
    holds only while the statement has the content that was judged: see `content_of`.
    """

    outcome: Literal["accept", "reject", "note"]
    target: str
    quoted: str = ""
    note: str = ""
    layer: str = ""
    seen: str = ""

    KIND = "verdict"
    KEYWORDS: ClassVar = {
        "accept": 'accept 3fa9c1d2e07b "rule (*, <人>, *: b)"',
        "reject": 'reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"',
        "note": 'note 3fa9c1d2e07b note "ask a colleague"',
    }
    YAML_KEYS: ClassVar = {
        "verdict": YamlKeys(required=("target",), optional=("quoted", "in", "seen", "note"))
    }
    TABLES: ClassVar = {
        "verdicts": tables.statement_columns(
            outcome=str, target=str, quoted=str, note=str, target_layer=str, seen=str
        )
    }

    def fits(self, content: str) -> bool:
        """Whether a statement with this `content_of` is still the one that was judged.

        Every learning moves every weight. So a rejection lasts until the weight changes its sign, and an
        acceptance until it has moved far.
        """
        if not self.seen or self.seen == content:
            return True
        if not (_is_weight(self.seen) and _is_weight(content)):
            return False
        then, now = float(self.seen), float(content)
        is_near = abs(now - then) <= _WEIGHT_TOLERANCE * max(abs(then), 1)
        return then * now >= 0 and (is_near or self.outcome == "reject")

    def id_parts(self) -> tuple[str, ...]:
        scope = (self.layer, self.seen) if self.layer or self.seen else ()
        return self.outcome, self.target, self.note, *scope

    def format(self, comments: Sequence[InnerComment]) -> str:
        quoted = f" {quote(self.quoted)}" if self.quoted else ""
        note = f" note {quote(self.note)}" if self.note else ""
        layer = f" in {quote(self.layer)}" if self.layer else ""
        seen = f" seen {self.seen}" if self.seen else ""
        return f"{self.outcome} {self.target}{quoted}{layer}{seen}{note}"

    def describe(self) -> str:
        verb = {"accept": "accepted", "reject": "rejected", "note": "commented on"}[self.outcome]
        who = dict(self.evidence).get("by", "A reviewer")
        return f"{who} {verb} {self.quoted or self.target}{f': “{self.note}”' if self.note else ''}."

    def problems(self) -> Iterator[Problem]:
        if not _ID.fullmatch(self.target):
            fix = "An id is 12 hexadecimal digits, as --explain shows it."
            yield Problem(Code.BAD_STATEMENT, f"{self.target} is not a statement's id", fix, self.target)
        if self.seen and not (_DIGEST.fullmatch(self.seen) or _is_weight(self.seen)):
            message = f"{self.seen} is neither 8 hexadecimal digits nor a weight with its sign"
            yield Problem(Code.BAD_STATEMENT, message, "Leave `seen` out to judge any content.", self.seen)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        outcome = from_yaml.one_of(fields["verdict"], "accept", "reject", "note")
        texts = (
            from_yaml.optional(fields, key, from_yaml.text, "") for key in ("quoted", "note", "in", "seen")
        )
        return cls(outcome, from_yaml.text(fields["target"]), *texts)

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "verdict": self.outcome,
            "target": self.target,
            "quoted": self.quoted or None,
            "in": self.layer or None,
            "seen": self.seen or None,
            "note": self.note or None,
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        texts = (self.quoted, self.note, self.layer, self.seen)
        return self.outcome, self.target, *(text or None for text in texts)


def _is_weight(text: str) -> bool:
    return text.startswith(("+", "-")) and bool(NUMBER.fullmatch(text))


def content_of(statements: Sequence[Statement]) -> str:
    """What the statements with one id in one layer say beyond that id, or "" if the id says it all.

    That is a preference's weight, or a digest of a frame's slots and examples or of a class's members.
    """
    if weights := [
        each.weight for each in statements if isinstance(each, Preference) and each.force == "prefer"
    ]:
        return f"{sum(weights):+g}"
    parts = sorted({part for each in statements for part in each.content_parts()})
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:8] if parts else ""


@builds("verdict")
def _build_verdict(
    outcome: Any,
    target: Token,
    quoted: Token | None,
    layer: Token | None,
    seen: Token | None,
    _: Token | None,
    note: Token | None,
) -> Verdict:
    texts = (read_atom(each) if each else "" for each in (quoted, note, layer, seen))
    return Verdict(outcome.value, read_name(target), *texts)
