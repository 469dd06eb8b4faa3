"""The chain that decides AのBのC: stages in order, and the first that answers decides.

The rules are those of Ikehara, Nakai and Murakami: (X, Y, Z: D) holds of a phrase whose nouns are, or
stand below, X, Y and Z.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import groupby, takewhile
from operator import itemgetter
from typing import Any, NamedTuple

from kakari.compile.phrase_structures import MOST_WORDS, PhraseStructures, PhraseWord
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


class _RuleTable:
    """The rules of some stages in the order of asking: by layer, pattern, depth and line.

    For each of X, Y and Z, a word or class has the set of the rules that name it there, a bit for each.
    """

    def __init__(self, kb: KnowledgeBase, stages: Iterable[str]) -> None:
        self._kb, self._patterns = kb, [pattern for stage in stages for pattern in RULE_STAGES[stage]]

    @cached_property
    def _table(self) -> tuple[list[Answer], tuple[dict[str, int], ...]]:
        """The rules' answers, and the sets. A short run may never need them."""
        kb, patterns, ranked = self._kb, self._patterns, []
        for entry in kb.entries(Rule):
            if (pattern := entry.statement.pattern) in patterns:
                terms = [_named(term, kb.thesaurus) for term in entry.statement.terms]
                depth = sum(
                    WORD_DEPTH if isinstance(term, Word) else len(kb.thesaurus.path(term.name))
                    for term in terms
                )
                ranked.append(((entry.layer, patterns.index(pattern), -depth), terms, entry))
        answers: list[Answer] = []
        namings: tuple[dict[str, int], ...] = ({}, {}, {})
        for number, (_, terms, entry) in enumerate(sorted(ranked, key=itemgetter(0))):
            rule = entry.statement
            answers.append(Answer(rule.dependency, rule.stage, (entry,), entry.layer))
            for naming, term in zip(namings, terms, strict=True):
                naming[term.key] = naming.get(term.key, 0) | 1 << number
        return answers, namings

    def answer(self, a: Noun, b: Noun, c: Noun) -> Answer | None:
        (answers, namings), holding = self._table, -1
        for naming, noun in zip(namings, (a, b, c), strict=True):
            # A rule has one term in each place, so adding the sets joins them.
            holding &= sum([naming[name] for name in naming.keys() & noun.meaning.names])
        return answers[(holding & -holding).bit_length() - 1] if holding else None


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
        self.by_structures = "three_word" in chain.stages and kb.choice("three_word.longer") == "product"
        self._before_relations = set(takewhile("three_word".__ne__, chain.stages))
        # Each unbroken run of rule stages is asked of one layer after another.
        for are_rules, stages in groupby(chain.stages, RULE_STAGES.__contains__):
            if are_rules:
                self._stages.append(_RuleTable(kb, stages).answer)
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

    def within_phrase(self, alone: Answer, nouns: Sequence[tuple[Noun, bool]], place: int) -> Answer:
        """The answer for the A at `place` of a longer phrase. `alone` is that for A, B and C by themselves.

        The nouns, each with whether it is an adjective, are the modifiers up to A, then B, C and C's heads.
        """
        if not self._relations or alone.stage in self._before_relations or not 3 < len(nouns) <= MOST_WORDS:
            return alone
        words = [PhraseWord(noun.word, ladder(noun.head, noun.meaning), flag) for noun, flag in nouns]
        structures = PhraseStructures(self._relations, words, place)
        found = self._relations.compare(*structures.relation(place, place + 1, place + 2))
        if not found:
            return alone
        best = structures.best()
        notes = tuple(
            f"For {dependency}, the likeliest structure is {structures.describe(structure)}, "
            f"with a product of {structure.probability:.3f}."
            for dependency, structure in best.items()
        )
        winner: Dependency = "b" if best["b"].probability > best["c"].probability else "c"
        entries = found.entries if winner == found.dependency else ()
        return Answer(winner, "three_word", entries, _LAST_LAYER, found.notes + notes)

    def by_relations(self, a: Noun, b: Noun, c: Noun, b_is_adjective: bool = False) -> Answer | None:
        ladders = [ladder(noun.head, noun.meaning) for noun in (a, b, c)]
        if b_is_adjective:
            # The classes are of nouns, and a noun draws the の before it far more often than an adjective.
            ladders[1] = (b.head,)
        if found := self._relations and self._relations.compare(*ladders):
            return Answer(found.dependency, "three_word", found.entries, _LAST_LAYER, found.notes)
        return None
