"""`split`: where a run of characters is cut into words."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, tables
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import read_atom, write_atom

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class Split(Statement):
    """`split 外国 | 人 | 参政 | 権`: where these characters are whole words, they are cut just so."""

    pieces: tuple[str, ...]

    KIND = "split"
    KEYWORDS: ClassVar = {"split": "split 外国 | 人 | 参政 | 権"}
    YAML_KEYS: ClassVar = {"split": YamlKeys()}
    TABLES: ClassVar = {"splits": tables.statement_columns(word=str, pieces=str)}

    def id_parts(self) -> tuple[str, ...]:
        return "split", *map(fold, self.pieces)

    def format(self, comments: Sequence[InnerComment]) -> str:
        return f"split {' | '.join(map(write_atom, self.pieces))}"

    def describe(self) -> str:
        return f"Where {''.join(self.pieces)} is made of whole words, they are {wording.listed(self.pieces)}."

    def problems(self) -> Iterator[Problem]:
        if len(self.pieces) < 2:
            fix = "Put | at each cut, as in: split 外国 | 人. To keep a word whole, use `word`."
            yield Problem(Code.BAD_STATEMENT, "a split needs two or more pieces", fix)
        elif not all(piece.strip() for piece in self.pieces):
            yield Problem(Code.BAD_STATEMENT, "a piece of a split is empty")

    def diff_key(self) -> Hashable:
        return "split", fold("".join(self.pieces))

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(from_yaml.each(fields["split"], from_yaml.text))

    def yaml_fields(self) -> dict[str, Any]:
        return {"split": self.pieces}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return "".join(self.pieces), tables.as_json(self.pieces)


@builds("split")
def _build_split(*pieces: Token) -> Split:
    return Split(tuple(map(read_atom, pieces)))
