"""Cross-validation of what is learned, asked through the analyser's own chain."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from kakari.compile.rules import NoPhraseChain
from kakari.core.dictionary.classes import WordClasses
from kakari.learn.no_phrases.examples import LabelledPhrase, is_held_out, share_of
from kakari.learn.no_phrases.rules import PATTERNS
from kakari_dsl.attributes import OPTIONS
from kakari_dsl.statements import DEFAULT_CHAIN, Chain, ClassDeclaration, Rule, Statement
from kakari_kb import KnowledgeBase

THREE_WORD_CHAIN = Chain(DEFAULT_CHAIN.name, ("three_word",), "b")
PREFERENCES_CHAIN = Chain(DEFAULT_CHAIN.name, ("preferences",), "b")


def split(
    examples: Sequence[LabelledPhrase], share: float
) -> tuple[list[LabelledPhrase], list[LabelledPhrase]]:
    """About this share of the examples, and the rest."""
    chosen = [example for example in examples if is_held_out(example, share)]
    return chosen, [example for example in examples if not is_held_out(example, share)]


@dataclass(slots=True)
class FoldTotals:
    """By pattern or stage: the statements learned in all folds, the phrases decided, and those right."""

    folds: int
    learned: Counter[str] = field(default_factory=Counter)
    decided: Counter[str] = field(default_factory=Counter)
    right: Counter[str] = field(default_factory=Counter)
    always_b: int = 0

    @property
    def accuracy(self) -> float:
        return self.right.total() / self.decided.total()

    def table(self) -> Iterator[str]:
        """Table 1 of Ikehara et al. The number of rules is the mean over the folds."""
        total, so_far = self.decided.total(), 0
        yield f"{'pattern':12}{'learned':>9}{'decided':>9}{'coverage':>10}{'so far':>9}{'accuracy':>10}"
        for name in (*(("three_word",) if "three_word" in self.learned else PATTERNS), "default"):
            decided = self.decided[name]
            so_far += decided
            label = f"({', '.join(name)})" if name in PATTERNS else name
            learned = "" if name == "default" else f"{self.learned[name] / self.folds:.1f}"
            accuracy = f"{self.right[name] / decided:.1%}" if decided else "-"
            shares = f"{decided / total:10.1%}{so_far / total:9.1%}"
            yield f"{label:12}{learned:>9}{decided:9}{shares}{accuracy:>10}"
        yield f"{'total':12}{self.learned.total() / self.folds:9.1f}{total:9}{'':19}{self.accuracy:10.1%}"
        yield f"{'always b':12}{'':9}{total:9}{'':19}{self.always_b / total:10.1%}"


def _blank(kb: KnowledgeBase) -> KnowledgeBase:
    """The KB's classes and settings, without the rules and relations that would answer for a learner."""
    settings = [entry.statement for name in OPTIONS if (entry := kb.setting_entry(name))]
    return KnowledgeBase.from_statements(
        [*(entry.statement for entry in kb.entries(ClassDeclaration)), *settings]
    )


def cross_validate(
    kb: KnowledgeBase,
    examples: Sequence[LabelledPhrase],
    learn: Callable[[list[LabelledPhrase]], Sequence[Statement]],
    folds: int,
    chain: Chain = DEFAULT_CHAIN,
) -> FoldTotals:
    """Learn from all folds but one and decide the plain phrases of that one, for each in turn."""
    tally, base = FoldTotals(folds), _blank(kb)
    places = [int(share_of(example, "fold") * folds) for example in examples]
    for fold in range(folds):
        learned = learn([example for example, place in zip(examples, places, strict=True) if place != fold])
        tally.learned.update(each.pattern if isinstance(each, Rule) else "three_word" for each in learned)
        asked = NoPhraseChain(
            base.with_statements([*learned, chain]), WordClasses(base).meaning_of, has_preferences=False
        )
        for example, place in zip(examples, places, strict=True):
            if place == fold and example.plain:
                answer = asked.decide(*example.nouns)
                rule = answer.entries[0].statement if answer.entries else None
                name = rule.pattern if isinstance(rule, Rule) else answer.stage
                tally.decided[name] += 1
                tally.right[name] += answer.dependency == example.dependency
                tally.always_b += example.dependency == "b"
    return tally
