"""Noticing that a file which is read as plain text is plainly something else."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import PurePath

from kakari.readers.juman import read_morpheme
from kakari.readers.ruby import SURE_RUBY

_LINES_JUDGED = 30
_TABLE = "a table; add --column NAME to read one column of it (--input-format csv)"
_MARKDOWN = "Markdown; add --input-format markdown to read only its prose"
_SUBTITLES = "subtitles; add --input-format srt to read only what is said"
_AOZORA = "a file from Aozora Bunko; add --input-format aozora to leave out its notes and ruby"
_JUMAN = "the output of Juman++; `kakari parse` reads that with --input-format juman"
_TREEBANK = "a treebank; `kakari eval` scores against one, and --corpus takes one"
_WRAPPED = "hard-wrapped text; add --unwrap to join its lines"
_BY_SUFFIX = {
    **dict.fromkeys((".csv", ".tsv"), _TABLE),
    **dict.fromkeys((".md", ".mdx", ".markdown"), _MARKDOWN),
    **dict.fromkeys((".srt", ".vtt"), _SUBTITLES),
}
_TIMING = re.compile(r"WEBVTT\b|[\d:]+[,.]\d+ *--> *\d")
_AOZORA_NOTE = re.compile("［＃.+］|テキスト中に現れる記号について")
_HEADING = re.compile(r"#{1,6} (?!S-ID:|sent_id|text =)\S")
_MARKDOWN_SIGN = re.compile(r"^[-*] \S|\*\*\S.*\*\*|\]\(\S+\)|^#{2,6} \S")
_UNFINISHED = re.compile(r"[。．].*[\w、，]$")


def _is_treebank(lines: Sequence[str]) -> bool:
    if not any(line.startswith(("* ", "+ ", "1\t")) for line in lines):
        return False
    from kakari.readers.treebanks import is_corpus

    return is_corpus(lines)


def _is_table(lines: Sequence[str]) -> bool:
    """Three lines with as many delimiters each. Commas between digits, as in 1,000, are not enough."""
    for delimiter in ",\t":
        counts = {re.sub(r'"[^"]*"', "", line).count(delimiter) for line in lines}
        if len(lines) == 3 and len(counts) == 1 and 0 not in counts and not lines[0].endswith(("。", "．")):
            return not re.search(r"\d,\d{3}|, ", lines[0])
    return False


def _is_wrapped(lines: Sequence[str]) -> bool:
    """Three lines of about one length that end a sentence, and then stop in the middle of the next."""
    longest = max(map(len, lines))
    return sum(len(line) >= longest - 3 and bool(_UNFINISHED.search(line)) for line in lines) >= 3


def _kind_of(lines: Sequence[str]) -> str | None:
    """What the newest of these lines shows the file to be."""
    line = lines[-1]
    if _TIMING.match(line):
        return _SUBTITLES
    if _AOZORA_NOTE.search(line) or ("《" in line and re.search(SURE_RUBY, line)):
        return _AOZORA
    if _is_treebank(lines[-3:]):
        return _TREEBANK
    if read_morpheme(line):
        return _JUMAN
    if line.startswith("```") or (_MARKDOWN_SIGN.search(line) and any(map(_HEADING.match, lines[:-1]))):
        return _MARKDOWN
    return _TABLE if _is_table(lines) else _WRAPPED if _is_wrapped(lines) else None


def with_hint(lines: Iterable[str], name: str, notify: Callable[[str], None], unwrap: bool) -> Iterator[str]:
    """The same lines, each as soon as it has arrived. `notify` gets at most one hint."""
    rest = iter(lines)
    suffix = PurePath(re.sub(r"\.(gz|xz|bz2)$", "", name.lower())).suffix

    def watched() -> Iterator[str]:
        seen: list[str] = []
        for line in islice(rest, _LINES_JUDGED):
            seen.append(line[:1000].rstrip())
            kind = _BY_SUFFIX.get(suffix) or _kind_of(seen)
            if kind and not (unwrap and kind == _WRAPPED):
                notify(f"{name}: this is read as plain text, but looks like {kind}.")
                yield line
                return
            yield line

    return chain(watched(), rest)
