"""Faults that show only when all layers are known, and that keep a knowledge base from loading."""

from collections.abc import Iterator, Sequence
from functools import cache

from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, Problem
from kakari_dsl.syntax.tokens import write_class
from kakari_kb.files.source_texts import SourceTexts
from kakari_kb.model.layers import Layer, references_of
from kakari_kb.model.thesaurus import Thesaurus

DEEPEST_CLASS = 64
_MOST_NEAR_MISSES = 200


def class_faults(layers: Sequence[Layer], thesaurus: Thesaurus, sources: SourceTexts) -> list[Diagnostic]:
    """Unknown classes in these layers, and circles that their classes take part in."""
    return [*_unknown_classes(layers, thesaurus, sources), *_circles(layers, thesaurus, sources)]


def _unknown_classes(
    layers: Sequence[Layer], thesaurus: Thesaurus, sources: SourceTexts
) -> Iterator[Diagnostic]:
    @cache
    def problem(reference: str | int) -> Problem:
        if isinstance(reference, int):
            fix = f'Number one, as in `class <人> = {reference}`. For the word, write "{reference}".'
            return Problem(Code.UNKNOWN_CLASS, f"no class has the number {reference}", fix, str(reference))
        written = write_class(reference)
        searching = problem.cache_info().currsize < _MOST_NEAR_MISSES
        close = thesaurus.near_misses(reference) if searching else ""
        fix = f"{close} To declare it, write: class {written}".strip()
        return Problem(Code.UNKNOWN_CLASS, f"unknown class {written}", fix, reference)

    for layer in layers:
        unknown = {
            reference
            for reference in layer.store.class_references()
            if (
                reference not in thesaurus if isinstance(reference, str) else not thesaurus.name_of(reference)
            )
        }
        records = [record for kind in st.KINDS for record in layer.store.records(kind)] if unknown else []
        for statement, _, file, line in sorted(records, key=lambda record: record[2:]):
            for reference in dict.fromkeys(references_of(statement)):
                if reference in unknown:
                    yield sources.place(problem(reference), layer, layer.prefix + file, line)


def _circles(layers: Sequence[Layer], thesaurus: Thesaurus, sources: SourceTexts) -> Iterator[Diagnostic]:
    depths: dict[str | None, int] = {None: 0}
    for layer in layers:
        for row in layer.store.classes():
            if row.parent is None or row.name in depths:
                continue
            trail: dict[str, None] = {}
            step: str | None = row.name
            while step is not None and step not in depths and step not in trail:
                trail[step] = None
                step = thesaurus.parent(step)
            base = depths.get(step, 0)
            depths.update({name: base + depth for depth, name in enumerate(reversed(trail), 1)})
            if step in trail:
                circle = [*list(trail)[list(trail).index(step) :], step]
                message = f"classes run in a circle: {' in '.join(map(write_class, circle[:12]))}"
                problem = Problem(Code.CLASS_CYCLE, message, "Give one of them another parent.", row.parent)
            elif base <= DEEPEST_CLASS < depths[row.name]:
                problem = Problem(Code.OVER_LIMIT, f"classes may nest {DEEPEST_CLASS} deep at most")
            else:
                continue
            yield sources.place(problem, layer, layer.prefix + row.file, row.line)
