"""YAML as strings, lists and mappings that know their lines.

PyYAML's own loaders read `no` as false and `010` as 8, let a repeated key win silently, and expand aliases
without bound. Here only its parser is used, and the reader of each field converts the string.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import yaml

from kakari_dsl.syntax.conflicts import without_conflict_markers
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, near_miss

DEEPEST_NESTING = 64
MOST_ALIASED_VALUES = 100_000
_NULLS = ("", "~", "null", "Null", "NULL")
_SURROGATE = re.compile("[\ud800-\udfff]")

Span = tuple[tuple[int, int], tuple[int, int]]
"""A start and an end, each a line counted from 1 and a column counted from 0."""


class YamlError(Exception):
    """A fault at a place in a YAML text."""

    def __init__(
        self, message: str, line: int, column: int, fix: str = "", code: Code = Code.BAD_YAML
    ) -> None:
        self.message, self.line, self.column, self.fix, self.code = message, line, column, fix, code

    def diagnostic(self, file: str, lines: list[str]) -> Diagnostic:
        source = lines[self.line - 1] if 0 < self.line <= len(lines) else ""
        return Diagnostic(self.code, self.message, file, self.line, self.column, self.fix, source)


@dataclass(slots=True)
class ValueNode:
    """`plain` is true of a string without quotes. `size` counts the values in it, aliases expanded."""

    value: str | list[ValueNode] | dict[str, ValueNode]
    line: int
    column: int
    plain: bool = False
    size: int = 1
    height: int = 0
    last_line: int = 0

    def fault(self, message: str, fix: str = "", code: Code = Code.BAD_YAML) -> YamlError:
        return YamlError(message, self.line, self.column, fix, code)

    @property
    def is_null(self) -> bool:
        return self.plain and self.value in _NULLS

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.fault("expected a single value here", "Quote text that holds [, { or a colon.")
        return self.value

    def items(self) -> list[ValueNode]:
        if not isinstance(self.value, list) and not self.is_null:
            raise self.fault("expected a list here", "Write it as [first, second].")
        return self.value if isinstance(self.value, list) else []

    def mapping(self) -> dict[str, ValueNode]:
        if not isinstance(self.value, dict):
            raise self.fault("expected keys with values here", "Write it as `key: value`.")
        return self.value

    def fields(self, required: tuple[str, ...], optional: tuple[str, ...] = ()) -> dict[str, ValueNode]:
        fields = self.mapping()
        for key, node in fields.items():
            if key not in required and key not in optional:
                raise node.fault(f"unknown key {key}", near_miss(key, required + optional))
        for key in required:
            if key not in fields:
                raise self.fault(f"the key {key} is missing")
        return fields


def read_yaml(text: str, hashes: list[Span] | None = None) -> ValueNode:
    """The one document of a text. `hashes` gets the span of each string that holds a # and no comment."""
    for conflict in without_conflict_markers(text, "")[1][:1]:
        raise YamlError(conflict.message, conflict.line, 1, conflict.fix, conflict.code)
    try:
        return _compose(text, [] if hashes is None else hashes)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
        fix = 'Indent with spaces, and put quotes around "*" and text that holds a colon.'
        raise YamlError(f"not valid YAML: {error.problem}", line, column, fix) from None
    except (yaml.YAMLError, ValueError):
        found = re.search("[\0-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, found.start()) + 1 if found else 1
        raise YamlError("not valid YAML: a character is not allowed here", line, 1) from None


def _compose(text: str, hashes: list[Span]) -> ValueNode:
    top: list[ValueNode] = []
    children = top
    open_collections: list[tuple[Any, list[ValueNode]]] = []
    anchors: dict[str, ValueNode] = {}
    aliased = 0
    for event in yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
        start, end = event.start_mark, event.end_mark
        assert start and end
        line, column = start.line + 1, start.column + 1
        if isinstance(event, yaml.ScalarEvent):
            node = ValueNode(event.value, line, column, not event.style and event.tag is None)
            node.last_line = max(line, end.line + bool(end.column))
            if "#" in event.value:
                hashes.append(((line, column - 1), (end.line + 1, end.column)))
            if _SURROGATE.search(event.value):
                raise node.fault("this escape is half of a character", "Write the character itself.")
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(open_collections) >= DEEPEST_NESTING:
                raise YamlError(
                    f"YAML may nest {DEEPEST_NESTING} deep at most", line, column, "", Code.OVER_LIMIT
                )
            open_collections.append((event, children))
            children = []
            continue
        elif isinstance(event, yaml.CollectionEndEvent):
            event, siblings = open_collections.pop()
            node, children = _collection(event, children), siblings
            if event.flow_style:
                node.last_line = line
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise YamlError(f"the alias *{event.anchor} has no anchor before it", line, column)
            children.append(anchors[event.anchor])
            aliased += children[-1].size
            if aliased > MOST_ALIASED_VALUES:
                message = f"aliases may repeat {MOST_ALIASED_VALUES:,} values at most"
                raise YamlError(
                    message, line, column, "Use a class for a shared list of words.", Code.OVER_LIMIT
                )
            continue
        else:
            continue
        if event.anchor:
            anchors[event.anchor] = node
        children.append(node)
    documents = [node for node in top if not node.is_null]
    if len(documents) > 1:
        raise documents[1].fault("a file holds one YAML document", "Remove the --- line above.")
    return documents[0] if documents else ValueNode("", 1, 1, plain=True)


def _collection(start: Any, children: list[ValueNode]) -> ValueNode:
    node = ValueNode(children, start.start_mark.line + 1, start.start_mark.column + 1)
    # A long string weighs as many values, or aliases of it would slip under the limit.
    node.size += sum(c.size + (len(c.value) // 20 if isinstance(c.value, str) else 0) for c in children)
    node.height = 1 + max((child.height for child in children), default=0)
    node.last_line = max(node.line, children[-1].last_line) if children else node.line
    if node.height > DEEPEST_NESTING:
        raise node.fault(f"YAML may nest {DEEPEST_NESTING} deep at most", code=Code.OVER_LIMIT)
    if isinstance(start, yaml.MappingStartEvent):
        node.value = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if key.text() in node.value:
                raise key.fault(f"the key {key.value} is given twice", "Keep one.")
            node.value[key.text()] = value
    return node
