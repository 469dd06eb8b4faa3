"""Corrections as tests, which say only what was corrected, and nothing of the rest of the sentence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from kakari.analyzer import Analyzer
from kakari.authoring.aspects import comparable, row
from kakari.authoring.testing import expect_link, run_test
from kakari.browser.labelling.labels import Labels
from kakari.units import Sentence
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.statements import Expectation
from kakari_dsl.syntax.tokens import ANY_UNITS


def tests_of(labels: Labels, analyzer: Analyzer) -> list[Expectation]:
    """Where the analysis differs from the labels. They are known failures, which `kakari suggest` mends."""
    wanted, found = labels.as_sentence(), analyzer.parse(labels.text)
    tests = []
    for aspect in ("words", "lemmas", "readings", "pos", "bunsetsu"):
        # A row with gaps may also be met by another part of the sentence. The whole row cannot.
        rows = _row_tests(wanted, found, aspect, labels.retagged)
        tests += [test for test in rows if run_test(analyzer, test).misses][:1]
    tests += [
        test for test in _link_tests(labels, wanted, Labels.of(found)) if run_test(analyzer, test).misses
    ]
    return [replace(test, failing=True) for test in tests]


def _row_tests(wanted: Sentence, found: Sentence, aspect: str, retagged: set[int]) -> Iterator[Expectation]:
    """The units that differ with gaps between them, and then the whole row."""
    before = {(unit.start, unit.end): comparable(unit.name, aspect) for unit in row(found, aspect)}
    units, gap = row(wanted, aspect), (ANY_UNITS,)
    written: list[tuple[str, ...]] = []
    for unit in units:
        was = before.get((unit.start, unit.end))
        # Nobody has looked at the tags that a word got from being cut.
        is_unchecked = was is None and aspect not in ("words", "bunsetsu") and unit.end not in retagged
        if was != comparable(unit.name, aspect) and not is_unchecked:
            written.append(unit.written)
        elif written[-1:] != [gap]:
            written.append(gap)
    if written != [gap]:
        yield Expectation(wanted.text, aspect=aspect, units=tuple(written))
        yield Expectation(wanted.text, aspect=aspect, units=tuple(unit.written for unit in units))


def _link_tests(labels: Labels, wanted: Sentence, before: Labels) -> Iterator[Expectation]:
    places = {end: place for place, end in enumerate(labels.ends)}
    for end, own in labels.links.items():
        was = before.links.get(end)
        if own.head and own != was:
            label = own.link if own.link == "P" or (was and was.link == "P") else None
            yield expect_link(wanted, places[end], places[own.head], label)
    # That a case has left with its link needs no test of its own.
    moved = {before.linked_pair(end) for end, own in before.links.items() if labels.links.get(end) != own}
    for predicate, argument in sorted(labels.cases.keys() | (before.cases.keys() - moved)):
        case = labels.cases.get((predicate, argument), NO_CASE)
        if case != before.cases.get((predicate, argument)) and predicate in places and argument in places:
            yield expect_link(wanted, places[argument], places[predicate], case)
