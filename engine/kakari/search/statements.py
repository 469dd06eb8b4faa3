"""Where a statement without conditions applies. Only a sentence that it could apply to is traced."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from kakari.core.analysis import Analysis
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.no_phrases import is_no_modifier
from kakari.core.dependencies.search import LinkChoice
from kakari.pipeline import Pipeline
from kakari.search.hits import Hit, PairHits, bunsetsu_span
from kakari.units import Decision
from kakari_dsl import statements as st
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.spelling import fold

# Inflection changes this many of a word's last characters at most.
_LONGEST_ENDING = 2


def rule_hits(pipeline: Pipeline, rule: st.Rule | st.Relation, id: str, analysis: Analysis) -> Iterator[Hit]:
    """The link from A, in each AのBのC whose answer names this rule or relation."""
    if not _may_hold(rule, analysis.bunsetsu):
        return
    trace: list[LinkChoice] = []
    analysis.dependencies = pipeline.attacher.attach(analysis.bunsetsu, trace)
    for source, link in enumerate(trace):
        if any(entry.id == id for answer in link.options.answers for entry in answer.entries):
            yield PairHits(analysis).link(source)


def _may_hold(rule: st.Rule | st.Relation, bunsetsu: list[BunsetsuRecord]) -> bool:
    """Whether its terms name three bunsetsu in order. The chain is asked only if a modifier follows A."""
    # A relation also speaks of the other words of its words' classes.
    x, y, z = rule.terms if isinstance(rule, st.Rule) else (None, None, None)
    for place, a in enumerate(bunsetsu[:-2]):
        following = bunsetsu[place + 1]
        if (
            is_no_modifier(a)
            and (is_no_modifier(following) or following.kind == "adjective")
            and _names(x, a)
        ):
            later = iter(bunsetsu[place + 1 :])
            if any(is_no_modifier(b) and _names(y, b) for b in later) and any(_names(z, c) for c in later):
                return True
    return False


def _names(term: st.Term | st.ClassNumber | None, noun: BunsetsuRecord) -> bool:
    """A class that is given by its number is taken to name any noun."""
    return term is None or isinstance(term, st.ClassNumber) or term.key in noun.names()


def frame_hits(frame: st.Frame, analysis: Analysis) -> Iterator[Hit]:
    """The predicates that select the frame; for a general frame, the arguments that get a role from it."""
    name, text, pairs = frame.name, analysis.tokenized.text, PairHits(analysis)
    for structure in analysis.structures:
        place = structure.clause.place
        if frame.predicate.text == "*":
            for choice in structure.choices:
                if (slot := structure.role_slot(choice)) and slot.frame.name == name:
                    yield pairs.hit(choice.place, f"{choice.case} {slot.role}", place)
        elif structure.matches and structure.matches[0].frame.name == name:
            arguments = sorted((each.place, each.case) for each in structure.choices if each.case != NO_CASE)
            spans = [bunsetsu_span(analysis, each) for each, _ in arguments]
            said = [
                f"{text[start:end]} {case}" for (start, end), (_, case) in zip(spans, arguments, strict=True)
            ]
            found = f"{name}: {', '.join(said)}" if said else name
            yield Hit((bunsetsu_span(analysis, place), *dict.fromkeys(spans)), found)


def declared_word_hits(
    pipeline: Pipeline, declaration: st.WordDeclaration, id: str, analysis: Analysis
) -> Iterator[Hit]:
    spelling, tokenized = fold(declaration.word.text), analysis.tokenized
    stem = spelling[:-_LONGEST_ENDING] or spelling[0]
    for token in tokenized.tokens:
        if token.word.source != "dictionary" and token.word.surface.startswith(stem):
            yield from decision_hits(id, pipeline.word_decisions(pipeline.read(tokenized.text, True)))
            return


def decision_hits(id: str, decisions: Iterable[Decision]) -> Iterator[Hit]:
    for each in decisions:
        if id in each.used or any(reason.id == id for reason in each.reasons):
            found = each.winner if each.kind == "word" else f"{each.subject}: {each.winner}"
            yield Hit(((each.start, each.end),), found)
