"""A file as its author laid it out: statements with their places, comments and blank lines."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from kakari_dsl.statements import Statement
from kakari_dsl.syntax.blocks import InnerComment


@dataclass(frozen=True, slots=True)
class Comment:
    """A comment on a line of its own. `text` is what follows the # and one space."""

    text: str


@dataclass(frozen=True, slots=True)
class Blank:
    """One or more empty lines."""


@dataclass(frozen=True, slots=True)
class Located:
    """A statement in a file. `comment` stands beside its last line. Lines and columns count from 1."""

    statement: Statement
    line: int = field(default=0, compare=False)
    column: int = field(default=1, compare=False)
    comment: str | None = None
    inner_comments: tuple[InnerComment, ...] = ()


Item: TypeAlias = Located | Comment | Blank


@dataclass(frozen=True, slots=True)
class Document:
    items: tuple[Item, ...]
    file: str = field(default="<text>", compare=False)

    @property
    def located(self) -> list[Located]:
        return [item for item in self.items if isinstance(item, Located)]

    @property
    def statements(self) -> list[Statement]:
        return [item.statement for item in self.located]


def tidy(items: Iterable[Item]) -> tuple[Item, ...]:
    """Without blanks at either end, or next to one another."""
    kept: list[Item] = []
    for item in items:
        if not isinstance(item, Blank) or (kept and not isinstance(kept[-1], Blank)):
            kept.append(item)
    return tuple(kept[:-1] if kept and isinstance(kept[-1], Blank) else kept)
