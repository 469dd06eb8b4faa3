"""The text files of Aozora Bunko, without their header, notes and colophon, and with ruby as readings."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from kakari.readers.passages import Passage
from kakari.readers.ruby import AOZORA_RUBY, take_ruby
from kakari_dsl.files import FileError, numbered

_RULE = re.compile(r"[-－]{10,}")
_LEGEND = re.compile("記号について|表記について|《》|［＃］")
_COLOPHON = re.compile(r"(?:翻訳の)?底本(?:・初出|の親本)?[：:]|［＃本文終わり］")
_LAST_WORDS = "ボランティアの皆さんです"
_MOST_TITLE_LINES = 8
# A character that Shift_JIS lacks, such as ※［＃「てへん＋劣」、第3水準1-84-77］.
_GAIJI = re.compile("※［＃([^［］]*)］")
_JIS_CODE = re.compile(r"(?:、|水準)([12])-(\d{1,2})-(\d{1,2})(?:、|$)")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,5})\b")
_NOTE = re.compile("［＃[^［］]*(?:［(?!＃)[^［］]*］[^［］]*)*］")
_INLINE_NOTE = re.compile("（?［＃割り注］(.*?)［＃割り注終わり］）?")
# Where the text itself has a character of the notation, a noncharacter stands for it until that is read.
_NOTATION, _STAND_INS = "《》［］｜＃※", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5\ufdd6"
_HIDE, _RESTORE = str.maketrans(_NOTATION, _STAND_INS), str.maketrans(_STAND_INS, _NOTATION)
_ACCENTED = re.compile(r"〔([ -~]*[A-Za-z]['`^:~_,&][ -~]*)〕")
_ACCENT = re.compile(r"[aeiouyAEIOUY]['`^:_]|[anoANO]~|[cC],|[aA]&")
_COMBINING = dict(zip("'`^:_~,&", "\u0301\u0300\u0302\u0308\u0304\u0303\u0327\u030a", strict=True))

_Line = tuple[int, str]


def read_aozora(lines: Iterable[str], name: str) -> Iterator[Passage]:
    """A file may hold several works, one after another."""
    work: list[_Line] = []
    in_colophon = False
    for number, line in numbered(lines):
        if number == 1 and line.lstrip().startswith(("<?xml", "<!DOCTYPE", "<html")):
            raise FileError(name, "this is the XHTML version; download the text file (テキストファイル)")
        if in_colophon:
            in_colophon = _LAST_WORDS not in line
        elif _COLOPHON.match(line.lstrip()):
            yield from _body(work, True)
            work, in_colophon = [], True
        elif work or line.strip():
            work.append((number, line))
    yield from _body(work, False)


def _header_size(lines: Sequence[str], has_colophon: bool) -> int:
    """The title and the author, and the legend of the notation between two rules. An excerpt has none."""
    rules = [place for place, line in enumerate(lines[:200]) if _RULE.fullmatch(line)]
    if len(rules) > 1 and rules[0] <= 3 * _MOST_TITLE_LINES:
        between = lines[rules[0] + 1 : rules[1]]
        if any(map(_LEGEND.search, between)) or not any(between):
            return rules[1] + 1
    if has_colophon and "" in lines[: _MOST_TITLE_LINES + 1]:
        size = lines.index("")
        return 0 if any(line.endswith("。") for line in lines[:size]) else size
    return 0


def _body(work: Sequence[_Line], has_colophon: bool) -> Iterator[Passage]:
    for number, line in work[_header_size([line.strip() for _, line in work], has_colophon) :]:
        text, ruby = take_ruby(_without_notes(line).strip(), AOZORA_RUBY)
        if text and not _RULE.fullmatch(text):
            yield Passage(number, text.translate(_RESTORE), ruby=tuple(ruby))


def _without_notes(line: str) -> str:
    line = _INLINE_NOTE.sub(r"（\1）", line)
    while "［＃" in line:
        shorter = _GAIJI.sub(_character, line)
        if shorter == line and (shorter := _NOTE.sub("", line)) == line:
            break
        line = shorter
    line = _ACCENTED.sub(_with_accents, line)
    return line.replace("／″＼", "〴〵").replace("／＼", "〳〵")


def _character(found: re.Match[str]) -> str:
    """The character that a note gives by its code point or its place in JIS X 0213, or else ※."""
    if code := _CODE_POINT.search(found[1]):
        return chr(int(code[1], 16)).translate(_HIDE)
    if place := _JIS_CODE.search(found[1]):
        plane, row, cell = map(int, place.groups())
        with suppress(ValueError):
            encoded = b"\x8f" * (plane == 2) + bytes([row + 0xA0, cell + 0xA0])
            return encoded.decode("euc_jis_2004").translate(_HIDE)
    return "※"


def _with_accents(found: re.Match[str]) -> str:
    """〔cafe'〕 is café."""
    text, count = _ACCENT.subn(lambda letter: letter[0][0] + _COMBINING[letter[0][1]], found[1])
    return unicodedata.normalize("NFC", text) if count else found[0]
