"""The examples of one decision, packed as integers."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from kakari_dsl.attributes import ATTRIBUTES

# The value of an attribute that a made-up example hides. Nothing that is learned about it is written.
MASKED = 0x6D61736B6564


class Choices:
    """Choices among options, each option a row of the keys that `Attributes.keys` gives.

    With `labels`, a choice is one row whose first value is left open, and its options are the labels.
    With `yes_or_no`, it is one row, which is taken (0) or not (1).
    `head_starts` are what each row scores before any preference, if the decision has such scores.
    `numbers` numbers the keys, and `texts` has the text behind each key that stands for one.
    """

    def __init__(self, decision: str, labels: Sequence[str] = (), yes_or_no: bool = False) -> None:
        self.decision = decision
        self.labels = labels
        self.yes_or_no = yes_or_no
        self.numbers: defaultdict[int, int] = defaultdict(count().__next__)
        self.texts: dict[int, str] = {}
        self.width = len(ATTRIBUTES[decision])
        self.cells = array("i")
        self.sizes = array("i")
        self.answers = array("i")
        self.head_starts = array("d")

    def __len__(self) -> int:
        return len(self.answers)

    def add(self, rows: Sequence[list[int]], answer: int, head_starts: Sequence[float] = ()) -> None:
        self.head_starts.extend(head_starts)
        number = self.numbers.__getitem__
        for row in rows:
            self.cells.extend(map(number, row[: self.width]))
        self.sizes.append(2 if self.yes_or_no else len(self.labels) or len(rows))
        self.answers.append(answer)

    def add_answer(self, row: list[int], yes: bool) -> None:
        self.add([row], 0 if yes else 1)
