"""Telling a reading from other text."""

import re

from kakari_dsl.attributes.parts_of_speech import to_hiragana

_KANA = re.compile("[ぁ-ゖゝゞァ-ヺヽヾー・ 　]+")
# は, を and the small ケ are left out, since they are often read otherwise than they are written.
_SPOKEN = re.compile("(?![はへをづぢゕゖ])[ぁ-ゖ]")
_ROMAJI_SYLLABLE = re.compile(
    r"(?:([kstpc])(?=\1)|t(?=ch))?(?:[kgsztdnhbpmrj]y?|[sc]h|ts|[fwy])?[aiueoāīūēō]|[n'-]"
)
_SHORTEST_ROMAJI = 4


def is_romaji(word: str, text: str) -> bool:
    """Whether it could be the word's reading in Latin letters. The min of 回/min is too short for that."""
    return len(text) >= max(_SHORTEST_ROMAJI, len(word) + 1) and not _ROMAJI_SYLLABLE.sub("", text.lower())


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
