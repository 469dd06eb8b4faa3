"""The settings that turn a winner's lead into the chance that it is right."""

from kakari_dsl.attributes.base import Option

# The decisions that a treebank labels. Each has a curve of its own, and all the others share one.
CALIBRATED = ("word", "boundary", "attach", "coordinate", "case", "omitted", "phrase_boundary", "bracket")
OTHER = "other"


def _curve(kind: str) -> tuple[Option, ...]:
    name, decision = f"confidence.{kind}", "any other decision" if kind == OTHER else f"`{kind}`"
    slope = f"the log-odds that each point of lead gives {decision}"
    offset = f"the log-odds of {decision} at a lead of 0"
    ceiling = f"the confidence of {decision} where no rival is left"
    return (
        Option(f"{name}.slope", "number", ("1",), slope, bounds=(0.0, 100.0)),
        Option(f"{name}.offset", "number", ("0",), offset, bounds=(-100.0, 100.0)),
        Option(f"{name}.ceiling", "number", ("0.99",), ceiling, bounds=(0.0, 1.0)),
    )


OPTIONS = (
    *(option for kind in (*CALIBRATED, OTHER) for option in _curve(kind)),
    Option(
        "confidence.learned_rule",
        "number",
        ("0.9",),
        "the confidence of a head that a learned rule or relation for AのBのC settled",
        bounds=(0.0, 1.0),
    ),
)
