"""Narrowing a choice by the statements that bind it. A set of options is an integer with a bit for each."""

from __future__ import annotations

from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import cython

from kakari_kb import Entry

# In two's complement this has every bit.
EVERY_OPTION = -1
_BY_LAYER = attrgetter("layer")


@cython.ccall
def only(option: cython.int) -> int:
    """The set of this option alone."""
    one: int = 1
    return one << option


@cython.ccall
def all_below(option: cython.int) -> int:
    return only(option) - 1


@cython.ccall
def includes(options: int, option: cython.int) -> bool:
    return (options >> option) & 1 == 1


@cython.ccall
def first_of(options: int) -> cython.int:
    return (options & -options).bit_length() - 1


@cython.ccall
def best_allowed(scores: list[float], allowed: int) -> cython.int:
    """The option in the set that scores highest, and of equals the first."""
    best: cython.int = -1
    highest: float = 0.0
    unbound: bool = allowed == EVERY_OPTION
    for option in range(len(scores)):
        score: float = scores[option]
        if (best < 0 or score > highest) and (unbound or includes(allowed, option)):
            best, highest = option, score
    return best


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class Constraint:
    """Binding statements, their layer, and the set of options that they allow."""

    layer: cython.int
    entries: tuple[Entry[Any], ...]
    allowed: int


@cython.ccall
def narrow(options: int, constraints: list[Constraint], applied: list[Constraint] | None = None) -> int:
    """The options that are left. The constraints that removed any are added to `applied`.

    A higher layer speaks first. A constraint that would leave no option is passed over.
    """
    constraint: Constraint
    for constraint in sorted(constraints, key=_BY_LAYER) if len(constraints) > 1 else constraints:
        left = options & constraint.allowed
        if left and left != options:
            options = left
            if applied is not None:
                applied.append(constraint)
    return options
