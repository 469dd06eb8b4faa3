"""Statements of one layer that say the same thing twice, or opposite things."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import resolve, stem_reading, to_hiragana
from kakari_dsl.spelling import fold
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_kb.checks.findings import Finding, cite, of_kind
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry


class _Whole(NamedTuple):
    """A question that stands for all that a statement is about, so that the same answer is a repeat.

    That holds even where the ids differ: `word 本: 名詞` repeats `word 本: 普通名詞`.
    """

    subject: Hashable
    reading: str = ""


def rule_keys(kb: KnowledgeBase, rule: st.Rule) -> tuple[str, ...]:
    return tuple(
        f"<{kb.thesaurus.name_of(term.number) or term.number}>"
        if isinstance(term, st.ClassNumber)
        else term.key
        for term in rule.terms
    )


def _claims(kb: KnowledgeBase, entry: Entry[Any]) -> Iterator[tuple[Hashable, Hashable]]:
    """The questions that a statement answers, each with its answer."""
    match statement := entry.statement:
        case st.WordDeclaration(word):
            # One spelling may be several words, as 辛い is, so only a split can contradict one.
            yield ("cut", fold(word.text)), None
            yield _Whole((resolve(statement), fold(statement.standard)), stem_reading(statement)), None
        case st.Split(pieces):
            yield ("cut", fold("".join(pieces))), entry.id
        case st.Ending(_, meanings):
            # One spelling may have rival meanings, as そうだ has, and preferences choose among them.
            yield _Whole((frozenset(statement.spellings()), frozenset(meanings))), None
        case st.Counter(word):
            yield ("counter", fold(word.text)), entry.id
        case st.Rule():
            yield _Whole(rule_keys(kb, statement)), statement.dependency
        case st.Preference(force="require" | "forbid"):
            yield statement_id(replace(statement, force="require")), statement.force
        case st.ClassDeclaration(name, parent, _, number):
            if parent is not None:
                yield ("parent", name), parent
            if number is not None:
                yield ("number", number), name
                yield ("numbered", name), number
        case st.Frame():
            yield entry.id, statement.slots
        case st.Amendment(action, subject, terms, sense, cases) if terms:
            for term, _ in terms:
                yield _Whole((subject.key, sense, frozenset(cases), term.key)), action
        case st.Chain():
            yield "chain", entry.id
        case st.Setting(name):
            yield ("set", name), entry.id
        case st.Expectation(text, aspect=aspect, units=units) if units:
            yield entry.id, None
            # 名詞 and 普通名詞 may both be right, and so may two rows that leave units out.
            if (st.ANY_UNITS,) not in units:
                row = tuple(("".join(to_hiragana(name).split()), frozenset(rest)) for name, *rest in units)
                yield ("test", fold(text), aspect), len(row) if aspect == "pos" else row
        case st.Expectation(text, dependency, bracketing, links):
            yield entry.id, None
            if not links:
                yield ("test", fold(text), dependency is None), dependency or bracketing
        # Two reviewers may well agree. Those who do not are found by `faulty_verdicts`.
        case st.Verdict():
            pass
        case _:
            yield entry.id, None


def clashes(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    answered: dict[Hashable, tuple[Hashable, Entry[Any]]] = {}
    for entry in entries:
        for question, answer in _claims(kb, entry):
            earlier, other = answered.setdefault(question, (answer, entry))
            if other is entry:
                continue
            if earlier != answer:
                fix = "Keep one of them. To overrule a statement, put yours in a higher layer."
                yield Finding(entry, Problem(Code.CONTRADICTION, f"this contradicts {cite(other)}", fix))
                break
            if other.id == entry.id or isinstance(question, _Whole):
                if isinstance(entry.statement, st.ClassDeclaration):
                    continue
                summed = getattr(entry.statement, "force", "") == "prefer"
                fix = (
                    "Both weights count. Merge them into one statement." if summed else "Remove one of them."
                )
                yield Finding(entry, Problem(Code.DUPLICATE, f"this repeats {cite(other)}", fix))
                break
    yield from _repeated_members(entries)


def _repeated_members(entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    listed: dict[str, set[str]] = {}
    for entry in of_kind(entries, st.ClassDeclaration):
        keys = listed.setdefault(entry.statement.name, set())
        for member in entry.statement.members:
            if member.key in keys:
                message = f"{member.text} is already listed in <{entry.statement.name}>"
                yield Finding(entry, Problem(Code.DUPLICATE, message, "Remove one of them.", member.text))
            keys.add(member.key)


def repeated_slots(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    """Slots may share a case (ニ|ヘ goal, ニ? time), and all their cases if their deep cases differ."""
    for entry in of_kind(entries, st.Frame):
        seen = set()
        for slot in entry.statement.slots:
            cases = frozenset(map(fold, slot.cases))
            if (cases, slot.role) in seen or len(cases) < len(slot.cases):
                written = "|".join(slot.cases)
                message = f"{entry.statement.name} has the slot {written} twice"
                yield Finding(entry, Problem(Code.REPEATED_SLOT, message, "Merge their examples.", written))
            seen.add((cases, slot.role))
