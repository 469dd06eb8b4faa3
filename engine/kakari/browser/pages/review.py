"""The queue, the page of one statement, and the verdict that either of them sends."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from datasette import Request

from kakari.browser.review.cards import UNSETTLED, Review, State
from kakari.browser.review.queues import ORDERS, REVIEWED_KINDS, Selection
from kakari.browser.review.recording import record
from kakari.browser.site import (
    SECONDS_BETWEEN_REPORTS,
    Context,
    NotFoundError,
    Site,
    number_argument,
    text_argument,
)
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import ClassDeclaration, Frame
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import Entry

SHOWN = {
    "open": "To review",
    "changed": "Changed",
    "disputed": "Disputed",
    "accepted": "Accepted",
    "edited": "Edited",
    "rejected": "Rejected",
    "all": "All",
}


def _choice(request: Request, name: str, choices: tuple[str, ...]) -> str:
    chosen = text_argument(request, name) or choices[0]
    if chosen not in choices:
        raise KakariError(f"“{name}” cannot be {chosen}. Use one of: {', '.join(choices)}.")
    return chosen


def review(site: Site, request: Request) -> Context:
    verdicts = Review(site.workspace)
    snapshot = verdicts.snapshot
    site.follow(snapshot)
    layers = snapshot.kb.layers
    rows = site.database.query("SELECT layer, kind, count(*) FROM statements GROUP BY layer, kind")
    sizes = {
        (layer, kind): count for layer, kind, count in rows if kind in REVIEWED_KINDS and layer < len(layers)
    }
    if not sizes:
        return {"selection": None}
    filled = sorted({layer for layer, _ in sizes}, key=lambda rank: (not layers[rank].learned, rank))
    layer = number_argument(request, "layer")
    layer = layer if layer is not None and layer in filled else filled[0]
    kinds = {kind: sizes[layer, kind] for kind in REVIEWED_KINDS if (layer, kind) in sizes}
    # The form keeps its kind when the layer changes, and the new layer may have none of it.
    kind = next(each for each in (text_argument(request, "kind"), *kinds) if each in kinds)
    order, ranking, is_ranked = _choice(request, "order", (*ORDERS,)), None, True
    if order == "harm" and (site.survey.samples or site.survey.tests):
        ranking, is_ranked = site.harms.of(layers[layer], kind)
    selection = Selection(layer, kind, order, text_argument(request, "q"), ranking if is_ranked else None)
    shown, start = _choice(request, "show", (*SHOWN,)), number_argument(request, "from") or 0
    states = verdicts.states()
    in_layer = {id: state for (id, rank), state in states.items() if rank == layer}
    page = site.queues.page(selection, snapshot.stamp(layer), in_layer, shown, start)
    entries = (next(verdicts.kb.find_all(id, layer), None) for id in page.ids)
    return {
        "selection": selection,
        "layers": {rank: layers[rank] for rank in sorted(filled)},
        "kinds": kinds,
        "orders": ORDERS,
        "unfinished": None if is_ranked else ranking,
        "states": SHOWN,
        "shown": shown,
        "start": start,
        "page": page,
        "cards": [verdicts.card_of(entry) for entry in entries if entry],
        "unsettled": unsettled(verdicts, states),
        "kb": site.workspace.current().kb.with_base() if kind in ("frame", "class") else verdicts.kb,
    }


def ordering(site: Site, request: Request) -> Iterator[Context]:
    """How far the ranking of a queue is, again and again until it is finished."""
    layers, layer = site.workspace.current(with_verdicts=False).kb.layers, number_argument(request, "layer")
    kind, finished = _choice(request, "kind", REVIEWED_KINDS), False
    if layer is None or layer >= len(layers):
        raise NotFoundError("There is no such layer. Reload the page.")
    while not finished:
        ranking, finished = site.harms.of(layers[layer], kind)
        yield {"ranking": ranking, "finished": finished}
        time.sleep(0 if finished else SECONDS_BETWEEN_REPORTS)


def effect(site: Site, request: Request) -> Iterator[Context]:
    """What rejecting a statement would do now: reports of the trial's progress, and then its result."""
    snapshot = site.workspace.current()
    verdicts = Review(site.workspace)
    entry = _named_entry(verdicts, request)
    if snapshot.kb.is_rejected(entry):
        yield {"trial": None}
        return
    draft, reported = format_statement(verdicts.kb.verdict_on(entry, "reject")), time.monotonic()
    for trial in site.trials(snapshot).steps(entry):
        if trial.done == trial.total or time.monotonic() - reported > SECONDS_BETWEEN_REPORTS:
            reported = time.monotonic()
            yield {"trial": trial, "draft": draft}


def unsettled(verdicts: Review, states: Mapping[tuple[str, int], State]) -> Counter[tuple[State, int, str]]:
    """How many statements need a reviewer again, by their state, layer and kind."""
    return Counter(
        (state, rank, entry.statement.KIND)
        for (id, rank), state in states.items()
        if state in UNSETTLED
        and rank < len(verdicts.snapshot.kb.layers)
        and (entry := verdicts.kb.find(id, rank))
    )


def _named_entry(verdicts: Review, request: Request) -> Entry[Any]:
    """Of several statements with the id, the one in `file`, or else the highest."""
    id, file = text_argument(request, "id"), text_argument(request, "file", 1_000)
    if not (entries := verdicts.entries(id)):
        raise NotFoundError(f"No statement has the id {id}. It may have been changed or removed.")
    return next((each for each in entries if each.file == file), entries[0])


def statement(site: Site, request: Request) -> Context:
    site.workspace.current()
    verdicts = Review(site.workspace)
    return {"card": verdicts.card_of(_named_entry(verdicts, request)), "kb": verdicts.kb}


def verdict(site: Site, form: Mapping[str, str]) -> tuple[Context, KakariError | None]:
    """Record a verdict. Returns the statement's card as it is afterwards, and the error if there was one."""
    fault = None
    try:
        record(site.workspace, form)
    except KakariError as error:
        fault = error
    verdicts, id, layer = Review(site.workspace), form.get("id", ""), form.get("layer", "")
    card = verdicts.card(id, layer)
    # These cards show which of their words are in force, and that follows the verdict.
    has_words = card and isinstance(card.entry.statement, Frame | ClassDeclaration)
    return {"card": card, "kb": site.workspace.current().kb.with_base() if has_words else verdicts.kb}, fault
