"""The choices that the engine would face on a labelled sentence, with the right answers.

They are made on the engine's own morphemes, since those are what it will meet. A gold boundary that falls
within one of them is dropped.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from kakari.compile.decisions import CASE_LABELS
from kakari.core.boundaries import BoundaryChoice
from kakari.core.cases.case_attributes import case_option
from kakari.core.dependencies.open_heads import bare_root, set_attachment
from kakari.core.dependencies.search import Dependencies
from kakari.core.dictionary.records import Token
from kakari.learn.preferences.choices import Choices
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence, ink_offsets
from kakari.text.folding import SentenceTooLongError
from kakari_dsl.attributes.sentences import CASES, NO_CASE

# What a treebank must label to teach a decision. Every treebank teaches the others.
LABELS_NEEDED = {
    "word": "words",
    "coordinate": "coordination",
    "case": "cases",
    "omitted": "cases",
    "phrase_boundary": "phrases",
    "bracket": "phrases",
}


class Aligned(NamedTuple):
    """A gold structure over the engine's tokens. `spans` are those of each bunsetsu's last basic phrase."""

    gold: LabelledSentence
    tokens: list[Token]
    starts: list[int]
    structure: Dependencies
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
    structure = Dependencies(pipeline.bunsetsu(tokens, starts), heads, coordinated)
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


def without_unlabelled(
    examples: Iterable[Choices], unlabelled: Collection[str], skip: Callable[[str], None]
) -> Iterator[Choices]:
    """A decision that no treebank teaches is left out, so that what was learned of it before is kept."""
    for choices in examples:
        if (needed := LABELS_NEEDED.get(choices.decision)) in unlabelled and not len(choices):
            skip(f"{choices.decision}: not learned, since no treebank labels {needed} as KNP format does")
        else:
            yield choices


class GoldChoices:
    """The examples of every decision about a sentence's structure. `keeper` makes what each is added to."""

    def __init__(
        self,
        pipeline: Pipeline,
        decisions: Collection[str],
        keeper: Callable[[str, Sequence[str], bool], Choices] = Choices,
    ) -> None:
        self._pipeline, self._decisions = pipeline, decisions
        self._boundary = keeper("boundary", (), True)
        self._attach = keeper("attach", (), False)
        self._coordinate = keeper("coordinate", (), True)
        self._case = keeper("case", CASE_LABELS, False)
        self.choices = (self._boundary, self._attach, self._coordinate, self._case)

    def add(self, aligned: Aligned, parsed: bool = False) -> None:
        """Of a `parsed` sentence, only the links and the hidden cases are taken."""
        if "boundary" in self._decisions and not parsed:
            self._add_boundaries(aligned)
        if "attach" in self._decisions or "coordinate" in self._decisions:
            self.add_links(aligned.structure, "coordination" in aligned.gold.labels)
        if "case" in self._decisions and "cases" in aligned.gold.labels:
            self._add_cases(aligned, parsed)

    def _add_boundaries(self, aligned: Aligned) -> None:
        starts = set(aligned.starts)
        gaps: list[BoundaryChoice] = []
        self._pipeline.boundaries.starts(aligned.tokens, self._pipeline.wording(aligned.tokens), gaps)
        for place, gap in enumerate(gaps, 1):
            self._boundary.add_answer(gap.attributes.keys(), place in starts)

    def add_links(self, structure: Dependencies, labels_coordination: bool = True) -> None:
        bunsetsu, targets, coordinated = structure.bunsetsu, structure.heads, structure.coordinated
        links = self._pipeline.attacher.links(bunsetsu)
        tree = bare_root(links)
        for source in range(len(bunsetsu) - 2, -1, -1):
            heads = tree.open_heads()
            places = [head.place for head in heads]
            right = min(bisect_left(places, targets[source]), len(heads) - 1)
            # Within an ending there is no choice to learn from.
            if len(heads) > 1 and not bunsetsu[source].continued and places[right] == targets[source]:
                rows = []
                for rank in range(len(heads)):
                    set_attachment(links, source, heads, rank)
                    rows.append(links.option.keys())
                self._attach.add(rows, right)
            if (key := links.is_key(source)) and labels_coordination:
                links.set_source(source)
                links.set_target(targets[source])
                self._coordinate.add_answer(links.option.keys(), coordinated[source])
            tree = tree.attach(heads[right], bunsetsu[source].ending, key and coordinated[source], 0.0)

    def _add_cases(self, aligned: Aligned, hidden_only: bool) -> None:
        selector = self._pipeline.cases.selector
        for clause in self._pipeline.clauses.clauses(aligned.structure):
            for component in clause.components:
                topic = not component.marked and component.bunsetsu.particle in ("は", "も")
                hidden = topic or component.place > clause.place
                if component.cases[0] not in CASES or (hidden_only and not hidden):
                    continue
                relations = aligned.gold.relations(
                    aligned.spans[clause.place], aligned.spans[component.place]
                )
                own = component.cases[:1] if component.marked else ()
                case = next((case for case in (*own, *CASES) if case in relations), NO_CASE)
                # The corpus leaves some topics and modified nouns unlabelled, which is no evidence.
                if case != NO_CASE or not hidden:
                    self._case.add([case_option(clause, component, selector).keys()], CASE_LABELS.index(case))
