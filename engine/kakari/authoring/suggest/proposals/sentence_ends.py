"""Proposals for a sentence end that is missing or unwanted."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.authoring.alignment import Difference
from kakari.authoring.own_words import OwnWords
from kakari.authoring.suggest.proposals.base import Proposal, binding, equals, propose
from kakari_dsl import statements as st

# The words beside a place are found in this many characters on each side of it.
_REACH = 100


def for_sentence_end(own: OwnWords, text: str, difference: Difference) -> Iterator[Proposal]:
    offset, wanted = difference.cuts()[0]
    window = max(offset - _REACH, 0)
    tokens = own.tokens(text[window : offset + _REACH])
    earlier = [token.lexeme for token in tokens if token.end <= offset - window]
    later = [token.lexeme for token in tokens if token.start >= offset - window]
    marks = ""
    while earlier and earlier[-1].pos == "特殊":
        marks = earlier.pop().surface + marks
    before = [equals("before.surface", each.surface) for each in earlier[-1:]]
    after = [equals("after.surface", each.surface) for each in later[:1]]
    # Which of the characters is the mark proper, and which only close a bracket, shows in the trial.
    namings = [[equals("mark", mark)] for mark in dict.fromkeys((*marks, marks)) if mark]
    for scope, words in (
        ("these words", before + after),
        ("this word before it", before),
        ("this word after it", after),
    ):
        for mark in (*namings, []) if words else ():
            yield propose(scope, binding(wanted, "sentence_end", *mark, *words))
    if not wanted and earlier and marks:
        name = text[:offset].rstrip()[-len(earlier[-1].surface + marks) :]
        yield propose("a word that holds the mark", st.WordDeclaration(st.Word(name)))
    for mark in namings:
        yield propose("this mark, anywhere", binding(wanted, "sentence_end", *mark))
