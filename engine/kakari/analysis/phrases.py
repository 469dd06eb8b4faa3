"""One phrase AのBのC on its own, decided by the code that decides it within a sentence."""

from __future__ import annotations

from kakari.analysis.attachment_reasons import answers
from kakari.analysis.pipeline import Pipeline
from kakari.analysis.results import Phrase
from kakari.text.asides import Reading
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Dependency


class NotAPhraseError(KakariError):
    """The text does not have the form AのBのC."""


def _starts(pipeline: Pipeline, reading: Reading) -> list[int]:
    """The parser's boundaries, and one after each の, since the user says that this is such a phrase."""
    tokens = reading.tokens
    joints = [place for place in range(2, len(tokens)) if tokens[place - 1].lexeme.surface == "の"]
    joints = [place for place in joints if tokens[place].lexeme.subpos not in ("読点", "句点", "括弧終")]
    if not joints:
        return []
    return sorted({*pipeline.chunker.starts(tokens), *joints} - {place - 1 for place in joints})


def analyse_phrase(pipeline: Pipeline, text: str) -> Phrase:
    reading = pipeline.read(text)
    starts = _starts(pipeline, reading)
    if len(starts) < 3:
        shown = text if len(text) <= 40 else f"{text[:40]}…"
        raise NotAPhraseError(
            f"{shown!r} is not of the form AのBのC: it needs three parts, as 私の母の名前 has"
        )
    analysis = pipeline.analyse(reading, starts)
    sentence = pipeline.sentence(analysis, explain=True)
    first = sentence.bunsetsu[0]
    dependency: Dependency = "b" if first.head == 1 else "c"
    decision = next(decision for decision in first.decisions if decision.kind == "attach")
    said = answers(analysis.search, analysis.steps[0])
    stage = "matrix" if analysis.search.matrix else "preferences"
    if any(each.statement.startswith(("require", "forbid")) for each in decision.reasons):
        stage = "binding"
    elif said and said[0].dependency == dependency:
        stage = said[0].stage
    return Phrase(text, dependency, stage, decision.reasons, sentence)
