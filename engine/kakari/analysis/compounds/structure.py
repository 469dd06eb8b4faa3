"""The structure of one bunsetsu's compound: its words, basic phrases, templates and tree, in that order."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from kakari.analysis.chunks import Chunk
from kakari.analysis.compounds.basic_phrases import Gap, PhraseCutter, cut
from kakari.analysis.compounds.brackets import Bracketer, Links
from kakari.analysis.compounds.grouping import Grouping, parallel_edges
from kakari.analysis.compounds.loanwords import may_be_cut
from kakari.analysis.compounds.parts import Parts, Words
from kakari.analysis.compounds.placing import Layout, lay_out
from kakari.analysis.compounds.templates import Match, Templates, compatible
from kakari.analysis.lockstep import Task, run
from kakari.analysis.word_classes import WordClasses
from kakari_dsl.statements import Template
from kakari_kb import KnowledgeBase

_REMEMBERED = 4_000


class Stem(NamedTuple):
    """The words that may hold a compound. Those from `first` to `stop` are bracketed."""

    words: Words
    first: int
    stop: int


class Structure(NamedTuple):
    """Everything that was worked out. `stem` has its runs of katakana cut, and `starts` index its words."""

    stem: Stem
    starts: list[int]
    gaps: list[Gap]
    matches: list[Match]
    links: Links
    grouping: Grouping


class Compounder:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self.kb = kb
        self.parts = Parts(classes)
        self.cutter = PhraseCutter(kb, self.parts)
        self.templates = Templates(kb.entries(Template), classes)
        self._classes = classes
        self._layouts: dict[Stem, Layout] = {}

    @cached_property
    def bracketer(self) -> Bracketer:
        """Compiled at the first compound of three parts, which a short run may never meet."""
        return Bracketer(self.kb, self._classes)

    def stem(self, chunk: Chunk) -> Stem | None:
        """None for a single word."""
        stop, extent = self.cutter.extent(chunk)
        words = chunk.words
        if extent == 1 and not may_be_cut(words[0]):
            return None
        first = 0
        while first < stop - 1 and words[first].pos == "特殊":
            first += 1
        return Stem(words[:extent], first, stop)

    def laying_out(self, chunks: Sequence[Chunk]) -> Task[list[Layout | None]]:
        """The compound of each bunsetsu of a sentence. Those met lately are not worked out again."""
        stems = list(map(self.stem, chunks))
        layouts = {stem: self._layouts.get(stem) for stem in stems if stem}
        if new := [stem for stem, layout in layouts.items() if not layout]:
            if len(self._layouts) > _REMEMBERED:
                self._layouts = {}
            for stem, (pieces, starts, gaps) in zip(new, (yield from self._cutting(new)), strict=True):
                matches = self._matches(pieces, gaps)
                if len(starts) < 3 and not any(match.groups[0].conjuncts for match in matches):
                    grouping = _only_grouping(pieces.first, pieces.stop, tuple(starts), matches)
                else:
                    found = yield from self._bracketing(pieces, starts, gaps, matches, 1)
                    starts, grouping = found.starts, found.grouping
                layout = lay_out(pieces.words, starts, grouping, cut=pieces is not stem)
                layouts[stem] = self._layouts[stem] = layout
        return [layouts[stem] if stem else None for stem in stems]

    def analyse(self, stem: Stem, wanted: int) -> Structure:
        """`wanted` is the number of trees to keep from each contest."""
        ((pieces, starts, gaps),) = run(self._cutting([stem]))
        return run(self._bracketing(pieces, starts, gaps, self._matches(pieces, gaps), wanted))

    def bracket(self, stem: Stem, starts: list[int]) -> Structure:
        """Find the tree, given the basic phrases."""
        return run(self._bracketing(stem, starts, [], self._matches(stem, []), 1))

    def links(self, words: Words, starts: Sequence[int]) -> Links:
        phrase = self.parts.phrase
        return Links(
            self.bracketer, [phrase(words[start:stop]) for start, stop in pairwise([*starts, len(words)])]
        )

    def _cutting(self, stems: Sequence[Stem]) -> Task[list[tuple[Stem, list[int], list[Gap]]]]:
        """Each stem with its runs of katakana cut, where its basic phrases start, and its gaps."""
        gaps = [self.cutter.gaps(stem.words, stem.stop) for stem in stems]
        answers = iter((yield from self.cutter.splitting([gap for own in gaps for gap in own])))
        results = []
        for stem, own in zip(stems, gaps, strict=True):
            words, starts = cut(stem.words, [gap.offset for gap in own if next(answers)])
            more = len(words) - len(stem.words)
            results.append((Stem(words, stem.first, stem.stop + more) if more else stem, starts, own))
        return results

    def _matches(self, stem: Stem, gaps: list[Gap]) -> tuple[Match, ...]:
        matches = self.templates.matches(stem.words[: stem.stop], stem.first)
        if matches and self.cutter.preferences.binds:
            return self._within_rulings(matches, stem.words, gaps)
        return matches

    def _bracketing(
        self, stem: Stem, starts: list[int], gaps: list[Gap], matches: Sequence[Match], wanted: int
    ) -> Task[Structure]:
        found = yield from self._arranging(stem, starts, gaps, compatible(matches), wanted)
        if found.matches and (overruled := set(_overruled(found))):
            kept = compatible([match for match in matches if match not in overruled])
            found = yield from self._arranging(stem, starts, gaps, kept, wanted)
        return found

    def _arranging(
        self, stem: Stem, starts: list[int], gaps: list[Gap], matches: list[Match], wanted: int
    ) -> Task[Structure]:
        if edges := [edge for match in matches for edge in parallel_edges(match.groups[0])]:
            begins = dict.fromkeys(starts, True) | dict(edges)
            starts = sorted(place for place in begins if begins[place])
        links = self.links(stem.words, starts)
        yield from links.weighing()
        groups = [group for match in matches for group in match.groups]
        grouping = Grouping((stem.first, stem.stop), starts, groups, links.score, wanted)
        return Structure(stem, starts, gaps, matches, links, grouping)

    def _within_rulings(self, matches: Sequence[Match], words: Words, gaps: list[Gap]) -> tuple[Match, ...]:
        """Without the coordinations that would go against a `require` or `forbid` of their layer or above."""
        offsets = list(accumulate([len(word.surface) for word in words], initial=0))
        rulings = {gap.offset: self.cutter.preferences.ruling(gap.values) for gap in gaps}
        return tuple(
            match
            for match in matches
            if not any(
                (ruling := rulings.get(offsets[place]))
                and ruling.layer <= match.entry.layer
                and (ruling.statement.force == "require") != begins
                for place, begins in parallel_edges(match.groups[0])
            )
        )


@lru_cache(maxsize=1_000)
def _only_grouping(first: int, stop: int, starts: tuple[int, ...], matches: tuple[Match, ...]) -> Grouping:
    """One or two basic phrases leave nothing to weigh, so their tree does not depend on their words."""
    groups = [group for match in compatible(matches) for group in match.groups]
    return Grouping((first, stop), starts, groups, lambda source, target: 0.0)


def _unmet(found: Structure) -> Iterator[tuple[int, int, int]]:
    """For each binding statement or hand-written collocation that the tree goes against: the highest layer
    whose templates must yield to it, and the first and last basic phrase that it concerns."""
    heads = found.grouping.heads
    for source, constraints in found.links.constraints.items():
        for constraint in constraints:
            if heads[source] not in constraint.allowed:
                yield constraint.layer, source, max(heads[source], min(constraint.allowed))
    for (source, target), pull in found.links.pulls.items():
        if heads[source] != target:
            yield pull.entry.layer + 1, source, max(heads[source], target)


def _overruled(found: Structure) -> Iterator[Match]:
    yielding: dict[int, int] = {}
    for layer, first, last in _unmet(found):
        for phrase in range(first, last + 1):
            yielding[phrase] = min(layer, yielding.get(phrase, layer))
    for match in found.matches if yielding else ():
        first, last = (
            bisect_right(found.starts, word) - 1 for word in (match.groups[0].start, match.groups[0].stop - 1)
        )
        layers = (yielding[phrase] for phrase in range(first, last + 1) if phrase in yielding)
        if first < last and any(layer <= match.entry.layer for layer in layers):
            yield match
