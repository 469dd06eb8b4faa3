"""The fields of KNP format: a morpheme's line, and a predicate's tags."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from importlib.resources import files

from kakari.units import Morpheme, Predicate

_SPACE = re.compile(r"[^\S\u3000]")
_UNFIT_FOR_TAG = str.maketrans('"<>', "”＜＞")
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
        row.split("\t")
        for row in files(__package__).joinpath("juman_ids.tsv").read_text("utf-8").splitlines()
    )
    return {tuple(row[:-1]): row[-1] for row in rows}


@lru_cache(maxsize=2_000)
def _grammar(pos: str, subpos: str, conjugation: str, form: str) -> str:
    ids = _ids()
    keys = ((pos,), (pos, subpos), ("活用", conjugation), ("活用", conjugation, form))
    return " ".join(f"{key[-1] or '*'} {ids.get(key, '0')}" for key in keys)


def morpheme_line(morpheme: Morpheme) -> str:
    text = morpheme.text
    words = [text, morpheme.reading or text, morpheme.lemma]
    if _SPACE.search("".join(words)):
        words = [_SPACE.sub("\\\\␣", word) for word in words]
    grammar = _grammar(morpheme.pos, morpheme.subpos, morpheme.conjugation, morpheme.form)
    return f"{' '.join(words)} {grammar} NIL"


def as_target(text: str) -> str:
    """A word as it may stand within a tag."""
    return _SPACE.sub("\u3000", text.translate(_UNFIT_FOR_TAG))


@lru_cache(maxsize=10_000)
def predicate_tags(
    lemma: str, frame: str | None, negated: bool, past: bool, voice: str, modality: tuple[str, ...]
) -> str:
    named = (("述語名", lemma), ("格フレーム", frame))
    tags = [f"<{key}:{_SPACE.sub('_', name.translate(_UNFIT_FOR_TAG))}>" for key, name in named if name]
    features = Predicate(0, lemma, frame, (), negated, past, voice, modality).features
    return "".join(tags + [_FEATURE_TAGS.get(each, f"<モダリティ-{each}>") for each in features])
