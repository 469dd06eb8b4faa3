"""Reading the language. Each statement is parsed on its own, so all faults of a file are found at once."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from lark import Lark, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from kakari_dsl.statements import KEYWORDS, Verdict, problems
from kakari_dsl.statements.common.building import BUILDERS, BuildError, Built
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.conflicts import without_conflict_markers
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError, Problem, near_miss
from kakari_dsl.syntax.documents import Document, Item, Located, tidy
from kakari_dsl.syntax.layout import StatementLines, cut_into_statements, first_word
from kakari_dsl.syntax.plain_statements import plain_statement
from kakari_dsl.syntax.tokens import EscapeError

GRAMMAR = Path(__file__).with_name("grammar.lark")
LONGEST_LINE = 1_000_000
_SURROGATE = re.compile("[\ud800-\udfff]")
_TERMINALS = {
    "ATOM": "a name or number",
    "STRING": "a quoted text",
    "CLASS": "a <class>",
    "WORD": "a word",
    "TERMS": "a word",
    "CHOICE": "a word",
    "PREDICATE": "a predicate",
    "FIRST_CASE": "a case with a colon",
    "ARROW": "->",
    "ROW": "units with | between them",
    "BARRED_ROW": "units with | between them",
    "$END": "the end of the line",
    "<END-OF-FILE>": "the end of the line",
}
_CLOSERS = {'"': '"', "“": "”", "”": "”", "「": "」", "<": ">", "＜": ">", "〈": ">"}


def parse(text: str, file: str = "<text>") -> Document:
    """The statements and comments of a text. Raises DiagnosticsError if anything in it is wrong."""
    document, diagnostics = parse_leniently(text, file)
    if diagnostics:
        raise DiagnosticsError(diagnostics)
    return document


def parse_leniently(text: str, file: str = "<text>") -> tuple[Document, list[Diagnostic]]:
    """What can be read, and the faults of the rest. This is for checks and editors, not for loading."""
    items: list[Item] = []
    text, diagnostics = without_conflict_markers(text, file)
    for lines in cut_into_statements(_SURROGATE.sub("\ufffd", text)):
        if not isinstance(lines, StatementLines):
            items.append(lines)
            continue
        built = _build(lines, file)
        if isinstance(built, Diagnostic):
            diagnostics.append(built)
        elif faults := list(problems(built.statement)):
            diagnostics += [fault.at(file, lines.line, lines.source) for fault in faults]
        else:
            items.append(_locate(built, lines))
    return Document(tidy(items), file), diagnostics


@cache
def _parser() -> Lark:
    def callback(builder: Callable[..., Any]) -> Callable[[list[Any]], Any]:
        return lambda children: builder(*children)

    # Lark calls the transformer's attribute of a rule's name as soon as it has recognised the rule.
    transformer = SimpleNamespace(**{rule: callback(builder) for rule, builder in BUILDERS.items()})
    return Lark(GRAMMAR.read_text(encoding="utf-8"), parser="lalr", transformer=transformer)


def _by_grammar(code: str) -> Built:
    built: Built = _parser().parse(code)  # type: ignore[assignment]
    return built


# The browser reads the whole file of verdicts again after each new one.
_by_grammar_remembered = lru_cache(maxsize=10_000)(_by_grammar)


def _build(lines: StatementLines, file: str) -> Built | Diagnostic:
    code = "\n".join(lines.code)
    if len(code) <= LONGEST_LINE and (plain := plain_statement(code)):
        return Built(plain)
    keyword = first_word(lines.code[0])
    start = len(code) - len(code.lstrip(" "))
    if keyword not in KEYWORDS:
        fix = near_miss(keyword.lower(), KEYWORDS)
        problem = Problem(Code.UNKNOWN_STATEMENT, f"no statement begins with {keyword[:40]}", fix, keyword)
    elif lines.unclosed:
        problem = Problem(Code.UNCLOSED, "this { is never closed", "End the block with }.", "{")
    elif len(code) > LONGEST_LINE and max(map(len, lines.code)) > LONGEST_LINE:
        problem = Problem(Code.OVER_LIMIT, f"a line may have {LONGEST_LINE:,} characters at most", "Wrap it.")
    else:
        try:
            read = _by_grammar_remembered if keyword in Verdict.KEYWORDS else _by_grammar
            return read(code[:start] + keyword + code[start + len(keyword) :])
        except UnexpectedInput as error:
            return _syntax_fault(error, keyword, lines, file)
        except BuildError as error:
            return _placed(error.problem, error.token.start_pos or 0, lines, file)
        except EscapeError as error:
            fix = r"Write \\ for a backslash. The escapes are \" \\ \n \r \t and \uXXXX."
            problem = Problem(Code.SYNTAX, f"unknown escape {error}", fix, str(error))
    return problem.at(file, lines.line, lines.source)


def _placed(problem: Problem, position: int, lines: StatementLines, file: str) -> Diagnostic:
    before = "\n".join(lines.code)[:position]
    index, column = before.count("\n"), position - before.rfind("\n")
    code, message, fix, culprit = problem
    return Diagnostic(code, message, file, lines.line + index, column, fix, lines.source[index], len(culprit))


def _syntax_fault(error: UnexpectedInput, keyword: str, lines: StatementLines, file: str) -> Diagnostic:
    code = "\n".join(lines.code).rstrip()
    position, expected = error.pos_in_stream or 0, set()
    if isinstance(error, UnexpectedToken):
        expected = error.accepts or error.expected
        if error.token.type == "$END":
            position = len(code)
    elif isinstance(error, UnexpectedCharacters):
        expected = error.allowed
    rest = code[position:].partition("\n")[0]
    found = match[0] if (match := re.match(r"\w{1,30}|.", rest)) else ""
    if found in _CLOSERS and _CLOSERS[found] not in rest[1:]:
        problem = Problem(
            Code.UNCLOSED, f"this {found} is never closed", f"End it with {_CLOSERS[found]}.", found
        )
        return _placed(problem, position, lines, file)
    wanted = sorted({name for terminal in expected if (name := _describe_terminal(terminal))})
    listed = " or ".join(filter(None, (", ".join(wanted[:-1]), *wanted[-1:]))) or "the end of the line"
    fix = f"For example: {KEYWORDS[keyword]}"
    if found and not found.isalnum() and {"WORD", "TERMS", "ARROW"} & set(expected):
        fix = f"Put a word with punctuation in quotes. {fix}"
    message = f"expected {listed}, found {f'`{found}`' if found else 'the end of the line'}"
    return _placed(Problem(Code.SYNTAX, message, fix, found), position, lines, file)


def _describe_terminal(name: str) -> str | None:
    if name in _TERMINALS:
        return _TERMINALS[name]
    if name.startswith("_") or name == "LABEL":
        return None
    return f"`{_parser().get_terminal(name).pattern.value}`"


def _locate(built: Built, lines: StatementLines) -> Located:
    column = len(lines.code[0]) - len(lines.code[0].lstrip(" ")) + 1
    last = len(lines.code) - 1
    inner = tuple(
        _inner_comment(built, index, text) for index, text in lines.comments.items() if index < last
    )
    return Located(built.statement, lines.line, column, lines.comments.get(last), inner)


def _inner_comment(built: Built, index: int, text: str) -> InnerComment:
    """Tie a comment to a slot or member, so that it stays there however the lines are wrapped."""
    line = index + 1
    here = [last for part_line, _, last in built.parts if part_line == line]
    following = next((first for part_line, first, _ in built.parts if part_line > line), None)
    if here and following != here[-1]:
        return InnerComment(text, here[-1], beside=True)
    if index == 0 and not here:
        return InnerComment(text, -1, beside=True)
    return InnerComment(text, built.statement.block_size() if following is None else following)
