"""What an analysis returns. Every offset indexes the sentence's text, which is the input unchanged."""

from kakari.units.bunsetsu import BasePhrase, Bunsetsu, written
from kakari.units.compound import Candidate, Compound
from kakari.units.decision import Amount, Decision, Reason, Theme
from kakari.units.morpheme import Morpheme
from kakari.units.predicate import Argument, Predicate
from kakari.units.sentence import Phrase, Sentence

__all__ = [
    "Amount",
    "Argument",
    "BasePhrase",
    "Bunsetsu",
    "Candidate",
    "Compound",
    "Decision",
    "Morpheme",
    "Phrase",
    "Predicate",
    "Reason",
    "Sentence",
    "Theme",
    "written",
]
