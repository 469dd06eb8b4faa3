"""Proposals for a compound that is wrongly cut or bracketed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, count

from kakari.authoring.alignment import recut
from kakari.authoring.aspects import RowUnit, comparable
from kakari.authoring.own_words import OwnWords
from kakari.authoring.suggest.proposals.base import Proposal, main_class, propose
from kakari.authoring.testing import leaves
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold

_COLLOCATION_COUNT = 100


def _groups(tree: st.Tree) -> Iterator[tuple[st.Tree, ...]]:
    """Every bracketed group of the tree, inner ones first."""
    if not isinstance(tree, str):
        for branch in tree:
            yield from _groups(branch)
        yield tree


def _template(tree: tuple[st.Tree, ...], first: st.Term | None = None) -> st.Template:
    """The template that spells this tree out, with `first` in place of its first word."""
    numbers = count()

    def numbered(branches: tuple[st.Tree, ...]) -> st.PartTree:
        return tuple(next(numbers) if isinstance(each, str) else numbered(each) for each in branches)

    words = leaves(tree)
    terms = [first or st.Word(words[0]), *map(st.Word, words[1:])]
    name = "".join(words[1:] if first else words)
    return st.Template(name, tuple(st.TemplatePart((term,)) for term in terms), numbered(tree))


def _row(tree: st.Tree) -> list[RowUnit]:
    words = leaves(tree)
    ends = accumulate(len(comparable(word)) for word in words)
    return [RowUnit(word, end - len(comparable(word)), end) for word, end in zip(words, ends, strict=True)]


def _cutting(expected: st.Tree, found: st.Tree) -> list[st.Statement]:
    """The statements that would cut the term into the expected words."""
    return [
        st.Split(tuple(unit.name for unit in each.expected))
        if len(each.expected) > 1
        else st.WordDeclaration(st.Word(each.expected[0].name))
        for each in recut(_row(found), _row(expected))
    ]


def for_bracketing(own: OwnWords, expected: st.Tree, found: st.Tree) -> Iterator[Proposal]:
    words = leaves(expected)
    if isinstance(expected, str) or len(words) == 1:
        yield propose("this word", st.WordDeclaration(st.Word(words[0])))
        return
    cutting = _cutting(expected, found)

    def shaping(scope: str, statement: st.Statement) -> Iterator[Proposal]:
        # A template or a collocation may well choose the right words by itself.
        yield propose(scope, statement)
        yield propose(scope, *cutting, statement)

    yield from shaping("this term", _template(expected))
    yield propose("its words, in any term", *cutting)
    present = {fold("".join(leaves(group))) for group in _groups(found)}
    missing = next(
        (group for group in _groups(expected) if fold("".join(leaves(group))) not in present), None
    )
    if missing and len(missing) > 1:
        yield from shaping("this group, in any term", _template(missing))
        left, right = st.Word(leaves(missing[-2])[-1]), st.Word(leaves(missing[-1])[-1])
        yield from shaping("this pair of words", st.Collocation(left, right, _COLLOCATION_COUNT))
    if first_class := main_class(own, st.Word(words[0])):
        yield from shaping("the class of the first word", _template(expected, first_class))
