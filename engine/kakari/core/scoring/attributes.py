"""The values of an option's attributes, as integers.

An attribute is declared in `kakari_dsl.attributes`, and the core gives it a value by that name. A text stands
as its hash, and an empty text or a false flag as 0. An attribute of the kind `word` has many names at once,
and stands as the number that `NameSets` gives to them.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import cython

from kakari.compile.preferences import TRUE
from kakari.core.c_types import ALL_BITS, FewKeys, Key, ManyKeys, ManySlots
from kakari.core.scoring.tables import KeyTable
from kakari_dsl.attributes import Attribute

MOST_ATTRIBUTES = 128
_MOST_STORED = cython.declare(cython.int, 16)
_TRUE_KEY = cython.declare(Key, hash(TRUE) & ALL_BITS)


@cython.cfunc
@cython.inline
def key_of(text: str) -> Key:
    return hash(text) & ALL_BITS


@cython.final
@cython.cclass
class NameSets:
    """Numbers the sets of names that words have, telling apart only the names that some statement asks for.

    So there are never many. 0 is for no name at all, which is not the same as none that is asked for.
    """

    _asked: frozenset[str]
    _numbers: dict[tuple[str, ...], int]
    _sets: list[tuple[str, ...]]

    def __init__(self, asked: Iterable[str]) -> None:
        self._asked = frozenset(asked)
        self._numbers = {(): 1}
        self._sets = [("",), ()]

    @cython.ccall
    def number(self, names: tuple[str, ...]) -> Key:
        asked = [name for name in names if name in self._asked]
        if not asked:
            return 1 if names else 0
        key = tuple(asked)
        if key not in self._numbers:
            self._numbers[key] = len(self._sets)
            self._sets.append(key)
        return self._numbers[key]

    @cython.cfunc
    def names(self, number: Key) -> tuple[str, ...]:
        return self._sets[number]


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Layout:
    """Gives each attribute of a decision, or of a family such as those of a bunsetsu, its slot."""

    names: list[str]
    size: cython.int
    _slots: KeyTable

    def __init__(self, attributes: Iterable[Attribute]) -> None:
        self.names = [attribute.name for attribute in attributes]
        self.size = len(self.names)
        if self.size > MOST_ATTRIBUTES:
            raise ValueError(f"there is room for {MOST_ATTRIBUTES} attributes, not {self.size}")
        self._slots = KeyTable(self.size)
        for slot in range(self.size):
            self._slots.put(key_of(self.names[slot]), slot + 1)

    @cython.cfunc
    @cython.inline
    def slot(self, name: str) -> cython.int:
        slot: cython.int = self._slots.get(key_of(name))
        if not slot:
            raise KeyError(name)
        return slot - 1


@cython.final
@cython.cclass
class Prefix:
    """Where a decision has the attributes of one of the words or bunsetsu that it looks at, as under `from.`.

    It pairs the slot of each attribute in the `family` with that of `prefix.name` in the decision.
    """

    count: cython.int
    sources: ManySlots
    targets: ManySlots

    def __init__(self, decision: Layout, prefix: str, family: Layout) -> None:
        if not cython.compiled:
            self.sources, self.targets = [0] * MOST_ATTRIBUTES, [0] * MOST_ATTRIBUTES
        self.count = 0
        for name in family.names:
            prefixed = f"{prefix}.{name}" if prefix else name
            if prefixed in decision.names:
                self.sources[self.count] = family.slot(name)
                self.targets[self.count] = decision.slot(prefixed)
                self.count += 1


@cython.final
@cython.no_gc
@cython.cclass
class StoredAttributes:
    """The attributes of a word, in less memory than `Attributes`, since many thousands are kept."""

    values: FewKeys

    def __init__(self) -> None:
        if not cython.compiled:
            self.values = [0] * _MOST_STORED


# The texts behind the keys, while a learner wants them.
_texts = cython.declare(dict[int, str], {})
_keeping_texts = cython.declare(cython.int, 0)


class KeptTexts:
    """While this is entered, every text that becomes a value is kept, so that keys can be read back."""

    def __enter__(self) -> dict[int, str]:
        global _keeping_texts
        _keeping_texts += 1
        return _texts

    def __exit__(self, *exception: object) -> None:
        global _keeping_texts
        _keeping_texts -= 1
        if not _keeping_texts:
            _texts.clear()


@cython.final
@cython.no_gc
@cython.cclass
class Attributes:
    """The attributes of one option of a decision, or of one bunsetsu. They begin empty."""

    layout: Layout
    values: ManyKeys

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        if not cython.compiled:
            self.values = [0] * MOST_ATTRIBUTES

    @cython.ccall
    def set(self, name: str, text: str) -> None:
        self.values[self.layout.slot(name)] = key_of(text)
        if _keeping_texts:
            _texts[key_of(text)] = text

    @cython.ccall
    def set_flag(self, name: str, holds: bool) -> None:
        self.values[self.layout.slot(name)] = _TRUE_KEY if holds else 0

    @cython.ccall
    def set_names(self, name: str, number: Key) -> None:
        """`number` comes from `NameSets`."""
        self.values[self.layout.slot(name)] = number

    @cython.cfunc
    def take(self, prefix: Prefix, own: Attributes) -> None:
        """Copy in the attributes of a bunsetsu, under a prefix."""
        for number in range(prefix.count):
            self.values[prefix.targets[number]] = own.values[prefix.sources[number]]

    @cython.cfunc
    def take_stored(self, prefix: Prefix, own: StoredAttributes) -> None:
        for number in range(prefix.count):
            self.values[prefix.targets[number]] = own.values[prefix.sources[number] % _MOST_STORED]

    @cython.cfunc
    def stored(self) -> StoredAttributes:
        if self.layout.size > _MOST_STORED:
            raise ValueError(f"only {_MOST_STORED} attributes can be stored, not {self.layout.size}")
        stored = StoredAttributes()
        for slot in range(self.layout.size):
            stored.values[slot] = self.values[slot]
        return stored

    @cython.ccall
    def copy(self) -> Attributes:
        copy = Attributes(self.layout)
        for slot in range(self.layout.size):
            copy.values[slot] = self.values[slot]
        return copy

    def keys(self) -> list[int]:
        """The values in the order of the layout."""
        return [self.values[slot] for slot in range(self.layout.size)]

    def load(self, keys: list[int]) -> None:
        """The reverse of `keys`."""
        for slot in range(self.layout.size):
            self.values[slot] = keys[slot]


# These stand for a neighbour that is not there.
NO_WORD = cython.declare(StoredAttributes, StoredAttributes())
NO_BUNSETSU = cython.declare(Attributes, Attributes(Layout(())))
