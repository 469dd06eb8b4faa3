"""The chain that decides AのBのC: stages in order, and the first that answers decides.

The rules are those of Ikehara, Nakai and Murakami: (X, Y, Z: D) holds of a phrase whose nouns are, or
stand below, X, Y and Z.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from kakari.analysis.chunks import Chunk
from kakari_dsl.statements import DEFAULT_CHAIN, RULE_STAGES, ClassName, ClassNumber, Dependency, Rule, Word
from kakari_kb import Entry, KnowledgeBase

# Deeper than any class: a word is the most specific thing that a rule can name.
_WORD_DEPTH = 1000
# Below every real layer, so that any binding statement speaks before the default does.
_LAST_LAYER = 1_000_000


class Answer(NamedTuple):
    """What the chain says. A `dependency` of None leaves the choice to the preferences."""

    dependency: Dependency | None
    stage: str
    entries: tuple[Entry[Any], ...] = ()
    layer: int = _LAST_LAYER
    notes: tuple[str, ...] = ()


class _RuleTree:
    """The rules of one layer, filed by X, then Y, then Z, each with its place in the order of asking."""

    def __init__(self) -> None:
        self._by_first: dict[str, dict[str, dict[str, list[tuple[tuple[int, ...], Entry[Rule]]]]]] = {}

    def add(self, keys: list[str], order: tuple[int, ...], entry: Entry[Rule]) -> None:
        first, second, third = keys
        self._by_first.setdefault(first, {}).setdefault(second, {}).setdefault(third, []).append(
            (order, entry)
        )

    def matches(self, a: Chunk, b: Chunk, c: Chunk) -> Iterator[tuple[tuple[int, ...], Entry[Rule]]]:
        for by_second in filter(None, map(self._by_first.get, a.meaning.names)):
            for by_third in filter(None, map(by_second.get, b.meaning.names)):
                for rules in filter(None, map(by_third.get, c.meaning.names)):
                    yield from rules


class NoPhraseChain:
    def __init__(self, kb: KnowledgeBase, has_preferences: bool) -> None:
        self._kb = kb
        chain = kb.chain.statement if kb.chain else DEFAULT_CHAIN
        declared = (kb.chain,) if kb.chain else ()
        self._default = Answer(chain.default, "default", declared)
        self._preferences = Answer(None, "preferences", declared) if has_preferences else None
        # Each unbroken run of rule stages is asked of one layer after another.
        self._steps: list[str | _RuleTree] = []
        for are_rules, stages in groupby(chain.stages, RULE_STAGES.__contains__):
            self._steps += [self._file_rules(list(stages))] if are_rules else stages

    def _file_rules(self, stages: list[str]) -> _RuleTree:
        patterns = [pattern for stage in stages for pattern in RULE_STAGES[stage]]
        thesaurus = self._kb.thesaurus
        tree = _RuleTree()
        for number, entry in enumerate(self._kb.entries(Rule)):
            if entry.statement.pattern not in patterns:
                continue
            terms = [
                ClassName(thesaurus.name_of(term.number)) if isinstance(term, ClassNumber) else term
                for term in entry.statement.terms
            ]
            depth = sum(
                _WORD_DEPTH
                if isinstance(term, Word)
                else 0
                if term.name == "*"
                else len(thesaurus.path(term.name))
                for term in terms
            )
            order = (entry.layer, patterns.index(entry.statement.pattern), -depth, number)
            tree.add([term.key for term in terms], order, entry)
        return tree

    def ask(self, a: Chunk, b: Chunk, c: Chunk) -> Answer | None:
        """Whether A modifies B or passes it for C, which B modifies. None if they are no such phrase."""
        if not (is_no_modifier(a) and is_no_modifier(b) and ends_no_phrase(c)):
            return None
        for step in self._steps:
            if isinstance(step, _RuleTree):
                if found := min(step.matches(a, b, c), key=lambda match: match[0], default=None):
                    entry = found[1]
                    stage = next(
                        name for name, each in RULE_STAGES.items() if entry.statement.pattern in each
                    )
                    return Answer(entry.statement.dependency, stage, (entry,), entry.layer)
            elif step == "preferences" and self._preferences:
                return self._preferences
        return self._default


def is_no_modifier(chunk: Chunk) -> bool:
    """A noun with の as its only particle."""
    return chunk.kind == "noun" and chunk.words[-1].surface == "の" and not chunk.marker


def ends_no_phrase(chunk: Chunk) -> bool:
    """A noun, or a bare verb stem, which the dictionary takes many nouns for (果て)."""
    return (
        chunk.nominal or (chunk.words[chunk.head].form == "基本連用形" and chunk.tail in ("", "に", "と", "も"))
    )
