"""The attributes of the gaps between morphemes, where a bunsetsu may begin."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kakari.analysis.preferences import Values, absent
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import Token
from kakari_dsl.attributes.sentences import GAP, GAP_ENDING, MORPHEME

# A gap sees this many morphemes on each side.
_REACH = 3
_CLOSING = ("1-2", "1-2", "1-2", "3-4", "3-4")
# The first of these that any of its words shows is the style of a sentence.
_STYLES = ("polite", "expository", "plain", "verbless")
_RUN = ("0", "1", "2", "3+")
_encode_morpheme = Encoder(len(MORPHEME))
_encode_gap = lru_cache(maxsize=5_000)(Encoder(len(GAP) + len(GAP_ENDING)))
_EDGE = absent(MORPHEME)
_EDGE_CODES = _encode_morpheme(_EDGE) * (_REACH - 1)


class Described(NamedTuple):
    """A morpheme's attributes, and what the gaps around it need to know. `edge` names it as a run's edge."""

    values: Values
    code: bytes
    in_run: bool
    edge: str
    subpos: str
    last_char: str
    group: str
    style: str


def _style(lexeme: Lexeme) -> str:
    if lexeme.conjugation == "動詞性接尾辞ます型" or lexeme.form.startswith(("デス列", "命令")):
        return "polite"
    return (
        "expository" if lexeme.form.startswith("デアル列") else "plain" if lexeme.conjugation else "verbless"
    )


def describe(lexeme: Lexeme, classes: WordClasses) -> Described:
    meaning = classes.of(lexeme) if lexeme.nominal else None
    category, group = meaning.levels[:2] if meaning else ("", "")
    subpos, last_char = lexeme.subpos or lexeme.pos, lexeme.surface[-1]
    values = (
        meaning.names if meaning else lexeme.names,
        lexeme.surface,
        lexeme.lemma,
        lexeme.pos,
        subpos,
        lexeme.form,
        lexeme.script,
        category,
        group,
        lexeme.hint,
        str(len(lexeme.surface)) if len(lexeme.surface) < 4 else "4+",
        last_char,
        not lexeme.known,
    )
    in_run = lexeme.nominal or lexeme.pos == "接頭辞" or lexeme.form == "語幹"
    edge = lexeme.surface if lexeme.pos in ("助詞", "特殊") else lexeme.pos
    return Described(values, _encode_morpheme(values), in_run, edge, subpos, last_char, group, _style(lexeme))


def gap_values(
    tokens: Sequence[Token], described: Sequence[Described], endings: Sequence[Values]
) -> list[Values]:
    """The attributes of the gap before each token but the first."""
    edge = [_EDGE] * (_REACH - 1)
    padded = [*edge, *[each.values for each in described], *edge]
    return [
        sum(padded[n : n + 2 * _REACH], ()) + own
        for n, own in enumerate(_own_values(tokens, described, endings))
    ]


def gap_codes(tokens: Sequence[Token], described: Sequence[Described], endings: Sequence[Values]) -> bytes:
    """The same as `gap_values`, encoded."""
    padded = b"".join([_EDGE_CODES, *[each[1] for each in described], _EDGE_CODES])
    size = len(_EDGE_CODES) // (_REACH - 1)
    own = enumerate(map(_encode_gap, _own_values(tokens, described, endings)))
    return b"".join([padded[n * size : (n + 2 * _REACH) * size] + code for n, code in own])


def _own_values(
    tokens: Sequence[Token], described: Sequence[Described], endings: Sequence[Values]
) -> list[Values]:
    """The attributes of `GAP` and `GAP_ENDING`. A run of nouns is also seen across a ・ before the gap."""
    ahead: list[tuple[str, str, str, Described | None]] = []
    closers: list[int] = []
    length, end, last = 0, "", None
    for place in range(len(tokens) - 1, 0, -1):
        word = described[place]
        if word.in_run:
            length, last = length + (length < 3), last or word
        else:
            length, end, last = 0, word.edge, None
            if word.subpos == "括弧終":
                closers.append(place)
            elif closers and word.subpos == "括弧始":
                closers.pop()
        closing = "" if not closers else _CLOSING[closers[-1] - place] if closers[-1] - place < 5 else "5+"
        ahead.append((closing, _RUN[length], end, last))
    styles = {each.style for each in described}
    style = next(each for each in _STYLES if each in styles)
    values = []
    length, start, noun = 0, "", None
    for place, (closing, after, end, last) in enumerate(reversed(ahead)):
        word = described[place]
        if word.in_run:
            if noun is not described[place - 1] or not place:
                length, start = 0, described[place - 1].edge if place else ""
            length, noun = length + (length < 3), word
        elif word.edge != "・":
            length, start, noun = 0, "", None
        echo = bool(noun and last and (noun.last_char == last.last_char or "" != noun.group == last.group))
        space = tokens[place][2] != tokens[place + 1][1]
        values.append(
            (style, space, closing, _RUN[length], after, start, end, last.subpos if last else "", echo)
            + endings[place + 1]
        )
    return values
