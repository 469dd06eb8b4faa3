"""One traced pass over the corpus and the tests, which notes the sentences that each statement touches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.certainty import uncertainty
from kakari.authoring.samples import Sample
from kakari.authoring.testing import own_tests, run_test
from kakari.browser.effects.firings import Firings
from kakari.browser.effects.usage import Usage, head_names, spelling
from kakari.core.analysis import Analysis
from kakari.core.output.results import build_sentence
from kakari.pipeline import Pipeline
from kakari.units import Decision, Sentence
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb import Entry, KnowledgeBase

_LONGEST_COMPOUND = 6


class Fingerprint(NamedTuple):
    """Hashes of an analysis, which is too large to keep. No corpus labels the frames, roles and `senses`."""

    structure: int
    senses: int


def fingerprint(sentence: Sentence) -> Fingerprint:
    links = [(each.end, each.head, each.link, each.phrases, each.bracketing) for each in sentence.bunsetsu]
    words = [
        (word.start, word.lemma, word.reading, word.pos, word.subpos)
        for each in sentence.bunsetsu
        for word in each.morphemes
    ]
    cases = [
        (each.bunsetsu, own.bunsetsu, own.case) for each in sentence.predicates for own in each.arguments
    ]
    return Fingerprint(hash((*links, *words, *cases)), hash(sentence.predicates))


class Survey:
    """What `kb` did when the server started.

    An *item* is a number: that of one of the `samples`, or, counting on from those, of one of the `tests`.
    """

    def __init__(self, kb: KnowledgeBase, analyzer: Analyzer, corpus: Iterable[Sample]) -> None:
        self.kb, self.analyzer = kb, analyzer
        self.firings, self.usage = Firings(), Usage()
        self.samples: list[Sample] = []
        self.fingerprints: list[Fingerprint] = []
        self.uncertainties: list[float] = []
        self.tests = own_tests(kb)
        self.passed: list[bool] = []
        # The items, by a statement's id, by a predicate, by a head word, and by any word or compound.
        self._ids: dict[str, list[int]] = defaultdict(list)
        self._predicates: dict[str, list[int]] = defaultdict(list)
        self._heads: dict[str, list[int]] = defaultdict(list)
        self._words: dict[str, list[int]] = defaultdict(list)
        self._no_phrases: list[int] = []
        self._examples_of: dict[str, set[str]] = {}
        pipeline = None
        for item, sample in enumerate(corpus):
            pipeline = pipeline or Pipeline(kb)
            analysis = self._trace(pipeline, item, sample.text)
            sentence = pipeline.sentence(analysis)
            self._note(item, sentence.decisions)
            self.samples.append(sample)
            self.uncertainties.append(uncertainty(sentence))
            self.fingerprints.append(fingerprint(build_sentence(analysis)))
            self.firings.add(sentence, sample.gold)
            self.usage.add(analysis, sentence)
        for item, test in enumerate(self.tests, len(self.samples)):
            outcome = run_test(analyzer, test.statement)
            self.passed.append(not outcome.misses)
            self._note(item, outcome.decisions)
            self.firings.add_test(outcome)
            # A text that cannot be analysed fails its test whatever is rejected.
            if outcome.decisions:
                pipeline = pipeline or Pipeline(kb)
                for sentence in (
                    [outcome.sentence] if outcome.sentence else analyzer.parse_text(outcome.test.text)
                ):
                    self._trace(pipeline, item, sentence.text)
        self.is_labelled = any(sample.gold for sample in self.samples)

    def _note(self, item: int, decisions: Iterable[Decision]) -> None:
        _file(self._ids, {id for decision in decisions for id in decision.used}, item)

    def _trace(self, pipeline: Pipeline, item: int, text: str) -> Analysis:
        analysis = Analysis(pipeline.read(text, True), True)
        pipeline.analyse([analysis])
        _file(self._ids, {entry.id for entry in _weighed(analysis)}, item)
        _file(self._heads, {name for each in analysis.bunsetsu for name in head_names(each)}, item)
        _file(self._words, set(_spellings(analysis)), item)
        predicates = {each.predicate_name() for each in analysis.bunsetsu}
        for structure in analysis.structures:
            for frame in structure.clause.frames.frames if structure.clause.frames else ():
                predicates.add(frame.name.rpartition(".")[0])
                if frame.name not in self._examples_of:
                    self._examples_of[frame.name] = {
                        spelling(key) for slot in frame.slots for key in slot.examples
                    }
        _file(self._predicates, {fold(spelling(each)) for each in predicates}, item)
        if text.count("の") > 1:
            self._no_phrases.append(item)
        return analysis

    def used_in(self, entry: Entry[Any]) -> set[int]:
        """The items in whose analysis it took part. A class does through the head words that it lists."""
        if isinstance(entry.statement, st.ClassDeclaration):
            return _items(self._heads, (fold(word.text) for word in entry.statement.members))
        return _items(self._ids, [entry.id])

    def samples_with(self, words: Iterable[str]) -> set[int]:
        """Those that have every one of the words, in their text or as a name of a word or a predicate."""
        items = set(range(len(self.samples)))
        for word in map(spelling, words):
            named = {*self._words.get(word, ()), *self._predicates.get(word, ())}
            items = {item for item in items if item in named or word in self.samples[item].text}
        return items

    def reach(self, entry: Entry[Any]) -> set[int]:
        """The items that rejecting it may change."""
        match statement := entry.statement:
            case st.Rule():
                return set(self._no_phrases)
            case st.Frame() if found := _items(self._predicates, [fold(statement.predicate.text)]):
                return found | self.used_in(entry)
            case st.ClassDeclaration():
                # A noun is compared with a frame's examples by their classes too.
                members = {fold(word.text) for word in statement.members}
                frames = (name for name, words in self._examples_of.items() if not members.isdisjoint(words))
                predicates = {fold(spelling(name.rpartition(".")[0])) for name in frames}
                return _items(self._words, members) | _items(self._predicates, predicates)
            case st.Preference(force="prefer") | st.Frame() if self._was_in_force(entry):
                return self.used_in(entry)
        return set(range(len(self.samples) + len(self.tests)))

    def _was_in_force(self, entry: Entry[Any]) -> bool:
        first = self.kb.with_base().find(entry.id)
        return first is not None and first.file == entry.file and not self.kb.is_rejected(first)


def _file(index: dict[str, list[int]], keys: Iterable[str], item: int) -> None:
    for key in keys:
        if item not in index[key][-1:]:
            index[key].append(item)


def _items(index: Mapping[str, list[int]], keys: Iterable[str]) -> set[int]:
    return {item for key in keys for item in index.get(key, ())}


def _weighed(analysis: Analysis) -> Iterator[Entry[Any]]:
    """What held of any word, head or case. A `Decision` knows only the winner and the runner-up."""
    for word in analysis.tokenized.trace.choices if analysis.tokenized.trace else ():
        for rival in word.rivals:
            yield from rival.weighing.entries if rival.weighing else ()
    for link in analysis.traced_links or ():
        for weighing in link.options.weighings:
            yield from weighing.entries
        for answer in link.options.answers:
            yield from answer.entries
    for structure in analysis.structures:
        for choice in structure.choices:
            for entries in choice.applied or ():
                yield from entries


def _spellings(analysis: Analysis) -> Iterator[str]:
    for bunsetsu in analysis.bunsetsu:
        yield bunsetsu.stem
        surfaces = [word.surface for word in bunsetsu.words]
        for first, word in enumerate(bunsetsu.words):
            for lexeme in filter(None, (word.lexeme, word.lexeme.last_part)):
                yield from map(spelling, lexeme.names)
            for stop in range(first + 2, min(first + _LONGEST_COMPOUND, bunsetsu.head + 1) + 1):
                yield "".join(surfaces[first:stop])
