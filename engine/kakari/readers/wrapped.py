"""Hard-wrapped text: a passage for each paragraph."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from kakari.readers.passages import Passage, PassageBuilder
from kakari.text.brackets import CLOSERS, OPENERS
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.files import LONGEST_LINE

_NUMBER = "[0-9０-９一二三四五六七八九十百]+"
# A number is a label only before a space or a full stop: 3.5倍 and 第五条の規定 may begin a wrapped line.
_LABEL = re.compile(
    rf"[・●○■□◆◇▼★※①-⑳]|(?:[-*+]|#+|第{_NUMBER}[編部章節款条項号話](?:の{_NUMBER})*|[(（]{_NUMBER}[)）])\s"
    rf"|{_NUMBER}(?:[.．]{_NUMBER})*(?:[.)]\s|．(?![0-9０-９])|\u3000)"
)
_RULE_OR_TITLE = re.compile(r"[-=_*─━＝―]{4,}|【[^】]*】|#+\s.*")
_UNFINISHED = re.compile("[ぁ-ん、，,]$")
_LONGEST_HEADING = 30


def _is_heading(line: str, following: str) -> bool:
    """A line with a label that was not wrapped, since the next is much longer."""
    is_short = len(line) <= _LONGEST_HEADING and len(line) * 2 <= len(following)
    return is_short and bool(_LABEL.match(line)) and not _UNFINISHED.search(line)


def _indent(line: str) -> int:
    margin = line[: len(line) - len(line.lstrip())]
    return len(margin) + margin.count("\u3000")


def _begins_paragraph(line: str, previous: str, first: str) -> bool:
    """`first` is the first line of the paragraph so far. The lines after a label may hang indented."""
    bare, bare_previous = line.strip(), previous.strip()
    return bool(
        not bare
        or _LABEL.match(bare)
        or _RULE_OR_TITLE.fullmatch(bare)
        or _RULE_OR_TITLE.fullmatch(bare_previous)
        or _is_heading(bare_previous, bare)
        or (_indent(line) > _indent(previous) and line[0] == "\u3000" and not _LABEL.match(first.strip()))
    )


def unwrapped(lines: Iterable[tuple[int, str]]) -> Iterator[Passage]:
    """The paragraphs of numbered lines. To bound the memory, one also ends where a line ends a sentence."""
    paragraph = PassageBuilder()
    previous = first = ""
    open_brackets = 0
    for number, line in lines:
        if paragraph.text and _begins_paragraph(line, previous, first):
            yield from paragraph.take()
        if not paragraph.text:
            first, open_brackets = line, 0
        paragraph.start_line(number)
        paragraph.add(line)
        previous, size = line, len(paragraph.text)
        open_brackets += sum(map(line.count, OPENERS)) - sum(map(line.count, CLOSERS))
        last = line.rstrip()[-1:]
        is_long = size > MAX_SENTENCE_LENGTH
        if (last == "。" and open_brackets <= 0) or (is_long and last in "。．！？") or size > LONGEST_LINE:
            yield from paragraph.take()
    yield from paragraph.take()
