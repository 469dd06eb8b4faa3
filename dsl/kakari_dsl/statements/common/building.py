"""Building statements from what the grammar recognises. Each rule of grammar.lark has one builder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from kakari_dsl.statements.common.base import Dependency, Statement
from kakari_dsl.statements.common.evidence import Evidence, read_number
from kakari_dsl.statements.common.limits import DEEPEST_BRACKETS
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import NUMBER, read_atom, read_name

if TYPE_CHECKING:
    from lark import Token


Builder = TypeVar("Builder", bound=Callable[..., Any])
BUILDERS: dict[str, Callable[..., Any]] = {}
"""By the name of a rule, the function that is called with the rule's children."""


def builds(rule: str) -> Callable[[Builder], Builder]:
    """Register a function as the builder of a rule of the grammar."""

    def register(builder: Builder) -> Builder:
        if rule in BUILDERS:
            raise ValueError(f"the rule {rule} already has a builder")
        BUILDERS[rule] = builder
        return builder

    return register


def builds_tuples(*rules: str) -> None:
    """Register rules that only gather their children into a tuple."""
    for rule in rules:
        builds(rule)(lambda *children: children)


class BuildError(Exception):
    """A token that the grammar accepts has no valid value, as `x` has none where a count belongs."""

    def __init__(self, code: Code, message: str, fix: str, token: Token) -> None:
        self.problem = Problem(code, message, fix, str(token))
        self.token = token


class Built(NamedTuple):
    """A statement, and where the members or slots of its block were written.

    Each item of `parts` is a line, with the indexes of the first and the last member or slot on it.
    """

    statement: Statement
    parts: tuple[tuple[int, int, int], ...] = ()


class Brackets(NamedTuple):
    """What stands in square brackets, as nested tuples. A fault in it is reported at `token`."""

    tree: tuple[Any, ...]
    depth: int
    token: Token


def brackets(branches: Sequence[Token | Brackets], read_leaf: Callable[[Token], Any]) -> Brackets:
    token = branches[0].token if isinstance(branches[0], Brackets) else branches[0]
    tree = tuple(each.tree if isinstance(each, Brackets) else read_leaf(each) for each in branches)
    depth = 1 + max((each.depth for each in branches if isinstance(each, Brackets)), default=0)
    if depth > DEEPEST_BRACKETS:
        raise BuildError(Code.OVER_LIMIT, f"brackets may nest {DEEPEST_BRACKETS} deep at most", "", token)
    return Brackets(tree, depth, token)


def read_count(token: Token) -> int:
    if not token.isdecimal() or len(token) > 18:
        raise BuildError(
            Code.BAD_NUMBER, f"{token} is not a count", "Write a whole number, such as 12.", token
        )
    return int(token)


def read_dependency(token: Token) -> Dependency:
    name = read_name(token).lower()
    if name not in ("b", "c"):
        fix = "Write b if A modifies B, or c if A modifies C."
        raise BuildError(Code.SYNTAX, f"expected b or c, found {token}", fix, token)
    return "b" if name == "b" else "c"


@builds("start")
def _build_statement(built: Statement | Built, evidence: Evidence | None) -> Built:
    statement, parts = built if isinstance(built, Built) else (built, ())
    return Built(replace(statement, evidence=evidence) if evidence else statement, parts)


@builds("fact")
def _build_fact(name: Token, value: Token) -> tuple[str, int | float | str]:
    return str(name), read_number(value) if NUMBER.fullmatch(value) else read_atom(value)


builds_tuples("evidence")
