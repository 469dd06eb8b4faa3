"""`test`: the analysis that an author expects of a text."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias

from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Dependency, Statement
from kakari_dsl.statements.common.building import Brackets, brackets, builds, read_dependency
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.statements.ending import MEANING
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.terms import tree_key
from kakari_dsl.syntax.tokens import ANY_UNITS, quote, read_atom, read_name, read_row, write_atom, write_row

if TYPE_CHECKING:
    from lark import Token


Tree: TypeAlias = "str | tuple[Tree, ...]"
ASPECTS = ("bunsetsu", "words", "lemmas", "readings", "pos", "predicates", "sentences")
_ASPECT_WORDING = {"pos": "parts of speech"}
_TEST_FORMS = ("dependency", "bracketing", "links", "units")


@dataclass(frozen=True, slots=True)
class Link:
    """`乗った -> 歌声が`, `彼は -ガ-> 話す`, or `肉も -P-> 魚も` for coordination."""

    source: str
    target: str
    label: str | None = None


@dataclass(frozen=True, slots=True)
class Expectation(Statement):
    """`test "…": c`, `test "…": [[歩行 者] 通路]` or `test "…": a -> b, c -ガ-> d`.

    Or a row of `units`, parted by `|`, which are the text's `aspect`: `test words "雨だ": 雨 | だ`. A unit
    is one name, but a predicate's is followed by its features. The unit `…` stands for any number of others.

    Exactly one of the four forms is set. `test failing "…": …` marks a known failure.
    """

    text: str
    dependency: Dependency | None = None
    bracketing: Tree | None = None
    links: tuple[Link, ...] = ()
    failing: bool = False
    aspect: str = ""
    units: tuple[tuple[str, ...], ...] = ()

    KIND = "test"
    KEYWORDS: ClassVar = {"test": 'test "風に乗った歌声が届いた。": 乗った -> 歌声が'}
    YAML_KEYS: ClassVar = {"test": YamlKeys(optional=("failing", "aspect", *_TEST_FORMS))}
    CODECS: ClassVar = {"links": packing.records(Link)}
    TABLES: ClassVar = {
        "tests": tables.statement_columns(sentence=str, expected=str, failing=int, aspect=str)
    }

    def id_parts(self) -> tuple[str, ...]:
        if self.units:
            return "test", fold(self.text), self.aspect, *map(_unit_id, self.units)
        arrows = sorted(f"{fold(link.source)}-{link.label or ''}>{fold(link.target)}" for link in self.links)
        return "test", fold(self.text), self.dependency or "", tree_key(self.bracketing or ""), *arrows

    def format(self, comments: Sequence[InnerComment]) -> str:
        implied = self.aspect == "bunsetsu" and len(self.units) > 1
        words = ("test", "failing" if self.failing else "", "" if implied else self.aspect, quote(self.text))
        return f"{' '.join(filter(None, words))}: {self._format_expected()}"

    def _format_expected(self) -> str:
        if self.units:
            return write_row(self.units)
        if isinstance(self.bracketing, str):
            return quote(self.bracketing)
        if self.bracketing is not None:
            return format_tree(self.bracketing)
        return self.dependency or ", ".join(map(_format_link, self.links))

    def describe(self) -> str:
        if self.units:
            units = " | ".join(f"{name} ({', '.join(rest)})" if rest else name for name, *rest in self.units)
            expected = f"the {_ASPECT_WORDING.get(self.aspect, self.aspect)} should be {units}"
        elif self.dependency:
            expected = f"A should modify {self.dependency.upper()}"
        elif self.bracketing is not None:
            expected = f"the grouping should be {format_tree(self.bracketing)}"
        else:
            expected = wording.listed([_describe_link(link) for link in self.links])
        return f"In 「{self.text}」, {expected}{' (known to fail)' if self.failing else ''}."

    def problems(self) -> Iterator[Problem]:
        if not self.text.strip():
            yield Problem(Code.BAD_STATEMENT, "a test needs a text to analyse")
        elif self.aspect or self.units:
            yield from self._row_problems()

    def _row_problems(self) -> Iterator[Problem]:
        aspect = self.aspect
        if aspect not in ASPECTS:
            yield Problem(Code.BAD_STATEMENT, f"unknown aspect {aspect}", near_miss(aspect, ASPECTS), aspect)
            return
        if not self.units or not all(self.units):
            fix = f"Put one | between units, and write {ANY_UNITS} for any number of them."
            yield Problem(Code.BAD_STATEMENT, "a unit of the row is empty", fix, "|")
            return
        for name, *features in self.units:
            if features and (aspect != "predicates" or name == ANY_UNITS):
                fix = "Put | between units, and quote one that holds a space."
                yield Problem(Code.BAD_STATEMENT, f"expected | before {features[0]}", fix, features[0])
            elif unfit := next((each for each in features if not MEANING.fullmatch(each)), None):
                fix = "Put | between predicates. A feature is a name such as negated, past or possible."
                yield Problem(Code.BAD_STATEMENT, f"{unfit} cannot be a feature of {name}", fix, unfit)

    def diff_key(self) -> Hashable:
        return "test", self.text, self.aspect

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        forms = [key for key in _TEST_FORMS if key in fields and not fields[key].is_null]
        if len(forms) != 1:
            raise fields["test"].fault("a test has exactly one of dependency, bracketing, links and units")
        if forms != ["units"] and "aspect" in fields and not fields["aspect"].is_null:
            raise fields["aspect"].fault("only a test with units has an aspect")
        default_aspect = "bunsetsu" if forms == ["units"] else ""
        return cls(
            from_yaml.text(fields["test"]),
            from_yaml.optional(fields, "dependency", from_yaml.dependency),
            from_yaml.optional(fields, "bracketing", lambda node: from_yaml.tree(node, from_yaml.text)),
            from_yaml.optional(fields, "links", lambda node: from_yaml.each(node, _link_from_yaml, 1), ()),
            from_yaml.optional(fields, "failing", from_yaml.flag, False),
            from_yaml.optional(fields, "aspect", from_yaml.name, default_aspect).lower(),
            from_yaml.optional(fields, "units", _units_from_yaml, ()),
        )

    def yaml_fields(self) -> dict[str, Any]:
        links = ({"from": link.source, "to": link.target, "label": link.label} for link in self.links)
        return {
            "test": self.text,
            "failing": self.failing,
            "dependency": self.dependency,
            "bracketing": self.bracketing,
            "links": to_yaml.BlockList(links),
            "aspect": self.aspect or None,
            "units": to_yaml.WrappedList(unit[0] if len(unit) == 1 else unit for unit in self.units),
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        return self.text, self._format_expected(), self.failing, self.aspect or None


def _unit_id(names: tuple[str, ...]) -> str:
    """A predicate's features are sorted, since their order does not change what the test expects."""
    return "\x1e".join(map(fold, (*names[:1], *sorted(names[1:]))))


def format_tree(tree: Tree) -> str:
    return write_atom(tree) if isinstance(tree, str) else f"[{' '.join(map(format_tree, tree))}]"


def _format_link(link: Link) -> str:
    arrow = "->" if link.label is None else f"-{write_atom(link.label)}->"
    return f"{write_atom(link.source)} {arrow} {write_atom(link.target)}"


def _describe_link(link: Link) -> str:
    if link.label in (None, "D"):
        return f"{link.source} should depend on {link.target}"
    if link.label == "P":
        return f"{link.source} should be coordinated with {link.target}"
    if link.label == NO_CASE:
        return f"{link.source} should be no argument of {link.target}"
    return f"{link.source} should be the {link.label} argument of {link.target}"


def _link_from_yaml(node: YamlNode) -> Link:
    fields = node.fields(("from", "to"), ("label",))
    return Link(
        from_yaml.text(fields["from"]),
        from_yaml.text(fields["to"]),
        from_yaml.optional(fields, "label", from_yaml.text),
    )


def _units_from_yaml(node: YamlNode) -> tuple[tuple[str, ...], ...]:
    return from_yaml.each(node, lambda unit: from_yaml.each(unit, from_yaml.text, 1), 1)


@builds("test")
def _build_test(failing: Token | None, text: Token, expected: Token | Brackets | list[Link]) -> Expectation:
    test = Expectation(read_atom(text), failing=bool(failing))
    if isinstance(expected, Brackets):
        return replace(test, bracketing=expected.tree)
    if isinstance(expected, list):
        return replace(test, links=tuple(expected))
    if expected.type == "STRING":
        return replace(test, bracketing=read_atom(expected))
    return replace(test, dependency=read_dependency(expected))


@builds("row_test")
def _build_row_test(failing: Token | None, aspect: str, text: Token, row: Token) -> Expectation:
    return Expectation(read_atom(text), failing=bool(failing), aspect=read_name(aspect), units=read_row(row))


@builds("bunsetsu_test")
def _build_bunsetsu_test(failing: Token | None, text: Token, row: Token) -> Expectation:
    return _build_row_test(failing, "bunsetsu", text, row)


@builds("tree")
def _build_tree(*branches: Token | Brackets) -> Brackets:
    return brackets(branches, read_atom)


@builds("link")
def _build_link(source: Token, arrow: Token, target: Token) -> Link:
    return Link(read_atom(source), read_atom(target), read_atom(arrow[1:-2]) if len(arrow) > 2 else None)


@builds("links")
def _build_links(*links: Link) -> list[Link]:
    return list(links)
