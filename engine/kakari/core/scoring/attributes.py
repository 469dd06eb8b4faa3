"""The values of an option's attributes, as integers.

An attribute is declared in `kakari_dsl.attributes`, and the core gives it a value by that name. A text stands
as its hash, and an empty text or a false flag as 0. An attribute of the kind `word` has many names at once,
and stands as the number that `NameSets` gives to them.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from dataclasses import dataclass

import cython

from kakari.compile.preferences import TRUE
from kakari.core.c_types import ALL_BITS, BunsetsuKeys, Key, Keys, ManyKeys, ManySlots, SlotsByHash, WordKeys
from kakari.core.scoring.tables import KeyTable, mixed, zeros
from kakari_dsl.attributes import Attribute

MOST_ATTRIBUTES = 160
_OF_A_WORD = 18
_OF_A_BUNSETSU = 48
_TRUE_KEY = cython.declare(Key, hash(TRUE) & ALL_BITS)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def key_of(text: str) -> Key:
    return hash(text) & ALL_BITS


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def is_same(text: str, other: str) -> bool:
    """As `==`, and quicker for texts that have been values before."""
    return key_of(text) == key_of(other)


@cython.final
@cython.cclass
class NameSets:
    """Numbers the sets of names that words have, telling apart only the names that some statement asks for.

    So there are never many. 0 is for no name at all, and 1 for none that is asked for.
    """

    _of_name: KeyTable
    _sets: list[tuple[str, ...]]
    _numbers: dict[tuple[str, ...], int]
    _unions: KeyTable

    def __init__(self, asked: Iterable[str]) -> None:
        self._sets = [("",), (), *[(name,) for name in sorted(set(asked))]]
        self._numbers = {self._sets[number]: number for number in range(2, len(self._sets))}
        self._of_name, self._unions = KeyTable(), KeyTable()
        for names, number in self._numbers.items():
            self._of_name.put(mixed(0, key_of(names[0])), number)

    @cython.ccall
    def number(self, names: tuple[str, ...]) -> Key:
        number: Key = 0
        for name in names:
            number = self.with_name(number, name)
        return number

    @cython.cfunc
    def with_name(self, number: Key, name: str) -> Key:
        return self.union(number, self._of_name.get(mixed(0, key_of(name))) or 1)

    @cython.cfunc
    def union(self, first: Key, second: Key) -> Key:
        if first < 2 or second < 2 or first == second:
            return max(first, second)
        key = mixed(mixed(0, first), second)
        if not self._unions.get(key):
            names = tuple(sorted({*self._sets[first], *self._sets[second]}))
            if names not in self._numbers:
                self._numbers[names] = len(self._sets)
                self._sets.append(names)
            self._unions.put(key, self._numbers[names])
        return self._unions.get(key)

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
    # The multiplier is chosen so that each name's key selects a place of its own among the slots.
    _multiplier: Key
    _slots: SlotsByHash

    def __init__(self, attributes: Iterable[Attribute]) -> None:
        self.names = [attribute.name for attribute in attributes]
        self.size = len(self.names)
        if self.size > MOST_ATTRIBUTES:
            raise ValueError(f"there is room for {MOST_ATTRIBUTES} attributes, not {self.size}")
        if not cython.compiled:
            self._slots = [0] * 4096
        self._multiplier = 1
        while len({self._place(key_of(name)) for name in self.names}) < len(set(self.names)):
            self._multiplier = mixed(self._multiplier, 0) | 1
        for slot in range(self.size):
            self._slots[self._place(key_of(self.names[slot]))] = slot

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _place(self, key: Key) -> cython.int:
        return ((key * self._multiplier) & ALL_BITS) >> 52

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def slot(self, name: str) -> cython.int:
        """A misspelt name is found out when the tests run the core interpreted."""
        slot: cython.int = self._slots[self._place(key_of(name))]
        if not cython.compiled:
            assert self.names[slot] == name, name
        return slot


@cython.final
@cython.cclass
class Prefix:
    """Where a decision has the attributes of one of the words or bunsetsu that it looks at, as under `from.`.

    They lie in a row from the slot `first`, and `sources` are their slots in the `family`. `renamed`
    has the family's name for any attribute that the decision knows by another.
    """

    first: cython.longlong
    count: cython.longlong
    sources: ManySlots

    def __init__(
        self, decision: Layout, prefix: str, family: Layout, renamed: dict[str, str] | None = None
    ) -> None:
        if not cython.compiled:
            self.sources = [0] * _OF_A_BUNSETSU
        own = {f"{prefix}.{name}" if prefix else name: name for name in family.names[:_OF_A_BUNSETSU]}
        names = [name for name in decision.names if name in own]
        self.first, self.count = decision.slot(names[0]), len(names)
        if names != decision.names[self.first : self.first + self.count]:
            raise ValueError(f"the attributes under {prefix} are not declared in a row")
        for number in range(self.count):
            name = own[names[number]]
            self.sources[number] = family.slot(renamed.get(name, name) if renamed else name)


@cython.no_gc
@cython.cclass
class WordAttributes:
    """The base of the records that keep the attributes of a word, or of a basic phrase. They begin empty."""

    values: WordKeys

    def __init__(self) -> None:
        if not cython.compiled:
            self.values = [0] * _OF_A_WORD


@cython.no_gc
@cython.cclass
class BunsetsuAttributes:
    """As `WordAttributes`, with room for those of a bunsetsu."""

    values: BunsetsuKeys

    def __init__(self) -> None:
        if not cython.compiled:
            self.values = [0] * _OF_A_BUNSETSU


# The texts behind the keys, while a learner wants them.
_texts = cython.declare(dict[int, str], {})
_keeping_texts = cython.declare(cython.int, 0)


@cython.cfunc
@cython.exceptval(check=False)
def _keep_text(text: str) -> None:
    _texts[key_of(text)] = text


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
    """The attributes of one option of a decision, or those that are about to be stored. They begin empty."""

    layout: Layout
    values: ManyKeys

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        if not cython.compiled:
            self.values = [0] * (MOST_ATTRIBUTES + 1)

    @cython.ccall
    @cython.inline
    @cython.exceptval(check=False)
    def set(self, name: str, text: str) -> None:
        self.values[self.layout.slot(name)] = key_of(text)
        if _keeping_texts:
            _keep_text(text)

    @cython.ccall
    @cython.inline
    @cython.exceptval(check=False)
    def set_flag(self, name: str, holds: bool) -> None:
        self.values[self.layout.slot(name)] = _TRUE_KEY if holds else 0

    @cython.ccall
    @cython.inline
    @cython.exceptval(check=False)
    def set_names(self, name: str, number: Key) -> None:
        """`number` comes from `NameSets`."""
        self.values[self.layout.slot(name)] = number

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def take_word(self, prefix: Prefix, word: WordAttributes) -> None:
        """Copy in the attributes of a word, under a prefix."""
        first = prefix.first
        for number in range(prefix.count):
            self.values[first + number] = word.values[prefix.sources[number]]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def take_bunsetsu(self, prefix: Prefix, bunsetsu: BunsetsuAttributes) -> None:
        first = prefix.first
        for number in range(prefix.count):
            self.values[first + number] = bunsetsu.values[prefix.sources[number]]

    @cython.cfunc
    def clear_from(self, first: cython.int) -> None:
        for slot in range(first, self.layout.size):
            self.values[slot] = 0

    @cython.cfunc
    def store_in_word(self, word: WordAttributes) -> None:
        if self.layout.size > _OF_A_WORD:
            raise ValueError(f"a word has room for {_OF_A_WORD} attributes, not {self.layout.size}")
        for slot in range(self.layout.size):
            word.values[slot] = self.values[slot]

    @cython.cfunc
    def store_in_bunsetsu(self, bunsetsu: BunsetsuAttributes) -> None:
        if self.layout.size > _OF_A_BUNSETSU:
            raise ValueError(f"a bunsetsu has room for {_OF_A_BUNSETSU} attributes, not {self.layout.size}")
        for slot in range(self.layout.size):
            bunsetsu.values[slot] = self.values[slot]

    @cython.ccall
    def copy(self) -> Attributes:
        copy = Attributes(self.layout)
        for slot in range(self.layout.size):
            copy.values[slot] = self.values[slot]
        return copy

    def keys(self) -> array[int]:
        """The values in the order of the layout."""
        keys = zeros("Q", self.layout.size)
        cells: Keys = keys
        for slot in range(self.layout.size):
            cells[slot] = self.values[slot]
        return keys

    def load(self, keys: list[int]) -> None:
        """The reverse of `keys`."""
        for slot in range(self.layout.size):
            self.values[slot] = keys[slot]


# These stand for a neighbour that is not there.
NO_WORD = cython.declare(WordAttributes, WordAttributes())
NO_BUNSETSU = cython.declare(BunsetsuAttributes, BunsetsuAttributes())
