"""Every decision, attribute and setting that a knowledge base may name."""

from kakari_dsl.vocabulary import compounds, phrases, sentences
from kakari_dsl.vocabulary.base import Attribute, Option
from kakari_dsl.vocabulary.compounds import TEMPLATE_SHAPES, WORD_KINDS
from kakari_dsl.vocabulary.sentences import CASES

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

# What a preference for each decision speaks for, worded to follow "favours" or "forbids".
DECISIONS: dict[str, str] = sentences.DECISIONS | compounds.DECISIONS
# The order of a decision's attributes is the order of the values that the engine works out for it.
ATTRIBUTES: dict[str, dict[str, Attribute]] = {
    decision: {attribute.name: attribute for attribute in attributes}
    for decision, attributes in (sentences.ATTRIBUTES | compounds.ATTRIBUTES).items()
}
OPTIONS: dict[str, Option] = {
    option.name: option for option in (*sentences.OPTIONS, *phrases.OPTIONS, *compounds.OPTIONS)
}
