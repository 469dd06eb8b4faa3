"""The queue, the page of one statement, and the verdict that either of them sends."""

from __future__ import annotations

from collections.abc import Mapping

from datasette import Request

from kakari.browser.review.cards import Review
from kakari.browser.review.queues import ORDERS, REVIEWED_KINDS, Selection
from kakari.browser.site import Context, NotFoundError, Site, number_argument, text_argument
from kakari_dsl.errors import KakariError

SHOWN = {
    "open": "To review",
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
    selection = Selection(layer, kind, _choice(request, "order", (*ORDERS,)), text_argument(request, "q"))
    shown, start = _choice(request, "show", (*SHOWN,)), number_argument(request, "from") or 0
    page = site.queues.page(selection, snapshot.stamp(layer), verdicts.states(), shown, start)
    return {
        "selection": selection,
        "layers": {rank: layers[rank] for rank in sorted(filled)},
        "kinds": kinds,
        "orders": {name: title for name, (title, _) in ORDERS.items()},
        "states": SHOWN,
        "shown": shown,
        "start": start,
        "page": page,
        "cards": list(filter(None, map(verdicts.card, page.ids))),
    }


def statement(site: Site, request: Request) -> Context:
    site.workspace.current()
    id = text_argument(request, "id")
    if (card := Review(site.workspace).card(id)) is None:
        raise NotFoundError(f"No statement has the id {id}. It may have been changed or removed.")
    return {"card": card}


def verdict(site: Site, form: Mapping[str, str]) -> tuple[Context, KakariError | None]:
    """Record a verdict. Returns the statement's card as it is afterwards, and the error if there was one."""
    id, outcome, note, edit, seen = (form.get(name, "") for name in ("id", "outcome", "note", "edit", "seen"))
    fault = None
    try:
        Review(site.workspace).record(id, outcome, note, edit, seen)
    except KakariError as error:
        fault = error
    return {"card": Review(site.workspace).card(id)}, fault
