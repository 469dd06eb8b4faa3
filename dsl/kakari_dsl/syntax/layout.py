"""Cutting a file into statements and comments, before the grammar sees it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from kakari_dsl.statements import KEYWORDS, KINDS
from kakari_dsl.syntax.documents import Blank, Comment
from kakari_dsl.syntax.tokens import CLASS, ROW_STRING, STRING

# Every replacement keeps the length, so that columns still index the line as it was written.
_NARROW = dict(zip("（）：，、､＊｛｝［］｜＝？！＋－−．／＞", "():,,,*{}[]|=?!+--./>", strict=True))
_SPACE = "[^\\S \n]|\ufeff"
_WIDE = f"[{''.join(_NARROW)}]"
_NEEDS_WORK = re.compile(f"[#＃]|{_WIDE}|{_SPACE}|ー>")
# An unclosed quote takes the rest of its line, which is then searched once and not from every later quote.
_KEPT = f'{STRING}|{CLASS}|".*'
_PIECES = re.compile(
    rf"(?P<kept>{_KEPT})|(?P<comment>[#＃].*)|(?P<arrow>(?<!\S)ー(?:\w{{1,20}}ー)?[>＞])|{_WIDE}|{_SPACE}"
)
_QUOTED = re.compile(_KEPT)
_NEW_STATEMENT = re.compile(rf"(?:{'|'.join(KEYWORDS)}) .*[:({{<]")
# `add frame` opens a block too.
_BLOCK_KEYWORDS = {"add", *(keyword for kind in KINDS if kind.HAS_BLOCK for keyword in kind.KEYWORDS)}
_FIRST_WORD = re.compile(r" *([A-Za-zａ-ｚＡ-Ｚ_]+|[^ ]+)")
# A test whose aspect, or a | outside quotes, shows that a row of units follows the colon.
_BEFORE_ROW = re.compile(
    rf" *\w++(?: +failing\b)?+(?P<aspect> +\w+)? *(?:{STRING}) *:"
    rf'(?(aspect)|(?=(?:{STRING}|[^|"{{])*+\|))'
)
_ROW = re.compile(rf'(?:{ROW_STRING}|[^"{{｛#＃])*')
_ROW_PIECES = re.compile(f"(?P<kept>{ROW_STRING})|｜|{_SPACE}")


@dataclass(slots=True)
class StatementLines:
    """The lines of one statement: as written, as the grammar reads them, and their comments by index."""

    line: int
    source: list[str] = field(default_factory=list)
    code: list[str] = field(default_factory=list)
    comments: dict[int, str] = field(default_factory=dict)
    unclosed: bool = False


def cut_into_statements(text: str) -> Iterator[StatementLines | Comment | Blank]:
    block: StatementLines | None = None
    depth = 0
    for number, source in enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        code, comment = split_comment(source)
        if block and _NEW_STATEMENT.match(code):
            block.unclosed = True
            yield block
            block, depth = None, 0
        if block is None and not code.strip():
            yield Blank() if comment is None else Comment(comment)
            continue
        lines = block or StatementLines(number)
        if comment is not None:
            lines.comments[len(lines.code)] = comment
        lines.source.append(source)
        lines.code.append(code)
        if "{" in code or "}" in code:
            bare = _QUOTED.sub("", code)
            depth += bare.count("{") - bare.count("}")
        if depth > 0 and (block or _may_open_block(first_word(code))):
            block = lines
        else:
            block, depth = None, 0
            yield lines
    if block:
        block.unclosed = True
        yield block


def _may_open_block(keyword: str) -> bool:
    """A block with a misspelt keyword is still one statement, and gets one message."""
    return keyword in _BLOCK_KEYWORDS or keyword not in KEYWORDS


def first_word(code: str) -> str:
    match = _FIRST_WORD.match(code)
    return unicodedata.normalize("NFKC", match[1]) if match else ""


def split_comment(source: str) -> tuple[str, str | None]:
    """The line with ASCII punctuation and without its comment, and the comment."""
    if not _NEEDS_WORK.search(source):
        return source, None
    code, comment = _narrow(source)
    if first_word(code) != "test" or not (head := _BEFORE_ROW.match(code)):
        return code, comment
    # The units of a row are pieces of Japanese text, so 彼は、 must keep its own comma.
    row = _ROW.match(source, head.end())
    assert row
    rest, comment = _narrow(source[row.end() :])
    units = _ROW_PIECES.sub(lambda match: match["kept"] or _NARROW.get(match[0], " "), row[0])
    return head[0] + units + rest, comment


def _narrow(source: str) -> tuple[str, str | None]:
    comment = None

    def narrow(match: re.Match[str]) -> str:
        nonlocal comment
        if match["comment"]:
            comment = match[0][1:].rstrip().removeprefix(" ")
            return ""
        if match["arrow"]:
            return "->" if len(match[0]) == 2 else f"-{match[0][1:-2]}->"
        return match["kept"] or _NARROW.get(match[0], " ")

    return _PIECES.sub(narrow, source), comment
