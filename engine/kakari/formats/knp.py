"""KNP format, as the Kyoto corpora have it and rhoknp reads it."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate

from kakari.analysis.results import Bunsetsu, Morpheme, Predicate, Sentence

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


def _morpheme_line(morpheme: Morpheme) -> str:
    text = morpheme.text
    words = [text, morpheme.reading or text, morpheme.lemma]
    if _SPACE.search("".join(words)):
        words = [_SPACE.sub("\\\\␣", word) for word in words]
    grammar = _grammar(morpheme.pos, morpheme.subpos, morpheme.conjugation, morpheme.form)
    return f"{' '.join(words)} {grammar} NIL"


def _target(bunsetsu: Bunsetsu) -> str:
    """The word that names the last basic phrase: the head word, or else its first (の in 泳ぐのが)."""
    start = bunsetsu.phrases[-1].start
    word = next(each for each in bunsetsu.morphemes[bunsetsu.head_morpheme :] if each.start >= start)
    return _SPACE.sub("\u3000", word.text.translate(_UNFIT_FOR_TAG))


def _predicate_tags(predicate: Predicate) -> str:
    named = (("述語名", predicate.lemma), ("格フレーム", predicate.frame))
    tags = [f"<{key}:{_SPACE.sub('_', name.translate(_UNFIT_FOR_TAG))}>" for key, name in named if name]
    return "".join(tags + [_FEATURE_TAGS.get(each, f"<モダリティ-{each}>") for each in predicate.features])


def write(sentence: Sentence, sentence_id: str) -> str:
    bunsetsu = sentence.bunsetsu
    # A bunsetsu's last basic phrase stands for it, as a head, a predicate and an argument.
    lasts = [count - 1 for count in accumulate(len(each.phrases) for each in bunsetsu)]
    tags = {
        predicate.bunsetsu: " "
        + "".join(
            f'<rel type="{argument.case}" target="{_target(bunsetsu[argument.bunsetsu])}"'
            f' sid="{sentence_id}" id="{lasts[argument.bunsetsu]}"/>'
            for argument in predicate.arguments
        )
        + _predicate_tags(predicate)
        for predicate in sentence.predicates
    }
    lines = [f"# S-ID:{sentence_id}"]
    for place, each in enumerate(bunsetsu):
        lines.append(f"* {each.head}{each.link}")
        first = lasts[place] - len(each.phrases) + 1
        openings = {phrase.start: f"+ {first + phrase.head}{phrase.link}" for phrase in each.phrases[:-1]}
        head = lasts[each.head] if each.head >= 0 else -1
        openings[each.phrases[-1].start] = f"+ {head}{each.link}{tags.get(place, '').rstrip()}"
        for morpheme in each.morphemes:
            if morpheme.start in openings:
                lines.append(openings[morpheme.start])
            lines.append(_morpheme_line(morpheme))
    return "\n".join([*lines, "EOS", ""])
