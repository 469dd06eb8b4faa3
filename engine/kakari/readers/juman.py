"""Reading the output of Juman++ or JUMAN, as KNP does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from kakari.core.dictionary.lexemes import Lexeme
from kakari.readers.passages import Passage
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.errors import KakariError
from kakari_dsl.files import numbered
from kakari_dsl.spelling import fold

SENTENCE_ID = re.compile(r"# S-ID: ?(\S+)")
_ERROR = re.compile(r"(?<= )ERROR\b.*")
_WORD = r"((?:\\ |[^ ])+| )"
_MORPHEME = re.compile(
    rf'{_WORD} {_WORD} {_WORD} (\S+) \d+ (\S+) \d+ (\S+) \d+ (\S+) \d+(?: "([^"]*)"| NIL|$| )'
)


def read_morpheme(line: str) -> tuple[str, Lexeme] | None:
    """The text and lexeme of a morpheme line, which JUMAN and KNP formats share; None for any other line."""
    if not (found := _MORPHEME.match(line)):
        return None
    text, reading, lemma = (word.replace("\\␣", " ").replace("\\ ", " ") for word in found.group(1, 2, 3))
    return text, juman_word(text, reading, lemma, found.group(4, 5, 6, 7), found[8] or "")


def juman_word(text: str, reading: str, lemma: str, tags: Iterable[str], semantics: str = "") -> Lexeme:
    """`tags` are the two parts of speech, the conjugation and the form, with * for none."""
    pos, subpos, conjugation, form = ("" if value == "*" else value for value in tags)
    known = pos != "未定義語"
    if not known:
        pos, subpos = ("名詞", "普通名詞") if text.isalnum() else ("特殊", "記号")
    return Lexeme(fold(text), pos, subpos, conjugation, form, fold(lemma), reading, semantics, known)


def read_juman(lines: Iterable[str]) -> Iterator[Passage]:
    """A passage for each sentence, with its S-ID. Its text is its lines up to the EOS: see `read_block`."""
    block: list[str] = []
    first = 1
    for number, line in numbered(lines):
        if line.rstrip() == "EOS":
            yield _passage_of(block, first)
            block = []
        elif line.strip() and len(block) <= MAX_SENTENCE_LENGTH * 4:
            block.append(line)
        first = first if block else number + 1
    if any(map(read_morpheme, block)) or not all(line.startswith("#") for line in block):
        yield _passage_of(block, first)


def _passage_of(block: list[str], first: int) -> Passage:
    comments = " ".join(line for line in block if line.startswith("#") and not read_morpheme(line))
    own_id = found[1] if (found := SENTENCE_ID.search(comments)) else None
    if error := _ERROR.search(comments):
        sentence = f"the sentence {own_id}" if own_id else "this sentence"
        return Passage(first, "", own_id, fault=f"Juman++ could not analyse {sentence}: {error[0][:100]}")
    return Passage(first, "\n".join(block), own_id)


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
