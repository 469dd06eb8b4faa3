"""Which layers a verdict is about, and whether their statements are still as they were judged."""

from __future__ import annotations

from collections.abc import Sequence

from kakari_dsl import statements as st
from kakari_kb.model.layers import Layer

OWN = "."


def layer_name(layers: Sequence[Layer], rank: int, seen_from: int = 0) -> str:
    """The name by which a verdict in the layer `seen_from` refers to this layer.

    Those of its own knowledge base are . and ./learned, so that renaming the folder loses no verdict. The
    others have the name of theirs: japanese and japanese/learned.
    """
    layer = layers[rank]
    name = OWN if layer.prefix == layers[seen_from].prefix else layer.kb
    return f"{name}/learned" if layer.learned else name


def reached_layers(layers: Sequence[Layer], rank: int, verdict: st.Verdict) -> list[int]:
    """Those that a verdict in the layer `rank` is about: the one that it names, or all from its own down."""
    below = range(rank, len(layers))
    return [each for each in below if not verdict.layer or layer_name(layers, each, rank) == verdict.layer]


def content_in(layer: Layer, id: str) -> str:
    """The `content_of` the layer's statements with this id."""
    return st.content_of([record[0] for record in layer.store.find(id)])


def bound_layers(layers: Sequence[Layer], rank: int, verdict: st.Verdict) -> list[int]:
    """Those of the `reached_layers` in which the statement has not changed since it was judged."""
    reached = reached_layers(layers, rank, verdict)
    return [
        each for each in reached if not verdict.seen or verdict.fits(content_in(layers[each], verdict.target))
    ]
