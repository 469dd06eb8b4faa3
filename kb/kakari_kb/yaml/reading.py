"""A YAML file of statements as a document, with its comments and empty lines."""

import re
from bisect import bisect_right
from dataclasses import replace

from kakari_dsl import statements as st
from kakari_dsl.statements import problems
from kakari_dsl.statements.common.from_yaml import integer
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Diagnostic
from kakari_dsl.syntax.documents import Blank, Comment, Document, Item, Located, tidy
from kakari_kb.files.manifest import check_format
from kakari_kb.yaml.nodes import Span, ValueNode, YamlError, read_yaml
from kakari_kb.yaml.statements import read_statement

_LINE_END = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_HASH = re.compile(r"(?<![^ \t])#")


def parse_yaml(text: str, file: str) -> tuple[Document, list[Diagnostic]]:
    """What can be read, and the faults of the rest."""
    lines = _LINE_END.split(text)
    strings: list[Span] = []
    try:
        root = read_yaml(text, strings)
        nodes, header_end = _statement_nodes(root)
    except YamlError as error:
        return Document((), file), [error.diagnostic(file, lines)]
    comments = _comments(lines, strings)
    items: list[Item] = []
    faults: list[Diagnostic] = []

    def add_gap(first: int, last: int) -> None:
        for line in range(first, last + 1):
            if line in comments:
                items.append(Comment(comments.pop(line)))
            elif line > header_end and not lines[line - 1].strip():
                items.append(Blank())

    done = 0
    for node in nodes:
        add_gap(done + 1, node.line - 1)
        done = max(done, node.line, node.last_line)
        beside = comments.pop(node.line, None)
        # A comment among a statement's keys has no place in the language but above the statement.
        items += [Comment(comments.pop(line)) for line in range(node.line, done + 1) if line in comments]
        try:
            read = _items(node, beside)
        except YamlError as error:
            faults.append(error.diagnostic(file, lines))
            continue
        found = list(problems(read[-1].statement)) if isinstance(read[-1], Located) else []
        faults += [problem.at(file, node.line, lines[node.line - 1 : done]) for problem in found]
        items += [] if found else read
    add_gap(done + 1, len(lines))
    return Document(tidy(items), file), faults


def _statement_nodes(root: ValueNode) -> tuple[list[ValueNode], int]:
    """The items of the list, and the line up to which empty lines mean nothing."""
    if not isinstance(root.value, dict):
        return root.items(), 0
    if "format" in root.value:
        check_format(root)
    return root.fields(("statements",), ("format",))["statements"].items(), root.line


def _comments(lines: list[str], strings: list[Span]) -> dict[int, str]:
    starts = [start for start, _ in strings]
    comments = {}
    for number, line in enumerate(lines, 1):
        for match in _HASH.finditer(line) if "#" in line else ():
            index = bisect_right(starts, (number, match.start()))
            if not index or strings[index - 1][1] <= (number, match.start()):
                comments[number] = line[match.end() :].rstrip().removeprefix(" ")
                break
    return comments


def _comment_lines(node: ValueNode) -> list[str]:
    return [line.rstrip() for line in re.split("\r\n|[\r\n]", node.text().rstrip())]


def _items(node: ValueNode, beside: str | None) -> list[Item]:
    """A statement, after any comments that cannot stand beside it."""
    fields = node.mapping()
    comments = [
        *([] if beside is None else [beside]),
        *(_comment_lines(fields["comment"]) if "comment" in fields else []),
    ]
    if fields.keys() == {"comment"}:
        return [*map(Comment, comments)]
    statement, evidence = read_statement(node)
    inner = (
        tuple(_inner_comment(each, statement) for each in fields["comments"].items())
        if "comments" in fields
        else ()
    )
    if len({each.part for each in inner if each.beside}) < sum(each.beside for each in inner):
        raise fields["comments"].fault("two comments stand beside the same part")
    statement = replace(statement, evidence=evidence) if evidence else statement
    located = Located(statement, node.line, node.column, comments.pop() if comments else None, inner)
    return [*map(Comment, comments), located]


def _inner_comment(node: ValueNode, statement: st.Statement) -> InnerComment:
    place = "beside" if "beside" in node.mapping() else "above"
    fields = node.fields((place, "text"))
    if not statement.HAS_BLOCK:
        raise node.fault("only a frame or a class has comments inside it", "Use the key `comment`.")
    part = -1 if (place, fields[place].value) == ("beside", "-1") else integer(fields[place])
    if part + (place == "beside") > statement.block_size():
        raise fields[place].fault(f"there is no slot or member {part}", "They count from 0.")
    return InnerComment(" ".join(_comment_lines(fields["text"])), part, place == "beside")
