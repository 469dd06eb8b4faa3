"""The links, the cases and the omitted arguments of a sentence that meet conditions."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.compile.decisions import CASE_LABELS
from kakari.core.analysis import Analysis
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.case_attributes import case_option
from kakari.core.cases.choices import CaseChoice
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component
from kakari.core.cases.omitted_attributes import Mentions
from kakari.core.dependencies.open_heads import bare_root, set_attachment
from kakari.core.scoring.attributes import Attributes, Layout
from kakari.pipeline import Pipeline
from kakari.search.conditions import Conditions
from kakari.search.hits import Hit, PairHits, bunsetsu_text, over_rival
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.omitted import OMITTED_LABELS
from kakari_dsl.attributes.sentences import NO_CASE, STRUCTURAL

_STRUCTURAL = tuple(attribute.name for attribute in STRUCTURAL)


class LinkMatcher:
    """Tests the finished links, by the attributes that their two ends have whatever the other links are."""

    def __init__(self, pipeline: Pipeline, conditions: Conditions, coordinations: bool) -> None:
        self._attacher, self._conditions, self._coordinations = pipeline.attacher, conditions, coordinations
        self._fits_frames = conditions.asks("frame.")
        self._needs_open_heads = not coordinations and (
            conditions.of_any_option or conditions.asks(*_STRUCTURAL)
        )

    def __call__(self, analysis: Analysis) -> Iterator[Hit]:
        conditions, coordinated = self._conditions, analysis.dependencies.coordinated
        if self._needs_open_heads:
            yield from reversed(list(self._among_open_heads(analysis)))
            return
        if self._coordinations and not (conditions.of_any_option or any(coordinated)):
            return
        links = self._attacher.links(analysis.bunsetsu)
        links.fits_frames, option = self._fits_frames, links.option
        texts = PairHits(analysis)
        for source, head in enumerate(analysis.dependencies.heads[:-1]):
            # A statement also has a say in the links that could have been coordinations.
            if self._coordinations and not (
                coordinated[source] or (conditions.of_any_option and links.is_key(source))
            ):
                continue
            links.set_source(source)
            links.set_target(head)
            if conditions.holding(option):
                yield texts.link(source, conditions.values(option))

    def _among_open_heads(self, analysis: Analysis) -> Iterator[Hit]:
        """Build the tree again from right to left, so that each link sees the heads that were open to it."""
        conditions, found, bunsetsu = self._conditions, analysis.dependencies, analysis.bunsetsu
        links = self._attacher.links(bunsetsu)
        links.fits_frames, option = self._fits_frames, links.option
        tree, texts = bare_root(links), PairHits(analysis)
        for source in range(len(bunsetsu) - 2, -1, -1):
            heads = tree.open_heads()
            won = [head.place for head in heads].index(found.heads[source])
            lost = [*range(won), *range(won + 1, len(heads))] if conditions.of_any_option else ()
            for rank in (won, *lost):
                set_attachment(links, source, heads, rank)
                if conditions.holding(option):
                    hit = texts.link(source, conditions.values(option))
                    yield hit if rank == won else over_rival(hit, bunsetsu_text(analysis, heads[rank].place))
                    break
            tree = tree.attach(heads[won], bunsetsu[source].ending, found.coordinated[source], 0.0)


class CaseMatcher:
    """An omitted argument has no `relation`, since no link joins it to its predicate."""

    def __init__(self, pipeline: Pipeline, conditions: Conditions) -> None:
        self._selector, self._conditions = pipeline.cases.selector, conditions
        self._fits_frames, self._option = (
            conditions.asks("frame.", "sense"),
            Attributes(Layout(ATTRIBUTES["case"].values())),
        )
        self._rivals = conditions.labels(CASE_LABELS) if conditions.of_any_option else []

    def __call__(self, analysis: Analysis) -> Iterator[Hit]:
        conditions, option, texts = self._conditions, self._option, PairHits(analysis)
        for structure in analysis.structures:
            clause = structure.clause
            if not self._fits_frames:
                # Fitting a noun to the frames is the slow part of its attributes.
                clause.frames = None
            components = {component.place: component for component in clause.components}
            for choice in structure.choices:
                place, chosen = choice.place, choice.case
                if choice.linked and not choice.omitted:
                    case_option(clause, components[place], self._selector, option)
                else:
                    self._describe_unlinked(clause, choice, analysis.bunsetsu[place], components)
                for case in (chosen, *self._rivals):
                    option.set("case", case)
                    if conditions.holding(option):
                        hit = texts.hit(place, chosen, clause.place, conditions.values(option))
                        yield hit if case == chosen else over_rival(hit, case)
                        break

    def _describe_unlinked(
        self, clause: Clause, choice: CaseChoice, noun: BunsetsuRecord, components: dict[int, Component]
    ) -> None:
        """A conjunct stands in for the noun that it is coordinated with."""
        if choice.omitted:
            case_option(
                clause, Component(choice.place, noun, (choice.case,), False), self._selector, self._option
            )
            self._option.set("relation", "")
        else:
            last = components[choice.filler]
            case_option(
                clause, Component(last.place, noun, last.cases, last.marked), self._selector, self._option
            )


class OmittedMatcher:
    """Conditions are tested on the nouns that were taken, and a statement on all that were weighed."""

    def __init__(self, pipeline: Pipeline, conditions: Conditions) -> None:
        self._mentions, self._conditions = Mentions(pipeline.cases.selector), conditions
        self._option = Attributes(Layout(ATTRIBUTES["omitted"].values()))
        self._rivals = conditions.labels(OMITTED_LABELS) if conditions.of_any_option else []

    def __call__(self, analysis: Analysis) -> Iterator[Hit]:
        conditions, mentions, option, texts = (
            self._conditions,
            self._mentions,
            self._option,
            PairHits(analysis),
        )
        mentions.read(analysis.dependencies, analysis.structures)
        for structure in analysis.structures:
            taken = {each.place: each.case for each in structure.choices if each.omitted}
            if not (taken or conditions.of_any_option):
                continue
            if not conditions.asks("frame.", "sense."):
                structure.clause.frames = None
            mentions.set_predicate(option, structure)
            for mention in mentions.open_to(structure):
                chosen = taken.get(mention.place, NO_CASE)
                if chosen == NO_CASE and not conditions.of_any_option:
                    continue
                mentions.set_noun(option, mention)
                for case in (chosen, *self._rivals):
                    option.set("case", case)
                    if conditions.holding(option):
                        hit = texts.hit(
                            mention.place, chosen, structure.clause.place, conditions.values(option)
                        )
                        yield hit if case == chosen else over_rival(hit, case)
                        break
