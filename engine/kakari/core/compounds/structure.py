"""The structure of one bunsetsu's compound: its words, basic phrases, templates and tree, in that order."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import cython

from kakari.compile.templates import TemplateMatch, compatible
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.compounds.basic_phrases import PhraseCutter, PhraseGap, may_be_cut
from kakari.core.compounds.brackets import Bracketer, CompoundLinks
from kakari.core.compounds.grouping import Grouping, parallel_edges
from kakari.core.compounds.parts import Parts
from kakari.core.compounds.templates import TemplateFinder
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.scoring.constraints import first_of, includes
from kakari.core.scoring.decisions import Decisions
from kakari_kb import KnowledgeBase


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class Stem:
    """The words that may hold a compound. Those from `first` to before `stop` are bracketed."""

    words: list[WordRecord]
    first: cython.int
    stop: cython.int


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class CompoundStructure:
    """Everything that was worked out. `starts` index the words of the basic phrases.

    The `stem` has its runs of katakana cut, if `is_cut`. There are `links` if any were weighed, or in
    tracing.
    """

    stem: Stem
    is_cut: bool
    starts: list[int]
    gaps: list[PhraseGap]
    matches: list[TemplateMatch]
    links: CompoundLinks | None
    grouping: Grouping


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Compounder:
    """`wanted` is the number of trees to keep at each choice. More than one also turns tracing on."""

    cutter: PhraseCutter
    templates: TemplateFinder
    _parts: Parts
    _kb: Any
    _decisions: Decisions
    _words: WordRecords
    _bracketer: Bracketer | None

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, words: WordRecords) -> None:
        self._kb, self._decisions, self._words, self._parts = kb, decisions, words, Parts(words)
        self.cutter = PhraseCutter(decisions, words, self._parts)
        self.templates = TemplateFinder(kb, words, self._parts)
        self._bracketer = None

    @cython.ccall
    def bracketer(self) -> Bracketer:
        """It is made at the first compound of three parts, which a short run may never meet."""
        if self._bracketer is None:
            self._bracketer = Bracketer(self._kb, self._decisions, self._words)
        return self._bracketer

    @cython.ccall
    def stem(self, bunsetsu: BunsetsuRecord) -> Stem | None:
        """None for a single word."""
        words, stop = bunsetsu.words, self.cutter.stem_size(bunsetsu)
        extent = self.cutter.extent(bunsetsu, stop)
        if extent == 1 and not may_be_cut(words[0]):
            return None
        first: cython.int = 0
        while first < stop - 1 and words[first].is_mark:
            first += 1
        return Stem(words[:extent], first, stop)

    @cython.ccall
    def compounds(
        self, bunsetsu: list[BunsetsuRecord], wanted: cython.int = 1
    ) -> list[CompoundStructure | None]:
        found: list[CompoundStructure | None] = []
        for each in bunsetsu:
            stem = self.stem(each)
            found.append(None if stem is None else self.analyse(stem, wanted))
        return found

    @cython.ccall
    def analyse(self, stem: Stem, wanted: cython.int) -> CompoundStructure:
        gaps = self.cutter.gaps(stem.words, stem.stop, wanted > 1)
        words, starts = self.cutter.cut(stem.words, [gap.offset for gap in gaps if gap.split])
        more = len(words) - len(stem.words)
        found = self.bracket(Stem(words, stem.first, stem.stop + more), starts, gaps, wanted)
        found.is_cut = more > 0
        return found

    @cython.ccall
    def bracket(
        self, stem: Stem, starts: list[int], gaps: list[PhraseGap], wanted: cython.int
    ) -> CompoundStructure:
        """Find the tree, given the basic phrases."""
        matching = self.templates.matches(stem.words, stem.first, stem.stop)
        matches = _within_rulings(list(matching), stem.words, gaps) if matching else []
        found = self._arrange(stem, starts, gaps, matches, wanted)
        overruled = _overruled(found) if found.matches else None
        if overruled:
            found = self._arrange(
                stem, starts, gaps, [each for each in matches if each not in overruled], wanted
            )
        return found

    @cython.ccall
    def links(self, words: list[WordRecord], starts: list[int], tracing: bool = False) -> CompoundLinks:
        edges = [*starts, len(words)]
        phrases = [
            self._parts.phrase(words, edges[number], edges[number + 1]) for number in range(len(starts))
        ]
        return CompoundLinks(self.bracketer(), phrases, tracing)

    @cython.cfunc
    def _arrange(
        self,
        stem: Stem,
        starts: list[int],
        gaps: list[PhraseGap],
        matches: list[TemplateMatch],
        wanted: cython.int,
    ) -> CompoundStructure:
        matches = compatible(matches) if len(matches) > 1 else matches
        edges = [edge for match in matches for edge in parallel_edges(match.groups[0])]
        if edges:
            begins = dict.fromkeys(starts, True) | dict(edges)
            starts = sorted([place for place in begins if begins[place]])
        links = self.links(stem.words, starts, wanted > 1) if len(starts) > 2 or edges or wanted > 1 else None
        groups = [group for match in matches for group in match.groups]
        grouping = Grouping(stem.first, stem.stop, starts, groups, links, wanted)
        return CompoundStructure(stem, False, starts, gaps, matches, links, grouping)


@cython.cfunc
def _within_rulings(
    matches: list[TemplateMatch], words: list[WordRecord], gaps: list[PhraseGap]
) -> list[TemplateMatch]:
    """Without the coordinations that would go against a `require` or `forbid` of their layer or above."""
    rulings = {gap.offset: gap.ruling for gap in gaps if gap.ruling is not None}
    if not rulings:
        return matches
    offsets = list(accumulate([len(word.surface) for word in words], initial=0))
    kept = list(matches)
    for match in matches:
        for place, begins in parallel_edges(match.groups[0]):
            ruling = rulings.get(offsets[place])
            if (
                ruling
                and ruling.layer <= match.entry.layer
                and (ruling.statement.force == "require") != begins
            ):
                kept.remove(match)
                break
    return kept


@cython.cfunc
def _overruled(found: CompoundStructure) -> list[TemplateMatch]:
    """The templates that must yield, as the tree breaks a binding statement or an author's collocation."""
    links, heads = found.links, found.grouping.heads
    if links is None or not (links.constraints or links.bonuses):
        return []
    # For each of those: the highest layer whose templates yield, and the first and last phrase concerned.
    broken = [
        (constraint.layer, source, max(heads[source], first_of(constraint.allowed)))
        for source, constraints in links.constraints.items()
        for constraint in constraints
        if not includes(constraint.allowed, heads[source])
    ]
    for (source, target), bonus in links.bonuses.items():
        if heads[source] != target:
            broken.append((bonus.entry.layer + 1, source, max(heads[source], target)))
    overruled = []
    for match in found.matches:
        first = bisect_right(found.starts, match.groups[0].start) - 1
        last = bisect_right(found.starts, match.groups[0].stop - 1) - 1
        layers = [layer for layer, start, end in broken if start <= last and first <= end]
        if first < last and layers and min(layers) <= match.entry.layer:
            overruled.append(match)
    return overruled
