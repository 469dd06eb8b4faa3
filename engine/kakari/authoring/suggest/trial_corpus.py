"""A corpus that is analysed once, and again only where a few added statements could make a difference."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.aspects import comparable
from kakari.authoring.diff.impact import Analysed, Impact, analyse, effects_on
from kakari.authoring.own_words import OwnWords
from kakari.authoring.samples import Sample
from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import resolve
from kakari_kb import KnowledgeBase

# These are decided once the words and predicates are settled, and so see only those of the analysis.
_ON_SETTLED_WORDS = ("attach", "coordinate", "case")


class _Known(NamedTuple):
    """`keys` are all the names of the sample's words and predicates."""

    sample: Sample
    analysed: Analysed
    letters: str
    keys: set[str]


class TrialCorpus:
    def __init__(
        self, kb: KnowledgeBase, analyzer: Analyzer, samples: Iterable[Sample], limit: int | None
    ) -> None:
        own = OwnWords(kb)
        self._known: list[_Known] = []
        self._sentences = 0
        for sample in samples:
            analysed = analyse(analyzer, own, sample)
            passage = analysed.passage
            keys = {
                comparable(unit.name) for aspect in ("lemmas", "predicates") for unit in passage.row(aspect)
            }
            keys.update(*(own.keys(sentence.text) for sentence in passage.sentences))
            self._known.append(_Known(sample, analysed, _letters(sample.text), keys))
            self._sentences += len(passage.sentences)
            if limit is not None and self._sentences >= limit:
                break

    def impact(self, kb: KnowledgeBase, analyzer: Analyzer, added: Sequence[st.Statement]) -> Impact | None:
        """What the statements `added` do to the corpus. `kb` and `analyzer` must already include them.

        A sample is analysed again only if it has all the words that one of the statements needs.
        """
        if not self._known:
            return None
        own, needs = OwnWords(kb), [needed_words(each) for each in added]
        effects = (
            effect
            for sample, before, letters, keys in self._known
            if any(all(word in keys or _letters(word) in letters for word in words) for words in needs)
            for effect in effects_on(sample, before, analyse(analyzer, own, sample))
        )
        return Impact(self._sentences, self._known[0].sample.gold is not None, tuple(effects))


def _letters(text: str) -> str:
    """The folded text without what finding its words passes over: white space, controls and selectors."""
    return "".join(char for char in comparable(text) if unicodedata.category(char) not in ("Mn", "Cc", "Cf"))


def needed_words(statement: st.Statement) -> list[str]:
    """The words that a text must have for the statement to apply, in its spelling or as a word's key."""
    match statement:
        case st.Preference(decision=decision, conditions=conditions):
            # A rival word that lost has names that the analysis never shows. Only its spelling is certain.
            certain = ("word",) if decision in _ON_SETTLED_WORDS else ("surface",)
            return [
                each.values[0].key
                for each in conditions
                if each.attribute.rpartition(".")[2] in certain and not each.negated
                if len(each.values) == 1 and isinstance(each.values[0], st.Word)
            ]
        case st.Rule(terms):
            return [term.key for term in terms if isinstance(term, st.Word)]
        case st.WordDeclaration():
            return [resolve(statement).stem]
        case st.Split(pieces):
            return list(pieces)
        case st.Counter(word):
            # A power of ten is spoken, and its `counter` consulted, where the text has only digits.
            return [] if unicodedata.numeric(word.text[0], None) or word.text == "点" else [word.text]
    return []
