"""The decision `word`: choosing one word among the rivals at a place.

A rival scores the sum of the `prefer word` statements that hold of it, less its extra cost in the dictionary
times `word.cost_weight`. So without statements, the words are those of MeCab's cheapest way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.decisions import NAMED_WORDS
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix, StoredAttributes
from kakari.core.scoring.constraints import EVERY_OPTION, Constraint, all_below, best_allowed, narrow
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, Weighing
from kakari.core.words.lattice import Lattice
from kakari.core.words.nodes import Step
from kakari.core.words.records import WordRecord, WordRecords
from kakari.core.words.unknown import as_names
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.words import RIVAL
from kakari_kb import KnowledgeBase

# Only the cheapest few words compete, unless an author's statement asks for another.
_MOST_RIVALS = cython.declare(cython.int, 6)
_MOST_EXTRA_COST = cython.declare(cython.int, 12_000)
# How many words back `before.particle` looks.
_PARTICLE_REACH = cython.declare(cython.int, 5)

_WORD = cython.declare(Layout, Layout(ATTRIBUTES["word"].values()))
_RIVAL = cython.declare(Layout, Layout(RIVAL))
_WORD_ITSELF = cython.declare(Prefix, Prefix(_WORD, "", _RIVAL))
_WORD_BEFORE2 = cython.declare(Prefix, Prefix(_WORD, "before2", _RIVAL))
_WORD_BEFORE = cython.declare(Prefix, Prefix(_WORD, "before", _RIVAL))
_WORD_AFTER = cython.declare(Prefix, Prefix(_WORD, "after", _RIVAL))
_WORD_AFTER2 = cython.declare(Prefix, Prefix(_WORD, "after2", _RIVAL))
_WORD_CHEAPEST = cython.declare(Prefix, Prefix(_WORD, "cheapest", _RIVAL))


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Rival:
    """A word, and how much more than the cheapest way the cheapest way through it costs.

    `bonus` is what it gains for being an author's word. The last two fields are filled only in tracing.
    """

    step: Step
    extra_cost: cython.int
    bonus: float
    weighing: Weighing | None
    attributes: Attributes | None


@cython.cfunc
@cython.inline
def new_rival(step: Step, extra_cost: cython.int, bonus: float = 0.0) -> Rival:
    rival: Rival = Rival.__new__(Rival)
    rival.step, rival.extra_cost, rival.bonus = step, extra_cost, bonus
    rival.weighing = rival.attributes = None
    return rival


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
@dataclass(eq=False, repr=False)
class WordChoice:
    """The rivals at a place, the number of the winner, and the constraints that ruled any out.

    `split` is the entry of the statement that set the word's length, if one did.
    """

    step: Step
    rivals: list[Rival]
    winner: cython.int
    constraints: list[Constraint] | None = None
    split: Any = None


@cython.cfunc
def right_id(before: list[Step]) -> cython.int:
    return before[-1].right if before else 0


@cython.cfunc
def _is_offered(rivals: list[Rival], word: WordRecord, by_form: bool) -> bool:
    for rival in rivals:
        if rival.step.word.identity == word.identity and not (by_form and rival.step.word.form != word.form):
            return True
    return False


@cython.ccall
def rivals_at(lattice: Lattice, place: cython.int, before: list[Step], every: bool = False) -> list[Rival]:
    """The likely words at a place, or `every` word there, the cheapest first.

    Of likely entries that differ only in their inflected form, the cheapest stands for all.
    """
    right = right_id(before)
    first, stop = lattice.first_node(place), lattice.first_node(place + 1)
    least = lattice.least_cost(place, right)
    rivals: list[Rival] = []
    # The nodes are taken in the order of their cost and then of their number, without sorting them.
    taken, taken_cost = -1, 0
    while every or len(rivals) < _MOST_RIVALS:
        best, best_cost = -1, 0
        for node in range(first, stop):
            cost = lattice.cost_of(node, right) - least
            if (cost > taken_cost or (cost == taken_cost and node > taken)) and (
                best < 0 or cost < best_cost
            ):
                best, best_cost = node, cost
        if best < 0 or (best_cost > _MOST_EXTRA_COST and not every):
            break
        taken, taken_cost = best, best_cost
        step = lattice.step(place, best)
        if not _is_offered(rivals, step.word, every):
            rivals.append(new_rival(step, best_cost))
    # Any guess could be a name, but offering them all would crowd out the real rivals.
    for number in range(len(rivals) if every else 1):
        rival = rivals[number]
        if rival.step.node is not None:
            rivals += [
                new_rival(lattice.made_step(place, name), rival.extra_cost)
                for name in as_names(rival.step.node)
            ]
    return rivals


@cython.cfunc
def _length_label(length: cython.int) -> str:
    if length <= 4:
        return "1" if length <= 1 else "2" if length == 2 else "3" if length == 3 else "4"
    return "5-6" if length <= 6 else "7-9" if length <= 9 else "10+"


@cython.cfunc
def _extra_cost_label(cost: cython.int) -> str:
    if cost <= 2_500:
        return "0" if cost <= 0 else "1-1000" if cost <= 1_000 else "1001-2500"
    if cost <= 7_000:
        return "2501-4500" if cost <= 4_500 else "4501-7000"
    return "7001-10000" if cost <= 10_000 else "10001+"


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class WordChooser:
    """`cost_weight` is what a rival loses for each unit of its extra cost."""

    cost_weight: float
    _words: WordRecords
    _preferences: Preferences
    # Where one of an author's statements could hold, even the dearest word must be able to win.
    _named: Preferences
    _option: Attributes
    _own: Attributes

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, words: WordRecords) -> None:
        self.cost_weight = kb.number("word.cost_weight") / 1000
        self._words = words
        self._preferences, self._named = decisions.preferences("word"), decisions.preferences(NAMED_WORDS)
        self._option, self._own = Attributes(_WORD), Attributes(_RIVAL)

    @cython.cfunc
    def walk(self, lattice: Lattice, tracing: bool) -> list[WordChoice]:
        """Choose every word of a sentence, from left to right."""
        choices: list[WordChoice] = []
        steps: list[Step] = []
        place = lattice.next_start(0)
        while place < lattice.size:
            choice = self.choose(lattice, steps, self.rivals(lattice, place, steps), tracing)
            choices.append(choice)
            steps.append(choice.step)
            place = lattice.next_start(choice.step.end)
        return choices

    @cython.cfunc
    def rivals(self, lattice: Lattice, place: cython.int, before: list[Step]) -> list[Rival]:
        rivals = rivals_at(lattice, place, before)
        if self._named.binds:
            for rival in rivals_at(lattice, place, before, True):
                self._option.take_stored(_WORD_ITSELF, self._attributes_of(rival.step))
                if self._named.may_bind(self._option, _RIVAL.size) and not _is_offered(
                    rivals, rival.step.word, True
                ):
                    rivals.append(rival)
        return rivals

    @cython.ccall
    def choose(self, lattice: Lattice, before: list[Step], rivals: list[Rival], tracing: bool) -> WordChoice:
        """Of rivals that tie, the earlier wins."""
        if len(rivals) == 1:
            return WordChoice(rivals[0].step, rivals, 0)
        self._set_context(before, rivals[0].step)
        bound: dict[int, int] = {}
        scores: list[float] = []
        for number in range(len(rivals)):
            rival = rivals[number]
            self._set_rival(lattice, rival, rivals[0].step)
            score = self._preferences.score(self._option) - self.cost_weight * rival.extra_cost + rival.bonus
            scores.append(score)
            self._preferences.note_binding(self._option, number, bound)
            if tracing:
                rival.weighing = Weighing(score, self._preferences.last_applied())
                rival.attributes = self._option.copy()
        allowed: int = EVERY_OPTION
        applied: list[Constraint] | None = None
        if bound:
            applied = []
            everything = all_below(len(rivals))
            allowed = narrow(everything, self._preferences.constraints(bound, everything), applied)
        winner = best_allowed(scores, allowed)
        return WordChoice(rivals[winner].step, rivals, winner, applied)

    @cython.cfunc
    def _set_context(self, before: list[Step], cheapest: Step) -> None:
        option, count = self._option, len(before)
        option.take_stored(_WORD_BEFORE2, self._attributes_of(before[count - 2] if count > 1 else None))
        option.take_stored(_WORD_BEFORE, self._attributes_of(before[count - 1] if count else None))
        option.take_stored(_WORD_CHEAPEST, self._attributes_of(cheapest))
        particle = group = ""
        for place in range(count - 1, max(0, count - 1 - _PARTICLE_REACH), -1):
            if before[place].word.pos == "助詞":
                particle, group = before[place].word.surface, self._words.class_at(before[place - 1].word, 1)
                break
        option.set("before.particle", particle)
        option.set("marked.group", group)

    @cython.cfunc
    def _set_rival(self, lattice: Lattice, rival: Rival, cheapest: Step) -> None:
        option, end = self._option, rival.step.end
        after = lattice.cheapest_after(rival.step)
        option.take_stored(_WORD_ITSELF, self._attributes_of(rival.step))
        option.take_stored(_WORD_AFTER, self._attributes_of(after))
        option.take_stored(
            _WORD_AFTER2, self._attributes_of(None if after is None else lattice.cheapest_after(after))
        )
        option.set("extra_cost", _extra_cost_label(rival.extra_cost))
        option.set("reach", "same" if end == cheapest.end else "longer" if end > cheapest.end else "shorter")

    @cython.cfunc
    def _attributes_of(self, step: Step | None) -> StoredAttributes:
        if step is None:
            return NO_WORD
        word = step.word
        if word.rival_attributes is None:
            own = self._own
            own.set_names("word", self._words.names(word))
            own.set("surface", word.surface)
            own.set("lemma", word.lemma)
            own.set("reading", word.lexeme.reading)
            own.set("pos", word.pos)
            own.set("subpos", word.fine_pos)
            own.set("form", word.form)
            own.set("script", word.script)
            own.set("length", _length_label(len(word.surface)))
            own.set("hint", word.lexeme.hint)
            own.set("category", self._words.class_at(word, 0))
            own.set("source", word.source)
            word.rival_attributes = own.stored()
        return word.rival_attributes
