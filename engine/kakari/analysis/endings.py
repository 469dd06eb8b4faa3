"""The decision `ending`: which of the endings that are spelled at one place is read there, if any."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from kakari.analysis.ending_table import Occurrence, Segment
from kakari.analysis.grammar import Grammar
from kakari.analysis.preferences import Constraint, Preferences, Values, absent, narrow
from kakari.analysis.reasons import difference, reason
from kakari.analysis.results import Decision
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import Token
from kakari_dsl.attributes.predicates import ENDING_WORD, POTENTIAL_FORM
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase

_NO_WORD = absent(ENDING_WORD)
_NO_ENDING = "no ending"


class Wording(NamedTuple):
    """A sentence's words and their segments. `stops` has, for each word, the end of its bunsetsu."""

    words: Sequence[Lexeme]
    segments: Sequence[Segment]
    stops: Sequence[int]


class Situation(NamedTuple):
    """What has been read of a predicate: its content word, whether it inflects yet, and its meanings."""

    content: int
    inflected: bool
    meanings: tuple[str, ...]


class EndingChoice(NamedTuple):
    """The `rivals` at one place, the attributes of each, and the one that is read, if any."""

    rivals: Sequence[Occurrence]
    options: Sequence[Values]
    winner: Occurrence | None


class EndingChooser:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses, grammar: Grammar) -> None:
        self._preferences = Preferences("ending", kb.preferences("ending"))
        self._classes = classes
        self._grammar = grammar

    def choose(self, wording: Wording, situation: Situation, rivals: Sequence[Occurrence]) -> EndingChoice:
        """The best score wins, and of equals the first. No ending at all scores 0, and comes last."""
        options = [self._values(wording, situation, each) for each in rivals]
        allowed = sorted(self._narrow(options)[0])
        best = max(allowed, key=self._scores(options).__getitem__)
        return EndingChoice(rivals, options, rivals[best] if best < len(rivals) else None)

    def _scores(self, options: Sequence[Values]) -> list[float]:
        weighs = self._preferences.weighs
        return [*(self._preferences.scores(options) if weighs else [0.0] * len(options)), 0.0]

    def _narrow(self, options: Sequence[Values]) -> tuple[set[int], list[Constraint]]:
        none = len(options)
        constraints = [
            each._replace(allowed=each.allowed | {none})
            if each.entries[0].statement.force == "forbid"
            else each
            for each in self._preferences.constraints(dict(enumerate(options)))
        ]
        return narrow(range(none + 1), constraints)

    def _word(self, words: Sequence[Lexeme], place: int) -> Values:
        if place >= len(words):
            return _NO_WORD
        word = words[place]
        names = self._classes.of(word).names if word.nominal else word.names
        return (
            names,
            word.surface,
            word.lemma,
            word.pos,
            word.subpos or word.pos,
            word.form,
            word.conjugation,
        )

    def _values(self, wording: Wording, situation: Situation, occurrence: Occurrence) -> Values:
        words, segments, stops = wording
        opening, last = segments[occurrence.start], segments[occurrence.stop - 1].word
        # A piece, or the potential form, is within the word before the ending.
        within = opening.is_piece or occurrence.spelling == POTENTIAL_FORM
        before = opening.word if within else opening.word - 1
        content = situation.content
        return (
            (occurrence.spelling, occurrence.ending.name),
            tuple(map(fold, occurrence.ending.meanings)),
            tuple(map(fold, situation.meanings)),
            occurrence.length == 1,
            situation.inflected,
            self._grammar.begins_with_light_verb(words[before + 1 : last + 1]),
            content > 0 and self._grammar.is_honorific(words[content - 1]),
            stops[before] == opening.word,
            stops[before] <= last,
            stops[last] == last + 1,
            all(word.pos == "特殊" or word.subpos == "終助詞" for word in words[last + 1 : stops[last]])
            and stops[last] == len(words),
            *self._word(words, content),
            *self._word(words, before),
            *(self._word(words, before + 1) if before < last else _NO_WORD),
            *(self._word(words, last) if before < last else _NO_WORD),
            *self._word(words, last + 1),
            *self._word(words, last + 2),
        )

    def explain(
        self, choice: EndingChoice, text: str, tokens: Sequence[Token], segments: Sequence[Segment]
    ) -> Decision:
        """The winner's own statement, and those that ruled out or outscored a rival that comes before it."""
        rivals, options, winner = choice
        chosen = rivals.index(winner) if winner else len(rivals)
        labels = [*map(_label, rivals), _NO_ENDING]
        allowed, applied = self._narrow(options)
        scores = self._scores(options)
        reasons = [reason(winner.ending.entry)] if winner else []
        reasons += [
            reason(each.entries[0])
            for each in applied
            if not each.allowed.issuperset(range(chosen)) or each.entries[0].statement.force == "require"
        ]
        rival = 0 if chosen else 1
        if chosen and winner is None:
            reasons.append(reason(rivals[0].ending.entry))
        margin = None
        if rival in allowed and (scores[chosen] or scores[rival]):
            margin = round(scores[chosen] - scores[rival], 2)
            for_winner, for_rival = (
                list(self._preferences.matches(options[each])) if each < len(options) else []
                for each in (chosen, rival)
            )
            reasons += difference(for_winner, for_rival, (labels[chosen], labels[rival]))
        shown = winner or rivals[0]
        start, end = tokens[segments[shown.start].word].start, tokens[segments[shown.stop - 1].word].end
        runner_up = None if labels[rival] == _NO_ENDING and margin is None else labels[rival]
        used = frozenset(each.id for each in reasons)
        return Decision(
            "ending", start, end, text[start:end], labels[chosen], runner_up, margin, tuple(reasons), (), used
        )


def _label(occurrence: Occurrence) -> str:
    meanings = occurrence.ending.meanings
    return f"{occurrence.spelling} ({', '.join(meanings)})" if meanings else occurrence.spelling
