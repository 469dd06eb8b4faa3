"""What a reviewer sees of one layer's statement, and the state that the verdicts on it leave it in."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

from kakari.browser.review.judgements import Judgement, Subject, judgements_in
from kakari.browser.workspace import Snapshot, Workspace
from kakari_dsl import statements as st
from kakari_kb import Entry, Thesaurus
from kakari_kb.files.folders import VERDICTS
from kakari_kb.model.layers import Store
from kakari_kb.model.verdicts import layer_name, reached_layers

_CLASSES_SHOWN, _WORDS_SHOWN = 4, 8
_REMEMBERED_CONTENTS = 50_000
State = Literal["open", "changed", "disputed", "accepted", "rejected", "edited"]
# In these states a statement has a verdict, and yet needs a reviewer.
UNSETTLED: tuple[State, ...] = ("changed", "disputed")


@dataclass(frozen=True, slots=True)
class Card:
    """`copies` have the same id. A verdict covers those of the same layer, and no others.

    `content` is what a verdict on it records as seen, and `elsewhere` a verdict of another file. There is no
    `editable_text` for what a person wrote in this folder: that is edited where it stands. `class_words` are
    a few members of each class that the statement names.
    """

    entry: Entry[Any]
    subject: Subject
    content: str
    copies: tuple[Entry[Any], ...]
    judgement: Judgement
    elsewhere: Entry[st.Verdict] | None
    state: State
    editable_text: str | None
    class_words: Mapping[str, tuple[str, ...]]


def _read_content(store: Store, id: str) -> str | None:
    records = store.find(id)
    return st.content_of([record[0] for record in records]) if records else None


_remembered_content: Callable[..., str | None] = lru_cache(_REMEMBERED_CONTENTS)(_read_content)


def _content(store: Store, id: str) -> str | None:
    """None if the layer has no such statement. A layer in memory is quick, and must not be kept alive."""
    return (_remembered_content if store.fingerprint else _read_content)(store, id)


class Review:
    """The verdicts as they are on disk now, over a snapshot that may be older than they are."""

    def __init__(self, workspace: Workspace) -> None:
        self._file = workspace.verdicts
        self.snapshot: Snapshot = workspace.current(with_verdicts=False)
        # An explanation may name a statement of the base grammar, whatever the knowledge base extends.
        self.kb = kb = self.snapshot.kb.with_base()
        self._names = [layer_name(kb.layers, rank) for rank in range(len(kb.layers))]
        self.judgements = judgements_in(self._file.statements() if self._file else ())
        # As in the engine, the highest layer has the last word, and within it the last line.
        self._elsewhere: dict[tuple[str, int], list[Entry[st.Verdict]]] = {}
        for layer in reversed(range(len(kb.layers))):
            for entry in kb.written(layer, st.Verdict):
                if entry.statement.outcome != "note" and not self._is_ours(entry):
                    for rank in reached_layers(kb.layers, layer, entry.statement):
                        self._elsewhere.setdefault((entry.statement.target, rank), []).append(entry)

    def _is_ours(self, entry: Entry[Any]) -> bool:
        return self._file is not None and entry.file == VERDICTS

    def subject(self, id: str, rank: int) -> Subject:
        return Subject(id, self._names[rank])

    def _judgement(self, id: str, rank: int) -> Judgement:
        return judgement_on(self.subject(id, rank), self.judgements)

    def state(self, id: str, rank: int) -> State:
        judgement, content = self._judgement(id, rank), _content(self.kb.layers[rank].store, id) or ""
        own = [each for each in judgement.verdicts if each.outcome != "note"]
        others = [entry.statement for entry in self._elsewhere.get((id, rank), ())]
        if len({each.outcome for each in own if each.layer and each.fits(content)}) > 1:
            return "disputed"
        holding = [each for each in own or others if each.fits(content)]
        if (own or others) and not holding:
            return "changed"
        if judgement.replacement:
            return "edited"
        return "open" if not holding else "accepted" if holding[-1].outcome == "accept" else "rejected"

    def states(self) -> dict[tuple[str, int], State]:
        """The state of every statement that a verdict names, by its id and the rank of its layer."""
        named = [
            (subject.id, rank)
            for subject in self.judgements
            for rank, name in enumerate(self._names)
            if subject.layer in ("", name)
        ]
        return {
            (id, rank): self.state(id, rank)
            for id, rank in (*named, *self._elsewhere)
            if _content(self.kb.layers[rank].store, id) is not None
        }

    def entries(self, id: str) -> list[Entry[Any]]:
        """The statements with this id. An edit in the verdict file comes after what it replaces."""
        return sorted(self.kb.find_all(id), key=self._is_ours)

    def card(self, id: str, layer: str = "") -> Card | None:
        """That of the statement in the layer of this name, or else in the highest that has one."""
        entries = self.entries(id)
        entry = next((each for each in entries if layer in ("", self._names[each.layer])), None)
        return self.card_of(entry) if entry else None

    def card_of(self, entry: Entry[Any]) -> Card:
        id, rank = entry.id, entry.layer
        judgement = self._judgement(id, rank)
        editable = self._file is not None and rank > 0
        return Card(
            entry,
            self.subject(id, rank),
            _content(self.kb.layers[rank].store, id) or "",
            tuple(each for each in self.entries(id) if each[2:5] != entry[2:5] and not self._is_ours(each)),
            judgement,
            next(reversed(self._elsewhere.get((id, rank), ())), None),
            self.state(id, rank),
            judgement.replacement_text or entry.text if editable else None,
            _class_words(entry.statement, self.kb.thesaurus),
        )


def judgement_on(subject: Subject, judgements: Mapping[Subject, Judgement]) -> Judgement:
    """With what the verdicts that name no layer say of the same id."""
    found = (judgements.get(each, Judgement()) for each in (Subject(subject.id), subject))
    return Judgement(tuple(statement for each in found for statement in each.written))


def _class_words(statement: st.Statement, thesaurus: Thesaurus) -> dict[str, tuple[str, ...]]:
    """A few words of each class that is named, since a name alone is too little to judge a rule by."""
    if isinstance(statement, st.Frame | st.ClassDeclaration):
        return {}
    names = [
        term.name if isinstance(term, st.ClassName) else thesaurus.name_of(term.number)
        for term in st.terms_of(statement)
        if term != st.ROOT and not isinstance(term, st.Word)
    ]
    return {name: typical_words(name, thesaurus) for name in filter(None, names[:_CLASSES_SHOWN])}


def typical_words(name: str, thesaurus: Thesaurus) -> tuple[str, ...]:
    """Those of the classes below come first: a broad class itself lists what fitted nowhere else."""
    below = list(thesaurus.children(name))
    words: dict[str, None] = {}
    # The list grows as it is read, so the classes are visited level by level.
    for each in below:
        below += thesaurus.children(each)
        words |= dict.fromkeys(word.text for word in thesaurus.members(each)[:2])
        if len(words) >= _WORDS_SHOWN:
            break
    words |= dict.fromkeys(word.text for word in thesaurus.members(name)[:_WORDS_SHOWN])
    return tuple(words)[:_WORDS_SHOWN]
