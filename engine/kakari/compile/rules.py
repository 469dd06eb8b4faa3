"""The chain that decides AのBのC: stages in order, and the first that answers decides.

The rules are those of Ikehara, Nakai and Murakami: (X, Y, Z: D) holds of a phrase whose nouns are, or
stand below, X, Y and Z.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from kakari.compile.three_word import ThreeWordRelations, ladder
from kakari.compile.word_classes import Meaning
from kakari_dsl.statements import (
    DEFAULT_CHAIN,
    RULE_STAGES,
    ClassName,
    ClassNumber,
    Dependency,
    Rule,
    Term,
    Word,
)
from kakari_kb import Entry, KnowledgeBase, Thesaurus

# Deeper than any class: a word is the most specific thing that a rule can name.
WORD_DEPTH = 1000
# Below every real layer, so that any binding statement speaks before the default does.
_LAST_LAYER = 1_000_000


class Answer(NamedTuple):
    """What the chain says. A `dependency` of None leaves the choice to the preferences."""

    dependency: Dependency | None
    stage: str
    entries: tuple[Entry[Any], ...] = ()
    layer: int = _LAST_LAYER
    notes: tuple[str, ...] = ()


class Noun(NamedTuple):
    """A, B or C: the whole `word` as it is written, the `head` word of that, and its classes."""

    word: str
    head: str
    meaning: Meaning


# A rule with its place in the order of asking: layer, pattern, depth, line.
_Ranked = tuple[tuple[int, ...], Entry[Rule]]


class _RuleTree:
    """The rules of some stages, filed by X, then Y, then Z."""

    def __init__(self, kb: KnowledgeBase, stages: Iterable[str]) -> None:
        self._by_first: dict[str, dict[str, dict[str, list[_Ranked]]]] = {}
        patterns = [pattern for stage in stages for pattern in RULE_STAGES[stage]]
        for number, entry in enumerate(kb.entries(Rule)):
            if (pattern := entry.statement.pattern) in patterns:
                x, y, z = terms = [_named(term, kb.thesaurus) for term in entry.statement.terms]
                depth = sum(
                    WORD_DEPTH if isinstance(term, Word) else len(kb.thesaurus.path(term.name))
                    for term in terms
                )
                filed = self._by_first.setdefault(x.key, {}).setdefault(y.key, {}).setdefault(z.key, [])
                filed.append(((entry.layer, patterns.index(pattern), -depth, number), entry))

    def answer(self, a: Noun, b: Noun, c: Noun) -> Answer | None:
        matches = [
            ranked
            for by_second in filter(None, map(self._by_first.get, a.meaning.names))
            for by_third in filter(None, map(by_second.get, b.meaning.names))
            for rules in filter(None, map(by_third.get, c.meaning.names))
            for ranked in rules
        ]
        if not matches:
            return None
        entry = min(matches, key=itemgetter(0))[1]
        return Answer(entry.statement.dependency, entry.statement.stage, (entry,), entry.layer)


def _named(term: Term | ClassNumber, thesaurus: Thesaurus) -> Term:
    return (
        ClassName(thesaurus.name_of(term.number) or str(term.number))
        if isinstance(term, ClassNumber)
        else term
    )


class NoPhraseChain:
    def __init__(
        self, kb: KnowledgeBase, meaning_of: Callable[[str], Meaning], has_preferences: bool
    ) -> None:
        """`meaning_of` places a word or a class that a `relation` statement names."""
        chain = kb.chain.statement if kb.chain else DEFAULT_CHAIN
        declared = (kb.chain,) if kb.chain else ()
        self._default = Answer(chain.default, "default", declared)
        self._stages: list[Callable[[Noun, Noun, Noun], Answer | None]] = []
        self._relations: ThreeWordRelations | None = None
        # Each unbroken run of rule stages is asked of one layer after another.
        for are_rules, stages in groupby(chain.stages, RULE_STAGES.__contains__):
            if are_rules:
                self._stages.append(_RuleTree(kb, stages).answer)
                continue
            for stage in stages:
                if stage == "three_word":
                    self._relations = ThreeWordRelations(kb, meaning_of)
                    self._stages.append(self.by_relations)
                elif has_preferences:
                    self._default = Answer(None, "preferences", declared)
                    return

    @property
    def has_relations(self) -> bool:
        return self._relations is not None

    def decide(self, a: Noun, b: Noun, c: Noun) -> Answer:
        for stage in self._stages:
            if answer := stage(a, b, c):
                return answer
        return self._default

    def by_relations(self, a: Noun, b: Noun, c: Noun, b_is_adjective: bool = False) -> Answer | None:
        ladders = [ladder(noun.head, noun.meaning) for noun in (a, b, c)]
        if b_is_adjective:
            # The classes are of nouns, and a noun draws the の before it far more often than an adjective.
            ladders[1] = (b.head,)
        if found := self._relations and self._relations.compare(*ladders):
            return Answer(found.dependency, "three_word", found.entries, _LAST_LAYER, found.notes)
        return None
