"""The choices that the engine would face on a labelled sentence, with the right answers.

They are made on the engine's own morphemes, since those are what it will meet. A gold boundary that falls
within one of them is dropped.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from kakari.analysis.case_components import Clause, Structure
from kakari.analysis.cases import LABELS
from kakari.analysis.frame_matching import Component
from kakari.analysis.open_heads import option_values, start
from kakari.analysis.pipeline import Pipeline
from kakari.analysis.preferences import Values
from kakari.formats.knp_corpus import LabelledSentence, ink_offsets
from kakari.learn.choices import MASKED, Choices
from kakari.text.morphemes import SentenceTooLongError, Token
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.sentences import CASES, NO_CASE

_OFTEN_HIDDEN = ("ガ", "ヲ", "ニ", "デ")
_TELLING = ("relation", "noun.ending", "noun.tail", "noun.particle", "noun.marker", "noun.modifies")


class Aligned(NamedTuple):
    """A gold structure over the engine's tokens. `spans` are those of each bunsetsu's last basic phrase."""

    gold: LabelledSentence
    tokens: list[Token]
    starts: list[int]
    structure: Structure
    spans: list[tuple[int, int]]


def align(pipeline: Pipeline, gold: LabelledSentence) -> Aligned | None:
    """None if the sentence has no token."""
    tokens = pipeline.read(gold.text).tokens
    if not tokens:
        return None
    ink = ink_offsets(gold.text)
    token_starts = [ink[token.start] for token in tokens]
    starts, lasts = [0], []
    for number, unit in enumerate(gold.bunsetsu[:-1]):
        place = bisect_left(token_starts, unit.end)
        if starts[-1] < place < len(tokens) and ink[tokens[place - 1].end] <= unit.end:
            starts.append(place)
            lasts.append(number)
    lasts.append(len(gold.bunsetsu) - 1)
    units = [gold.bunsetsu[number] for number in lasts]
    heads = [*(bisect_left(lasts, unit.head) for unit in units[:-1]), -1]
    coordinated = [*(unit.link == "P" for unit in units[:-1]), False]
    phrases = [gold.phrases[unit.phrases[-1]] if unit.phrases else unit for unit in units]
    structure = Structure(pipeline.chunks(tokens, starts), heads, coordinated)
    return Aligned(gold, tokens, starts, structure, [(phrase.start, phrase.end) for phrase in phrases])


def align_all(
    pipeline: Pipeline, corpus: Iterable[LabelledSentence], skip: Callable[[str], None]
) -> Iterator[Aligned]:
    """`skip` hears of every sentence that cannot be learned from."""
    for gold in corpus:
        try:
            fault = gold.fault()
            if not fault and (aligned := align(pipeline, gold)):
                yield aligned
        except SentenceTooLongError as error:
            fault = str(error)
        if fault:
            skip(f"{gold.place}: skipped, since {fault}")


class GoldChoices:
    """The examples of every decision about a sentence's structure."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self._boundary = Choices("boundary", yes_or_no=True)
        self._attach = Choices("attach")
        self._coordinate = Choices("coordinate", yes_or_no=True)
        self._case = Choices("case", LABELS)
        self.choices = (self._boundary, self._attach, self._coordinate, self._case)

    def add(self, aligned: Aligned) -> None:
        starts = set(aligned.starts)
        for place, values in enumerate(self._pipeline.chunker.gaps(aligned.tokens), 1):
            self._boundary.add_answer(values, place in starts)
        self.add_links(aligned.structure)
        self._add_cases(aligned)

    def add_links(self, structure: Structure) -> None:
        attacher = self._pipeline.attacher
        chunks, targets, coordinated = structure
        links = attacher.links(chunks)
        partial = start(links)
        for source in range(len(chunks) - 2, -1, -1):
            heads = partial.open_heads()
            places = [head.place for head in heads]
            rank = min(bisect_left(places, targets[source]), len(heads) - 1)
            # Within an ending there is no choice to learn from.
            if len(heads) > 1 and not chunks[source].continued and places[rank] == targets[source]:
                self._attach.add(option_values(links, source, heads), rank)
            key = links.keys[source]
            if key:
                self._coordinate.add_answer(links.values(source, targets[source]), coordinated[source])
            partial = partial.attach(heads[rank], chunks[source].ending, key and coordinated[source], 0.0)

    def _add_cases(self, aligned: Aligned) -> None:
        for clause in self._pipeline.cases.finder.clauses(aligned.structure):
            for component in clause.components:
                if component.cases[0] not in CASES:
                    continue
                relations = aligned.gold.relations(
                    aligned.spans[clause.place], aligned.spans[component.place]
                )
                own = component.cases[:1] if component.marked else ()
                case = next((case for case in (*own, *CASES) if case in relations), NO_CASE)
                topic = not component.marked and component.chunk.particle in ("は", "も")
                # The corpus leaves some topics and modified nouns unlabelled, which is no evidence.
                if case != NO_CASE or not (topic or component.place > clause.place):
                    self._case.add([clause.values(component)], LABELS.index(case))
                if own == (case,) and case in _OFTEN_HIDDEN and component.chunk.kind == "noun":
                    self._case.add([_masked(clause, component)], LABELS.index(case))


def _masked(clause: Clause, component: Component) -> Values:
    """A marked component as if its marker were hidden.

    These are ten times as many as the really hidden ones, and teach what kind of noun fills what case.
    """
    values = clause.values(component._replace(marked=False))
    return tuple(
        MASKED if name in _TELLING else value for name, value in zip(ATTRIBUTES["case"], values, strict=True)
    )
