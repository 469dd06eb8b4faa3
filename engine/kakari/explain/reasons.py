"""From the statements that applied to the few that made the difference."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace

from kakari.core.scoring.constraints import Constraint
from kakari.core.scoring.preferences import YesOrNo
from kakari.explain.citing import reason as reason
from kakari.explain.leads import Account
from kakari.units import Decision, Reason, Sentence
from kakari_dsl.statements import Preference
from kakari_kb import Entry

_MOST_FOR = 3
_MOST_AGAINST = 1


def difference(
    winner: Iterable[Entry[Preference]],
    loser: Iterable[Entry[Preference]],
    options: tuple[str | None, str | None] = (None, None),
) -> tuple[Reason, ...]:
    """The strongest preferences for and against the winner's lead, and every hand-written one."""
    holding = [{entry.id: entry for entry in matched} for matched in (winner, loser)]
    effects = [
        (sign * entry.statement.weight, entry, option)
        for sign, own, other, option in zip((1, -1), holding, holding[::-1], options, strict=True)
        for entry in own.values()
        if entry.id not in other
    ]
    effects.sort(key=lambda each: (-each[0], each[1].id))
    return tuple(
        reason(entry, effect, option)
        for rank, (effect, entry, option) in enumerate(effects)
        if not entry.learned or (rank < _MOST_FOR if effect > 0 else rank >= len(effects) - _MOST_AGAINST)
    )


def binding_reasons(constraints: Iterable[Constraint]) -> list[Reason]:
    return [reason(entry) for constraint in constraints for entry in constraint.entries]


def explain_yes_or_no(
    answer: YesOrNo, kind: str, span: tuple[int, int], subject: str, words: tuple[str, str]
) -> Decision:
    """`words` are those for yes and for no."""
    winner, runner_up = words if answer.yes else words[::-1]
    if ruling := answer.ruling:
        return Decision(
            kind, *span, subject, winner, runner_up, None, (reason(ruling),), (), frozenset([ruling.id])
        )
    applied = answer.weighing.entries
    sides = (applied, []) if answer.yes else ([], applied)
    margin, used = round(abs(answer.weighing.score), 2), frozenset(entry.id for entry in applied)
    themes = Account().preferences(*sides).themes(margin)
    return Decision(kind, *span, subject, winner, runner_up, margin, difference(*sides), (), used, themes)


def with_decisions(sentence: Sentence, decisions: Sequence[Decision]) -> Sentence:
    """The sentence, with each decision added to the bunsetsu in which it starts."""
    if not (decisions and sentence.bunsetsu):
        return sentence
    starts = [each.start for each in sentence.bunsetsu]
    by_bunsetsu = [list(each.decisions) for each in sentence.bunsetsu]
    for decision in decisions:
        by_bunsetsu[bisect_right(starts, decision.start) - 1].append(decision)
    pairs = zip(sentence.bunsetsu, by_bunsetsu, strict=True)
    return replace(sentence, bunsetsu=tuple(replace(each, decisions=tuple(own)) for each, own in pairs))
