"""Reading a query: conditions on a decision, or a statement by its id or its text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError, near_miss, printable
from kakari_dsl.syntax.parsing import parse
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.model.layers import references_of

SEARCHED_DECISIONS = ("attach", "coordinate", "case", "omitted", "boundary", "word")
_SEARCHED = f"{', '.join(SEARCHED_DECISIONS[:-1])} or {SEARCHED_DECISIONS[-1]}"
EXAMPLE = "attach: from.particle = で, to.word = 見る"
_FILE = "<query>"
_ID = re.compile(r"[0-9a-f]{12}")
_START = re.compile(r"(\w+)\s*([:：]|$)?")
_FRAME_NAME = re.compile(r"frame\s+(\S+)\.([^\s{]+)")
# What makes a preference of a query's conditions: one piece goes before the decision, and one after it.
_KEYWORD, _WEIGHT = "prefer ", " +0"
_OF_NO_ONE_PLACE = (st.Setting, st.Chain, st.Amendment, st.Expectation, st.Verdict)


@dataclass(frozen=True, slots=True)
class Query:
    """What to look for, and the knowledge base by which the corpus is to be analysed for that.

    Conditions are held as a preference, and have no `entry`. `counted` names the attributes whose values
    each hit is to have.
    """

    kb: KnowledgeBase
    statement: st.Statement
    entry: Entry[Any] | None = None
    counted: tuple[str, ...] = ()

    @property
    def preference(self) -> st.Preference | None:
        """The statement, if its conditions can be tested on the options of a decision."""
        statement = self.statement
        if isinstance(statement, st.Preference) and statement.decision in SEARCHED_DECISIONS:
            return statement
        return None

    @property
    def needs_explanations(self) -> bool:
        """Whether the text must be cut into sentences with traces."""
        return isinstance(self.statement, st.Preference) and self.statement.decision == "sentence_end"

    def doubts(self) -> list[str]:
        """What `kakari check` would say of conditions that can never hold."""
        from kakari_kb.checks.conditions import impossible_conditions
        from kakari_kb.checks.values import impossible_values

        kb, entries = self.kb.with_base(), [Entry(self.statement, "", _FILE, 1, 0, False)]
        found = [*impossible_conditions(kb, entries), *impossible_values(kb, entries)]
        return [printable(f"{each.code} {each.message}. {each.fix}".strip()) for _, each in found]


def can_be_searched(statement: st.Statement) -> bool:
    return not isinstance(statement, _OF_NO_ONE_PLACE)


def read_query(text: str, kb: KnowledgeBase, count_by: Sequence[str] = ()) -> Query:
    """Raises DiagnosticsError if the query's syntax, attributes, values or classes are wrong."""
    text = text.strip()
    if _ID.fullmatch(text):
        query = _of_entry(kb, _with_id(kb, text))
    elif named := _FRAME_NAME.fullmatch(text):
        query = _of_entry(kb, _frame_named(kb, named[1], named[2]))
    elif decision := _decision_of(text):
        query = Query(kb, _conditions(kb, text.replace("\n", " "), decision))
    else:
        query = _of_text(kb, text)
    if isinstance(query.statement, st.ClassDeclaration):
        member = st.Condition("word", (st.ClassName(query.statement.name),))
        query = Query(query.kb, st.Preference("prefer", "word", (member,)))
    return replace(_with_names_asked(query), counted=tuple(_counted(query, name) for name in count_by))


def _decision_of(text: str) -> str:
    """The first word, if conditions follow it. They do in `word: …`, while `word 本` is a statement."""
    if not (start := _START.match(text)):
        return ""
    first, stands_alone = start[1], start[2] is not None
    if first in st.KEYWORDS:
        return first if stands_alone and first in ATTRIBUTES else ""
    return first if stands_alone or first in ATTRIBUTES else ""


def _with_id(kb: KnowledgeBase, id: str) -> Entry[Any]:
    kb = kb.with_base()
    entries = list(kb.find_all(id))
    if not entries:
        raise KakariError(f"{_FILE}: no statement of the knowledge base has the id {id}")
    entry = next((each for each in entries if not kb.is_rejected(each)), entries[0])
    if kb.is_rejected(entry) and not Query(kb, entry.statement).preference:
        raise KakariError(
            f"{_FILE}: `{entry.brief}` is rejected. Search for its text to see where it would apply."
        )
    return entry


def _frame_named(kb: KnowledgeBase, predicate: str, sense: str) -> Entry[st.Frame]:
    frames = {each.statement.sense: each for each in kb.with_base().frames(fold(predicate))}
    if sense not in frames:
        fix = f"Its senses are {', '.join(frames)}." if frames else f"{predicate} has no frame."
        raise KakariError(printable(f"{_FILE}: there is no frame {predicate}.{sense}. {fix}"))
    return frames[sense]


def _of_entry(kb: KnowledgeBase, entry: Entry[Any]) -> Query:
    if not can_be_searched(entry.statement):
        raise KakariError(f"{_FILE}: `{entry.brief}` applies to no one place, so it cannot be searched for")
    return Query(kb, entry.statement, entry)


def _of_text(kb: KnowledgeBase, text: str) -> Query:
    """A statement that is not in force is put on top as a draft, unless its conditions can be tested."""
    statements = parse(text, _FILE).statements
    if len(statements) != 1:
        raise KakariError(f"{_FILE}: give one statement, its id, or conditions such as `{EXAMPLE}`")
    statement = statements[0]
    written = Entry(statement, st.statement_id(statement), _FILE, 1, 0, False)
    query = _of_entry(kb, written)
    if query.preference:
        _check_classes(kb, statement, text)
        return query
    whole = kb.with_base()
    for entry in whole.find_all(written.id):
        if entry.text == written.text and not whole.is_rejected(entry):
            return replace(query, entry=entry)
    return replace(query, kb=kb.with_text(text, _FILE))


def _check_classes(kb: KnowledgeBase, statement: st.Statement, text: str) -> None:
    if any(isinstance(name, str) and name not in kb.thesaurus for name in references_of(statement)):
        # This raises the diagnostics, with their near misses.
        kb.with_text(text, _FILE)


def _conditions(kb: KnowledgeBase, text: str, decision: str) -> st.Statement:
    if decision not in SEARCHED_DECISIONS:
        message = f"conditions are on {_SEARCHED}, not on {decision}"
        fix = f"For example: {EXAMPLE}"
        raise DiagnosticsError(
            [Diagnostic(Code.UNKNOWN_DECISION, message, _FILE, fix=fix, source=text, length=len(decision))]
        )
    rest = text.removeprefix(decision)
    written = f"{_KEYWORD}{decision}{_WEIGHT}{rest if rest.strip(' :：') else ''}"
    try:
        statement = parse(written, _FILE).statements[0]
        _check_classes(kb, statement, written)
    except DiagnosticsError as error:
        raise DiagnosticsError(_as_typed(each, text) for each in error.diagnostics) from None
    return statement


def _as_typed(fault: Diagnostic, text: str) -> Diagnostic:
    """The fault of the preference that was made of a query, placed in the query itself."""
    column = max(fault.column - len(_KEYWORD + _WEIGHT), 1)
    return replace(fault, column=column, source=text, fix=fault.fix.replace(st.KEYWORDS["prefer"], EXAMPLE))


def _with_names_asked(query: Query) -> Query:
    """The core tells apart only those names of a word that some statement asks for.

    So a draft asks for the query's. It has no weight, and is about a decision that the search does not make.
    """
    if not (preference := query.preference):
        return query
    attributes = ATTRIBUTES[preference.decision]
    terms = [
        term
        for condition in preference.conditions
        if attributes[condition.attribute].kind == "word"
        for term in condition.values
    ]
    if not terms:
        return query
    asked = next(each.name for each in ATTRIBUTES["bracket"].values() if each.kind == "word")
    draft = st.Preference("prefer", "bracket", (st.Condition(asked, tuple(terms)),))
    return replace(query, kb=query.kb.with_statements([draft], _FILE))


def _counted(query: Query, name: str) -> str:
    """A word has many names at once, so it is counted by its lemma."""
    if not (preference := query.preference):
        raise KakariError(f"only hits of {_SEARCHED} have attributes to count by")
    attributes = ATTRIBUTES[preference.decision]
    if name not in attributes:
        fix = near_miss(name, attributes) or "docs/attributes.md lists the attributes."
        raise KakariError(printable(f"{preference.decision} has no attribute {name} to count by. {fix}"))
    if attributes[name].kind != "word":
        return name
    if not name.endswith("word"):
        raise KakariError(f"{name} may have several values at once; ask for each in a condition")
    return name.removesuffix("word") + "lemma"
