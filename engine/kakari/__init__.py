"""Japanese dependency, case and compound analysis from a knowledge base that people can read.

What this module exports is the public API. Everything else is internal, and may change.
"""

from kakari.analysis.compounds.terms import Candidate, Compound, NotACompoundError
from kakari.analysis.phrases import NotAPhraseError
from kakari.analysis.results import (
    Argument,
    BasePhrase,
    Bunsetsu,
    Decision,
    Morpheme,
    Phrase,
    Predicate,
    Reason,
    Sentence,
)
from kakari.analyzer import Analyzer, load
from kakari.text.morphemes import SentenceTooLongError
from kakari_dsl.errors import KakariError

__all__ = [
    "Analyzer",
    "Argument",
    "BasePhrase",
    "Bunsetsu",
    "Candidate",
    "Compound",
    "Decision",
    "KakariError",
    "Morpheme",
    "NotACompoundError",
    "NotAPhraseError",
    "Phrase",
    "Predicate",
    "Reason",
    "Sentence",
    "SentenceTooLongError",
    "load",
]
