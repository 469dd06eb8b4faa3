"""How harmful each statement of a queue is: what rejecting it would fix, less what that would break.

Each trial needs an analyser of its own, so one for each statement would take hours. Statements that share no
sentence are therefore rejected together, and a sentence that changes is put down to the one that it used.
Preferences share too many sentences for that. Their harm is estimated from the decisions in which their
weight exceeded the winner's lead, and only the worst are tried.

A frame or a class seldom changes a decision, so a count of changes is mostly chance. The greater part of its
harm is therefore the change in the expected number of errors (`replay.py`), which every lost lead adds to.

Without labels, a statement's harm is the number of sentences whose structure depends on it.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from kakari.analyzer import Analyzer
from kakari.authoring.testing import run_test
from kakari.browser.effects.replay import Replay
from kakari.browser.effects.survey import Survey, fingerprint
from kakari.browser.effects.trials import differences, parse_all, rejecting
from kakari_dsl import statements as st
from kakari_kb import Entry
from kakari_kb.model.layers import Layer

_PREFERENCES_TRIED = 30
# The rest is the count of changes, which also covers words, boundaries and compounds.
_SHARE_OF_EXPECTED = 0.75
# A page is followed by its scripts' requests, and making an analyser cannot be paused.
_QUIET_SECONDS = 0.3
_KINDS = {name: kind for kind, name in st.KINDS.items()}
Group = list[tuple[Entry[Any], set[int]]]


@dataclass(eq=False, slots=True)
class Ranking:
    """`tried` and `estimated` are harms, by id and file. `done` and `total` count sentences to analyse.

    `mistaken` has by how much a statement's wrong decisions outnumber its right ones. It breaks ties, since
    rejecting a bad rule fixes nothing while another stands behind it.
    """

    tried: dict[tuple[str, str], float] = field(default_factory=dict)
    estimated: dict[tuple[str, str], int] = field(default_factory=dict)
    mistaken: dict[tuple[str, str], int] = field(default_factory=dict)
    done: int = 0
    total: int = 0

    def key(self, id: str, file: str) -> tuple[bool, float, int]:
        """Sorts the most harmful first. Harm that a trial has shown comes before any estimate."""
        harm, mistaken = self.tried.get((id, file)), self.mistaken.get((id, file), 0)
        if harm is None:
            return True, -self.estimated.get((id, file), 0), -mistaken
        return harm <= 0, -harm, -mistaken


def rank(survey: Survey, entries: Iterable[Entry[Any]], ranking: Ranking) -> Iterator[None]:
    """Fill in the ranking of statements of one kind. It yields often, so that the caller can pause."""
    candidates, preferences = [], []
    for entry in entries:
        if survey.kb.is_rejected(entry):
            continue
        if not (isinstance(entry.statement, st.Preference) and entry.statement.force == "prefer"):
            candidates.append(entry)
            if counts := survey.firings.of(entry.id, entry.file):
                ranking.mistaken[entry.id, entry.file] = max(0, counts.wrong - counts.right)
        elif record := survey.firings.flips(entry.id, entry.file):
            estimate = record.fixed - record.broken + (0 if survey.is_labelled else record.unlabelled)
            ranking.estimated[entry.id, entry.file] = estimate
            preferences += [entry] * (estimate > 0)
    preferences.sort(key=lambda entry: ranking.key(entry.id, entry.file))
    groups = _disjoint_groups(survey, candidates + preferences[:_PREFERENCES_TRIED])
    ranking.total = sum(len(items) for group in groups for _, items in group)
    replay = Replay(survey.analyzer._pipeline)
    expected = cache(
        lambda item: replay.expected_errors(gold) if (gold := survey.samples[item].gold) else 0.0
    )
    for group in groups:
        yield
        without = Analyzer(rejecting(survey.kb, [entry for entry, _ in group]))
        replay_without = Replay(without._pipeline)
        for entry, items in group:
            harm, is_replayed = 0.0, isinstance(entry.statement, st.Frame | st.ClassDeclaration)
            for item, changes in zip(sorted(items), _harms(survey, without, sorted(items)), strict=True):
                if is_replayed and item < len(survey.samples) and (gold := survey.samples[item].gold):
                    gain = expected(item) - replay_without.expected_errors(gold)
                    harm += _SHARE_OF_EXPECTED * gain + (1 - _SHARE_OF_EXPECTED) * changes
                else:
                    harm += changes
                ranking.done += 1
                yield
            ranking.tried[entry.id, entry.file] = round(harm, 2)


def _disjoint_groups(survey: Survey, entries: Iterable[Entry[Any]]) -> list[Group]:
    """Each statement goes into the first group that has none of its items, the most used first."""
    used = [(entry, items) for entry in entries if (items := survey.used_in(entry))]
    groups: list[tuple[set[int], Group]] = []
    for entry, items in sorted(used, key=lambda each: -len(each[1])):
        free = next((each for each in groups if items.isdisjoint(each[0])), None)
        if free is None:
            groups.append(free := (set(), []))
        free[0].update(items)
        free[1].append((entry, items))
    return [group for _, group in groups]


def _harms(survey: Survey, without: Analyzer, items: Sequence[int]) -> Iterator[int]:
    """The harm in each item. They are in order, so the tests come last."""
    samples = [survey.samples[item] for item in items if item < len(survey.samples)]
    for item, sample, after in zip(items, samples, parse_all(without, samples), strict=False):
        if fingerprint(after).structure == survey.fingerprints[item].structure:
            yield 0
        elif survey.is_labelled:
            effects = differences(sample, survey.analyzer.parse(sample.text), after)
            yield sum(effect.fixed - effect.broken for effect in effects)
        else:
            yield 1
    for item in items[len(samples) :]:
        number = item - len(survey.samples)
        yield (not run_test(without, survey.tests[number].statement).misses) - survey.passed[number]


class Harms:
    """The ranking of each queue that has been opened. They are made in turn, in a thread of their own."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._jobs: dict[tuple[str, bool, str], tuple[Ranking, Future[None]]] = {}
        self._lock, self._closed = threading.Lock(), threading.Event()
        self._worker = ThreadPoolExecutor(1)
        self._requests, self._quiet = 0, threading.Condition()
        self._paused_until = 0.0

    def of(self, layer: Layer, kind: str) -> tuple[Ranking, bool]:
        """The ranking so far, and whether it is finished. The first call starts it."""
        with self._lock:
            if (key := (layer.prefix, layer.learned, kind)) not in self._jobs:
                ranking = Ranking()
                self._jobs[key] = ranking, self._worker.submit(self._rank, ranking, *key)
            ranking, job = self._jobs[key]
        if finished := job.done():
            job.result()
        return ranking, finished

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """Pause until the block ends, since somebody is waiting for other work."""
        with self._quiet:
            self._requests += 1
        try:
            yield
        finally:
            with self._quiet:
                self._requests -= 1
                self._paused_until = time.monotonic() + _QUIET_SECONDS
                self._quiet.notify_all()

    def close(self) -> None:
        with self._quiet:
            self._closed.set()
            self._quiet.notify_all()
        self._worker.shutdown(cancel_futures=True)

    def _rank(self, ranking: Ranking, prefix: str, learned: bool, kind: str) -> None:
        self._pause()
        kb = self._survey.kb
        entries = (
            entry
            for number, layer in enumerate(kb.layers)
            if (layer.prefix, layer.learned) == (prefix, learned)
            for entry in kb.written(number, _KINDS[kind])
        )
        for _ in rank(self._survey, entries, ranking):
            self._pause()
            if self._closed.is_set():
                return

    def _pause(self) -> None:
        with self._quiet:
            while not self._closed.is_set():
                left = self._paused_until - time.monotonic()
                if not self._requests and left <= 0:
                    return
                self._quiet.wait(None if self._requests else left)
