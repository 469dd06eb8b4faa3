"""Morphemes to bunsetsu: a yes or no at each gap between two morphemes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import compress, count, pairwise

from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.reasons import explain_yes_or_no
from kakari.analysis.results import Decision
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import Token
from kakari_dsl.vocabulary.sentences import MORPHEME
from kakari_kb import KnowledgeBase

_EDGE: Values = tuple({"word": frozenset(), "flag": False}.get(each.kind, "") for each in MORPHEME)
_WINDOW = 5
_encode_morpheme = Encoder(len(MORPHEME))
_encode_gap = cache(Encoder(3))
_EDGE_CODE = _encode_morpheme(_EDGE)
_DEPENDENT = ("助詞", "助動詞", "判定詞", "接尾辞")
_CLOSING = ("", "1-2", "1-2", "3-4", "3-4")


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
    def __init__(self, kb: KnowledgeBase, classes: WordClasses) -> None:
        self.preferences = Preferences("boundary", kb.preferences("boundary"))
        self._classes = classes
        self._described = lru_cache(maxsize=30_000)(self._describe)
        # A few hand-written preferences amend the definition; learned ones replace it.
        self._learned = any(entry.learned for entry in kb.preferences("boundary"))

    def _describe(self, lexeme: Lexeme) -> tuple[Values, bytes]:
        meaning = self._classes.of(lexeme)
        values = (
            meaning.names,
            lexeme.surface,
            lexeme.lemma,
            lexeme.pos,
            lexeme.subpos or lexeme.pos,
            lexeme.form,
            lexeme.script,
            meaning.levels[0] if lexeme.nominal else "",
            lexeme.surface[-1],
            not lexeme.known,
        )
        return values, _encode_morpheme(values)

    def gaps(self, tokens: Sequence[Token]) -> list[Values]:
        """The attributes of the gap before each token but the first."""
        padded = [_EDGE, *[self._described(token[0])[0] for token in tokens], _EDGE, _EDGE]
        return [
            sum(padded[place : place + _WINDOW], ()) + own for place, own in enumerate(_gap_values(tokens))
        ]

    def _codes(self, tokens: Sequence[Token]) -> bytes:
        """The same as `gaps`, encoded."""
        padded = b"".join(
            [_EDGE_CODE, *[self._described(token[0])[1] for token in tokens], _EDGE_CODE, _EDGE_CODE]
        )
        size = len(_EDGE_CODE)
        gaps = enumerate(map(_encode_gap, _gap_values(tokens)))
        return b"".join([padded[place * size : (place + _WINDOW) * size] + own for place, own in gaps])

    def starts(self, tokens: Sequence[Token]) -> list[int]:
        """The index of each bunsetsu's first token."""
        if not self._learned:
            answers = [
                self._amended(tokens, place, values) for place, values in enumerate(self.gaps(tokens), 1)
            ]
        else:
            gaps = self.gaps(tokens) if self.preferences.needs_values else ()
            answers = self.preferences.decide_all(gaps, self._codes(tokens))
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


def _gap_values(tokens: Sequence[Token]) -> list[Values]:
    gaps = zip(pairwise(tokens), _distances_to_closing(tokens)[1:], strict=True)
    return [(before[2] != after[1], bool(closing), closing) for (before, after), closing in gaps]


def _distances_to_closing(tokens: Sequence[Token]) -> list[str]:
    """For each token within brackets, how far off the closing one is; "" outside them."""
    distances = [""] * len(tokens)
    closers: list[int] = []
    for place in range(len(tokens) - 1, -1, -1):
        subpos = tokens[place][0].subpos
        if subpos == "括弧終":
            closers.append(place)
        elif closers and subpos == "括弧始":
            closers.pop()
        if closers:
            distance = closers[-1] - place or 1
            distances[place] = _CLOSING[distance] if distance < len(_CLOSING) else "5+"
    return distances
