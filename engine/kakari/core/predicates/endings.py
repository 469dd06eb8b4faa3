"""The decision `ending`: which of the endings that are spelled at one place is read there, if any."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.c_types import Key
from kakari.core.dictionary.records import WORD_LAYOUT, WordRecord
from kakari.core.predicates.ending_table import Occurrence, Wording
from kakari.core.predicates.grammar import Grammar
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix, WordAttributes
from kakari.core.scoring.constraints import EVERY_OPTION, Constraint, all_below, best_allowed, narrow
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, Weighing
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.predicates import POTENTIAL_FORM

_ENDING = cython.declare(Layout, Layout(ATTRIBUTES["ending"].values()))
_ENDING_CONTENT = cython.declare(Prefix, Prefix(_ENDING, "content", WORD_LAYOUT))
_ENDING_BEFORE = cython.declare(Prefix, Prefix(_ENDING, "before", WORD_LAYOUT))
_ENDING_FIRST = cython.declare(Prefix, Prefix(_ENDING, "first", WORD_LAYOUT))
_ENDING_END = cython.declare(Prefix, Prefix(_ENDING, "end", WORD_LAYOUT))
_ENDING_AFTER = cython.declare(Prefix, Prefix(_ENDING, "after", WORD_LAYOUT))
_ENDING_AFTER2 = cython.declare(Prefix, Prefix(_ENDING, "after2", WORD_LAYOUT))


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class EndingChoice:
    """The trace of one choice. Reading no ending is the option after the last of the `rivals`."""

    rivals: list[Occurrence]
    weighings: list[Weighing]
    winner: cython.int
    allowed: int
    constraints: list[Constraint]


@cython.final
@cython.cclass
class EndingChooser:
    _preferences: Preferences
    _grammar: Grammar
    _option: Attributes

    def __init__(self, decisions: Decisions, grammar: Grammar) -> None:
        self._preferences, self._grammar = decisions.preferences("ending"), grammar
        self._option = Attributes(_ENDING)

    @cython.cfunc
    def set_predicate(
        self, words: list[WordRecord], content: cython.int, inflected: bool, earlier: Key
    ) -> None:
        """Say what has been read so far: the content word, whether it inflects yet, and the meanings."""
        self._option.take_word(_ENDING_CONTENT, self._attributes_at(words, content))
        self._option.set_flag("honorific", self._grammar.follows_honorific(words, content))
        self._option.set_flag("inflected", inflected)
        self._option.set_names("earlier", earlier)

    @cython.cfunc
    def choose(
        self, wording: Wording, stops: list[int], rivals: list[Occurrence], trace: list[EndingChoice] | None
    ) -> Occurrence | None:
        """The best score wins, and of equals the first. No ending at all scores 0, and comes last.

        `stops` has, for each word, the end of its bunsetsu.
        """
        preferences, none = self._preferences, len(rivals)
        bound: dict[int, int] = {}
        scores: list[float] = []
        weighings: list[Weighing] = []
        for number in range(none):
            self._set_ending(wording, stops, rivals[number])
            scores.append(preferences.score(self._option) if preferences.weighs else 0.0)
            preferences.note_binding(self._option, number, bound)
            if trace is not None:
                weighings.append(Weighing(scores[number], preferences.last_applied()))
        scores.append(0.0)
        allowed: int = EVERY_OPTION
        applied: list[Constraint] = []
        if bound:
            everything = all_below(none + 1)
            allowed = narrow(everything, preferences.constraints(bound, everything), applied)
        winner = best_allowed(scores, allowed)
        if trace is not None:
            trace.append(EndingChoice(rivals, [*weighings, Weighing(0.0, [])], winner, allowed, applied))
        return rivals[winner] if winner < none else None

    @cython.cfunc
    def _set_ending(self, wording: Wording, stops: list[int], occurrence: Occurrence) -> None:
        option, words = self._option, wording.words
        opening, last = wording.segments[occurrence.start], wording.segments[occurrence.stop - 1].word
        # A piece, or the potential form, is within the word before the ending.
        within = opening.is_piece or occurrence.ending.spelling == POTENTIAL_FORM
        before = opening.word if within else opening.word - 1
        stop_before: cython.int = stops[before]
        stop: cython.int = stops[last]
        final = stop == len(words)
        for place in range(last + 1, stop if final else 0):
            final = final and (words[place].is_mark or words[place].subpos == "終助詞")
        option.set_names("ending", occurrence.ending.ending_names)
        option.set_names("meaning", occurrence.ending.meaning_names)
        option.set_flag("single", occurrence.length == 1)
        option.set_flag("light", self._grammar.begins_with_light_verb(words, before + 1, last + 1))
        option.set_flag("split", stop_before == opening.word)
        option.set_flag("crosses", stop_before <= last)
        option.set_flag("last", stop == last + 1)
        option.set_flag("final", final)
        option.take_word(_ENDING_BEFORE, self._attributes_at(words, before))
        option.take_word(_ENDING_FIRST, self._attributes_at(words, before + 1) if before < last else NO_WORD)
        option.take_word(_ENDING_END, self._attributes_at(words, last) if before < last else NO_WORD)
        option.take_word(_ENDING_AFTER, self._attributes_at(words, last + 1))
        option.take_word(_ENDING_AFTER2, self._attributes_at(words, last + 2))

    @cython.cfunc
    def _attributes_at(self, words: list[WordRecord], place: cython.int) -> WordAttributes:
        return words[place] if place < len(words) else NO_WORD
