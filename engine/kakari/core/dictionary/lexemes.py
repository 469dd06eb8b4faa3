"""What the dictionary says of a morpheme, worked out once for each entry."""

from __future__ import annotations

import re
from dataclasses import dataclass

import cython

from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import fold, widen

_REPRESENTATIVE = cython.declare(str, "代表表記:")
_HINT = re.compile(
    r"(?:人名|地名|組織名|住所)末尾|数量修飾|弱時相名詞|相対名詞|修飾（.格）|準?内容語|漢字読み:.|人名:日本:."
    r"|可能動詞|補文ト|自他動詞:.|付属動詞候補"
)
_MOST_SHARED = 5_000
# One copy of each name of a part of speech or a form, and the hint in each row of the dictionary's remarks.
_shared_tags = cython.declare(dict[str, str], {"*": ""})
_hints = cython.declare(dict[str, str], {})


@cython.cfunc
@cython.inline
def is_kanji(code: cython.int) -> bool:
    return 0x3400 <= code <= 0x9FFF or 0xF900 <= code <= 0xFAFF or 0x20000 <= code <= 0x3FFFF


@cython.cfunc
def _script_of_character(code: cython.int) -> str:
    if is_kanji(code) or 0x3005 <= code <= 0x3007:
        return "kanji"
    if 0x3041 <= code <= 0x309F:
        return "hiragana"
    if 0x30A1 <= code <= 0x30FF and code != ord("・"):
        return "katakana"
    if 0xFF10 <= code <= 0xFF19:
        return "digits"
    return "latin" if 0xFF21 <= code <= 0xFF3A or 0xFF41 <= code <= 0xFF5A else "mixed"


@cython.ccall
def script_of(text: str) -> str:
    """That of all its characters. Hiragana may go on with ー, digits with ，．, letters with digits."""
    script = _script_of_character(ord(text[0])) if text else "mixed"
    for character in text:
        own = _script_of_character(ord(character))
        if not (
            own == script
            or (script == "hiragana" and character == "ー")
            or (script == "digits" and character in "，．")
            or (script == "latin" and own == "digits")
        ):
            return "mixed"
    return script


@cython.cfunc
def kana_reading(text: str) -> str:
    """The reading of a text that is all kana, or else ""."""
    script = script_of(text)
    if script in ("kanji", "digits", "latin"):
        return ""
    if script == "hiragana" and is_folded(text):
        return text
    reading: str = to_hiragana(text)
    return reading if script_of(reading) == "hiragana" else ""


@cython.cfunc
def is_folded(text: str) -> bool:
    """Whether it has only the usual kana, kanji and full-width marks, which folding leaves as they are."""
    for character in text:
        if not _stays_in_folding(ord(character)):
            return False
    return True


@cython.cfunc
def folds_by_widening(text: str) -> bool:
    """Whether it has only such characters and printable ASCII."""
    for character in text:
        if not (_stays_in_folding(ord(character)) or 0x20 <= ord(character) <= 0x7E):
            return False
    return True


@cython.cfunc
@cython.inline
def _stays_in_folding(code: cython.int) -> bool:
    kana_or_mark = 0x3001 <= code <= 0x3029 or 0x3030 <= code <= 0x3098 or 0x309B <= code <= 0x30FF
    symbol = 0x2010 <= code <= 0x2027 or 0x2460 <= code <= 0x27BF
    return kana_or_mark or 0x4E00 <= code <= 0x9FFF or 0xFF01 <= code <= 0xFF5E or symbol


@cython.cfunc
def _folded(text: str) -> str:
    return text if is_folded(text) else fold(text)


@cython.cfunc
def _hint_in(remarks: str) -> str:
    hint = _hints.get(remarks)
    if hint is None:
        if len(_hints) > _MOST_SHARED:
            _hints.clear()
        found = _HINT.search(remarks)
        hint = _hints[remarks] = _shared_tag(widen(found[0])) if found else ""
    return hint


@cython.cfunc
def _shared_tag(tag: str) -> str:
    return _shared_tags.setdefault(tag, tag)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Lexeme:
    """A dictionary entry in one inflected form, spelled as `fold` spells it. Empty fields are "".

    `names` are the keys by which a statement may name it, the most exact first. An `authored` word is one
    that a hand-written statement made. A word that the dictionary would cut has the classes of its
    `last_part`, unless a class lists it. Lexemes compare by identity.
    """

    surface: str
    pos: str
    subpos: str
    conjugation: str
    form: str
    lemma: str
    reading: str
    semantics: str
    known: bool
    authored: bool
    last_part: Lexeme | None
    names: tuple[str, ...]
    script: str
    hint: str
    nominal: bool

    def __init__(
        self,
        surface: str,
        pos: str,
        subpos: str = "",
        conjugation: str = "",
        form: str = "",
        lemma: str = "",
        reading: str = "",
        semantics: str = "",
        known: bool = True,
    ) -> None:
        self.surface, self.lemma = surface, surface if lemma == surface else lemma
        self.pos, self.subpos, self.conjugation, self.form = pos, subpos, conjugation, form
        self.reading, self.semantics = reading, semantics
        self.known, self.authored, self.last_part = known, False, None
        self.script = script_of(surface)
        self.nominal = pos == "名詞" or subpos in (
            "名詞性名詞接尾辞",
            "名詞性名詞助数辞",
            "名詞性述語接尾辞",
            "名詞性特殊接尾辞",
            "名詞形態指示詞",
        )
        self._read_semantics()

    @cython.cfunc
    def _read_semantics(self) -> None:
        """JumanDic gives most words a representative spelling and reading: 代表表記:母/はは."""
        lemma, remarks = self.lemma, self.semantics
        names = [lemma] if lemma is self.surface else [lemma, self.surface]
        start: cython.int = remarks.find(_REPRESENTATIVE)
        if start >= 0:
            begin: cython.int = start + len(_REPRESENTATIVE)
            end: cython.int = begin
            slash: cython.int = -1
            while end < len(remarks) and remarks[end] != " ":
                slash = end if slash < 0 and remarks[end] == "/" else slash
                end += 1
            spelling = _folded(remarks[begin : end if slash < 0 else slash])
            # A noun that is made from a verb or an adjective has v or a after its reading.
            while end > begin and remarks[end - 1] in "va":
                end -= 1
            reading = "" if slash < 0 else _folded(remarks[slash + 1 : end])
            if spelling != lemma:
                names.insert(0, f"{spelling}/{reading}")
                names += [spelling] if spelling != self.surface else []
            names.insert(0, f"{lemma}/{reading}")
            remarks = remarks[:start] + remarks[end:]
        elif self.reading and not self.conjugation:
            names.insert(0, f"{lemma}/{self.reading}")
        self.names, self.hint = tuple(names), _hint_in(remarks) if remarks else ""

    @cython.cfunc
    def changed(self, reading: str, semantics: str) -> Lexeme:
        """A copy with this reading and these remarks."""
        copy = Lexeme(
            self.surface,
            self.pos,
            self.subpos,
            self.conjugation,
            self.form,
            self.lemma,
            reading,
            semantics,
            self.known,
        )
        copy.authored, copy.last_part = self.authored, self.last_part
        return copy


@cython.ccall
def from_features(surface: str, features: str) -> Lexeme:
    """Read JumanDic's seven features, which are parted by commas. * stands for none."""
    fields: list[str] = features.split(",", 6)
    known = fields[4] != "*"
    return Lexeme(
        surface,
        _shared_tag(fields[0]),
        _shared_tag(fields[1]),
        _shared_tag(fields[2]),
        _shared_tag(fields[3]),
        fields[4] if known else surface,
        "" if fields[5] == "*" else fields[5],
        "" if fields[6] == "*" else fields[6],
        known,
    )


@cython.ccall
def made_up(surface: str, pos: str, subpos: str) -> Lexeme:
    """A lexeme that the dictionary does not supply: a whole number, a URL, white space."""
    return Lexeme(surface, pos, subpos, "", "", surface)
