"""Which of the changes to a knowledge base made two analyses of a text differ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from kakari.authoring.aspects import AnalysedText
from kakari.authoring.coverage import used_ids
from kakari.authoring.own_words import OwnWords
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb.model.comparison import Change


class Blame:
    def __init__(self, changes: Sequence[Change], old: OwnWords, new: OwnWords) -> None:
        self._sides = old, new
        self._by_id: dict[str, list[Change]] = {}
        self._classes: dict[str, list[Change]] = {}
        self._general: list[Change] = []
        for change in changes:
            for entry in filter(None, (change.old, change.new)):
                statement: Any = entry.statement
                self._by_id.setdefault(
                    statement.target if isinstance(statement, st.Verdict) else entry.id, []
                ).append(change)
            if isinstance(statement := change.entry.statement, st.ClassDeclaration):
                self._classes.setdefault(statement.name, []).append(change)
            elif isinstance(statement, st.Amendment) and isinstance(statement.subject, st.ClassName):
                self._classes.setdefault(statement.subject.name, []).append(change)
            elif isinstance(statement, st.Amendment):
                frames = (each for side in self._sides for each in side.kb.frames(statement.subject.key))
                for id_ in {each.id for each in frames if statement.sense in (None, each.statement.sense)}:
                    self._by_id.setdefault(id_, []).append(change)
            elif isinstance(statement, st.Setting | st.Chain):
                self._general.append(change)

    def causes(
        self, before: AnalysedText, after: AnalysedText, spans: Sequence[tuple[int, int]]
    ) -> tuple[Change, ...]:
        """The changes that applied within the spans that differ; failing those, anywhere in the text."""
        decisions = before.decisions() + after.decisions()
        near = [
            each for each in decisions if any(each.start < end and start < each.end for start, end in spans)
        ]
        shown = [reason.id for decision in near for reason in decision.reasons]
        found = self._applied([*shown, *sorted(used_ids(near))]) + list(self._reclassed(before))
        found = found or self._applied(sorted(used_ids(decisions))) or self._general
        return tuple({id(change): change for change in found}.values())

    def _applied(self, ids: Iterable[str]) -> list[Change]:
        return [change for id_ in ids for change in self._by_id.get(id_, ())]

    def _reclassed(self, passage: AnalysedText) -> Iterator[Change]:
        """The changed classes that a word of the text has entered or left."""
        if not self._classes:
            return
        keys = {fold(unit.name) for unit in passage.row("words")}
        for word in sorted(keys.union(*(side.keys(passage.text) for side in self._sides))):
            old, new = (
                {(name, each.parent(name)) for listed in each.classes_of(word) for name in each.path(listed)}
                for each in (side.kb.thesaurus for side in self._sides)
            )
            # A word that is moved may stay in the class that `drop` names, and leave only one below it.
            for name in sorted({name for name, _ in old | new}) if old != new else ():
                for change in self._classes.get(name, ()):
                    if isinstance(statement := change.entry.statement, st.Amendment):
                        if statement.names(st.Word(*word.split("/")[:2])):
                            yield change
                    elif any(name == each for each, _ in old ^ new):
                        yield change
