"""From the text that a reviewer has edited to the fewest lines that have its effect."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kakari.browser.review.cards import Card, Review
from kakari.browser.review.judgements import Outcome
from kakari.browser.review.refusals import LONGEST_EDIT, RefusedError
from kakari.browser.review.word_lists import Place
from kakari_dsl import statements as st
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.parsing import parse
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.files.folders import VERDICTS


def read_edit(review: Review, card: Card, edit: str) -> tuple[Outcome, list[st.Statement]]:
    """The verdict on the statement, and what is written beside it."""
    entry, kind = card.entry, type(card.entry.statement)
    if card.editable_text is None:
        raise RefusedError(f"Statement {entry.id} stands in {entry.file}:{entry.line}. Change it there.")
    if len(edit) > LONGEST_EDIT:
        raise RefusedError(f"An edit may have {LONGEST_EDIT:,} characters at most.")
    statements = [replace(each, evidence=()) for each in parse(edit, "edit").statements]
    allowed = (kind, st.Amendment) if kind in (st.Frame, st.ClassDeclaration) else (kind,)
    if not statements or not all(isinstance(each, allowed) for each in statements):
        raise RefusedError(f"A {st.KINDS[kind]} can be replaced only by statements of the same kind.")
    # This refuses unknown classes and circles, which would keep the knowledge base from loading.
    review.kb.with_text(edit, "edit")
    if len(statements) == 1 and (small := _as_amendments(review.kb, card, statements[0])) is not None:
        return "accept", small
    # One hand-written `frame` would hide every other frame of its predicate.
    statements = [replace(each, added=True) if isinstance(each, st.Frame) else each for each in statements]
    for statement in statements:
        _refuse_repeat(review, card, statement)
    if kind is not st.Amendment and any(_amends(each, entry.statement) for each in statements):
        return "accept", statements
    # With a new weight or count the id stays, and the edit hides the original. Only classes add up.
    hides = kind is not st.ClassDeclaration and entry.id in map(statement_id, statements)
    return "accept" if hides else "reject", statements


def _amends(statement: st.Statement, original: st.Statement) -> bool:
    """Whether the statement needs the original to stay in force."""
    if isinstance(statement, st.ClassDeclaration) and isinstance(original, st.ClassDeclaration):
        return (
            statement.name == original.name and not statement.members and statement.parent != original.parent
        )
    return isinstance(statement, st.Amendment)


def _refuse_repeat(review: Review, card: Card, statement: st.Statement) -> None:
    id = statement_id(statement)
    for entry in review.entries(id) if not isinstance(statement, st.ClassDeclaration) else ():
        if entry.layer == 0 and entry.file != VERDICTS:
            raise RefusedError(
                f"Statement {id} already stands in {entry.file}:{entry.line}. Change it there."
            )
        other = review.card_of(entry)
        if id != card.entry.id and (other.state == "rejected" or other.judgement.outcome == "reject"):
            raise RefusedError(f"The edit holds statement {id}, which is rejected. Accept that one first.")
    for subject, judgement in review.judgements.items():
        if subject.id != card.entry.id and id in map(statement_id, judgement.replacement):
            raise RefusedError(
                f"Statement {id} already stands in the edit of statement {subject.id}. Change it there."
            )


def _as_amendments(kb: KnowledgeBase, card: Card, new: st.Statement) -> list[st.Statement] | None:
    """The `add` and `drop` lines that turn the statement into `new`, or None if more has changed."""
    entry, old = card.entry, card.entry.statement
    # The edit that is being replaced, and a rejection that goes with it, no longer count.
    kb = kb.without(map(statement_id, card.judgement.written))
    if isinstance(old, st.ClassDeclaration) and isinstance(new, st.ClassDeclaration):
        if (old.name, old.number) != (new.name, new.number):
            return None
        moved = [replace(new, members=())] if new.parent not in (None, old.parent) else []
        members = ([*map(st.Example, each.members)] for each in (old, new))
        return [*moved, *_differences(kb, Place(st.ClassName(old.name)), *members)]
    if isinstance(old, st.Frame) and isinstance(new, st.Frame) and _differ_in_examples_alone(kb, entry, new):
        return [
            line
            for was, now in zip(old.slots, new.slots, strict=True)
            for line in _differences(
                kb, Place(old.predicate, old.sense, was.cases), was.examples, now.examples
            )
        ]
    return None


def _differ_in_examples_alone(kb: KnowledgeBase, entry: Entry[st.Frame], new: st.Frame) -> bool:
    def outline(frame: st.Frame) -> object:
        return (
            frame.predicate,
            frame.sense,
            frame.meaning,
            [replace(slot, examples=()) for slot in frame.slots],
        )

    old = entry.statement
    in_force = any((each.id, each.layer) == (entry.id, entry.layer) for each in kb.frames(old.predicate.key))
    if not in_force or outline(old) != outline(new):
        return False
    return all(
        dict(was.examples).get(term, count) == count
        for was, now in zip(old.slots, new.slots, strict=True)
        for term, count in now.examples
    )


def _differences(
    kb: KnowledgeBase, place: Place, old: Sequence[st.Example], new: Sequence[st.Example]
) -> Iterator[st.Amendment]:
    """Nothing is written for a word that is struck out or added already."""
    was, now, listed = dict(old), dict(new), place.terms(kb)
    if dropped := [st.Example(term) for term in was if term not in now and term in listed]:
        yield place.lasting(kb).amendment("drop", dropped)
    if added := [each for each in new if each.term not in was and each.term not in listed]:
        yield place.amendment("add", added)
