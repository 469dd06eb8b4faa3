"""A layer's index of one kind of statement: for each key, the text of its `index_rows` in file order.

An index loads in milliseconds, and a key's rows are unpacked only when a sentence needs them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from kakari_dsl import statements as st
from kakari_dsl.statements.common import packing

Index: TypeAlias = Mapping[str, str]
# Raise this when the same statements would give other rows.
INDEX_VERSION = 1
INDEXED_KINDS = (st.WordDeclaration, st.ClassDeclaration, st.Frame, st.Collocation)


class PackedIndex(Index):
    """An index as it is stored: one `text` of all the keys and then all their rows, parted by NUL.

    The core reads that text as it is, so the many small strings are made only if somebody else asks.
    """

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _unpacked(self) -> dict[str, str]:
        texts = self.text.split("\0")
        count = len(texts) // 2
        return dict(zip(texts[:count], texts[count:], strict=False))

    def __getitem__(self, key: str) -> str:
        return self._unpacked[key]

    def __contains__(self, key: object) -> bool:
        return key in self._unpacked

    def __iter__(self) -> Iterator[str]:
        return iter(self._unpacked)

    def __len__(self) -> int:
        return len(self._unpacked)

    def __bool__(self) -> bool:
        return bool(self.text)


def packed_text(index: Index) -> str:
    """The `text` of an index, be it packed or not."""
    return index.text if isinstance(index, PackedIndex) else "\0".join([*index, *index.values()])


def unpacked(index: Index) -> dict[str, str]:
    """A copy that can be changed."""
    return dict(index._unpacked if isinstance(index, PackedIndex) else index)


def index_of(statements: Iterable[st.Statement]) -> dict[str, str]:
    rows: defaultdict[str, list[list[Any]]] = defaultdict(list)
    for statement in statements:
        for key, row in statement.index_rows():
            # No text is looked up by such a key, and NUL parts the keys of a stored index.
            if key and "\0" not in key:
                rows[key].append(row)
    return {key: packing.dump(own) for key, own in rows.items()}


def rows_under(key: str, statements: Iterable[st.Statement]) -> str:
    """The text that an index of these statements has under one key, or ""."""
    rows = [row for statement in statements for own, row in statement.index_rows() if own == key]
    return packing.dump(rows) if rows else ""


def rows_in(text: str) -> list[Any]:
    """The rows that an index has under one key."""
    rows: list[Any] = packing.load(text)[0]
    return rows
