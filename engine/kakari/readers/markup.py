"""The text within HTML tags, as Markdown and subtitles have them."""

from __future__ import annotations

import html
import re

from kakari.readers.passages import Passage, PassageBuilder, Ruby

_TAG = re.compile(r"<!--.*?-->|<(/?)([A-Za-z][A-Za-z0-9-]*)(?:[\s./][^<>]*)?>", re.DOTALL)
_NOT_PROSE = ("script", "style", "pre", "rp")
_BLOCKS = {"p", "div", "li", "dt", "dd", "td", "th", "summary", "caption", "figcaption", "blockquote"}
_HEADINGS = {f"h{level}" for level in range(1, 7)}
_COMMAS = ("、", "，", ",")


class MarkedText:
    """Collects `passages` from text and tags. Ruby becomes readings, and a block's tag ends a passage."""

    def __init__(self) -> None:
        self.passages: list[Passage] = []
        self.own_id: str | None = None
        self.current = PassageBuilder()
        self._line = 1
        self._skipped = ""
        self._base_start: int | None = None
        self._reading: str | None = None

    def start_line(self, number: int | None = None) -> None:
        """Go on to this line of the file, or else to the next."""
        self._line = self._line + 1 if number is None else number
        self.current.start_line(self._line)

    def add_text(self, text: str) -> None:
        if self._skipped:
            return
        if self._reading is not None:
            self._reading += text
            return
        self.current.add(text)

    def add_html(self, source: str) -> None:
        done = 0
        for tag in _TAG.finditer(source):
            self._add_lines(source[done : tag.start()])
            if tag[2]:
                self._take_tag(tag[2].lower(), bool(tag[1]))
            if breaks := tag[0].count("\n"):
                self.start_line(self._line + breaks)
            done = tag.end()
        self._add_lines(source[done:])

    def break_line(self) -> None:
        """A break that the reader sees ends a sentence, unless it follows a comma."""
        if not self.current.text.rstrip().endswith(_COMMAS):
            self._end_passage()

    def end_block(self) -> None:
        """A tag that was left open has no effect beyond this."""
        self._end_passage()
        self._skipped = ""

    def _end_passage(self) -> None:
        self.passages += self.current.take(self.own_id)
        self._base_start = self._reading = None

    def _add_lines(self, source: str) -> None:
        for place, line in enumerate(source.split("\n")):
            if place:
                self.start_line()
            self.add_text(html.unescape(line))

    def _take_tag(self, name: str, closes: bool) -> None:
        if name in ("rt", "ruby") and self._skipped == "rp":
            self._skipped = ""
        if name in _NOT_PROSE and self._skipped in ("", name):
            self._skipped = "" if closes else name
        elif name == "rt" and not closes:
            self._reading = ""
        elif name in ("rt", "ruby"):
            end = len(self.current.text)
            if self._reading and self._base_start is not None and self._base_start < end:
                self.current.ruby.append(Ruby(self._base_start, end, self._reading))
            self._base_start, self._reading = None if closes and name == "ruby" else end, None
        elif name == "br":
            self.break_line()
        elif name in _BLOCKS or name in _HEADINGS:
            self._end_passage()
