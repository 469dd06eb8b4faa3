"""Proposals for the reading of a number and its counter."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from kakari.authoring.alignment import Difference
from kakari.authoring.aspects import words
from kakari.authoring.suggest.proposals.base import Proposal, propose
from kakari.units import Morpheme, Sentence
from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase

_MYRIAD = 10_000


def _value(numeral: str) -> int | None:
    """The whole number that 23, 二三 or 二十三 stands for."""
    total = group = digits = 0
    for char in fold(numeral).replace("，", ""):
        value = unicodedata.numeric(char, None)
        if value is None or not value.is_integer():
            return None
        if value < 10:
            digits = digits * 10 + int(value)
        elif value < _MYRIAD:
            group, digits = group + (digits or 1) * int(value), 0
        else:
            total, group, digits = total + (group + digits or 1) * int(value), 0, 0
    return total + group + digits


def for_counter(
    kb: KnowledgeBase, sentence: Sentence, differences: Sequence[Difference]
) -> Iterator[Proposal]:
    """Where the first wrong reading is that of a numeral, or of the word after one."""
    corrected = {
        each.start: to_hiragana(each.expected[0].name)
        for each in differences
        if each.located and len(each.expected) == len(each.found) == 1
    }
    for numeral, counter in pairwise(words(sentence)):
        concerned = differences[0].start in {numeral.start, counter.start} & corrected.keys()
        if concerned and numeral.subpos == "数詞" and (number := _value(numeral.text)) is not None:
            first, second = (corrected.get(word.start, word.reading) for word in (numeral, counter))
            yield from _counters(kb, counter, st.CountedReading(number, first, second))


def _counters(kb: KnowledgeBase, counter: Morpheme, wanted: st.CountedReading) -> Iterator[Proposal]:
    """A `counter` statement replaces the one in force, so each proposal repeats what that one says."""
    entries = kb.with_base().entries(st.Counter)
    entry = next((each for each in entries if fold(each.statement.word.text) == fold(counter.text)), None)
    present = entry.statement if entry else st.Counter(st.Word(counter.text))
    others = tuple(each for each in present.exceptions if each.at_end or each.number != wanted.number)
    statements = {
        "this number and counter": replace(present, exceptions=(wanted, *others)),
        "this counter, after any number": st.Counter(st.Word(counter.text, wanted.counter)),
    }
    for scope, statement in statements.items():
        yield propose(scope, statement)
        # Within one layer the earlier statement would go on speaking.
        if entry:
            yield propose(scope, kb.with_base().verdict_on(entry, "reject"), statement)
