"""One term on its own. Unlike in a sentence, the dictionary's other segmentations compete too."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kakari.analysis.compounds.brackets import BREACH
from kakari.analysis.compounds.explanation import Explanation, collocation_reasons
from kakari.analysis.compounds.grouping import assemble
from kakari.analysis.compounds.placing import cut_tokens, lay_out, place_compound
from kakari.analysis.compounds.segmentations import rivals
from kakari.analysis.compounds.structure import Compounder, Stem, Structure
from kakari.analysis.compounds.templates import is_spelled_out
from kakari.analysis.reasons import reason
from kakari.analysis.results import BasePhrase, Decision, Reason, written
from kakari.text.morphemes import Token
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Template, Tree
from kakari_kb import Entry

MOST_CANDIDATES = 100


class NotACompoundError(KakariError):
    """The text has no word in it."""


@dataclass(frozen=True, slots=True)
class Candidate:
    """One way to cut and bracket a term. Scores compare only among the candidates of one term."""

    bracketing: Tree
    score: float


@dataclass(frozen=True, slots=True)
class Compound:
    """A term's structure. `bracketing` is a plain string for one word. `candidates` begin with the winner."""

    text: str
    bracketing: Tree
    phrases: tuple[BasePhrase, ...]
    candidates: tuple[Candidate, ...]
    decisions: tuple[Decision, ...]

    @property
    def reasons(self) -> tuple[Reason, ...]:
        return tuple(each for decision in self.decisions for each in decision.reasons)


class _Segmentation(NamedTuple):
    """`spelled_out` are the templates that name its very words, and so speak for it."""

    score: float
    tokens: Sequence[Token]
    found: Structure
    spelled_out: list[Entry[Template]]

    def links(self) -> list[tuple[int, int]]:
        return list(enumerate(self.found.grouping.heads[:-1]))


def _segmentation(compounder: Compounder, tokens: Sequence[Token], cost: float, wanted: int) -> _Segmentation:
    words = tuple(token.lexeme for token in tokens)
    found = compounder.analyse(Stem(words, 0, len(words)), wanted)
    spelled_out = [
        entry
        for entry, groups in found.matches
        # A template's word may also span several of the dictionary's, which is no vote for them.
        if all(map(is_spelled_out, entry.statement.parts)) and len(groups[0].cuts) > 1
        if groups[0].stop - groups[0].start <= len(entry.statement.parts)
    ]
    score = len(spelled_out) * compounder.bracketer.authored_weight * 10 - cost
    for link in enumerate(found.grouping.heads[:-1]):
        pull = found.links.pulls.get(link)
        score += found.links.association(*link) + (pull.weight if pull else 0)
    return _Segmentation(score, tokens, found, spelled_out)


def _candidates(compounder: Compounder, text: str, segmentation: _Segmentation) -> Iterator[Candidate]:
    """Its trees, each below the segmentation's score by as much as it is below the best tree."""
    found = segmentation.found
    spell = Explanation(compounder, found, text, segmentation.tokens).spell
    whole = found.grouping.subtrees[0, found.stem.stop]
    yield Candidate(spell(whole) or text.strip(), round(segmentation.score, 2))
    for row, _, (best, *others) in found.grouping.contests[-1:]:
        if (row[0].start, row[-1].stop) == (whole.start, whole.stop):
            for ranked in others:
                if (behind := best.score - ranked.score) < BREACH / 2:
                    yield Candidate(spell(assemble(row, ranked.heads)), round(segmentation.score - behind, 2))


def _explain_choice(compounder: Compounder, text: str, ranked: list[_Segmentation]) -> Decision:
    best, second = ranked[:2]
    names = [
        "/".join(text[start:end] for _, start, end in cut_tokens(text, each.tokens, each.found.stem.words))
        for each in ranked
    ]
    ours = list(collocation_reasons(best.found.links, best.links(), 1, 1, names[0]))
    theirs = list(collocation_reasons(second.found.links, second.links(), 1, -1, names[1]))
    shared = {each.id for each in ours} & {each.id for each in theirs}
    reasons = [*map(reason, best.spelled_out), *(each for each in ours + theirs if each.id not in shared)]
    if cost := compounder.kb.setting_entry("compound.rival_cost"):
        reasons.append(reason(cost))
    notes = tuple(
        f"{name} scores {each.score:+.2f} as {written(next(_candidates(compounder, text, each)).bracketing)}"
        for name, each in zip(names, ranked, strict=True)
    )
    start, end = best.tokens[0].start, best.tokens[-1].end
    lead, used = round(best.score - second.score, 2), frozenset(each.id for each in reasons)
    return Decision(
        "segmentation", start, end, text[start:end], names[0], names[1], lead, tuple(reasons), notes, used
    )


def analyse_term(
    compounder: Compounder, text: str, tokens: Sequence[Token], wanted: int, earlier: Sequence[Decision] = ()
) -> Compound:
    """`earlier` are the decisions that were made in finding the tokens."""
    if not 1 <= wanted <= MOST_CANDIDATES:
        raise KakariError(f"the number of candidates must be from 1 to {MOST_CANDIDATES}, not {wanted}")
    if not tokens:
        raise NotACompoundError("there is no word to analyse; give a term such as 歩行者通路")
    kb, trees = compounder.kb, max(2, wanted)
    ranked = [_segmentation(compounder, tokens, 0.0, trees)]
    for rival in rivals(
        tokens, int(kb.number("compound.rivals")), kb.choice("compound.fewest_words") == "on"
    ):
        ranked.append(_segmentation(compounder, rival, kb.number("compound.rival_cost"), trees))
    ranked.sort(key=lambda each: -each.score)
    best = ranked[0]
    candidates = [candidate for each in ranked for candidate in _candidates(compounder, text, each)]
    candidates.sort(key=lambda candidate: -candidate.score)
    decisions = (
        *earlier,
        *([_explain_choice(compounder, text, ranked)] if len(ranked) > 1 else ()),
        *Explanation(compounder, best.found, text, best.tokens).decisions(),
    )
    layout = lay_out(best.found.stem.words, best.found.starts, best.found.grouping, cut=True)
    _, phrases, _ = place_compound(layout, text, best.tokens, 0, len(text))
    return Compound(text, candidates[0].bracketing, phrases, tuple(candidates[:wanted]), decisions)
