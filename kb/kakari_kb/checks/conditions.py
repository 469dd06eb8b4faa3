"""Preferences whose conditions cannot all hold."""

from collections.abc import Iterator, Sequence
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import format_condition
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_kb.checks.findings import Finding, of_kind
from kakari_kb.checks.shadows import covering_keys
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry


def impossible_conditions(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    for entry in of_kind(entries, st.Preference):
        by_attribute: dict[str, list[st.Condition]] = {}
        for condition in entry.statement.conditions:
            by_attribute.setdefault(condition.attribute, []).append(condition)
        for name, conditions in by_attribute.items():
            many_names = ATTRIBUTES[entry.statement.decision][name].kind == "word"
            if len(conditions) > 1 and not _can_hold(kb, conditions, many_names):
                message = (
                    f"{' and '.join(f'`{format_condition(c)}`' for c in conditions)} never hold together"
                )
                fix = f"For either of two values, write {name} = first|second."
                yield Finding(entry, Problem(Code.IMPOSSIBLE_CONDITIONS, message, fix, name))


def _can_hold(kb: KnowledgeBase, conditions: list[st.Condition], many_names: bool) -> bool:
    """A word has many names at once, so it may well equal two things. Any other attribute has one value."""
    wanted = [condition for condition in conditions if not condition.negated]
    if wanted and any(condition.negated and not condition.values for condition in conditions):
        return False
    refused = {value.key for condition in conditions if condition.negated for value in condition.values}
    choices = [{value.key for value in condition.values} for condition in wanted if condition.values]
    if many_names:
        return all(any(refused.isdisjoint(covering_keys(kb, key)) for key in keys) for keys in choices)
    return not choices or bool(set.intersection(*choices) - refused)
