"""The content word of each bunsetsu, and the endings that follow it, perhaps into further bunsetsu."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from kakari.analysis.ending_table import EndingTable, Occurrence
from kakari.analysis.endings import EndingChoice, EndingChooser, Situation, Wording
from kakari.analysis.grammar import Grammar
from kakari.analysis.potentials import potential_of
from kakari.analysis.results import Decision
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import Token
from kakari_dsl.attributes.predicates import POTENTIAL_FORM
from kakari_kb import KnowledgeBase

_CONTENT = frozenset(("名詞", "動詞", "形容詞", "副詞", "連体詞", "接続詞", "感動詞", "指示詞", "未定義語"))


class Content(NamedTuple):
    """What a bunsetsu is about. `head` and `last` index its words.

    `last` is the last word of the predicate's name, which is 込む where the head is the 飛び of 飛び込む.
    `light` says that a light verb makes a verb of the head, and `potential` that the last is read as the
    potential form of another verb. `meanings` are those of the endings, in order. A predicate that is
    `continued` runs on into the next bunsetsu, which then `continues` it.
    """

    head: int
    last: int
    light: bool
    potential: bool
    has_ending: bool
    meanings: tuple[str, ...]
    continued: bool
    continues: bool


@dataclass(slots=True)
class _Chain:
    """A content word and what has been read after it. `reach` is the first word that has not."""

    head: int
    last: int
    reach: int
    inflected: bool
    light: bool = False
    potential: bool = False
    has_ending: bool = False
    meanings: tuple[str, ...] = ()
    choices: list[EndingChoice] = field(default_factory=list)


def is_content(word: Lexeme) -> bool:
    if word.pos == "接尾辞":
        return "内容語" in word.semantics and word.subpos != "形容詞性述語接尾辞"
    return word.pos in _CONTENT and not (word.subpos == "形式名詞" and word.surface in ("の", "ん"))


def _is_conjunction(word: Lexeme) -> bool:
    return word.pos == "接続詞" or (word.pos == "副詞" and word.script == "hiragana")


def _may_be_content(word: Lexeme) -> bool:
    """The dictionary takes many a main ある, いる or ない for a suffix."""
    return is_content(word) or (word.pos == "接尾辞" and bool(word.conjugation))


def _first_content(words: Sequence[Lexeme], start: int, stop: int) -> int:
    for place in range(start, stop):
        if _may_be_content(words[place]):
            return place
    return next((place for place in range(start, stop) if words[place].pos != "特殊"), start)


def _extends_name(chain: _Chain, before: Lexeme, word: Lexeme) -> bool:
    """Whether a word that is no ending makes one predicate with the word before: 飛び込む, 寒がる."""
    if not (word.conjugation and before.conjugation):
        return False
    if before.form == "語幹":
        return word.pos == "接尾辞" and not is_content(word)
    if "動詞" not in (before.subpos or before.pos) or word.pos not in ("動詞", "接尾辞"):
        return False
    if word.pos == "接尾辞" or before.form.endswith("テ形"):
        return not (word.pos == "接尾辞" and is_content(word))
    return before.form == "基本連用形" and (chain.has_ending or "付属動詞候補" in word.semantics)


def _begins_anew(chain: _Chain, head: Lexeme, word: Lexeme) -> bool:
    """Whether a word that is no ending takes over as the content word of the bunsetsu."""
    # A conjunction at the end of a bunsetsu (犬または, 譲り渡し、又は) works as a particle does.
    if _is_conjunction(word):
        return not (head.nominal or chain.inflected)
    return _may_be_content(word)


class ContentFinder:
    def __init__(self, kb: KnowledgeBase, classes: WordClasses, grammar: Grammar, table: EndingTable) -> None:
        self._table = table
        self._grammar = grammar
        self._chooser = EndingChooser(kb, classes, grammar)

    def find(self, words: Sequence[Lexeme], starts: Sequence[int]) -> list[Content]:
        """The content of each bunsetsu. `starts` index their first words."""
        return self._read(self._wording(words, starts), starts)[0]

    def explain(self, text: str, tokens: Sequence[Token], starts: Sequence[int]) -> list[Decision]:
        wording = self._wording([token.lexeme for token in tokens], starts)
        choices = self._read(wording, starts)[1]
        return [self._chooser.explain(choice, text, tokens, wording.segments) for choice in choices]

    def _wording(self, words: Sequence[Lexeme], starts: Sequence[int]) -> Wording:
        stops = [stop for start, stop in pairwise([*starts, len(words)]) for _ in range(start, stop)]
        return Wording(words, self._table.segments(words), stops)

    def _read(self, wording: Wording, starts: Sequence[int]) -> tuple[list[Content], list[EndingChoice]]:
        words = wording.words
        positions = [position for position, each in enumerate(wording.segments) if not each.is_piece]
        contents = []
        choices: list[EndingChoice] = []
        reach = 0
        for start, stop in pairwise([*starts, len(words)]):
            continues = start < reach
            head = _first_content(words, start, stop)
            # Of several content words the last is the head, as 会議 is in 国際会議.
            while True:
                chain = self._follow(wording, head, positions[head], may_cross=not continues)
                choices += () if continues else chain.choices
                if chain.reach >= stop:
                    break
                head = chain.reach
            reach = max(reach, chain.reach)
            contents.append(
                Content(
                    self._head_of(words, chain, stop) - start,
                    chain.last - start,
                    chain.light,
                    chain.potential,
                    chain.has_ending,
                    chain.meanings,
                    reach > stop,
                    continues,
                )
            )
        return contents, choices

    def _head_of(self, words: Sequence[Lexeme], chain: _Chain, stop: int) -> int:
        """A compound verb has its first verb for a head, but a noun made from one (読み込みが) its last."""
        noun = chain.last > chain.head and self._grammar.is_used_as_noun(words[:stop], chain.last)
        return chain.last if noun else chain.head

    def _follow(self, wording: Wording, head: int, position: int, may_cross: bool) -> _Chain:
        """Read one ending after another. Within a bunsetsu, function words that are none are passed over."""
        words, segments, stops = wording
        chain = _Chain(head, head, head + 1, bool(words[head].conjugation))
        self._read_potential(wording, chain, position)
        position += 1
        adjoining = True
        while position < len(segments):
            segment = segments[position]
            outside = segment.word >= stops[chain.reach - 1]
            if outside and not (adjoining and may_cross):
                break
            rivals = self._table.occurrences(segments, position)
            if not may_cross:
                rivals = [each for each in rivals if segments[each.stop - 1].word < stops[head]]
            if ending := self._choose(wording, chain, rivals):
                self._take(wording, chain, ending)
                position, adjoining = ending.stop, True
                continue
            position, adjoining = position + 1, False
            if segment.is_piece:
                continue
            word = words[segment.word]
            if outside:
                break
            if _extends_name(chain, words[segment.word - 1], word):
                if not chain.meanings and segment.word < stops[head]:
                    chain.last = segment.word
                    self._read_potential(wording, chain, position - 1)
                adjoining = True
            elif chain.inflected and word.pos == "動詞" and words[segment.word - 1].pos == "助詞":
                # In 行くのに対して the verb is part of a conjunction, so its endings are not read.
                chain.reach = stops[segment.word]
                break
            elif segment.word < stops[head] and _begins_anew(chain, words[head], word):
                break
            chain.reach = segment.word + 1
            chain.inflected = chain.inflected or bool(word.conjugation)
        return chain

    def _read_potential(self, wording: Wording, chain: _Chain, position: int) -> None:
        """A potential verb holds an ending within it, which is chosen as any other is."""
        if potential_of(wording.words[chain.last]):
            forms = self._table.spelled(POTENTIAL_FORM)
            rivals = [Occurrence(each, POTENTIAL_FORM, position, position + 1, 1) for each in forms]
            chain.potential = self._choose(wording, chain, rivals) is not None

    def _choose(self, wording: Wording, chain: _Chain, rivals: Sequence[Occurrence]) -> Occurrence | None:
        if not rivals:
            return None
        choice = self._chooser.choose(wording, Situation(chain.head, chain.inflected, chain.meanings), rivals)
        chain.choices.append(choice)
        chain.meanings += choice.winner.ending.meanings if choice.winner else ()
        return choice.winner

    def _take(self, wording: Wording, chain: _Chain, ending: Occurrence) -> None:
        taken = wording.words[chain.reach : wording.segments[ending.stop - 1].word + 1]
        if not chain.has_ending:
            chain.light = self._grammar.begins_with_light_verb(taken)
        chain.reach += len(taken)
        chain.has_ending = True
        chain.inflected = chain.inflected or chain.light or any(word.conjugation for word in taken)
