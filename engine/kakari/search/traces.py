"""Where a statement is named by the explanation of one stage. Only that stage is traced."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from kakari.core.analysis import Analysis
from kakari.core.compounds.structure import Compounder, Stem
from kakari.core.predicates.endings import EndingChoice
from kakari.core.scoring.preferences import YesOrNo
from kakari.explain.compounds import CompoundExplainer
from kakari.explain.endings import explain_ending
from kakari.pipeline import Pipeline
from kakari.search.hits import Hit, bunsetsu_span, bunsetsu_text
from kakari.search.statements import decision_hits
from kakari.text.folding import fold_with_offsets
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb import Entry

# A compound of fewer basic phrases has only one tree.
_FEWEST_BRACKETED = 3


def _is_among(id: str, entries: Iterable[Entry[Any]]) -> bool:
    return id in [entry.id for entry in entries]


def _has_say(id: str, answer: YesOrNo | None) -> bool:
    return answer is not None and _is_among(id, [answer.ruling] if answer.ruling else answer.weighing.entries)


def word_hits(pipeline: Pipeline, spelling: str, id: str, analysis: Analysis) -> Iterator[Hit]:
    """Those of a statement that applies only where this is spelled."""
    text = analysis.tokenized.text
    if fold(spelling) in fold_with_offsets(text)[0]:
        yield from decision_hits(id, pipeline.word_decisions(pipeline.read(text, True)))


def ending_hits(pipeline: Pipeline, statement: st.Statement, id: str, analysis: Analysis) -> Iterator[Hit]:
    tokenized = analysis.tokenized
    wording = pipeline.wording(tokenized.tokens)
    trace: list[EndingChoice] = []
    pipeline.reader.read(wording, pipeline.boundaries.starts(tokenized.tokens, wording), trace)
    for choice in trace:
        if isinstance(statement, st.Ending):
            entries = [rival.ending.entry for rival in choice.rivals]
        else:
            entries = [entry for each in choice.weighings for entry in each.entries]
            entries += [entry for each in choice.constraints for entry in each.entries]
        if _is_among(id, entries):
            yield from decision_hits(id, [explain_ending(choice, tokenized, wording.segments)])


def predicate_hits(pipeline: Pipeline, id: str, analysis: Analysis) -> Iterator[Hit]:
    trace: dict[int, YesOrNo] = {}
    pipeline.clauses.clauses(analysis.dependencies, trace)
    for place, answer in trace.items():
        if _has_say(id, answer):
            found = f"{bunsetsu_text(analysis, place)}: {'a' if answer.yes else 'no'} predicate"
            yield Hit((bunsetsu_span(analysis, place),), found)


def compound_hits(pipeline: Pipeline, statement: st.Statement, id: str, analysis: Analysis) -> Iterator[Hit]:
    """Those of a template, a collocation, or a preference on `phrase_boundary` or `bracket`."""
    compounder, tokenized = pipeline.compounder, analysis.tokenized
    for record in analysis.bunsetsu:
        stem = compounder.stem(record)
        if stem is not None and _may_name(compounder, stem, statement, id):
            own = tokenized.tokens[record.start : record.start + len(record.words)]
            explainer = CompoundExplainer(compounder.analyse(stem, 2), tokenized.text, own)
            yield from decision_hits(id, explainer.decisions())


def _may_name(compounder: Compounder, stem: Stem, statement: st.Statement, id: str) -> bool:
    if isinstance(statement, st.Preference) and statement.decision == "phrase_boundary":
        return any(_has_say(id, gap.answer) for gap in compounder.cutter.gaps(stem.words, stem.stop, True))
    found = compounder.analyse(stem, 1)
    if isinstance(statement, st.Template):
        return _is_among(id, [entry for entry, _ in found.matches])
    if len(found.starts) < _FEWEST_BRACKETED:
        return False
    if isinstance(statement, st.Collocation):
        spelled = "".join([word.surface for word in found.stem.words])
        words = [term for term in (statement.left, statement.right) if isinstance(term, st.Word)]
        return all(
            any(term.key in word.lexeme.names for word in found.stem.words) or term.key in spelled
            for term in words
        )
    links = compounder.analyse(stem, 2).links
    return links is not None and (
        any(_is_among(id, entries) for entries in (links.applied or {}).values())
        or any(_is_among(id, each.entries) for own in links.constraints.values() for each in own)
    )
