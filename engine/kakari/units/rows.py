"""A sentence as the rows of a table: one for each argument, or for a predicate that has none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from kakari.text.brackets import CLOSERS, OPENERS
from kakari.units.bunsetsu import Bunsetsu
from kakari.units.predicate import Argument, Predicate

ARGUMENT_COLUMNS = ("case", "role", "noun", "phrase", "linked")
COLUMNS = (
    *("sentence", "predicate", "negated", "past", "voice", "modality", "frame"),
    *ARGUMENT_COLUMNS,
    "predicate_index",
)


def phrase_start(bunsetsu: Sequence[Bunsetsu], place: int) -> int:
    """The first of the bunsetsu that depend on this one, directly or not. Links never cross."""
    first = place
    while first and bunsetsu[first - 1].head <= place:
        first -= 1
    return first


def _noun_phrase(bunsetsu: Sequence[Bunsetsu], argument: Argument, predicate: Predicate) -> str:
    """The noun with its modifiers, back to an earlier conjunct or to the predicate's own clause."""
    place = first = argument.bunsetsu
    while first and bunsetsu[first - 1].head == place and bunsetsu[first - 1].link == "D":
        start = phrase_start(bunsetsu, first - 1)
        if start <= predicate.bunsetsu < first:
            break
        first = start
    phrase = "".join(each.text for each in bunsetsu[first:place]).lstrip() + argument.noun
    return phrase if any(closer in phrase for closer in CLOSERS) else phrase.lstrip(OPENERS)


def rows_of(
    text: str, bunsetsu: Sequence[Bunsetsu], predicates: Sequence[Predicate]
) -> Iterator[dict[str, Any]]:
    for index, predicate in enumerate(predicates):
        shared = (
            text.strip(),
            predicate.lemma,
            predicate.negated,
            predicate.past,
            predicate.voice,
            ",".join(predicate.modality) or None,
            predicate.frame,
        )
        arguments: list[tuple[object, ...]] = [
            (each.case, each.role, each.noun, _noun_phrase(bunsetsu, each, predicate), each.linked)
            for each in predicate.arguments
        ]
        for own in arguments or [(None,) * len(ARGUMENT_COLUMNS)]:
            yield dict(zip(COLUMNS, (*shared, *own, index), strict=True))
