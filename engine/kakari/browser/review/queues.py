"""The order in which statements are put before a reviewer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from kakari.browser.effects.firings import Firings
from kakari.browser.effects.harms import Ranking
from kakari.browser.live_database import LiveDatabase
from kakari.browser.review.cards import State
from kakari_dsl.statements import KINDS

PAGE_SIZE = 15
# Those that are most worth a reviewer's time come first.
REVIEWED_KINDS = tuple(
    kind
    for kind in dict.fromkeys(["rule", "frame", "template", "class", "preference", *KINDS.values()])
    if kind != "verdict"
)
# Each order's key, from a statement's uses and errors. In "harm" it only breaks the ties of a `Ranking`.
ORDERS: dict[str, Callable[[float, float], tuple[float, ...]]] = {
    "harm": lambda uses, errors: (-errors, -uses),
    "errors": lambda uses, errors: (-errors, -uses),
    # Laplace's rule: two uses without an error leave more doubt than two hundred.
    "doubt": lambda uses, errors: (-(errors + 1) / (uses + 2),),
    "uses": lambda uses, errors: (-uses,),
    "file": lambda uses, errors: (),
}
_SUPPORT = {
    "frame": "(SELECT max(coalesce(count, (SELECT sum(count) FROM examples WHERE slot = slots.number)))"
    " FROM slots WHERE frame = s.number)",
    "class": "(SELECT count(*) FROM members WHERE statement = s.number)",
    "collocation": "(SELECT count FROM collocations WHERE statement = s.number)",
    "relation": "(SELECT count FROM relations WHERE statement = s.number)",
}


@dataclass(frozen=True, slots=True)
class Selection:
    """Statements of one kind in one layer, which mention `containing` in their text or their file's name.

    A `ranking` must be finished. It goes before the order's own key.
    """

    layer: int
    kind: str
    order: str = "harm"
    containing: str = ""
    ranking: Ranking | None = None


@dataclass(frozen=True, slots=True)
class Page:
    """`following` is the place in the whole queue where the next page starts."""

    ids: tuple[str, ...]
    following: int | None
    progress: Mapping[State, int]


class Queues:
    def __init__(self, database: LiveDatabase, firings: Firings) -> None:
        self._database, self._firings = database, firings
        self._ordered = lru_cache(maxsize=8)(self._order)

    def page(
        self, selection: Selection, stamp: Hashable, states: Mapping[str, State], shown: str, start: int
    ) -> Page:
        """The statements in the state `shown`, or "all". Verdicts move none, so paging skips none."""
        ids = self._ordered(selection, stamp)
        progress: Counter[State] = Counter(state for id, state in states.items() if id in ids)
        progress["open"] += len(ids) - progress.total()
        matching = (
            (place, id)
            for place, id in enumerate(ids)
            if place >= start and shown in ("all", states.get(id, "open"))
        )
        found = list(islice(matching, PAGE_SIZE + 1))
        following = found[-1][0] if len(found) > PAGE_SIZE else None
        return Page(tuple(id for _, id in found[:PAGE_SIZE]), following, progress)

    def _order(self, selection: Selection, stamp: Hashable) -> dict[str, None]:
        """`stamp` serves only to tell the cache that the layer has changed."""
        support = _SUPPORT.get(selection.kind, "0")
        rows = self._database.query(
            f"SELECT id, file, coalesce(json_extract(evidence, '$.support'), {support}, 0) + 0,"
            " coalesce(json_extract(evidence, '$.errors'), 0) + 0"
            " FROM statements AS s WHERE layer = ? AND kind = ?"
            " AND (?3 = '' OR instr(text, ?3) OR instr(file, ?3)) ORDER BY number",
            [selection.layer, selection.kind, selection.containing],
        )
        key, ranking = ORDERS[selection.order], selection.ranking

        def priority(row: tuple[str, str, float, float]) -> tuple[float, ...]:
            id, file, uses, errors = row
            if record := self._firings.of(id, file):
                uses, errors = uses + record.fired, errors + record.wrong
            return *(ranking.key(id, file) if ranking else ()), *key(max(uses, 0), errors)

        return dict.fromkeys(row[0] for row in sorted(rows, key=priority))
