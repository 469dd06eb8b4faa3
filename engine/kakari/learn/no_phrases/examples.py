"""Labelled phrases AのBのC, from a corpus in KNP format or from a table."""

from __future__ import annotations

import hashlib
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from kakari.compile.rules import Noun
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.no_phrases import is_no_phrase, is_three_word_relation, noun_of
from kakari.core.dependencies.search import Dependencies
from kakari.learn.preferences.gold_choices import Aligned, align_all
from kakari.phrases import NotAPhraseError, analyse_phrase
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence, is_corpus, read_corpus
from kakari.text.folding import SentenceTooLongError
from kakari_dsl.errors import KakariError
from kakari_dsl.files import read_lines
from kakari_dsl.statements import Dependency
from kakari_kb import Thesaurus
from kakari_kb.importers.tables import read_rows

_DEPENDENCIES: dict[str, Dependency] = {"b": "b", "c": "c"}
_COLUMNS = "a row is A, B, C, and b or c"


class ExampleError(KakariError):
    """A table does not hold labelled phrases."""


@dataclass(frozen=True, slots=True)
class LabelledPhrase:
    """`plain` is false where an adjective stands for A or B, which only three-word relations cover.

    `preferred` is the dependency that the attachment preferences choose, if they were asked.
    """

    nouns: tuple[Noun, Noun, Noun]
    dependency: Dependency
    plain: bool = True
    preferred: Dependency | None = None


def share_of(example: LabelledPhrase, purpose: str) -> float:
    """A number in [0, 1) that is the same for the same words, so that no phrase is tested on itself."""
    words = " ".join([purpose, *(noun.word for noun in example.nouns)])
    return int.from_bytes(hashlib.sha256(words.encode()).digest()[:4]) / 2**32


def is_held_out(example: LabelledPhrase, share: float) -> bool:
    return share_of(example, "held out") < share


def distinct(examples: Iterable[LabelledPhrase]) -> list[LabelledPhrase]:
    """Each different phrase once, so that a genre's stock phrase is one example and not hundreds."""
    first: dict[tuple[str, ...], LabelledPhrase] = {}
    for example in examples:
        first.setdefault((*(noun.word for noun in example.nouns), example.dependency), example)
    return list(first.values())


def relabelled(
    examples: Iterable[LabelledPhrase], table: Path, encoding: str | None
) -> Iterator[LabelledPhrase]:
    """A phrase whose three words are a row of the table takes that row's label."""
    labels = {nouns: dependency for _, nouns, dependency in _rows(table, encoding)}
    for example in examples:
        label = labels.get(tuple(noun.word for noun in example.nouns))
        yield replace(example, dependency=label) if label else example


def without_clusters(examples: Iterable[LabelledPhrase], thesaurus: Thesaurus) -> list[LabelledPhrase]:
    """The examples with each noun's paths cut off at the lowest named class."""

    @cache
    def named(noun: Noun) -> Noun:
        paths = (thesaurus.path(thesaurus.named_class(path[-1])) for path in noun.meaning.paths)
        return noun._replace(meaning=noun.meaning._replace(paths=tuple(dict.fromkeys(paths))))

    return [
        replace(each, nouns=(named(each.nouns[0]), named(each.nouns[1]), named(each.nouns[2])))
        for each in examples
    ]


def examples_in(structure: Dependencies) -> Iterator[tuple[int, LabelledPhrase]]:
    """Each modifier whose head is the next bunsetsu or that one's head, by its place."""
    bunsetsu, heads, coordinated = structure.bunsetsu, structure.heads, structure.coordinated
    for a in range(len(bunsetsu) - 2):
        b, c = a + 1, heads[a + 1]
        if heads[a] in (b, c) and not (coordinated[a] or coordinated[b]):
            three = (bunsetsu[a], bunsetsu[b], bunsetsu[c])
            if is_three_word_relation(*three):
                yield a, _example(*three, "b" if heads[a] == b else "c", is_no_phrase(*three))


def _example(
    a: BunsetsuRecord, b: BunsetsuRecord, c: BunsetsuRecord, dependency: Dependency, plain: bool = True
) -> LabelledPhrase:
    return LabelledPhrase((noun_of(a), noun_of(b), noun_of(c)), dependency, plain)


def read_examples(
    path: Path, pipeline: Pipeline, encoding: str | None, skip: Callable[[str], None], asked: float = 0.0
) -> Iterator[LabelledPhrase]:
    """Tell a corpus from a table by its first lines. `skip` hears of sentences that cannot be used.

    `asked` is the held-out share, whose examples also get the pipeline's own answer as `preferred`.
    """
    if path.is_dir() or is_corpus(read_lines(path, encoding)):
        return from_corpus(read_corpus(path, encoding), pipeline, skip, asked)
    return (
        _asked_alone(example, pipeline) if is_held_out(example, asked) else example
        for example in _from_table(path, pipeline, encoding)
    )


def from_corpus(
    corpus: Iterable[LabelledSentence], pipeline: Pipeline, skip: Callable[[str], None], asked: float = 0.0
) -> Iterator[LabelledPhrase]:
    for aligned in align_all(pipeline, (gold for gold in corpus if "の" in gold.text), skip):
        for place, example in examples_in(aligned.structure):
            yield _asked(example, place, aligned, pipeline) if is_held_out(example, asked) else example


def from_parsed(
    corpus: Iterable[LabelledSentence], pipeline: Pipeline, skip: Callable[[str], None], asked: float = 0.0
) -> Iterator[LabelledPhrase]:
    """As `from_corpus`, for another parser's output, which is trusted for its heads alone.

    Only the sentences that hold AのBのC are used, and a phrase only if the pipeline cuts A and B alike.
    """
    for aligned in align_all(pipeline, filter(may_hold_phrase, corpus), skip):
        found = list(examples_in(aligned.structure))
        if not any(example.plain for _, example in found):
            continue
        own_starts = pipeline.boundaries.starts(aligned.tokens, pipeline.wording(aligned.tokens))
        for place, example in found:
            a, b, after = aligned.starts[place : place + 3]
            if [start for start in own_starts if a < start <= after] == [b, after]:
                yield _asked(example, place, aligned, pipeline) if is_held_out(example, asked) else example


def may_hold_phrase(sentence: LabelledSentence) -> bool:
    """Whether two bunsetsu in a row end in の. This is far quicker to tell than their words."""
    ink = "".join(sentence.text.split())
    return "のの" in "".join(ink[unit.end - 1 : unit.end] for unit in sentence.bunsetsu[:-1])


def _asked(example: LabelledPhrase, place: int, aligned: Aligned, pipeline: Pipeline) -> LabelledPhrase:
    heads = pipeline.attacher.attach(aligned.structure.bunsetsu).heads
    return replace(example, preferred="b" if heads[place] == place + 1 else "c")


def _asked_alone(example: LabelledPhrase, pipeline: Pipeline) -> LabelledPhrase:
    """A table has no sentences. If its row is not read as a phrase, the nearest head is assumed."""
    try:
        phrase = analyse_phrase(pipeline, "の".join(noun.word for noun in example.nouns))
    except (NotAPhraseError, SentenceTooLongError):
        return replace(example, preferred="b")
    return replace(example, preferred=phrase.dependency)


def _from_table(path: Path, pipeline: Pipeline, encoding: str | None) -> Iterator[LabelledPhrase]:
    for line, nouns, dependency in _rows(path, encoding):
        a, b, c = (_as_bunsetsu(pipeline, noun, f"{path}:{line}") for noun in nouns)
        yield _example(a, b, c, dependency)


def _rows(path: Path, encoding: str | None) -> Iterator[tuple[int, tuple[str, ...], Dependency]]:
    columns: list[int] = []
    found = False
    for line, row in read_rows(path, encoding):
        folded = [unicodedata.normalize("NFKC", cell).lower() for cell in row]
        if not columns:
            if len(row) == 1:
                continue
            columns = [0, 1, 2, 3]
            if len(row) > 3 and {"a", "b", "c"} <= set(folded):
                columns = [folded.index(name) for name in "abc"]
                others = [place for place in range(len(row)) if place not in columns]
                columns.append(next((place for place in others if place > max(columns)), others[0]))
                continue
            if len(row) > 3 and len(row[3]) > 1:
                # Column names, and not a first example whose label is one mistyped letter.
                continue
        *nouns, label = (row[place] if place < len(row) else "" for place in columns)
        if not (dependency := _DEPENDENCIES.get(unicodedata.normalize("NFKC", label).lower())):
            fault = f"{label[:20]!r} is neither b nor c" if label else "the fourth column is empty"
            raise ExampleError(f"{path}:{line}: {fault}; {_COLUMNS}")
        if not all(nouns):
            raise ExampleError(f"{path}:{line}: a noun is missing; {_COLUMNS}")
        found = True
        yield line, tuple(nouns), dependency
    if not found:
        raise ExampleError(f"{path}: no example was found; {_COLUMNS}, or the file is in KNP format")


def _as_bunsetsu(pipeline: Pipeline, cell: str, place: str) -> BunsetsuRecord:
    """The noun as the analyser sees it before の, where a verb's stem counts as a noun."""
    try:
        tokens = pipeline.read(cell + "の").tokens
    except SentenceTooLongError as error:
        raise ExampleError(f"{place}: {error}") from None
    if tokens[-1].lexeme.surface != "の":
        tokens = pipeline.read(cell).tokens or tokens
    return pipeline.bunsetsu(tokens, [0])[0]
