"""How an attribute and a setting are described."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Attribute:
    """Something that a condition may ask about.

    A `flag` is true or false. A `label` is one of `values`, `text` is any string, and `class` is one class.
    A `word` has many names at once: its surface, its lemma, lemma/reading, and every class above it.
    `meaning` is a statement for a flag ("the dependent has a comma"), else a noun phrase.
    A `structural` attribute depends on other links, so `require` and `forbid` cannot use it.
    """

    name: str
    kind: Literal["flag", "label", "text", "class", "word"]
    meaning: str
    values: tuple[str, ...] = ()
    structural: bool = False

    def of(self, prefix: str, owner: str) -> "Attribute":
        """This attribute under a prefix, such as `from`; `owner` takes the place of {} in its meaning."""
        return Attribute(f"{prefix}.{self.name}", self.kind, self.meaning.format(owner), self.values)


@dataclass(frozen=True, slots=True)
class Option:
    """What a `set` statement may set: one of `choices`, a number within `bounds`, or a list of words."""

    name: str
    kind: Literal["choice", "number", "words"]
    default: tuple[str, ...]
    meaning: str
    choices: tuple[str, ...] = ()
    bounds: tuple[float, float] = (-1000.0, 1000.0)
