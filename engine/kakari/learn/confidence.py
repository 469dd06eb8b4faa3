"""Fitting the curves of `explain/confidence.py` to how often decisions are right, by maximum likelihood."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

from kakari.analyzer import Analyzer
from kakari.authoring.marking import marked_decisions
from kakari.explain.confidence import Curve
from kakari.readers.treebanks import LabelledSentence
from kakari.text.folding import SentenceTooLongError
from kakari.units import Decision
from kakari_dsl.attributes.confidence import CALIBRATED
from kakari_dsl.statements import Setting
from kakari_kb import KnowledgeBase

# Fewer decisions than this say too little, and leave the settings in force as they are.
FEWEST_DECISIONS = 200
_FEWEST_BY_RULES = 30
# How many decisions had each lead and were right, or wrong. The lead is None where no rival was left.
Tally = Counter[tuple[float | None, bool]]


def marked(
    kb: KnowledgeBase, corpus: Iterable[LabelledSentence], skip: Callable[[str], None]
) -> Iterator[tuple[Decision, bool]]:
    """The decisions that the KB makes on the corpus's raw text, each with whether it is right."""
    analyzer = Analyzer(kb)
    for gold in corpus:
        try:
            yield from marked_decisions(analyzer.parse(gold.text, explain=True), gold)
        except SentenceTooLongError as error:
            skip(f"{gold.place}: skipped, since {error}")


def fit_curve(tally: Tally) -> Curve:
    leads = np.array([lead or 0.0 for lead, _ in tally])
    unopposed, right = np.array([lead is None for lead, _ in tally]), np.array([each for _, each in tally])
    counts = np.array(list(tally.values()))

    def loss(curve: NDArray[np.float64]) -> float:
        slope, offset, ceiling = curve[0], curve[1], expit(curve[2])
        chances = ceiling * np.where(unopposed, 1, expit(slope * leads + offset))
        likelihood = counts @ np.log(np.where(right, chances, 1 - chances) + 1e-12)
        # A weak prior keeps the curve finite where every decision was right.
        return float(((slope - 1) ** 2 + offset**2) / 8 - np.log(ceiling * (1 - ceiling)) - likelihood)

    slope, offset, ceiling = minimize(loss, [1, 0, 4], bounds=[(0, 20), (-10, 10), (-9, 9)]).x
    return Curve(round(slope, 2), round(offset, 2) + 0.0, round(expit(ceiling), 4))


def learn_confidence(kb: KnowledgeBase, decisions: Iterable[tuple[Decision, bool]]) -> list[Setting]:
    """The settings for each kind of decision of which there are enough."""
    tallies: dict[str, Tally] = defaultdict(Counter)
    by_rules: list[bool] = []
    for decision, right in decisions:
        if decision.kind == "attach" and decision.margin is None and decision.reasons:
            entry = kb.find(decision.reasons[0].id)
            if entry and (entry.learned or entry.statement.KIND == "chain"):
                by_rules.append(right)
        else:
            tallies[decision.kind][decision.margin, right] += 1
    values = [
        (f"{kind}.{name}", value, tallies[kind].total())
        for kind in CALIBRATED
        if tallies[kind].total() >= FEWEST_DECISIONS
        for name, value in fit_curve(tallies[kind])._asdict().items()
    ]
    if len(by_rules) >= _FEWEST_BY_RULES:
        values.append(("learned_rule", round((sum(by_rules) + 1) / (len(by_rules) + 2), 2), len(by_rules)))
    return [
        Setting(f"confidence.{name}", (f"{value:g}",), evidence=(("support", count),))
        for name, value, count in values
    ]
