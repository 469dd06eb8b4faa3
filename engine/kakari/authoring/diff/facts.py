"""What differs between two analyses of one text, as short facts that a person can compare."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from kakari.authoring.alignment import Difference, recut
from kakari.authoring.aspects import AnalysedText, RowUnit
from kakari.units import Sentence
from kakari_dsl.languages import Language, listed, translate_as
from kakari_dsl.statements import format_tree

_WORD_ASPECTS = {"lemmas": "lemma", "readings": "read", "pos": "tagged"}


class Fact(NamedTuple):
    """`text` says something of the characters from `start` to `end`: `words 当 | 院`, or `本を -> 読む`."""

    text: str
    start: int
    end: int


def fact_in(text: str, language: Language) -> str:
    """A fact's text in that language. Most are arrows between words, and need no translation."""
    if language == "ja" and text.startswith("word "):
        word, _, tags = text.rpartition(": ")
        told = (translate_as("tag", each, language) for each in tags.split(", "))
        text = f"{word}: {listed(told, language)}"
    return translate_as("fact", text, language)


def differing_facts(old: AnalysedText, new: AnalysedText) -> tuple[list[Fact], list[Fact]]:
    """What holds only of the old analysis, and only of the new, without what merely follows from a cut."""
    cuts = {
        aspect: list(recut(old.row(aspect), new.row(aspect))) for aspect in ("sentences", "words", "bunsetsu")
    }
    pairs = [
        (_cut(aspect, each.found), _cut(aspect, each.expected))
        for aspect, differences in cuts.items()
        for each in differences
    ]
    pairs += _retagged(old, new)
    before, after = (dict(_structure(passage, cuts["words"], cuts["bunsetsu"])) for passage in (old, new))
    return (
        [pair[0] for pair in pairs] + [fact for key, fact in before.items() if key not in after],
        [pair[1] for pair in pairs] + [fact for key, fact in after.items() if key not in before],
    )


def _cut(aspect: str, units: Sequence[RowUnit]) -> Fact:
    return Fact(f"{aspect} {' | '.join(unit.name for unit in units)}", units[0].start, units[-1].end)


def _retagged(old: AnalysedText, new: AnalysedText) -> Iterator[tuple[Fact, Fact]]:
    """The words that are cut alike, but differ in lemma, reading or part of speech."""
    before, after = (
        {
            (units[0].start, units[0].end): [unit.name for unit in units]
            for units in zip(*map(passage.row, _WORD_ASPECTS), strict=True)
        }
        for passage in (old, new)
    )
    for (start, end), was in before.items():
        now = after.get((start, end), was)
        if changed := [
            each for each in zip(_WORD_ASPECTS.values(), was, now, strict=True) if each[1] != each[2]
        ]:
            first, second = (", ".join(f"{each[0]} {each[side]}" for each in changed) for side in (1, 2))
            word = old.text[start:end]
            yield Fact(f"word {word}: {first}", start, end), Fact(f"word {word}: {second}", start, end)


def _overlaps(unit: RowUnit, cuts: Sequence[Difference]) -> bool:
    return any(unit.start < each.end and each.start < unit.end for each in cuts)


def _structure(
    passage: AnalysedText, word_cuts: Sequence[Difference], bunsetsu_cuts: Sequence[Difference]
) -> Iterator[tuple[Hashable, Fact]]:
    """Links, brackets, predicates and cases. Their keys stay the same when a bunsetsu's left edge moves."""
    for offset, sentence in passage.placed():
        units = AnalysedText(passage.text, (sentence,), (offset,)).row("bunsetsu")
        for source, target, key, text in _relations(sentence, [unit.name for unit in units]):
            own, other = units[source], units[target]
            if key != "link" or not any(
                cut.start <= own.start and other.end <= cut.end for cut in bunsetsu_cuts
            ):
                yield (own.end, other.end, key), Fact(text, own.start, own.end)
        for unit, bunsetsu in zip(units, sentence.bunsetsu, strict=True):
            if (tree := bunsetsu.bracketing) is None or _overlaps(unit, bunsetsu_cuts):
                continue
            # Brackets round two words say no more than the cut between them does.
            if not (_overlaps(unit, word_cuts) and all(isinstance(branch, str) for branch in tree)):
                yield (unit.start, tree), Fact(format_tree(tree), unit.start, unit.end)


def _relations(sentence: Sentence, texts: Sequence[str]) -> Iterator[tuple[int, int, Hashable, str]]:
    """The bunsetsu that each fact is about, the other that it involves, what it says, and its wording."""
    seen: Counter[str] = Counter()
    numbered = []
    for text in texts:
        seen[text] += 1
        numbered.append(f"{text} (no. {seen[text]})" if seen[text] > 1 else text)
    for place, each in enumerate(sentence.bunsetsu):
        if each.head >= 0:
            key, arrow = ("coordination", "-P->") if each.link == "P" else ("link", "->")
            yield place, each.head, key, f"{texts[place]} {arrow} {numbered[each.head]}"
    for predicate in sentence.predicates:
        place, name = predicate.bunsetsu, texts[predicate.bunsetsu]
        named = (predicate.lemma, *predicate.features)
        yield place, place, named, f"predicate {name}: {' '.join(named)}"
        for argument in predicate.arguments:
            case = f"{argument.case} ({argument.role})" if argument.role else argument.case
            yield argument.bunsetsu, place, case, f"{texts[argument.bunsetsu]} -{case}-> {name}"
        if predicate.frame:
            yield place, place, predicate.frame, f"{name} is {predicate.frame}"
