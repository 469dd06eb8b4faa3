"""The bundled KB with its preferences learned afresh from less text, so that other text can measure it."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from kakari.learn.output import write_learned
from kakari.learn.preferences.learning import PLANS, WeightedCorpus, collect, learn
from kakari.readers.treebanks import LabelledSentence
from kakari_dsl.files import read_text
from kakari_dsl.statements import Preference
from kakari_kb import KnowledgeBase

# The examples of a later round are made with the preferences of the earlier ones.
_ROUNDS = (("word",), ("boundary", "attach", "coordinate", "case"), ("omitted", "phrase_boundary", "bracket"))
_FILES = tuple(f"learned/{decision}.kkr" for decision in PLANS)
# Sentences are held out in runs of this many, since those of one document are alike.
_RUN = 50


def hold_out(
    sentences: Sequence[LabelledSentence], one_in: int
) -> tuple[list[LabelledSentence], list[LabelledSentence]]:
    """The sentences to learn from, and those to measure on."""
    parts: tuple[list[LabelledSentence], list[LabelledSentence]] = [], []
    for number, sentence in enumerate(sentences):
        parts[number // _RUN % one_in == 0].append(sentence)
    return parts


def relearned(kb: KnowledgeBase, sentences: Sequence[LabelledSentence], kept: Path | None) -> KnowledgeBase:
    """The preferences are read from the file `kept` if it exists, and else written to it."""
    bare = kb.without_files(lambda file: file.endswith(_FILES))
    if kept and kept.exists():
        return bare.with_text(read_text(kept), learned=True)
    preferences: list[Preference] = []
    for decisions in _ROUNDS:
        so_far = bare.with_statements(preferences, learned=True)
        for choices in collect(so_far, [WeightedCorpus(sentences)], lambda message: None, decisions):
            preferences += learn(choices)
    if kept:
        write_learned(kept, preferences, "learn preferences")
    return bare.with_statements(preferences, learned=True)
