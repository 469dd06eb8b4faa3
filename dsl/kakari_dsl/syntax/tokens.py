"""How words, class names and strings are written: each reader here has a writer that is its inverse."""

import re
import unicodedata

from kakari_dsl.spelling import fold
from kakari_dsl.syntax.terms import ROOT, ClassName, Example, Term, Word

# grammar.lark has the same two patterns, as _QUOTED and _NAME.
STRING = r'"(?:[^"\\\n]|\\.)*"|[“”＂][^“”＂\n]*[“”＂]|「(?:[^「」\n]|「[^「」\n]*」)*」'
CLASS = r'<"(?:[^"\\\n]|\\.)*">|[<＜〈][^<>＜＞〈〉\n]+[>＞〉]'
NUMBER = re.compile(r"[+-]?(?:\d{1,30}(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,3})?")
_ATOM = rf'(?:{STRING}|[^\s"*/<]+)'
_WORD = re.compile(rf"({_ATOM})(?:/({_ATOM}))?")
_EXAMPLE = re.compile(rf"({CLASS}|\*|{_ATOM}(?:/{_ATOM})?)(?:\*(\d+))?")
_QUOTES = '"“”＂「'
_CLASS_OPENERS = "<＜〈"

_HALF_WIDTH = re.compile(".?[\uff61-\uff9f]+")
_PLAIN = re.compile(r"(?:(?![\uff61-\uff9f])[\w・])+")
_PLAIN_VALUE = re.compile(r"(?:(?![\uff61-\uff9f])[\w・+.-])+")
_PLAIN_CLASS = re.compile(r'(?!\s)[^<>＜＞〈〉"\\\uff61-\uff9f]+(?<!\s)')
_ESCAPED = re.compile(r"\\(u[0-9a-fA-F]{4}|.)")
_TO_ESCAPE = re.compile('["\\\\\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]')
_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\"}
_UNESCAPES = {escape[1]: character for character, escape in _ESCAPES.items()}
_NEEDS_CARE = re.compile(f"[{_QUOTES}{_CLASS_OPENERS}]|(?<!\\S)\\*|\\*\\d+[^\\d\\s]")
# In a test's row of units, this stands for any number of them.
ANY_UNITS = "…"
# In such a row, 「」 are part of the text like any other punctuation, and do not quote.
ROW_STRING = r'"(?:[^"\\\n]|\\.)*"|[“”＂][^“”＂\n]*[“”＂]'
_ROW_PIECE = re.compile(rf'(?P<quoted>{ROW_STRING})(?![^ |"])|\||(?:"(?:[^"\\]|\\.)*"|[^ |"])+')
_PLAIN_UNIT = re.compile(r"(?:(?![\uff61-\uff9f])[\w・。、，．！？（）『』〜～％…])+")


class EscapeError(ValueError):
    """A backslash in a string is followed by something that it cannot escape."""


def compose(text: str) -> str:
    """Compose kana and widen half-width katakana, as is done to everything outside quotes."""
    if text.isascii():
        return text
    text = _HALF_WIDTH.sub(
        lambda run: run[0][0] + fold(run[0][1:]) if run[0][0].isascii() else fold(run[0]), text
    )
    return unicodedata.normalize("NFC", text)


def _unescape(match: re.Match[str]) -> str:
    code = match[1]
    if code in _UNESCAPES:
        return _UNESCAPES[code]
    if len(code) == 1 or 0xD800 <= int(code[1:], 16) <= 0xDFFF:
        raise EscapeError(match[0])
    return chr(int(code[1:], 16))


def read_atom(token: str) -> str:
    """The text of a bare or quoted token."""
    if token[0] not in _QUOTES:
        return compose(str(token))
    content = _ESCAPED.sub(_unescape, token[1:-1]) if token[0] == '"' else token[1:-1]
    return unicodedata.normalize("NFC", content)


def read_name(token: str) -> str:
    """The name of a decision, attribute or the like, which an input method may have typed in full width."""
    return unicodedata.normalize("NFKC", str(token))


def read_word(token: str) -> Word:
    if "/" in token and (match := _WORD.fullmatch(token)):
        return Word(read_atom(match[1]), read_atom(match[2]) if match[2] else "")
    return Word(read_atom(token))


def read_class(token: str) -> ClassName:
    if token == "*":
        return ROOT
    name = token[1:-1]
    quoted = len(name) > 1 and re.fullmatch(r'"(?:[^"\\]|\\.)*"', name)
    return ClassName(read_atom(name) if quoted else compose(name.strip()))


def read_term(token: str) -> Term:
    return read_class(token) if token[0] in _CLASS_OPENERS or token == "*" else read_word(token)


def read_examples(run: str) -> list[Example]:
    """A run of terms, each perhaps with a count. Most of a large knowledge base passes through here."""
    if _NEEDS_CARE.search(run):
        return [Example(read_term(term), int(count or 1)) for term, count in _EXAMPLE.findall(run)]
    examples = []
    for item in compose(run).split():
        word, _, count = item.partition("*")
        text, _, reading = word.partition("/")
        examples.append(Example(Word(text, reading), int(count) if count else 1))
    return examples


def read_row(row: str) -> tuple[tuple[str, ...], ...]:
    """`飲む negated | 帰る`: units parted by |, each of names parted by spaces."""
    units: list[list[str]] = [[]]
    for piece in _ROW_PIECE.finditer(row):
        if piece[0] == "|":
            units.append([])
        elif piece["quoted"]:
            units[-1].append(read_atom(piece[0]))
        else:
            units[-1].append(ANY_UNITS if piece[0] == "..." else compose(piece[0]))
    return tuple(map(tuple, units))


def write_row(units: tuple[tuple[str, ...], ...]) -> str:
    def write(name: str) -> str:
        return name if _PLAIN_UNIT.fullmatch(name) else quote(name) if name == "..." else write_value(name)

    return " | ".join(" ".join(map(write, unit)) for unit in units)


def quote(text: str) -> str:
    return '"' + _TO_ESCAPE.sub(lambda match: _ESCAPES.get(match[0], f"\\u{ord(match[0]):04x}"), text) + '"'


def write_atom(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else quote(text)


def write_value(text: str) -> str:
    """As `write_atom`, where 4-5, 10+ and 0.7 may stand bare."""
    return text if _PLAIN_VALUE.fullmatch(text) else quote(text)


def write_word(word: Word) -> str:
    return f"{write_atom(word.text)}/{write_atom(word.reading)}" if word.reading else write_atom(word.text)


def write_class(name: str) -> str:
    if name == ROOT.name:
        return "*"
    return f"<{name}>" if _PLAIN_CLASS.fullmatch(name) and name.isprintable() else f"<{quote(name)}>"


def write_term(term: Term) -> str:
    return write_word(term) if isinstance(term, Word) else write_class(term.name)


def write_example(example: Example) -> str:
    return write_term(example.term) + ("" if example.frequency == 1 else f"*{example.frequency}")


def with_colon(head: str, rest: str) -> str:
    """`head: rest`, or the head alone if there is no rest."""
    return f"{head}: {rest}" if rest else head


def display_width(text: str) -> int:
    """The columns that the text takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(character) else 2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
    )
