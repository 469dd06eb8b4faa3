"""The settings of the chain for AのBのC."""

from kakari_dsl.attributes.base import Option

OPTIONS = (
    Option("three_word.threshold", "number", ("0.7",), "the t-score at which a relation is trusted"),
    Option(
        "three_word.method",
        "choice",
        ("triples",),
        "whether the stage three_word weighs all three words together, or A with B against A with C",
        choices=("triples", "pairs"),
    ),
    Option(
        "three_word.longer",
        "choice",
        ("stepwise",),
        "whether a longer phrase is decided one relation at a time, or by the product over whole structures",
        choices=("stepwise", "product"),
    ),
)
