"""Where a word stands in the thesaurus, as rules, relations and collocations ask for it."""

from __future__ import annotations

from typing import NamedTuple


class Meaning(NamedTuple):
    """`paths` run from a top class down, the main class's first.

    `names` holds every key by which a statement may name the word, its classes' too.
    """

    names: tuple[str, ...]
    paths: tuple[tuple[str, ...], ...]
