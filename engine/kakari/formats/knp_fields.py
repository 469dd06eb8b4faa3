"""The fields of KNP format: a morpheme's line, and a predicate's tags."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from os.path import commonprefix
from pathlib import Path

from kakari.units import Predicate

_SPACE = re.compile(r"[^\S\u3000]")
_UNFIT_FOR_TAG = str.maketrans('"<>\\', "”＜＞＼")
_UNFIT_FOR_CASE_RESULT = str.maketrans("/;:", "／；：")
# KNP's own names for what it knows. Any other modality keeps the name that the knowledge base gives it.
_FEATURE_TAGS = {
    "negated": "<否定表現>",
    "past": "<時制:過去>",
    "passive": "<態:受動>",
    "causative": "<態:使役>",
    "causative-passive": "<態:使役&受動>",
    "possible": "<可能表現>",
    "volition": "<モダリティ-意志>",
    "invitation": "<モダリティ-勧誘>",
    "command": "<モダリティ-命令>",
    "prohibition": "<モダリティ-禁止>",
    "request": "<モダリティ-依頼Ａ>",
    "obligation": "<モダリティ-評価:強>",
    "advice": "<モダリティ-評価:弱>",
    "conjecture": "<モダリティ-認識-推量>",
}


@cache
def _ids() -> dict[tuple[str, ...], str]:
    """JUMAN's numbers for parts of speech and conjugations, which MeCab gives only by name."""
    rows = (
        row.split("\t") for row in Path(__file__).with_name("juman_ids.tsv").read_text("utf-8").splitlines()
    )
    return {tuple(row[:-1]): row[-1] for row in rows}


@lru_cache(maxsize=2_000)
def grammar_fields(pos: str, subpos: str, conjugation: str, form: str) -> str:
    ids = _ids()
    keys = ((pos,), (pos, subpos), ("活用", conjugation), ("活用", conjugation, form))
    return " ".join(f"{key[-1] or '*'} {ids.get(key, '0')}" for key in keys)


def made_up_representative(surface: str, lemma: str, reading: str) -> str:
    """A 代表表記, such as 読む/よむ, for a word to which the dictionary gives none."""
    if reading and surface != lemma:
        stem = len(commonprefix([surface, lemma]))  # noqa: RUF071
        reading = reading.removesuffix(surface[stem:]) + lemma[stem:]
    form = f"{lemma}/{reading or lemma}"
    return form if lemma.isalnum() and (reading or lemma).isalnum() else as_tag_value(form)


def spaced_word_lines(text: str, grammar: str, semantics: str) -> str:
    """A line for each piece of a word with spaces. KNP's readers know a space only as a morpheme."""
    remarks = f'"{semantics}"' if semantics else "NIL"
    blank = f"\\␣ \\␣ \\␣ {grammar_fields('特殊', '空白', '', '')} NIL\n"
    pieces = _SPACE.split(text)
    return blank.join(f"{each} {each} {each} {grammar} {remarks}\n" if each else "" for each in pieces)


def as_tag_value(text: str) -> str:
    """A name as it may stand within a tag."""
    return "_".join(text.translate(_UNFIT_FOR_TAG).split())


def as_target(text: str) -> str:
    """A word as a tag points at it. Of one with spaces, that is the last piece."""
    return (text.split() or ["_"])[-1].translate(_UNFIT_FOR_TAG)


def as_case_result_field(text: str) -> str:
    """A tag's value or target as it may stand within <格解析結果>, which parts its fields by / ; and :."""
    return text.translate(_UNFIT_FOR_CASE_RESULT)


@lru_cache(maxsize=2_000)
def feature_tags(negated: bool, past: bool, voice: str, modality: tuple[str, ...]) -> str:
    features = Predicate(0, "", None, (), negated, past, voice, modality).features
    return "".join(_FEATURE_TAGS.get(each, f"<モダリティ-{each}>") for each in features)
