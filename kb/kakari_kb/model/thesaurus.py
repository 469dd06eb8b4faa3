"""The semantic classes of all layers as one tree, and the words in them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

from kakari_dsl.statements import ROOT, ClassDeclaration, Word
from kakari_kb.model.layers import Entry, Layer
from kakari_kb.model.visibility import Visibility

_REMEMBERED_WORDS = 1 << 16


class Thesaurus:
    """Names have no angle brackets. The highest layer that gives a class a parent or a number decides it.

    Rejecting a `class` statement takes away the members that it lists; the class keeps its place.
    """

    def __init__(self, layers: Sequence[Layer], visibility: Visibility) -> None:
        self._layers, self._visibility = layers, visibility
        self._parents: dict[str, str | None] = {}
        self._numbered: dict[int, str] = {}
        self._paths: dict[str, tuple[str, ...]] = {}
        self._declarations: dict[tuple[int, int], Entry[ClassDeclaration]] = {}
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

    def memberships(self, word_key: str) -> list[tuple[str, Entry[ClassDeclaration]]]:
        """Each class that lists the word, with the statement that does so, in the order of `classes_of`."""
        return [(name, self._declaration(rank, handle)) for name, rank, handle in self.listings(word_key)]

    def _classes_of(self, word_key: str) -> tuple[str, ...]:
        """Highest layer first, then file order. 母 finds 母/はは only if no class lists 母 bare."""
        return tuple(dict.fromkeys(name for name, _, _ in self.listings(word_key)))

    def listings(self, word_key: str) -> list[tuple[str, int, int]]:
        """As `memberships`, but with each statement's layer and handle, which is far quicker."""
        bare = word_key.partition("/")[0]
        exact: list[tuple[str, int, int]] = []
        others: list[tuple[str, int, int]] = []
        for rank, layer in enumerate(self._layers):
            for key, name, id, file, handle in layer.store.members(bare):
                if self._visibility.shows(id, layer.prefix + file, rank):
                    (exact if key == word_key else others).append((name, rank, handle))
        found = exact or (others if word_key == bare else [])
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def _declaration(self, rank: int, handle: int) -> Entry[ClassDeclaration]:
        if (rank, handle) not in self._declarations:
            self._declarations[rank, handle] = self._visibility.entry(
                rank, self._layers[rank].store.record(handle)
            )
        return self._declarations[rank, handle]
