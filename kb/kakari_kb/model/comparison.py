"""Two knowledge bases compared by meaning: blind to layout, evidence, and any order that decides nothing."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from kakari_dsl import statements as st
from kakari_dsl.syntax.tokens import write_class, write_example, write_word
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry, Layer
from kakari_kb.sqlite.storage import SqliteStore

_MOST_LISTED = 12
_Statements = dict[Hashable, list[Entry[Any]]]


@dataclass(frozen=True, slots=True)
class Change:
    """A statement that was added, removed or changed. `details` lists what differs inside a long one.

    `hides` are the lower layers' frames that were in force, and that a new frame now replaces.
    """

    old: Entry[Any] | None
    new: Entry[Any] | None
    details: tuple[str, ...] = ()
    hides: tuple[Entry[st.Frame], ...] = ()

    @property
    def kind(self) -> Literal["added", "removed", "changed"]:
        return "added" if self.old is None else "removed" if self.new is None else "changed"

    @property
    def entry(self) -> Entry[Any]:
        entry = self.new or self.old
        assert entry is not None
        return entry


def compare(old: KnowledgeBase, new: KnowledgeBase) -> list[Change]:
    """The changes in every layer, so a different `extends` shows as the statements that it brings."""
    shared = {_identity(layer) for layer in old.layers} & {_identity(layer) for layer in new.layers}
    before, after = _statements(old, shared), _statements(new, shared)
    changes: list[Change] = []
    for subject in before | after:
        changes += _changes(before.get(subject, []), after.get(subject, []))
    return list(_with_hidden_frames(old, new, changes))


def _with_hidden_frames(old: KnowledgeBase, new: KnowledgeBase, changes: list[Change]) -> Iterator[Change]:
    """A predicate's hidden frames go with the first of its frames that has changed."""
    done = set()
    for change in changes:
        frame = change.new.statement if change.new else None
        if isinstance(frame, st.Frame) and not frame.added and (key := frame.predicate.key) not in done:
            done.add(key)
            if hidden := new.hidden_frames(key):
                in_force = {entry.id for entry in old.frames(key)}
                change = replace(change, hides=tuple(entry for entry in hidden if entry.id in in_force))
        yield change


def _identity(layer: Layer) -> Hashable:
    """A key that is equal for two layers with the same files, so that neither needs to be read."""
    store = layer.store
    return (store.database.name, store.layer, layer.learned) if isinstance(store, SqliteStore) else id(store)


def _statements(kb: KnowledgeBase, skipped: set[Hashable]) -> _Statements:
    statements: _Statements = {}
    for rank, layer in enumerate(kb.layers):
        if _identity(layer) not in skipped:
            for entry in kb.written(rank):
                statements.setdefault(entry.statement.diff_key() or entry.id, []).append(entry)
    return statements


def _meaning(entry: Entry[Any]) -> Hashable:
    """What must be equal for a statement to be unchanged: its id, its rank, and what the id leaves out."""
    statement = entry.statement
    extra = tuple(
        getattr(statement, name, None) for name in ("weight", "count", "failing", "meaning", "added")
    )
    if isinstance(statement, st.Amendment):
        extra = (frozenset((term.key, count) for term, count in statement.terms),)
    return (
        entry.id,
        entry.learned,
        extra,
        frozenset(_slots(statement).items()) if isinstance(statement, st.Frame) else (),
    )


def _changes(before: list[Entry[Any]], after: list[Entry[Any]]) -> Iterator[Change]:
    if isinstance((before or after)[0].statement, st.ClassDeclaration):
        details = _class_details(before, after) if before and after else ()
        if details or not (before and after):
            yield Change(before[0] if before else None, after[0] if after else None, details)
        return
    unmatched: dict[Hashable, list[Entry[Any]]] = {}
    for entry in before:
        unmatched.setdefault(_meaning(entry), []).append(entry)
    added = []
    for entry in after:
        if same := unmatched.get(_meaning(entry)):
            same.pop()
        else:
            added.append(entry)
    removed = [entry for entries in unmatched.values() for entry in entries]
    for old, new in zip(removed, added, strict=False):
        yield Change(old, new, tuple(_details(old, new)))
    yield from (Change(old, None) for old in removed[len(added) :])
    yield from (Change(None, new) for new in added[len(removed) :])


def _listed(verb: str, items: list[str]) -> Iterator[str]:
    if items:
        more = f" and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
        yield f"{verb} {' '.join(items[:_MOST_LISTED])}{more}"


def _class_details(before: list[Entry[Any]], after: list[Entry[Any]]) -> tuple[str, ...]:
    def summary(entries: list[Entry[st.ClassDeclaration]]) -> tuple[str, int | None, dict[str, str]]:
        declared = [entry.statement for entry in entries]
        parent = next((each.parent for each in declared if each.parent), st.ROOT.name)
        number = next((each.number for each in declared if each.number), None)
        return parent, number, {word.key: write_word(word) for each in declared for word in each.members}

    (old_parent, old_number, old), (parent, number, new) = summary(before), summary(after)
    return (
        *([f"moves from {write_class(old_parent)} to {write_class(parent)}"] if parent != old_parent else []),
        *([f"is numbered {number or 'no more'}"] if number != old_number else []),
        *_listed("gains", [word for key, word in new.items() if key not in old]),
        *_listed("loses", [word for key, word in old.items() if key not in new]),
    )


def _slots(frame: st.Frame) -> dict[str, tuple[frozenset[st.Example], int | None]]:
    return {
        "|".join(sorted(slot.cases)) + "?" * slot.optional + (f" {slot.role}" if slot.role else ""): (
            frozenset(slot.examples),
            slot.count,
        )
        for slot in frame.slots
    }


def _details(old: Entry[Any], new: Entry[Any]) -> Iterator[str]:
    if old.learned != new.learned:
        yield f"moves {'into' if new.learned else 'out of'} learned/"
    if not isinstance(new.statement, st.Frame):
        return
    if old.statement.added != new.statement.added:
        yield f"now {'adds to' if new.statement.added else 'replaces'} the lower layers' frames"
    before, after = _slots(old.statement), _slots(new.statement)
    yield from (f"gains the slot {head}" for head in after if head not in before)
    yield from (f"loses the slot {head}" for head in before if head not in after)
    for head in after:
        if head in before and before[head] != after[head]:
            was, now = dict(before[head][0]), dict(after[head][0])
            yield from _listed(
                f"{head} gains", sorted(write_example(e) for e in after[head][0] if e.term not in was)
            )
            yield from _listed(
                f"{head} loses", sorted(write_example(e) for e in before[head][0] if e.term not in now)
            )
            if was.keys() == now.keys():
                yield f"{head} has other counts"
