"""The prose of a Markdown file: a passage for each paragraph, heading, list item and table cell."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from kakari.readers.markup import MarkedText
from kakari.readers.passages import Passage
from kakari_dsl.files import ContinuedLine

# What sites add to CommonMark: the fences of :::note blocks, and the lines of MDX that are code.
_NOT_PROSE = re.compile(r"\s*:::|import .* from ['\"]")
# A task's box or an alert's kind at the start of a block, and a heading's anchor at its end.
_LEADING_MARK = re.compile(r"\[[ xX]\] |\[![A-Z]+\]")
_ANCHOR = re.compile(r"\s*\{(?:#[^{}]*|/[^{}]*/)\}$")
# CommonMark sees no emphasis in **「重要」**です, though its writer meant it.
_MISSED_EMPHASIS = "**"
_DEEPEST_NESTING = 100


def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": _DEEPEST_NESTING}).enable(["table", "strikethrough"])
    return parser.use(front_matter_plugin).use(footnote_plugin, inline=False, move_to_end=False)


def read_markdown(lines: Iterable[str]) -> Iterator[Passage]:
    """Code blocks, front matter, images and the targets of links are left out."""
    source = "".join(
        line if isinstance(line, ContinuedLine) else "\n" if _NOT_PROSE.match(line) else f"\n{line}"
        for line in lines
    )
    # Front matter is known only on the very first line.
    document = source.lstrip("\n")
    first_line = len(source) - len(document)
    text = MarkedText()
    for block in _parser().parse(document):
        if block.map:
            text.start_line(first_line + block.map[0])
        if block.type == "inline":
            _add_inline(text, block.children or ())
        elif block.type == "html_block":
            text.add_html(block.content)
        text.end_block()
    return iter(text.passages)


def _add_inline(text: MarkedText, tokens: Sequence[Token]) -> None:
    marks = sum(token.content.count(_MISSED_EMPHASIS) for token in tokens if token.type == "text")
    for token in tokens:
        if token.type == "text":
            content = token.content if marks % 2 else token.content.replace(_MISSED_EMPHASIS, "")
            if token is tokens[0] and (mark := _LEADING_MARK.match(content)):
                content = content[mark.end() :]
            text.add_text(_ANCHOR.sub("", content) if token is tokens[-1] else content)
        elif token.type == "code_inline":
            # The backticks keep the marks in a piece of code apart from the sentence's own.
            text.add_text(token.content if token.content.isidentifier() else f"`{token.content}`")
        elif token.type == "html_inline":
            text.add_html(token.content)
        elif token.type in ("softbreak", "hardbreak"):
            if token.type == "hardbreak":
                text.break_line()
            text.start_line()
