"""`collocation`: how often one word or class modified another inside a compound."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds, read_count
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.common.limits import count_problems
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Problem
from kakari_dsl.syntax.terms import ClassNumber, Term
from kakari_dsl.syntax.tokens import read_term, write_term

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class Collocation(Statement):
    """`collocation <人> <施設>: 31`: how often the left modified the right inside a compound."""

    left: Term
    right: Term
    count: int

    KIND = "collocation"
    KEYWORDS: ClassVar = {"collocation": "collocation <人> <施設>: 31"}
    YAML_KEYS: ClassVar = {"collocation": YamlKeys(required=("count",))}
    CODECS: ClassVar = {"left": packing.TERM, "right": packing.TERM}
    TABLES: ClassVar = {
        "collocations": tables.statement_columns(**tables.word_or_class_columns("left", "right"), count=int)
    }

    def id_parts(self) -> tuple[str, ...]:
        return "collocation", self.left.key, self.right.key

    def format(self, comments: Sequence[InnerComment]) -> str:
        return f"collocation {write_term(self.left)} {write_term(self.right)}: {self.count}"

    def describe(self) -> str:
        left, right = wording.word_matching(self.left), wording.word_matching(self.right)
        return f"Inside a compound, {left} was seen to modify {right} {wording.times(self.count)}."

    def problems(self) -> Iterator[Problem]:
        return count_problems(self.count)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        return iter((self.left, self.right))

    def lookup_key(self) -> str:
        return self.left.key

    def index_rows(self) -> Iterator[tuple[str, list[Any]]]:
        yield self.left.key, [self.right.key, self.count]

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        left, right = from_yaml.terms(fields["collocation"], 2)
        return cls(left, right, from_yaml.integer(fields["count"]))

    def yaml_fields(self) -> dict[str, Any]:
        return {"collocation": [to_yaml.term(self.left), to_yaml.term(self.right)], "count": self.count}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return *tables.word_or_class_values(writer, self.left, self.right), self.count


@builds("collocation")
def _build_collocation(left: Token, right: Token, count: Token) -> Collocation:
    return Collocation(read_term(left), read_term(right), read_count(count))
