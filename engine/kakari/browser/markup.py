"""Addresses of the pages, and statements as HTML. Whatever comes from a knowledge base is escaped."""

from __future__ import annotations

import re
from urllib.parse import urlencode

from markupsafe import Markup, escape

from kakari_dsl.statements import KEYWORDS, ClassName, Term
from kakari_dsl.syntax.tokens import CLASS, STRING, read_class, write_class

DATABASE = "kb"
_TOKEN = re.compile(
    rf"(?P<keyword>^(?:{'|'.join(KEYWORDS)})\b)|(?P<class>{CLASS})|(?P<string>{STRING})"
    r"|(?P<count>\*\d+|\{\w+: [^{}\n]*\})",
    re.MULTILINE,
)
_LONGEST_SLOT = 40
_MOST_LINES = 6


def page_url(page: str, /, **parameters: object) -> str:
    query = urlencode({name: value for name, value in parameters.items() if value not in (None, "")})
    return f"/-/kakari/{page}{'?' if query else ''}{query}"


def dsl(text: str) -> Markup:
    """Coloured, with a link for each class."""
    parts, end = [], 0
    for token in _TOKEN.finditer(text):
        parts.append(escape(text[end : token.start()]))
        if token.lastgroup == "class":
            parts.append(link(token[0], "class", name=read_class(token[0]).name))
        else:
            parts.append(Markup('<span class="{}">{}</span>').format(token.lastgroup, token[0]))
        end = token.end()
    return Markup('<code class="dsl">{}{}</code>').format(Markup().join(parts), text[end:])


def link(text: str, page: str, /, **parameters: object) -> Markup:
    return Markup(f'<a href="{escape(page_url(page, **parameters))}">{escape(text)}</a>')


def term_link(term: Term) -> Markup:
    if isinstance(term, ClassName):
        return link(write_class(term.name), "class", name=term.name)
    return link(f"{term.text}/{term.reading}" if term.reading else term.text, "search", q=term.text)


def percent(probability: float) -> str:
    """Rounded down, so that nothing is shown as certain."""
    return f"{min(int(100 * probability + 1e-6), 99)}%"


def abridged(text: str, keeping: str = "") -> str:
    """A block's first line and a few more: those that mention `keeping`, if any do."""
    first, *rest = text.split("\n")
    if len(rest) < _MOST_LINES and all(len(line) <= _LONGEST_SLOT for line in rest):
        return text
    slots: list[list[str]] = []
    for line in rest[:-1]:
        if line.startswith("   ") and slots:
            slots[-1] += line.split()
        else:
            slots.append(line.split())
    kept = [words for words in slots if keeping in _bare(words)] or slots
    lines = [f"  {_start_of(words, keeping)}" for words in kept[:_MOST_LINES]]
    return "\n".join([first, *lines, *["  …"] * (len(lines) < len(slots)), "}"])


def _bare(words: list[str]) -> list[str]:
    return [re.split("[*/]", word)[0] for word in words]


def _start_of(words: list[str], keeping: str) -> str:
    count = 1
    while count < len(words) and len(" ".join(words[: count + 1])) <= _LONGEST_SLOT:
        count += 1
    later = [word for word, bare in zip(words, _bare(words), strict=True) if keeping == bare][:1]
    shown = words[:count] + [f"… {word}" for word in later if word not in words[:count]]
    return " ".join(shown) + " …" * (count < len(words))
