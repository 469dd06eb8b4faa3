"""kb.yaml: a knowledge base's name, and what it extends."""

import json
import re
from dataclasses import dataclass, field

from kakari_dsl.syntax.diagnostics import Code, DiagnosticsError
from kakari_kb.yaml.nodes import ValueNode, YamlError, read_yaml

FORMAT = 1
MANIFEST = "kb.yaml"
NOT_STRINGS = ("y", "n", "yes", "no", "on", "off", "true", "false", "null")


@dataclass(frozen=True, slots=True)
class Manifest:
    name: str
    extends: tuple[str, ...] = ()
    description: str = ""
    lines: tuple[int, ...] = field(default=(), compare=False)
    """The line of each item of `extends`."""


def parse_manifest(text: str, file: str, default_name: str) -> Manifest:
    try:
        root = read_yaml(text)
        if root.is_null:
            raise root.fault(
                "the file is empty", "Write three lines: format: 1, name: NAME, extends: [japanese]"
            )
        check_format(root)
        fields = root.fields(("format",), ("name", "extends", "description"))
        name = (fields["name"].text() if "name" in fields else "") or default_name
        if "name" in fields and re.search("[\0-\x1f\x7f-\x9f]", name):
            raise fields["name"].fault("the name must be one line of text")
        extends = _one_or_many(fields["extends"]) if "extends" in fields else []
        return Manifest(
            name,
            tuple(node.text() for node in extends),
            fields["description"].text() if "description" in fields else "",
            tuple(node.line for node in extends),
        )
    except YamlError as error:
        if error.code == Code.BAD_YAML:
            error.code = Code.BAD_MANIFEST
        raise DiagnosticsError([error.diagnostic(file, text.split("\n"))]) from None


def check_format(root: ValueNode) -> None:
    """This comes before any other check, since a newer format may have keys that are unknown here."""
    version = root.mapping().get("format")
    if version is None:
        raise root.fault("the key format is missing", f"Add the line `format: {FORMAT}`.")
    number = version.text()
    if not re.fullmatch(r"\d{1,9}(\.0)?", number) or float(number) < 1:
        raise version.fault(f"{number or 'nothing'} is not a format version", f"Write `format: {FORMAT}`.")
    if float(number) > FORMAT:
        message = f"format {number} comes from a newer version of Kakari; this one reads format {FORMAT}"
        raise version.fault(message, "Upgrade Kakari.", Code.NEWER_FORMAT)


def format_manifest(manifest: Manifest) -> str:
    description = f"description: {_scalar(manifest.description)}\n" if manifest.description else ""
    extends = ", ".join(map(_scalar, manifest.extends))
    return f"format: {FORMAT}\nname: {_scalar(manifest.name)}\n{description}extends: [{extends}]\n"


def _one_or_many(node: ValueNode) -> list[ValueNode]:
    return [node] if isinstance(node.value, str) and not node.is_null else node.items()


def _scalar(text: str) -> str:
    plain = re.fullmatch(r"(?:[^\W\d]|\.{0,2}/)[\w./-]*", text) and text.lower() not in NOT_STRINGS
    return text if plain else json.dumps(text, ensure_ascii=False)
