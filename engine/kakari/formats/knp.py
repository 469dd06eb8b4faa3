"""KNP format, as the Kyoto corpora have it and rhoknp reads it."""

from __future__ import annotations

from kakari.core.knp_lines import knp_lines
from kakari.units import Sentence


def write(sentence: Sentence, sentence_id: str) -> str:
    return "\n".join([*knp_lines(sentence, sentence_id), "EOS", ""])
