"""The words that stand beside a sentence's bunsetsu, in the terminal and in a drawing."""

from __future__ import annotations

import re

from kakari.units.predicate import Predicate
from kakari_dsl.spelling import fold

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """The text without the control characters by which it could move the cursor or restyle the terminal."""
    return _CONTROL.sub(" ", text)


def caption(predicate: Predicate, text: str) -> str:
    """Its frame and its features, and its name unless that can be read in the frame or the text."""
    frame, name = predicate.frame or "", predicate.lemma
    shown = frame.startswith((f"{name}.", f"{name}/")) or fold(text).startswith(name)
    features = f"({', '.join(predicate.features)})" if predicate.features else ""
    return " ".join(filter(None, ("" if shown else name, frame, features)))
