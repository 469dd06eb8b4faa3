"""Statements on trial: the sentences and tests that they touch are analysed without them, or with them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from kakari.analyzer import Analyzer
from kakari.authoring.aspects import AnalysedText
from kakari.authoring.diff.impact import Analysed, Effect, Impact, effects_on
from kakari.authoring.samples import Sample
from kakari.authoring.suggest.trial_corpus import needed_words
from kakari.authoring.testing import own_tests, run_test
from kakari.browser.effects.survey import Fingerprint, Survey, fingerprint
from kakari.core.sentences.splitter import Cut
from kakari.units import Sentence
from kakari_dsl.statements import Expectation, Statement
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.files.folders import VERDICTS

_SENTENCES_A_STEP = 96
_MOST_FOR_A_PROPOSAL = 500


@dataclass(slots=True)
class RejectionTrial:
    """What rejecting one statement would do, as far as `done` of the `total` sentences and tests tell."""

    total: int
    impact: Impact
    done: int = 0
    fixed_tests: list[Entry[Expectation]] = field(default_factory=list)
    broken_tests: list[Entry[Expectation]] = field(default_factory=list)

    @property
    def harm(self) -> int:
        """How many more decisions and tests would be right without the statement."""
        return self.impact.fixed - self.impact.broken + len(self.fixed_tests) - len(self.broken_tests)


def rejecting(kb: KnowledgeBase, entries: Iterable[Entry[Any]]) -> KnowledgeBase:
    """As it would be with a `reject` on each."""
    ids, verdicts = [], []
    for entry in entries:
        # A verdict copies the highest layer, so it is kept for an id that another layer has too.
        if entry.layer < len(kb.layers) and any(each.layer != entry.layer for each in kb.find_all(entry.id)):
            verdicts.append(kb.verdict_on(entry, "reject"))
        else:
            ids.append(entry.id)
    return (kb.with_appended(verdicts, VERDICTS) if verdicts else kb).without(ids)


def differences(sample: Sample, before: Sentence, after: Sentence) -> Iterator[Effect]:
    old, new = (Analysed(AnalysedText.of(sample.text, [each])) for each in (before, after))
    return effects_on(sample, old, new)


def parse_all(analyzer: Analyzer, samples: Sequence[Sample]) -> Iterator[Sentence]:
    """Each as one sentence, in batches, which is quicker than one by one."""
    return analyzer._pipeline.parse(Cut(sample.text) for sample in samples)


class RejectionTrials:
    """Trials against one state of the knowledge base, which may be later than the survey."""

    def __init__(self, survey: Survey, kb: KnowledgeBase, analyzer: Analyzer) -> None:
        self._survey, self._kb, self._analyzer = survey, kb, analyzer
        self._fingerprints: dict[int, Fingerprint] = (
            dict(enumerate(survey.fingerprints)) if kb is survey.kb else {}
        )
        self._finished: dict[tuple[str, str], RejectionTrial] = {}

    def steps(self, entry: Entry[Any]) -> Iterator[RejectionTrial]:
        """The trial as it proceeds. Only the last is finished."""
        if (key := (entry.id, entry.file)) not in self._finished:
            survey, reach = self._survey, self._survey.reach(entry)
            items = sorted(item for item in reach if item < len(survey.samples))
            spared = {
                test.statement
                for item, test in enumerate(survey.tests, len(survey.samples))
                if item not in reach
            }
            tests = [test for test in own_tests(self._kb) if test.statement not in spared]
            trial = RejectionTrial(
                len(items) + len(tests), Impact(len(survey.samples), survey.is_labelled, ())
            )
            if trial.total:
                yield trial
                yield from self._run(trial, Analyzer(rejecting(self._kb, [entry])), items, tests)
            trial.done = trial.total
            self._finished[key] = trial
        yield self._finished[key]

    def impact(self, analyzer: Analyzer, added: Sequence[Statement]) -> Impact | None:
        """What a proposal does. If it may touch many sentences, only the start of the corpus is tried."""
        survey = self._survey
        if not survey.samples:
            return None
        items = sorted({item for each in added for item in survey.samples_with(needed_words(each))})
        covered = items[_MOST_FOR_A_PROPOSAL] if items[_MOST_FOR_A_PROPOSAL:] else len(survey.samples)
        return Impact(
            covered, survey.is_labelled, tuple(self._effects(analyzer, items[:_MOST_FOR_A_PROPOSAL]))
        )

    def _run(
        self, trial: RejectionTrial, without: Analyzer, items: list[int], tests: list[Entry[Expectation]]
    ) -> Iterator[RejectionTrial]:
        for start in range(0, len(items), _SENTENCES_A_STEP):
            yield trial
            some = items[start : start + _SENTENCES_A_STEP]
            trial.impact = replace(
                trial.impact, effects=(*trial.impact.effects, *self._effects(without, some))
            )
            trial.done += len(some)
        for test in tests:
            yield trial
            was, now = (not run_test(each, test.statement).misses for each in (self._analyzer, without))
            if was != now:
                (trial.fixed_tests if now else trial.broken_tests).append(test)
            trial.done += 1

    def _effects(self, without: Analyzer, items: list[int]) -> Iterator[Effect]:
        samples = self._survey.samples
        unknown = [item for item in items if item not in self._fingerprints]
        before = dict(zip(unknown, parse_all(self._analyzer, [samples[n] for n in unknown]), strict=True))
        self._fingerprints.update({item: fingerprint(sentence) for item, sentence in before.items()})
        for item, after in zip(items, parse_all(without, [samples[n] for n in items]), strict=True):
            if fingerprint(after) != self._fingerprints[item]:
                sample = samples[item]
                yield from differences(sample, before.get(item) or self._analyzer.parse(sample.text), after)
