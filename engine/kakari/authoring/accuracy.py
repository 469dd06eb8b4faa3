"""Accuracy from raw text against a labelled corpus. docs/accuracy.md defines each figure."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Set
from typing import NamedTuple

from kakari.core.dictionary.lexemes import Lexeme
from kakari.formats.labelling import as_labelled
from kakari.readers.treebanks import LabelledSentence, Unit
from kakari.units import Sentence
from kakari_dsl.attributes import CASES

_NOUN_PARTS = ("名詞", "接頭辞", "接尾辞")
_CORE_CASES = ("ガ", "ヲ", "ニ", "ガ２")
_KANJI = re.compile("[\u4e00-\u9fff]")
Span = tuple[int, int]


class ScoredItem(NamedTuple):
    """One decision that the gold sentence holds: its figure, its bunsetsu, and whether we got it right."""

    figure: str
    bunsetsu: int
    right: bool


class Figure(NamedTuple):
    percent: float
    total: int


def _words(unit: Unit) -> list[Lexeme]:
    return [word for word in unit.words if word.pos != "特殊"]


def _is_predicate(unit: Unit) -> bool:
    return any(word.pos in ("動詞", "形容詞", "判定詞") for word in unit.words)


def _particle_on_noun(unit: Unit) -> str:
    words = _words(unit)
    if len(words) < 2 or _is_predicate(unit) or words[-1].pos != "助詞" or words[-2].pos not in _NOUN_PARTS:
        return ""
    return words[-1].surface


def opens_no_phrase(gold: LabelledSentence, place: int) -> bool:
    """Whether this bunsetsu is the A of an AのBのC in which B modifies C, and A one of the two."""
    if place + 2 >= len(gold.bunsetsu):
        return False
    a, b = gold.bunsetsu[place : place + 2]
    shaped = all(unit.link == "D" and _particle_on_noun(unit) == "の" for unit in (a, b))
    return shaped and place < a.head <= b.head == place + 2


def is_long_compound(gold: LabelledSentence, unit: Unit) -> bool:
    """Whether the bunsetsu is three or more basic phrases of nouns that modify one another."""
    inner = [gold.phrases[number] for number in unit.phrases[:-1]]
    return len(inner) >= 2 and all(
        phrase.link == "D"
        and phrase.head in unit.phrases
        and all(word.pos in _NOUN_PARTS for word in phrase.words)
        for phrase in inner
    )


def inner_links(sentence: LabelledSentence, start: int, end: int) -> set[tuple[int, int]]:
    """For each basic phrase within the span but the last, where it ends and where its head does."""
    phrases = sentence.phrases
    return {
        (phrase.end, min(end, phrases[min(phrase.head, len(phrases) - 1)].end))
        for phrase in phrases
        if start <= phrase.start and phrase.end < end
    }


def _hidden_case(gold: LabelledSentence, unit: Unit) -> tuple[str, Unit, Unit] | None:
    """The figure, predicate and noun of a link whose case no particle shows."""
    head = gold.bunsetsu[unit.head]
    if unit.link != "D" or not (unit.phrases and head.phrases):
        return None
    own, other = gold.phrases[unit.phrases[-1]], gold.phrases[head.phrases[-1]]
    if _is_predicate(head):
        return ("topic_case", other, own) if _particle_on_noun(unit) in ("は", "も") else None
    return (
        ("clause_case", own, other)
        if _words(head) and any(word.pos == "動詞" for word in own.words)
        else None
    )


def judge(gold: LabelledSentence, found: LabelledSentence) -> Iterator[ScoredItem]:
    by_end = {unit.end: unit for unit in reversed(found.bunsetsu)}
    for place, unit in enumerate(gold.bunsetsu):
        if is_long_compound(gold, unit):
            wanted_links, links = (inner_links(each, unit.start, unit.end) for each in (gold, found))
            yield ScoredItem("compound", place, links == wanted_links)
        if not place < unit.head < len(gold.bunsetsu):
            continue
        head, ours = gold.bunsetsu[unit.head], by_end.get(unit.end)
        attached = bool(ours and ours.head >= 0 and found.bunsetsu[ours.head].overlaps(head.start, head.end))
        if ours:
            yield ScoredItem("attachment", place, attached)
        if unit.link == "P":
            yield ScoredItem("coordination", place, attached and ours is not None and ours.link == "P")
        if opens_no_phrase(gold, place):
            yield ScoredItem("no_phrase", place, attached)
        if hidden := _hidden_case(gold, unit):
            spans = [(phrase.start, phrase.end) for phrase in hidden[1:]]
            wanted, said = (each.relations(*spans).intersection(CASES) for each in (gold, found))
            if wanted:
                yield ScoredItem(hidden[0], place, attached and bool(said) and said <= wanted)


def words_by_span(sentence: LabelledSentence) -> dict[Span, Lexeme]:
    """The words other than white space. Offsets count folded characters, and leave white space out."""
    words, start = {}, 0
    for word in (word for unit in sentence.bunsetsu for word in unit.words):
        if length := len("".join(word.surface.split())):
            words[start, start + length] = word
            start += length
    return words


def judge_words(gold: LabelledSentence, found: LabelledSentence) -> Iterator[tuple[str, Span, bool]]:
    """The lemma of each verb, and the reading of each word with kanji that both sides cut alike."""
    ours = words_by_span(found)
    for span, word in words_by_span(gold).items() if "words" in gold.labels else ():
        if word.pos == "動詞":
            yield "verb_lemma", span, span in ours and ours[span].lemma == word.lemma
        # Where the corpus has no reading for a word, it repeats the kanji.
        if span in ours and _KANJI.search(word.surface) and not _KANJI.search(word.reading):
            yield "reading", span, ours[span].reading == word.reading


def _gold_place(gold: LabelledSentence, offset: int) -> int:
    """The gold bunsetsu that holds a character."""
    return next((place for place, unit in enumerate(gold.bunsetsu) if offset < unit.end), -1)


def _links(sentence: LabelledSentence) -> list[tuple[Unit, Unit]]:
    units = sentence.bunsetsu
    return [(unit, units[unit.head]) for unit in units if 0 <= unit.head < len(units)]


def tagged_words(gold: LabelledSentence, sentence: LabelledSentence) -> set[tuple[Span, str]]:
    """Each word with its broad part of speech. None, if the corpus does not label words as JUMAN does."""
    words = words_by_span(sentence) if "words" in gold.labels else {}
    return {(span, word.pos if word.known else "未定義語") for span, word in words.items()}


def _bunsetsu(gold: LabelledSentence, sentence: LabelledSentence) -> set[Span]:
    return {(unit.start, unit.end) for unit in sentence.bunsetsu}


def _dependencies(gold: LabelledSentence, sentence: LabelledSentence) -> set[tuple[Span, Span]]:
    return {((unit.start, unit.end), (head.start, head.end)) for unit, head in _links(sentence)}


def _conjuncts(gold: LabelledSentence, sentence: LabelledSentence) -> set[tuple[int, int]]:
    """Each P link, as the end of its key and the gold bunsetsu in which its head begins."""
    return {(unit.end, _gold_place(gold, head.start)) for unit, head in _links(sentence) if unit.link == "P"}


def _arguments(gold: LabelledSentence, sentence: LabelledSentence) -> set[tuple[int, str, int]]:
    """The core cases of predicates, as predicate, case and argument. Both are numbers of gold bunsetsu."""
    phrases = sentence.phrases
    relations = (
        (_gold_place(gold, phrase.start), case, _gold_place(gold, phrases[target].start))
        for phrase in phrases
        for case, target in phrase.relations
        if case in _CORE_CASES and target < len(phrases)
    )
    return {
        (predicate, case, argument)
        for predicate, case, argument in relations
        if predicate != argument and _is_predicate(gold.bunsetsu[predicate])
    }


def _omitted_arguments(gold: LabelledSentence, sentence: LabelledSentence) -> set[tuple[int, str, int]]:
    """The arguments that no gold link joins to their predicate."""
    return {
        (predicate, case, argument)
        for predicate, case, argument in _arguments(gold, sentence)
        if gold.bunsetsu[argument].head != predicate and gold.bunsetsu[predicate].head != argument
    }


# What each F1 figure compares: the items of the gold sentence, or of an analysis of it.
_ITEMS: dict[str, Callable[[LabelledSentence, LabelledSentence], Set[Hashable]]] = {
    "word_f1": tagged_words,
    "bunsetsu_f1": _bunsetsu,
    "dependency_f1": _dependencies,
    "coordination_f1": _conjuncts,
    "argument_f1": _arguments,
    "omitted_f1": _omitted_arguments,
}


class Scorecard:
    """Running totals. An accuracy is an F1 whose two sides have the same items."""

    def __init__(self) -> None:
        self._right: Counter[str] = Counter()
        self._wanted: Counter[str] = Counter()
        self._offered: Counter[str] = Counter()

    def add(self, gold: LabelledSentence, analysis: Sentence) -> None:
        self.add_labelled(gold, as_labelled(analysis))

    def add_labelled(self, gold: LabelledSentence, found: LabelledSentence) -> None:
        for name, items in _ITEMS.items():
            wanted, offered = items(gold, gold), items(gold, found)
            self._count(name, len(wanted & offered), len(wanted), len(offered))
        for name, _, right in (*judge(gold, found), *judge_words(gold, found)):
            self._count(name, right, 1, 1)

    def _count(self, name: str, right: int, wanted: int, offered: int) -> None:
        self._right[name] += right
        self._wanted[name] += wanted
        self._offered[name] += offered

    def figures(self) -> dict[str, Figure]:
        return {
            name: Figure(200 * self._right[name] / (wanted + self._offered[name]), wanted)
            for name, wanted in sorted(self._wanted.items())
            if wanted
        }
