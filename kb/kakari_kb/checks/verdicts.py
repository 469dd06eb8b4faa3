"""Verdicts that have no statement, whose statement has changed, or that disagree with one another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import quote
from kakari_kb.checks.findings import Finding, cite, of_kind
from kakari_kb.files.folders import parse_text
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry
from kakari_kb.model.verdicts import bound_layers, content_in, layer_name, reached_layers

_HEXADECIMAL = "0123456789abcdef"


def faulty_verdicts(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    # For each statement of each layer, the last verdict on it so far.
    earlier: dict[tuple[str, int], Entry[st.Verdict]] = {}
    for entry in of_kind(entries, st.Verdict):
        kb, verdict = kb.with_base(), entry.statement
        reached = reached_layers(kb.layers, entry.layer, verdict)
        judged = [each for each in kb.find_all(verdict.target, entry.layer) if each.layer in reached]
        bound = set(bound_layers(kb.layers, entry.layer, verdict)) & {each.layer for each in judged}
        if not judged:
            yield Finding(entry, _without_statement(kb, entry))
        elif not bound:
            yield Finding(entry, _changed(kb, verdict, judged[0]))
        elif verdict.outcome != "note":
            places = [(verdict.target, rank) for rank in sorted(bound)]
            others = (earlier[place] for place in places if place in earlier)
            if other := next((each for each in others if each.statement.outcome != verdict.outcome), None):
                yield Finding(entry, _disagreement(entry, other, judged[0]))
            earlier |= dict.fromkeys(places, entry)


def _without_statement(kb: KnowledgeBase, entry: Entry[st.Verdict]) -> Problem:
    verdict = entry.statement
    message = f"no statement {f'in {quote(verdict.layer)} ' * bool(verdict.layer)}has the id {verdict.target}"
    if elsewhere := kb.find(verdict.target, entry.layer):
        name = quote(layer_name(kb.layers, elsewhere.layer, entry.layer))
        fix = f"{cite(elsewhere)} has it. To judge that one, write: in {name}"
    elif meant := next(filter(None, (kb.find(id, entry.layer) for id in _likely_ids(verdict))), None):
        fix = f"Did you mean {meant.id}, which is {cite(meant)}?"
    else:
        fix = "If the statement is gone for good, remove the verdict. Otherwise correct the id."
    return Problem(Code.STALE_VERDICT, message, fix, verdict.target)


def _likely_ids(verdict: st.Verdict) -> Iterator[str]:
    """That of the statement which it quotes. If it quotes none, those that are one slip of the hand away."""
    if verdict.quoted:
        text = verdict.quoted.replace("{ … }", "{ }")
        yield from map(st.statement_id, parse_text(text, "quoted.kkr")[0].statements)
        return
    id = verdict.target
    for place in range(len(id)):
        yield id[:place] + id[place : place + 2][::-1] + id[place + 2 :]
        yield from (id[:place] + digit + id[place + 1 :] for digit in _HEXADECIMAL)


def _changed(kb: KnowledgeBase, verdict: st.Verdict, judged: Entry[Any]) -> Problem:
    message = f"{cite(judged)} has changed since this verdict, which no longer holds"
    content = content_in(kb.layers[judged.layer], judged.id)
    renewal = f"write: seen {content}" if content else "leave `seen` out."
    fix = f"Judge it again, under Changed in `kakari serve`. If the verdict is still right, {renewal}"
    return Problem(Code.CHANGED_SINCE_VERDICT, message, fix, verdict.seen)


def _disagreement(entry: Entry[st.Verdict], other: Entry[st.Verdict], judged: Entry[Any]) -> Problem:
    def said(each: Entry[st.Verdict]) -> str:
        who = dict(each.statement.evidence).get("by")
        return f"{each.statement.outcome}ed{f' by {who}' if who else ''}"

    place = f"{other.file}:{other.line}"
    message = f"verdicts disagree: {cite(judged)} is {said(entry)} here, and {said(other)} at {place}"
    fix = "Keep one of them, or judge it again in `kakari serve`. Until then the later one counts."
    # Verdicts that name no layer have always been a log, in which a later line may overrule an earlier one.
    is_error = entry.statement.layer and other.statement.layer
    return Problem(Code.CONTRADICTION if is_error else Code.OVERRULED_VERDICT, message, fix)
