"""A learned layer's preferences as rows, kept on disk so that a start need not unpack each statement."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import astuple
from itertools import groupby
from sys import intern
from typing import TypeAlias
from weakref import WeakKeyDictionary

from kakari.compile.preferences import PreferenceTables, Rows
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Preference
from kakari_kb import KnowledgeBase
from kakari_kb.model.layers import Store
from kakari_kb.sqlite.cache_folder import derived

# Raise this when the same statements would give other rows.
_VERSION = 2
_SLOTS = [list(each) for each in ATTRIBUTES.values()]
# The rows of one decision, file and shape.
RowGroup: TypeAlias = tuple[str, str, Sequence[int], Rows]
# Kept for the next analyser over the same layer, such as a draft's.
_READ: WeakKeyDictionary[Store, list[RowGroup] | None] = WeakKeyDictionary()


def cached_rows(
    kb: KnowledgeBase, rank: int, labels_of: Callable[[str], Sequence[str]]
) -> list[RowGroup] | None:
    """None if the layer is not on disk, or if any of its preferences is not exact."""
    layer = kb.layers[rank]
    if not (fingerprint := layer.store.fingerprint):
        return None

    def make() -> bytes:
        groups: list[tuple[object, ...]] = []
        entries = kb.written(rank, Preference)
        for (decision, file), own in groupby(entries, lambda entry: (entry.statement.decision, entry.file)):
            tables = PreferenceTables(decision, own, labels_of(decision))
            if tables.inexact.entries or tables.binding.entries:
                return b"null"
            file = file.removeprefix(layer.prefix)
            groups += [(decision, file, shape, astuple(rows)) for shape, rows in tables.exact.items()]
        return json.dumps(groups, ensure_ascii=False, separators=(",", ":")).encode()

    if layer.store not in _READ:
        stored = json.loads(derived(f"preferences {_VERSION} {_SLOTS} {fingerprint}", make))
        _READ[layer.store] = stored and [
            (decision, file, shape, Rows(list(map(intern, values)), *rest))
            for decision, file, shape, (values, *rest) in stored
        ]
    return _READ[layer.store]
