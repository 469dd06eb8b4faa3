"""Morphemes to bunsetsu: a yes or no at each gap between two morphemes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import compress, count

from kakari.analysis.ending_table import EndingTable
from kakari.analysis.gaps import describe, gap_codes, gap_values
from kakari.analysis.lockstep import Task, run
from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.reasons import explain_yes_or_no
from kakari.analysis.results import Decision
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import REMEMBERED_WORDS, Lexeme
from kakari.text.morphemes import Token
from kakari_kb import KnowledgeBase

_DEPENDENT = ("助詞", "助動詞", "判定詞", "接尾辞")


def _by_definition(before: Lexeme, after: Lexeme) -> bool:
    """A bunsetsu is one content word or compound with its function words."""
    if before.pos == "接頭辞" or before.subpos == "括弧始" or after.pos in _DEPENDENT:
        return False
    if after.pos == "特殊":
        return after.subpos == "括弧始"
    if after.nominal or after.pos == "接頭辞":
        joined = before.nominal or before.subpos == "記号" or before.form == "語幹"
        return not joined and not (after.subpos == "形式名詞" and len(after.surface) == 1)
    return not (before.subpos == "サ変名詞" and after.conjugation == "サ変動詞")


class Chunker:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses, endings: EndingTable) -> None:
        self._endings = endings
        self.preferences = Preferences("boundary", kb.preferences("boundary"))
        self._described = lru_cache(maxsize=REMEMBERED_WORDS)(partial(describe, classes=classes))
        # A few hand-written preferences amend the definition; learned ones replace it.
        self._learned = any(entry.learned for entry in kb.preferences("boundary"))

    def gaps(self, tokens: Sequence[Token]) -> list[Values]:
        """The attributes of the gap before each token but the first."""
        words = [token.lexeme for token in tokens]
        return gap_values(tokens, list(map(self._described, words)), self._endings.across_gaps(words))

    def codes(self, tokens: Sequence[Token]) -> bytes:
        """The same as `gaps`, encoded."""
        words = [token.lexeme for token in tokens]
        return gap_codes(tokens, list(map(self._described, words)), self._endings.across_gaps(words))

    def starts(self, tokens: Sequence[Token]) -> list[int]:
        """The index of each bunsetsu's first token."""
        return run(self.chunking(tokens))

    def chunking(self, tokens: Sequence[Token]) -> Task[list[int]]:
        if not self._learned:
            answers = [
                self._amended(tokens, place, values) for place, values in enumerate(self.gaps(tokens), 1)
            ]
        else:
            gaps = self.gaps(tokens) if self.preferences.needs_values else ()
            answers = yield from self.preferences.deciding(gaps, self.codes(tokens))
        return [0, *compress(count(1), answers)]

    def _silent(self, values: Values) -> bool:
        return not (self._learned or self.preferences.score(values) or self.preferences.ruling(values))

    def _amended(self, tokens: Sequence[Token], place: int, values: Values) -> bool:
        if self._silent(values):
            return _by_definition(tokens[place - 1].lexeme, tokens[place].lexeme)
        return self.preferences.decide(values)

    def explain(self, text: str, tokens: Sequence[Token]) -> list[Decision]:
        """A decision for the gap before each token but the first."""
        decisions = []
        for place, values in enumerate(self.gaps(tokens), 1):
            before, after = tokens[place - 1], tokens[place]
            subject = f"{text[before.start : before.end]}|{text[after.start : after.end]}"
            span, answers = (before.start, after.end), ("split", "join")
            if self._silent(values):
                winner, runner_up = answers if _by_definition(before.lexeme, after.lexeme) else answers[::-1]
                note = "No statement speaks, so a bunsetsu is a content word with its function words."
                decisions.append(Decision("boundary", *span, subject, winner, runner_up, notes=(note,)))
            else:
                decisions.append(
                    explain_yes_or_no(self.preferences, values, "boundary", span, subject, answers)
                )
        return decisions
