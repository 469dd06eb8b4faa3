"""What a change to a knowledge base does to the analysis of a corpus."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.accuracy import judge, judge_words, tagged_words
from kakari.authoring.aspects import AnalysedText
from kakari.authoring.diff.blame import Blame
from kakari.authoring.diff.facts import differing_facts
from kakari.authoring.own_words import OwnWords
from kakari.authoring.samples import Sample
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import LabelledSentence
from kakari.text.folding import SentenceTooLongError
from kakari_dsl.languages import Language, listed, say, translate_as
from kakari_kb import KnowledgeBase
from kakari_kb.model.comparison import Change

# What a labelled corpus judges. "Links" are heads, coordination, cases and the brackets of compounds.
KINDS = ("words", "readings", "boundaries", "sentence ends", "links")


class Tally(NamedTuple):
    """How many decisions of one of the KINDS become right, and how many wrong."""

    kind: str
    fixed: int
    broken: int


@dataclass(frozen=True, slots=True)
class Effect:
    """A stretch of text whose analysis changes. It is one sentence, unless a sentence end moves.

    `sentences` is how many it held before. `tallies` count the decisions that its labels judge.
    """

    text: str
    before: tuple[str, ...]
    after: tuple[str, ...]
    tallies: tuple[Tally, ...] = ()
    causes: tuple[Change, ...] = ()
    sentences: int = 1

    @property
    def fixed(self) -> int:
        return sum(each.fixed for each in self.tallies)

    @property
    def broken(self) -> int:
        return sum(each.broken for each in self.tallies)


@dataclass(frozen=True, slots=True)
class Impact:
    sentences: int
    labelled: bool
    effects: tuple[Effect, ...]

    @property
    def fixed(self) -> int:
        return sum(effect.fixed for effect in self.effects)

    @property
    def broken(self) -> int:
        return sum(effect.broken for effect in self.effects)

    def tallies(self) -> list[Tally]:
        """The totals of each kind of decision of which any is fixed or broken."""
        fixed: Counter[str] = Counter()
        broken: Counter[str] = Counter()
        for tally in (each for effect in self.effects for each in effect.tallies):
            fixed[tally.kind] += tally.fixed
            broken[tally.kind] += tally.broken
        return [Tally(kind, fixed[kind], broken[kind]) for kind in KINDS if fixed[kind] or broken[kind]]

    def summary(self, language: Language = "en") -> str:
        changed = sum(effect.sentences for effect in self.effects)
        summary = say("{} of {} sentences change", language, f"{changed:,}", f"{self.sentences:,}")
        if self.labelled:
            summary += ": " + say(
                "{} decisions fixed, {} broken", language, f"{self.fixed:,}", f"{self.broken:,}"
            )
        if any(each.kind != "links" for each in self.tallies()):
            kinds = (
                f"{translate_as('tally', kind, language)} +{up:,} -{down:,}"
                for kind, up, down in self.tallies()
            )
            summary += f" ({listed(kinds, language)})"
        return summary


class Analysed(NamedTuple):
    """A sample as one knowledge base analyses it.

    A labelled sentence is analysed as one, and `pieces` are the sentences into which it would be split. When
    it is explained, `split` is the analysis of those, which holds the decisions about where they end.
    """

    passage: AnalysedText
    pieces: tuple[str, ...] = ()
    split: AnalysedText | None = None


def analyse(analyzer: Analyzer, own: OwnWords, sample: Sample, explain: bool = False) -> Analysed:
    if sample.gold is None:
        try:
            return Analysed(
                AnalysedText.of(sample.text, list(analyzer.parse_text(sample.text, explain=explain)))
            )
        except SentenceTooLongError as error:
            raise SentenceTooLongError(f"the corpus line that begins {sample.text[:20]!r}: {error}") from None
    passage = AnalysedText.of(sample.text, [analyzer.parse(sample.text, explain=explain)])
    split = (
        AnalysedText.of(sample.text, list(analyzer.parse_text(sample.text, explain=True)))
        if explain
        else None
    )
    return Analysed(passage, tuple(own.split(sample.text)), split)


def _stretches(old: AnalysedText, new: AnalysedText) -> Iterator[tuple[AnalysedText, AnalysedText]]:
    """The two analyses of each stretch between sentence ends on which they agree."""
    starts = sorted({0, *set(old.starts[1:]).intersection(new.starts[1:])})
    for start, end in zip(starts, [*starts[1:], len(old.text)], strict=True):
        yield old.between(start, end), new.between(start, end)


def effects_on(
    sample: Sample, before: Analysed, after: Analysed, blame: Blame | None = None
) -> Iterator[Effect]:
    for old, new in _stretches(before.passage, after.passage):
        gone, come = differing_facts(old, new)
        was, now = ([fact.text for fact in facts] for facts in (gone, come))
        if before.pieces != after.pieces:
            for facts, pieces in ((was, before.pieces), (now, after.pieces)):
                facts.insert(0, f"sentences {' | '.join(map(str.strip, pieces))}")
        if not was and not now:
            continue
        effect = Effect(old.text, tuple(was), tuple(now), sentences=len(old.sentences))
        if sample.gold:
            effect = replace(effect, tallies=tuple(_tallies(sample.gold, before, after)))
        if blame:
            spans = [(fact.start, fact.end) for fact in (*gone, *come)]
            if before.split and after.split and before.pieces != after.pieces:
                old, new, spans = before.split, after.split, [(0, len(sample.text))]
            effect = replace(effect, causes=blame.causes(old, new, spans))
        yield effect


def _errors(gold: LabelledSentence, analysed: Analysed) -> dict[str, Set[Hashable]]:
    """The wrong decisions of each kind. An attachment counts once, though it may also be in a の phrase."""
    found = as_labelled(analysed.passage.sentences[0])
    about_words = list(judge_words(gold, found))
    # What the analysis does not let be judged, such as the reading of a word that is miscut, is not right.
    readings = {span for figure, span, _ in judge_words(gold, gold) if figure == "reading"}
    links = {(figure, place) for figure, place, _ in judge(gold, gold) if figure != "no_phrase"}
    return {
        "words": {
            *(span for span, _ in tagged_words(gold, gold) - tagged_words(gold, found)),
            *(span for figure, span, right in about_words if figure == "verb_lemma" and not right),
        },
        "readings": readings - {span for figure, span, right in about_words if figure == "reading" and right},
        "boundaries": {unit.end for unit in gold.bunsetsu} ^ {unit.end for unit in found.bunsetsu},
        "sentence ends": set(accumulate(map(len, analysed.pieces[:-1]))),
        "links": links - {(figure, place) for figure, place, right in judge(gold, found) if right},
    }


def _tallies(gold: LabelledSentence, before: Analysed, after: Analysed) -> Iterator[Tally]:
    was, now = _errors(gold, before), _errors(gold, after)
    for kind in KINDS:
        if was[kind] != now[kind]:
            yield Tally(kind, len(was[kind] - now[kind]), len(now[kind] - was[kind]))


def measure_impact(
    old: KnowledgeBase, new: KnowledgeBase, changes: Sequence[Change], samples: Iterable[Sample]
) -> Impact:
    """Analyse each sample with both, and name the changes that are responsible where they differ."""
    sides = [(Analyzer(kb), OwnWords(kb)) for kb in (old, new)]
    blame = Blame(changes, sides[0][1], sides[1][1])
    effects: list[Effect] = []
    count, labelled = 0, False
    for sample in samples:
        before, after = (analyse(*side, sample) for side in sides)
        count, labelled = count + len(before.passage.sentences), labelled or sample.gold is not None
        if any(effects_on(sample, before, after)):
            before, after = (analyse(*side, sample, explain=True) for side in sides)
            effects += effects_on(sample, before, after, blame)
    return Impact(count, labelled, tuple(effects))
