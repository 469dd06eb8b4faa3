"""What a change to a knowledge base does to the analysis of a corpus."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from kakari.analysis.results import Sentence
from kakari.analyzer import Analyzer
from kakari.authoring.accuracy import as_labelled, judge
from kakari.authoring.coverage import used_ids, word_keys
from kakari.authoring.samples import Sample
from kakari_dsl import statements as st
from kakari_dsl.formatting import format_tree
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase
from kakari_kb.comparison import Change


@dataclass(frozen=True, slots=True)
class Effect:
    """A sentence whose analysis changes. `fixed` and `broken` count the decisions that its labels judge."""

    text: str
    before: tuple[str, ...]
    after: tuple[str, ...]
    fixed: int = 0
    broken: int = 0
    causes: tuple[Change, ...] = ()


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

    def summary(self) -> str:
        changed = f"{len(self.effects):,} of {self.sentences:,} sentences change"
        return (
            f"{changed}: {self.fixed:,} decisions fixed, {self.broken:,} broken" if self.labelled else changed
        )


def _facts(sentence: Sentence) -> dict[tuple[int, str], None]:
    """The analysis as statements that a person can compare, each with the offset that it is about."""
    bunsetsu = sentence.bunsetsu
    texts = [each.text.strip() for each in bunsetsu]
    facts = []
    for each, text in zip(bunsetsu, texts, strict=True):
        if each.head >= 0:
            namesakes = texts[: each.head].count(texts[each.head])
            head = texts[each.head] + (f" (no. {namesakes + 1})" if namesakes else "")
            facts.append((each.start, f"{text} {'-P->' if each.link == 'P' else '->'} {head}"))
        if each.bracketing is not None:
            facts.append((each.start, format_tree(each.bracketing)))
    for predicate in sentence.predicates:
        name = texts[predicate.bunsetsu]
        for argument in predicate.arguments:
            case = f"{argument.case} ({argument.role})" if argument.role else argument.case
            facts.append((bunsetsu[argument.bunsetsu].start, f"{texts[argument.bunsetsu]} -{case}-> {name}"))
        if predicate.frame:
            facts.append((bunsetsu[predicate.bunsetsu].start, f"{name} is {predicate.frame}"))
    return dict.fromkeys(facts)


def effect_on(sample: Sample, before: Sentence, after: Sentence) -> Effect | None:
    old, new = _facts(before), _facts(after)
    if old.keys() == new.keys():
        return None
    effect = Effect(
        sample.text,
        tuple(fact[1] for fact in old if fact not in new),
        tuple(fact[1] for fact in new if fact not in old),
    )
    if sample.gold is None:
        return effect
    was, now = (_right(sample, each) for each in (before, after))
    return replace(effect, fixed=len(now - was), broken=len(was - now))


def _right(sample: Sample, sentence: Sentence) -> set[tuple[str, int]]:
    """An attachment counts once, though the scorer also lists it as a の phrase."""
    assert sample.gold
    judged = judge(sample.gold, as_labelled(sentence))
    return {(figure, place) for figure, place, right in judged if right and figure != "no_phrase"}


def measure_impact(
    old: KnowledgeBase, new: KnowledgeBase, changes: Sequence[Change], samples: Iterable[Sample]
) -> Impact:
    """Analyse each sentence with both, and name the changes that are responsible where they differ."""
    analyzers = Analyzer(old), Analyzer(new)
    blame = _Blame(changes, old, new)
    effects, count, labelled = [], 0, False
    for sample in samples:
        count, labelled = count + 1, labelled or sample.gold is not None
        before, after = (analyzer.parse(sample.text) for analyzer in analyzers)
        if effect := effect_on(sample, before, after):
            before, after = (analyzer.parse(sample.text, explain=True) for analyzer in analyzers)
            effects.append(replace(effect, causes=blame.causes(before, after)))
    return Impact(count, labelled, tuple(effects))


class _Blame:
    def __init__(self, changes: Sequence[Change], old: KnowledgeBase, new: KnowledgeBase) -> None:
        self._thesauri = old.thesaurus, new.thesaurus
        self._by_id: dict[str, list[Change]] = {}
        self._classes: dict[str, Change] = {}
        self._general: list[Change] = []
        for change in changes:
            for entry in filter(None, (change.old, change.new)):
                statement: Any = entry.statement
                self._by_id.setdefault(
                    statement.target if isinstance(statement, st.Verdict) else entry.id, []
                ).append(change)
            if isinstance(statement := change.entry.statement, st.ClassDeclaration):
                self._classes[statement.name] = change
            elif isinstance(statement, st.Setting | st.Chain):
                self._general.append(change)

    def causes(self, before: Sentence, after: Sentence) -> tuple[Change, ...]:
        """The changes that applied where the analyses differ; failing those, anywhere in the sentence."""
        offsets = {offset for offset, _ in _facts(before).keys() ^ _facts(after).keys()}
        units = [*before.bunsetsu, *after.bunsetsu]
        near = [decision for each in units if each.start in offsets for decision in each.decisions]
        shown = [reason.id for decision in near for reason in decision.reasons]
        found = self._applied([*shown, *sorted(used_ids(near))]) + list(self._reclassed(before))
        found = found or self._applied(sorted(used_ids(before.decisions + after.decisions))) or self._general
        return tuple({id(change): change for change in found}.values())

    def _applied(self, ids: Iterable[str]) -> list[Change]:
        return [change for id_ in ids for change in self._by_id.get(id_, ())]

    def _reclassed(self, sentence: Sentence) -> Iterator[Change]:
        """The changed classes that a word of the sentence has entered or left."""
        if not self._classes:
            return
        terms = {fold(morpheme.text) for each in sentence.bunsetsu for morpheme in each.morphemes}
        for word in sorted(word_keys(sentence.text) | terms):
            old, new = (
                {(name, each.parent(name)) for listed in each.classes_of(word) for name in each.path(listed)}
                for each in self._thesauri
            )
            yield from (
                self._classes[name]
                for name in sorted({name for name, _ in old ^ new})
                if name in self._classes
            )
