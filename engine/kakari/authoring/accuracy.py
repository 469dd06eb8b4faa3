"""Accuracy from raw text against a labelled corpus. docs/accuracy.md defines each figure."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from kakari.analysis.results import Sentence
from kakari.formats import knp
from kakari.formats.knp_corpus import LabelledSentence, Unit, parse_corpus
from kakari.text.lexemes import Lexeme
from kakari_dsl.vocabulary import CASES

_NOUN_PARTS = ("名詞", "接頭辞", "接尾辞")


class Judgement(NamedTuple):
    """One decision that the gold sentence holds: its figure, its bunsetsu, and whether we got it right."""

    figure: str
    bunsetsu: int
    right: bool


class Figure(NamedTuple):
    percent: float
    total: int


def as_labelled(sentence: Sentence) -> LabelledSentence:
    """An analysis as a reader of our KNP output sees it, so that any scorer of that output agrees."""
    return next(parse_corpus(knp.write(sentence, "1").split("\n"), "analysis"))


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


def judge(gold: LabelledSentence, found: LabelledSentence) -> Iterator[Judgement]:
    by_end = {unit.end: unit for unit in reversed(found.bunsetsu)}
    for place, unit in enumerate(gold.bunsetsu):
        if is_long_compound(gold, unit):
            wanted_links, links = (inner_links(each, unit.start, unit.end) for each in (gold, found))
            yield Judgement("compound", place, links == wanted_links)
        if not place < unit.head < len(gold.bunsetsu):
            continue
        head, ours = gold.bunsetsu[unit.head], by_end.get(unit.end)
        attached = bool(ours and ours.head >= 0 and found.bunsetsu[ours.head].overlaps(head.start, head.end))
        if ours:
            yield Judgement("attachment", place, attached)
        if unit.link == "P":
            yield Judgement("coordination", place, attached and ours is not None and ours.link == "P")
        if opens_no_phrase(gold, place):
            yield Judgement("no_phrase", place, attached)
        if hidden := _hidden_case(gold, unit):
            spans = [(phrase.start, phrase.end) for phrase in hidden[1:]]
            wanted, said = (each.relations(*spans).intersection(CASES) for each in (gold, found))
            if wanted:
                yield Judgement(hidden[0], place, attached and bool(said) and said <= wanted)


def _spans(sentence: LabelledSentence) -> dict[str, set[tuple[int, ...]]]:
    units = sentence.bunsetsu
    return {
        "bunsetsu_f1": {(unit.start, unit.end) for unit in units},
        "dependency_f1": {
            (unit.start, unit.end, units[unit.head].start, units[unit.head].end)
            for unit in units
            if 0 <= unit.head < len(units)
        },
    }


class Scorecard:
    """Running totals. An accuracy is an F1 whose two sides have the same items."""

    def __init__(self) -> None:
        self._right: Counter[str] = Counter()
        self._wanted: Counter[str] = Counter()
        self._offered: Counter[str] = Counter()

    def add(self, gold: LabelledSentence, analysis: Sentence) -> None:
        found = as_labelled(analysis)
        offered = _spans(found)
        for name, wanted in _spans(gold).items():
            self._count(name, len(wanted & offered[name]), len(wanted), len(offered[name]))
        for name, _, right in judge(gold, found):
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
