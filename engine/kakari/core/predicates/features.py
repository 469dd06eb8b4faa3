"""From the meanings of a predicate's endings to its negation, tense, voice and modality."""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.compile.settings import pairs
from kakari.core.c_types import Key
from kakari.core.predicates.ending_table import EndingTable
from kakari_kb import KnowledgeBase

_VOICES = ("passive", "causative", "resultative")
_NO_MODALITY = ("negated", "past", *_VOICES)
_MOST_FEATURES = 5_000


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Features:
    """`voice` is as results give it. `last_voice` is that of the last ending to have one, or active.

    A `stative` predicate may mark its object with が, as 水が飲みたい does. Frames describe the active voice;
    in another, `slot_cases` has the slots that a surface case may stand for. One that is not listed stands
    for itself. `meaning_names` and `modality_names` are the values of attributes.
    """

    negated: bool
    past: bool
    voice: str
    last_voice: str
    modality: tuple[str, ...]
    stative: bool
    slot_cases: dict[str, tuple[str, ...]]
    meaning_names: Key
    modality_names: Key


@cython.final
@cython.cclass
class FeatureTable:
    _endings: EndingTable
    _slot_cases: dict[str, dict[str, tuple[str, ...]]]
    _stative_modalities: frozenset[str]
    _by_meanings: dict[tuple[str, ...], Features]

    def __init__(self, kb: KnowledgeBase, endings: EndingTable) -> None:
        voices = (*_VOICES, "causative_passive", "stative")
        self._endings = endings
        self._slot_cases = {voice: pairs(kb, f"voice.{voice}", "ガ/ヲ") for voice in voices}
        self._stative_modalities = frozenset(kb.setting("voice.stative_modalities"))
        self._by_meanings = {}

    @cython.cfunc
    def of(self, meanings: tuple[str, ...]) -> Features:
        features = self._by_meanings.get(meanings)
        if features is None:
            if len(self._by_meanings) > _MOST_FEATURES:
                self._by_meanings = {}
            features = self._by_meanings[meanings] = self._work_out(meanings)
        return features

    @cython.cfunc
    def _work_out(self, meanings: tuple[str, ...]) -> Features:
        """Two negations cancel, as in 行かないわけではない. Any meaning not named here is a modality."""
        voices = [meaning for meaning in meanings if meaning in _VOICES]
        features = Features()
        features.negated, features.past = meanings.count("negated") % 2 == 1, "past" in meanings
        features.voice = (
            "-".join([voice for voice in ("causative", "passive") if voice in voices]) or "active"
        )
        features.last_voice = voices[-1] if voices else "active"
        features.modality = tuple(
            dict.fromkeys([meaning for meaning in meanings if meaning not in _NO_MODALITY])
        )
        features.stative = not self._stative_modalities.isdisjoint(features.modality)
        if features.voice != "active":
            features.slot_cases = self._slot_cases[features.voice.replace("-", "_")]
        elif features.last_voice == "resultative":
            features.slot_cases = self._slot_cases["resultative"]
        else:
            features.slot_cases = self._slot_cases["stative"] if features.stative else {}
        features.meaning_names = self._endings.meaning_names(meanings)
        features.modality_names = self._endings.meaning_names(features.modality)
        return features
