"""Telling a reading from other text."""

import re

from kakari_dsl.attributes.parts_of_speech import to_hiragana

_KANA = re.compile("[ぁ-ゖゝゞァ-ヺヽヾー・ 　]+")
# は, を and the small ケ are left out, since they are often read otherwise than they are written.
_SPOKEN = re.compile("(?![はへをづぢゕゖ])[ぁ-ゖ]")


def is_kana(text: str) -> bool:
    return bool(_KANA.fullmatch(text))


def as_reading(text: str) -> str:
    """In hiragana, without the spaces and dots that part the words of a name."""
    return re.sub("[・ 　]", "", to_hiragana(text))


def fits(word: str, reading: str) -> bool:
    """Whether it could be the word's reading: it is kana, and holds the word's own kana in their order."""
    if not is_kana(reading):
        return False
    rest = iter(as_reading(reading))
    return all(kana in rest for kana in _SPOKEN.findall(to_hiragana(word)))
