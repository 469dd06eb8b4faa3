"""The nodes of the lattice that do not come from the dictionary: declared words, and guesses."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.c_types import Key
from kakari.core.dictionary.lexemes import Lexeme


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Declaration:
    """Where a `word` statement stands: it is the one with this `number` under its stem in a layer's index."""

    layer: cython.int
    stem: str
    number: cython.int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Node:
    """A word that could begin at a place. `size` counts its characters.

    `left`, `right` and `cost` are as in a `DictionaryEntry`. With a spelling, the `key` tells its word from
    any other. A guess has the `pos` and `subpos` of such a word, and may have the same guess `as_names`. A
    declared word has its `lexeme` and `declaration`, and the number of the entry that it `replaces`, or -1.
    """

    size: cython.int
    left: cython.int
    right: cython.int
    cost: cython.int
    source: str
    key: Key
    pos: str = ""
    subpos: str = ""
    as_names: Any = None
    lexeme: Lexeme | None = None
    declaration: Declaration | None = None
    replaces: cython.int = -1
