"""Japanese dependency, case and compound analysis from a knowledge base that people can read.

What this module exports is the public API. Everything else is internal, and may change.
"""

from kakari.analyzer import Analyzer, load
from kakari.phrases import NotAPhraseError
from kakari.terms import NotACompoundError
from kakari.text.folding import SentenceTooLongError
from kakari.units import (
    Amount,
    Argument,
    BasePhrase,
    Bunsetsu,
    Candidate,
    Compound,
    Decision,
    Morpheme,
    Phrase,
    Predicate,
    Reason,
    Sentence,
    Theme,
)
from kakari_dsl.errors import KakariError

__all__ = [
    "Amount",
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
    "Theme",
    "load",
]
