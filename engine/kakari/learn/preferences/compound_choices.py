"""The choices that the engine would face within labelled bunsetsu and terms, with the answers."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from kakari.core.compounds.structure import Compounder, Stem
from kakari.core.compounds.trees import REACH
from kakari.core.dictionary.records import WordRecord
from kakari.core.dictionary.word_kinds import is_bound, role
from kakari.core.scoring.attributes import KeptTexts
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.gold_choices import Aligned
from kakari.learn.preferences.shapes import shapes
from kakari.pipeline import Pipeline
from kakari.readers.bracketed_terms import BracketedTerm
from kakari.readers.treebanks import ink_offsets
from kakari.text.folding import SentenceTooLongError
from kakari_kb import KnowledgeBase

PHRASE_BOUNDARY = shapes("""
prev.subpos next.subpos, prev.lemma, next.lemma, prev.lemma next.lemma, prev.subpos next.lemma
prev.lemma next.subpos, prev.role prev.bound next.role next.bound, next.lemma next2.lemma
next.lemma next2.subpos, prev2.lemma prev.lemma, prev2.subpos prev.lemma
prev2.subpos prev.subpos next.subpos, prev.subpos next.subpos next2.subpos
prev.script prev.length next.script next.length, prev.subpos prev.length next.subpos next.length
prev.script next.lemma, prev.category next.lemma, within prev.length next.length
within prev.category prev.subpos, within next.category next.subpos, within prev.lemma, within next.lemma
within prev2.script next2.script, prev.name_part next.name_part next.length
prev2.script prev.subpos next.script, prev.length next.length next2.length next2.role, within across
across prev.length, across next.length
""")
BRACKET = shapes("""
distance to.final, adjacent from.initial from.remaining, adjacent next.lemma, adjacent after.lemma
from.lemma to.core, to.lemma after.lemma, adjacent from.subpos to.subpos after.subpos
adjacent from.category to.category, adjacent from.lemma to.subpos
adjacent from.script to.script after.script, adjacent from.length to.length after.length
adjacent to.last_char, adjacent from.name_part to.name_part, adjacent from.ending to.ending
before.lemma from.lemma adjacent, from.lemma to.final, previous.lemma to.lemma adjacent, adjacent to.group
adjacent pair.share, adjacent to.share, adjacent pair.lead, adjacent pair.count to.count
previous.count pair.count, adjacent pair.count to.subpos, adjacent from.group to.group
adjacent to.group after.group, adjacent from.group, from.ending from.initial adjacent to.final
from.ending before.ending to.ending adjacent, from.ending from.script adjacent to.final
from.ending from.initial distance from.remaining, between.marks from.ending to.ending
previous.ending to.final adjacent from.ending, from.ending from.core_subpos to.core_subpos
""")


class GoldCompound(NamedTuple):
    """A bunsetsu's stem, and for each gold basic phrase within it, where it ends and where its head does.

    Offsets count the characters of the stem's words.
    """

    stem: Stem
    links: dict[int, int]


def gold_compounds(compounder: Compounder, aligned: Aligned) -> Iterator[GoldCompound]:
    gold, tokens = aligned.gold, aligned.tokens
    ink = ink_offsets(gold.text)
    ends = [phrase.end for phrase in gold.phrases]
    for bunsetsu, first in zip(aligned.structure.bunsetsu, aligned.starts, strict=True):
        if not (stem := compounder.stem(bunsetsu)):
            continue
        begin, size = ink[tokens[first].start], sum(len(word.surface) for word in stem.words)
        # Otherwise an aside stands within it, or its characters were composed.
        if ink[tokens[first + len(stem.words) - 1].end] == begin + size:
            inner = gold.phrases[bisect_left(ends, begin + 1) : bisect_left(ends, begin + size)]
            heads = [ends[phrase.head] if 0 <= phrase.head < len(ends) else 0 for phrase in inner]
            links = {phrase.end - begin: head - begin for phrase, head in zip(inner, heads, strict=True)}
            yield GoldCompound(stem, links)


class CompoundChoices:
    def __init__(self, compounder: Compounder) -> None:
        self._compounder = compounder
        self._boundary = Choices("phrase_boundary", yes_or_no=True)
        self._bracket = Choices("bracket")
        self.choices = (self._boundary, self._bracket)

    def add(self, aligned: Aligned) -> None:
        if "phrases" not in aligned.gold.labels:
            return
        for compound in gold_compounds(self._compounder, aligned):
            for gap in self._compounder.cutter.gaps(compound.stem.words, compound.stem.stop, True):
                assert gap.attributes
                self._boundary.add_answer(gap.attributes.keys(), gap.offset in compound.links)
            _add_links(self._bracket, self._compounder, compound)


def add_terms(
    bracket: Choices, kb: KnowledgeBase, terms: Iterable[BracketedTerm], skip: Callable[[str], None]
) -> None:
    """Add labelled terms to the examples of `bracket`. `skip` hears of those that cannot be learned from."""
    pipeline, bracket.weight = Pipeline(kb), 1.0
    with KeptTexts() as texts:
        for term in terms:
            try:
                words = [token.word for token in pipeline.read(term.text).tokens]
            except SentenceTooLongError as error:
                skip(f"{term.place}: skipped, since {error}")
                continue
            if term.flat:
                skip(f"{term.place}: skipped, since a group has more than two parts")
            elif sum(len(word.surface) for word in words) != len(term.text):
                skip(f"{term.place}: skipped, since it holds an aside")
            else:
                joined = _joined_offsets(words)
                links = {end: head for end, head in term.links.items() if end not in joined}
                _add_links(bracket, pipeline.compounder, GoldCompound(Stem(words, 0, len(words)), links))
        bracket.keep_texts(texts)


def _joined_offsets(words: list[WordRecord]) -> set[int]:
    """Where a bound affix or a particle joins a basic phrase. A label may part words there: [国際 的]."""
    joined = set()
    for word, end in zip(words, accumulate(len(word.surface) for word in words), strict=True):
        kind = role(word.lexeme)
        if kind == "function" or is_bound(word.lexeme):
            joined.add(end if kind == "prefix" else end - len(word.surface))
    return joined


def _add_links(bracket: Choices, compounder: Compounder, compound: GoldCompound) -> None:
    """Each basic phrase chooses among the heads that the gold links to its right leave open."""
    if len(compound.links) < 2:
        return
    words, starts = compounder.cutter.cut(compound.stem.words, list(compound.links))
    offsets = list(accumulate([len(word.surface) for word in words], initial=0))
    ends = [offsets[start] for start in starts[1:]]
    heads = [bisect_left(ends, compound.links[end]) for end in ends]
    if any(head <= source for source, head in enumerate(heads)):
        return
    links = compounder.links(words, starts)
    for source in range(len(heads) - 1):
        options = [source + 1]
        while options[-1] < len(heads) and heads[options[-1]] <= source + REACH:
            options.append(heads[options[-1]])
        if len(options) > 1 and heads[source] in options:
            bracket.add([links.option(source, each).keys() for each in options], options.index(heads[source]))
