"""The decision `phrase_boundary`: a yes or no at each gap in a bunsetsu where a basic phrase could begin."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.compounds.parts import PART_LAYOUT, Part, Parts, size_label
from kakari.core.dictionary.loanwords import LONGEST_LOANWORD, SHORTEST_LOANWORD, loanword, propose
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix, WordAttributes
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, YesOrNo
from kakari_dsl.attributes import ATTRIBUTES

_PHRASE_BOUNDARY = cython.declare(Layout, Layout(ATTRIBUTES["phrase_boundary"].values()))
_AROUND_PHRASE_GAP = cython.declare(
    list[Prefix],
    [Prefix(_PHRASE_BOUNDARY, prefix, PART_LAYOUT) for prefix in ("prev2", "prev", "next", "next2")],
)


@cython.final
@cython.no_gc
@cython.freelist(16)
@cython.cclass
@dataclass(eq=False, repr=False)
class PhraseGap:
    """A place `offset` characters into the words, whether it is cut, and the entry that bound that, or None.

    Tracing fills the last two fields; `answer` stays None where no statement speaks.
    """

    offset: cython.int
    split: bool
    ruling: Any
    attributes: Attributes | None = None
    answer: YesOrNo | None = None


@cython.cfunc
def may_be_cut(word: WordRecord) -> bool:
    """Whether it is a run of katakana that the dictionary lacks, and which may be several loanwords."""
    return (
        not word.known
        and word.script == "katakana"
        and SHORTEST_LOANWORD <= len(word.surface) <= LONGEST_LOANWORD
    )


@cython.cfunc
def _is_cut_by_definition(before: Part, after: Part, within: str, across: str) -> bool:
    """A basic phrase is one content word with the bound affixes and function words around it."""
    if within:
        return (
            not across
            and "未定義語" not in (before.subpos, after.subpos)
            and "2" not in (before.length, after.length)
        )
    if after.role == "function" or (after.role == "suffix" and after.bound):
        return False
    if before.subpos == "括弧始" or (before.role == "prefix" and before.bound):
        return False
    return not before.subpos == after.subpos == "数詞"


@cython.cfunc
def _makes_noun(words: list[WordRecord], place: cython.int) -> bool:
    """Whether this may be the の of 読むのが, which the dictionary often tags as a particle."""
    return words[place].surface == "の" and words[place - 1].inflects


@cython.final
@cython.cclass
class PhraseCutter:
    _preferences: Preferences
    _words: WordRecords
    _parts: Parts
    _option: Attributes

    def __init__(self, decisions: Decisions, words: WordRecords, parts: Parts) -> None:
        self._preferences, self._words, self._parts = decisions.preferences("phrase_boundary"), words, parts
        self._option = Attributes(_PHRASE_BOUNDARY)

    @cython.ccall
    def stem_size(self, bunsetsu: BunsetsuRecord) -> cython.int:
        """How many words there are up to the head word and its suffixes."""
        words, size = bunsetsu.words, bunsetsu.head + 1
        while (
            size < len(words) and words[size].pos == "接尾辞" and self._parts.of(words[size]).role == "suffix"
        ):
            size += 1
        return size

    @cython.cfunc
    def extent(self, bunsetsu: BunsetsuRecord, stem_size: cython.int) -> cython.int:
        """How many words must be looked at for the bunsetsu's basic phrases."""
        words = bunsetsu.words
        if self._preferences.binds:
            return len(words)
        for place in range(stem_size, len(words) if bunsetsu.predicate else 0):
            if _makes_noun(words, place):
                return min(len(words), place + 2)
        return stem_size

    @cython.cfunc
    def _pieces(self, words: list[WordRecord], cuts: dict[int, tuple[str, str]]) -> list[WordRecord]:
        """The words, with runs of katakana cut for trial. `cuts` gets each cut's `within` and `across`."""
        pieces: list[WordRecord] = []
        for word in words:
            run = propose(word.surface) if may_be_cut(word) else None
            if run is None:
                pieces.append(word)
                continue
            within = "entry" if run.known else "listed" if self._parts.of(word).category else "new"
            for place, size in enumerate(run.across, len(pieces) + 1):
                cuts[place] = (within, size_label(size))
            pieces += [self._words.of(piece) for piece in run.pieces]
        return pieces

    @cython.ccall
    def gaps(self, words: list[WordRecord], stem_size: cython.int, tracing: bool = False) -> list[PhraseGap]:
        """The gaps at which a basic phrase could begin, and any other that a binding statement rules on."""
        cuts: dict[int, tuple[str, str]] = {}
        pieces, option = self._pieces(words, cuts), self._option
        gaps: list[PhraseGap] = []
        offset: cython.int = 0
        begun = False
        for place in range(1, len(pieces)):
            before, after = self._parts.of(pieces[place - 1]), self._parts.of(pieces[place])
            offset += len(pieces[place - 1].surface)
            begun = begun or before.role != "mark"
            if place < stem_size + len(cuts):
                opens = begun and (after.role not in ("function", "mark") or after.subpos == "括弧始")
            else:
                opens = _makes_noun(pieces, place)
            if not (opens or self._preferences.binds):
                continue
            within, across = cuts.get(place, ("", "")) if cuts else ("", "")
            for side in range(4):
                option.take_word(_AROUND_PHRASE_GAP[side], self._attributes_at(pieces, place - 2 + side))
            option.set("within", within)
            option.set("across", across)
            gap = PhraseGap(offset, False, self._preferences.ruling(option))
            if opens or gap.ruling is not None:
                # A few hand-written preferences amend the definition; learned ones replace it.
                answers: list[YesOrNo] | None = [] if tracing else None
                if self._preferences.has_learned or self._preferences.speaks(option):
                    gap.split = self._preferences.decide(option, answers)
                else:
                    gap.split = _is_cut_by_definition(before, after, within, across)
                if tracing:
                    gap.attributes, gap.answer = option.copy(), answers[0] if answers else None
                gaps.append(gap)
        return gaps

    @cython.cfunc
    def _attributes_at(self, words: list[WordRecord], place: cython.int) -> WordAttributes:
        return self._parts.of(words[place]) if 0 <= place < len(words) else NO_WORD

    @cython.ccall
    def cut(self, words: list[WordRecord], offsets: list[int]) -> tuple[list[WordRecord], list[int]]:
        """The words, cut at these rising offsets, and the word at which each basic phrase starts."""
        pieces: list[WordRecord] = []
        starts = [0]
        done: cython.int = 0
        end: cython.int = 0
        for word in words:
            start = edge = end
            end += len(word.surface)
            while done < len(offsets) and offsets[done] < end:
                if offsets[done] > start:
                    pieces.append(
                        self._words.of(loanword(word.surface[edge - start : offsets[done] - start]))
                    )
                    edge = offsets[done]
                starts.append(len(pieces))
                done += 1
            pieces.append(word if edge == start else self._words.of(loanword(word.surface[edge - start :])))
        return pieces, starts
