"""What people write by hand or in a spreadsheet: a list of terms, or a table with columns in any order."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import permutations
from typing import NamedTuple

from kakari_kb.importers.words.names import is_conjugation, is_pos
from kakari_kb.importers.words.readings import fits, is_kana, is_romaji
from kakari_kb.importers.words.rows import Row, RowError, Term, has_letters

_SAMPLE = 500
_LATEST_HEADER = 10
_HEADINGS = {
    "word": re.compile(
        "(?:head)?words?|terms?|surface(?:form)?|lemma|entry|spelling|indexform|japanese"
        "|語|単語|用語|専門用語|語句|語彙|表記|表層形?|見出し?語?|言葉|名称|漢字|登録語|日本語"
    ),
    "reading": re.compile(
        "readings?|kana|yomi(?:gana)?|furigana|hiragana|katakana|ruby|pronunciation"
        "|(?:読み?|よみ|ヨミ)(?:方|かた|仮名|がな|ガナ)?|ふりがな|フリガナ|振り?仮名|かな|カナ名?|仮名|ルビ|ひらがな"
    ),
    "pos": re.compile(r"(?:pos|partofspeech|wordclass|品詞(?:名|[大中小細]?分類)?)\d?"),
    "conjugation": re.compile("conjugation(?:type)?|ctype|inflection|活用(?:型|の種類)?"),
    "other": re.compile(
        r"no\.?|id|notes?|comments?|meaning|definition|description|english|番号|備考|メモ|コメント|意味|説明|定義|英語"
    ),
}
_JAPANESE = re.compile("[ぁ-ヺ㐀-鿿]")
_BULLET = re.compile(r"(?:[・•●○■□◆◇]|[-*+]\s|\d{1,6}[.)．）]\s)\s*")
_WITH_READING = re.compile(r"(.+?)\s*(?:[/／]\s*([ぁ-ゖー]+)|[（(【《]([ぁ-ゖー]+)[）)】》])")
_WITH_LATIN = re.compile(r"([^/／]+?)\s*[/／]\s*([A-Za-zāīūēō'-]+)")
_WITH_GLOSS = re.compile(r"(.+?)\s*([（(][^（()）]+[）)])")
_LONGEST_MATCHED = 500


class Columns(NamedTuple):
    """The place of each column that is used, from 0. A part of speech may be spread over several."""

    word: int
    reading: int | None = None
    pos: tuple[int, ...] = ()
    conjugation: int | None = None

    def __str__(self) -> str:
        places = {
            "word": self.word,
            "reading": self.reading,
            "part of speech": self.pos[0] if self.pos else None,
            "conjugation": self.conjugation,
        }
        return ", ".join(f"{name} in column {at + 1}" for name, at in places.items() if at is not None)


def heading_of(cell: str) -> str | None:
    """What a column with this heading holds. A remark, as in 読み（カナ）, is passed over."""
    name = re.sub(r"\(.*\)|[\s_*:※-]", "", unicodedata.normalize("NFKC", cell[:100]).lower())
    return next((role for role, pattern in _HEADINGS.items() if pattern.fullmatch(name)), None)


def find_header(rows: Sequence[Row]) -> int | None:
    """The index of the row that names the columns. A title may stand above it."""
    for index, row in enumerate(rows[:_LATEST_HEADER]):
        filled = [cell for cell in row.cells if cell]
        others = [cell for cell in filled if not heading_of(cell)]
        # 単語,たんご,名詞 is an entry, though it starts like a header.
        if any(is_pos(cell) and not cell.isascii() or re.fullmatch("[ぁ-ゖー]+", cell) for cell in others):  # noqa: RUF021
            return None
        if len(filled) > max(len(others), 1):
            return index
    return None


def find_columns(header: Row | None, rows: Sequence[Row]) -> Columns:
    """By their headings. What those leave open is told from the cells."""
    rows = rows[:: len(rows) // _SAMPLE + 1]
    named: dict[str | None, list[int]] = {}
    for place, cell in enumerate(header.cells if header else ()):
        named.setdefault(heading_of(cell), []).append(place)
    width = max((len(row.cells) for row in rows), default=0)
    taken = {place for role, places in named.items() if role for place in places}
    free = [place for place in range(width) if place not in taken and _mostly(rows, place, has_letters)]

    def take(role: str, suits: Callable[[str], bool]) -> list[int]:
        if role in named:
            return named[role]
        # One column must be left for the word.
        found = [place for place in free if _mostly(rows, place, suits)]
        found = found[1:] if found == free and "word" not in named else found
        free[:] = [place for place in free if place not in found]
        return found

    conjugation = take("conjugation", is_conjugation)
    pos = take("pos", is_pos)
    word, reading = _word_and_reading(rows, named.get("word"), named.get("reading"), free, bool(header))
    return Columns(word, reading, tuple(pos or conjugation), conjugation[0] if conjugation else None)


def _mostly(rows: Sequence[Row], place: int, suits: Callable[[str], object]) -> bool:
    cells = [cell for row in rows if (cell := row.cell(place))]
    return 2 * sum(bool(suits(cell)) for cell in cells) > len(cells)


def _word_and_reading(
    rows: Sequence[Row], words: list[int] | None, readings: list[int] | None, free: list[int], headed: bool
) -> tuple[int, int | None]:
    # A column of codes or of English may stand before the words.
    words = words or sorted(free, key=lambda place: not _mostly(rows, place, _JAPANESE.search))
    if not words and headed and rows:
        raise RowError("the header names no column of words; head one of them 単語 or word")
    words = words or [0]
    # Under a header, a column of kana with another name is more likely a synonym than a reading.
    if readings or headed:
        return words[0], readings[0] if readings else None
    for word, reading in permutations(words, 2):
        pairs = [(row.cell(word), row.cell(reading)) for row in rows if row.cell(reading)]
        if 2 * sum(_reads(*pair, first=reading < word) for pair in pairs) > len(pairs):
            return word, reading
    return words[0], None


def _reads(word: str, reading: str, first: bool) -> bool:
    """Input methods put a reading first, in hiragana. Katakana there is a word before its gloss."""
    return bool(word) and fits(word, reading) and not (first and word.isascii() and reading[0] >= "ァ")


def read_table_row(row: Row, columns: Columns) -> Term:
    word, reading, gloss = _take_apart(row.cell(columns.word))
    pos = tuple(map(row.cell, columns.pos))
    return Term(word, row.cell(columns.reading) or reading, pos, row.cell(columns.conjugation), gloss)


def _take_apart(text: str) -> tuple[str, str, str]:
    """The word, its reading and its gloss. Running text has the word without either."""
    word, reading = _take_reading(text)
    glossed = _WITH_GLOSS.fullmatch(word) if len(word) < _LONGEST_MATCHED else None
    if not (glossed and _JAPANESE.search(word)):
        return word, reading, ""
    word, reading = (glossed[1], reading) if reading else _take_reading(glossed[1])
    return word, reading, glossed[2]


def _take_reading(text: str) -> tuple[str, str]:
    """浮腫/ふしゅ, 浮腫（ふしゅ） and 浮腫/fushu give their readings."""
    if len(text) >= _LONGEST_MATCHED:
        return text, ""
    latin = _WITH_LATIN.fullmatch(text)
    if latin and _JAPANESE.search(latin[1]) and is_romaji(latin[1], latin[2]):
        return latin[1], latin[2]
    match = _WITH_READING.fullmatch(text)
    if match and not is_kana(match[1]) and fits(match[1], match[2] or match[3]):
        return match[1], match[2] or match[3]
    return text, ""


def read_list_row(row: Row) -> Term:
    """A line is one term, commas and spaces included, unless a reading or a part of speech ends it."""
    text = "\t".join(row.cells).strip().rstrip(",;")
    text = text[bullet.end() :] if (bullet := _BULLET.match(text)) else text
    text, pos = _take_last(text, lambda _, last: len(last) > 1 and not last.isascii() and is_pos(last))
    text, reading = _take_last(text, lambda word, last: _JAPANESE.search(word) and fits(word, last))
    if "\t" in text:
        raise RowError("this line has columns, unlike most; to read a table, give --format table")
    word, attached, gloss = _take_apart(text)
    return Term(word, reading or attached, (pos,), gloss=gloss)


def _take_last(text: str, suits: Callable[[str, str], object]) -> tuple[str, str]:
    last = re.split(r"[,，、;\s]", text)[-1]
    rest = text.removesuffix(last).rstrip(",，、; \u3000\t")
    # After a mere space, katakana is more likely the second half of a name, as in 東京 スカイツリー.
    spaced = not text[len(rest) : len(text) - len(last)].strip(" \u3000") and re.fullmatch("[ァ-ー]+", last)
    return (rest, last) if rest and last and not spaced and suits(rest, last) else (text, "")
