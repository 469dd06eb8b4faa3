"""Mappers for the tests of counting. Worker processes must be able to import them."""

import os
import signal
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from kakari.learn.counting.counts import one_by_one


@dataclass(frozen=True)
class Pairs:
    """Counts neighbouring characters, and notes each sentence in the file `log`.

    At the sentence `fatal` it kills its own process, unless the file `killed` exists, which it then makes.
    At the sentence `failing` it raises an error.
    """

    fingerprint: str = "pairs"
    log: Path | None = None
    fatal: str = ""
    killed: Path | None = None
    failing: str = ""

    def start(self):
        return one_by_one(self.keys)

    def keys(self, sentence):
        if sentence == self.failing:
            raise InterruptedError
        if sentence == self.fatal and not (self.killed and self.killed.exists()):
            if self.killed:
                self.killed.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        if self.log:
            with self.log.open("a", encoding="utf-8") as file:
                file.write(sentence + "\n")
        return pairwise(sentence)
