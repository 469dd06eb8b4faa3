"""Every decision, attribute and setting that a knowledge base may name."""

from kakari_dsl.attributes import (
    compounds,
    confidence,
    numerals,
    omitted,
    phrases,
    predicates,
    sentence_ends,
    sentences,
    words,
)
from kakari_dsl.attributes.base import Attribute, Option
from kakari_dsl.attributes.compounds import TEMPLATE_SHAPES, WORD_KINDS
from kakari_dsl.attributes.sentences import CASES

__all__ = [
    "ATTRIBUTES",
    "CASES",
    "DECISIONS",
    "OPTIONS",
    "TEMPLATE_SHAPES",
    "WORD_KINDS",
    "Attribute",
    "Option",
]

_DECIDING = (sentence_ends, words, sentences, omitted, predicates, compounds)
# What a preference for each decision speaks for, worded to follow "favours" or "forbids".
DECISIONS: dict[str, str] = {name: text for module in _DECIDING for name, text in module.DECISIONS.items()}
# The order of a decision's attributes is the order of the values that the engine works out for it.
ATTRIBUTES: dict[str, dict[str, Attribute]] = {
    decision: {attribute.name: attribute for attribute in attributes}
    for module in _DECIDING
    for decision, attributes in module.ATTRIBUTES.items()
}
OPTIONS: dict[str, Option] = {
    option.name: option for module in (*_DECIDING, numerals, phrases, confidence) for option in module.OPTIONS
}
