"""What a link adds to the summed scores of a sentence's case frames."""

from __future__ import annotations

import cython

from kakari.core.cases.frame_matching import Component, Frames, PredicateFrames
from kakari.core.dependencies.links import SentenceLinks
from kakari.core.dependencies.open_heads import OpenHead

# Beside preferences, a component that suits its slot this well neither draws a link nor repels it.
_NEUTRAL_SIMILARITY = 0.6


@cython.final
@cython.no_gc
@cython.cclass
class FrameGains:
    """`weighed` has the frames whose scores count, by the place of their predicate."""

    weighed: dict[int, PredicateFrames]
    has_authored: bool
    _links: SentenceLinks
    _frames: Frames
    _learned_weight: float
    _by_matrix: bool
    _scores: dict[tuple[int, tuple[int, ...], int], float]

    def __init__(self, links: SentenceLinks, frames: Frames, learned_weight: float, by_matrix: bool) -> None:
        self._links, self._frames, self._learned_weight, self._by_matrix = (
            links,
            frames,
            learned_weight,
            by_matrix,
        )
        self.weighed, self.has_authored, self._scores = {}, False, {}
        for place in range(links.last + 1):
            own = links.positions[place].frames
            if own is not None and (own.authored or learned_weight):
                self.weighed[place] = own
                self.has_authored = self.has_authored or own.authored

    @cython.cfunc
    def gain(self, source: cython.int, head: OpenHead) -> float:
        bunsetsu, parent = self._links.bunsetsu, head.parent
        gain = 0.0
        if source in self.weighed and bunsetsu[source].modifies == "noun" and bunsetsu[head.place].nominal:
            gain += self._score(source, (), head.place)
        if head.place in self.weighed:
            modified = -1
            if (
                parent is not None
                and bunsetsu[head.place].modifies == "noun"
                and bunsetsu[parent.place].nominal
            ):
                modified = parent.place
            gain += self._score(head.place, (*head.dependents, source), modified)
            gain -= self._score(head.place, head.dependents, modified)
        return gain

    @cython.cfunc
    def _score(self, predicate: cython.int, dependents: tuple[int, ...], modified: cython.int) -> float:
        """The score of a predicate with these dependents, and the noun that it modifies (or -1)."""
        key = (predicate, dependents, modified)
        if key not in self._scores:
            self._scores[key] = self._weigh(predicate, dependents, modified)
        return self._scores[key]

    @cython.cfunc
    def _weigh(self, predicate: cython.int, dependents: tuple[int, ...], modified: cython.int) -> float:
        bunsetsu, own = self._links.bunsetsu, self.weighed[predicate]
        components: list[Component] = []
        if modified >= 0:
            components.append(Component(modified, bunsetsu[modified], self._frames.modified_cases, False))
        for place in dependents:
            component = self._frames.component(place, bunsetsu[place])
            # Topics are left to the preferences: a free slot would draw them from the main clause.
            if component is not None and (
                self._by_matrix or (component.marked and own.has_case(component.cases[0]))
            ):
                components.append(component)
        if not components:
            return 0.0
        best = own.matches(components, bunsetsu[predicate].features)[0]
        score, authored = best.score, best.frame.authored
        if self._by_matrix:
            return score * (1.0 if authored else self._learned_weight)
        weight = self._frames.authored_weight if authored else self._learned_weight
        return weight * (score / self._frames.unit - _NEUTRAL_SIMILARITY * len(components))
