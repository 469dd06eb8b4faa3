"""The attributes of the decision `case`."""

from __future__ import annotations

import cython

from kakari.core.bunsetsu import BUNSETSU_LAYOUT, BunsetsuRecord
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component, PredicateFrames
from kakari.core.cases.frame_slots import fit_level, level_of, share_level
from kakari.core.predicates.features import Features
from kakari.core.scoring.attributes import Attributes, Layout, Prefix
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.sentences import NO_CASE

_CASE = cython.declare(Layout, Layout(ATTRIBUTES["case"].values()))
_CASE_NOUN = cython.declare(Prefix, Prefix(_CASE, "noun", BUNSETSU_LAYOUT))
_CASE_VERB = cython.declare(Prefix, Prefix(_CASE, "verb", BUNSETSU_LAYOUT))
# What keeps the odds between two cases finite where the noun was seen in neither.
_UNSEEN_LIKELIHOOD = 0.0002


@cython.ccall
def case_option(clause: Clause, component: Component) -> Attributes:
    """All the attributes of one component but the first, the case itself."""
    option, place = Attributes(_CASE), component.place
    option.set("relation", "modified" if place > clause.place else "dependent")
    option.take_bunsetsu(_CASE_NOUN, component.bunsetsu)
    option.take_bunsetsu(_CASE_VERB, clause.bunsetsu)
    option.set("verb.name", clause.bunsetsu.predicate_name())
    option.set_flag("verb.final", clause.final)
    option.set_flag("adjacent", place == clause.place - 1 or place == clause.end + 1)
    particles: list[str] = []
    taken: list[str] = []
    topic_before = topic_after = False
    for other in clause.components:
        if place != other.place < clause.place:
            particle = other.bunsetsu.marker or other.bunsetsu.particle
            if particle not in particles:
                particles.append(particle)
                taken.append(other.bunsetsu.marked_case)
            if not other.marked and other.bunsetsu.particle in ("は", "も"):
                topic_before, topic_after = (
                    topic_before or other.place < place,
                    topic_after or other.place > place,
                )
    particles.sort()
    option.set("others", "".join(particles))
    option.set_flag("has.subject", "ガ" in taken)
    option.set_flag("has.object", "ヲ" in taken)
    option.set_flag("has.dative", "ニ" in taken)
    option.set_flag("topic.before", topic_before)
    option.set_flag("topic.after", topic_after)
    if clause.frames is not None and not component.marked:
        _set_fit_to_slots(option, clause.frames, clause.bunsetsu.features, component.bunsetsu, taken)
    return option


@cython.cfunc
def _set_fit_to_slots(
    option: Attributes, frames: PredicateFrames, features: Features, noun: BunsetsuRecord, taken: list[str]
) -> None:
    subjects, objects = frames.fillers("ガ", features), frames.fillers("ヲ", features)
    datives, means = frames.fillers("ニ", features), frames.fillers("デ", features)
    as_subject, as_object, as_dative = (
        subjects.likelihood(noun),
        objects.likelihood(noun),
        datives.likelihood(noun),
    )
    best, highest = NO_CASE, 0.0
    for case, chance in (
        ("ガ", subjects.share * as_subject),
        ("ヲ", objects.share * as_object),
        ("ニ", datives.share * as_dative),
        ("デ", means.share * means.likelihood(noun)),
    ):
        if chance > highest and case not in taken:
            best, highest = case, chance
    odds = (objects.share * as_object + _UNSEEN_LIKELIHOOD) / (
        subjects.share * as_subject + _UNSEEN_LIKELIHOOD
    )
    option.set("frame.best", best)
    option.set("frame.odds", level_of(odds, 0.15, 0.9, 4, 25))
    option.set("frame.subject", fit_level(as_subject))
    option.set("frame.object", fit_level(as_object))
    option.set("frame.dative", fit_level(as_dative))
    option.set("frame.transitive", share_level(objects.share))
    option.set("frame.takes_dative", share_level(datives.share))
