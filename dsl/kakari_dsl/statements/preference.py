"""`prefer`, `require` and `forbid`: a weight or a constraint on the options of a decision."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from kakari_dsl.attributes import ATTRIBUTES, Attribute
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.languages import Language
from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import BuildError, builds, builds_tuples
from kakari_dsl.statements.common.evidence import Evidence
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.terms import ClassName, ClassNumber, Term, Word
from kakari_dsl.syntax.tokens import NUMBER, read_name, read_term, with_colon, write_term, write_value

if TYPE_CHECKING:
    from lark import Token


LARGEST_WEIGHT = 1e6


@dataclass(frozen=True, slots=True)
class Condition:
    """`from.comma`, `not from.comma`, `from.particle = は|も` or `to.word != <時間>`.

    With no values, it asks whether the attribute is true, or has any value at all.
    """

    attribute: str
    values: tuple[Term, ...] = ()
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Preference(Statement):
    """`prefer attach +1.2: …`, or the binding `require attach: …` and `forbid attach: …` (weight 0)."""

    force: Literal["prefer", "require", "forbid"]
    decision: str
    conditions: tuple[Condition, ...]
    weight: float = 0.0

    KIND = "preference"
    KEYWORDS: ClassVar = {
        "prefer": "prefer attach +1.2: from.particle = は, to.final",
        "require": "require attach: from.word = 風, to.word = 乗る",
        "forbid": "forbid attach: from.particle = の, to.word = <時間>",
    }
    YAML_KEYS: ClassVar = {
        "prefer": YamlKeys(required=("weight",), optional=("when",)),
        "require": YamlKeys(required=("when",)),
        "forbid": YamlKeys(required=("when",)),
    }
    TABLES: ClassVar = {
        "preferences": tables.statement_columns(force=str, decision=str, weight=float),
        "conditions": {
            "number": int,
            "preference": "preferences",
            "attribute": str,
            "negated": int,
            "text": str,
        },
        "condition_values": {"number": int, "condition": "conditions", **tables.TERM_COLUMNS},
    }

    def id_parts(self) -> tuple[str, ...]:
        return self.force, self.decision, *sorted(set(map(_condition_id, self.conditions)))

    def format(self, comments: Sequence[InnerComment]) -> str:
        # Adding 0.0 turns -0.0 into +0.0.
        weight = f" {self.weight + 0.0:+}" if self.force == "prefer" else ""
        return with_colon(
            f"{self.force} {self.decision}{weight}", ", ".join(map(format_condition, self.conditions))
        )

    def describe(self, language: Language = "en") -> str:
        from kakari_dsl.wording.phrases import Asked
        from kakari_dsl.wording.preferences import describe_preference

        conditions = [Asked(each.attribute, each.values, each.negated) for each in self.conditions]
        return describe_preference(self.force, self.decision, self.weight, conditions, language)

    def problems(self) -> Iterator[Problem]:
        decision = self.decision
        if not abs(self.weight) <= LARGEST_WEIGHT:
            fix = "Weights lie within ±1,000,000. To bind the parser, use require or forbid."
            yield Problem(Code.BAD_NUMBER, f"the weight {self.weight} is out of range", fix)
        if decision not in ATTRIBUTES:
            fix = near_miss(decision, ATTRIBUTES)
            yield Problem(Code.UNKNOWN_DECISION, f"unknown decision {decision}", fix, decision)
            return
        binding = self.force != "prefer"
        if binding and not self.conditions:
            yield Problem(Code.BAD_STATEMENT, f"{self.force} needs at least one condition")
        for condition in self.conditions:
            yield from _condition_problems(decision, condition, binding)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        for condition in self.conditions:
            yield from condition.values

    def lookup_key(self) -> str:
        return self.decision

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        force: Any = next(key for key in cls.YAML_KEYS if key in fields)
        weight = fields.get("weight")
        if weight and not NUMBER.fullmatch(weight.text()):
            raise weight.fault(
                f"{weight.value} is not a weight", "Write a number, such as 1.5.", Code.BAD_NUMBER
            )
        groups = from_yaml.each(fields.get("when"), _conditions_from_yaml)
        conditions = tuple(condition for group in groups for condition in group)
        return cls(force, from_yaml.name(fields[force]), conditions, float(weight.text()) if weight else 0.0)

    def yaml_fields(self) -> dict[str, Any]:
        return {
            self.force: self.decision,
            "weight": float(self.weight) if self.force == "prefer" else None,
            "when": to_yaml.BlockList(map(_condition_to_yaml, self.conditions)),
        }

    def pack(self) -> str:
        """Tab-separated pieces, not one JSON list.

        Thousands of preferences are read at every start, and their conditions and evidence repeat. This way
        each distinct piece is decoded once.
        """
        head = (self.force, self.decision, repr(self.weight), packing.dump(self.evidence))
        return "\t".join((*head, *map(_pack_condition, self.conditions)))

    @classmethod
    def unpack(cls, packed: str) -> Self:
        pieces: list[Any] = packed.split("\t")
        conditions = tuple(map(_restore_condition, pieces[4:]))
        return cls(pieces[0], pieces[1], conditions, float(pieces[2]), evidence=_restore_evidence(pieces[3]))

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for each in self.conditions:
            condition = writer.add("conditions", number, each.attribute, each.negated, format_condition(each))
            for value in each.values:
                writer.add("condition_values", condition, *tables.term_values(value))
        return self.force, self.decision, self.weight if self.force == "prefer" else None


@lru_cache(maxsize=1 << 15)
def _condition_id(condition: Condition) -> str:
    values = "|".join(sorted({value.key for value in condition.values}))
    return f"{condition.attribute}{'!' if condition.negated else '='}{values}"


def format_condition(condition: Condition) -> str:
    if not condition.values:
        return f"not {condition.attribute}" if condition.negated else condition.attribute
    values = (
        write_value(value.text) if isinstance(value, Word) and not value.reading else write_term(value)
        for value in condition.values
    )
    return f"{condition.attribute} {'!=' if condition.negated else '='} {'|'.join(values)}"


@lru_cache(maxsize=1 << 15)
def _condition_problems(decision: str, condition: Condition, binding: bool) -> tuple[Problem, ...]:
    name, attributes = condition.attribute, ATTRIBUTES[decision]
    if name not in attributes:
        fix = near_miss(name, attributes) or "docs/attributes.md lists the attributes."
        return (Problem(Code.UNKNOWN_ATTRIBUTE, f"{decision} has no attribute {name}", fix, name),)
    attribute = attributes[name]
    if binding and attribute.structural:
        message = f"{name} depends on other links, so require and forbid cannot use it"
        return (Problem(Code.STRUCTURAL_ATTRIBUTE, message, "Use prefer with a large weight.", name),)
    return tuple(problem for value in condition.values if (problem := _value_problem(attribute, value)))


def _value_problem(attribute: Attribute, value: Term) -> Problem | None:
    name, kind = attribute.name, attribute.kind
    written = value.text if isinstance(value, Word) else write_term(value)
    if kind == "flag":
        return Problem(Code.BAD_VALUE, f"{name} takes no value", f"Write `{name}` or `not {name}`.", written)
    if isinstance(value, ClassName):
        if kind in ("class", "word"):
            return None
        fix = near_miss(value.name, attribute.values) or "Only attributes of words and classes take classes."
        return Problem(Code.BAD_VALUE, f"{name} cannot be a class", fix, written)
    if kind == "class":
        return Problem(Code.BAD_VALUE, f"{name} is a class, not a word", f"Write <{written}>.", written)
    if kind == "label" and value.key not in map(fold, attribute.values):
        # A case is often written as its particle is, in hiragana.
        meant = next(
            (each for each in attribute.values if to_hiragana(each) == to_hiragana(written)), written
        )
        fix = near_miss(meant, attribute.values)
        return Problem(Code.BAD_VALUE, f"{name} is never {written}", fix, written)
    return None


def _conditions_from_yaml(node: YamlNode) -> list[Condition]:
    conditions = []
    for key, value in node.mapping().items():
        attribute = read_name(key)
        if value.plain and value.text().lower() in ("true", "false"):
            conditions.append(Condition(attribute, negated=not from_yaml.flag(value)))
        elif isinstance(value.value, dict) and "not" in value.value:
            conditions.append(
                Condition(attribute, from_yaml.each(value.fields(("not",))["not"], from_yaml.term, 1), True)
            )
        else:
            conditions.append(Condition(attribute, from_yaml.each(value, from_yaml.term, 1)))
    return conditions


def _condition_to_yaml(condition: Condition) -> dict[str, Any]:
    if not condition.values:
        return {condition.attribute: not condition.negated}
    values = [to_yaml.term(value) for value in condition.values]
    value = values[0] if len(values) == 1 else values
    return {condition.attribute: {"not": value} if condition.negated else value}


@lru_cache(maxsize=1 << 15)
def _pack_condition(condition: Condition) -> str:
    return packing.dump([condition.attribute, condition.negated, *map(packing.pack_term, condition.values)])


@lru_cache(maxsize=1 << 16)
def _restore_condition(piece: str) -> Condition:
    attribute, negated, *values = packing.load(piece)[0]
    return Condition(attribute, tuple(map(packing.restore_term, values)), negated)


@lru_cache(maxsize=1 << 14)
def _restore_evidence(piece: str) -> Evidence:
    return tuple(map(tuple, packing.load(piece)[0]))


@builds("preference")
def _build_preference(
    _: Token, decision: Token, weight: Token, conditions: tuple[Condition, ...] | None
) -> Preference:
    if not NUMBER.fullmatch(weight):
        raise BuildError(
            Code.BAD_NUMBER, f"{weight} is not a weight", "Write a number, such as +1.5.", weight
        )
    return Preference("prefer", read_name(decision), conditions or (), float(weight))


@builds("constraint")
def _build_constraint(force: Token, decision: Token, conditions: tuple[Condition, ...]) -> Preference:
    return Preference("require" if force == "require" else "forbid", read_name(decision), conditions)


@builds("holds")
def _build_holds(attribute: Token) -> Condition:
    return Condition(read_name(attribute))


@builds("fails")
def _build_fails(attribute: Token) -> Condition:
    return Condition(read_name(attribute), negated=True)


@builds("condition")
def _build_condition(attribute: Token, operator: Token, *values: Token) -> Condition:
    return Condition(read_name(attribute), tuple(map(read_term, values)), operator == "!=")


builds_tuples("conditions")
