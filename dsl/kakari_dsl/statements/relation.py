"""`relation`: how often three nouns were seen as AのBのC with one dependency."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Dependency, Statement
from kakari_dsl.statements.common.building import builds, read_count, read_dependency
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.common.limits import count_problems
from kakari_dsl.statements.rule import format_triple
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Problem
from kakari_dsl.syntax.terms import ClassNumber, Term, term_key
from kakari_dsl.syntax.tokens import read_term

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class Relation(Statement):
    """How often a three-word relation was seen: `relation (私, 母, 名前: b): 12`."""

    terms: tuple[Term, Term, Term]
    dependency: Dependency
    count: int

    KIND = "relation"
    KEYWORDS: ClassVar = {"relation": "relation (私, 母, 名前: b): 12"}
    YAML_KEYS: ClassVar = {"relation": YamlKeys(required=("dependency", "count"))}
    CODECS: ClassVar = {"terms": packing.TERMS}
    TABLES: ClassVar = {
        "relations": tables.statement_columns(
            **tables.word_or_class_columns("a", "b", "c"), dependency=str, count=int
        )
    }

    def id_parts(self) -> tuple[str, ...]:
        return "relation", *map(term_key, self.terms), self.dependency

    def format(self, comments: Sequence[InnerComment]) -> str:
        return f"relation {format_triple(self.terms, self.dependency)}: {self.count}"

    def describe(self) -> str:
        names = [wording.name(term) for term in self.terms]
        head = names[1] if self.dependency == "b" else names[2]
        return f"In {'の'.join(names)}, {names[0]} was seen to modify {head} {wording.times(self.count)}."

    def problems(self) -> Iterator[Problem]:
        return count_problems(self.count)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        return iter(self.terms)

    def lookup_key(self) -> str:
        return self.terms[0].key

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.terms(fields["relation"], 3),
            from_yaml.dependency(fields["dependency"]),
            from_yaml.integer(fields["count"]),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "relation": [*map(to_yaml.term, self.terms)],
            "dependency": self.dependency,
            "count": self.count,
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return *tables.word_or_class_values(writer, *self.terms), self.dependency, self.count


@builds("relation")
def _build_relation(a: Token, b: Token, c: Token, dependency: Token, count: Token) -> Relation:
    return Relation(
        (read_term(a), read_term(b), read_term(c)), read_dependency(dependency), read_count(count)
    )
