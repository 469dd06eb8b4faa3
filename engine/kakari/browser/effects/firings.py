"""Where in a corpus each statement made the difference, and whether the result was right."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from kakari.authoring.accuracy import inner_links, tagged_words
from kakari.authoring.testing import Outcome
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import LabelledSentence, ink_offsets
from kakari.units import Argument, Decision, Sentence
from kakari_dsl.attributes import CASES
from kakari_dsl.attributes.sentences import NO_CASE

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
        marker = _Marker(sentence, gold) if gold and sentence.bunsetsu else None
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
            for argument in _arguments(sentence, place)
        )
    return f"{decision.subject}{' →' if decision.kind == 'attach' else ':'} {decision.winner}"


def _arguments(sentence: Sentence, place: int) -> list[Argument]:
    return [argument for each in sentence.predicates if each.bunsetsu == place for argument in each.arguments]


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


class _Marker:
    """Compares decisions with a labelled sentence, as far as its labels tell."""

    def __init__(self, sentence: Sentence, gold: LabelledSentence) -> None:
        self._sentence, self._gold = sentence, gold
        self._ink = ink_offsets(sentence.text)
        self._inked = "".join(sentence.text.split())
        self._spans = [(self._ink[each.start], self._ink[each.end]) for each in sentence.bunsetsu]
        self._right_words = {
            span for span, _ in tagged_words(gold, gold) & tagged_words(gold, as_labelled(sentence))
        }

    def mark(self, place: int, decision: Decision) -> tuple[bool | None, str | None]:
        """Whether the decision is right, and what the labels have instead, if that is short to say."""
        span = self._ink[decision.start], self._ink[decision.end]
        match decision.kind:
            case "attach" | "coordinate":
                return self._link(place, decision)
            case "boundary" | "phrase_boundary":
                units = self._gold.bunsetsu if decision.kind == "boundary" else self._gold.phrases
                gap = span[0] + len("".join(decision.subject.partition("|")[0].split()))
                return any(unit.start == gap for unit in units) == (decision.winner == "split"), None
            case "case":
                return self._case(place, decision)
            case "frame":
                return self._frame(place)
            case "word" if "words" in self._gold.labels:
                return span in self._right_words, None
            case "bracket" | "template":
                wanted = inner_links(self._gold, *span)
                return wanted == inner_links(as_labelled(self._sentence), *span) if wanted else None, None
        return None, None

    def _link(self, place: int, decision: Decision) -> tuple[bool | None, str | None]:
        units, own = self._gold.bunsetsu, self._sentence.bunsetsu[place]
        unit = next((each for each in units if each.end == self._spans[place][1]), None)
        if unit is None or not 0 <= unit.head < len(units):
            return None, None
        if decision.kind == "coordinate":
            return (unit.link == "P") == (own.link == "P"), None
        head = units[unit.head]
        return head.overlaps(*self._spans[own.head]), self._inked[head.start : head.end]

    def _cases(self, predicate: int, argument: int) -> set[str]:
        return self._gold.relations(self._spans[predicate], self._spans[argument]).intersection(CASES)

    def _case(self, place: int, decision: Decision) -> tuple[bool | None, str | None]:
        bunsetsu = self._sentence.bunsetsu
        linked = [bunsetsu[place].head, *(index for index, each in enumerate(bunsetsu) if each.head == place)]
        named = [index for index in linked if decision.subject.endswith(bunsetsu[index].text.strip())]
        wanted = self._cases(named[0], place) if named else set()
        if not wanted or decision.winner not in (*CASES, NO_CASE):
            return None, None
        return decision.winner in wanted, " or ".join(sorted(wanted))

    def _frame(self, place: int) -> tuple[bool | None, str | None]:
        """No corpus names our frames, so a frame is right if the cases of its predicate are."""
        labelled = [
            (argument, wanted)
            for argument in _arguments(self._sentence, place)
            if (wanted := self._cases(place, argument.bunsetsu))
        ]
        missed = [
            f"{'/'.join(sorted(wanted))} {self._sentence.bunsetsu[argument.bunsetsu].text.strip()}"
            for argument, wanted in labelled
            if argument.case not in wanted
        ]
        return not missed if labelled else None, ", ".join(missed) or None
