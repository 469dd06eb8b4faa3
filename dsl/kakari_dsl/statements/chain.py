"""`chain`: the order in which the methods for AのBのC are tried, and the answer if none applies."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.statements.common import from_yaml, tables
from kakari_dsl.statements.common.base import Dependency, Statement
from kakari_dsl.statements.common.building import builds, read_dependency
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.rule import RULE_STAGES
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.tokens import read_name

if TYPE_CHECKING:
    from lark import Token


STAGES = (*RULE_STAGES, "three_word", "preferences")
_STAGE_WORDING = {
    "one": "rules about one noun",
    "two": "rules about two nouns",
    "three": "rules about all three nouns",
    "exceptional": "rules about three particular words",
    "three_word": "counts of three-word relations",
    "preferences": "the weights for attachment",
}


@dataclass(frozen=True, slots=True)
class Chain(Statement):
    """`chain no_phrase: one, two, three, exceptional, default b`"""

    name: str
    stages: tuple[str, ...]
    default: Dependency

    KIND = "chain"
    KEYWORDS: ClassVar = {"chain": "chain no_phrase: one, two, three, exceptional, default b"}
    YAML_KEYS: ClassVar = {"chain": YamlKeys(required=("stages", "default"))}
    TABLES: ClassVar = {"chains": tables.statement_columns(name=str, stages=str, fallback=str)}

    def id_parts(self) -> tuple[str, ...]:
        return "chain", self.name, *self.stages, self.default

    def format(self, comments: Sequence[InnerComment]) -> str:
        return f"chain {self.name}: {', '.join((*self.stages, f'default {self.default}'))}"

    def describe(self) -> str:
        order = ", then ".join(_STAGE_WORDING.get(stage, stage) for stage in self.stages)
        lead = f"AのBのC is decided by {order}; failing those," if self.stages else "In AのBのC,"
        return f"{lead} A modifies {self.default.upper()}."

    def problems(self) -> Iterator[Problem]:
        if self.name != DEFAULT_CHAIN.name:
            fix = f"The chain for AのBのC is called {DEFAULT_CHAIN.name}."
            yield Problem(Code.BAD_CHAIN, f"unknown chain {self.name}", fix, self.name)
        for index, stage in enumerate(self.stages):
            if stage not in STAGES:
                yield Problem(Code.BAD_CHAIN, f"unknown stage {stage}", near_miss(stage, STAGES), stage)
            elif stage in self.stages[:index]:
                yield Problem(Code.BAD_CHAIN, f"the stage {stage} is listed twice", "Keep one.", stage)

    def diff_key(self) -> Hashable:
        return "chain", self.name

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.text(fields["chain"]),
            from_yaml.each(fields["stages"], from_yaml.text),
            from_yaml.dependency(fields["default"]),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {"chain": self.name, "stages": self.stages, "default": self.default}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return self.name, tables.as_json(self.stages), self.default


DEFAULT_CHAIN = Chain("no_phrase", tuple(RULE_STAGES), "b")


@builds("chain")
def _build_chain(name: Token, *rest: Token) -> Chain:
    return Chain(read_name(name), tuple(map(read_name, rest[:-1])), read_dependency(rest[-1]))
