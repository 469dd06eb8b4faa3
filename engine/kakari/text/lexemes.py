"""What the dictionary says of a morpheme, worked out once for each entry."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import lru_cache
from sys import intern

from kakari_dsl.spelling import fold, widen

# The size of every cache that is keyed by a word. It covers nine tokens in ten, and bounds the memory.
REMEMBERED_WORDS = 12_000

_SCRIPTS = {
    "kanji": re.compile("[\u3005-\u3007\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]+"),
    "hiragana": re.compile("[\u3041-\u309f][\u3041-\u309fー]*"),
    "katakana": re.compile("[\u30a1-\u30fa\u30fc-\u30ff]+"),
    "digits": re.compile("[０-９][０-９，．]*"),
    "latin": re.compile("[Ａ-Ｚａ-ｚ][Ａ-Ｚａ-ｚ０-９]*"),
}
_REPRESENTATIVE = re.compile(r"代表表記:(\S+)")
_HINT = re.compile(
    r"(?:人名|地名|組織名|住所)末尾|数量修飾|弱時相名詞|相対名詞|修飾（.格）|準?内容語|漢字読み:.|人名:日本:."
    r"|可能動詞|補文ト|自他動詞:.|付属動詞候補"
)
_NOMINAL_SUFFIXES = ("名詞性名詞接尾辞", "名詞性名詞助数辞", "名詞性述語接尾辞", "名詞性特殊接尾辞")


def script_of(text: str) -> str:
    return next((name for name, chars in _SCRIPTS.items() if chars.fullmatch(text)), "mixed")


@dataclass(frozen=True, slots=True, eq=False)
class Lexeme:
    """A dictionary entry in one inflected form, spelled as `fold` spells it. Empty fields are "".

    `names` are the keys by which a statement may name it, the most exact first.
    An `authored` word is one that a hand-written statement made. A word that the dictionary would cut
    has the classes of its `last_part`, unless a class lists it.
    Lexemes compare by identity, which makes them quick keys for caches.
    """

    surface: str
    pos: str
    subpos: str = ""
    conjugation: str = ""
    form: str = ""
    lemma: str = ""
    reading: str = ""
    semantics: str = ""
    known: bool = True
    authored: bool = False
    last_part: Lexeme | None = None
    names: tuple[str, ...] = field(init=False)
    script: str = field(init=False)
    hint: str = field(init=False)
    nominal: bool = field(init=False)

    def __post_init__(self) -> None:
        names = [self.lemma, self.surface]
        if found := _REPRESENTATIVE.search(self.semantics):
            spelling, _, reading = fold(found[1].rstrip("va")).partition("／")
            names = [f"{self.lemma}/{reading}", f"{spelling}/{reading}", *names, spelling]
        elif self.reading and not self.conjugation:
            names.insert(0, f"{self.lemma}/{self.reading}")
        nominal = self.pos == "名詞" or self.subpos in _NOMINAL_SUFFIXES or self.subpos == "名詞形態指示詞"
        object.__setattr__(self, "names", tuple(dict.fromkeys(names)))
        object.__setattr__(self, "script", script_of(self.surface))
        object.__setattr__(self, "hint", widen(remark[0]) if (remark := _HINT.search(self.semantics)) else "")
        object.__setattr__(self, "nominal", nominal)


@lru_cache(maxsize=2 * REMEMBERED_WORDS)
def from_features(surface: str, features: str) -> Lexeme:
    """Read JumanDic's seven features, which are parted by commas."""
    surface = intern(surface)
    pos, subpos, conjugation, form, lemma, reading, semantics = (
        "" if value == "*" else intern(value) for value in features.split(",", 6)
    )
    return Lexeme(surface, pos, subpos, conjugation, form, lemma or surface, reading, semantics, bool(lemma))


@lru_cache(maxsize=2_000)
def made_up(surface: str, pos: str, subpos: str) -> Lexeme:
    """A lexeme that the dictionary does not supply: a whole number, a URL, white space."""
    return Lexeme(surface, pos, subpos, lemma=surface)
