"""What an editor offers at a place in a line of the language. Columns count characters from 0."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from kakari_dsl import statements as st
from kakari_dsl.layout import first_word, split_comment
from kakari_dsl.parsing import parse_leniently
from kakari_dsl.prose import describe
from kakari_dsl.tokens import CLASS, EscapeError, read_class, write_class, write_value, write_word
from kakari_dsl.vocabulary import ATTRIBUTES, DECISIONS, OPTIONS, TEMPLATE_SHAPES, WORD_KINDS, Attribute
from kakari_kb import Entry, KnowledgeBase

_MOST_MEMBERS = 30
_PREFERENCE = re.compile(r" *(prefer|require|forbid) +(\w+)[^:]*:")
_OPEN_CLASS = re.compile(r"[<＜〈][^<>＜＞〈〉]*$")


class Completions(NamedTuple):
    """Each choice, with its meaning, replaces the characters from `start` to `end`."""

    start: int
    end: int
    choices: dict[str, str]


def complete(kb: KnowledgeBase, line: str, column: int) -> Completions:
    before, comment = split_comment(line[:column])
    if comment is not None:
        return Completions(column, column, {})
    if opened := _OPEN_CLASS.search(before):
        rest = re.match(r"[^<>＜＞〈〉\s,]*[>＞〉]", line[column:])
        choices = {write_class(name): " > ".join(kb.thesaurus.path(name)) for name in kb.thesaurus.names}
        return Completions(opened.start(), column + (rest.end() if rest else 0), choices)
    start = len(re.sub(r"[\w.+-]*$", "", before[-100:])) + max(len(before) - 100, 0)
    return Completions(start, column, _choices(before[:start]))


def _choices(before: str) -> dict[str, str]:
    keyword = first_word(before)
    if not keyword:
        return dict(st.KEYWORDS)
    if preference := _PREFERENCE.match(before):
        attributes = ATTRIBUTES.get(preference[2], {})
        if compared := re.search(r"([\w.]+) *!?=[^,]*$", before):
            values = attributes[compared[1]].values if compared[1] in attributes else ()
            return dict.fromkeys(map(write_value, values), "")
        binding = preference[1] != "prefer"
        return {name: each.meaning for name, each in attributes.items() if not (binding and each.structural)}
    if keyword in ("prefer", "require", "forbid"):
        return dict(DECISIONS) if before.strip() == keyword else {}
    if keyword == "set":
        option = OPTIONS.get(before.partition(":")[0].split()[-1])
        return (
            dict.fromkeys(option.choices, "")
            if option
            else {name: each.meaning for name, each in OPTIONS.items()}
        )
    if keyword == "chain":
        return dict.fromkeys((*st.STAGES, "default") if ":" in before else (st.DEFAULT_CHAIN.name,), "")
    if keyword == "template" and ":" in before:
        return dict(TEMPLATE_SHAPES if before.rstrip().endswith("->") else WORD_KINDS)
    return {}


def _matches_at(pattern: str, line: str, column: int) -> Iterator[str]:
    return (match[0] for match in re.finditer(pattern, line) if match.start() <= column < match.end())


def _class_at(kb: KnowledgeBase, line: str, column: int) -> str | None:
    try:
        names = [read_class(token).name for token in _matches_at(CLASS, line, column)]
    except EscapeError:
        return None
    if first_word(line) == "rule":
        numbers = (token for token in _matches_at(r"\w+", line, column) if re.fullmatch(r"\d{1,18}", token))
        names += [kb.thesaurus.name_of(int(number)) or "" for number in numbers]
    return next((name for name in names if name in kb.thesaurus), None)


def definitions(kb: KnowledgeBase, line: str, column: int) -> list[Entry[Any]]:
    """The statements that declare the class at this place, or the statement that an id there names."""
    if name := _class_at(kb, line, column):
        return list(kb.thesaurus.declarations(name))
    return [entry for id_ in _matches_at("[0-9a-f]{12}", line, column) if (entry := kb.find(id_))]


def hover(kb: KnowledgeBase, line: str, column: int) -> str | None:
    """Plain text about the class, attribute, statement or word at this place."""
    if name := _class_at(kb, line, column):
        return _about_class(kb, name)
    code = split_comment(line)[0]
    token = next(_matches_at(r"[\w.・/]+", code, column), "")
    preference = _PREFERENCE.match(code)
    if preference and (attribute := ATTRIBUTES.get(preference[2], {}).get(token)):
        return _about_attribute(attribute)
    if token in OPTIONS:
        return f"{token}: {OPTIONS[token].meaning}. Default: {' '.join(OPTIONS[token].default) or 'none'}"
    if token and token == first_word(code) and (statements := parse_leniently(line)[0].statements):
        return describe(statements[0])
    classes = kb.thesaurus.classes_of(st.Word(*token.split("/")[:2]).key)
    return "\n".join(f"{token} is in {' > '.join(kb.thesaurus.path(name))}" for name in classes) or None


def _about_class(kb: KnowledgeBase, name: str) -> str:
    thesaurus = kb.thesaurus
    lines = [" > ".join(map(write_class, thesaurus.path(name)))]
    for title, items in (
        ("Members", [*map(write_word, thesaurus.members(name))]),
        ("Below it", [*map(write_class, thesaurus.children(name))]),
    ):
        if items:
            more = f" … ({len(items):,} in all)" if len(items) > _MOST_MEMBERS else ""
            lines.append(f"{title}: {' '.join(items[:_MOST_MEMBERS])}{more}")
    return "\n".join(lines)


def _about_attribute(attribute: Attribute) -> str:
    values = f"\nValues: {', '.join(attribute.values)}" if attribute.values else ""
    return f"{attribute.name} ({attribute.kind}): {attribute.meaning}{values}"
