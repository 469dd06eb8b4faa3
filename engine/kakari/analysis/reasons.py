"""From the statements that applied to the few that made the difference."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from kakari.analysis.preferences import Preferences, Values
from kakari.analysis.results import Decision, Reason
from kakari_dsl.prose import describe
from kakari_dsl.statements import Preference
from kakari_kb import Entry

_MOST_FOR = 3
_MOST_AGAINST = 1


def reason(entry: Entry[Any], effect: float | None = None) -> Reason:
    rounded = None if effect is None else round(effect, 2)
    return Reason(entry.id, entry.text, entry.file, entry.line, describe(entry.statement), rounded)


def difference(winner: Iterable[Entry[Preference]], loser: Iterable[Entry[Preference]]) -> tuple[Reason, ...]:
    """The strongest preferences for and against the winner's lead, and every hand-written one."""
    entries: dict[str, Entry[Preference]] = {}
    effects: dict[str, float] = {}
    for sign, matched in ((1, winner), (-1, loser)):
        for entry in matched:
            entries[entry.id] = entry
            effects[entry.id] = effects.get(entry.id, 0.0) + sign * entry.statement.weight
    ranked = sorted(
        (id_ for id_ in effects if abs(effects[id_]) > 1e-9), key=lambda id_: (-effects[id_], id_)
    )
    shown = {id_ for id_ in ranked[:_MOST_FOR] if effects[id_] > 0}
    shown.update(id_ for id_ in ranked[-_MOST_AGAINST:] if effects[id_] < 0)
    return tuple(
        reason(entries[id_], effects[id_]) for id_ in ranked if id_ in shown or not entries[id_].learned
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
