"""The semantic classes of all layers as one tree, and the words in them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

from kakari_dsl.statements import ROOT, ClassDeclaration, Word
from kakari_kb.model.indexes import rows_in
from kakari_kb.model.layers import Entry, Layer
from kakari_kb.model.visibility import Visibility

_REMEMBERED_WORDS = 1 << 16


class Thesaurus:
    """Names have no angle brackets. The highest layer that gives a class a parent or a number decides it.

    Rejecting a `class` statement takes away the members that it lists; the class keeps its place.
    """

    def __init__(self, layers: Sequence[Layer], visibility: Visibility) -> None:
        self._visibility = visibility
        self._parents: dict[str, str | None] = {}
        self._numbered: dict[int, str] = {}
        self._paths: dict[str, tuple[str, ...]] = {}
        for layer in layers:
            for name, parent, number, file, _ in layer.store.classes():
                if visibility.shows_file(layer.prefix + file):
                    self._parents[name] = self._parents.get(name) or parent
                    if number is not None:
                        self._numbered.setdefault(number, name)
        self.classes_of: Callable[[str], tuple[str, ...]] = lru_cache(_REMEMBERED_WORDS)(self._classes_of)

    def __contains__(self, name: object) -> bool:
        return name in self._parents

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(self._parents)

    def name_of(self, number: int) -> str | None:
        return self._numbered.get(number)

    def number_of(self, name: str) -> int | None:
        return self._numbers.get(name)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in reversed(self._numbered.items())}

    def parent(self, name: str) -> str | None:
        """The class above this one, or None if that is the root."""
        parent = self._parents.get(name)
        return None if parent == ROOT.name else parent

    def children(self, name: str | None) -> tuple[str, ...]:
        """The classes directly below this one. None and "*" both stand for the root."""
        return tuple(self._children.get(None if name == ROOT.name else name, ()))

    @cached_property
    def _children(self) -> dict[str | None, list[str]]:
        children: dict[str | None, list[str]] = {}
        for name in self._parents:
            children.setdefault(self.parent(name), []).append(name)
        return children

    def path(self, name: str) -> tuple[str, ...]:
        """From the top class down to this one, without the root."""
        if (path := self._paths.get(name)) is None:
            upward: dict[str, None] = {}
            step = None if name == ROOT.name else name
            while step is not None and step not in upward:
                upward[step] = None
                step = self.parent(step)
            path = self._paths[name] = tuple(reversed(upward))
        return path

    def declarations(self, name: str) -> list[Entry[ClassDeclaration]]:
        """The statements about a class, highest first."""
        return self._visibility.entries(ClassDeclaration, name)

    def members(self, name: str) -> tuple[Word, ...]:
        """The words listed in the class itself, not in the classes below it."""
        return tuple(
            dict.fromkeys(word for entry in self.declarations(name) for word in entry.statement.members)
        )

    def _classes_of(self, word_key: str) -> tuple[str, ...]:
        """Highest layer first, then file order. 母 finds 母/はは only if no class lists 母 bare."""
        return tuple(dict.fromkeys(name for name, _ in self.listings(word_key)))

    def listings(self, word_key: str) -> list[tuple[str, int]]:
        """As `classes_of`, with the rank of each layer that lists the word there."""
        exact: list[tuple[str, int]] = []
        others: list[tuple[str, int]] = []
        for rank, index in self._visibility.indexes(ClassDeclaration):
            for name, is_own_key in rows_in(index[word_key]) if word_key in index else ():
                (exact if is_own_key else others).append((name, rank))
        return list(dict.fromkeys(exact or others))
