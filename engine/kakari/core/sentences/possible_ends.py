"""The places in a line at which a sentence could end, each with the words and brackets about it."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from kakari.core.dictionary.records import Token
from kakari.core.sentences.marks import Mark, MarkFinder, past_closers, past_space
from kakari.core.sentences.windows import MARGIN, Windows
from kakari.text.brackets import OPENERS, bracketed
from kakari_dsl.spelling import widen

_INVISIBLE = re.compile(r"[\x00-\x1f\x7f\u200b\ufeff]")


class PossibleEnd(NamedTuple):
    """A run of marks with its closing brackets, from `start` to `end`, or an empty span between two words.

    The next sentence would begin at `resume`, past any white space. `before` and `after` hold up to two
    tokens each, the nearer first. `enclosure` is the span of the brackets that hold the marks and close with
    them, as in 「雨だ。」; `inside` says that brackets are still open.
    """

    marks: list[Mark]
    start: int
    end: int
    resume: int
    before: list[Token]
    after: list[Token]
    inside: bool
    enclosure: tuple[int, int] | None


class Line:
    """A line that is not blank. With `everywhere`, the gaps between its words are possible ends too."""

    def __init__(
        self, text: str, finder: MarkFinder, tokenize: Callable[[str], list[Token]], everywhere: bool
    ) -> None:
        self.text = text
        # Invisible characters count as white space, so that they never make a sentence by themselves.
        self.wide = _INVISIBLE.sub(" ", widen(text))
        self._finder = finder
        self._tokenize = tokenize
        self._everywhere = everywhere
        self._first = past_space(self.wide, 0)
        self._stop = len(self.wide.rstrip())

    def first_ink(self, start: int) -> int:
        """Where the sentence that begins at `start` has its first character. Only the first is indented."""
        return max(start, self._first)

    def possible_ends(self) -> Iterator[PossibleEnd]:
        """From left to right. The marks at either end of the line are none, and cost no tokenising."""
        runs = list(self._finder.runs(self.wide))
        inner = [
            run
            for run in runs
            if run[0].start > self._first and past_closers(self.wide, run[-1].end) < self._stop
        ]
        if self._everywhere:
            yield from self._with_gaps(runs, inner)
            return
        places = [place for run in inner for place in (run[0].start, self._resume(run))]
        windows = Windows(self.text, self._tokenize, places)
        for run in inner:
            if marks := _outside_words(self.wide, run, windows):
                yield self._marked(marks, windows)

    def _with_gaps(self, runs: list[list[Mark]], inner: list[list[Mark]]) -> Iterator[PossibleEnd]:
        windows = Windows(self.text, self._tokenize, range(0, len(self.text) + MARGIN, MARGIN))
        inner_starts = {run[0].start for run in inner}
        done = self._first
        for run in runs:
            yield from self._gaps(done, run[0].start, windows)
            if marks := _outside_words(self.wide, run, windows):
                if run[0].start in inner_starts:
                    yield self._marked(marks, windows)
                done = self._resume(run)
            else:
                done = max(done, run[0].start - 1)
        yield from self._gaps(done, self._stop, windows)

    def _gaps(self, after: int, before: int, windows: Windows) -> Iterator[PossibleEnd]:
        """The gaps between two offsets at which a sentence could begin: none begins with a comma."""
        for offset in windows.starts(after + 1, before):
            char = self.text[offset]
            if (char.isalnum() or char in OPENERS) and self.text[offset - 1] not in OPENERS:
                end = offset
                while self.wide[end - 1].isspace():
                    end -= 1
                inside = self._pair_around(offset) is not None
                yield PossibleEnd(
                    [], end, end, offset, windows.before(offset), windows.after(offset), inside, None
                )

    def _marked(self, run: list[Mark], windows: Windows) -> PossibleEnd:
        marks = self._finder.without_leaders(self.wide, run)
        start, end, resume = marks[0].start, past_closers(self.wide, marks[-1].end), self._resume(marks)
        inside = self._pair_around(end) is not None
        # Of the marks in 「雨だ！」。 only the one outside the brackets bears on the sentence.
        outside = [mark for mark in marks if self._pair_around(mark.start) is None]
        enclosure = None if inside or outside else self._pair_around(start)
        before, after = windows.before(start), windows.after(resume)
        return PossibleEnd(outside or marks, start, end, resume, before, after, inside, enclosure)

    def _resume(self, run: list[Mark]) -> int:
        return past_space(self.wide, past_closers(self.wide, run[-1].end))

    @cached_property
    def _pairs(self) -> list[tuple[int, int]]:
        return bracketed(self.text)

    def _pair_around(self, offset: int) -> tuple[int, int] | None:
        """The outermost pair of brackets that a cut at this offset would part."""
        number = bisect_left(self._pairs, (offset, 0)) - 1
        return self._pairs[number] if number >= 0 and offset < self._pairs[number][1] else None


def _outside_words(wide: str, run: list[Mark], windows: Windows) -> list[Mark]:
    """The marks of a run that are no part of a word such as 3.5, 笑顔 or モーニング娘。."""
    start, end = run[0].start, run[-1].end
    # The dictionary also joins symbols that merely touch, so a word must have a letter beyond the marks.
    if (word := windows.across(start)) and any(map(str.isalnum, wide[word.start : start])):
        run = [mark for mark in run if mark.start >= word.end]
    if (word := windows.across(end)) and any(map(str.isalnum, wide[end : word.end])):
        run = [mark for mark in run if mark.end <= word.start]
    return run
