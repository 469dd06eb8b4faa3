"""From counts of contexts to the files of a thesaurus."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from threadpoolctl import threadpool_limits

from kakari.learn.counting.counts import Key
from kakari.learn.thesaurus import vectors
from kakari.learn.thesaurus.clusters import Clusterer
from kakari.learn.thesaurus.nouns import Noun, gather
from kakari.learn.thesaurus.placement import place
from kakari.learn.thesaurus.seeds import Seeds
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import ClassDeclaration, Statement, Word

_FILE_WORDS = 4_000
_VARIANT_COUNT = 30


def induce(
    counts: Iterable[tuple[Key, float]], seeds: Seeds, min_count: float = 4, size: int = 30, depth: int = 5
) -> dict[str, list[Statement | str]]:
    """The statements of each file, by its name. They add to the seeds, which they do not repeat."""
    nouns, contexts = gather(counts, min_count)
    if len(nouns) < 2:
        raise KakariError("the text has too few nouns for a thesaurus; give Japanese text, a sentence a line")
    # Sums must be taken in one order for the output to be the same on every run.
    with threadpool_limits(1):
        usage, form = vectors.usage_vectors(contexts), vectors.form_vectors(nouns)
        blind = vectors.form_vectors([replace(noun, categories=()) for noun in nouns])
        placed = place(nouns, vectors.joined(usage, form), vectors.joined(usage, blind), seeds)
        placed = {index: placed[index] for index in sorted(placed) if _worth_listing(nouns[index], seeds)}
        sections = _cluster(nouns, placed, usage, form, seeds, Clusterer(size, depth, set(seeds.parents)))
    if seeds.added:
        categories = [ClassDeclaration(name, seeds.parents[name]) for name in seeds.added]
        sections.insert(0, ("JumanDic's categories", categories))
    files = _fill_files(sections)
    # A word's first class is its main one, so the other senses go in the file that sorts last.
    files["thesaurus-other-senses.kkr"] = [
        "Further classes of words that have several.",
        *_others(nouns, placed),
    ]
    return files


def _worth_listing(noun: Noun, seeds: Seeds) -> bool:
    """A kana or two, or a rare spelling with kana, is mostly a piece of another word.

    Where it is not, the analyser still finds it by its representative form.
    """
    if noun.spelling not in ("", noun.word) and noun.frequency < _VARIANT_COUNT and min(noun.word) < "\u30a0":
        return noun.word in seeds.classes
    fragment = len(noun.word) <= 2 and max(noun.word) < "\u30a0"
    letter = len(noun.word) == 1 and not "\u3400" <= noun.word < "\uff00" and noun.word < "\U00020000"
    return noun.word in seeds.classes or not (fragment or letter)


def _cluster(
    nouns: Sequence[Noun],
    placed: dict[int, list[str]],
    usage: Any,
    form: Any,
    seeds: Seeds,
    clusterer: Clusterer,
) -> list[tuple[str, list[ClassDeclaration]]]:
    members: dict[str, list[int]] = defaultdict(list)
    for index, names in placed.items():
        members[names[0]].append(index)
    order = {name: number for number, name in enumerate(seeds.parents)}
    sections = []
    for name in sorted(members, key=lambda name: [order[step] for step in seeds.path(name)]):
        rows, path = members[name], seeds.path(name)
        points = vectors.points(usage[rows], form[rows])
        classes = clusterer.split(name, None, len(path), [nouns[row] for row in rows], points)
        sections.append((" > ".join(path), list(classes)))
    return sections


def _fill_files(sections: list[tuple[str, list[ClassDeclaration]]]) -> dict[str, list[Statement | str]]:
    files: list[list[Statement | str]] = [[]]
    words = 0
    for heading, classes in sections:
        size = sum(len(declaration.members) for declaration in classes)
        if words and words + size > _FILE_WORDS:
            files.append([])
            words = 0
        files[-1] += [heading, *classes]
        words += size
    return {f"thesaurus-{number:03}.kkr": items for number, items in enumerate(files, 1)}


def _others(nouns: Sequence[Noun], placed: dict[int, list[str]]) -> list[ClassDeclaration]:
    members: dict[str, list[Word]] = defaultdict(list)
    for index, names in placed.items():
        for name in names[1:]:
            members[name].append(Word(nouns[index].word))
    return [ClassDeclaration(name, None, tuple(members[name])) for name in sorted(members)]
