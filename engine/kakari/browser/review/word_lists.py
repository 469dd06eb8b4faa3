"""The members of a class and the examples of a slot: showing them, and striking out or moving one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from kakari.browser.review.refusals import RefusedError, writable
from kakari.browser.review.verdict_file import Entries
from kakari.browser.workspace import Workspace
from kakari_dsl import statements as st
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.formatting import format_statement
from kakari_dsl.syntax.parsing import parse_leniently
from kakari_dsl.syntax.tokens import write_class, write_term
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.checks.values import Vocabulary
from kakari_kb.files.folders import VERDICTS
from kakari_kb.model.frames import slot_for

Action = Literal["add", "drop"]
_LONGEST_FIELD = 1_000


@dataclass(frozen=True, slots=True)
class Place:
    """A class, or a slot of a frame. As text it is what `add` and `drop` name: <魚介>, or 食べる.eat ヲ."""

    subject: st.Term
    sense: str | None = None
    cases: tuple[str, ...] = ()

    def amendment(self, action: Action, examples: Iterable[st.Example]) -> st.Amendment:
        return st.Amendment(action, self.subject, tuple(examples), self.sense, self.cases)

    @property
    def text(self) -> str:
        line = format_statement(self.amendment("add", [st.Example(st.ROOT)]))
        return line.removeprefix("add ").removesuffix(": *")

    def frame(self, kb: KnowledgeBase) -> st.Frame | None:
        return next(
            (e.statement for e in kb.frames(self.subject.key) if e.statement.sense == self.sense), None
        )

    def terms(self, kb: KnowledgeBase) -> set[st.Term]:
        """Those that are in force here."""
        if isinstance(self.subject, st.ClassName):
            return set(kb.thesaurus.members(self.subject.name))
        frame = self.frame(kb)
        number = slot_for(frame, self.cases) if frame else None
        return {term for term, _ in frame.slots[number].examples} if frame and number is not None else set()

    def lasting(self, kb: KnowledgeBase) -> Place:
        """For a cluster, the named class above it, since learning again may rename the cluster."""
        if isinstance(self.subject, st.ClassName):
            return Place(st.ClassName(kb.thesaurus.named_class(self.subject.name)))
        return self


class Listed(NamedTuple):
    """`mark` is "dropped", "added" or ""."""

    term: st.Term
    frequency: int
    mark: str


class WordList(NamedTuple):
    """There is no `place` where the statement is not in force, since a click could change nothing."""

    place: Place | None
    words: list[Listed]


def _marked(written: Sequence[st.Example], in_force: Sequence[st.Example]) -> list[Listed]:
    was, now = dict(written), dict(in_force)
    added = [Listed(term, count, "added") for term, count in now.items() if term not in was]
    return added + [
        Listed(term, now.get(term, count), "" if term in now else "dropped") for term, count in was.items()
    ]


def class_members(kb: KnowledgeBase, name: str) -> WordList:
    """Those of all the statements about the class."""
    written = [
        st.Example(word) for entry in kb.thesaurus.as_written(name) for word in entry.statement.members
    ]
    return WordList(
        Place(st.ClassName(name)), _marked(written, [*map(st.Example, kb.thesaurus.members(name))])
    )


def statement_members(kb: KnowledgeBase, entry: Entry[st.ClassDeclaration]) -> WordList:
    place, written = Place(st.ClassName(entry.statement.name)), [*map(st.Example, entry.statement.members)]
    if kb.is_rejected(entry):
        return WordList(None, _marked(written, written))
    in_force = place.terms(kb)
    return WordList(place, _marked(written, [each for each in written if each.term in in_force]))


def slot_examples(kb: KnowledgeBase, entry: Entry[st.Frame]) -> list[tuple[st.Slot, WordList]]:
    """Each slot, with those that an `add` has opened."""
    frame = entry.statement
    same = (
        each for each in kb.frames(frame.predicate.key) if (each.id, each.layer) == (entry.id, entry.layer)
    )
    if (amended := next(same, None)) is None:
        return [(slot, WordList(None, _marked(slot.examples, slot.examples))) for slot in frame.slots]
    written = [slot.examples for slot in frame.slots] + [()] * len(amended.statement.slots)
    return [
        (slot, WordList(Place(frame.predicate, frame.sense, slot.cases), _marked(was, slot.examples)))
        for slot, was in zip(amended.statement.slots, written, strict=False)
    ]


def destinations(kb: KnowledgeBase, text: str) -> list[str]:
    """Where a word of this place may be moved: the named classes, or the slots of the predicate's frames."""
    source, _ = _read(kb, text, "_")
    if isinstance(source.subject, st.ClassName):
        return [write_class(name) for name in kb.thesaurus.names if kb.thesaurus.named_class(name) == name]
    frames = [entry.statement for entry in kb.frames(source.subject.key)]
    places = (Place(frame.predicate, frame.sense, slot.cases) for frame in frames for slot in frame.slots)
    return [place.text for place in places if place != source]


def _read(kb: KnowledgeBase, place: str, word: str) -> tuple[Place, st.Term]:
    if len(place + word) > _LONGEST_FIELD:
        raise RefusedError(f"A word and its place may have {_LONGEST_FIELD:,} characters at most.")
    # A class may be typed without its angle brackets.
    spelled = place if set(place) & set(".．<＜〈") else write_class(place)
    document, faults = parse_leniently(f"add {spelled}: {word}")
    line = document.statements[0] if len(document.statements) == 1 and not faults else None
    if not isinstance(line, st.Amendment) or len(line.terms) != 1:
        raise RefusedError(
            f"{place} cannot hold {word}. Name a class such as <魚介>, or a slot such as 食べる.eat ヲ."
        )
    found, thesaurus = Place(line.subject, line.sense, line.cases), kb.thesaurus
    for term in (line.subject, line.terms[0].term):
        if isinstance(term, st.ClassName) and term != st.ROOT and term.name not in thesaurus:
            raise RefusedError(f"There is no class {write_term(term)}. {thesaurus.near_misses(term.name)}")
    if isinstance(line.subject, st.Word) and found.frame(kb) is None:
        raise RefusedError(f"No frame in force is named {line.subject.text}.{line.sense}.")
    return found, line.terms[0].term


def change(workspace: Workspace, form: Mapping[str, str]) -> list[str]:
    """Take `word` out of the place `from`, or put it into the place `to`, or both. Returns the new lines."""
    file, word = writable(workspace), form.get("word", "")
    kb = workspace.current().kb
    if workspace.fault:
        raise RefusedError("Nothing was saved, since the files have errors. Mend those first.")
    named = {key: _read(kb, text, word) for key in ("from", "to") if (text := form.get(key, "").strip())}
    if not named:
        raise RefusedError("Name the place that the word leaves, or the one that it goes to.")
    source, target = (named[key][0] if key in named else None for key in ("from", "to"))
    term = next(iter(named.values()))[1]
    if source and source == target:
        raise RefusedError(f"The word {word} is already in {source.text}.")
    if source and term not in source.terms(kb):
        raise RefusedError(f"The word {word} is no longer in {source.text}.")
    if target and (unknown := set(target.cases) - set(Vocabulary(kb).cases)) and not target.terms(kb):
        raise RefusedError(f"No argument has the case {min(unknown)}. Write it in katakana, as in ヲ.")
    with file.changing() as entries:
        before = entries.statements
        if source:
            lasting = source.lasting(kb)
            _set_listed(kb, entries, source, term, "drop", source if lasting == target else lasting)
        if target:
            _set_listed(kb, entries, target, term, "add", target)
        return [format_statement(each) for each in entries.statements if each not in before]


def _set_listed(
    kb: KnowledgeBase, entries: Entries, place: Place, term: st.Term, action: Action, named: Place
) -> None:
    """Take back the lines that did the opposite, and write one that names `named` if that is not enough."""

    def is_done(without: Iterable[Entry[st.Amendment]]) -> bool:
        return (term in place.terms(kb.without(entry.id for entry in without))) == (action == "add")

    opposite = [
        entry
        for entry in kb.written(0, st.Amendment)
        if entry.statement.action != action and entry.statement.names(term) and not kb.is_rejected(entry)
    ]
    undone = [entry for entry in opposite if _place_of(entry.statement) in (place, named)]
    # A word may also have been dropped from a class above this one.
    if action == "add" and not is_done(undone):
        undone += [entry for entry in opposite if entry not in undone and is_done([*undone, entry])]
    for entry in undone:
        if entry.file != VERDICTS:
            raise RefusedError(f"`{entry.text}` stands in {entry.file}:{entry.line}. Change it there.")
        for line in [each for each in entries.statements if statement_id(each) == entry.id]:
            assert isinstance(line, st.Amendment)
            others = tuple(each for each in line.terms if not replace(line, terms=(each,)).names(term))
            entries.replace([line], [replace(line, terms=others)] if others else [], entry.text)
    line = named.amendment(action, [st.Example(term)])
    if not is_done(undone) and line not in entries.statements:
        entries.replace([], [line], format_statement(line))


def _place_of(amendment: st.Amendment) -> Place:
    return Place(amendment.subject, amendment.sense, amendment.cases)
