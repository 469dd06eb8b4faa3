"""What a reviewer sees of one statement, and what a verdict or an edit on it comes to."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from kakari.browser.review.verdicts import VERDICTS, Judgement
from kakari.browser.workspace import Snapshot, Workspace
from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.parsing import parse
from kakari_kb import Entry, Thesaurus
from kakari_kb.files.folders import file_order

LONGEST_NOTE = 2_000
LONGEST_EDIT = 100_000
_CLASSES_SHOWN, _WORDS_SHOWN = 4, 8
State = Literal["open", "accepted", "rejected", "edited"]
_STATES: dict[str | None, State] = {"accept": "accepted", "reject": "rejected", None: "open"}
READ_ONLY = (
    "The bundled knowledge base and built databases are read-only. To review one, run `kakari init my-kb`, "
    "name it under `extends` in my-kb/kb.yaml, and serve my-kb."
)


class RefusedError(KakariError):
    """A verdict or an edit cannot be recorded as it is."""


@dataclass(frozen=True, slots=True)
class Card:
    """`copies` have the same id, so a verdict covers them too. `elsewhere` is a verdict of another file.

    There is no `editable_text` for what a person wrote in this folder: that is edited where it stands.
    `class_words` are a few members of each class that the statement names.
    """

    entry: Entry[Any]
    copies: tuple[Entry[Any], ...]
    judgement: Judgement
    elsewhere: Entry[st.Verdict] | None
    state: State
    editable_text: str | None
    class_words: Mapping[str, tuple[str, ...]]


class Review:
    """The verdicts as they are on disk now, over a snapshot that may be older than they are."""

    def __init__(self, workspace: Workspace) -> None:
        self._file = workspace.verdicts
        self.snapshot: Snapshot = workspace.current(with_verdicts=False)
        # An explanation may name a statement of the base grammar, whatever the knowledge base extends.
        self._kb = self.snapshot.kb.with_base()
        self.judgements: Mapping[str, Judgement] = self._file.judgements() if self._file else {}
        self._edits = {
            statement_id(each): target
            for target, judgement in self.judgements.items()
            for each in judgement.replacement
        }
        # As in the engine, the highest layer has the last word, and within it the last line.
        self._elsewhere = {
            entry.statement.target: entry
            for entry in sorted(self._kb.entries(st.Verdict), key=lambda entry: -entry.layer)
            if entry.statement.outcome != "note" and not self._is_ours(entry)
        }

    def _is_ours(self, entry: Entry[Any]) -> bool:
        return self._file is not None and entry.file == VERDICTS

    def _outcome(self, id: str) -> str | None:
        elsewhere = self._elsewhere.get(id)
        return self.judgements.get(id, Judgement()).outcome or (
            elsewhere.statement.outcome if elsewhere else None
        )

    def state(self, id: str) -> State:
        return "edited" if self.judgements.get(id, Judgement()).replacement else _STATES[self._outcome(id)]

    def states(self) -> dict[str, State]:
        """The state of every statement that a verdict names, by its id."""
        return {id: self.state(id) for id in (*self.judgements, *self._elsewhere)}

    def card(self, id: str) -> Card | None:
        entries = [
            Entry(statement, id, layer.prefix + file, line, rank, layer.learned)
            for rank, layer in enumerate(self._kb.layers)
            for statement, _, file, line in layer.store.find(id)
        ]
        if not entries:
            return None
        entry, *copies = [each for each in entries if not self._is_ours(each)] or entries
        judgement = self.judgements.get(id, Judgement())
        text = None
        if self._file and not self._written_here(id, besides=id):
            text = judgement.replacement_text or self._text_to_edit(entry)
        words = _class_words(entry.statement, self._kb.thesaurus)
        return Card(entry, tuple(copies), judgement, self._elsewhere.get(id), self.state(id), text, words)

    def _written_here(self, id: str, besides: str) -> str | None:
        """Where the folder has this statement in a person's hand, other than in the edit of `besides`."""
        for _, _, file, line in self._kb.layers[0].store.find(id):
            if file != VERDICTS:
                return f"{file}:{line}"
        target = self._edits.get(id, besides)
        return None if target == besides else f"the edit of statement {target}"

    def _text_to_edit(self, entry: Entry[Any]) -> str:
        if not isinstance(entry.statement, st.Frame):
            return entry.text
        # One hand-written frame hides every lower frame of its predicate, so the others must come along.
        frames = self._kb.layers[entry.layer].store.records(st.Frame, entry.statement.predicate.key)
        others = [
            entry._replace(statement=frame).text
            for frame, id, _, _ in frames
            if id != entry.id and self.state(id) not in ("rejected", "edited")
            if not self._written_here(id, besides=entry.id)
        ]
        return "\n".join([entry.text, *others])

    def record(self, id: str, outcome: str, note: str, edit: str, seen: str) -> None:
        """An empty outcome, note and edit withdraw the verdict. An edit settles the outcome itself."""
        if self._file is None:
            raise RefusedError(READ_ONLY)
        if (card := self.card(id)) is None:
            raise RefusedError(f"No statement has the id {id[:20]} any more. Reload the page.")
        if isinstance(card.entry.statement, st.Verdict):
            raise RefusedError("This is itself a verdict. Review the statement that it names.")
        if len(note) > LONGEST_NOTE:
            raise RefusedError(f"A note may have {LONGEST_NOTE:,} characters at most.")
        judgement = self._edited(card, edit) if edit.strip() else _plain(outcome)
        if (other := card.elsewhere) and other.layer == 0 and file_order(other.file) > file_order(VERDICTS):
            raise RefusedError(
                f"The verdict at {other.file}:{other.line} has the last word. Change it there."
            )
        lines = card.entry.text.split("\n")
        quoted = lines[0] + " … }" * (len(lines) > 1)
        self._file.record(id, quoted, replace(judgement, note=_as_stored(note)), seen)

    def _edited(self, card: Card, edit: str) -> Judgement:
        entry = card.entry
        if len(edit) > LONGEST_EDIT:
            raise RefusedError(f"An edit may have {LONGEST_EDIT:,} characters at most.")
        statements = [replace(each, evidence=()) for each in parse(edit, "edit").statements]
        kind = type(entry.statement)
        if not statements or not all(isinstance(each, kind) for each in statements):
            raise RefusedError(f"A {st.KINDS[kind]} can be replaced only by statements of the same kind.")
        # This refuses unknown classes and circles, which would keep the knowledge base from loading.
        self._kb.with_text(edit, "edit")
        statements = [self._told_apart(each, entry.id) for each in statements]
        ids = set(map(statement_id, statements))
        for id in sorted(ids | {entry.id}):
            if place := self._written_here(id, besides=entry.id):
                raise RefusedError(f"Statement {id} already stands in {place}. Change it there.")
            if id != entry.id and self._outcome(id) == "reject":
                raise RefusedError(
                    f"The edit holds statement {id}, which is rejected. Accept that one first."
                )
        # A new weight or new examples leave the id as it was, and a rejection would take the edit with it.
        return Judgement("accept" if entry.id in ids else "reject", "", tuple(statements))

    def _told_apart(self, statement: st.Statement, id: str) -> st.Statement:
        """Give an edited `class` statement an id other than the original's, by adding or removing its `in`.

        Class statements add up, so the original has to be rejected, and that must not reject the edit too.
        """
        if not isinstance(statement, st.ClassDeclaration) or statement_id(statement) != id:
            return statement
        parent = None if statement.parent else self._kb.thesaurus.parent(statement.name) or st.ROOT.name
        return replace(statement, parent=parent)


def _class_words(statement: st.Statement, thesaurus: Thesaurus) -> dict[str, tuple[str, ...]]:
    """A few words of each class that is named, since a name alone is too little to judge a rule by."""
    if isinstance(statement, st.Frame | st.ClassDeclaration):
        return {}
    names = [
        term.name if isinstance(term, st.ClassName) else thesaurus.name_of(term.number)
        for term in st.terms_of(statement)
        if term != st.ROOT and not isinstance(term, st.Word)
    ]
    return {name: _typical_words(name, thesaurus) for name in filter(None, names[:_CLASSES_SHOWN])}


def _typical_words(name: str, thesaurus: Thesaurus) -> tuple[str, ...]:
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


def _plain(outcome: str) -> Judgement:
    match outcome:
        case "accept":
            return Judgement("accept")
        case "reject":
            return Judgement("reject")
        case "":
            return Judgement()
    raise RefusedError("The outcome must be accept, reject or nothing.")


def _as_stored(note: str) -> str:
    """The note in the form in which it will be read back, so that it is not taken for another's edit."""
    return unicodedata.normalize("NFC", note.replace("\r\n", "\n").strip())
