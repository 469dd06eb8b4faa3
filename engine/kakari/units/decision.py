"""A decision that the analysis made, and the statements behind it."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Reason:
    """A statement behind a decision, and `meaning`, the same in plain words.

    `effect` is what it added to the winner's lead; it is None for a statement that is not weighed.
    `option` is the winner or the runner-up, whichever it holds of.
    """

    id: str
    statement: str
    file: str
    line: int
    meaning: str = ""
    effect: float | None = None
    option: str | None = None


@dataclass(frozen=True, slots=True)
class Amount:
    """A part of a lead that no single statement gave, such as the dictionary's costs."""

    meaning: str
    effect: float


@dataclass(frozen=True, slots=True)
class Theme:
    """What one kind of evidence, such as distance or meaning, added to the winner's lead.

    `effect` is the sum of `count` statements and the `amounts`. `reasons` are the strongest of those
    statements and the hand-written ones, or all of them if the explanation was unfolded.
    """

    name: str
    effect: float
    count: int = 0
    reasons: tuple[Reason, ...] = ()
    amounts: tuple[Amount, ...] = ()


@dataclass(frozen=True, slots=True)
class Decision:
    """One choice about `subject`, the text from `start` to `end`.

    `reasons` are the few statements that made the difference, and `used` the ids of all that applied.
    `margin` is the winner's lead in score, or None where no scores were compared.
    The effects of the `themes` sum to it. `confidence` is the chance, from 0 to 1, that the winner is right.
    """

    kind: str
    start: int
    end: int
    subject: str
    winner: str
    runner_up: str | None = None
    margin: float | None = None
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    used: frozenset[str] = field(default=frozenset(), repr=False)
    themes: tuple[Theme, ...] = ()
    confidence: float | None = None
