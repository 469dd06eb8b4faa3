"""The decision `boundary`: a yes or no at each gap between two words, where a bunsetsu may begin."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.dictionary.records import WORD_LAYOUT, Token, WordRecord, WordRecords
from kakari.core.predicates.ending_table import Wording
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, YesOrNo
from kakari_dsl.attributes import ATTRIBUTES

_BOUNDARY = cython.declare(Layout, Layout(ATTRIBUTES["boundary"].values()))
# From the third word before the gap to the third after it.
_AROUND_GAP = cython.declare(
    list[Prefix],
    [
        Prefix(_BOUNDARY, prefix, WORD_LAYOUT)
        for prefix in ("prev3", "prev2", "prev", "next", "next2", "next3")
    ],
)
_RUN_LENGTHS = cython.declare(list[str], ["0", "1", "2", "3+"])


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False)
class Ahead:
    """What lies after a gap: the run of nouns that begins there, a closing bracket, and an ending."""

    run_length: cython.int
    run_end: str
    run_last: WordRecord | None
    closing: str
    ending: str = ""
    ending_place: str = ""


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class BoundaryChoice:
    """The trace of one gap. It has no `answer` where no statement speaks."""

    attributes: Attributes
    split: bool
    answer: YesOrNo | None


@cython.cfunc
def _splits_by_definition(before: WordRecord, after: WordRecord) -> bool:
    """A bunsetsu is one content word or compound with its function words."""
    if (
        before.pos == "接頭辞"
        or before.subpos == "括弧始"
        or after.pos in ("助詞", "助動詞", "判定詞", "接尾辞")
    ):
        return False
    if after.is_mark:
        return after.subpos == "括弧始"
    if after.nominal or after.pos == "接頭辞":
        joined = before.nominal or before.subpos == "記号" or before.form == "語幹"
        return not joined and not (after.subpos == "形式名詞" and len(after.surface) == 1)
    return not (before.subpos == "サ変名詞" and after.conjugation == "サ変動詞")


@cython.cfunc
def _is_in_run(word: WordRecord) -> bool:
    return word.nominal or word.pos == "接頭辞" or word.form == "語幹"


@cython.cfunc
def _as_edge_of_run(word: WordRecord) -> str:
    return word.surface if word.is_mark or word.pos == "助詞" else word.pos


@cython.cfunc
def _style(words: list[WordRecord]) -> str:
    style = "verbless"
    for word in words:
        if word.inflects or word.form:
            if (
                word.conjugation == "動詞性接尾辞ます型"
                or word.form.startswith("デス列")
                or word.form.startswith("命令")
            ):
                return "polite"
            if word.form.startswith("デアル列"):
                style = "expository"
            elif style == "verbless" and word.inflects:
                style = "plain"
    return style


@cython.cfunc
def _looking_ahead(wording: Wording) -> list[Ahead]:
    """For the gap before each word."""
    words, segments = wording.words, wording.segments
    gaps: list[Ahead] = []
    closers: list[int] = []
    length: cython.int = 0
    end = ""
    last: WordRecord | None = None
    for place in range(len(words) - 1, -1, -1):
        word = words[place]
        if _is_in_run(word):
            length, last = min(3, length + 1), word if last is None else last
        else:
            length, end, last = 0, _as_edge_of_run(word), None
            if word.subpos == "括弧終":
                closers.append(place)
            elif closers and word.subpos == "括弧始":
                closers.pop()
        distance: cython.int = closers[-1] - place if closers else -1
        closing = "" if distance < 0 else "1-2" if distance < 3 else "3-4" if distance < 5 else "5+"
        gaps.append(Ahead(length, end, last, closing))
    gaps.reverse()
    position: cython.int = 1
    while position < len(segments):
        found, first = wording.occurrences[position], segments[position]
        position += 1
        if found is not None:
            name, position = found[0].ending.name, found[0].stop
            if not first.is_piece and words[first.word - 1].inflects:
                gaps[first.word].ending, gaps[first.word].ending_place = name, "before"
            for place in range(first.word + 1, segments[position - 1].word + 1):
                gaps[place].ending, gaps[place].ending_place = name, "within"
    return gaps


@cython.final
@cython.cclass
class BoundaryFinder:
    _preferences: Preferences
    _words: WordRecords
    _option: Attributes

    def __init__(self, decisions: Decisions, words: WordRecords) -> None:
        self._preferences, self._words = decisions.preferences("boundary"), words
        self._option = Attributes(_BOUNDARY)

    @cython.ccall
    def starts(
        self, tokens: list[Token], wording: Wording, trace: list[BoundaryChoice] | None = None
    ) -> list[int]:
        """The index of each bunsetsu's first token. The trace gets each gap between two tokens."""
        option, words = self._option, wording.words
        gaps = _looking_ahead(wording)
        option.set("style", _style(words))
        starts = [0]
        # The run of nouns before the gap. It is also seen across a ・.
        length: cython.int = 0
        noun: cython.int = -1
        start = ""
        for place in range(1, len(words)):
            before = words[place - 1]
            if _is_in_run(before):
                if noun != place - 2 or place == 1:
                    length, start = 0, _as_edge_of_run(words[place - 2]) if place > 1 else ""
                length, noun = min(3, length + 1), place - 1
            elif _as_edge_of_run(before) != "・":
                length, start, noun = 0, "", -1
            for side in range(6):
                near = place - 3 + side
                option.take_word(_AROUND_GAP[side], words[near] if 0 <= near < len(words) else NO_WORD)
            option.set_flag("space", tokens[place - 1].end != tokens[place].start)
            option.set("run.before", _RUN_LENGTHS[length])
            option.set("run.start", start)
            self._set_ahead(gaps[place], words[noun] if noun >= 0 else None)
            if self._splits(before, words[place], trace):
                starts.append(place)
        return starts

    @cython.cfunc
    def _set_ahead(self, ahead: Ahead, noun_before: WordRecord | None) -> None:
        option, last = self._option, ahead.run_last
        echo = False
        if noun_before is not None and last is not None:
            echo = noun_before.surface[-1] == last.surface[-1]
            echo = echo or "" != self._words.group_of(last) == self._words.group_of(noun_before)
        option.set("closing", ahead.closing)
        option.set("run.after", _RUN_LENGTHS[ahead.run_length])
        option.set("run.end", ahead.run_end)
        option.set("run.last", "" if last is None else last.fine_pos)
        option.set_flag("run.echo", echo)
        option.set("ending", ahead.ending)
        option.set("ending.place", ahead.ending_place)

    @cython.cfunc
    def _splits(self, before: WordRecord, after: WordRecord, trace: list[BoundaryChoice] | None) -> bool:
        """A few hand-written preferences amend the definition; learned ones replace it."""
        answers: list[YesOrNo] | None = None if trace is None else []
        if self._preferences.has_learned or self._preferences.speaks(self._option):
            split = self._preferences.decide(self._option, answers)
        else:
            split = _splits_by_definition(before, after)
        if trace is not None:
            trace.append(BoundaryChoice(self._option.copy(), split, answers[0] if answers else None))
        return split
