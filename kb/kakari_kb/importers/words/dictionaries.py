"""The rows of MeCab's and Sudachi's user dictionaries.

Each starts with a surface, two context ids and a cost, which mean nothing outside their own dictionary.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import widen
from kakari_dsl.syntax.tokens import compose
from kakari_kb.importers.words.names import is_broad_pos
from kakari_kb.importers.words.readings import fits, is_kana
from kakari_kb.importers.words.rows import Row, RowError, Term, has_letters

# However a spreadsheet has written it: 5000, 5,000, (100) or 5.0E+03.
_NUMBER = re.compile(r"(?:[\W\d]|(?<=\d)[eE])*")
_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})+|\\u\{([0-9a-fA-F]{1,6})\}")
_DICTIONARY_FORM = re.compile("基本形|終止形-一般|終止形")
_UNIDIC_TYPE = re.compile("(?:五段|[上下]一段)-.*|.行変格|形容詞")
# UniDic has had 17, 26 and 29 features. The later two give the reading of the dictionary form as it is spelt.
_UNIDIC_READINGS = (25, 22, 10, 15)


def has_dictionary_shape(row: Row) -> bool:
    return len(row.cells) > 4 and all(_NUMBER.fullmatch(row.cell(place)) for place in (1, 2, 3))


def dictionary_of(row: Row) -> str | None:
    """The dictionary for which the row was evidently written."""
    if not has_dictionary_shape(row):
        return None
    if is_broad_pos(row.cell(5)) and (row.cell(4) == row.cell(0) or not is_broad_pos(row.cell(4))):
        return "sudachi"
    return _mecab_dictionary(row) if is_broad_pos(row.cell(4)) else None


def _mecab_dictionary(row: Row) -> str:
    """Users leave columns out and add their own, so their number tells nothing."""
    surface, cell = row.cell(0), row.cell
    # JumanDic has the dictionary form and its reading where the others have a conjugation's type and form.
    if (
        cell(7).endswith("形")
        or cell(7) == "語幹"
        or cell(8) == surface
        or re.fullmatch("[ぁ-ゖー]+", cell(9))
    ):
        return "jumandic"
    if (
        _UNIDIC_TYPE.fullmatch(cell(8))
        or cell(4) in ("形状詞", "補助記号", "代名詞")
        or cell(5) == "普通名詞"
    ):
        return "unidic"
    reading_first = is_kana(cell(10)) and cell(11) and not is_kana(cell(11))
    return "unidic" if reading_first or cell(12) == cell(14) == surface else "ipadic"


def read_entry(row: Row, dictionary: str, entries: Sequence[Row]) -> Term:
    """`dictionary` may be "mecab", which leaves each row to tell. A row of Sudachi may refer to `entries`."""
    if len(row.cells) < 5:
        raise RowError("too few columns; an entry has a word, two ids, a cost and a part of speech")
    if not has_dictionary_shape(row) and not is_broad_pos(row.cell(5 if dictionary == "sudachi" else 4)):
        raise RowError("columns 2 to 4 are not two ids and a cost; put a word with a comma in quotes")
    if not has_letters(row.cell(4)) and dictionary != "sudachi" and is_broad_pos(row.cell(5)):
        raise RowError("the part of speech is one column late; put a word with a comma in quotes")
    if dictionary == "sudachi":
        return _sudachi(row, entries)
    dictionary = _mecab_dictionary(row) if dictionary == "mecab" else dictionary
    surface, cell = row.cells[0], row.cell
    if dictionary == "jumandic":
        return _lemma(Term(surface, cell(9), (cell(4), cell(5)), cell(6)), cell(7), cell(8))
    pos = tuple(map(cell, range(4, 8)))
    if dictionary == "ipadic":
        # Those who cut a row short often put the reading where the dictionary form belongs.
        reading = cell(11) or ("" if cell(8) or not fits(surface, cell(10)) else cell(10))
        return _lemma(Term(surface, reading, pos, cell(8)), cell(9), cell(10))
    term = _lemma(Term(surface, "", pos, cell(8)), cell(9), cell(14) or cell(11))
    readings = [each for each in map(cell, _UNIDIC_READINGS) if fits(term.text, each)]
    return term._replace(reading=readings[0] if readings else cell(10))


def _sudachi(row: Row, entries: Sequence[Row]) -> Term:
    """The first column is normalised for look-up, and the fifth has the word as it is written."""

    def spelling(entry: Row) -> str:
        return _unescape(entry.cell(4) or entry.cells[0])

    term = Term(spelling(row), _unescape(row.cell(11)), tuple(map(row.cell, range(5, 9))), row.cell(9))
    number = row.cell(13).removeprefix("U")
    referred = entries[int(number) :][:1] if number.isdecimal() and len(number) < 10 else ()
    forms = [*(spelling(entry) for entry in referred if entry.cells), _unescape(row.cell(12))]
    return _lemma(term, row.cell(10), next((form for form in forms if _inflects_to(form, term.text)), ""))


def _unescape(text: str) -> str:
    r"""Sudachi writes a comma as \u002c, and a rare character as \u{20BB7} or as two surrogates."""

    def character(match: re.Match[str]) -> str:
        try:
            if match[1]:
                return chr(int(match[1], 16)).encode().decode()
            return bytes.fromhex(match[0].replace("\\u", "")).decode("utf-16-be")
        except ValueError:
            raise RowError(f"{match[0]} is not a character") from None

    return compose(_ESCAPE.sub(character, text)) if "\\" in text else text


def _shared(first: str, second: str) -> int:
    """How many characters the two begin with alike."""
    differing = (at for at, (a, b) in enumerate(zip(widen(first), widen(second), strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))


def _inflects_to(lemma: str, surface: str) -> bool:
    """Whether the two differ only in a short ending of kana."""
    shared = _shared(lemma, surface)
    endings = lemma[shared:] + surface[shared:]
    return shared > 0 and len(lemma) - shared <= 2 and bool(re.fullmatch("[ぁ-ゖー]*", endings))


def _lemma(term: Term, form: str, lemma: str) -> Term:
    """The term in its dictionary form: バズっ/バズッ becomes バズる/ばずる.

    Where a word does not inflect, its "dictionary form" is often a synonym, so the surface is kept.
    """
    inflects = term.conjugation or term.pos[0] in ("動詞", "形容詞")
    if not inflects or _DICTIONARY_FORM.fullmatch(form):
        return term
    if not _inflects_to(lemma, term.text):
        if form:
            raise RowError(f"{term.text} is inflected ({form}), and the row gives no dictionary form of it")
        return term
    shared = _shared(lemma, term.text)
    reading, ending = to_hiragana(term.reading), term.text[shared:]
    if reading.endswith(ending) and reading:
        reading = reading.removesuffix(ending) + lemma[shared:]
    return term._replace(text=lemma, reading=reading)
