"""The `ending` statements of a knowledge base by their spellings, and the pieces of inflected forms."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

from kakari.compile.settings import pairs
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Ending
from kakari_kb import Entry, KnowledgeBase


class NamedEnding(NamedTuple):
    name: str
    rank: int
    entry: Entry[Ending]


class Endings:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._by_form_suffix = pairs(kb, "ending.pieces", "タ形/た")
        self.by_spelling: dict[str, list[NamedEnding]] = {}
        for rank, entry in enumerate(kb.entries(Ending)):
            parts = entry.statement.parts
            name = fold("".join(part.choices[0] for part in parts if not part.optional))
            ending = NamedEnding(name, rank, entry)
            choices = [(*map(fold, part.choices), *[""] * part.optional) for part in parts]
            for spelling in set(map("".join, product(*choices))):
                self.by_spelling.setdefault(spelling, []).append(ending)

    def pieces_of(self, form: str) -> tuple[str, ...]:
        """A form takes the pieces of the longest name that it ends in: ダ列タ形 those of タ形."""
        suffix = max(filter(form.endswith, self._by_form_suffix), key=len, default="")
        return self._by_form_suffix.get(suffix, ())
