"""The fields of statements as JSON values, which is how a compiled layer stores them."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from kakari_dsl.syntax.terms import ClassName, ClassNumber, Term, Word

dump = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
load = json.JSONDecoder().raw_decode


class Codec(NamedTuple):
    """From a field's value to one that JSON can hold, and back."""

    pack: Callable[[Any], Any]
    restore: Callable[[Any], Any]


def pack_term(term: Term | ClassNumber) -> Any:
    if isinstance(term, Word):
        return term if term.reading else term.text
    return [term.name] if isinstance(term, ClassName) else term.number


def restore_term(packed: Any) -> Any:
    if isinstance(packed, str):
        return Word(packed)
    if isinstance(packed, int):
        return ClassNumber(packed)
    return Word(*packed) if len(packed) == 2 else ClassName(*packed)


def as_tuples(packed: Any) -> Any:
    return tuple(map(as_tuples, packed)) if isinstance(packed, list) else packed


def tuple_of(pack: Callable[[Any], Any], restore: Callable[[Any], Any]) -> Codec:
    """The codec of a tuple, from the functions for one of its items."""
    return Codec(lambda items: [*map(pack, items)], lambda packed: tuple(map(restore, packed)))


def records(record: Any) -> Codec:
    """The codec of a tuple of dataclasses whose fields are all plain. Each is packed as a list."""
    return tuple_of(
        lambda item: [getattr(item, name) for name in record.__match_args__],
        lambda packed: record(*as_tuples(packed)),
    )


PLAIN = Codec(lambda value: value, as_tuples)
TERM = Codec(pack_term, restore_term)
TERMS = tuple_of(pack_term, restore_term)
