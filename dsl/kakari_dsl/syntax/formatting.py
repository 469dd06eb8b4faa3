"""The canonical text of statements and files."""

from collections.abc import Iterable

from kakari_dsl import statements as st
from kakari_dsl.statements.common.evidence import format_evidence
from kakari_dsl.syntax.blocks import format_comment, trailing_comment
from kakari_dsl.syntax.documents import Blank, Comment, Document, Item, Located, tidy


def format_statement(statement: st.Statement, *, evidence: bool = True) -> str:
    """The statement without a final line end. A frame, or a class with many members, takes several lines."""
    text = statement.format(())
    return text + format_evidence(statement.evidence) if evidence else text


def format_file(items: Iterable[st.Statement | str]) -> str:
    """A file of these statements. A string is a comment that heads what follows it."""
    laid_out: list[Item] = []
    for item in items:
        if isinstance(item, str):
            laid_out += [Blank(), *(Comment(line.rstrip()) for line in item.splitlines())]
        else:
            if laid_out and isinstance(item, st.Frame) and isinstance(laid_out[-1], Located):
                laid_out.append(Blank())
            laid_out.append(Located(item))
    return format_document(Document(tuple(laid_out)))


def format_document(document: Document) -> str:
    lines: list[str] = []
    for item in tidy(document.items):
        if isinstance(item, Comment):
            lines.append(format_comment(item.text))
        elif isinstance(item, Located):
            text = item.statement.format(item.inner_comments) + format_evidence(item.statement.evidence)
            lines.append(text + trailing_comment(item.comment))
        else:
            lines.append("")
    return "".join(line + "\n" for line in lines)
