"""Which of an author's statements had a say in some analysis."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from kakari.authoring.own_words import OwnWords
from kakari.units import Decision
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb import Entry, KnowledgeBase

# These shape every analysis or none, so it says nothing that they were not named.
_NOT_COUNTED = (st.Expectation, st.Verdict, st.Setting, st.Chain)


def used_ids(decisions: Iterable[Decision]) -> set[str]:
    return {id_ for each in decisions for id_ in (*each.used, *(reason.id for reason in each.reasons))}


class Coverage:
    """Gathers which statements of the highest layer were used in a series of analyses.

    A class counts as used once a word that is listed in it, or below it, has occurred.
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb, self._own = kb, OwnWords(kb)
        self.statements: list[Entry[Any]] = [
            entry
            for entry in kb.written(0)
            if not isinstance(entry.statement, _NOT_COUNTED) and not kb.is_rejected(entry)
        ]
        self._ids: set[str] = set()
        self._words: set[str] = set()

    def add(self, text: str, decisions: Iterable[Decision]) -> None:
        decisions = list(decisions)
        self._ids |= used_ids(decisions)
        self._words |= self._own.keys(text) | {fold(each.subject) for each in decisions}

    def unused(self) -> list[Entry[Any]]:
        thesaurus = self._kb.thesaurus
        listed = {name for word in self._words for name in thesaurus.classes_of(word)}
        classes = {above for name in listed for above in thesaurus.path(name)}

        def is_used(entry: Entry[Any]) -> bool:
            if isinstance(entry.statement, st.ClassDeclaration):
                return entry.statement.name in classes
            if isinstance(amendment := entry.statement, st.Amendment):
                return self._bears_on_the_text(amendment)
            return entry.id in self._ids

        return [entry for entry in self.statements if not is_used(entry)]

    def _bears_on_the_text(self, amendment: st.Amendment) -> bool:
        """Whether one of the words that it moves has occurred, or else the predicate that it amends."""
        if isinstance(amendment.subject, st.ClassName):
            return any(term.key in self._words for term, _ in amendment.terms)
        frames = self._kb.frames(amendment.subject.key)
        return amendment.subject.key in self._words or any(each.id in self._ids for each in frames)
