"""Ruby: finding it in Aozora Bunko's notation, and making it the reading of the words beneath it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from kakari.core.dictionary.lexemes import Lexeme, made_up
from kakari.core.dictionary.records import Token, WordRecords
from kakari.core.words.finder import WordFinder
from kakari.core.words.tokens import TokenizedText
from kakari.readers.passages import Ruby
from kakari.text.folding import check_length
from kakari_dsl.attributes.parts_of_speech import to_hiragana

_KANJI = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff々〆〇ヶ※"
_SCRIPTS = (_KANJI, "ァ-ヺー", "ぁ-ゖ", "A-Za-zÀ-ɏ0-9Ａ-Ｚａ-ｚ０-９Α-ωА-я")
# Without a ｜ to mark its start, the base is the run of one script before the ruby.
_RUN = "|".join(f"(?<![{script}])[{script}]+" for script in _SCRIPTS)
# The patterns are compiled when they are first used, since their classes of kanji take long.
AOZORA_RUBY = f"(?:｜(?P<marked>[^｜《》]+)|(?P<run>{_RUN})|)《(?P<reading>[^《》]+)》"
# In other text 《》 are brackets too, as in 映画《タイタニック》.
SURE_RUBY = (
    f"(?:｜(?P<marked>[^｜《》]+)(?=《[ぁ-ヺー]+》)|(?P<run>(?<![{_KANJI}])[{_KANJI}]+)(?=《[ぁ-ゖー]+》))"
    "《(?P<reading>[^》]+)》"
)
_KANA = "[ぁ-ゖゝゞー・〳〴〵]+"
_MORA = ".[ぁぃぅぇぉゃゅょっんー]*"


def _base_span(found: re.Match[str]) -> tuple[int, int]:
    group = "marked" if found["marked"] else "run"
    return found.span(group) if found[group] else (found.start(), found.start())


def take_ruby(text: str, notation: str) -> tuple[str, list[Ruby]]:
    """The text without its ruby, and the ruby."""
    clean, done, ruby = "", 0, []
    for found in re.finditer(notation, text):
        base = text[slice(*_base_span(found))]
        clean += text[done : found.start()] + base
        if base:
            ruby.append(Ruby(len(clean) - len(base), len(clean), found["reading"]))
        done = found.end()
    return clean + text[done:], ruby


def give_readings(tokenized: TokenizedText, ruby: Sequence[Ruby], records: WordRecords) -> None:
    """Ruby that is not kana, or that leaves some of a word's kanji unread, changes nothing."""
    tokens = sorted([*tokenized.tokens, *tokenized.fillers], key=lambda token: token.start)
    for words, readings in _overlapping(tokens, ruby):
        spoken, done = "", words[0].start
        for each in readings:
            spoken += tokenized.text[done : each.start] + each.reading
            done = each.end
        spoken = to_hiragana("".join((spoken + tokenized.text[done : words[-1].end]).split()))
        if re.fullmatch(_KANA, spoken):
            words = [token for token in words if token.word.subpos != "空白"]
            for token, reading in zip(words, _shared_out(spoken, words), strict=True):
                if reading != token.lexeme.reading:
                    source, token.word = token.word.source, records.of(_read_as(token.lexeme, reading))
                    token.word.source = source


def _overlapping(tokens: Sequence[Token], ruby: Sequence[Ruby]) -> Iterator[tuple[list[Token], list[Ruby]]]:
    """The shortest runs of whole words that have whole ruby."""
    words: list[Token] = []
    readings: list[Ruby] = []
    waiting = list(reversed(ruby))
    for token in tokens:
        while waiting and waiting[-1].start < token.end:
            readings.append(waiting.pop())
        if readings:
            words.append(token)
            if readings[-1].end <= token.end:
                yield words, readings
                words, readings = [], []


def _shared_out(spoken: str, words: Sequence[Token]) -> list[str]:
    """Each word's part of a reading. Those at the ends keep their own where it fits.

    The others share the rest by their lengths, which is a guess. Joined, the parts are always the whole.
    """
    if len(words) < 2:
        return [spoken] * len(words)
    first, last = words[0].lexeme.reading, words[-1].lexeme.reading
    if last and spoken.endswith(last) and spoken != last:
        return [*_shared_out(spoken.removesuffix(last), words[:-1]), last]
    if first and spoken.startswith(first) and spoken != first:
        return [first, *_shared_out(spoken.removeprefix(first), words[1:])]
    morae = re.findall(_MORA, spoken)
    ends = list(accumulate((token.end - token.start for token in words), initial=0))
    cuts = [round(len(morae) * end / ends[-1]) for end in ends]
    return ["".join(morae[start:end]) for start, end in pairwise(cuts)]


def _read_as(word: Lexeme, reading: str) -> Lexeme:
    """The copy keeps its names, so that the same statements apply to it."""
    tags = word.pos, word.subpos, word.conjugation, word.form
    copy = Lexeme(word.surface, *tags, word.lemma, reading, word.semantics, word.known)
    copy.authored, copy.last_part, copy.names = word.authored, word.last_part, word.names
    return copy


def read_around_ruby(finder: WordFinder, text: str, tracing: bool) -> TokenizedText:
    """The words of a text that has ruby in it, found as if it had none.

    Ruby between two words becomes an aside. Within a word, as in 下《さ》げた, it is part of the word.
    """
    check_length(text)
    clean, ruby = take_ruby(text, SURE_RUBY)
    tokenized = finder.read(clean, tracing)
    give_readings(tokenized, ruby, finder.records)
    hidden: set[int] = set()
    for found in re.finditer(SURE_RUBY, text):
        hidden.update(set(range(*found.span())).difference(range(*_base_span(found))))
    offsets = [offset for offset in range(len(text)) if offset not in hidden]
    tokens = sorted([*tokenized.tokens, *tokenized.fillers], key=lambda token: token.start)
    for token in tokens:
        token.start, token.end = offsets[token.start], offsets[token.end - 1] + 1
    starts = [*(token.start for token in tokens), len(text)]
    asides = [
        Token(finder.records.of(made_up(text[start:end], "特殊", "記号")), start, end, True)
        for start, end in zip([0, *(token.end for token in tokens)], starts, strict=True)
        if start < end
    ]
    fillers = sorted([*tokenized.fillers, *asides], key=lambda token: token.start)
    return TokenizedText(text, tokenized.tokens, fillers, tokenized.trace)
