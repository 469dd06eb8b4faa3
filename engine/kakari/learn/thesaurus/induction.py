"""From counts of contexts to the files of a thesaurus."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from threadpoolctl import threadpool_limits

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import script_of
from kakari.learn.counting.counts import Key
from kakari.learn.thesaurus import vectors
from kakari.learn.thesaurus.clusters import Clusterer
from kakari.learn.thesaurus.features import features
from kakari.learn.thesaurus.fixed_clusters import FixedClusters
from kakari.learn.thesaurus.glosses import is_word
from kakari.learn.thesaurus.nouns import CountedNoun, gather
from kakari.learn.thesaurus.placement import place
from kakari.learn.thesaurus.seeds import Seeds
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import ClassDeclaration, Statement, Word

_FILE_WORDS = 4_000
_COMMON = ("普通名詞", "サ変名詞", "時相名詞")

# A heading, and the statements under it.
_Section = tuple[str, list[ClassDeclaration]]


def induce(
    counts: Iterable[tuple[Key, float]],
    seeds: Seeds,
    min_count: float = 4,
    size: int = 30,
    depth: int = 5,
    *,
    lexicon: frozenset[str] = frozenset(),
    glosses: Mapping[str, Sequence[str]] | None = None,
    clusters: FixedClusters | None = None,
) -> dict[str, list[Statement | str]]:
    """The statements of each file, by its name. They add to the seeds, which they do not repeat.

    `lexicon` has the nouns that the KB declares. With `clusters`, no new ones are made.
    """
    glosses = glosses or {}
    wanted = lexicon.union(seeds.classes, clusters.words if clusters else (), _in_both_dictionaries(glosses))
    nouns, contexts = gather(counts, min_count, wanted, glosses)
    if sum(noun.frequency > 0 for noun in nouns) < 2:
        raise KakariError("the text has too few nouns for a thesaurus; give Japanese text, a sentence a line")
    # Sums must be taken in one order for the output to be the same on every run.
    with threadpool_limits(1):
        found = place(nouns, features(nouns, contexts, glosses, seeds), seeds)
        classes = {nouns[index].word: [name] for index, name in found.items()} | seeds.classes
        listed = {index: name for index, name in found.items() if _gains(nouns[index], name, seeds)}
        listed = _without_inherited(nouns, listed, classes, lexicon, seeds)
        listed |= _variants(nouns, classes, seeds)
        classes |= {nouns[index].word: [name] for index, name in listed.items()}
        if clusters:
            sections = _beside_clusters(nouns, listed, classes, seeds, clusters)
        else:
            sections = _cluster(nouns, listed, contexts, seeds, Clusterer(size, depth, set(seeds.parents)))
    if seeds.added:
        categories = [ClassDeclaration(name, seeds.parents[name]) for name in seeds.added]
        sections.insert(0, ("JumanDic's categories", categories))
    return _fill_files(sections)


def _in_both_dictionaries(glosses: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """The glossed nouns that the analyser would find in a new text. One in hiragana follows its kanji."""
    words = (word for word, notes in glosses.items() if is_word(notes) and script_of(word) != "hiragana")
    return (word for word in words if any(each.subpos in _COMMON for each in dictionary().lexemes(word)))


def _is_fragment(word: str) -> bool:
    """A kana or two, or one letter, is mostly a piece of another word."""
    letter = len(word) == 1 and not "\u3400" <= word < "\uff00" and word < "\U00020000"
    return letter or (len(word) <= 2 and max(word) < "\u30a0")


def _is_variant(noun: CountedNoun) -> bool:
    return noun.spelling not in ("", noun.word) and noun.kind in _COMMON


def _gains(noun: CountedNoun, name: str, seeds: Seeds) -> bool:
    """Whether to list a noun. A name may have as good a class by its part of speech."""
    by_kind = seeds.of_name(noun.kind)
    if by_kind and not noun.categories and (name in seeds.path(by_kind) or len(seeds.path(name)) == 1):
        return by_kind not in seeds.of_parts_of_speech and name == by_kind
    return not _is_fragment(noun.word)


def _without_inherited(
    nouns: Sequence[CountedNoun],
    listed: dict[int, str],
    classes: Mapping[str, Sequence[str]],
    lexicon: frozenset[str],
    seeds: Seeds,
) -> dict[int, str]:
    """The analyser gives a declared word the classes of its last noun, so it need not be listed in those."""

    def inherits(noun: CountedNoun, name: str) -> bool:
        if noun.kind or noun.word not in lexicon:
            return False
        endings = (noun.word[start:] for start in range(1, len(noun.word)))
        last = next(filter(_is_common_noun, endings), "")
        return last in classes and name in seeds.path(classes[last][0])

    return {index: name for index, name in listed.items() if not inherits(nouns[index], name)}


def _is_common_noun(word: str) -> bool:
    kinds = (lexeme.subpos for lexeme in dictionary().lexemes(word))
    return script_of(word) == "kanji" and any(kind in ("普通名詞", "サ変名詞") for kind in kinds)


def _variants(
    nouns: Sequence[CountedNoun], classes: Mapping[str, Sequence[str]], seeds: Seeds
) -> dict[int, str]:
    """Another spelling of a word has that word's main class, whatever the classifier says."""
    return {
        index: classes[noun.spelling][0]
        for index, noun in enumerate(nouns)
        if _is_variant(noun) and noun.spelling in classes
        if noun.word not in seeds.classes and not _is_fragment(noun.word)
    }


def _by_class(listed: Mapping[int, str], seeds: Seeds) -> list[tuple[str, list[int]]]:
    """The nouns of each class, in the order of the tree."""
    members: dict[str, list[int]] = defaultdict(list)
    for index in sorted(listed):
        members[listed[index]].append(index)
    order = {name: number for number, name in enumerate(seeds.parents)}
    return sorted(members.items(), key=lambda item: [order[step] for step in seeds.path(item[0])])


def _beside_clusters(
    nouns: Sequence[CountedNoun],
    listed: Mapping[int, str],
    classes: Mapping[str, Sequence[str]],
    seeds: Seeds,
    clusters: FixedClusters,
) -> list[_Section]:
    """The named classes come first, because the first class that lists a word is its main one."""
    below: dict[str | None, list[ClassDeclaration]] = defaultdict(list)
    for named, cluster in clusters.kept(classes):
        below[named].append(cluster)
    sections = []
    for name, rows in _by_class(listed, seeds):
        rows.sort(key=lambda row: -nouns[row].frequency)
        words = tuple(Word(nouns[row].word) for row in rows)
        sections.append((" > ".join(seeds.path(name)), [ClassDeclaration(name, None, words)]))
    return sections + [(f"The clusters of <{name or '*'}>", own) for name, own in below.items()]


def _cluster(
    nouns: Sequence[CountedNoun], listed: Mapping[int, str], contexts: Any, seeds: Seeds, clusterer: Clusterer
) -> list[_Section]:
    usage, form = vectors.usage_vectors(contexts), vectors.form_vectors(nouns)
    seen = {index: noun.word for index, noun in enumerate(nouns) if noun.frequency}
    seeded = {index: seeds.classes[word][0] for index, word in seen.items() if word in seeds.classes}
    sections = []
    for name, rows in _by_class({**listed, **seeded}, seeds):
        path, points = seeds.path(name), vectors.points(usage[rows], form[rows])
        classes = clusterer.split(name, None, len(path), [nouns[row] for row in rows], points)
        sections.append((" > ".join(path), list(classes)))
    return sections


def _fill_files(sections: list[_Section]) -> dict[str, list[Statement | str]]:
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
