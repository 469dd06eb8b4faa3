"""`rule`: which noun A modifies in AのBのC, given the words or classes of the three."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Dependency, Statement
from kakari_dsl.statements.common.building import builds, read_count, read_dependency
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.terms import ROOT, ClassNumber, Term, Word, term_key
from kakari_dsl.syntax.tokens import quote, read_term, write_term

if TYPE_CHECKING:
    from lark import Token


RULE_STAGES = {
    "one": ("X**", "*Y*", "**Z"),
    "two": ("XY*", "*YZ", "X*Z"),
    "three": ("XYZ",),
    "exceptional": ("ABC",),
}
_STAGE_OF_PATTERN = {pattern: stage for stage, patterns in RULE_STAGES.items() for pattern in patterns}


@dataclass(frozen=True, slots=True)
class Rule(Statement):
    """`rule (<人>, <時間>, *: c)`"""

    terms: tuple[Term | ClassNumber, Term | ClassNumber, Term | ClassNumber]
    dependency: Dependency

    KIND = "rule"
    KEYWORDS: ClassVar = {"rule": "rule (<人>, <時間>, *: c)"}
    YAML_KEYS: ClassVar = {"rule": YamlKeys(required=("dependency",))}
    CODECS: ClassVar = {"terms": packing.TERMS}
    TABLES: ClassVar = {
        "rules": tables.statement_columns(
            stage=str, pattern=str, **tables.word_or_class_columns("a", "b", "c"), dependency=str
        )
    }

    @property
    def pattern(self) -> str:
        """The constrained places, such as XY*; three words make the pattern ABC."""
        a, b, c = self.terms
        if isinstance(a, Word) and isinstance(b, Word) and isinstance(c, Word):
            return "ABC"
        return f"{'*' if a == ROOT else 'X'}{'*' if b == ROOT else 'Y'}{'*' if c == ROOT else 'Z'}"

    @property
    def stage(self) -> str:
        return _STAGE_OF_PATTERN[self.pattern]

    def id_parts(self) -> tuple[str, ...]:
        return "rule", *map(term_key, self.terms), self.dependency

    def format(self, comments: Sequence[InnerComment]) -> str:
        return f"rule {format_triple(self.terms, self.dependency)}"

    def describe(self) -> str:
        places = [
            f"{place} is {wording.word_matching(term)}"
            for place, term in zip("ABC", self.terms, strict=True)
            if term != ROOT
        ]
        return f"In AのBのC, A modifies {self.dependency.upper()} when {wording.listed(places)}."

    def problems(self) -> Iterator[Problem]:
        if self.pattern == "***":
            fix = "To change the default, write: chain no_phrase: one, two, three, exceptional, default c"
            yield Problem(Code.BAD_STATEMENT, "a rule must constrain at least one of its three nouns", fix)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        return iter(self.terms)

    def diff_key(self) -> Hashable:
        return "rule", tuple(term if isinstance(term, ClassNumber) else term.key for term in self.terms)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.terms(fields["rule"], 3, _term_from_yaml), from_yaml.dependency(fields["dependency"])
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {"rule": [*map(to_yaml.term, self.terms)], "dependency": self.dependency}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return self.stage, self.pattern, *tables.word_or_class_values(writer, *self.terms), self.dependency


def format_triple(terms: Sequence[Term | ClassNumber], dependency: Dependency) -> str:
    """`(<人>, <時間>, *: c)`"""
    return f"({', '.join(map(_format_term, terms))}: {dependency})"


def _format_term(term: Term | ClassNumber) -> str:
    if isinstance(term, ClassNumber):
        return str(term.number)
    if isinstance(term, Word) and term.text.isdecimal() and not term.reading:
        return quote(term.text)
    return write_term(term)


def _term_from_yaml(node: YamlNode) -> Term | ClassNumber:
    if node.plain and node.text().isdecimal():
        return ClassNumber(number) if (number := from_yaml.integer(node)) else ROOT
    return from_yaml.term(node)


def _read_term(token: Token) -> Term | ClassNumber:
    if token.isdecimal():
        return ClassNumber(number) if (number := read_count(token)) else ROOT
    return read_term(token)


@builds("rule")
def _build_rule(a: Token, b: Token, c: Token, dependency: Token) -> Rule:
    return Rule((_read_term(a), _read_term(b), _read_term(c)), read_dependency(dependency))
