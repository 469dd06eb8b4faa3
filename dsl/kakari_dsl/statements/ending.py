"""`ending`: what may follow a predicate's content word, and what it means."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, packing, tables
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds, builds_tuples
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import read_atom, read_name, with_colon, write_atom

if TYPE_CHECKING:
    from lark import Token


MOST_SPELLINGS = 5_000
MEANING = re.compile("[a-z][a-z0-9]*(?:-[a-z0-9]+)*")


@dataclass(frozen=True, slots=True)
class EndingPart:
    """`こと`, `が|は|も`, or `は?` where it may be left out."""

    choices: tuple[str, ...]
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Ending(Statement):
    """`ending ことができる: possible`: what follows a predicate's content word, and what it means.

    The parts are spelled in a row, so `ending こと|事 が|は できる: possible` has four spellings.
    """

    parts: tuple[EndingPart, ...]
    meanings: tuple[str, ...] = ()

    KIND = "ending"
    KEYWORDS: ClassVar = {"ending": "ending こと が|は|も? できる: possible"}
    YAML_KEYS: ClassVar = {"ending": YamlKeys(optional=("meanings",))}
    CODECS: ClassVar = {"parts": packing.records(EndingPart)}
    TABLES: ClassVar = {
        "endings": tables.statement_columns(parts=str, meanings=str),
        "ending_spellings": {"number": int, "ending": "endings", "word": str},
    }

    def spellings(self) -> list[str]:
        """Every way to spell it, folded, each once. A valid ending has MOST_SPELLINGS at most."""
        choices = ((*part.choices, "") if part.optional else part.choices for part in self.parts)
        return list(dict.fromkeys(fold("".join(pieces)) for pieces in product(*choices)))

    def id_parts(self) -> tuple[str, ...]:
        parts = ("|".join(sorted(map(fold, part.choices))) + "?" * part.optional for part in self.parts)
        return "ending", *parts, ":", *sorted(self.meanings)

    def format(self, comments: Sequence[InnerComment]) -> str:
        return with_colon(f"ending {_format_parts(self.parts)}", " ".join(self.meanings))

    def describe(self) -> str:
        effect = f"marks it as {wording.listed(self.meanings)}" if self.meanings else "adds no meaning"
        return f"After a predicate, {_format_parts(self.parts)} is an ending, and {effect}."

    def problems(self) -> Iterator[Problem]:
        if not all(part.choices and all(map(str.strip, part.choices)) for part in self.parts):
            yield Problem(
                Code.BAD_ENDING, "a part of an ending is empty", "Put ? after a part that is optional."
            )
        elif all(part.optional for part in self.parts):
            yield Problem(Code.BAD_ENDING, "an ending needs a part that is not optional", culprit="?")
        spellings = 1
        for part in self.parts:
            spellings *= len(part.choices) + part.optional
            if spellings > MOST_SPELLINGS:
                message = f"an ending may have {MOST_SPELLINGS:,} spellings at most"
                yield Problem(Code.OVER_LIMIT, message, "Make it several shorter endings.")
                break
        for index, meaning in enumerate(self.meanings):
            if not MEANING.fullmatch(meaning):
                fix = "Write lower-case ASCII with hyphens, such as possible or causative-passive."
                yield Problem(Code.BAD_ENDING, f"{meaning} cannot name a meaning", fix, meaning)
            elif meaning in self.meanings[:index]:
                yield Problem(Code.BAD_ENDING, f"the meaning {meaning} is listed twice", "Keep one.", meaning)

    def diff_key(self) -> Hashable:
        return Ending(self.parts).id_parts()

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.each(fields["ending"], _part_from_yaml, 1),
            from_yaml.each(fields.get("meanings"), from_yaml.name),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {"ending": [*map(_part_to_yaml, self.parts)], "meanings": self.meanings or None}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for spelling in self.spellings():
            writer.add("ending_spellings", number, spelling)
        return _format_parts(self.parts), tables.as_json(self.meanings)


def _format_parts(parts: Sequence[EndingPart]) -> str:
    return " ".join("|".join(map(write_atom, part.choices)) + "?" * part.optional for part in parts)


def _part_from_yaml(node: YamlNode) -> EndingPart:
    if not isinstance(node.value, dict):
        return EndingPart(from_yaml.each(node, from_yaml.text, 1))
    fields = node.fields(("choices",), ("optional",))
    return EndingPart(
        from_yaml.each(fields["choices"], from_yaml.text, 1),
        from_yaml.optional(fields, "optional", from_yaml.flag, False),
    )


def _part_to_yaml(part: EndingPart) -> Any:
    if part.optional:
        return {"choices": part.choices, "optional": True}
    return part.choices[0] if len(part.choices) == 1 else part.choices


@builds("ending")
def _build_ending(parts: tuple[EndingPart, ...], meanings: tuple[Token, ...] | None) -> Ending:
    return Ending(parts, tuple(map(read_name, meanings or ())))


@builds("ending_part")
def _build_part(choices: tuple[Token, ...], optional: Token | None) -> EndingPart:
    return EndingPart(tuple(map(read_atom, choices)), bool(optional))


builds_tuples("ending_parts", "spellings", "meanings")
