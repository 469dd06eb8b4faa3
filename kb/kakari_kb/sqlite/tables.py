"""The public tables of a built database: those about the whole knowledge base, then those of each kind."""

from kakari_dsl.statements import KINDS
from kakari_dsl.statements.common.tables import COMMON_COLUMNS, Columns

TABLES: dict[str, Columns] = {
    "meta": {"key": str, "value": str},
    "layers": {"id": int, "name": str, "kb": str, "learned": int, "prefix": str, "bundled": int},
    "files": {"number": int, "layer": "layers", "path": str, "text": str},
    "statements": {"number": int, "kind": str, **COMMON_COLUMNS},
    "classes": {"name": str, "parent": "classes", "number": int, "depth": int, "path": str},
    **{name: columns for kind in KINDS for name, columns in kind.TABLES.items()},
}
DETAIL_TABLES = {kind: next(iter(kind.TABLES)) for kind in KINDS}
"""For each kind of statement, the table that has a row for each statement."""
