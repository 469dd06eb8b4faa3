"""A statement as one compact string, from which a compiled layer is read without the parser.

The string is JSON. A preference is instead tab-separated pieces, because thousands are read at every
start and their conditions and evidence repeat: each distinct piece is decoded once.
"""

import json
from collections.abc import Callable
from functools import lru_cache, partial
from sys import intern
from typing import Any

from kakari_dsl import statements as st

_dump = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_load = json.JSONDecoder().raw_decode


def _pack_term(term: st.Term | st.ClassNumber) -> Any:
    if isinstance(term, st.Word):
        return term if term.reading else term.text
    return [term.name] if isinstance(term, st.ClassName) else term.number


def _term(packed: Any) -> Any:
    if isinstance(packed, str):
        return st.Word(packed)
    if isinstance(packed, int):
        return st.ClassNumber(packed)
    return st.Word(*packed) if len(packed) == 2 else st.ClassName(*packed)


def _tuples(packed: Any) -> Any:
    return tuple(map(_tuples, packed)) if isinstance(packed, list) else packed


@lru_cache(maxsize=1 << 15)
def _pack_condition(condition: st.Condition) -> str:
    return _dump([condition.attribute, condition.negated, *map(_pack_term, condition.values)])


@lru_cache(maxsize=1 << 16)
def _condition(piece: str) -> st.Condition:
    attribute, negated, *values = _load(piece)[0]
    return st.Condition(attribute, tuple(map(_term, values)), negated)


@lru_cache(maxsize=1 << 14)
def _evidence(piece: str) -> st.Evidence:
    return tuple(map(tuple, _load(piece)[0]))


def _pack_slot(slot: st.Slot) -> list[Any]:
    terms = [_pack_term(example.term) for example in slot.examples]
    return [
        slot.cases,
        terms,
        [example.frequency for example in slot.examples],
        slot.optional,
        slot.role,
        slot.count,
    ]


def _example(packed: Any, frequency: int) -> st.Example:
    return (
        _word_example(packed, frequency) if isinstance(packed, str) else st.Example(_term(packed), frequency)
    )


@lru_cache(maxsize=1 << 14)
def _word_example(text: str, frequency: int) -> st.Example:
    """The same few words fill most slots, so sharing them saves much time and memory."""
    return st.Example(st.Word(intern(text)), frequency)


def _slot(cases: list[str], terms: list[Any], frequencies: list[int], *rest: Any) -> st.Slot:
    return st.Slot(tuple(cases), tuple(map(_example, terms, frequencies)), *rest)


def _pack_part(part: st.TemplatePart) -> list[Any]:
    choices = [{"kind": choice} if isinstance(choice, str) else _pack_term(choice) for choice in part.choices]
    return [choices, part.repeat, part.label]


def _part(choices: list[Any], *rest: Any) -> st.TemplatePart:
    return st.TemplatePart(tuple(c["kind"] if isinstance(c, dict) else _term(c) for c in choices), *rest)


def _fields(statement: st.Statement) -> list[Any]:
    match statement:
        case st.Collocation(left, right, count):
            return [_pack_term(left), _pack_term(right), count]
        case st.Relation(terms, dependency, count):
            return [[*map(_pack_term, terms)], dependency, count]
        case st.Rule(terms, dependency):
            return [[*map(_pack_term, terms)], dependency]
        case st.Frame(predicate, sense, slots, meaning):
            return [_pack_term(predicate), sense, [*map(_pack_slot, slots)], meaning]
        case st.ClassDeclaration(name, parent, members, number):
            return [name, parent, [*map(_pack_term, members)], number]
        case st.Chain(name, stages, default):
            return [name, stages, default]
        case st.WordDeclaration(word, pos, conjugation):
            return [_pack_term(word), pos, conjugation]
        case st.Split(pieces):
            return [pieces]
        case st.Ending(ending_parts, meanings):
            return [[[part.choices, part.optional] for part in ending_parts], meanings]
        case st.Counter(word, exceptions):
            rows = [[each.number, each.numeral, each.counter, each.at_end] for each in exceptions]
            return [_pack_term(word), rows]
        case st.Template(name, parts, structure):
            return [name, [*map(_pack_part, parts)], structure]
        case st.Setting(name, values):
            return [name, values]
        case st.Expectation(text, dependency, bracketing, links, failing, aspect, units):
            return [
                text,
                dependency,
                bracketing,
                [[link.source, link.target, link.label] for link in links],
                failing,
                aspect,
                units,
            ]
        case st.Verdict(outcome, target, quoted, note):
            return [outcome, target, quoted, note]
    raise TypeError(f"not a statement: {statement!r}")


def _terms(packed: list[Any]) -> tuple[Any, ...]:
    return tuple(map(_term, packed))


# How to restore each field, by its position. The others are strings, numbers and nested tuples.
# Fields are only ever added at the end, with defaults, so the statements of older databases still unpack.
_RESTORERS: dict[type[st.Statement], dict[int, Callable[[Any], Any]]] = {
    st.Collocation: {0: _term, 1: _term},
    st.Relation: {0: _terms},
    st.Rule: {0: _terms},
    st.Frame: {0: _term, 2: lambda slots: tuple(_slot(*slot) for slot in slots)},
    st.ClassDeclaration: {2: _terms},
    st.WordDeclaration: {0: _term},
    st.Ending: {0: lambda parts: tuple(st.EndingPart(*part) for part in _tuples(parts))},
    st.Counter: {0: _term, 1: lambda rows: tuple(st.CountedReading(*row) for row in rows)},
    st.Template: {1: lambda parts: tuple(_part(*part) for part in parts)},
    st.Expectation: {3: lambda links: tuple(st.Link(*link) for link in links)},
}


def pack(statement: st.Statement) -> str:
    if isinstance(statement, st.Preference):
        head = (statement.force, statement.decision, repr(statement.weight), _dump(statement.evidence))
        return "\t".join((*head, *map(_pack_condition, statement.conditions)))
    return _dump([*_fields(statement), statement.evidence])


def unpacker(kind: type[st.Statement]) -> Callable[[str], Any]:
    return _unpack_preference if kind is st.Preference else partial(_unpack, kind)


def _unpack_preference(packed: str) -> st.Preference:
    pieces: list[Any] = packed.split("\t")
    conditions = tuple(map(_condition, pieces[4:]))
    return st.Preference(pieces[0], pieces[1], conditions, float(pieces[2]), evidence=_evidence(pieces[3]))


def _unpack(kind: type[st.Statement], packed: str) -> Any:
    *fields, facts = _load(packed)[0]
    restorers = _RESTORERS.get(kind, {})
    restored = [restorers.get(index, _tuples)(field) for index, field in enumerate(fields)]
    return kind(*restored, evidence=_tuples(facts))
