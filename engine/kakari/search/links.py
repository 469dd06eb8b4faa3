"""The links and the cases of a sentence that meet conditions."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.compile.decisions import CASE_LABELS
from kakari.core.analysis import Analysis
from kakari.core.cases.case_attributes import case_option
from kakari.core.cases.frame_matching import Component
from kakari.core.dependencies.open_heads import bare_root, set_attachment
from kakari.pipeline import Pipeline
from kakari.search.conditions import Conditions
from kakari.search.hits import Hit, bunsetsu_text, link_hit, over_rival, pair_hit
from kakari_dsl.attributes.sentences import STRUCTURAL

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
        for source, head in enumerate(analysis.dependencies.heads[:-1]):
            # A statement also has a say in the links that could have been coordinations.
            if self._coordinations and not (
                coordinated[source] or (conditions.of_any_option and links.is_key(source))
            ):
                continue
            links.set_source(source)
            links.set_target(head)
            if conditions.holding(option):
                yield link_hit(analysis, source, conditions.values(option))

    def _among_open_heads(self, analysis: Analysis) -> Iterator[Hit]:
        """Build the tree again from right to left, so that each link sees the heads that were open to it."""
        conditions, found, bunsetsu = self._conditions, analysis.dependencies, analysis.bunsetsu
        links = self._attacher.links(bunsetsu)
        links.fits_frames, option = self._fits_frames, links.option
        tree = bare_root(links)
        for source in range(len(bunsetsu) - 2, -1, -1):
            heads = tree.open_heads()
            won = [head.place for head in heads].index(found.heads[source])
            lost = [*range(won), *range(won + 1, len(heads))] if conditions.of_any_option else ()
            for rank in (won, *lost):
                set_attachment(links, source, heads, rank)
                if conditions.holding(option):
                    hit = link_hit(analysis, source, conditions.values(option))
                    yield hit if rank == won else over_rival(hit, bunsetsu_text(analysis, heads[rank].place))
                    break
            tree = tree.attach(heads[won], bunsetsu[source].ending, found.coordinated[source], 0.0)


def case_hits(pipeline: Pipeline, conditions: Conditions, analysis: Analysis) -> Iterator[Hit]:
    selector, option = pipeline.cases.selector, None
    fits_frames = conditions.asks("frame.", "sense")
    for structure in analysis.structures:
        clause = structure.clause
        if not fits_frames:
            # Fitting a noun to the frames is the slow part of its attributes.
            clause.frames = None
        components = {component.place: component for component in clause.components}
        for choice in structure.choices:
            component = components[choice.filler]
            if choice.place != choice.filler:
                # A conjunct stands in for the noun that it is coordinated with.
                noun = analysis.bunsetsu[choice.place]
                component = Component(choice.filler, noun, component.cases, component.marked)
            option = case_option(clause, component, selector, option)
            for case in (choice.case, *CASE_LABELS) if conditions.of_any_option else (choice.case,):
                option.set("case", case)
                if conditions.holding(option):
                    values = conditions.values(option)
                    hit = pair_hit(analysis, choice.place, choice.case, clause.place, values)
                    yield hit if case == choice.case else over_rival(hit, case)
                    break
