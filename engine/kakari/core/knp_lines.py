"""The loops that write a sentence in KNP format."""

from __future__ import annotations

from typing import Any

import cython

from kakari.formats.knp_fields import as_target, morpheme_line, predicate_tags
from kakari.units import Sentence

_MOST_LINES = cython.declare(cython.int, 20_000)
# The line of each lexeme that was last seen spelled in this way.
_morpheme_lines = cython.declare(dict[object, tuple[str, str]], {})


@cython.cfunc
def _line_of(morpheme: Any) -> str:
    text: str = morpheme.text
    known = _morpheme_lines.get(morpheme._lexeme)
    if known is None or known[0] != text:
        if len(_morpheme_lines) > _MOST_LINES:
            _morpheme_lines.clear()
        known = _morpheme_lines[morpheme._lexeme] = (text, morpheme_line(morpheme))
    return known[1]


@cython.cfunc
def _target_of(bunsetsu: Any) -> str:
    """The word that names the last basic phrase: the head word, or else its first (の in 泳ぐのが)."""
    morphemes: tuple[Any, ...] = bunsetsu.morphemes
    place: cython.int = bunsetsu.head_morpheme
    while morphemes[place].start < bunsetsu.phrases[-1].start:
        place += 1
    text: str = morphemes[place].text
    return text if text.isalnum() else as_target(text)


@cython.ccall
def knp_lines(sentence: Sentence, sentence_id: str) -> list[str]:
    bunsetsu: tuple[Any, ...] = sentence.bunsetsu
    # A bunsetsu's last basic phrase stands for it, as a head, a predicate and an argument.
    lasts: list[int] = []
    for each in bunsetsu:
        lasts.append((lasts[-1] if lasts else -1) + len(each.phrases))
    tags = [""] * len(bunsetsu)
    for predicate in sentence.predicates:
        relations = [
            f'<rel type="{each.case}" target="{_target_of(bunsetsu[each.bunsetsu])}"'
            f' sid="{sentence_id}" id="{lasts[each.bunsetsu]}"/>'
            for each in predicate.arguments
        ]
        features = predicate.negated, predicate.past, predicate.voice, predicate.modality
        tags[predicate.bunsetsu] = (
            f" {''.join(relations)}{predicate_tags(predicate.lemma, predicate.frame, *features)}"
        )
    lines = [f"# S-ID:{sentence_id}"]
    for place in range(len(bunsetsu)):
        own = bunsetsu[place]
        head: cython.int = own.head
        phrases: tuple[Any, ...] = own.phrases
        first: cython.int = lasts[place] - len(phrases) + 1
        lines.append(f"* {head}{own.link}")
        opened = 0
        for morpheme in own.morphemes:
            if opened < len(phrases) and morpheme.start == phrases[opened].start:
                opened += 1
                if opened < len(phrases):
                    lines.append(f"+ {first + phrases[opened - 1].head}{phrases[opened - 1].link}")
                else:
                    lines.append(f"+ {lasts[head] if head >= 0 else -1}{own.link}{tags[place]}")
            lines.append(_line_of(morpheme))
    return lines
