"""The account of a winner's lead: all that added to it or took from it, summed by theme."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Self

from kakari.explain.citing import reason
from kakari.explain.style import current_style
from kakari.explain.themes import theme_of
from kakari.units import Amount, Theme
from kakari_dsl.languages import translate
from kakari_dsl.statements import Preference
from kakari_kb import Entry

_NEGLIGIBLE = 1e-7


def _in_hundredths(effects: list[float], lead: float) -> list[int]:
    """Round each effect up or down so that they sum to the lead. None moves by as much as a hundredth."""
    rounded = [round(100 * effect) for effect in effects]
    if missing := round(100 * lead) - sum(rounded):
        step = 1 if missing > 0 else -1
        errors = sorted((step * (rounded[place] - 100 * each), place) for place, each in enumerate(effects))
        for error, place in errors[: abs(missing)]:
            rounded[place] += step * (error < -_NEGLIGIBLE)
    return rounded


class Account:
    """`options` are the names of the winner and the runner-up, or None in a decision of yes or no."""

    def __init__(self, options: tuple[str | None, str | None] = (None, None)) -> None:
        self._options = options
        # For each statement: its entry, its effect, and how much more often it held of the winner.
        self._statements: dict[tuple[str, str, int], tuple[Entry[Any], float, int]] = {}
        self._amounts: list[tuple[str, str, float]] = []

    def statement(self, entry: Entry[Any], score: float, side: int) -> Self:
        """Enter what a statement gave the winner (`side` 1) or the runner-up (-1)."""
        key = entry.id, entry.file, entry.line
        _, effect, held = self._statements.get(key, (entry, 0.0, 0))
        self._statements[key] = entry, effect + side * score, held + side
        return self

    def preferences(self, winner: Iterable[Entry[Preference]], rival: Iterable[Entry[Preference]]) -> Self:
        for side, entries in ((1, winner), (-1, rival)):
            for entry in entries:
                self.statement(entry, entry.statement.weight, side)
        return self

    def amount(self, theme: str, meaning: str, effect: float) -> Self:
        """Enter a part of the lead that no single statement gave."""
        if abs(effect) > _NEGLIGIBLE:
            self._amounts.append((theme, meaning, effect))
        return self

    def total(self) -> float:
        return sum(each[1] for each in self._statements.values()) + sum(each[2] for each in self._amounts)

    def themes(self, lead: float) -> tuple[Theme, ...]:
        """The themes, from the one that helped the winner most. `lead` only settles the rounding."""
        statements = [each for each in self._statements.values() if abs(each[1]) > _NEGLIGIBLE]
        effects = [*(each[1] for each in statements), *(each[2] for each in self._amounts)]
        rounded = _in_hundredths(effects, lead)
        language = current_style().language
        grouped: dict[str, tuple[list[tuple[int, Entry[Any], int]], list[Amount]]] = {}
        for (entry, _, held), hundredths in zip(statements, rounded, strict=False):
            grouped.setdefault(theme_of(entry.statement), ([], []))[0].append((hundredths, entry, held))
        for (name, meaning, _), hundredths in zip(self._amounts, rounded[len(statements) :], strict=True):
            if hundredths:
                amount = Amount(translate(meaning, language), hundredths / 100)
                grouped.setdefault(name, ([], []))[1].append(amount)
        themes = (self._theme(name, *parts) for name, parts in grouped.items())
        return tuple(sorted(themes, key=lambda theme: (-theme.effect, theme.name)))

    def _theme(
        self, name: str, statements: list[tuple[int, Entry[Any], int]], amounts: list[Amount]
    ) -> Theme:
        effect = round(sum(each[0] for each in statements) / 100 + sum(each.effect for each in amounts), 2)
        direction, unfold = -1 if effect < 0 else 1, current_style().unfold
        statements.sort(key=lambda each: (-direction * each[0], each[1].id))
        reasons = tuple(
            reason(entry, hundredths / 100, self._options[held < 0] if held else None)
            for rank, (hundredths, entry, held) in enumerate(statements)
            if unfold or not rank or not entry.learned
        )
        return Theme(name, effect + 0.0, len(statements), reasons, tuple(amounts))
