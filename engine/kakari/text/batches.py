"""Taking a stream of input some items at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeVar

from kakari_dsl.errors import KakariError

T = TypeVar("T")


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    """What was read before a fault in the input is still given, and the fault is raised after it."""
    batch: list[T] = []
    try:
        for item in items:
            batch.append(item)
            if len(batch) == size:
                yield batch
                batch = []
    except KakariError:
        yield batch
        raise
    yield batch
