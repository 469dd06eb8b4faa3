"""The differences between two knowledge bases, for a terminal, a pull request or a program."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from kakari.authoring.diff.facts import fact_in
from kakari.authoring.diff.impact import Effect, Impact
from kakari.units.captions import printable
from kakari_dsl.languages import Language, listed, say, translate_as
from kakari_dsl.statements import ClassDeclaration, Frame
from kakari_kb import Entry
from kakari_kb.model.comparison import Change

_MOST_CAUSES = 5
_KINDS = ("added", "removed", "changed")


def summary(changes: Sequence[Change], language: Language = "en") -> str:
    counts: Counter[str] = Counter(change.kind for change in changes)
    counted = say("{} added, {} removed, {} changed", language, *(f"{counts[kind]:,}" for kind in _KINDS))
    if hidden := sum(len(change.hides) for change in changes):
        template = "{}; {} lower frames hidden" if hidden > 1 else "{}; {} lower frame hidden"
        return say(template, language, counted, f"{hidden:,}")
    return counted if changes else say("No statement differs", language)


def _place(entry: Entry[Any]) -> str:
    return f"{entry.file}:{entry.line}"


def _change_lines(change: Change, language: Language) -> Iterator[str]:
    yield from _statement_lines(change, language)
    for each in change.hides:
        yield f"-     {translate_as('change', f'hides {each.brief}', language)}  # {_place(each)}"


def _statement_lines(change: Change, language: Language) -> Iterator[str]:
    old, new = change.old, change.new
    if (
        old
        and new
        and change.details
        and (old.text == new.text or isinstance(new.statement, ClassDeclaration | Frame))
    ):
        yield f"~ {new.brief}  # {_place(new)}"
        yield from (f"~     {translate_as('change', detail, language)}" for detail in change.details)
        return
    for sign, entry in (("-", old), ("+", new)):
        if entry:
            first, *rest = entry.text.split("\n")
            yield from (f"{sign} {line}" for line in (f"{first}  # {_place(entry)}", *rest))


def _effect_lines(effect: Effect, language: Language) -> Iterator[str]:
    counts = ((effect.fixed, "fixed"), (effect.broken, "broken"))
    verdicts = [translate_as("effect", f"{count} {word}", language) for count, word in counts if count]
    yield f"  {effect.text.strip()}" + (f"  ({listed(verdicts, language)})" if verdicts else "")
    yield from (f"-     {fact_in(fact, language)}" for fact in effect.before)
    yield from (f"+     {fact_in(fact, language)}" for fact in effect.after)
    for change in effect.causes[:_MOST_CAUSES]:
        kind = translate_as("change", change.kind, language)
        yield f"      {kind}: {change.entry.brief}  # {_place(change.entry)}"
    if len(effect.causes) > _MOST_CAUSES:
        yield "      " + say("and {} more changes", language, f"{len(effect.causes) - _MOST_CAUSES:,}")


def _sections(
    changes: Sequence[Change], impact: Impact | None, limit: int, language: Language
) -> Iterator[tuple[str, list[str]]]:
    def cut(items: Sequence[Any]) -> list[str]:
        more = say("… and {} more (see --limit)", language, f"{len(items) - limit:,}")
        return [f"  {more}"] if 0 < limit < len(items) else []

    shown = slice(limit or None)
    yield (
        summary(changes, language),
        [line for change in changes[shown] for line in _change_lines(change, language)] + cut(changes),
    )
    if impact:
        # A reviewer reads from the top, and what breaks matters most.
        effects = sorted(impact.effects, key=lambda effect: (not effect.broken, not effect.fixed))
        yield (
            impact.summary(language),
            [line for effect in effects[shown] for line in _effect_lines(effect, language)] + cut(effects),
        )


def as_text(
    changes: Sequence[Change], impact: Impact | None = None, limit: int = 0, language: Language = "en"
) -> str:
    """`limit` bounds the statements and the sentences that are shown; 0 shows all."""
    sections, stop = _sections(changes, impact, limit, language), "。" if language == "ja" else "."
    return "\n".join(
        "".join(f"{printable(line)}\n" for line in (title + stop, *lines)) for title, lines in sections
    )


def as_markdown(
    changes: Sequence[Change], impact: Impact | None = None, limit: int = 0, language: Language = "en"
) -> str:
    parts = []
    for title, lines in _sections(changes, impact, limit, language):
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
