"""Whether a decision is right, by a labelled sentence."""

from __future__ import annotations

from typing import NamedTuple

from kakari.authoring.accuracy import inner_links, judge_words, tagged_words
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import LabelledSentence, ink_offsets
from kakari.units import Argument, Decision, Sentence
from kakari_dsl.attributes import CASES
from kakari_dsl.attributes.omitted import OMITTED_LABELS
from kakari_dsl.attributes.sentences import NO_CASE


class Marking(NamedTuple):
    """`right` is None where the labels do not tell. `wanted` is what they have, if that is short to say."""

    right: bool | None = None
    wanted: str | None = None


def arguments_at(sentence: Sentence, place: int) -> list[Argument]:
    return [argument for each in sentence.predicates if each.bunsetsu == place for argument in each.arguments]


class Marker:
    """Compares the decisions of one sentence with its labels."""

    def __init__(self, sentence: Sentence, gold: LabelledSentence) -> None:
        self._sentence, self._gold, self._found = sentence, gold, as_labelled(sentence)
        self._ink = ink_offsets(sentence.text)
        self._inked = "".join(sentence.text.split())
        self._spans = [(self._ink[each.start], self._ink[each.end]) for each in sentence.bunsetsu]
        self._right_words = {span for span, _ in tagged_words(gold, gold) & tagged_words(gold, self._found)}
        self._right_words -= {span for _, span, right in judge_words(gold, self._found) if not right}

    def mark(self, place: int, decision: Decision) -> Marking:
        """`place` is the bunsetsu that holds the decision."""
        span, labels = (self._ink[decision.start], self._ink[decision.end]), self._gold.labels
        match decision.kind:
            case "attach":
                return self._link(place, decision)
            case "coordinate" if "coordination" in labels:
                return self._link(place, decision)
            case "boundary" | "phrase_boundary" if decision.kind == "boundary" or "phrases" in labels:
                units = self._gold.bunsetsu if decision.kind == "boundary" else self._gold.phrases
                gap = span[0] + len("".join(decision.subject.partition("|")[0].split()))
                return Marking(any(unit.start == gap for unit in units) == (decision.winner == "split"))
            case "case" | "omitted" if "cases" in labels:
                return self._case(place, decision)
            case "frame":
                return self._frame(place)
            case "word" if "words" in labels:
                return Marking(span in self._right_words)
            case "bracket" | "template" if wanted := inner_links(self._gold, *span):
                return Marking(wanted == inner_links(self._found, *span))
        return Marking()

    def _link(self, place: int, decision: Decision) -> Marking:
        units, own = self._gold.bunsetsu, self._sentence.bunsetsu[place]
        unit = next((each for each in units if each.end == self._spans[place][1]), None)
        if unit is None or not 0 <= unit.head < len(units):
            return Marking()
        if decision.kind == "coordinate":
            return Marking((unit.link == "P") == (own.link == "P"))
        head = units[unit.head]
        return Marking(head.overlaps(*self._spans[own.head]), self._inked[head.start : head.end])

    def _cases(self, predicate: int, argument: int) -> set[str]:
        return self._gold.relations(self._spans[predicate], self._spans[argument]).intersection(CASES)

    def _case(self, place: int, decision: Decision) -> Marking:
        """A linked noun's case is not marked if the labels give it none, since they leave some out."""
        bunsetsu = self._sentence.bunsetsu
        named = [
            each.bunsetsu
            for each in self._sentence.predicates
            if decision.subject.endswith(f" to {bunsetsu[each.bunsetsu].text.strip()}")
        ]
        if not named or decision.winner not in (*CASES, NO_CASE):
            return Marking()
        head = self._sentence.content_of(bunsetsu[place].head)
        wanted = self._cases(min(named, key=lambda each: (each != head, abs(each - place))), place)
        if decision.kind == "omitted":
            wanted.intersection_update(OMITTED_LABELS)
        elif not wanted and decision.winner != NO_CASE:
            return Marking()
        return Marking(decision.winner in (wanted or [NO_CASE]), " or ".join(sorted(wanted)) or NO_CASE)

    def _frame(self, place: int) -> Marking:
        """No corpus names our frames, so a frame is right if the cases of its predicate are."""
        labelled = [
            (argument, wanted)
            for argument in arguments_at(self._sentence, place)
            if (wanted := self._cases(place, argument.bunsetsu))
        ]
        missed = [
            f"{'/'.join(sorted(wanted))} {self._sentence.bunsetsu[argument.bunsetsu].text.strip()}"
            for argument, wanted in labelled
            if argument.case not in wanted
        ]
        return Marking(not missed if labelled else None, ", ".join(missed) or None)


def marked_decisions(sentence: Sentence, gold: LabelledSentence) -> list[tuple[Decision, bool]]:
    """Each decision of which the labels tell, and whether it is right."""
    marker = Marker(sentence, gold)
    return [
        (decision, right)
        for place, bunsetsu in enumerate(sentence.bunsetsu)
        for decision in bunsetsu.decisions
        if (right := marker.mark(place, decision).right) is not None
    ]
