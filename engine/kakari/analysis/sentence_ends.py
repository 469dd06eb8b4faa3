"""A line of text to sentences: a yes or no after each run of marks, and wherever else a statement asks."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.reasons import explain_yes_or_no
from kakari.analysis.results import Decision, Sentence
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.finder import WordFinder
from kakari.text.candidates import Candidate, Line
from kakari.text.marks import LATIN, MarkFinder
from kakari.text.morphemes import Token
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.sentence_ends import OF_THE_MARKS
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Preference, Word
from kakari_kb import KnowledgeBase

_DECISION = "sentence_end"
_ANSWERS = ("end", "no end")
_ABSENT = {
    name: {"word": (), "flag": False}.get(attribute.kind, "")
    for name, attribute in ATTRIBUTES[_DECISION].items()
}
_OF_THE_MARKS = {attribute.name for attribute in OF_THE_MARKS}
_LATIN = re.compile(f"[{LATIN}]")
# A number, perhaps after a bullet or a short name (問2, Q1), a Roman numeral, or one letter.
_LABEL = re.compile(
    r"\W{0,2}(?:[\u4e00-\u9fffＡ-Ｚａ-ｚ]{0,2}[０-９]{1,4}(?:[．－][０-９]{1,3})*|第?[〇一二三四五六七八九十]{1,3}"
    r"|[ＩＶＸ]{1,4}|[ｉｖｘ]{1,4}|[Ａ-Ｚａ-ｚぁ-んァ-ン\u2160-\u217f\u2460-\u2473])）?"
)
_LONGEST_LABEL = 16


class Cut(NamedTuple):
    """A sentence's text. If it was explained, `decisions` are about its inner marks and its end."""

    text: str
    decisions: tuple[Decision, ...] = ()


class SentenceSplitter:
    def __init__(self, kb: KnowledgeBase, words: WordFinder, classes: WordClasses) -> None:
        self._words = words
        self._classes = classes
        entries = kb.preferences(_DECISION)
        self._at_marks = Preferences(_DECISION, entries)
        unmarked = [entry for entry in entries if _speaks_without_a_mark(entry.statement)]
        self._between_words = Preferences(_DECISION, unmarked)
        self._asks_everywhere = any(
            entry.statement.force == "require" or entry.statement.weight > 0 for entry in unmarked
        )
        self._marks = MarkFinder(
            (name for entry in entries for name in _marks_named(entry.statement)),
            map(fold, kb.setting("sentence_end.leaders")),
            map(fold, kb.setting("sentence_end.arms")),
        )

    def split(self, line: str) -> Iterator[str]:
        """The sentences of one line. Joined again they are the line, unless that is blank."""
        return (cut.text for cut in self.cuts(line))

    def cuts(self, text: str, explain: bool = False) -> Iterator[Cut]:
        """As `split`, but with `explain` each sentence comes with the decisions that made it one."""
        if not text.strip():
            return
        line = Line(text, self._marks, self._words.tokenize, self._asks_everywhere)
        start = 0
        decisions: list[Decision] = []
        for candidate in line.candidates():
            preferences = self._at_marks if candidate.marks else self._between_words
            values = self._values(line, candidate, start)
            ends = preferences.decide(values)
            if explain and (ends or candidate.marks):
                decisions.append(_explain(preferences, values, text, candidate, start))
            if ends:
                yield Cut(text[start : candidate.resume], tuple(decisions))
                start, decisions = candidate.resume, []
        if explain:
            decisions.append(_end_of_line(text[start:]))
        yield Cut(text[start:], tuple(decisions))

    def _values(self, line: Line, candidate: Candidate, start: int) -> Values:
        """The attributes of a candidate in the sentence that begins at `start`."""
        marks, text, wide = candidate.marks, line.text, line.wide
        so_far = wide[start : candidate.start].strip() if candidate.start - start <= _LONGEST_LABEL else ""
        values: dict[str, Any] = _ABSENT | {
            "mark": tuple({mark.name for mark in marks}),
            "narrow": bool(marks) and all(text[mark.start].isascii() for mark in marks),
            "emoji": any(mark.emoji for mark in marks),
            "face": any(mark.face for mark in marks),
            "inside": candidate.inside,
            "label": _LABEL.fullmatch(so_far) is not None,
            "space": text[candidate.resume - 1].isspace(),
        }
        if candidate.enclosure:
            opening, closing = candidate.enclosure
            values["closer"] = wide[closing - 1]
            values["whole"] = line.first_ink(start) == opening
        for side, offset in (("left", candidate.start - 1), ("right", candidate.end)):
            values[f"{side}.ascii"] = "!" <= text[offset] <= "~"
            values[f"{side}.latin"] = _LATIN.match(wide, offset) is not None
        own = [token for token in candidate.before if token.end > start]
        for names, tokens in ((("before", "previous"), own), (("after", "next"), candidate.after)):
            for name, token in zip(names, tokens, strict=False):
                values |= self._word_values(name, token)
        return tuple(values.values())

    def _word_values(self, prefix: str, token: Token) -> dict[str, Any]:
        lexeme = token.lexeme
        return {
            f"{prefix}.word": self._classes.of(lexeme).names,
            f"{prefix}.surface": lexeme.surface,
            f"{prefix}.pos": lexeme.pos,
            f"{prefix}.subpos": lexeme.subpos,
            f"{prefix}.form": lexeme.form,
            f"{prefix}.script": lexeme.script,
            f"{prefix}.length": str(len(lexeme.surface)) if len(lexeme.surface) < 4 else "4+",
        }


def with_ends(sentence: Sentence, cut: Cut) -> Sentence:
    """The sentence that was parsed from a cut, with each of the cut's decisions on the bunsetsu concerned."""
    if not cut.decisions or not sentence.bunsetsu:
        return sentence
    starts = [each.start for each in sentence.bunsetsu]
    added: list[list[Decision]] = [[] for _ in starts]
    for decision in cut.decisions:
        added[bisect_right(starts, decision.start) - 1].append(decision)
    bunsetsu = (
        replace(each, decisions=(*each.decisions, *own))
        for each, own in zip(sentence.bunsetsu, added, strict=True)
    )
    return replace(sentence, bunsetsu=tuple(bunsetsu))


def _marks_named(preference: Preference) -> Iterator[str]:
    for condition in preference.conditions:
        if condition.attribute == "mark":
            yield from (value.key for value in condition.values if isinstance(value, Word))


def _speaks_without_a_mark(preference: Preference) -> bool:
    """A `require` or `forbid` does unless it asks for a mark; a `prefer` only if it says `not mark`."""
    conditions = preference.conditions
    if preference.force == "prefer":
        return any(each.attribute == "mark" and each.negated and not each.values for each in conditions)
    return not any(each.attribute in _OF_THE_MARKS and not each.negated for each in conditions)


def _explain(
    preferences: Preferences, values: Values, text: str, candidate: Candidate, start: int
) -> Decision:
    """The decision is about the word before the marks and the marks. Its subject also shows the next word."""
    first = max(start, candidate.before[0].start if candidate.before else candidate.start - 1)
    following = text[candidate.resume : candidate.after[0].end] if candidate.after else ""
    subject = f"{text[first : candidate.end]}|{following}"
    span = (first - start, candidate.end - start)
    return explain_yes_or_no(preferences, values, _DECISION, span, subject, _ANSWERS)


def _end_of_line(text: str) -> Decision:
    end = len(text.rstrip())
    note = "The line ends here, and with it the sentence."
    return Decision(_DECISION, end - 1, end, text[end - 1], _ANSWERS[0], notes=(note,))
