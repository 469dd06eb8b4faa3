"""From the meanings of a predicate's endings to its negation, tense, voice and modality."""

from __future__ import annotations

from typing import NamedTuple

_VOICES = ("passive", "causative", "resultative")
_NO_MODALITY = ("negated", "past", *_VOICES)


class Features(NamedTuple):
    """`voice` is as results give it. `last_voice` is that of the last ending to have one, or active."""

    negated: bool
    past: bool
    voice: str
    last_voice: str
    modality: tuple[str, ...]


def features_of(meanings: tuple[str, ...]) -> Features:
    """Two negations cancel, as in 行かないわけではない. A meaning that is not known here is a modality."""
    voices = [meaning for meaning in meanings if meaning in _VOICES]
    return Features(
        meanings.count("negated") % 2 == 1,
        "past" in meanings,
        "-".join(voice for voice in ("causative", "passive") if voice in voices) or "active",
        voices[-1] if voices else "active",
        tuple(dict.fromkeys(meaning for meaning in meanings if meaning not in _NO_MODALITY)),
    )
