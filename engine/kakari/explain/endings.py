"""Why an ending was read, or none was."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.core.predicates.ending_table import Occurrence, Segment
from kakari.core.predicates.endings import EndingChoice
from kakari.core.scoring.constraints import all_below, includes
from kakari.core.words.tokens import TokenizedText
from kakari.explain.leads import Account
from kakari.explain.reasons import difference, reason
from kakari.units import Decision, Theme

NO_ENDING = "no ending"


def _label(occurrence: Occurrence) -> str:
    ending = occurrence.ending
    return f"{ending.spelling} ({', '.join(ending.meanings)})" if ending.meanings else ending.spelling


def explain_ending(choice: EndingChoice, tokenized: TokenizedText, segments: Sequence[Segment]) -> Decision:
    """The winner's own statement, and those that ruled out or outscored a rival that comes before it."""
    rivals, chosen = choice.rivals, choice.winner
    is_read = chosen < len(rivals)
    labels = [*map(_label, rivals), NO_ENDING]
    reasons = [reason(rivals[chosen].ending.entry)] if is_read else []
    reasons += [
        reason(each.entries[0])
        for each in choice.constraints
        if all_below(chosen) & ~each.allowed or each.entries[0].statement.force == "require"
    ]
    if not is_read:
        reasons.append(reason(rivals[0].ending.entry))
    second = 0 if chosen else 1
    won, lost = choice.weighings[chosen], choice.weighings[second]
    margin = None
    themes: tuple[Theme, ...] = ()
    if includes(choice.allowed, second) and (won.score or lost.score):
        margin = round(won.score - lost.score, 2)
        options = labels[chosen], labels[second]
        reasons += difference(won.entries, lost.entries, options)
        themes = Account(options).preferences(won.entries, lost.entries).themes(margin)
    shown, tokens = rivals[chosen if is_read else 0], tokenized.tokens
    start, end = tokens[segments[shown.start].word].start, tokens[segments[shown.stop - 1].word].end
    runner_up = None if labels[second] == NO_ENDING and margin is None else labels[second]
    used = frozenset(each.id for each in reasons)
    subject = tokenized.text[start:end]
    return Decision(
        "ending", start, end, subject, labels[chosen], runner_up, margin, tuple(reasons), (), used, themes
    )
