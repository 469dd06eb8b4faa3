"""The content word of each bunsetsu, and the endings that follow it, perhaps into further bunsetsu."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass

import cython

from kakari.core.dictionary.records import WordRecord
from kakari.core.predicates.ending_table import EndingTable, Occurrence, Wording
from kakari.core.predicates.endings import EndingChoice, EndingChooser
from kakari.core.predicates.features import Features, FeatureTable
from kakari.core.predicates.grammar import Grammar
from kakari.core.predicates.potentials import potential_of
from kakari.core.scoring.decisions import Decisions
from kakari_dsl.attributes.predicates import POTENTIAL_FORM
from kakari_kb import KnowledgeBase


@cython.final
@cython.no_gc
@cython.freelist(512)
@cython.cclass
@dataclass(eq=False, repr=False)
class Content:
    """What a bunsetsu is about: a content word and what has been read after it.

    `head` and `last` index the sentence's words. `last` is the last word of the predicate's name, which is
    込む where the head is the 飛び of 飛び込む. `reach` is the first word that has not been read. `light`
    says that a light verb makes a verb of the head, and `potential` that the last is read as the potential
    form of another verb. `meanings` are those of the endings, in order. A predicate that is `continued` runs
    on into the next bunsetsu, which then `continues` it. If it is the last of a list (…たり…たりする), the
    meanings from `shared_from` on hold of the whole list.
    """

    head: cython.int
    last: cython.int
    reach: cython.int
    inflected: bool
    features: Features
    meanings: tuple[str, ...] = ()
    light: bool = False
    potential: bool = False
    has_ending: bool = False
    continued: bool = False
    continues: bool = False
    shared_from: cython.int = -1


@cython.cfunc
def _may_be_content(word: WordRecord) -> bool:
    """The dictionary takes many a main ある, いる or ない for a suffix."""
    return word.is_content or (word.inflects and word.pos == "接尾辞")


@cython.cfunc
def stands_for_noun(words: list[WordRecord], place: cython.int, stop: cython.int) -> bool:
    """Whether it is a letter or a sign, though no punctuation, before a particle or a copula: Aが, C++を."""
    if words[place].subpos != "記号" or unicodedata.category(words[place].surface[0])[0] not in "LS":
        return False
    for following in range(place + 1, stop):
        if not words[following].is_mark:
            return words[following].pos in ("助詞", "判定詞")
    return False


@cython.cfunc
def _first_content(words: list[WordRecord], start: cython.int, stop: cython.int) -> cython.int:
    for place in range(start, stop):
        if _may_be_content(words[place]):
            return place
    for place in range(start, stop):
        if not words[place].is_mark or stands_for_noun(words, place, stop):
            return place
    return start


@cython.cfunc
def _extends_name(content: Content, before: WordRecord, word: WordRecord) -> bool:
    """Whether a word that is no ending makes one predicate with the word before: 飛び込む, 寒がる."""
    if not (word.inflects and before.inflects):
        return False
    if before.form == "語幹":
        return word.pos == "接尾辞" and not word.is_content
    if "動詞" not in before.fine_pos or word.pos not in ("動詞", "接尾辞"):
        return False
    if word.pos == "接尾辞" or before.form.endswith("テ形"):
        return not (word.pos == "接尾辞" and word.is_content)
    return before.form == "基本連用形" and (content.has_ending or "付属動詞候補" in word.lexeme.semantics)


@cython.cfunc
def _begins_anew(content: Content, head: WordRecord, word: WordRecord) -> bool:
    """Whether a word that is no ending takes over as the content word of the bunsetsu."""
    # A conjunction at the end of a bunsetsu (犬または, 譲り渡し、又は) works as a particle does.
    if word.pos == "接続詞" or (word.pos == "副詞" and word.script == "hiragana"):
        return not (head.nominal or content.inflected)
    return _may_be_content(word)


@cython.final
@cython.cclass
class ContentFinder:
    _table: EndingTable
    _grammar: Grammar
    _features: FeatureTable
    _no_features: Features
    _chooser: EndingChooser

    # The sentence at hand. `_stops` has, for each word, the end of its bunsetsu.
    _wording: Wording
    _stops: list[int]
    _trace: list[EndingChoice] | None

    def __init__(
        self,
        kb: KnowledgeBase,
        decisions: Decisions,
        grammar: Grammar,
        table: EndingTable,
    ) -> None:
        self._table, self._grammar = table, grammar
        self._features = FeatureTable(kb, table)
        self._no_features = self._features.of(())
        self._chooser = EndingChooser(decisions, grammar)

    @cython.cfunc
    def find(self, wording: Wording, starts: list[int], trace: list[EndingChoice] | None) -> list[Content]:
        """The content of each bunsetsu. `starts` index their first words."""
        words = wording.words
        edges = [*starts, len(words)]
        self._wording, self._stops = wording, []
        for number in range(len(starts)):
            edge: cython.int = edges[number + 1]
            while len(self._stops) < edge:
                self._stops.append(edge)
        contents: list[Content] = []
        reach: cython.int = 0
        start: cython.int
        for start in starts:
            stop: cython.int = self._stops[start]
            continues = start < reach
            # What is read again within an ending decides nothing.
            self._trace = None if continues else trace
            content = self._follow(_first_content(words, start, stop), not continues)
            # Of several content words the last is the head, as 会議 is in 国際会議.
            while content.reach < stop:
                content = self._follow(content.reach, not continues)
            reach = max(reach, content.reach)
            content.continued, content.continues = reach > stop, continues
            # A compound verb has its first verb for a head, but a noun made from one (読み込みが) its last.
            if content.last > content.head and self._grammar.is_used_as_noun(words, content.last, stop):
                content.head = content.last
            contents.append(content)
        return contents

    @cython.cfunc
    def features_in_list(self, content: Content, last: Content) -> Features:
        return self._features.of(content.meanings + last.meanings[last.shared_from :])

    @cython.cfunc
    def _follow(self, head: cython.int, may_cross: bool) -> Content:
        """Read one ending after another. Within a bunsetsu, function words that are none are passed over."""
        words, segments, stops = self._wording.words, self._wording.segments, self._stops
        content = Content(head, head, head + 1, words[head].inflects, self._no_features)
        own_stop: cython.int = stops[head]
        position: cython.int = self._wording.positions[head]
        self._read_potential(content, position)
        position += 1
        adjoining = True
        while position < len(segments):
            segment = segments[position]
            stop: cython.int = stops[content.reach - 1]
            outside = segment.word >= stop
            if outside and not (adjoining and may_cross):
                break
            rivals = self._wording.occurrences[position]
            if rivals is not None and not may_cross:
                rivals = [each for each in rivals if segments[each.stop - 1].word < own_stop]
            ending = self._choose(content, rivals) if rivals else None
            if ending is not None:
                self._take(content, ending)
                position, adjoining = ending.stop, True
                continue
            position, adjoining = position + 1, False
            if segment.is_piece:
                continue
            if outside:
                break
            word, before = words[segment.word], words[segment.word - 1]
            if _extends_name(content, before, word):
                if not content.meanings and segment.word < own_stop:
                    content.last = segment.word
                    self._read_potential(content, position - 1)
                adjoining = True
            elif content.inflected and word.pos == "動詞" and before.pos == "助詞":
                # In 行くのに対して the verb is part of a conjunction, so its endings are not read.
                content.reach = stops[segment.word]
                break
            elif segment.word < own_stop and _begins_anew(content, words[head], word):
                break
            content.reach = segment.word + 1
            content.inflected = content.inflected or word.inflects
        return content

    @cython.cfunc
    def _read_potential(self, content: Content, position: cython.int) -> None:
        """A potential verb holds an ending within it, which is chosen as any other is."""
        if potential_of(self._wording.words[content.last]):
            rivals = [
                Occurrence(each, position, position + 1, 1) for each in self._table.spelled(POTENTIAL_FORM)
            ]
            content.potential = len(rivals) > 0 and self._choose(content, rivals) is not None

    @cython.cfunc
    def _choose(self, content: Content, rivals: list[Occurrence]) -> Occurrence | None:
        chooser = self._chooser
        chooser.set_predicate(
            self._wording.words, content.head, content.inflected, content.features.meaning_names
        )
        winner = chooser.choose(self._wording, self._stops, rivals, self._trace)
        if winner is not None and winner.ending.meanings:
            content.meanings += winner.ending.meanings
            content.features = self._features.of(content.meanings)
        return winner

    @cython.cfunc
    def _take(self, content: Content, ending: Occurrence) -> None:
        words = self._wording.words
        stop = max(content.reach, self._wording.segments[ending.stop - 1].word + 1)
        first = self._wording.segments[ending.start]
        if first.is_piece and words[first.word].form in self._grammar.listing_forms:
            content.shared_from = len(content.meanings) - len(ending.ending.meanings)
        if not content.has_ending:
            content.light = self._grammar.begins_with_light_verb(words, content.reach, stop)
        for place in range(content.reach, stop):
            content.inflected = content.inflected or words[place].inflects
        content.reach, content.has_ending = stop, True
        content.inflected = content.inflected or content.light
