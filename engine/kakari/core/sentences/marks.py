"""Runs of marks in a line: the places at which a sentence may end.

The knowledge base names the marks. Emoji and kaomoji are too many to name, so they are known by their shape.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kakari.text.brackets import CLOSERS
from kakari_dsl.spelling import widen

LATIN = "０-９Ａ-Ｚａ-ｚ"

# Unicode's blocks of pictographs and flags, without their circled digits and their brackets.
_PICTOGRAPH = (
    "[\u203c\u2049\u231a\u231b\u23e9-\u23fa\u2600-\u2767\u2794-\u27bf\u2b05-\u2b07\u2b50\u2b55"
    "\U0001f000-\U0001f0ff\U0001f191-\U0001f19a\U0001f1e6-\U0001f1ff\U0001f300-\U0001faff]"
)
# Joiners, variation selectors and tags make one picture of several characters.
_MODIFIERS = "[\u200d\ufe0e\ufe0f\U000e0020-\U000e007f]*"
_JOINED = "(?:\u200d[\u2190-\u21ff]\ufe0f?)?"
_EMOJI = f"{_PICTOGRAPH}(?:\ufe0f?{_JOINED})"
# A kaomoji is a few symbols in parentheses. Its letters stand singly, and none is a digit, kanji or hiragana.
_LETTER = "[Ａ-Ｚａ-ｚァ-ヺ]"
_FEATURE = f"(?!{_LETTER}{{2}})[^（）０-９ぁ-ゖ\u4e00-\u9fff]"
_KAOMOJI = rf"（(?=[^）]{{0,11}}(?:＿|[^\w\s（），、．]))(?:{_FEATURE}){{2,12}}）"
_SPACE = re.compile(r"\s*")
_CLOSING = re.compile(f"[{re.escape(widen(CLOSERS))}]*")


class Mark(NamedTuple):
    """One mark of a line. `name` is how a statement writes it, so the name of ｗｗｗ is ｗ."""

    name: str
    start: int
    end: int
    emoji: bool
    face: bool


class MarkFinder:
    """`names`, `leaders` and `arms` are folded; the last two are the settings `sentence_end.*`."""

    def __init__(self, names: Iterable[str], leaders: Iterable[str], arms: Iterable[str]) -> None:
        self._names = set(filter(None, names))
        self._leaders = set(leaders)
        # The name under which a repeated character is known: ｗ for ｗｗｗ, and ．． for ．．．
        self._repeated = {name[0]: name for name in sorted(self._names) if _repeats(name)}
        named = "|".join(map(_pattern, sorted(self._names, key=lambda name: (-len(name), name)))) or "(?!)"
        arms = "".join(arms)
        arm = f"[{re.escape(arms)}]" if arms else "(?!)"
        kaomoji = f"(?:(?<!{_LETTER}){arm})?{_KAOMOJI}(?:{arm}{{1,2}}(?!{_LETTER}|ー))?"
        # Most characters begin no mark, and the look-ahead dismisses them at once.
        firsts = re.escape("".join(sorted({name[0] for name in self._names})) + arms)
        self._mark = re.compile(
            f"(?=[（{firsts}{_PICTOGRAPH[1:]})"
            f"(?:(?P<kaomoji>{kaomoji})|(?P<named>{named})|(?P<emoji>{_EMOJI})){_MODIFIERS}"
        )

    def runs(self, wide: str) -> Iterator[list[Mark]]:
        """Each row of marks in a widened line, with nothing between them but closing brackets.

        An emoji or a kaomoji also joins a row across white space.
        """
        run: list[Mark] = []
        for found in self._mark.finditer(wide):
            mark = self._describe(found)
            if run:
                reach = past_closers(wide, run[-1].end)
                if mark.start > (past_space(wide, reach) if mark.emoji or mark.face else reach):
                    yield run
                    run = []
            run.append(mark)
        if run:
            yield run

    def without_leaders(self, wide: str, run: list[Mark]) -> list[Mark]:
        """The run without those of its last marks that open the next sentence, as ★ does in です。★送料は."""
        if not wide[run[-1].end : run[-1].end + 1].strip():
            return run
        kept = len(run)
        while kept and run[kept - 1].name in self._leaders:
            kept -= 1
        return run[:kept] or run

    def _describe(self, found: re.Match[str]) -> Mark:
        name = found["kaomoji"] or found["named"] or found["emoji"][0]
        if found["named"] and name not in self._names:
            name = self._repeated.get(name[0], name)
        emoji = re.match(_PICTOGRAPH, name) is not None
        face = bool(found["kaomoji"]) or (emoji and "FACE" in unicodedata.name(name[0], "").split())
        return Mark(name, *found.span(), emoji, face)


def past_closers(wide: str, offset: int) -> int:
    found = _CLOSING.match(wide, offset)
    return found.end() if found else offset


def past_space(line: str, offset: int) -> int:
    found = _SPACE.match(line, offset)
    return found.end() if found else offset


def _repeats(name: str) -> bool:
    """Whether a mark stands for any longer row of its one character: a doubled one, or a Latin letter."""
    return len(set(name)) == 1 and (len(name) > 1 or re.match(f"[{LATIN}]", name) is not None)


def _pattern(name: str) -> str:
    pattern = re.escape(name) + ("+" if _repeats(name) else "")
    # The w of "new" is no mark, and it would be a waste to ask the dictionary.
    return f"(?<![{LATIN}]){pattern}(?![{LATIN}])" if re.fullmatch(f"[{LATIN}]+", name) else pattern
