"""Where in a corpus each statement made the difference, and whether the result was right."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from kakari.authoring.marking import Marker, arguments_at
from kakari.authoring.testing import Outcome
from kakari.readers.treebanks import LabelledSentence
from kakari.units import Decision, Sentence

_KEPT = 3
_CONTEXT = 14


@dataclass(frozen=True, slots=True)
class Firing:
    """`pieces` are the text around a decision, each with whether the decision is about it."""

    sentence: str
    place: int
    pieces: tuple[tuple[str, bool], ...]
    said: str
    wanted: str | None


@dataclass(slots=True)
class FiringCounts:
    """How often a statement decided something, and how often rightly.

    `examples` are filed under True if they are right, False if they are wrong, and None if that is unknown.
    """

    fired: int = 0
    right: int = 0
    wrong: int = 0
    examples: dict[bool | None, list[Firing]] = field(default_factory=dict)


@dataclass(slots=True)
class Flips:
    """The decisions in which a preference added more than the winner's lead, by what losing it would do."""

    fixed: int = 0
    broken: int = 0
    unlabelled: int = 0


class Firings:
    def __init__(self) -> None:
        self.sentences = 0
        self._records: dict[tuple[str, str], FiringCounts] = defaultdict(FiringCounts)
        self._flips: dict[tuple[str, str], Flips] = defaultdict(Flips)

    def of(self, id: str, file: str) -> FiringCounts | None:
        """The file tells statements of two layers apart, which may have one id."""
        return self._records.get((id, file))

    def flips(self, id: str, file: str) -> Flips | None:
        return self._flips.get((id, file))

    def add_test(self, outcome: Outcome) -> None:
        """A decision that led to a miss is taken for one that its runner-up would fix."""
        for decision in outcome.explanation if outcome.misses else ():
            for flips in self._decisive(decision):
                flips.fixed += 1

    def _decisive(self, decision: Decision) -> list[Flips]:
        lead = decision.margin
        return [
            self._flips[each.id, each.file]
            for each in decision.reasons
            if lead is not None and each.effect is not None and each.effect > lead >= 0
        ]

    def add(self, sentence: Sentence, gold: LabelledSentence | None) -> None:
        """The sentence must have been parsed with its decisions."""
        self.sentences += 1
        marker = Marker(sentence, gold) if gold and sentence.bunsetsu else None
        for place, bunsetsu in enumerate(sentence.bunsetsu):
            for decision in bunsetsu.decisions:
                # A statement that spoke against the winner is not to be credited or blamed for it.
                named = {
                    (each.id, each.file)
                    for each in decision.reasons
                    if each.effect is None or each.effect > 0
                }
                right, wanted = marker.mark(place, decision) if marker and named else (None, None)
                for flips in self._decisive(decision):
                    flips.fixed += right is False and (wanted is None or _is_runner_up(wanted, decision))
                    flips.broken += right is True
                    flips.unlabelled += right is None
                for statement in named:
                    record = self._records[statement]
                    record.fired += 1
                    record.right += right is True
                    record.wrong += right is False
                    if len(kept := record.examples.setdefault(right, [])) < _KEPT:
                        pieces = _pieces(sentence, place, decision)
                        kept.append(
                            Firing(
                                sentence.text,
                                place,
                                pieces,
                                _said(sentence, place, decision),
                                None if right else wanted,
                            )
                        )


def _is_runner_up(wanted: str, decision: Decision) -> bool:
    return "".join((decision.runner_up or "").split()) in wanted.split(" or ")


def _said(sentence: Sentence, place: int, decision: Decision) -> str:
    if decision.kind == "frame":
        return ", ".join(
            f"{argument.case} {sentence.bunsetsu[argument.bunsetsu].text.strip()}"
            for argument in arguments_at(sentence, place)
        )
    return f"{decision.subject}{' →' if decision.kind == 'attach' else ':'} {decision.winner}"


def _pieces(sentence: Sentence, place: int, decision: Decision) -> tuple[tuple[str, bool], ...]:
    text, start, end = sentence.text, decision.start, decision.end
    head = sentence.bunsetsu[sentence.bunsetsu[place].head]
    pieces = [
        ("…" * (start > _CONTEXT) + text[max(start - _CONTEXT, 0) : start], False),
        (text[start:end], True),
    ]
    if decision.kind in ("attach", "coordinate"):
        pieces += [(text[end : head.start], False), (head.text, True)]
        end = head.end
    return (*pieces, (text[end : end + _CONTEXT] + "…" * (end + _CONTEXT < len(text)), False))
