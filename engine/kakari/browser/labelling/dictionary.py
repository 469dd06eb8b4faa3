"""The tags that a piece of a sentence may have, once a person has made it one word."""

from __future__ import annotations

from kakari.browser.labelling.labels import LabelledWord
from kakari.core.words.choosing import ANY_COST, Rival, rivals_at
from kakari.core.words.lattice import Step
from kakari.pipeline import Pipeline
from kakari_dsl.attributes.parts_of_speech import PARTS_OF_SPEECH, to_hiragana
from kakari_dsl.spelling import fold

_INFLECTING = ("動詞", "形容詞")


def _rivals(pipeline: Pipeline, before: list[Step], text: str) -> list[Rival]:
    start = before[-1].end if before else 0
    rivals = rivals_at(pipeline.words.lattice, start, before, ANY_COST)
    return [each for each in rivals if each.step.end == start + len(text)]


def entries(pipeline: Pipeline, before: str, text: str, after: str) -> list[LabelledWord]:
    """The dictionary's words that are spelled as `text`, the likeliest between these neighbours first."""
    before, own, after = (fold(each) if _is_solid(each) else "" for each in (before, text, after))
    if not own:
        return []
    with pipeline.lock:
        steps: list[Step] = []
        if before:
            pipeline.words.lattice.build(before + own + after)
            steps = [each.step for each in _rivals(pipeline, [], before)[:1]]
        if not steps:
            pipeline.words.lattice.build(own + after)
        lexemes = [each.step.word.lexeme for each in _rivals(pipeline, steps, own)]
    # Of a word that it lacks, the dictionary only guesses the part of speech.
    known = (each for each in lexemes if each.known or not text.isalnum())
    return list(
        dict.fromkeys(
            LabelledWord(text, each.lemma, each.reading, each.pos, each.subpos, each.conjugation, each.form)
            for each in known
        )
    )


def _is_solid(text: str) -> bool:
    return text.isprintable() and " " not in text


def unlisted(text: str) -> LabelledWord:
    """A word that the dictionary lacks."""
    if not text.strip():
        return LabelledWord(text, text, "", "特殊", "空白")
    reading = to_hiragana(text)
    is_kana = all("ぁ" <= each <= "ゖ" or each == "ー" for each in reading)
    return LabelledWord(
        text, text, reading if is_kana else "", "名詞", "数詞" if text.isnumeric() else "普通名詞"
    )


def joined(first: LabelledWord, second: LabelledWord) -> LabelledWord:
    """Two words as one that the dictionary lacks. It inflects if the second does."""
    text = first.text + second.text
    reading = first.reading + second.reading if first.reading and second.reading else ""
    if second.pos in _INFLECTING:
        return second._replace(text=text, lemma=first.text + second.lemma, reading=reading)
    word = unlisted(text)
    return word._replace(reading=word.reading or reading)


def plain_choices(word: LabelledWord) -> list[LabelledWord]:
    """The word with each part of speech that needs no conjugation."""
    return [
        LabelledWord(word.text, word.text, word.reading, pos, subpos)
        for pos, finer in PARTS_OF_SPEECH.items()
        if pos not in _INFLECTING
        for subpos in finer or [""]
    ]
