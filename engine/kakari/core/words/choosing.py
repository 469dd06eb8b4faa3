"""The decision `word`: choosing one word among the rivals at a place.

A rival scores the sum of the `prefer word` statements that hold of it, less its extra cost in the dictionary
times `word.cost_weight`. So without statements, the words are those of MeCab's cheapest way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.decisions import FAVOURED_WORDS, NAMED_WORDS, WORDS_ALONE, WORDS_TWO_AHEAD, named_initials
from kakari.core.c_types import Key
from kakari.core.dictionary.records import WORD_LAYOUT, WordRecord, WordRecords
from kakari.core.scoring.attributes import NO_WORD, Attributes, Layout, Prefix, is_same
from kakari.core.scoring.constraints import Constraint, all_below, best_allowed, narrow
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, Weighing
from kakari.core.scoring.tables import KeyTable, mixed
from kakari.core.words.lattice import Lattice, Step
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.words import RIVAL
from kakari_kb import KnowledgeBase

# Only the cheapest few words compete, unless an author's statement asks for another.
_MOST_RIVALS = 6
ANY_COST = 2_000_000_000
# A rival hardly ever wins if it is this far behind before its neighbours are looked at.
_FAR_BEHIND = 8.0
# For that test, extra costs are rounded up to a multiple of this, so that its answer can be remembered.
_COST_STEP = 500
_MOST_FIELDS = 60_000
_LARGEST_FIELD = 60
# How many words back `before.particle` and `has.object` look.
_PARTICLE_REACH = 5
_OBJECT_REACH = 12

_WORD = cython.declare(Layout, Layout(ATTRIBUTES["word"].values()))
_OF_RIVAL_ITSELF = cython.declare(cython.int, len(RIVAL))
_FINE = {"length": "fine_length"}
_WORD_ITSELF = cython.declare(Prefix, Prefix(_WORD, "", WORD_LAYOUT, _FINE))
_WORD_BEFORE2 = cython.declare(Prefix, Prefix(_WORD, "before2", WORD_LAYOUT, _FINE))
_WORD_BEFORE = cython.declare(Prefix, Prefix(_WORD, "before", WORD_LAYOUT, _FINE))
_WORD_AFTER = cython.declare(Prefix, Prefix(_WORD, "after", WORD_LAYOUT, _FINE))
_WORD_AFTER2 = cython.declare(Prefix, Prefix(_WORD, "after2", WORD_LAYOUT, _FINE))
_WORD_CHEAPEST = cython.declare(Prefix, Prefix(_WORD, "cheapest", WORD_LAYOUT, _FINE))


@cython.final
@cython.no_gc
@cython.freelist(128)
@cython.cclass
@dataclass(eq=False, repr=False)
class Rival:
    """A word, and how much more than the cheapest way the cheapest way through it costs.

    `bonus` is what it gains for being an author's word. `rank` is its place in the lattice's ranking, if it
    has one. It has a `score` once it is weighed, and the last two fields are filled only in tracing.
    """

    step: Step
    extra_cost: cython.int
    bonus: float = 0.0
    rank: cython.int = -1
    score: float = 0.0
    weighing: Weighing | None = None
    attributes: Attributes | None = None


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
def _has_object(before: list[Step]) -> bool:
    for place in range(len(before) - 1, max(-1, len(before) - 1 - _OBJECT_REACH), -1):
        word = before[place].word
        if is_same(word.surface, "を") or is_same(word.pos, "動詞"):
            return not word.inflects
    return False


@cython.cfunc
def _is_offered(rivals: list[Rival], word: WordRecord | None, by_form: bool) -> bool:
    assert word is not None
    for rival in rivals:
        if rival.step.word.identity == word.identity and not (by_form and rival.step.word.form != word.form):
            return True
    return False


@cython.ccall
def rivals_at(lattice: Lattice, place: cython.int, before: list[Step], most: cython.int) -> list[Rival]:
    """The words at a place whose extra cost is at `most` this, the cheapest first. `ANY_COST` gives them all.

    Of likely entries that differ only in their inflected form, the cheapest stands for all.
    """
    return _ranked_rivals(lattice, place, lattice.rank_nodes(place, right_id(before), most), most == ANY_COST)


@cython.cfunc
def _ranked_rivals(lattice: Lattice, place: cython.int, count: cython.int, every: bool) -> list[Rival]:
    """As `rivals_at`, from the `count` nodes that the lattice ranked last."""
    rivals: list[Rival] = []
    for rank in range(count):
        node = lattice.ranked[rank]
        if len(rivals) == _MOST_RIVALS and not every:
            break
        if not (rivals and _is_offered(rivals, lattice.word_of(node), every)):
            rivals.append(Rival(lattice.step(node), lattice.extra_costs[rank], 0.0, rank))
    # Any guess could be a name, but offering them all would crowd out the real rivals.
    for number in range(len(rivals) if every else 1):
        rival = rivals[number]
        if rival.step.node is not None and rival.step.node.as_names:
            rivals += [
                Rival(lattice.made_step(place, name), rival.extra_cost) for name in rival.step.node.as_names
            ]
    return rivals


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _in_steps(cost: cython.int) -> cython.int:
    return (cost + _COST_STEP - 1) // _COST_STEP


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
    most_extra_cost: cython.int
    _words: WordRecords
    _preferences: Preferences
    # Where one of an author's statements could hold, even the dearest word must be able to win.
    _named: Preferences
    _named_initials: frozenset[str] | None
    # The preferences that look at no neighbour.
    _alone: Preferences
    _favoured: Preferences
    # The same words meet again and again. For each such field, a bit for each rank that has a chance.
    _chances: KeyTable
    _option: Attributes
    # Reading a word from the dictionary is slow, so the second word after is read only if it may matter.
    _two_ahead: Preferences

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, words: WordRecords) -> None:
        self.cost_weight = kb.number("word.cost_weight") / 1000
        self.most_extra_cost, self._words = int(kb.number("word.most_extra_cost")), words
        self._preferences, self._named = decisions.preferences("word"), decisions.preferences(NAMED_WORDS)
        self._named_initials, self._alone = named_initials(kb), decisions.preferences(WORDS_ALONE)
        self._favoured, self._chances = decisions.preferences(FAVOURED_WORDS), KeyTable()
        self._option, self._two_ahead = Attributes(_WORD), decisions.preferences(WORDS_TWO_AHEAD)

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
        initials = self._named_initials
        if not self._named.binds or (initials is not None and lattice.text[place] not in initials):
            return self._likely_rivals(lattice, place, before)
        rivals = rivals_at(lattice, place, before, self.most_extra_cost)
        for rival in rivals_at(lattice, place, before, ANY_COST):
            self._take(_WORD_ITSELF, rival.step.word)
            if self._named.may_bind(self._option, _OF_RIVAL_ITSELF) and not _is_offered(
                rivals, rival.step.word, True
            ):
                rivals.append(rival)
        return rivals

    @cython.cfunc
    def _likely_rivals(self, lattice: Lattice, place: cython.int, before: list[Step]) -> list[Rival]:
        """Those `_with_a_chance`, as remembered if these words have met at these costs before."""
        count = lattice.rank_nodes(place, right_id(before), self.most_extra_cost)
        if count == 1 and not lattice.could_be_name(lattice.ranked[0]):
            return [Rival(lattice.step(lattice.ranked[0]), 0)]
        field: Key = 0
        for rank in range(count):
            field = mixed(field, lattice.key_of_word(lattice.ranked[rank]))
            field = mixed(field, _in_steps(lattice.extra_costs[rank]))
        chances: Key = self._chances.get(field)
        rivals: list[Rival] = []
        for rank in range(count if chances else 0):
            if chances >> rank & 1:
                rivals.append(Rival(lattice.step(lattice.ranked[rank]), lattice.extra_costs[rank]))
        if chances:
            return rivals
        rivals = _ranked_rivals(lattice, place, count, False)
        rivals = self._with_a_chance(rivals) if len(rivals) > 1 else rivals
        if count <= _LARGEST_FIELD and rivals[-1].rank >= 0:
            bit: Key = 1
            for rival in rivals:
                chances |= bit << rival.rank
            if self._chances.count > _MOST_FIELDS:
                self._chances = KeyTable(_MOST_FIELDS)
            self._chances.put(field, chances)
        return rivals

    @cython.cfunc
    def _with_a_chance(self, rivals: list[Rival]) -> list[Rival]:
        """Weighing a word in its context is slow, and many rivals are plainly out of the running.

        One stays if a hand-written preference might favour it, and all if the cheapest might be ruled out.
        """
        cheapest = rivals[0].step
        self._take(_WORD_CHEAPEST, cheapest.word)
        self._set_alone(rivals[0], cheapest)
        if self._preferences.may_bind(self._option, _OF_RIVAL_ITSELF):
            return rivals
        least = self._alone.score(self._option) - _FAR_BEHIND
        for number in range(len(rivals) - 1, 0, -1):
            self._set_alone(rivals[number], cheapest)
            extra_cost = _COST_STEP * _in_steps(rivals[number].extra_cost)
            score = self._alone.score(self._option) - self.cost_weight * extra_cost
            if score <= least and not self._favoured.may_bind(self._option, _OF_RIVAL_ITSELF):
                rivals.pop(number)
        return rivals

    @cython.ccall
    def choose(self, lattice: Lattice, before: list[Step], rivals: list[Rival], tracing: bool) -> WordChoice:
        """Of rivals that tie, the earlier wins."""
        if len(rivals) == 1:
            return WordChoice(rivals[0].step, rivals, 0)
        self._set_context(before, rivals[0].step)
        bound: dict[int, int] = {}
        winner: cython.int = 0
        for number in range(len(rivals)):
            rival = rivals[number]
            self._set_rival(lattice, rival, rivals[0].step, tracing)
            score = self._preferences.score(self._option) - self.cost_weight * rival.extra_cost + rival.bonus
            rival.score = score
            winner = number if score > rivals[winner].score else winner
            self._preferences.note_binding(self._option, number, bound)
            if tracing:
                rival.weighing = Weighing(score, self._preferences.last_applied())
                rival.attributes = self._option.copy()
        applied: list[Constraint] | None = None
        if bound:
            applied = []
            everything = all_below(len(rivals))
            allowed = narrow(everything, self._preferences.constraints(bound, everything), applied)
            winner = best_allowed([rival.score for rival in rivals], allowed)
        return WordChoice(rivals[winner].step, rivals, winner, applied)

    @cython.cfunc
    def _set_context(self, before: list[Step], cheapest: Step) -> None:
        option, count = self._option, len(before)
        self._take(_WORD_BEFORE2, before[count - 2].word if count > 1 else None)
        self._take(_WORD_BEFORE, before[count - 1].word if count else None)
        self._take(_WORD_CHEAPEST, cheapest.word)
        particle = group = ""
        for place in range(count - 1, max(0, count - 1 - _PARTICLE_REACH), -1):
            if before[place].word.pos == "助詞":
                particle, group = before[place].word.surface, self._words.group_of(before[place - 1].word)
                break
        option.set("before.particle", particle)
        option.set("marked.group", group)
        option.set_flag("has.object", _has_object(before))

    @cython.cfunc
    def _set_rival(self, lattice: Lattice, rival: Rival, cheapest: Step, tracing: bool) -> None:
        self._set_alone(rival, cheapest)
        self._take(_WORD_AFTER, lattice.word_of(rival.step.following))
        if tracing or self._two_ahead.may_bind(self._option, _WORD_AFTER2.first):
            self._take(_WORD_AFTER2, lattice.word_of(lattice.follower(rival.step.following)))

    @cython.cfunc
    def _set_alone(self, rival: Rival, cheapest: Step) -> None:
        option, end = self._option, rival.step.end
        self._take(_WORD_ITSELF, rival.step.word)
        option.set("extra_cost", _extra_cost_label(rival.extra_cost))
        option.set("reach", "same" if end == cheapest.end else "longer" if end > cheapest.end else "shorter")

    @cython.cfunc
    @cython.inline
    def _take(self, prefix: Prefix, word: WordRecord | None) -> None:
        self._option.take_word(prefix, NO_WORD if word is None else word)
