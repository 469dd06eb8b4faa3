"""`class`: a semantic class, its place in the thesaurus, and its members."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import BuildError, Built, builds, builds_tuples, read_count
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.common.limits import count_problems
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import INDENT, WIDTH, InnerComment, comment_beside, comments_above, wrap
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.terms import ROOT, ClassName, ClassNumber, Term, Word
from kakari_dsl.syntax.tokens import (
    display_width,
    read_class,
    read_examples,
    with_colon,
    write_class,
    write_word,
)

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class ClassDeclaration(Statement):
    """`class <親族> = 121 in <人>: 母 父`. A later statement without `in` only adds members."""

    name: str
    parent: str | None = None
    members: tuple[Word, ...] = ()
    number: int | None = None

    KIND = "class"
    KEYWORDS: ClassVar = {"class": "class <親族> in <人>: 母 父"}
    HAS_BLOCK = True
    YAML_KEYS: ClassVar = {"class": YamlKeys(optional=("number", "in", "members"))}
    CODECS: ClassVar = {"members": packing.TERMS}
    TABLES: ClassVar = {
        "class_statements": tables.statement_columns(**{"class": "classes"}, parent="classes", number=int),
        "members": {
            "number": int,
            "class": "classes",
            "word": str,
            "reading": str,
            "statement": "statements",
        },
    }

    def id_parts(self) -> tuple[str, ...]:
        # The members are left out, as they change whenever the class is learned again.
        return "class", self.name, self.parent or ""

    def format(self, comments: Sequence[InnerComment]) -> str:
        head = f"class {write_class(self.name)}"
        if self.number is not None:
            head += f" = {self.number}"
        if self.parent is not None:
            head += f" in {write_class(self.parent)}"
        members = [write_word(member) for member in self.members]
        single = with_colon(head, " ".join(members))
        if not comments and (not members or display_width(single[: 2 * WIDTH]) <= WIDTH):
            return single
        lines = [f"{head} {{{comment_beside(comments, -1)}"]
        breaks = sorted({0, len(members), *(comment.part + comment.beside for comment in comments)})
        for start, end in pairwise(breaks):
            lines += comments_above(comments, start)
            lines += [INDENT + line for line in wrap(members[start:end], WIDTH - len(INDENT))]
            lines[-1] += comment_beside(comments, end - 1)
        return "\n".join([*lines, *comments_above(comments, len(members)), "}"])

    def describe(self) -> str:
        parent = self.parent
        kind = f"a kind of {write_class(parent)}" if parent and parent != ROOT.name else "a class"
        members = f" that includes {wording.some_of(self.members)}" if self.members else ""
        return f"{write_class(self.name)} is {kind}{members}."

    def problems(self) -> Iterator[Problem]:
        if self.name in (ROOT.name, ""):
            yield Problem(Code.BAD_STATEMENT, "a class needs a name, and the root cannot be declared")
        if self.number == 0:
            yield Problem(Code.BAD_NUMBER, "0 is the number of the root", "Number classes from 1.", "0")
        yield from count_problems(self.number or 0)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        if self.parent is not None:
            yield ClassName(self.parent)

    def lookup_key(self) -> str:
        return self.name

    def index_rows(self) -> Iterator[tuple[str, list[Any]]]:
        """The class, and whether the key is the member's own. 母/はは also stands under 母."""
        for member in self.members:
            yield member.key, [self.name, True]
            if member.reading:
                yield member.key.partition("/")[0], [self.name, False]

    def diff_key(self) -> Hashable:
        return "class", self.name

    def content_parts(self) -> Iterator[str]:
        yield f"= {self.number}"
        yield from (member.key for member in self.members)

    def block_size(self) -> int:
        return len(self.members)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.class_name(fields["class"]),
            from_yaml.optional(fields, "in", from_yaml.class_name),
            from_yaml.each(fields.get("members"), from_yaml.word),
            from_yaml.optional(fields, "number", from_yaml.integer),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "class": to_yaml.class_name(self.name),
            "number": self.number,
            "in": self.parent and to_yaml.class_name(self.parent),
            "members": to_yaml.WrappedList(map(to_yaml.term, self.members)),
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for member in self.members:
            writer.add("members", self.name, member.text, member.reading or None, number)
        return self.name, None if self.parent == ROOT.name else self.parent, self.number


@builds("class_")
def _build_class(
    name: Token, number: Token | None, parent: Token | None, runs: tuple[Token, ...] | None
) -> Built:
    members: list[Word] = []
    parts = []
    for run in runs or ():
        first = len(members)
        for term, frequency in read_examples(run):
            if not isinstance(term, Word) or frequency != 1:
                fix = "To put a class below this one, write: class <child> in <parent>"
                raise BuildError(Code.SYNTAX, "the members of a class are plain words", fix, run)
            members.append(term)
        parts.append((run.line or 1, first, len(members) - 1))
    declaration = ClassDeclaration(
        read_class(name).name,
        read_class(parent).name if parent else None,
        tuple(members),
        read_count(number) if number else None,
    )
    return Built(declaration, tuple(parts))


builds_tuples("members")
