"""The results as dictionaries and lists, as JSON has them."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from kakari.units.bunsetsu import Bunsetsu
from kakari.units.decision import Decision
from kakari.units.morpheme import Morpheme
from kakari.units.predicate import Argument, Predicate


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
    themes = [
        each | {"reasons": [*each["reasons"]], "amounts": [*each["amounts"]]} for each in data["themes"]
    ]
    return data | {"reasons": list(data["reasons"]), "notes": list(decision.notes), "themes": themes}


def _as_lists(tree: Any) -> Any:
    return [_as_lists(branch) for branch in tree] if isinstance(tree, tuple) else tree


def bunsetsu_data(bunsetsu: Bunsetsu) -> dict[str, Any]:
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


def _argument_data(argument: Argument) -> dict[str, Any]:
    return {
        "bunsetsu": argument.bunsetsu,
        "case": argument.case,
        "role": argument.role,
        "noun": argument.noun,
        "linked": argument.linked,
    }


def predicate_data(predicate: Predicate) -> dict[str, Any]:
    return {
        "bunsetsu": predicate.bunsetsu,
        "lemma": predicate.lemma,
        "frame": predicate.frame,
        "negated": predicate.negated,
        "past": predicate.past,
        "voice": predicate.voice,
        "modality": list(predicate.modality),
        "arguments": [_argument_data(each) for each in predicate.arguments],
    }
