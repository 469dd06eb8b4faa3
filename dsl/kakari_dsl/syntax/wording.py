"""Pieces of the English sentences that describe statements."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from kakari_dsl.syntax.terms import ROOT, ClassName, ClassNumber, Term
from kakari_dsl.syntax.tokens import write_class

_MOST_LISTED = 6


def name(term: Term) -> str:
    """母, 母 (read はは) or <親族>."""
    if isinstance(term, ClassName):
        return write_class(term.name)
    return f"{term.text} (read {term.reading})" if term.reading else term.text


def word_matching(term: Term | ClassNumber) -> str:
    """A word that the term matches: 母, "a word of class <親族>" or "any word"."""
    if isinstance(term, ClassNumber):
        return f"a word of class {term.number}"
    if isinstance(term, ClassName):
        return "any word" if term == ROOT else f"a word of class {name(term)}"
    return name(term)


def some_of(terms: Iterable[Term]) -> str:
    """The first few terms, and how many more there are."""
    names = [name(term) for term in terms]
    if len(names) > _MOST_LISTED + 1:
        names[_MOST_LISTED:] = [f"{len(names) - _MOST_LISTED:,} more"]
    return listed(names)


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    """As in: a, b and c."""
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
