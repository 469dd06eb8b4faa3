"""Statements as YAML. The text is laid out here, since PyYAML's dumpers drop comments and disagree on 𠮷."""

import re
from typing import Any

from kakari_dsl.statements.common.to_yaml import BlockList, WrappedList
from kakari_dsl.syntax.blocks import WIDTH, format_comment, wrap
from kakari_dsl.syntax.documents import Comment, Document, Located
from kakari_dsl.syntax.tokens import compose, quote
from kakari_kb.files.manifest import FORMAT, NOT_STRINGS

_PLAIN = re.compile(r"(?![0-9_])(?:[\w・]|<(?=\w))[\w・./*<>]*")


def format_yaml(document: Document) -> str:
    lines = [f"format: {FORMAT}", "statements:" if document.located else "statements: []"]
    if any(isinstance(item, Comment) and not _can_be_comment(item.text) for item in document.items):
        lines[1] = "statements:"
    for item in document.items:
        if isinstance(item, Located):
            lines += _statement_lines(item)
        elif not isinstance(item, Comment):
            lines.append("")
        elif _can_be_comment(item.text):
            lines.append(f"  {format_comment(item.text)}")
        else:
            lines.append(f"  - comment: {quote(item.text)}")
    return "".join(line + "\n" for line in lines)


def _can_be_comment(text: str) -> bool:
    return text.replace("\u3000", "").isprintable()


def _statement_lines(item: Located) -> list[str]:
    fields = item.statement.yaml_fields() | {"evidence": dict(item.statement.evidence) or None}
    fields["comments"] = BlockList(
        {"beside" if each.beside else "above": each.part, "text": each.text} for each in item.inner_comments
    )
    if item.comment is not None and not _can_be_comment(item.comment):
        fields["comment"] = item.comment
    lines = _item_lines(fields, "  ")
    if item.comment is not None and "comment" not in fields:
        lines[0] += f"  {format_comment(item.comment)}"
    return lines


def _item_lines(fields: dict[str, Any], indent: str) -> list[str]:
    lines = []
    for key, value in fields.items():
        if value is None or value is False or (isinstance(value, WrappedList | BlockList) and not value):
            continue
        lead = f"{indent}  {key}:"
        if isinstance(value, BlockList):
            lines.append(lead)
            for row in value:
                nested = any(isinstance(each, WrappedList) for each in row.values())
                lines += _item_lines(row, f"{indent}    ") if nested else [f"{indent}    - {_flow(row)}"]
        elif isinstance(value, WrappedList) and len(rows := _wrapped(value, len(lead))) > 1:
            lines += [
                f"{lead} [",
                *(f"{indent}    {row}" for row in rows[:-1]),
                f"{indent}    {rows[-1][:-1]}]",
            ]
        else:
            lines.append(f"{lead} {_flow(value)}")
    lines[0] = f"{indent}- {lines[0].lstrip(' ')}"
    return lines


def _wrapped(words: WrappedList, margin: int) -> list[str]:
    return list(wrap([f"{_flow(word)}," for word in words], WIDTH - margin))


def _flow(value: Any) -> str:
    if isinstance(value, str):
        plain = _PLAIN.fullmatch(value) and value.lower() not in NOT_STRINGS and compose(value) == value
        return value if plain and not value.isdecimal() else quote(value)
    if isinstance(value, dict):
        pairs = (f"{_flow(key)}: {_flow(each)}" for key, each in value.items() if each is not None)
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_flow, value))}]"
    # YAML 1.1 reads 1e-05 as a string, and 1.0e-05 as a number.
    return re.sub(r"^(-?\d+)e", r"\1.0e", repr(value).lower())
