"""Reading the values in a statement's YAML mapping. Each function raises its node's fault for a bad one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

from kakari_dsl.statements.common.limits import DEEPEST_BRACKETS
from kakari_dsl.syntax.diagnostics import Code
from kakari_dsl.syntax.terms import ROOT, ClassName, Example, Term, Word
from kakari_dsl.syntax.tokens import compose, read_name

_TERM = re.compile(r"(?:<([^<>]+)>|([^<*/]+)(?:/([^<*/]+))?)(?:\*(\d{1,18}))?")


class YamlNode(Protocol):
    """A string, list or mapping that knows its place in the file. `kakari_kb.yaml.nodes` makes them."""

    @property
    def value(self) -> Any: ...

    @property
    def plain(self) -> bool:
        """Whether it is a string without quotes."""

    @property
    def height(self) -> int:
        """How deep lists and mappings nest in it."""

    @property
    def is_null(self) -> bool: ...

    def text(self) -> str: ...

    def items(self) -> Sequence[YamlNode]: ...

    def mapping(self) -> YamlFields: ...

    def fields(self, required: tuple[str, ...], optional: tuple[str, ...] = ()) -> YamlFields: ...

    def fault(self, message: str, fix: str = "", code: Code = Code.BAD_YAML) -> Exception: ...


YamlFields: TypeAlias = Mapping[str, YamlNode]


class YamlKeys(NamedTuple):
    """The keys that a statement's mapping has beside the one that marks its kind."""

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


def text(node: YamlNode) -> str:
    return compose(node.text()) if node.plain else unicodedata.normalize("NFC", node.text())


def name(node: YamlNode) -> str:
    """The name of a decision, setting or the like, as `tokens.read_name` reads it."""
    return read_name(node.text())


def integer(node: YamlNode) -> int:
    if not node.text().isdecimal() or len(node.text()) > 18:
        raise node.fault(f"{node.value} is not a count", "Write a whole number, such as 12.", Code.BAD_NUMBER)
    return int(node.text())


def one_of(node: YamlNode, *choices: str) -> Any:
    value = read_name(node.text()).lower()
    if value not in choices:
        raise node.fault(f"expected {' or '.join(choices)}, found {node.value or 'nothing'}")
    return value


def flag(node: YamlNode) -> bool:
    return one_of(node, "true", "false", "yes", "no") in ("true", "yes")


def optional(fields: YamlFields, key: str, read: Callable[[YamlNode], Any], default: Any = None) -> Any:
    """Read the value of a key, or give the default if the key is missing or null."""
    return read(fields[key]) if key in fields and not fields[key].is_null else default


def each(node: YamlNode | None, read: Callable[[YamlNode], Any], least: int = 0) -> tuple[Any, ...]:
    """Read every item of a list, which must have `least` items. A single value counts as a list of one."""
    if node is None:
        return ()
    items = node.items() if isinstance(node.value, list) or node.is_null else [node]
    if len(items) < least:
        raise node.fault("this list must not be empty")
    return tuple(map(read, items))


def example(node: YamlNode) -> Example:
    """本, 本/ほん*3 or <場所>, or the same as a mapping."""
    if isinstance(node.value, dict):
        if "class" in node.value:
            fields = node.fields(("class",), ("count",))
            found: Term = ClassName(class_name(fields["class"]))
        else:
            fields = node.fields(("word",), ("reading", "count"))
            found = Word(text(fields["word"]), optional(fields, "reading", text, ""))
        return Example(found, optional(fields, "count", integer, 1))
    if node.value == "*":
        return Example(ROOT)
    if not (match := _TERM.fullmatch(text(node))):
        raise node.fault(
            f"{node.value or 'nothing'} is not a word or a <class>", 'Spell it out as {word: "…"}.'
        )
    class_, written, reading, count = match.groups()
    return Example(ClassName(class_) if class_ else Word(written, reading or ""), int(count or 1))


def term(node: YamlNode) -> Term:
    found, count = example(node)
    if count != 1:
        raise node.fault("only the example of a slot has a count", 'For a word with *, write {word: "…"}.')
    return found


def word(node: YamlNode) -> Word:
    if not isinstance(found := term(node), Word):
        raise node.fault("expected a word, found a class")
    return found


def class_name(node: YamlNode) -> str:
    """The name may be written with or without its angle brackets."""
    written = text(node)
    return written[1:-1] if written.startswith("<") and written.endswith(">") else written


def terms(node: YamlNode, size: int, read: Callable[[YamlNode], Any] = term) -> Any:
    if len(node.items()) != size:
        raise node.fault(f"expected {size} words or classes, found {len(node.items())}")
    return tuple(map(read, node.items()))


def dependency(node: YamlNode) -> Literal["b", "c"]:
    return "b" if one_of(node, "b", "c") == "b" else "c"


def tree(node: YamlNode, leaf: Callable[[YamlNode], Any]) -> Any:
    """Nested lists as nested tuples."""
    if node.height > DEEPEST_BRACKETS:
        raise node.fault(f"brackets may nest {DEEPEST_BRACKETS} deep at most", code=Code.OVER_LIMIT)
    return each(node, lambda branch: tree(branch, leaf), 1) if isinstance(node.value, list) else leaf(node)
