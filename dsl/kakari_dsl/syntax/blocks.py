"""Laying out what stands between braces: wrapped lines of words, and the comments among them."""

from __future__ import annotations

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from kakari_dsl.syntax.tokens import display_width

WIDTH = 100
INDENT = "  "


@dataclass(frozen=True, slots=True)
class InnerComment:
    """A comment inside braces, above the slot or member with index `part`, or `beside` it.

    Beside part -1 is beside the opening brace. Above the part after the last is above the closing one.
    """

    text: str
    part: int
    beside: bool = False


def format_comment(text: str) -> str:
    return f"#{text}" if not text or text[0] == "#" else f"# {text}"


def trailing_comment(text: str | None) -> str:
    """A comment as it is appended to a line, or "" for none."""
    return "" if text is None else f"  {format_comment(text)}"


def comment_beside(comments: Sequence[InnerComment], part: int) -> str:
    """What to append to the line on which the slot or member with this index ends."""
    return "".join(trailing_comment(each.text) for each in comments if each.beside and each.part == part)


def comments_above(comments: Sequence[InnerComment], part: int) -> list[str]:
    """The lines to put before the slot or member with this index."""
    return [INDENT + format_comment(each.text) for each in comments if each.part == part and not each.beside]


def wrap(words: Sequence[str], room: int) -> Iterator[str]:
    """Fill lines of at most `room` columns.

    A line breaks before the word with the lowest checksum in its second half, and not at the last word
    that fits. So inserting a word changes only the lines near it, which keeps diffs small.
    """
    widths = [display_width(word) + 1 for word in words]
    start, left = 0, sum(widths)
    while left > room + 1 and start < len(words) - 1:
        end, used, candidates = start + 1, widths[start], []
        while end < len(words) and used <= room + 1:
            if used > room // 2:
                candidates.append(end)
            used += widths[end]
            end += 1
        end = min(candidates, key=lambda i: zlib.crc32(words[i].partition("*")[0].encode()), default=end - 1)
        end = max(end, start + 1)
        yield " ".join(words[start:end])
        left -= sum(widths[start:end])
        start = end
    if start < len(words):
        yield " ".join(words[start:])
