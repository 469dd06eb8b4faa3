"""`set`: the value of one of the engine's settings."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.attributes import OPTIONS
from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, tables
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.tokens import read_atom, read_name, write_value

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class Setting(Statement):
    """`set frame.similarity: layers`, `set attach.beam: 4` or `set frame.light_verbs: する なる`."""

    name: str
    values: tuple[str, ...]

    KIND = "setting"
    KEYWORDS: ClassVar = {"set": "set attach.beam: 4"}
    YAML_KEYS: ClassVar = {"set": YamlKeys(required=("values",))}
    TABLES: ClassVar = {"settings": tables.statement_columns(name=str, value=str)}

    def id_parts(self) -> tuple[str, ...]:
        return "set", self.name, *map(fold, self.values)

    def format(self, comments: Sequence[InnerComment]) -> str:
        return " ".join((f"set {self.name}:", *map(write_value, self.values)))

    def describe(self) -> str:
        meaning = f" ({OPTIONS[self.name].meaning})" if self.name in OPTIONS else ""
        return f"Sets {self.name}{meaning} to {' '.join(self.values) or 'nothing'}."

    def problems(self) -> Iterator[Problem]:
        name = self.name
        option = OPTIONS.get(name)
        if option is None:
            yield Problem(Code.BAD_SETTING, f"unknown setting {name}", near_miss(name, OPTIONS), name)
        elif option.kind != "words" and len(self.values) != 1:
            yield Problem(
                Code.BAD_SETTING, f"{name} takes one value", f"Its default is {option.default[0]}.", name
            )
        elif option.kind == "choice" and (value := self.values[0]) not in option.choices:
            yield Problem(
                Code.BAD_SETTING, f"{name} cannot be {value}", near_miss(value, option.choices), value
            )
        elif option.kind == "number":
            value, (low, high) = self.values[0], option.bounds
            try:
                number = float(value)
            except ValueError:
                number = math.nan
            if not low <= number <= high:
                fix = f"Write a number from {low:g} to {high:g}."
                yield Problem(Code.BAD_SETTING, f"{name} cannot be {value}", fix, value)

    def lookup_key(self) -> str:
        return self.name

    def diff_key(self) -> Hashable:
        return "setting", self.name

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(from_yaml.name(fields["set"]), from_yaml.each(fields["values"], from_yaml.text))

    def yaml_fields(self) -> dict[str, Any]:
        return {"set": self.name, "values": self.values}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return self.name, tables.as_json(self.values)


@builds("setting")
def _build_setting(name: Token, *values: Token) -> Setting:
    return Setting(read_name(name), tuple(map(read_atom, values)))
