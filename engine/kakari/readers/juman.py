"""Reading the output of Juman++ or JUMAN, as KNP does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from kakari.core.dictionary.lexemes import Lexeme
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold

_WORD = r"((?:\\ |[^ ])+| )"
_MORPHEME = re.compile(
    rf'{_WORD} {_WORD} {_WORD} (\S+) \d+ (\S+) \d+ (\S+) \d+ (\S+) \d+(?: "([^"]*)"| NIL|$| )'
)


def read_morpheme(line: str) -> tuple[str, Lexeme] | None:
    """The text and lexeme of a morpheme line, which JUMAN and KNP formats share; None for any other line."""
    if not (found := _MORPHEME.match(line)):
        return None
    text, reading, lemma = (word.replace("\\␣", " ").replace("\\ ", " ") for word in found.group(1, 2, 3))
    pos, subpos, conjugation, form = ("" if value == "*" else value for value in found.group(4, 5, 6, 7))
    known = pos != "未定義語"
    if not known:
        pos, subpos = ("名詞", "普通名詞") if text.isalnum() else ("特殊", "記号")
    return text, Lexeme(
        fold(text), pos, subpos, conjugation, form, fold(lemma), reading, found[8] or "", known
    )


def split_blocks(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each sentence's lines, up to its EOS, with the number of the first."""
    block: list[str] = []
    first = 1
    for number, line in enumerate(lines, 1):
        if line.rstrip() == "EOS":
            yield first, "\n".join(block)
            block, first = [], number + 1
        elif len(block) <= MAX_SENTENCE_LENGTH * 4:
            block.append(line)
    if any(block):
        yield first, "\n".join(block)


def read_block(block: str) -> tuple[str, list[tuple[Lexeme, int, int]]]:
    """A sentence's text, and each of its words with its start and its end."""
    text = ""
    tokens = []
    for line in block.split("\n"):
        morpheme = read_morpheme(line)
        # "@ " opens another reading of the morpheme above, unless @ is itself the morpheme.
        if not morpheme and (not line.strip() or line.startswith(("#", "@ "))):
            continue
        if not morpheme:
            raise KakariError(
                f"{line[:40]!r} is not a line of Juman++ output; plain text needs no --input-format"
            )
        tokens.append((morpheme[1], len(text), len(text) + len(morpheme[0])))
        text += morpheme[0]
    return text, tokens
