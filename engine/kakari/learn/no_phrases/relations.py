"""Counts the three-word relations that the stage `three_word` weighs (Alves and Furugori)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from kakari.compile.rules import Noun
from kakari.core.dictionary.classes import WordClasses
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari_dsl.statements import ClassName, Relation, Term, Word


def count_relations(examples: Iterable[LabelledPhrase], classes: WordClasses) -> list[Relation]:
    def term(noun: Noun) -> Term:
        """The head word, unless its class came from its part of speech or its compound and would be lost."""
        paths = noun.meaning.paths[:1]
        return (
            Word(noun.head)
            if not paths or classes.meaning_of(noun.head).paths[:1] == paths
            else ClassName(paths[0][-1])
        )

    counts = Counter((tuple(map(term, example.nouns)), example.dependency) for example in examples)
    relations = [Relation((a, b, c), dependency, count) for ((a, b, c), dependency), count in counts.items()]
    return sorted(relations, key=lambda each: ([term.key for term in each.terms], each.dependency))
