"""The examples of one decision, packed as integers."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kakari.core.scoring.rows import NumberedRows
from kakari.learn.preferences.shelf import WHOLE, Shelf, Shelved
from kakari_dsl.attributes import ATTRIBUTES

_ROWS_IN_A_CHUNK = 8_192


class Choices:
    """Choices among options, each option a row of the keys that `Attributes.keys` gives.

    With `labels`, a choice is one row whose first value is left open, and its options are the labels.
    With `yes_or_no`, it is one row, which is taken (0) or not (1).
    `head_starts` are what each row scores before any preference, if the decision has such scores.
    A choice counts as often as the `weight` was when it was added.
    `texts` has the text behind each key that stands for one.
    """

    def __init__(self, decision: str, labels: Sequence[str] = (), yes_or_no: bool = False) -> None:
        self.decision = decision
        self.labels = labels
        self.yes_or_no = yes_or_no
        self.weight = 1.0
        self.texts: dict[int, str] = {}
        self.sizes = array("i")
        self.answers = array("i")
        self.weights = array("f")
        self.head_starts = array("d")
        self._slots = {name: slot for slot, name in enumerate(ATTRIBUTES[decision])}
        self._rows = NumberedRows(len(self._slots), _ROWS_IN_A_CHUNK)
        self._shelf = Shelf()
        # Each chunk of rows, attribute by attribute.
        self._chunks: list[list[Shelved]] = []

    def __len__(self) -> int:
        return len(self.answers)

    def add(self, rows: Sequence[array[int]], answer: int, head_starts: Sequence[float] = ()) -> None:
        self.head_starts.extend(head_starts)
        for row in rows:
            self._rows.add(row)
            if self._rows.count == _ROWS_IN_A_CHUNK:
                self._put_aside()
        self.sizes.append(2 if self.yes_or_no else len(self.labels) or len(rows))
        self.answers.append(answer)
        self.weights.append(self.weight)

    def add_answer(self, row: array[int], yes: bool) -> None:
        self.add([row], 0 if yes else 1)

    def _put_aside(self) -> None:
        if self._rows.count:
            cells = np.frombuffer(self._rows.cells, np.int32).reshape(-1, len(self._slots))[
                : self._rows.count
            ]
            self._chunks.append(
                [
                    self._shelf.put(column.astype(np.min_scalar_type(len(keys))))
                    for column, keys in zip(cells.T, self._rows.keys, strict=True)
                ]
            )
            self._rows.count = 0

    def keep_texts(self, texts: dict[int, str]) -> None:
        """Keep those of the texts that are behind the keys of the rows."""
        self.texts |= {key: texts[key] for own in self._rows.keys for key in own if key in texts}

    def keys(self, name: str) -> list[int]:
        """The values that an attribute has taken."""
        return self._rows.keys[self._slots[name]]

    def column(self, name: str) -> NDArray[Any]:
        """For each row, the number of the attribute's value among its `keys`."""
        self._put_aside()
        return np.concatenate([chunk[self._slots[name]](WHOLE) for chunk in self._chunks])

    def rows(self) -> Iterator[list[int]]:
        """The rows as they were added."""
        self._put_aside()
        keys = [np.array(own, np.uint64) for own in self._rows.keys]
        for chunk in self._chunks:
            yield from np.stack(
                [own[column(WHOLE)] for own, column in zip(keys, chunk, strict=True)], 1
            ).tolist()
