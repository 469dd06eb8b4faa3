"""Proposals for a bunsetsu boundary that is missing or unwanted."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from kakari.authoring.alignment import Difference
from kakari.authoring.aspects import comparable, words
from kakari.authoring.suggest.proposals.base import Proposal, binding, equals, propose
from kakari.authoring.testing import Miss
from kakari.units import Morpheme, Sentence
from kakari_dsl import statements as st


def _at_gap(before: Morpheme, after: Morpheme, wanted: bool) -> Iterator[Proposal]:
    first, second = equals("prev.surface", before.text), equals("next.surface", after.text)
    yield propose("these words", binding(wanted, "boundary", first, second))
    if not wanted and before.end == after.start and {before.pos, after.pos} <= {"名詞", "接頭辞", "連体詞"}:
        yield propose("a new word", st.WordDeclaration(st.Word(before.text + after.text)))
    yield propose(
        "any such word before it",
        binding(wanted, "boundary", equals("prev.subpos", before.subpos or before.pos), second),
    )
    yield propose(
        "any such word after it",
        binding(wanted, "boundary", first, equals("next.subpos", after.subpos or after.pos)),
    )


def _at_offset(sentence: Sentence, offset: int, wanted: bool) -> Iterator[Proposal]:
    row = [word for word in words(sentence) if not word.aside]
    for before, after in pairwise(row):
        if before.end <= offset <= after.start:
            yield from _at_gap(before, after, wanted)
    # A boundary can only stand between words, so a word that spans it must be cut first.
    for word in row:
        if word.start < offset < word.end:
            first, second = word.text[: offset - word.start], word.text[offset - word.start :]
            boundary = binding(
                True, "boundary", equals("prev.surface", first), equals("next.surface", second)
            )
            yield propose("this cut", st.Split((first, second)), boundary)


def for_bunsetsu(sentence: Sentence, difference: Difference) -> Iterator[Proposal]:
    """The first cut that is missing, or else the first that is unwanted. One may well move the other."""
    offset, wanted = max(difference.cuts(), key=lambda cut: cut[1])
    return _at_offset(sentence, offset, wanted)


def for_link_within_bunsetsu(sentence: Sentence, miss: Miss) -> Iterator[Proposal]:
    assert miss.link
    bunsetsu, source = sentence.bunsetsu[miss.source], comparable(miss.link.source)
    for offset in range(bunsetsu.start + 1, bunsetsu.end):
        if comparable(sentence.text[:offset]).endswith(source):
            yield from _at_offset(sentence, offset, True)
            return
