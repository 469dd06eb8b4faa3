"""One statement from its YAML mapping. statements.schema.json describes the same form."""

from kakari_dsl.statements import KINDS, Evidence, Statement
from kakari_dsl.statements.common import from_yaml
from kakari_dsl.statements.common.evidence import read_number
from kakari_dsl.syntax.diagnostics import Code, near_miss
from kakari_dsl.syntax.tokens import NUMBER
from kakari_kb.yaml.nodes import ValueNode

KIND_OF_KEY = {key: kind for kind in KINDS for key in kind.YAML_KEYS}
"""The keys that mark a mapping as a statement, each with its kind."""
_KEYS_OF_ANY_KIND = ("evidence", "comment", "comments")


def read_statement(node: ValueNode) -> tuple[Statement, Evidence]:
    fields = node.mapping()
    marker = next((key for key in fields if key in KIND_OF_KEY), None)
    if marker is None:
        first = next(iter(fields), "nothing")
        raise node.fault(
            f"no statement begins with {first}", near_miss(first, KIND_OF_KEY), Code.UNKNOWN_STATEMENT
        )
    kind = KIND_OF_KEY[marker]
    required, optional = kind.YAML_KEYS[marker]
    node.fields((marker, *required), optional + _KEYS_OF_ANY_KIND)
    facts = from_yaml.optional(fields, "evidence", lambda evidence: evidence.mapping(), {})
    return kind.read_yaml(fields), tuple((name, _fact(value)) for name, value in facts.items())


def _fact(node: ValueNode) -> int | float | str:
    value = from_yaml.text(node)
    return read_number(value) if node.plain and NUMBER.fullmatch(value) else value
