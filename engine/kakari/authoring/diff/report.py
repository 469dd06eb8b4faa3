"""The differences between two knowledge bases, for a terminal, a pull request or a program."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from kakari.authoring.diff.impact import Effect, Impact
from kakari.units.captions import printable
from kakari_dsl.statements import ClassDeclaration, Frame
from kakari_kb import Entry
from kakari_kb.model.comparison import Change

_MOST_CAUSES = 5
_SIGNS = {"added": "+", "removed": "-", "changed": "~"}


def summary(changes: Sequence[Change]) -> str:
    counts: Counter[str] = Counter(change.kind for change in changes)
    counted = ", ".join(f"{counts[kind]:,} {kind}" for kind in _SIGNS) if changes else "No statement differs"
    hidden = sum(len(change.hides) for change in changes)
    return f"{counted}; {hidden:,} lower frame{'s' * (hidden > 1)} hidden" if hidden else counted


def _place(entry: Entry[Any]) -> str:
    return f"{entry.file}:{entry.line}"


def _change_lines(change: Change) -> Iterator[str]:
    yield from _statement_lines(change)
    yield from (f"-     hides {each.brief}  # {_place(each)}" for each in change.hides)


def _statement_lines(change: Change) -> Iterator[str]:
    old, new = change.old, change.new
    if (
        old
        and new
        and change.details
        and (old.text == new.text or isinstance(new.statement, ClassDeclaration | Frame))
    ):
        yield f"~ {new.brief}  # {_place(new)}"
        yield from (f"~     {detail}" for detail in change.details)
        return
    for sign, entry in (("-", old), ("+", new)):
        if entry:
            first, *rest = entry.text.split("\n")
            yield from (f"{sign} {line}" for line in (f"{first}  # {_place(entry)}", *rest))


def _effect_lines(effect: Effect) -> Iterator[str]:
    verdicts = [
        f"{count} {word}" for count, word in ((effect.fixed, "fixed"), (effect.broken, "broken")) if count
    ]
    yield f"  {effect.text.strip()}" + (f"  ({', '.join(verdicts)})" if verdicts else "")
    yield from (f"-     {fact}" for fact in effect.before)
    yield from (f"+     {fact}" for fact in effect.after)
    for change in effect.causes[:_MOST_CAUSES]:
        yield f"      {change.kind}: {change.entry.brief}  # {_place(change.entry)}"
    if len(effect.causes) > _MOST_CAUSES:
        yield f"      and {len(effect.causes) - _MOST_CAUSES:,} more changes"


def _sections(
    changes: Sequence[Change], impact: Impact | None, limit: int
) -> Iterator[tuple[str, list[str]]]:
    def cut(items: Sequence[Any]) -> list[str]:
        return [f"  … and {len(items) - limit:,} more (see --limit)"] if 0 < limit < len(items) else []

    shown = slice(limit or None)
    yield (
        summary(changes),
        [line for change in changes[shown] for line in _change_lines(change)] + cut(changes),
    )
    if impact:
        # A reviewer reads from the top, and what breaks matters most.
        effects = sorted(impact.effects, key=lambda effect: (not effect.broken, not effect.fixed))
        yield (
            impact.summary(),
            [line for effect in effects[shown] for line in _effect_lines(effect)] + cut(effects),
        )


def as_text(changes: Sequence[Change], impact: Impact | None = None, limit: int = 0) -> str:
    """`limit` bounds the statements and the sentences that are shown; 0 shows all."""
    sections = _sections(changes, impact, limit)
    return "\n".join(
        "".join(f"{printable(line)}\n" for line in (f"{title}.", *lines)) for title, lines in sections
    )


def as_markdown(changes: Sequence[Change], impact: Impact | None = None, limit: int = 0) -> str:
    parts = []
    for title, lines in _sections(changes, impact, limit):
        body = "".join(f"{printable(line)}\n" for line in lines)
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
        parts.append(f"### {title}\n" + (f"\n{fence}diff\n{body}{fence}\n" if lines else ""))
    return "\n".join(parts)


def as_data(changes: Sequence[Change], impact: Impact | None = None) -> dict[str, Any]:
    def side(entry: Entry[Any] | None) -> dict[str, Any] | None:
        return (
            {"id": entry.id, "statement": entry.text, "file": entry.file, "line": entry.line}
            if entry
            else None
        )

    data: dict[str, Any] = {
        "changes": [
            {
                "kind": each.kind,
                "old": side(each.old),
                "new": side(each.new),
                "details": each.details,
                "hides": [*map(side, each.hides)],
            }
            for each in changes
        ]
    }
    if impact:
        effects = [
            {
                "text": each.text,
                "before": each.before,
                "after": each.after,
                "fixed": each.fixed,
                "broken": each.broken,
                "causes": [change.entry.id for change in each.causes],
            }
            for each in impact.effects
        ]
        kinds = {kind: {"fixed": fixed, "broken": broken} for kind, fixed, broken in impact.tallies()}
        scores = {"fixed": impact.fixed, "broken": impact.broken, "kinds": kinds} if impact.labelled else {}
        data["corpus"] = {"sentences": impact.sentences, **scores, "changed": effects}
    return data
