"""Labelled phrases AのBのC, from a corpus in KNP format or from a table."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from kakari.analysis.case_components import Structure
from kakari.analysis.chain import Noun, is_no_phrase, is_three_word_relation, noun_of
from kakari.analysis.chunks import Chunk
from kakari.analysis.pipeline import Pipeline
from kakari.formats.knp_corpus import LabelledSentence, read_corpus
from kakari.learn.gold_choices import align
from kakari.text.morphemes import SentenceTooLongError
from kakari_dsl.errors import KakariError
from kakari_dsl.files import read_lines
from kakari_dsl.statements import Dependency
from kakari_kb.importers.tables import read_rows

_KNP_LINE = re.compile(r"# S-ID:|\* (\d+ )?-?\d+[DPAI]( |$)")
_DEPENDENCIES: dict[str, Dependency] = {"b": "b", "c": "c"}
_COLUMNS = "a row is A, B, C, and b or c"


class ExampleError(KakariError):
    """A table does not hold labelled phrases."""


@dataclass(frozen=True, slots=True)
class Example:
    """`plain` is false where an adjective stands for A or B, which only three-word relations cover."""

    nouns: tuple[Noun, Noun, Noun]
    dependency: Dependency
    plain: bool = True


def examples_in(structure: Structure) -> Iterator[tuple[int, Example]]:
    """Each modifier whose head is the next bunsetsu or that one's head, by its place."""
    chunks, heads, coordinated = structure
    for a in range(len(chunks) - 2):
        b, c = a + 1, heads[a + 1]
        if heads[a] in (b, c) and not (coordinated[a] or coordinated[b]):
            three = (chunks[a], chunks[b], chunks[c])
            if is_three_word_relation(*three):
                yield a, _example(*three, "b" if heads[a] == b else "c", is_no_phrase(*three))


def _example(a: Chunk, b: Chunk, c: Chunk, dependency: Dependency, plain: bool = True) -> Example:
    return Example((noun_of(a), noun_of(b), noun_of(c)), dependency, plain)


def read_examples(
    path: Path, pipeline: Pipeline, encoding: str | None, skip: Callable[[str], None]
) -> Iterator[Example]:
    """Tell a corpus from a table by its first lines. `skip` hears of sentences that cannot be used."""
    if any(map(_KNP_LINE.match, islice(read_lines(path, encoding), 20))):
        return from_corpus(read_corpus(path, encoding), pipeline, skip)
    return _from_table(path, pipeline, encoding)


def from_corpus(
    corpus: Iterable[LabelledSentence], pipeline: Pipeline, skip: Callable[[str], None]
) -> Iterator[Example]:
    for gold in corpus:
        if "の" not in gold.text:
            continue
        try:
            fault = gold.fault()
            if not fault and (aligned := align(pipeline, gold)):
                yield from (example for _, example in examples_in(aligned.structure))
        except SentenceTooLongError as error:
            fault = str(error)
        if fault:
            skip(f"{gold.place}: skipped, since {fault}")


def _from_table(path: Path, pipeline: Pipeline, encoding: str | None) -> Iterator[Example]:
    started = headed = False
    for line, cells in read_rows(path, encoding):
        label = unicodedata.normalize("NFKC", cells[3]).lower() if len(cells) > 3 else ""
        if label in _DEPENDENCIES:
            started = True
            if not all(cells[:3]):
                raise ExampleError(f"{path}:{line}: a noun is missing; {_COLUMNS}")
            a, b, c = (_chunk(pipeline, cell, f"{path}:{line}") for cell in cells[:3])
            yield _example(a, b, c, _DEPENDENCIES[label])
        elif started or headed or (len(cells) > 1 and not _is_heading(cells)):
            found = f"{cells[3][:20]!r} is neither b nor c" if label else "the fourth column is empty"
            raise ExampleError(f"{path}:{line}: {found}; {_COLUMNS}")
        else:
            headed = len(cells) > 1
    if not started:
        raise ExampleError(f"{path}: no example was found; {_COLUMNS}, or the file is in KNP format")


def _is_heading(cells: list[str]) -> bool:
    """Column names, and not a first example whose label is missing or one mistyped letter."""
    return len(cells) > 3 and (len(cells[3]) > 1 or all(cell.isascii() for cell in cells[:3]))


def _chunk(pipeline: Pipeline, cell: str, place: str) -> Chunk:
    """The noun as the analyser sees it before の, where a verb's stem counts as a noun."""
    try:
        tokens = pipeline.read(cell + "の").tokens
    except SentenceTooLongError as error:
        raise ExampleError(f"{place}: {error}") from None
    if tokens[-1].lexeme.surface != "の":
        tokens = pipeline.read(cell).tokens or tokens
    return pipeline.chunks(tokens, [0])[0]
