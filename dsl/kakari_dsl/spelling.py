"""The one spelling in which words are compared: composed, and as wide as JumanDic expects."""

import re
import unicodedata
from functools import lru_cache

_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {
    code: ord(unicodedata.normalize("NFKC", chr(code))) for code in range(0xFF61, 0xFFA0)
}
_NARROW = re.compile("[!-~\uff61-\uff9f]+")
_LONGEST_REMEMBERED = 16


def _widened(run: re.Match[str]) -> str:
    return run[0].translate(_WIDE)


def widen(text: str) -> str:
    """Make ASCII and half-width katakana full-width. The length stays the same."""
    return _NARROW.sub(_widened, text)


def fold(text: str) -> str:
    """Widen and compose, so that ｶﾞｲﾄﾞ, a decomposed ガイド and the usual ガイド are one word."""
    return _fold_word(text) if len(text) <= _LONGEST_REMEMBERED else _fold_text(text)


def _fold_text(text: str) -> str:
    return unicodedata.normalize("NFC", widen(text))


# The same words stand in many statements.
_fold_word = lru_cache(maxsize=1 << 13)(_fold_text)
