"""The settings of the chain for AのBのC."""

from kakari_dsl.vocabulary.base import Option

OPTIONS = (
    Option("three_word.threshold", "number", ("0.7",), "the t-score at which a relation is trusted"),
)
