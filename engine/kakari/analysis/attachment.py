"""Choosing each bunsetsu's head, from right to left, keeping a few of the best structures."""

from __future__ import annotations

from collections.abc import Container, Sequence
from itertools import islice
from math import exp, log
from operator import add, itemgetter

from kakari.analysis.binding import Binding
from kakari.analysis.chain import NoPhraseChain
from kakari.analysis.chunks import Chunk
from kakari.analysis.coordination import Coordination
from kakari.analysis.dependency_matrix import DependencyMatrix
from kakari.analysis.frame_matching import Component, Frames, PredicateFrames
from kakari.analysis.links import Links
from kakari.analysis.lockstep import Task
from kakari.analysis.open_heads import Head, Partial, option_codes, option_values, start
from kakari.analysis.preferences import Preferences, narrow
from kakari_kb import KnowledgeBase

# A structure this far behind the best, in log-probability, is not worth carrying on.
_HOPELESS = 3.0
_SCORE = itemgetter(0)
# Beside preferences, a component that suits its slot this well neither draws a link nor repels it.
_NEUTRAL_SIMILARITY = 0.6
# A hand-written frame speaks only once its components are attached, so its rivals must last until then.
_WIDER_FOR_AUTHORED = 4


class Attacher:
    """All that a knowledge base says about structure."""

    def __init__(self, kb: KnowledgeBase, frames: Frames) -> None:
        attach, coordinate = kb.preferences("attach"), kb.preferences("coordinate")
        self.by_matrix = kb.choice("attach.method") == "matrix" or not any(entry.learned for entry in attach)
        if self.by_matrix:
            attach, coordinate = (
                [entry for entry in each if not entry.learned] for each in (attach, coordinate)
            )
        self.preferences = Preferences("attach", attach)
        self.coordinating = Preferences("coordinate", coordinate)
        self.chain = NoPhraseChain(kb, has_preferences=self.preferences.weighs)
        self.coordination = Coordination(kb)
        self.frames = frames
        self.beam = int(kb.number("attach.beam"))
        self.learned_weight = kb.number("attach.frame_weight")
        self.authored_weight = kb.number("frame.authored_weight")
        self.threshold = kb.number("coordinate.threshold")
        self.distance_penalty = kb.number("attach.distance_penalty")

    def links(self, chunks: Sequence[Chunk]) -> Links:
        return Links(chunks, self.coordination, self.frames)


class Search:
    """The search for one sentence's structure."""

    def __init__(self, attacher: Attacher, chunks: Sequence[Chunk]) -> None:
        self.attacher = attacher
        self.links = attacher.links(chunks)
        self.binding = Binding(self.links, attacher.preferences, attacher.chain)
        self.matrix = None
        if attacher.by_matrix:
            self.matrix = DependencyMatrix(self.links, attacher.threshold, attacher.distance_penalty)
        self._frame_scores: dict[tuple[int, tuple[int, ...], int], float] = {}
        self.frames: dict[int, PredicateFrames] = {
            place: frames
            for place, frames in enumerate(self.links.frames)
            if frames and (frames.authored or attacher.learned_weight)
        }

    def searching(self) -> Task[Partial]:
        wide = self.matrix or any(frames.authored for frames in self.frames.values())
        size = self.attacher.beam * (_WIDER_FOR_AUTHORED if wide else 1)
        chunks = self.links.chunks
        beam = [start(self.links)]
        for source in range(len(chunks) - 2, -1, -1):
            open_heads = [partial.open_heads() for partial in beam]
            # The bunsetsu before the last has no choice.
            all_scores = (yield from self.scoring(source, open_heads)) if beam[0].previous else [[0.0]]
            choices = []
            for number, partial in enumerate(beam):
                heads, scores = self._options(source, open_heads[number], all_scores[number], len(beam) > 1)
                for rank, score in enumerate(scores):
                    choices.append((partial.score + score, partial, heads[rank]))
            choices.sort(key=_SCORE, reverse=True)
            del choices[size:]
            while not wide and choices[-1][0] < choices[0][0] - _HOPELESS:
                choices.pop()
            conjuncts: Container[int] = ()
            if self.links.keys[source] or self.attacher.coordinating.binds:
                conjuncts = yield from self._coordinating(source, {head.place for _, _, head in choices})
            ending = chunks[source].ending
            beam = [
                partial.attach(head, ending, head.place in conjuncts, score)
                for score, partial, head in choices
            ]
        return beam[0]

    def _options(
        self, source: int, heads: Sequence[Head], scores: list[float], rivalled: bool
    ) -> tuple[Sequence[Head], list[float]]:
        """The open heads that nothing rules out, and what each would add to the structure's score.

        Scores become log-probabilities only if the structure is `rivalled`; else that would change no order.
        """
        if self.binding.may_bind[source] and (constraints := self.binding.constraints(source, heads)):
            allowed = sorted(narrow(range(len(heads)), constraints)[0])
            heads, scores = [heads[rank] for rank in allowed], [scores[rank] for rank in allowed]
        if rivalled and not self.matrix:
            best = max(scores)
            total = best + log(sum([exp(score - best) for score in scores]))
            scores = [score - total for score in scores]
        if self.frames:
            scores = [
                score + self.frame_gain(source, head) for head, score in zip(heads, scores, strict=True)
            ]
        return heads, scores

    def scoring(self, source: int, open_heads: Sequence[Sequence[Head]]) -> Task[list[list[float]]]:
        """The preferences' scores for the open heads of several structures."""
        links = self.links
        pieces: list[bytes] = []
        for heads in open_heads:
            pieces += option_codes(links, source, heads)
        options = (values for heads in open_heads for values in option_values(links, source, heads))
        found = yield from self.attacher.preferences.scoring(options, b"".join(pieces))
        rest = iter(found)
        scores = [list(islice(rest, len(heads))) for heads in open_heads] if len(open_heads) > 1 else [found]
        if self.matrix:
            for own, heads in zip(scores, open_heads, strict=True):
                own[:] = map(add, own, self.matrix.scores(source, heads))
        return scores

    def _coordinating(self, source: int, targets: set[int]) -> Task[set[int]]:
        """The targets that would be its conjunct. Only a key has any, unless a statement requires it."""
        links, preferences = self.links, self.attacher.coordinating
        codes = b"".join([piece for target in targets for piece in links.codes(source, target)])
        scores = yield from preferences.scoring((links.values(source, target) for target in targets), codes)
        conjuncts = set()
        for target, score in zip(targets, scores, strict=True):
            if ruling := preferences.binds and preferences.ruling(links.values(source, target)):
                coordinated = ruling.statement.force == "require"
            elif score or not self.matrix:
                coordinated = links.keys[source] and score > 0
            else:
                coordinated = self.matrix.conjunct_ends.get(source) == target
            if coordinated:
                conjuncts.add(target)
        return conjuncts

    def frame_gain(self, source: int, head: Head) -> float:
        """How much the link would change the summed scores of the sentence's case frames."""
        chunks = self.links.chunks
        gain = 0.0
        if source in self.frames and chunks[source].modifies == "noun" and chunks[head.place].nominal:
            gain += self._frame_score(source, (), head.place)
        if head.place in self.frames:
            modified = -1
            if head.parent and chunks[head.place].modifies == "noun" and chunks[head.parent.place].nominal:
                modified = head.parent.place
            gain += self._frame_score(head.place, (*head.dependents, source), modified)
            gain -= self._frame_score(head.place, head.dependents, modified)
        return gain

    def _frame_score(self, predicate: int, dependents: tuple[int, ...], modified: int) -> float:
        key = (predicate, dependents, modified)
        if key not in self._frame_scores:
            self._frame_scores[key] = self._weigh_frames(*key)
        return self._frame_scores[key]

    def _weigh_frames(self, predicate: int, dependents: tuple[int, ...], modified: int) -> float:
        attacher, chunks, frames = self.attacher, self.links.chunks, self.frames[predicate]
        offered = (attacher.frames.component(place, chunks[place]) for place in dependents)
        components = [component for component in offered if component]
        if not self.matrix:
            # Topics are left to the preferences: a free slot would draw them from the main clause.
            components = [each for each in components if each.marked and each.cases[0] in frames.by_case]
        if modified >= 0:
            components.insert(0, Component(modified, chunks[modified], attacher.frames.modified_cases, False))
        if not components:
            return 0.0
        score = frames.matches(components, chunks[predicate].voice)[0].score
        if self.matrix:
            return score * (1.0 if frames.authored else attacher.learned_weight)
        weight = attacher.authored_weight if frames.authored else attacher.learned_weight
        return weight * (score / attacher.frames.unit - _NEUTRAL_SIMILARITY * len(components))
