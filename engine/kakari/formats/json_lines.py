"""JSON: one object a line."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from kakari.analysis.results import Bunsetsu, Decision, Morpheme, Phrase, Sentence

# JSON allows these bare, but many readers would take them for the end of a line.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def _morpheme_data(morpheme: Morpheme) -> dict[str, Any]:
    return {
        "text": morpheme.text,
        "start": morpheme.start,
        "end": morpheme.end,
        "lemma": morpheme.lemma,
        "reading": morpheme.reading,
        "pos": morpheme.pos,
        "subpos": morpheme.subpos,
        "conjugation": morpheme.conjugation,
        "form": morpheme.form,
        "aside": morpheme.aside,
    }


def decision_data(decision: Decision) -> dict[str, Any]:
    data = asdict(decision)
    del data["used"]
    return data | {"reasons": list(data["reasons"]), "notes": list(decision.notes)}


def _as_lists(tree: Any) -> Any:
    return [_as_lists(branch) for branch in tree] if isinstance(tree, tuple) else tree


def _bunsetsu_data(bunsetsu: Bunsetsu) -> dict[str, Any]:
    return {
        "text": bunsetsu.text,
        "start": bunsetsu.start,
        "end": bunsetsu.end,
        "head": bunsetsu.head,
        "link": bunsetsu.link,
        "morphemes": [_morpheme_data(morpheme) for morpheme in bunsetsu.morphemes],
        "head_morpheme": bunsetsu.head_morpheme,
        "auxiliary": bunsetsu.auxiliary,
        "phrases": [
            {"start": each.start, "end": each.end, "head": each.head, "link": each.link}
            for each in bunsetsu.phrases
        ],
        "bracketing": _as_lists(bunsetsu.bracketing),
        "reasons": [asdict(reason) for reason in bunsetsu.reasons],
        "decisions": [decision_data(decision) for decision in bunsetsu.decisions],
    }


def sentence_data(sentence: Sentence) -> dict[str, Any]:
    return {
        "text": sentence.text,
        "bunsetsu": [_bunsetsu_data(bunsetsu) for bunsetsu in sentence.bunsetsu],
        "predicates": [
            {
                "bunsetsu": predicate.bunsetsu,
                "lemma": predicate.lemma,
                "frame": predicate.frame,
                "negated": predicate.negated,
                "past": predicate.past,
                "voice": predicate.voice,
                "modality": list(predicate.modality),
                "arguments": [
                    {"bunsetsu": each.bunsetsu, "case": each.case, "role": each.role}
                    for each in predicate.arguments
                ],
            }
            for predicate in sentence.predicates
        ],
    }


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


def line(data: dict[str, Any]) -> str:
    text = json.dumps(data, ensure_ascii=False)
    if "\x85" in text or "\u2028" in text or "\u2029" in text:
        text = text.translate(_LINE_BREAKS)
    return text + "\n"


def write(sentence: Sentence, sentence_id: str) -> str:
    return line(sentence_data(sentence))
