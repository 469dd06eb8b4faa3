"""The decision `sentence_end`: a yes or no after each run of marks, and wherever else a statement asks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from kakari.compile.decisions import UNMARKED_ENDS, speaks_without_a_mark
from kakari.core.dictionary.records import WordRecord
from kakari.core.scoring.attributes import Attributes, Layout
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import YesOrNo
from kakari.core.sentences.marks import LATIN, MarkFinder
from kakari.core.sentences.possible_ends import Line, PossibleEnd
from kakari.core.words.finder import WordFinder
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Preference, Word
from kakari_kb import KnowledgeBase

_LAYOUT = Layout(ATTRIBUTES["sentence_end"].values())
_LATIN = re.compile(f"[{LATIN}]")
# A number, perhaps after a bullet or a short name (問2, Q1), a Roman numeral, or one letter.
_LABEL = re.compile(
    r"\W{0,2}(?:[\u4e00-\u9fffＡ-Ｚａ-ｚ]{0,2}[０-９]{1,4}(?:[．－][０-９]{1,3})*|第?[〇一二三四五六七八九十]{1,3}"
    r"|[ＩＶＸ]{1,4}|[ｉｖｘ]{1,4}|[Ａ-Ｚａ-ｚぁ-んァ-ン\u2160-\u217f\u2460-\u2473])）?"
)
_LONGEST_LABEL = 16


class EndChoice(NamedTuple):
    """The trace of one place. Its span in the sentence is the word before the marks, and the marks.

    `subject` also shows the word that follows. The end of the line has no `answer`.
    """

    start: int
    end: int
    subject: str
    answer: YesOrNo | None


class Cut(NamedTuple):
    """A sentence's text. In tracing, `choices` are those at its inner marks and at its end."""

    text: str
    choices: tuple[EndChoice, ...] = ()


class SentenceSplitter:
    def __init__(self, kb: KnowledgeBase, decisions: Decisions, words: WordFinder) -> None:
        self._words, self._decisions = words, decisions
        statements = [entry.statement for entry in kb.preferences("sentence_end")]
        self._at_marks = decisions.preferences("sentence_end")
        self._between_words = decisions.preferences(UNMARKED_ENDS)
        self._asks_everywhere = any(
            each.force == "require" or each.weight > 0 for each in statements if speaks_without_a_mark(each)
        )
        self._marks = MarkFinder(
            (name for each in statements for name in _marks_named(each)),
            map(fold, kb.setting("sentence_end.leaders")),
            map(fold, kb.setting("sentence_end.arms")),
        )

    def cuts(self, text: str, tracing: bool) -> list[Cut]:
        if not text.strip():
            return []
        line = Line(text, self._marks, self._words.tokenize, self._asks_everywhere)
        start = 0
        cuts = []
        choices: list[EndChoice] = []
        for place in line.possible_ends():
            answers: list[YesOrNo] | None = [] if tracing else None
            preferences = self._at_marks if place.marks else self._between_words
            ends = preferences.decide(self._option(line, place, start), answers)
            if answers and (ends or place.marks):
                first = max(start, place.before[0].start if place.before else place.start - 1)
                following = text[place.resume : place.after[0].end] if place.after else ""
                subject = f"{text[first : place.end]}|{following}"
                choices.append(EndChoice(first - start, place.end - start, subject, answers[0]))
            if ends:
                cuts.append(Cut(text[start : place.resume], tuple(choices)))
                start, choices = place.resume, []
        if tracing:
            end = len(text[start:].rstrip())
            choices.append(EndChoice(end - 1, end, text[start + end - 1], None))
        return [*cuts, Cut(text[start:], tuple(choices))]

    def _option(self, line: Line, place: PossibleEnd, start: int) -> Attributes:
        """The attributes of a place in the sentence that begins at `start`."""
        option, marks, text, wide = Attributes(_LAYOUT), place.marks, line.text, line.wide
        so_far = wide[start : place.start].strip() if place.start - start <= _LONGEST_LABEL else ""
        option.set_names("mark", self._decisions.names(tuple(sorted({mark.name for mark in marks}))))
        option.set_flag("narrow", bool(marks) and all(text[mark.start].isascii() for mark in marks))
        option.set_flag("emoji", any(mark.emoji for mark in marks))
        option.set_flag("face", any(mark.face for mark in marks))
        option.set_flag("inside", place.inside)
        option.set_flag("label", _LABEL.fullmatch(so_far) is not None)
        option.set_flag("space", text[place.resume - 1].isspace())
        if place.enclosure:
            opening, closing = place.enclosure
            option.set("closer", wide[closing - 1])
            option.set_flag("whole", line.first_ink(start) == opening)
        for side, offset in (("left", place.start - 1), ("right", place.end)):
            option.set_flag(f"{side}.ascii", "!" <= text[offset] <= "~")
            option.set_flag(f"{side}.latin", _LATIN.match(wide, offset) is not None)
        own = [token for token in place.before if token.end > start]
        for names, tokens in ((("before", "previous"), own), (("after", "next"), place.after)):
            for name, token in zip(names, tokens, strict=False):
                self._set_word(option, name, token.word)
        return option

    def _set_word(self, option: Attributes, prefix: str, word: WordRecord) -> None:
        option.set_names(f"{prefix}.word", self._decisions.names(self._words.records.meaning(word).names))
        option.set(f"{prefix}.surface", word.surface)
        option.set(f"{prefix}.pos", word.pos)
        option.set(f"{prefix}.subpos", word.subpos)
        option.set(f"{prefix}.form", word.form)
        option.set(f"{prefix}.script", word.script)
        option.set(f"{prefix}.length", str(len(word.surface)) if len(word.surface) < 4 else "4+")


def _marks_named(preference: Preference) -> Iterator[str]:
    for condition in preference.conditions:
        if condition.attribute == "mark":
            yield from (value.key for value in condition.values if isinstance(value, Word))
