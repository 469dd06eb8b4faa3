"""Statements that might mend one miss of a test, from narrow to general. None has been tried yet."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from kakari.authoring.own_words import OwnWords
from kakari.authoring.suggest.proposals import (
    boundaries,
    compounds,
    links,
    numbers,
    predicates,
    sentence_ends,
    words,
)
from kakari.authoring.suggest.proposals.base import Proposal, propose
from kakari.authoring.testing import Miss, Outcome
from kakari.units import Sentence
from kakari_dsl import statements as st
from kakari_kb import KnowledgeBase

__all__ = ["Proposal", "proposals"]

# A statement of these kinds settles a decision by itself.
_BINDING = (st.Rule, st.Preference, st.Template, st.Split, st.WordDeclaration, st.Ending)


def proposals(kb: KnowledgeBase, outcome: Outcome) -> list[Proposal]:
    miss = outcome.misses[0]
    if miss.kind == "text":
        return []
    found = [*_for_miss(OwnWords(kb), outcome, miss), *_rejection(kb, outcome)]
    return [each for each in found if each.statements]


def _for_miss(own: OwnWords, outcome: Outcome, miss: Miss) -> Iterator[Proposal]:
    test, sentence = outcome.test, outcome.sentence
    if miss.kind == "bracketing":
        assert test.bracketing is not None and outcome.bracketing is not None
        return compounds.for_bracketing(own, test.bracketing, outcome.bracketing)
    if test.aspect == "sentences":
        return sentence_ends.for_sentence_end(own, test.text, miss.differences[0])
    assert sentence is not None
    if miss.kind == "units":
        return _for_units(own, outcome, sentence, miss)
    if miss.kind == "phrase":
        return links.for_phrase(own, sentence, "b" if test.dependency == "b" else "c")
    if miss.kind == "boundary":
        return boundaries.for_link_within_bunsetsu(sentence, miss)
    if miss.kind == "case":
        return links.for_case(own, sentence, miss)
    return chain(links.for_omitted(sentence, miss), links.for_link(own, outcome, sentence, miss))


def _for_units(own: OwnWords, outcome: Outcome, sentence: Sentence, miss: Miss) -> Iterator[Proposal]:
    aspect, first = outcome.test.aspect, miss.differences[0]
    if aspect == "bunsetsu":
        yield from boundaries.for_bunsetsu(sentence, first)
    elif aspect == "words":
        yield from words.for_words(outcome, sentence, first)
    elif aspect == "lemmas":
        yield from words.for_lemmas(outcome, sentence, first)
    elif aspect == "readings":
        # To declare 三 with the reading that it has before one counter would spoil it everywhere else.
        counters = list(numbers.for_counter(own.kb, sentence, miss.differences))
        yield from counters or words.for_readings(outcome, sentence, first)
    elif aspect == "pos":
        yield from words.for_parts_of_speech(outcome, sentence, first)
    else:
        # A word that is wrongly taken for an ending makes two differences, and is found from the second.
        for difference in miss.differences[:2]:
            yield from predicates.for_predicates(own, outcome, sentence, difference)


def _rejection(kb: KnowledgeBase, outcome: Outcome) -> Iterator[Proposal]:
    """Propose rejecting each binding statement that forced a wrong answer."""
    kb = kb.with_base()
    for decision in outcome.explanation:
        for reason in (each for each in decision.reasons if each.effect is None):
            entry = next((each for each in kb.find_all(reason.id) if each.file == reason.file), None)
            if entry and isinstance(entry.statement, _BINDING):
                yield propose(f"rejecting {entry.file}:{entry.line}", kb.verdict_on(entry, "reject"))
