"""JSON: one object a line."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from kakari.formats.origins import Origin
from kakari.units import Phrase, Sentence
from kakari.units.plain_data import decision_data

# JSON allows these bare, but many readers would take them for the end of a line.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def phrase_data(phrase: Phrase, explain: bool) -> dict[str, Any]:
    bunsetsu = phrase.sentence.bunsetsu
    return {
        "text": phrase.text,
        "dependency": phrase.dependency,
        "stage": phrase.stage,
        "reasons": [asdict(reason) for reason in phrase.reasons],
        "parts": [{"text": each.text, "head": each.head} for each in bunsetsu],
        "decisions": [decision_data(decision) for decision in phrase.sentence.decisions if explain],
    }


def line(data: dict[str, Any], origin: Origin | None = None) -> str:
    text = json.dumps(origin.fields() | data if origin else data, ensure_ascii=False)
    if "\x85" in text or "\u2028" in text or "\u2029" in text:
        text = text.translate(_LINE_BREAKS)
    return text + "\n"


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    return line(sentence.to_dict(), origin)
