"""A sentence's text as the dictionary spells it, and the limit on its length."""

from __future__ import annotations

import re
import unicodedata

from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import widen

MAX_SENTENCE_LENGTH = 10_000
# Patterns of what is always one word, in folded text.
URL = r"ｈｔｔｐｓ?：／／[０-９Ａ-Ｚａ-ｚ－．＿～：／？＃＠＄＆＊＋；＝％]+(?<![．？])"
NUMBER = r"[０-９]{1,3}(?:，[０-９]{3})+(?![０-９])(?:．[０-９]+)?|[０-９]+(?:．[０-９]+)+"

_BLANK = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u200b\ufeff\ud800-\udfff]")
_MARKS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")


class SentenceTooLongError(KakariError):
    """A sentence is longer than Kakari analyses."""


def check_length(text: str) -> None:
    if len(text) > MAX_SENTENCE_LENGTH:
        raise SentenceTooLongError(
            f"the sentence is longer than the limit of {MAX_SENTENCE_LENGTH:,} characters; split it"
        )


def without_blanks(text: str) -> str:
    """The text with a plain space for each white space or control character."""
    return _BLANK.sub(" ", text)


def fold_with_offsets(text: str) -> tuple[str, list[int] | None]:
    """The text as the dictionary spells it, and where each character came from, if any moved."""
    wide = without_blanks(widen(text))
    if unicodedata.is_normalized("NFC", wide) and not _MARKS.search(wide):
        return wide, None
    chars: list[str] = []
    offsets: list[int] = []
    for offset, char in enumerate(wide):
        if chars and chars[-1] != " ":
            if _MARKS.match(char):
                continue
            if len(composed := unicodedata.normalize("NFC", chars[-1] + char)) == 1:
                chars[-1] = composed
                continue
        alone = unicodedata.normalize("NFC", char)
        chars.append(alone if len(alone) == 1 else char)
        offsets.append(offset)
    return "".join(chars), [*offsets, len(text)]
