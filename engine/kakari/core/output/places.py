"""Where a sentence's bunsetsu and basic phrases lie in its text, with the white space and the asides."""

from __future__ import annotations

from dataclasses import dataclass
from operator import attrgetter

import cython

from kakari.core.analysis import Analysis
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.choices import CaseChoice
from kakari.core.compounds.placing import cut_tokens
from kakari.core.compounds.structure import CompoundStructure
from kakari.core.dictionary.records import Token
from kakari_dsl.attributes.sentences import NO_CASE

_IN_TEXT_ORDER = attrgetter("start")


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class PlacedBunsetsu:
    """`tokens` are cut as its `compound` is. `head` indexes the `morphemes`, which include the fillers."""

    start: cython.int
    end: cython.int
    tokens: list[Token]
    morphemes: list[Token]
    head: cython.int
    compound: CompoundStructure | None

    @cython.cfunc
    def phrase_count(self) -> cython.int:
        return 1 if self.compound is None else len(self.compound.starts)

    @cython.cfunc
    def phrase_start(self, number: cython.int) -> cython.int:
        """Where the basic phrase with this number begins, or for one past the last, where that ends."""
        if not number or number == self.phrase_count() or self.compound is None:
            return self.end if number else self.start
        return self.tokens[self.compound.starts[number]].start


@cython.cfunc
def placed_bunsetsu(analysis: Analysis) -> list[PlacedBunsetsu]:
    text, tokens, fillers = analysis.tokenized.text, analysis.tokenized.tokens, analysis.tokenized.fillers
    placed: list[PlacedBunsetsu] = []
    end: cython.int = 0
    filler: cython.int = 0
    for place in range(len(analysis.bunsetsu)):
        record, compound = analysis.bunsetsu[place], analysis.compounds[place]
        stop = record.start + len(record.words)
        start, end = end, tokens[stop].start if stop < len(tokens) else len(text)
        own: list[Token] = tokens[record.start : stop]
        if compound is not None and compound.is_cut:
            own = cut_tokens(text, own, compound.stem.words)
        bunsetsu = PlacedBunsetsu(start, end, own, own, record.head + len(own) - len(record.words), compound)
        first_filler, head_start = filler, own[bunsetsu.head].start
        while filler < len(fillers) and fillers[filler].start < end:
            bunsetsu.head += fillers[filler].start < head_start
            filler += 1
        if filler > first_filler:
            bunsetsu.morphemes = sorted(own + fillers[first_filler:filler], key=_IN_TEXT_ORDER)
        placed.append(bunsetsu)
    return placed


@cython.cfunc
def arguments_of(structure: CaseStructure) -> list[CaseChoice]:
    """The choices that gave a case, in the order of the text."""
    arguments: list[CaseChoice] = []
    for choice in structure.choices:
        if choice.case != NO_CASE:
            number = len(arguments)
            while number and arguments[number - 1].place > choice.place:
                number -= 1
            arguments.insert(number, choice)
    return arguments
