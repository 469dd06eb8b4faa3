"""The preferences of every decision of one knowledge base."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.compile.decisions import compile_decisions
from kakari.core.scoring.attributes import NameSets
from kakari.core.scoring.preferences import Preferences
from kakari_kb import KnowledgeBase


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Decisions:
    _preferences: dict[str, Preferences]
    name_sets: NameSets

    def __init__(self, kb: KnowledgeBase) -> None:
        tables = compile_decisions(kb)
        self.name_sets = NameSets([name for each in tables.values() for name in each.names_asked])
        self._preferences = {name: Preferences(each, self.name_sets) for name, each in tables.items()}
        # The core has its own copy of the rows now.
        for each in tables.values():
            each.exact.clear()

    @cython.ccall
    def preferences(self, decision: str) -> Preferences:
        return self._preferences[decision]

    def names(self, names: tuple[str, ...]) -> int:
        """The value of an attribute of the kind `word` that has these names."""
        return self.name_sets.number(names)
