"""The semantic classes of all layers as one tree, and the words in them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from kakari_dsl.spelling import fold
from kakari_dsl.statements import ROOT, Amendment, ClassDeclaration, ClassName, Word
from kakari_dsl.syntax.diagnostics import near_miss
from kakari_dsl.syntax.tokens import write_class
from kakari_kb.files.folders import file_order
from kakari_kb.model.indexes import Index, rows_in, rows_under, unpacked
from kakari_kb.model.layers import Entry, Layer
from kakari_kb.model.visibility import Visibility

_REMEMBERED_WORDS = 1 << 16
_MOST_OFFERED = 5


def _words(amendment: Amendment) -> tuple[Word, ...]:
    return tuple(term for term, _ in amendment.terms if isinstance(term, Word))


def _place(entry: Entry[ClassDeclaration]) -> tuple[int, tuple[str, str], int]:
    return entry.layer, file_order(entry.file), entry.line


def listings_in(found: Iterable[tuple[int, str]]) -> list[tuple[str, int]]:
    """`Thesaurus.listings`, given each layer's rank and the text that its index has under the word."""
    exact: list[tuple[str, int]] = []
    others: list[tuple[str, int]] = []
    for rank, text in found:
        for name, is_own_key in rows_in(text):
            (exact if is_own_key else others).append((name, rank))
    return list(dict.fromkeys(exact or others))


class Thesaurus:
    """Names have no angle brackets. The highest layer that gives a class a parent or a number decides it.

    Rejecting a `class` statement takes away the members that it lists; the class keeps its place.
    `drop` takes a word out of a class and of all the classes below it, in its own layer and the lower ones.
    """

    def __init__(self, layers: Sequence[Layer], visibility: Visibility) -> None:
        self._visibility = visibility
        self._parents: dict[str, str | None] = {}
        self._numbered: dict[int, str] = {}
        self._paths: dict[str, tuple[str, ...]] = {}
        placed: dict[bool, set[str]] = {True: set(), False: set()}
        for layer in layers:
            for name, parent, number, file, _ in layer.store.classes():
                if visibility.shows_file(layer.prefix + file):
                    if parent:
                        placed[layer.learned].add(name)
                    self._parents[name] = self._parents.get(name) or parent
                    if number is not None:
                        self._numbered.setdefault(number, name)
        self._clusters = placed[True] - placed[False]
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

    def named_class(self, name: str) -> str:
        """The class, or if it is a cluster the nearest above it that is none.

        A cluster has its place from a learned layer. Learning again may rename it, so no statement that is
        meant to last should name it.
        """
        path = self.path(name)
        return next((each for each in reversed(path) if each not in self._clusters), path[0])

    def near_misses(self, name: str) -> str:
        """Advice on a name that no class has: the classes whose names contain it, or else the closest."""
        containing = [each for each in self.names if name and name in each]
        containing = [each for each in containing if each not in self._clusters] or containing
        offered = map(write_class, sorted(containing, key=len)[:_MOST_OFFERED])
        return f"Did you mean {' or '.join(offered)}?" if containing else near_miss(name, self.names, "<{}>")

    @cached_property
    def _amendments(self) -> dict[str, list[Entry[Amendment]]]:
        by_class: dict[str, list[Entry[Amendment]]] = {}
        for entry in self._visibility.amendments:
            if isinstance(entry.statement.subject, ClassName):
                by_class.setdefault(entry.statement.subject.name, []).append(entry)
        return by_class

    def as_written(self, name: str) -> list[Entry[ClassDeclaration]]:
        """The `class` statements about a class that are not rejected, highest first, before any `drop`."""
        return self._visibility.entries(ClassDeclaration, name)

    def declarations(self, name: str) -> list[Entry[ClassDeclaration]]:
        """The statements about a class, highest first, without the words that are dropped.

        An `add` stands among them as the `class` statement that would list its words.
        """
        entries = self.as_written(name)
        if not self._amendments:
            return entries
        found = [self._without_dropped(entry, entry.layer) for entry in entries]
        for added in self._amendments.get(name, ()):
            if added.statement.action == "add":
                listing = ClassDeclaration(name, members=_words(added.statement))
                # Within a layer `drop` comes first, so that the two together can move a word.
                found.append(self._without_dropped(Entry(listing, *added[1:6], (added,)), added.layer - 1))
        return sorted(found, key=_place)

    def _without_dropped(self, entry: Entry[ClassDeclaration], lowest: int) -> Entry[ClassDeclaration]:
        """The statement after every `drop` from the layer `lowest` up."""
        listing = entry.statement
        drops = {word: self.drops_of(word, listing.name, lowest) for word in listing.members}
        kept = tuple(word for word in listing.members if not drops[word])
        applied = dict.fromkeys(drop for own in drops.values() for drop in own)
        return entry._replace(
            statement=replace(listing, members=kept), amendments=(*entry.amendments, *applied)
        )

    def drops_of(self, word: Word, name: str, layer: int) -> list[Entry[Amendment]]:
        """The `drop` statements that take the word out of this class, where this layer lists it."""
        return [
            drop
            for above, drop in self._drops.get(fold(word.text), ())
            if drop.layer <= layer and above in self.path(name) and drop.statement.names(word)
        ]

    @cached_property
    def _drops(self) -> dict[str, list[tuple[str, Entry[Amendment]]]]:
        """By the spelling of a word: each class that it is dropped from, with the statement."""
        drops: dict[str, list[tuple[str, Entry[Amendment]]]] = {}
        for name, amendments in self._amendments.items():
            for entry in amendments:
                for word in _words(entry.statement) if entry.statement.action == "drop" else ():
                    drops.setdefault(fold(word.text), []).append((name, entry))
        return drops

    def classes_listing(self, word: Word) -> list[str]:
        """The classes whose `class` statements list the word, with any reading, even if it is dropped."""
        indexes = (index for _, index in self._visibility.indexes(ClassDeclaration) if word.key in index)
        return list(dict.fromkeys(row[0] for index in indexes for row in rows_in(index[word.key])))

    def entries(self) -> list[Entry[ClassDeclaration]]:
        """The `declarations` of all the classes."""
        if not self._amendments:
            return self._visibility.entries(ClassDeclaration)
        found = (entry for name in self.names for entry in self.declarations(name))
        return sorted(found, key=_place)

    @cached_property
    def indexes(self) -> list[tuple[int, Index]]:
        """Each layer's index of members. Only the rows of added and dropped words are made anew."""
        indexes = self._visibility.indexes(ClassDeclaration)
        if not self._amendments:
            return indexes
        # For each spelling that is amended, the classes that list it or may come to.
        classes: dict[str, set[str]] = {}
        for name, amendments in self._amendments.items():
            for word in (word for entry in amendments for word in _words(entry.statement)):
                classes.setdefault(fold(word.text), set()).add(name)
        copies = {rank: unpacked(index) for rank, index in indexes}
        declarations = lru_cache(None)(self.declarations)
        for spelling, names in classes.items():
            names.update(self.classes_listing(Word(spelling)))
            written = [each for name in names for each in self.as_written(name)]
            amended = [each for name in names for each in declarations(name)]
            amended.sort(key=_place)
            members = {word for entry in written + amended for word in entry.statement.members}
            for key in {spelling, *(word.key for word in members if fold(word.text) == spelling)}:
                for rank in {entry.layer for entry in amended}:
                    index = copies.setdefault(rank, {})
                    index[key] = rows_under(key, (each.statement for each in amended if each.layer == rank))
                    if not index[key]:
                        del index[key]
        return [(rank, index) for rank, index in sorted(copies.items()) if index]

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
        return listings_in((rank, index[word_key]) for rank, index in self.indexes if word_key in index)
