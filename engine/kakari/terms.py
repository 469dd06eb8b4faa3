"""One term on its own. Unlike in a sentence, the dictionary's other segmentations compete too."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from kakari.compile.templates import is_spelled_out
from kakari.core.compounds.brackets import BREACH, CompoundLinks
from kakari.core.compounds.grouping import assemble
from kakari.core.compounds.placing import cut_tokens
from kakari.core.compounds.segmentations import rivals
from kakari.core.compounds.structure import Compounder, CompoundStructure, Stem
from kakari.core.dictionary.records import Token
from kakari.core.output.places import PlacedBunsetsu
from kakari.core.output.results import base_phrases
from kakari.explain.compounds import (
    ASSOCIATION,
    CompoundExplainer,
    association,
    collocation_reasons,
    enter_bonuses,
)
from kakari.explain.leads import Account
from kakari.explain.reasons import reason
from kakari.explain.style import PLAIN, Style
from kakari.explain.themes import DICTIONARY, MEANING
from kakari.pipeline import Pipeline
from kakari.units import Candidate, Compound, Decision, written
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Template
from kakari_kb import Entry, KnowledgeBase

MOST_CANDIDATES = 100


class NotACompoundError(KakariError):
    """The text has no word in it."""


class _Segmentation(NamedTuple):
    """`spelled_out` are the templates that name its very words, and so speak for it."""

    score: float
    tokens: list[Token]
    found: CompoundStructure
    links: CompoundLinks
    spelled_out: list[Entry[Template]]
    cost: float

    def pairs(self) -> list[tuple[int, int]]:
        return list(enumerate(self.found.grouping.heads[:-1]))


def _template_weight(links: CompoundLinks) -> float:
    return links.bracketer.authored_weight * 10


def _segmentation(compounder: Compounder, tokens: list[Token], cost: float, wanted: int) -> _Segmentation:
    words = [token.word for token in tokens]
    found = compounder.analyse(Stem(words, 0, len(words)), wanted)
    assert found.links
    spelled_out = [
        entry
        for entry, groups in found.matches
        # A template's word may also span several of the dictionary's, which is no vote for them.
        if all(map(is_spelled_out, entry.statement.parts)) and len(groups[0].cuts) > 1
        if groups[0].stop - groups[0].start <= len(entry.statement.parts)
    ]
    score = len(spelled_out) * _template_weight(found.links) - cost
    for link in enumerate(found.grouping.heads[:-1]):
        bonus = found.links.bonuses.get(link)
        score += found.links.association(*link) + (bonus.weight if bonus else 0)
    return _Segmentation(score, tokens, found, found.links, spelled_out, cost)


def _candidates(text: str, segmentation: _Segmentation) -> Iterator[Candidate]:
    """Its trees, each below the segmentation's score by as much as it is below the best tree."""
    found = segmentation.found
    spell = CompoundExplainer(found, text, segmentation.tokens).spell
    whole = found.grouping.subtrees[0, found.stem.stop]
    yield Candidate(spell(whole) or text.strip(), round(segmentation.score, 2))
    for choice in found.grouping.choices[-1:]:
        row, (best, *others) = choice.row, choice.ranked
        if (row[0].start, row[-1].stop) == (whole.start, whole.stop):
            for ranked in others:
                if (behind := best.score - ranked.score) < BREACH / 2:
                    yield Candidate(spell(assemble(row, ranked.heads)), round(segmentation.score - behind, 2))


def _account(best: _Segmentation, second: _Segmentation, names: tuple[str, str]) -> Account:
    account = Account(names)
    for side, each in ((1, best), (-1, second)):
        enter_bonuses(account, each.links, each.pairs(), side)
        for entry in each.spelled_out:
            account.statement(entry, _template_weight(each.links), side)
    lead = association(best.links, best.pairs()) - association(second.links, second.pairs())
    account.amount(MEANING, ASSOCIATION, lead)
    return account.amount(
        DICTIONARY, "The cost of leaving the dictionary's first choice", second.cost - best.cost
    )


def _explain_choice(kb: KnowledgeBase, text: str, ranked: list[_Segmentation]) -> Decision:
    best, second = ranked[:2]
    names = [
        "/".join(
            text[token.start : token.end] for token in cut_tokens(text, each.tokens, each.found.stem.words)
        )
        for each in ranked
    ]
    ours = list(collocation_reasons(best.links, best.pairs(), 1, 1, names[0]))
    theirs = list(collocation_reasons(second.links, second.pairs(), 1, -1, names[1]))
    shared = {each.id for each in ours} & {each.id for each in theirs}
    reasons = [*map(reason, best.spelled_out), *(each for each in ours + theirs if each.id not in shared)]
    if cost := kb.setting_entry("compound.rival_cost"):
        reasons.append(reason(cost))
    notes = tuple(
        f"{name} scores {each.score:+.2f} as {written(next(_candidates(text, each)).bracketing)}"
        for name, each in zip(names, ranked, strict=True)
    )
    start, end = best.tokens[0].start, best.tokens[-1].end
    lead, used = round(best.score - second.score, 2), frozenset(each.id for each in reasons)
    themes = _account(best, second, (names[0], names[1])).themes(lead)
    return Decision(
        "segmentation",
        start,
        end,
        text[start:end],
        names[0],
        names[1],
        lead,
        tuple(reasons),
        notes,
        used,
        themes,
    )


def analyse_term(pipeline: Pipeline, text: str, wanted: int, style: Style = PLAIN) -> Compound:
    tokenized = pipeline.read(text, explain=True)
    tokens, compounder = tokenized.tokens, pipeline.compounder
    if not 1 <= wanted <= MOST_CANDIDATES:
        raise KakariError(f"the number of candidates must be from 1 to {MOST_CANDIDATES}, not {wanted}")
    if not tokens:
        raise NotACompoundError("there is no word to analyse; give a term such as 歩行者通路")
    kb, trees = pipeline.kb, max(2, wanted)
    ranked = [_segmentation(compounder, tokens, 0.0, trees)]
    for rival in rivals(
        pipeline.records,
        tokens,
        int(kb.number("compound.rivals")),
        kb.choice("compound.fewest_words") == "on",
    ):
        ranked.append(_segmentation(compounder, rival, kb.number("compound.rival_cost"), trees))
    ranked.sort(key=lambda each: -each.score)
    best = ranked[0]
    candidates = [candidate for each in ranked for candidate in _candidates(text, each)]
    candidates.sort(key=lambda candidate: -candidate.score)
    with style.applied():
        made = (
            *pipeline.word_decisions(tokenized),
            *([_explain_choice(kb, text, ranked)] if len(ranked) > 1 else ()),
            *CompoundExplainer(best.found, text, best.tokens).decisions(),
        )
    decisions = pipeline.finished(made, style)
    words = cut_tokens(text, best.tokens, best.found.stem.words)
    phrases = base_phrases(PlacedBunsetsu(0, len(text), words, words, 0, best.found))
    return Compound(text, candidates[0].bracketing, phrases, tuple(candidates[:wanted]), decisions)
