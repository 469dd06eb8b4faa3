"""The decisions `attach` and `coordinate`: heads are chosen from right to left, in a beam of trees."""

from __future__ import annotations

from dataclasses import dataclass
from math import exp, log
from typing import Any

import cython

from kakari.compile.rules import Answer, NoPhraseChain
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.c_types import ManyScores
from kakari.core.cases.frame_matching import Frames, PredicateFrames
from kakari.core.cases.senses import SenseSelector
from kakari.core.dependencies.binding import OF_SOURCE, Binding
from kakari.core.dependencies.coordination import Coordination, Series
from kakari.core.dependencies.frame_gains import FrameGains
from kakari.core.dependencies.links import LINK_LAYOUT, SentenceLinks
from kakari.core.dependencies.matrix import DependencyMatrix
from kakari.core.dependencies.open_heads import MOST_HEADS, OpenHead, PartialTree, bare_root, set_attachment
from kakari.core.dictionary.classes import WordClasses
from kakari.core.scoring.constraints import (
    EVERY_OPTION,
    Constraint,
    all_below,
    first_of,
    includes,
    narrow,
)
from kakari.core.scoring.decisions import Decisions
from kakari.core.scoring.preferences import Preferences, Weighing, YesOrNo
from kakari_kb import KnowledgeBase

# A tree this far behind the best, in log-probability, is not worth carrying on.
_HOPELESS = 0.75
# A hand-written frame is scored only after all its arguments are attached, so the beam must be wider.
_WIDER_FOR_AUTHORED = 4


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class HeadOptions:
    """The trace of the open heads among which a bunsetsu chose in one tree. The lists are by rank.

    A weighing's score includes what the matrix gives, and not the frames' `gains`. `answers` are the chain's.
    """

    heads: list[OpenHead]
    weighings: list[Weighing]
    gains: list[float]
    frames: dict[int, PredicateFrames]
    constraints: list[Constraint]
    allowed: int
    answers: list[Answer]


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class LinkChoice:
    """The trace of one link: the rank of the head that was taken, and whether the link is a coordination."""

    options: HeadOptions
    rank: cython.int
    coordination: YesOrNo | None
    series: Series | None


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
@dataclass(eq=False, repr=False)
class Extension:
    """A tree of the beam, with one more link that it could get."""

    score: float
    tree: PartialTree
    head: OpenHead
    rank: cython.int
    options: HeadOptions | None


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Dependencies:
    """A sentence's bunsetsu, the head of each (-1 for the last), and whether each link is a coordination."""

    bunsetsu: list[BunsetsuRecord]
    heads: list[int]
    coordinated: list[bool]


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Attacher:
    """All that a knowledge base says about structure."""

    by_matrix: bool
    _attach: Preferences
    _coordinate: Preferences
    _chain: Any
    _coordination: Coordination
    _frames: Frames
    _selector: SenseSelector
    _asks_frames: bool
    _beam: cython.int
    _frame_weight: float
    _threshold: float
    _distance_penalty: float

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, frames: Frames, classes: WordClasses) -> None:
        self._attach, self._coordinate = decisions.preferences("attach"), decisions.preferences("coordinate")
        self._asks_frames = any(
            [each.asks(LINK_LAYOUT, "frame.") for each in (self._attach, self._coordinate)]
        )
        self.by_matrix = not self._attach.has_learned
        self._chain = NoPhraseChain(kb, classes.meaning_of, has_preferences=self._attach.weighs)
        self._coordination, self._frames, self._selector = Coordination(kb), frames, SenseSelector(kb)
        self._beam = int(kb.number("attach.beam"))
        self._frame_weight = kb.number("attach.frame_weight")
        self._threshold = kb.number("coordinate.threshold")
        self._distance_penalty = kb.number("attach.distance_penalty")

    @cython.ccall
    def links(self, bunsetsu: list[BunsetsuRecord]) -> SentenceLinks:
        return SentenceLinks(bunsetsu, self._coordination, self._frames, self._selector)

    @cython.ccall
    def attach(self, bunsetsu: list[BunsetsuRecord], trace: list[LinkChoice] | None = None) -> Dependencies:
        """The trace gets the link of each bunsetsu but the last."""
        found = Dependencies(bunsetsu, [], [])
        links = self.links(bunsetsu)
        links.fits_frames = self._asks_frames
        tree: PartialTree | None = Search(self, links, trace is not None).best_tree()
        while tree is not None:
            found.heads.append(-1 if tree.top.parent is None else tree.top.parent.place)
            found.coordinated.append(tree.top.coordinated)
            if trace is not None and tree.trace is not None:
                trace.append(tree.trace)
            tree = tree.previous
        return found


@cython.final
@cython.no_gc
@cython.cclass
class Search:
    """The search for one sentence's structure."""

    _attacher: Attacher
    _links: SentenceLinks
    _tracing: bool
    _binding: Binding
    _matrix: DependencyMatrix | None
    _gains: FrameGains
    # Those of the open heads of the tree that is being extended, by rank.
    _scores: ManyScores

    def __init__(self, attacher: Attacher, links: SentenceLinks, tracing: bool) -> None:
        self._attacher, self._links, self._tracing = attacher, links, tracing
        self._binding = Binding(links, attacher._attach, attacher._chain)
        self._matrix = None
        if not cython.compiled:
            self._scores = [0.0] * (MOST_HEADS + 1)
        if attacher.by_matrix:
            self._matrix = DependencyMatrix(links, attacher._threshold, attacher._distance_penalty)
        self._gains = FrameGains(links, attacher._frames, attacher._frame_weight, attacher.by_matrix)

    @cython.cfunc
    def best_tree(self) -> PartialTree:
        wide = self._attacher.by_matrix or self._gains.has_authored
        size = self._attacher._beam * (_WIDER_FOR_AUTHORED if wide else 1)
        beam: list[PartialTree] = [bare_root(self._links)]
        for source in range(self._links.last - 1, -1, -1):
            best: list[Extension] = []
            for tree in beam:
                self._extend(source, tree, len(beam) > 1, best, size)
            while not wide and best[-1].score < best[0].score - _HOPELESS:
                best.pop()
            beam = [self._extended(source, extension) for extension in best]
        return beam[0]

    @cython.cfunc
    def _extend(
        self, source: cython.int, tree: PartialTree, rivalled: bool, best: list[Extension], size: cython.int
    ) -> None:
        """Keep in `best`, in order, the `size` best extensions of this tree and the earlier ones."""
        heads = tree.open_heads()
        weighings: list[Weighing] | None = [] if self._tracing else None
        answers: list[Answer] | None = [] if self._tracing else None
        constraints = self._binding.constraints(source, heads, answers)
        allowed = narrow(all_below(len(heads)), constraints) if constraints else EVERY_OPTION
        # Where only the nearest head is allowed, its score would change no order.
        forced: bool = bool(constraints) and allowed == 1 and not self._tracing and self._matrix is None
        for rank in range(len(heads)):
            self._scores[rank] = 0.0
        if len(heads) > 1 and not forced:
            self._score(source, heads, weighings)
        gains = [self._gains.gain(source, head) for head in heads] if self._gains.weighed else None
        options: HeadOptions | None = None
        if weighings is not None and answers is not None:
            traced_gains = gains or [0.0] * len(heads)
            options = HeadOptions(
                heads, weighings, traced_gains, self._gains.weighed, constraints, allowed, answers
            )
        # Scores become log-probabilities only where trees compete; else that would change no order.
        total: float = self._log_total(len(heads), allowed) if rivalled and self._matrix is None else 0.0
        for rank in range(len(heads)):
            if constraints and not includes(allowed, rank):
                continue
            gain: float = 0.0 if gains is None else gains[rank]
            score: float = tree.score + (self._scores[rank] - total + gain)
            place = len(best)
            while place and best[place - 1].score < score:
                place -= 1
            if place < size:
                best.insert(place, Extension(score, tree, heads[rank], rank, options))
                if len(best) > size:
                    best.pop()

    @cython.cfunc
    def _score(self, source: cython.int, heads: list[OpenHead], weighings: list[Weighing] | None) -> None:
        preferences = self._attacher._attach
        by_matrix = None if self._matrix is None else self._matrix.scores(source, heads)
        for rank in range(len(heads)):
            if by_matrix is not None:
                self._scores[rank] = by_matrix[rank]
            if preferences.weighs:
                set_attachment(self._links, source, heads, rank)
                self._scores[rank] += preferences.score(self._links.option)
            if weighings is not None:
                weighings.append(Weighing(self._scores[rank], preferences.last_applied()))

    @cython.cfunc
    def _log_total(self, count: cython.int, allowed: int) -> float:
        """The logarithm of the sum of the exponentials of the allowed heads' scores."""
        unbound: bool = allowed == EVERY_OPTION
        highest: float = self._scores[0 if unbound else first_of(allowed)]
        for rank in range(count):
            if unbound or includes(allowed, rank):
                highest = max(highest, self._scores[rank])
        total: float = 0.0
        for rank in range(count):
            if unbound or includes(allowed, rank):
                total += exp(self._scores[rank] - highest)
        return highest + log(total)

    @cython.cfunc
    def _extended(self, source: cython.int, extension: Extension) -> PartialTree:
        links, target = self._links, extension.head.place
        answers: list[YesOrNo] | None = [] if self._tracing else None
        coordinated = self._is_coordination(source, target, answers)
        tree = extension.tree.attach(
            extension.head, links.bunsetsu[source].ending, coordinated, extension.score
        )
        if extension.options is not None:
            answer = answers[0] if answers else None
            tree.trace = LinkChoice(extension.options, extension.rank, answer, links.series(source, target))
        return tree

    @cython.cfunc
    def _is_coordination(self, source: cython.int, target: cython.int, trace: list[YesOrNo] | None) -> bool:
        """Only a key has a conjunct, unless a statement requires it."""
        links, preferences = self._links, self._attacher._coordinate
        links.set_source(source)
        if not (links.is_key(source) or preferences.may_bind(links.option, OF_SOURCE)):
            return False
        links.set_target(target)
        if not links.is_key(source) and preferences.ruling(links.option) is None:
            return False
        coordinated = preferences.decide(links.option, trace)
        if self._matrix is not None and not preferences.speaks(links.option):
            return self._matrix.conjunct_ends.get(source) == target
        return coordinated
