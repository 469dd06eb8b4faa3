"""`add` and `drop` statements that change nothing, and frames that change more than they seem to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.tokens import write_class, write_term, write_word
from kakari_dsl.syntax.wording import listed
from kakari_kb.checks.findings import Finding, of_kind
from kakari_kb.model.frames import slot_for
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry

_MOST_NAMED = 5


def _as_seen_by(kb: KnowledgeBase, entry: Entry[Any]) -> KnowledgeBase:
    """Without the layers above the entry's own, since being overruled is no fault."""
    return KnowledgeBase(kb.layers[entry.layer :]) if entry.layer else kb


def hiding_frames(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    """A learner replaces a predicate's frames on purpose, so only hand-written frames are reported."""
    frames = [entry for entry in of_kind(entries, st.Frame) if not (entry.learned or entry.statement.added)]
    kb = _as_seen_by(kb, frames[0]) if frames else kb
    for key, entry in {each.statement.predicate.key: each for each in reversed(frames)}.items():
        if hidden := kb.hidden_frames(key):
            predicate = write_word(entry.statement.predicate)
            message = f"this frame hides {frame_names(hidden)}"
            fix = f"To keep them, write `add frame`. To replace them, add the line: drop frame {predicate}"
            yield Finding(entry, Problem(Code.HIDDEN_FRAMES, message, fix, entry.statement.name))


def frame_names(frames: Sequence[Entry[st.Frame]]) -> str:
    names = [entry.statement.name for entry in frames]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
    return f"{listed(names)} ({frames[0].file}:{frames[0].line})"


def idle_amendments(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    amendments = list(of_kind(entries, st.Amendment))
    if not amendments:
        return
    kb = _as_seen_by(kb, amendments[0])
    before = kb.without(entry.id for entry in amendments)
    for entry in amendments:
        amendment = entry.statement
        if isinstance(amendment.subject, st.ClassName):
            problems = _in_class(before, amendment, amendment.subject.name)
        else:
            problems = _in_frames(kb, before, amendment, amendment.subject)
        yield from (Finding(entry, problem) for problem in problems)


def _in_class(before: KnowledgeBase, amendment: st.Amendment, name: str) -> Iterator[Problem]:
    thesaurus, written = before.thesaurus, write_class(name)
    for word, _ in amendment.terms if amendment.action == "drop" else ():
        assert isinstance(word, st.Word)
        classes = dict.fromkeys((*thesaurus.classes_listing(word), *thesaurus.classes_of(word.key)))
        single = st.Amendment("drop", amendment.subject, (st.Example(word),))
        listings = [
            entry
            for each in classes
            for entry in thesaurus.declarations(each)
            if any(map(single.names, entry.statement.members))
        ]
        reached = [entry for entry in listings if name in thesaurus.path(entry.statement.name)]
        if not reached:
            others = dict.fromkeys(
                write_class(thesaurus.named_class(each.statement.name)) for each in listings
            )
            fix = f"It is in {listed(list(others))}." if others else "No class lists it. Check its spelling."
            message = f"{word.text} is not listed in {written} or below it"
            yield Problem(Code.IDLE_AMENDMENT, message, fix, word.text)
        for entry in reached:
            if entry.layer == 0 and entry.statement.name != name:
                below = write_class(entry.statement.name)
                message = f"this also takes {word.text} out of {below} ({entry.file}:{entry.line})"
                fix = f"To move it there, write `add {below}: {write_word(word)}`. To drop it, name {below}."
                yield Problem(Code.IDLE_AMENDMENT, message, fix, word.text)


def _in_frames(
    kb: KnowledgeBase, before: KnowledgeBase, amendment: st.Amendment, predicate: st.Word
) -> Iterator[Problem]:
    def idle(message: str, fix: str, culprit: str) -> Problem:
        return Problem(Code.IDLE_AMENDMENT, message, fix, culprit)

    frames, name = before.frames(predicate.key), f"{predicate.text}.{amendment.sense}"
    if not amendment.terms:
        frames += before.hidden_frames(predicate.key)
    if not frames:
        keys = (key for _, index in before.indexes(st.Frame) for key in index if key[:1] == predicate.key[:1])
        fix = near_miss(predicate.key, keys) or "To give it one, write `add frame`."
        yield idle(f"{predicate.text} has no frame", fix, predicate.text)
        return
    if amendment.sense is None:
        return
    frame = next((each.statement for each in frames if each.statement.sense == amendment.sense), None)
    if frame is None:
        names = [each.statement.name for each in frames]
        yield idle(f"no frame in force is named {name}", f"There are: {', '.join(names[:20])}.", name)
    elif amendment.terms and all(each.statement.name != frame.name for each in kb.frames(predicate.key)):
        yield idle(f"{name} is dropped", "Remove this line, or the `drop frame`.", name)
    elif amendment.terms and amendment.action == "drop":
        if (number := slot_for(frame, amendment.cases)) is None:
            cases = "|".join(amendment.cases)
            fix = near_miss(cases, ("|".join(slot.cases) for slot in frame.slots))
            yield idle(f"{name} has no slot {cases}", fix, cases)
            return
        for term, _ in amendment.terms:
            single = st.Amendment("drop", predicate, (st.Example(term),))
            slots = [slot for slot in frame.slots if any(single.names(each.term) for each in slot.examples)]
            if frame.slots[number] not in slots:
                others = listed(["|".join(slot.cases) for slot in slots])
                fix = f"It is an example of {others}." if slots else "Check its spelling, or remove it."
                yield idle(f"{write_term(term)} is no example of that slot", fix, write_term(term))
