"""From the statements that applied to the few that made the difference."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.results import Decision, Reason
from kakari_dsl.statements import Preference, describe
from kakari_kb import Entry

_MOST_FOR = 3
_MOST_AGAINST = 1


def reason(entry: Entry[Any], effect: float | None = None, option: str | None = None) -> Reason:
    rounded = None if effect is None else round(effect, 2)
    return Reason(entry.id, entry.text, entry.file, entry.line, describe(entry.statement), rounded, option)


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


def explain_yes_or_no(
    preferences: Preferences,
    values: Values,
    kind: str,
    span: tuple[int, int],
    subject: str,
    answers: tuple[str, str],
) -> Decision:
    """Explain `preferences.decide(values)`. `answers` are the words for yes and for no."""
    yes = preferences.decide(values)
    winner, runner_up = answers if yes else answers[::-1]
    if ruling := preferences.ruling(values):
        return Decision(
            kind, *span, subject, winner, runner_up, None, (reason(ruling),), (), frozenset([ruling.id])
        )
    matched = list(preferences.matches(values))
    reasons = difference(matched, ()) if yes else difference((), matched)
    used = frozenset(entry.id for entry in matched)
    margin = round(abs(preferences.score(values)), 2)
    return Decision(kind, *span, subject, winner, runner_up, margin, reasons, (), used)
