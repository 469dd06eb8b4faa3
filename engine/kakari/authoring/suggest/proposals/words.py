"""Proposals for a wrong word, lemma, reading or part of speech.

Where the dictionary offers the right word, a preference chooses it; where it does not, the word is declared.
Both are proposed, and the trial shows which is the case.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from kakari.authoring.alignment import Difference
from kakari.authoring.aspects import comparable, words
from kakari.authoring.suggest.proposals.base import Proposal, binding, equals, outweighing, propose
from kakari.authoring.testing import Outcome
from kakari.units import Morpheme, Sentence
from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import (
    CONJUGATIONS,
    ENDINGS,
    NAMES,
    PARTS_OF_SPEECH,
    resolve,
    to_hiragana,
)
from kakari_dsl.spelling import fold

_KANA_TAIL = re.compile("(.*[^ぁ-ん])([ぁ-ん]+)")
# How a form of a verb may end, and the endings of the dictionary forms that give it.
_VERB_FORMS = {
    "い[たて]": "く",
    "い[だで]": "ぐ",
    "し[たて]": "す",
    "っ[たて]": "るうつ",
    "ん[だで]": "むぶ",
}
_LONE_KANJI = re.compile("[々\u3400-\u9fff]")
_BROAD = (*PARTS_OF_SPEECH, "助動詞", "判定詞")
_DECLARED = {"動詞": "a new verb", "形容詞": "a new adjective"}


def _context(sentence: Sentence, start: int, end: int) -> list[st.Condition]:
    """What marks this place: the word before it, or at the start of a sentence the word after."""
    before = [each for each in words(sentence) if each.end <= start and not each.aside]
    if before:
        return [equals("before.particle" if before[-1].pos == "助詞" else "before.surface", before[-1].text)]
    return [equals("after.surface", each.text) for each in words(sentence) if each.start >= end][:1]


def choosing(outcome: Outcome, start: int, end: int, *wanted: st.Condition) -> Iterator[Proposal]:
    """Preferences for the rival of which `wanted` holds, at this place of the sentence."""
    assert outcome.sentence
    if context := _context(outcome.sentence, start, end):
        yield propose("this word, in this context", binding(True, "word", *wanted, *context))
    yield propose("a weight on this word", st.Preference("prefer", "word", wanted, outweighing(outcome)))
    yield propose("this word, wherever it can stand", binding(True, "word", *wanted))


def _ruling_out(sentence: Sentence, word: Morpheme, *wrong: st.Condition) -> Proposal:
    conditions = (equals("surface", word.text), *wrong, *_context(sentence, word.start, word.end))
    return propose("ruling out the present word here", binding(False, "word", *conditions))


def _declare(text: str, reading: str = "", pos: str = "", conjugation: str = "") -> Proposal:
    declaration = st.WordDeclaration(st.Word(text, reading), pos, conjugation)
    return propose(_DECLARED.get(pos, "a new word"), declaration)


def declaring_lemma(lemma: str) -> Iterator[Proposal]:
    """The word as a verb or adjective, in each conjugation that its ending allows, the likeliest first."""
    for pos, conjugations in CONJUGATIONS.items():
        if fitting := [name for name, ending in conjugations.items() if lemma.endswith(ending)]:
            yield _declare(lemma, "", pos)
            yield from (_declare(lemma, "", pos, name) for name in fitting)


def _declaring_form(surface: str, pos: str = "") -> Iterator[Proposal]:
    """The verb or adjective of which this may be a form. Nearly all new ones end in る or い."""
    if found := _KANA_TAIL.fullmatch(surface):
        stem, tail = found.groups()
        for form, endings in _VERB_FORMS.items():
            if pos in ("", "動詞") and (inflected := re.search(f"{form}[らり]?$", tail)):
                yield from (_declare(stem + tail[: inflected.start()] + each, "", "動詞") for each in endings)
        for name, ending in (("動詞", "る"), ("形容詞", "い")):
            if pos in ("", name):
                yield from (_declare(stem + tail[:kept] + ending, "", name) for kept in range(len(tail)))


def _within(sentence: Sentence, difference: Difference) -> list[Morpheme]:
    return [each for each in words(sentence) if difference.start <= each.start < difference.end]


def for_words(outcome: Outcome, sentence: Sentence, difference: Difference) -> Iterator[Proposal]:
    text, present = sentence.text, _within(sentence, difference)
    named = [unit for unit in difference.expected if unit.name]
    longest = max(named, key=lambda unit: len(unit.name))
    yield from choosing(outcome, longest.start, longest.end, equals("surface", longest.name))
    yield _ruling_out(sentence, max(present, key=lambda word: len(word.text)))
    if len(difference.expected) > 1:
        yield propose(
            "this cut", st.Split(tuple(text[unit.start : unit.end] for unit in difference.expected))
        )
    yield from _declaring_form(longest.name)
    yield _declare(longest.name)


def for_lemmas(outcome: Outcome, sentence: Sentence, difference: Difference) -> Iterator[Proposal]:
    present = _within(sentence, difference)
    known = {comparable(word.lemma) for word in present}
    lemma = next((unit.name for unit in difference.expected if comparable(unit.name) not in known), None)
    if lemma is None:
        return
    if len(difference.expected) == len(present) == 1:
        word = present[0]
        yield from choosing(outcome, word.start, word.end, equals("lemma", lemma))
        yield _ruling_out(sentence, word, equals("lemma", word.lemma))
    else:
        yield from choosing(outcome, difference.start, difference.end, equals("lemma", lemma))
    yield from declaring_lemma(lemma)
    yield _declare(lemma)
    pieces = tuple(unit.name for unit in difference.expected)
    if len(pieces) > 1 and comparable("".join(pieces)) in comparable(sentence.text):
        yield propose("this cut", st.Split(pieces))


def _surface(sentence: Sentence, difference: Difference) -> tuple[str, Morpheme | None]:
    """The text of the one word that is expected here, and the word if it is already cut so.

    A word that the dictionary lacks falls apart into single kanji. Beside `…` the test does not say how far
    the word reaches, so it is taken to include all of them.
    """
    row, present = words(sentence), _within(sentence, difference)
    first, last = row.index(present[0]), row.index(present[-1])

    def are_fragments(place: int) -> bool:
        return all(
            _LONE_KANJI.fullmatch(word.text) and word.subpos != "数詞" for word in row[place : place + 2]
        )

    while difference.open_before and first > 0 and are_fragments(first - 1):
        first -= 1
    while difference.open_after and last + 1 < len(row) and are_fragments(last):
        last += 1
    return sentence.text[row[first].start : row[last].end], row[first] if first == last else None


def _with_reading(word: Morpheme, reading: str) -> Iterator[Proposal]:
    """The same word, declared with another reading. One that inflects is declared in its dictionary form."""
    if word.pos not in CONJUGATIONS:
        pos = word.subpos or word.pos
        yield _declare(word.text, reading, pos if pos in NAMES and pos != "普通名詞" else "")
        return
    ending = ENDINGS.get(word.conjugation, "")
    reading = reading.removesuffix(fold(word.text).removeprefix(word.lemma.removesuffix(ending))) + ending
    plain = st.WordDeclaration(st.Word(word.lemma, reading), word.pos)
    conjugation = "" if resolve(plain).conjugation == word.conjugation else word.conjugation
    yield propose("a new word", st.WordDeclaration(plain.word, word.pos, conjugation))


def for_readings(outcome: Outcome, sentence: Sentence, difference: Difference) -> Iterator[Proposal]:
    if not (difference.expected and difference.found):
        return
    reading = to_hiragana(difference.expected[0].name)
    surface, word = _surface(sentence, difference)
    span, wanted = (difference.start, difference.end), equals("reading", reading)
    if len(difference.expected) == 1:
        yield from choosing(outcome, *span, equals("surface", surface), wanted)
    # The reading may be that of a word that is cut differently.
    yield from (each for each in choosing(outcome, *span, wanted) if "context" in each.scope)
    if len(difference.expected) == 1 and word and word.reading:
        yield _ruling_out(sentence, word, equals("reading", word.reading))
    if len(difference.expected) == 1:
        yield from _with_reading(word, reading) if word else [_declare(surface, reading)]


def for_parts_of_speech(outcome: Outcome, sentence: Sentence, difference: Difference) -> Iterator[Proposal]:
    if not (difference.expected and difference.found):
        return
    pos = difference.expected[0].name
    surface, word = _surface(sentence, difference)
    span, wanted = (difference.start, difference.end), equals("pos" if pos in _BROAD else "subpos", pos)
    if len(difference.expected) > 1:
        return
    yield from choosing(outcome, *span, equals("surface", surface), wanted)
    if word:
        yield _ruling_out(sentence, word, equals("pos", word.pos))
    if pos in CONJUGATIONS:
        yield from _declaring_form(surface, pos)
        yield _declare(surface, "", pos)
    else:
        yield _declare(surface, _kept_reading([word] if word else []), pos)


def _kept_reading(present: Sequence[Morpheme]) -> str:
    """The reading that a word has now, so that declaring its part of speech does not lose it."""
    return "".join(word.reading for word in present if to_hiragana(word.text) != word.reading)
