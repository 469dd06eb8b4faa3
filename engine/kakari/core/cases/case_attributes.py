"""The attributes of the decision `case`."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuRecord
from kakari.core.c_types import Key
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component, PredicateFrames
from kakari.core.cases.frame_slots import CaseFillers, fit_level, level_of, share_level
from kakari.core.cases.paths import HAS_DATIVE, HAS_OBJECT, HAS_SUBJECT
from kakari.core.cases.senses import NO_SLOT, SenseSelector, slot_bits
from kakari.core.predicates.features import Features
from kakari.core.scoring.attributes import Attributes, Layout, Prefix, is_same
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.sentences import NO_CASE

CASE_LAYOUT = cython.declare(Layout, Layout(ATTRIBUTES["case"].values()))
_CASE_NOUN = cython.declare(Prefix, Prefix(CASE_LAYOUT, "noun", BUNSETSU_LAYOUT))
_CASE_VERB = cython.declare(Prefix, Prefix(CASE_LAYOUT, "verb", BUNSETSU_LAYOUT))
# The last attributes are those that only a predicate with frames has.
_FIRST_OF_FRAMES = cython.declare(cython.int, CASE_LAYOUT.slot("frame.best"))
# What keeps the odds between two cases finite where the noun was seen in neither.
_UNSEEN_LIKELIHOOD = 0.0002
_TRIED_CASES = cython.declare(tuple[str, ...], ("ガ", "ヲ", "ニ", "デ"))
# By a set of the first three of those.
_EMPTY_LABELS = cython.declare(tuple[str, ...], ATTRIBUTES["case"]["sense.lacks"].values)
# The bit of デ in a set of cases.
HAS_MEANS = 16


@cython.cfunc
def case_bit(case: str) -> cython.int:
    """The set of this case alone, if it is one of those that are tried, or else the empty set."""
    if is_same(case, "ガ"):
        return HAS_SUBJECT
    if is_same(case, "ヲ"):
        return HAS_OBJECT
    return HAS_DATIVE if is_same(case, "ニ") else HAS_MEANS if is_same(case, "デ") else 0


@cython.final
@cython.no_gc
@cython.freelist(8)
@cython.cclass
@dataclass(eq=False, repr=False)
class CaseTrial:
    """A surface case, the slots that it stands for, and the best score and slot that it gives any frame."""

    case: str
    slots: Key
    score: float
    slot: cython.int


@cython.ccall
def case_option(
    clause: Clause, component: Component, selector: SenseSelector, reused: Attributes | None = None
) -> Attributes:
    """All the attributes of one component but the first, the case itself. They may overwrite `reused`."""
    option, place = Attributes(CASE_LAYOUT) if reused is None else reused, component.place
    option.clear_from(_FIRST_OF_FRAMES)
    option.set("relation", "modified" if place > clause.place else "dependent")
    option.take_bunsetsu(_CASE_NOUN, component.bunsetsu)
    option.take_bunsetsu(_CASE_VERB, clause.bunsetsu)
    option.set("verb.name", clause.bunsetsu.predicate_name())
    option.set_flag("verb.final", clause.final)
    option.set_flag("adjacent", place == clause.place - 1 or place == clause.end + 1)
    particles: list[str] = []
    taken: cython.int = 0
    topic_before = topic_after = False
    subject_group = ""
    for other in clause.components:
        if place != other.place < clause.place:
            particle = other.bunsetsu.marker or other.bunsetsu.particle
            if particle not in particles:
                particles.append(particle)
            bit = case_bit(other.bunsetsu.marked_case)
            taken |= bit
            if bit == HAS_SUBJECT:
                subject_group = other.bunsetsu.placement.group
            if not other.marked and other.bunsetsu.particle in ("は", "も"):
                topic_before, topic_after = (
                    topic_before or other.place < place,
                    topic_after or other.place > place,
                )
    option.set(
        "others", "".join(sorted(particles)) if len(particles) > 1 else particles[0] if particles else ""
    )
    option.set_flag("has.subject", taken & HAS_SUBJECT != 0)
    option.set_flag("has.object", taken & HAS_OBJECT != 0)
    option.set_flag("has.dative", taken & HAS_DATIVE != 0)
    option.set_flag("topic.before", topic_before)
    option.set_flag("topic.after", topic_after)
    option.set("subject.group", subject_group)
    head = clause.modified_head if place > clause.place else clause.head
    option.set("head.kind", "" if head is None else head.kind)
    if clause.frames is not None and not component.marked:
        _set_fit_to_senses(option, clause, clause.frames, component, selector)
        fit = SlotFit()
        fit.begin(option, clause.frames, clause.bunsetsu.features)
        fit.set_best(option, component.bunsetsu, taken)
        option.set("frame.subject", fit_level(fit.as_subject))
        option.set("frame.object", fit_level(fit.as_object))
        option.set("frame.dative", fit_level(fit.as_dative))
    return option


@cython.cfunc
def _set_fit_to_senses(
    option: Attributes, clause: Clause, frames: PredicateFrames, component: Component, selector: SenseSelector
) -> None:
    """For each case, the noun is tried in every sense, beside the marked components."""
    features = clause.bunsetsu.features
    selector.begin(frames, features)
    noun = selector.add(component)
    for other in clause.components:
        if other.marked and other.place != component.place:
            selector.add(other)
    trials: list[CaseTrial] = [
        CaseTrial(case, slot_bits((case,), features), NO_SLOT, -1) for case in _TRIED_CASES
    ]
    selected: cython.int = 0
    most: float = NO_SLOT
    empty: Key = 0
    for frame in range(len(frames.frames)):
        score = selector.score(frame, False)
        if score > most:
            selected, most, empty = frame, score, selector.empty_cases(frame)
        for trial in trials:
            slot = selector.best_slot(frame, noun, trial.slots)
            if slot >= 0 and score + selector.gain(noun, slot) > trial.score:
                trial.score, trial.slot = score + selector.gain(noun, slot), slot
    best, second = trials[0], most
    lacks: cython.int = 0
    for number in range(len(trials)):
        trial = trials[number]
        lacks |= (empty & trial.slots != 0) << number
        if number:
            second = max(second, min(best.score, trial.score))
            best = trial if trial.score > best.score else best
    option.set("sense", frames.frames[selected].folded_name())
    option.set("sense.lacks", _EMPTY_LABELS[lacks & 7])
    option.set("sense.case", best.case if best.score > most else NO_CASE)
    option.set("sense.lead", level_of(best.score - second, 0.01, 0.5, 1.2, 2.2))
    option.set("sense.subject", selector.fit_label(noun, trials[0].slot))
    option.set("sense.object", selector.fit_label(noun, trials[1].slot))
    option.set("sense.dative", selector.fit_label(noun, trials[2].slot))
    option.set("sense.means", selector.fit_label(noun, trials[3].slot))


@cython.final
@cython.no_gc
@cython.freelist(2)
@cython.cclass
class SlotFit:
    """How nouns fit a predicate's cases across all its frames. The likelihoods are those of the last noun."""

    as_subject: float
    as_object: float
    as_dative: float
    _subjects: CaseFillers
    _objects: CaseFillers
    _datives: CaseFillers
    _means: CaseFillers

    @cython.cfunc
    def begin(self, option: Attributes, frames: PredicateFrames, features: Features) -> None:
        self._subjects, self._objects = frames.fillers("ガ", features), frames.fillers("ヲ", features)
        self._datives, self._means = frames.fillers("ニ", features), frames.fillers("デ", features)
        option.set("frame.transitive", share_level(self._objects.share))
        option.set("frame.takes_dative", share_level(self._datives.share))

    @cython.cfunc
    def set_best(self, option: Attributes, noun: BunsetsuRecord, taken: cython.int) -> None:
        """`taken` is the set of the cases that other nouns have."""
        self.as_subject, self.as_object = self._subjects.likelihood(noun), self._objects.likelihood(noun)
        self.as_dative = self._datives.likelihood(noun)
        subject, direct = self._subjects.share * self.as_subject, self._objects.share * self.as_object
        dative, means = self._datives.share * self.as_dative, self._means.share * self._means.likelihood(noun)
        best: str = NO_CASE
        highest: float = 0.0
        if subject > highest and not taken & HAS_SUBJECT:
            best, highest = "ガ", subject
        if direct > highest and not taken & HAS_OBJECT:
            best, highest = "ヲ", direct
        if dative > highest and not taken & HAS_DATIVE:
            best, highest = "ニ", dative
        if means > highest and not taken & HAS_MEANS:
            best = "デ"
        option.set("frame.best", best)
        odds = (direct + _UNSEEN_LIKELIHOOD) / (subject + _UNSEEN_LIKELIHOOD)
        option.set("frame.odds", level_of(odds, 0.15, 0.9, 4, 25))
