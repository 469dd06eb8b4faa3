"""A predicate's frames in force: those of one layer, and what `add` and `drop` do to them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from kakari_dsl import statements as st
from kakari_kb.model.indexes import Index, rows_under, unpacked
from kakari_kb.model.layers import Entry
from kakari_kb.model.visibility import Visibility

Frames = list[Entry[st.Frame]]


def slot_for(frame: st.Frame, cases: Sequence[str]) -> int | None:
    """The number of the slot with just these cases, or else of the first that has them among others."""
    fitting = [number for number, slot in enumerate(frame.slots) if set(cases) <= set(slot.cases)]
    return min(fitting, key=lambda number: set(frame.slots[number].cases) != set(cases), default=None)


def _with_examples(slot: st.Slot, added: Sequence[st.Example]) -> st.Slot:
    """One without a count is as frequent as the commonest, or a large learned slot would drown it."""
    commonest = max((example.frequency for example in slot.examples), default=1)
    new = {term.key: st.Example(term, commonest if count == 1 else count) for term, count in added}
    examples = [new.pop(example.term.key, example) for example in slot.examples]
    return replace(slot, examples=(*examples, *new.values()))


def _amended(frame: st.Frame, amendment: st.Amendment) -> st.Frame:
    slots, number = list(frame.slots), slot_for(frame, amendment.cases)
    if amendment.action == "add":
        if number is None:
            number, slots = len(slots), [*slots, st.Slot(amendment.cases, (), optional=True)]
        slots[number] = _with_examples(slots[number], amendment.terms)
    elif number is not None:
        kept = tuple(example for example in slots[number].examples if not amendment.names(example.term))
        slots[number] = replace(slots[number], examples=kept)
    return replace(frame, slots=tuple(slots))


def _apply(amendment: Entry[st.Amendment], frames: Frames) -> Frames:
    """An amendment reaches the frames of its own layer and those below."""
    change, result = amendment.statement, []
    for entry in frames:
        if change.sense is None:
            result += [entry] if entry.layer <= amendment.layer else []
        elif entry.statement.sense != change.sense or entry.layer < amendment.layer:
            result.append(entry)
        elif change.terms:
            frame = _amended(entry.statement, change)
            result.append(entry._replace(statement=frame, amendments=(*entry.amendments, amendment)))
    return result


class FramesInForce:
    """Only the predicates that an `add` or a `drop` names are worked out at the start."""

    def __init__(self, visibility: Visibility) -> None:
        self._visibility = visibility
        self._added: dict[str, Frames] = {}
        self._amendments: dict[str, list[Entry[st.Amendment]]] = {}
        for frame in visibility.across_layers(st.Frame, st.ADDED_FRAMES):
            self._added.setdefault(frame.statement.predicate.key, []).append(frame)
        for entry in visibility.amendments:
            if isinstance(entry.statement.subject, st.Word):
                self._amendments.setdefault(entry.statement.subject.key, []).append(entry)

    def not_rejected(self, key: str) -> Frames:
        """The predicate's frames in all the layers as they are written, highest first."""
        frames = self._visibility.across_layers(st.Frame, key) + self._added.get(key, [])
        return sorted(frames, key=lambda entry: entry.layer)

    def not_hidden(self, key: str) -> Frames:
        """Those down to the highest layer that has a plain `frame`. Of one sense, the highest counts."""
        frames = self.not_rejected(key)
        lowest = next((entry.layer for entry in frames if not entry.statement.added), None)
        highest_with_id = {entry.id: entry.layer for entry in reversed(frames)}
        return [
            entry
            for entry in frames
            if entry.layer == highest_with_id[entry.id] and (lowest is None or entry.layer <= lowest)
        ]

    def hidden(self, key: str) -> Frames:
        """The frames that would be in force but for the highest layer's plain `frame` statements."""
        frames, shown = self.not_rejected(key), {entry.id for entry in self.not_hidden(key)}
        plain = sorted({entry.layer for entry in frames if not entry.statement.added})
        if not plain:
            return []
        lowest = plain[1] if len(plain) > 1 else frames[-1].layer
        lost = [entry for entry in frames if plain[0] < entry.layer <= lowest and entry.id not in shown]
        return self._with_amendments(key, lost)

    def of(self, key: str) -> Frames:
        return self._with_amendments(key, self.not_hidden(key))

    def _with_amendments(self, key: str, frames: Frames) -> Frames:
        for amendment in self._amendments.get(key, ()):
            frames = _apply(amendment, frames)
        return frames

    @cached_property
    def amended(self) -> dict[str, Frames]:
        """The frames of each predicate that an `add` or a `drop` names."""
        return {key: self.of(key) for key in self._added | self._amendments}

    @cached_property
    def indexes(self) -> list[tuple[int, Index]]:
        """An amended predicate's rows all stand in the lowest layer that gives it a frame.

        So one more example or sense does not make a learned predicate count as hand-written.
        """
        indexes = self._visibility.indexes(st.Frame)
        if not self.amended:
            return indexes
        copies = {rank: unpacked(index) for rank, index in indexes}
        for key, frames in self.amended.items():
            for index in copies.values():
                index.pop(key, None)
            if text := rows_under(key, (entry.statement for entry in frames)):
                copies.setdefault(frames[-1].layer, {})[key] = text
        return [(rank, index) for rank, index in sorted(copies.items()) if index]
