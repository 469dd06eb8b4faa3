"""Words that neither the dictionary nor the knowledge base has, guessed from the kinds of their characters.

As in MeCab, a run of katakana, letters, digits or symbols may be one word, and one or two kanji or hiragana
may be one where no known word begins. The costs are those of JumanDic's unk.dic, except that a guess is a
common noun: whether it is a name is left to the preferences.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from kakari.analysis.words.nodes import Node

KANJI = "\u3005\u3006\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_NUMERALS = "０-９〇一二三四五六七八九十百千万億兆"
_KINDS = re.compile(
    f"(?P<space> +)|(?P<number>[{_NUMERALS}]+)|(?P<kanji>(?:(?![{_NUMERALS}])[{KANJI}])+)"
    "|(?P<hiragana>[\u3041-\u309f]+)|(?P<katakana>[\u30a1-\u30fa\u30fc-\u30ff\u31f0-\u31ff]+)"
    "|(?P<letters>[Ａ-Ｚａ-ｚ\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0370-\u052f\u1e00-\u1eff\uac00-\ud7af]+)"
    "|(?P<symbol>.)",
    re.DOTALL,
)
# A longer run is no word. The limit also keeps the time linear.
_LONGEST_RUN = 256
_IDS = {
    "名詞,普通名詞": 1133,
    "名詞,サ変名詞": 1125,
    "名詞,数詞": 1131,
    "名詞,人名": 1126,
    "名詞,地名": 1129,
    "名詞,組織名": 1134,
    "感動詞,*": 1430,
    "特殊,記号": 1873,
}
_NAMES = ("名詞,人名", "名詞,地名", "名詞,組織名")
_GUESSES = {
    "number": (("名詞,数詞", 13_984),),
    "kanji": (("名詞,普通名詞", 8_307), ("名詞,サ変名詞", 11_889)),
    "hiragana": (("名詞,普通名詞", 14_417), ("感動詞,*", 14_758)),
    "katakana": (("名詞,普通名詞", 8_687), ("名詞,サ変名詞", 10_500), ("感動詞,*", 11_889)),
    "letters": (("名詞,普通名詞", 8_945), ("名詞,サ変名詞", 11_889)),
    "symbol": (("特殊,記号", 8_556),),
    # Two kanji that are each a word may still be one term. This seldom wins on its cost alone.
    "pair": (("名詞,普通名詞", 15_000), ("名詞,サ変名詞", 15_000)),
}
# The longer a run of katakana is, the likelier it is to be several words.
_USUAL_KATAKANA, _COST_OF_LETTER = 6, 700


class CharacterRuns:
    """For each place in a text, the kind of its character and where the run of that kind ends."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.kinds: list[str] = []
        self.ends: list[int] = []
        for run in _KINDS.finditer(text):
            size = run.end() - run.start()
            self.kinds += [run.lastgroup or ""] * size
            self.ends += [run.end()] * size
        self.has_letters = "letters" in self.kinds

    def is_within_letters(self, place: int) -> bool:
        """Whether a word that ended here would cut a run of letters, as the A of ACTH would."""
        return self.kinds[place - 1] == "letters" and self.ends[place - 1] > place

    def guesses(self, place: int, known_sizes: set[int]) -> tuple[Node, ...]:
        """The unknown words that begin here, given the sizes of the known ones."""
        kind, rest = self.kinds[place], self.ends[place] - place
        if kind in ("kanji", "hiragana") and not known_sizes:
            return _guessed(kind, 1) + (_guessed(kind, 2) if rest > 1 else ())
        if kind == "kanji":
            return _guessed("pair", 2) if rest > 1 and 2 not in known_sizes else ()
        if kind == "symbol":
            rest = self._symbol_size(place)
        if kind == "hiragana" or rest in known_sizes:
            return ()
        return _guessed(kind, min(rest, _LONGEST_RUN))

    def _symbol_size(self, place: int) -> int:
        """A symbol with its repetitions and modifiers, and those that zero-width joiners tie to it."""
        text, end = self._text, place + 1
        while end < min(len(text), place + _LONGEST_RUN) and self.kinds[end] == "symbol":
            joined = "\u200d" in text[end - 1 : end + 1] or unicodedata.category(text[end])[0] == "M"
            tone_or_flag = "\U0001f3fb" <= text[end] <= "\U0001f3ff" or all(
                "\U0001f1e6" <= character <= "\U0001f1ff" for character in text[end - 1 : end + 1]
            )
            if not (joined or tone_or_flag or text[end] == text[place]):
                break
            end += 1
        return end - place


def unknown_node(size: int, tags: str, cost: int, source: str = "unknown") -> Node:
    """`tags` are the broad and the fine part of speech, as JumanDic's features begin."""
    return Node(size, _IDS[tags], _IDS[tags], cost, source, f"{tags},*,*,*,*,*")


@cache
def _guessed(kind: str, size: int) -> tuple[Node, ...]:
    surcharge = _COST_OF_LETTER * max(0, size - _USUAL_KATAKANA) if kind == "katakana" else 0
    source = "pair" if kind == "pair" else "unknown"
    return tuple(unknown_node(size, tags, cost + surcharge, source) for tags, cost in _GUESSES[kind])


def as_names(node: Node) -> list[Node]:
    """The same guess as a person, a place and an organisation, if it is a common noun."""
    if node.source not in ("unknown", "pair") or not node.features.startswith("名詞,普通名詞"):
        return []
    return [unknown_node(node.size, tags, node.cost, node.source) for tags in _NAMES]
