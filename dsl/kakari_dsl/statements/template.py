"""`template`: the structure of the compounds that match a pattern of words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self, TypeAlias

from kakari_dsl.attributes import TEMPLATE_SHAPES, WORD_KINDS
from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import Brackets, BuildError, brackets, builds, builds_tuples
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.terms import ROOT, ClassNumber, Term, Word, tree_key
from kakari_dsl.syntax.tokens import quote, read_atom, read_name, read_term, write_term, write_value

if TYPE_CHECKING:
    from lark import Token


# How the name of a kind of word, or a label, is spelt. A word that is spelt so must be quoted.
_BARE_NAME = re.compile("[a-z][a-z0-9_]*")
PartTree: TypeAlias = "tuple[int | PartTree, ...]"


@dataclass(frozen=True, slots=True)
class TemplatePart:
    """`約?`, `number+`, `<人>*`, `市|区` or `family=surname|<人>`.

    A str choice is a bare lower-case ASCII name: a kind of word from `attributes.WORD_KINDS`.
    """

    choices: tuple[Term | str, ...]
    repeat: Literal["", "?", "+", "*"] = ""
    label: str | None = None


def _pack_part(part: TemplatePart) -> list[Any]:
    choices = [
        {"kind": choice} if isinstance(choice, str) else packing.pack_term(choice) for choice in part.choices
    ]
    return [choices, part.repeat, part.label]


def _restore_part(packed: list[Any]) -> TemplatePart:
    choices, *rest = packed
    restored = (each["kind"] if isinstance(each, dict) else packing.restore_term(each) for each in choices)
    return TemplatePart(tuple(restored), *rest)


@dataclass(frozen=True, slots=True)
class Template(Statement):
    """`template amount: 約? number+ counter -> [約 [number counter]]`, or `-> parallel`.

    The structure is one of `attributes.TEMPLATE_SHAPES`, or nested indexes of `parts`, each once and in
    order. In the language a part is named by its label, or else by its choices as they are written.
    """

    name: str
    parts: tuple[TemplatePart, ...]
    structure: str | PartTree

    KIND = "template"
    KEYWORDS: ClassVar = {"template": "template amount: 約? number+ counter -> [約 [number counter]]"}
    YAML_KEYS: ClassVar = {"template": YamlKeys(required=("parts", "structure"))}
    CODECS: ClassVar = {"parts": packing.tuple_of(_pack_part, _restore_part)}
    TABLES: ClassVar = {
        "templates": tables.statement_columns(name=str, structure=str),
        "template_parts": {
            "number": int,
            "template": "templates",
            "position": int,
            "label": str,
            "repeat": str,
            **tables.TERM_COLUMNS,
            "kind": str,
        },
    }

    def id_parts(self) -> tuple[str, ...]:
        return "template", *map(_part_id, self.parts), tree_key(self.structure)

    def format(self, comments: Sequence[InnerComment]) -> str:
        parts = " ".join(map(_format_part, self.parts))
        return (
            f"template {write_value(self.name)}: {parts} -> {_format_structure(self.structure, self.parts)}"
        )

    def describe(self) -> str:
        if isinstance(self.structure, str):
            result = TEMPLATE_SHAPES.get(self.structure, self.structure)
        else:
            result = f"the grouping is {_format_structure(self.structure, self.parts)}"
        return f"Where a compound has {', then '.join(map(_describe_part, self.parts))}, {result}."

    def problems(self) -> Iterator[Problem]:
        for part in self.parts:
            if part.label is not None and not _BARE_NAME.fullmatch(part.label):
                fix = "Write a label in lower-case ASCII."
                yield Problem(Code.BAD_TEMPLATE, f"{part.label} cannot be a label", fix, part.label)
            for kind in part.choices:
                if isinstance(kind, str) and kind not in WORD_KINDS:
                    fix = f'{near_miss(kind, WORD_KINDS)} For the word itself, write "{kind}".'
                    yield Problem(Code.BAD_TEMPLATE, f"unknown kind of word {kind}", fix.strip(), kind)
        shape = self.structure
        if isinstance(shape, str):
            if shape not in TEMPLATE_SHAPES:
                fix = near_miss(shape, TEMPLATE_SHAPES)
                yield Problem(Code.BAD_TEMPLATE, f"unknown structure {shape}", fix, shape)
        elif _leaves(shape) != list(range(len(self.parts))):
            yield Problem(
                Code.BAD_TEMPLATE, "the structure must name every part once, in order", culprit="->"
            )

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        return (choice for part in self.parts for choice in part.choices if not isinstance(choice, str))

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        node = fields["structure"]
        structure = (
            from_yaml.tree(node, from_yaml.integer) if isinstance(node.value, list) else from_yaml.text(node)
        )
        return cls(
            from_yaml.text(fields["template"]), from_yaml.each(fields["parts"], _part_from_yaml, 1), structure
        )

    def yaml_fields(self) -> dict[str, Any]:
        parts = to_yaml.BlockList(map(_part_to_yaml, self.parts))
        return {"template": self.name, "parts": parts, "structure": self.structure}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for position, part in enumerate(self.parts):
            for choice in part.choices:
                named = (
                    (None, None, None, choice)
                    if isinstance(choice, str)
                    else (*tables.term_values(choice), None)
                )
                writer.add("template_parts", number, position, part.label, part.repeat or None, *named)
        return self.name, _format_structure(self.structure, self.parts)


def _part_id(part: TemplatePart) -> str:
    keys = (choice if isinstance(choice, str) else choice.key for choice in part.choices)
    return "|".join(sorted(keys)) + part.repeat


def _format_choice(choice: Term | str) -> str:
    if isinstance(choice, str):
        return choice
    if isinstance(choice, Word) and _BARE_NAME.fullmatch(choice.text) and not choice.reading:
        return quote(choice.text)
    # In a template a bare * repeats the part before it.
    return "<*>" if choice == ROOT else write_term(choice)


def _part_name(part: TemplatePart) -> str:
    """What a template's structure calls the part."""
    return part.label or "|".join(map(_format_choice, part.choices))


def _format_part(part: TemplatePart) -> str:
    label = f"{part.label}=" if part.label else ""
    return label + "|".join(map(_format_choice, part.choices)) + part.repeat


def _format_structure(tree: str | int | PartTree, parts: Sequence[TemplatePart]) -> str:
    if isinstance(tree, str):
        return tree
    if isinstance(tree, int):
        return _part_name(parts[tree])
    return f"[{' '.join(_format_structure(branch, parts) for branch in tree)}]"


def _describe_part(part: TemplatePart) -> str:
    repeats = {"": "{}", "?": "optionally {}", "+": "{} (one or more)", "*": "{} (any number)"}
    choices = (
        WORD_KINDS.get(each, each) if isinstance(each, str) else wording.word_matching(each)
        for each in part.choices
    )
    return repeats[part.repeat].format(" or ".join(choices))


def _leaves(tree: int | PartTree) -> list[int]:
    return [tree] if isinstance(tree, int) else [leaf for branch in tree for leaf in _leaves(branch)]


def _part_from_yaml(node: YamlNode) -> TemplatePart:
    def choice(each: YamlNode) -> Term | str:
        return (
            each.value
            if isinstance(each.value, str) and _BARE_NAME.fullmatch(each.value)
            else from_yaml.term(each)
        )

    fields = node.fields(("choices",), ("repeat", "label"))
    repeat = from_yaml.optional(fields, "repeat", lambda each: from_yaml.one_of(each, "?", "+", "*"), "")
    return TemplatePart(
        from_yaml.each(fields["choices"], choice, 1),
        repeat,
        from_yaml.optional(fields, "label", from_yaml.text),
    )


def _part_to_yaml(part: TemplatePart) -> dict[str, Any]:
    def choice(each: Term | str) -> Any:
        if isinstance(each, Word) and _BARE_NAME.fullmatch(each.text) and not each.reading:
            return {"word": each.text}
        return each if isinstance(each, str) else to_yaml.term(each)

    return {"choices": [*map(choice, part.choices)], "repeat": part.repeat or None, "label": part.label}


def _read_choice(token: str) -> Term | str:
    return str(token) if _BARE_NAME.fullmatch(token) else read_term(token)


def _number_parts(tree: tuple[Any, ...], parts: tuple[TemplatePart, ...], seen: list[Token]) -> PartTree:
    """Replace the names in a structure by the parts' indexes. `seen` gathers the names met so far.

    Parts are named in order, so two that are written alike need no labels.
    """
    numbered: list[int | PartTree] = []
    for branch in tree:
        if isinstance(branch, tuple):
            numbered.append(_number_parts(branch, parts, seen))
            continue
        if len(seen) >= len(parts) or branch != _part_name(parts[len(seen)]):
            fix = f"Name every part once, in order: {' '.join(map(_part_name, parts))}"
            raise BuildError(Code.BAD_TEMPLATE, f"{branch} is not the next part of the template", fix, branch)
        numbered.append(len(seen))
        seen.append(branch)
    return tuple(numbered)


@builds("template")
def _build_template(
    name: Token, parts: tuple[TemplatePart, ...], _: Token, structure: Token | Brackets
) -> Template:
    shape = (
        _number_parts(structure.tree, parts, []) if isinstance(structure, Brackets) else read_name(structure)
    )
    return Template(read_atom(name), parts, shape)


@builds("part")
def _build_part(label: Token | None, choices: tuple[Term | str, ...], repeat: Any) -> TemplatePart:
    return TemplatePart(
        choices, repeat.value if repeat else "", read_name(label.rstrip(" =")) if label else None
    )


@builds("choices")
def _build_choices(*choices: Token) -> tuple[Term | str, ...]:
    return tuple(map(_read_choice, choices))


@builds("part_name")
def _build_part_name(*tokens: Token) -> Token:
    choices = [_format_choice(_read_choice(token)) for token in tokens if token.type in ("CHOICE", "CLASS")]
    return tokens[0].update(value="|".join(choices))


@builds("part_tree")
def _build_part_tree(*branches: Token | Brackets) -> Brackets:
    # The names stay tokens, so that `_number_parts` can point at a wrong one.
    return brackets(branches, lambda name: name)


builds_tuples("parts")
