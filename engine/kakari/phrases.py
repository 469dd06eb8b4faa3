"""One phrase AのBのC on its own, decided by the code that decides it within a sentence."""

from __future__ import annotations

from kakari.core.analysis import Analysis
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dictionary.records import Token
from kakari.explain.style import PLAIN, Style
from kakari.pipeline import Pipeline
from kakari.units import Phrase
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Dependency


class NotAPhraseError(KakariError):
    """The text does not have the form AのBのC."""


def _starts(pipeline: Pipeline, tokens: list[Token]) -> list[int]:
    """The parser's boundaries, and one after each の, since the user says that this is such a phrase."""
    joints = [place for place in range(2, len(tokens)) if tokens[place - 1].word.surface == "の"]
    joints = [place for place in joints if tokens[place].word.subpos not in ("読点", "句点", "括弧終")]
    if not joints:
        return []
    found = [each.start for each in pipeline.bunsetsu(tokens)]
    return sorted({*found, *joints} - {place - 1 for place in joints})


def _first_part(bunsetsu: list[BunsetsuRecord]) -> int | None:
    """The place of A, or None unless it and all after it make one noun phrase of three parts or more.

    A is the first bunsetsu that ends in の or is an adjective. What comes before it, as その does in
    その男の昔の友達, only modifies.
    """
    if any(each.modifies == "predicate" and not each.ending.endswith("連用形") for each in bunsetsu[:-1]):
        return None
    places = (
        place
        for place, each in enumerate(bunsetsu[:-2])
        if each.words[-1].surface == "の" or each.ending == "の" or each.kind == "adjective"
    )
    return next(places, None)


def analyse_phrase(pipeline: Pipeline, text: str, style: Style = PLAIN) -> Phrase:
    tokenized = pipeline.read(text, explain=True)
    starts = _starts(pipeline, tokenized.tokens)
    place = _first_part(pipeline.bunsetsu(tokenized.tokens, starts)) if starts else None
    if place is None:
        shown = text if len(text) <= 40 else f"{text[:40]}…"
        raise NotAPhraseError(
            f"{shown!r} is not of the form AのBのC: it needs three parts, as 私の母の名前 has"
        )
    analysis = Analysis(tokenized, True, starts)
    pipeline.analyse([analysis])
    sentence = pipeline.sentence(analysis, None, style)
    first = sentence.bunsetsu[place]
    dependency: Dependency = "b" if first.head == place + 1 else "c"
    decision = next(decision for decision in first.decisions if decision.kind == "attach")
    answers = (analysis.traced_links or [])[place].options.answers
    stage = "matrix" if pipeline.attacher.by_matrix else "preferences"
    if any(each.statement.startswith(("require", "forbid")) for each in decision.reasons):
        stage = "binding"
    elif answers and answers[0].dependency == dependency:
        stage = answers[0].stage
    return Phrase(text, dependency, stage, decision.reasons, sentence)
