"""The base class of statements. Its methods are all that the rest of Kakari asks of a kind."""

from __future__ import annotations

import hashlib
from abc import abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, Self, TypeAlias

from kakari_dsl.statements.common import packing, tables
from kakari_dsl.statements.common.evidence import Evidence, evidence_problems
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Problem
from kakari_dsl.syntax.terms import ClassNumber, Term

Dependency: TypeAlias = Literal["b", "c"]
"""In AのBのC, whether A modifies B or C."""


@dataclass(frozen=True, slots=True)
class Statement:
    """Any statement may end in evidence, `{support: 14, errors: 1}`, which changes no analysis.

    This is not an `abc.ABC`, which would slow down `isinstance`. mypy enforces the abstract methods.
    """

    evidence: Evidence = field(default=(), kw_only=True)

    KIND: ClassVar[str]
    """The name of the kind in databases and reports."""
    KEYWORDS: ClassVar[dict[str, str]]
    """The words that a statement of this kind may begin with, each with an example."""
    HAS_BLOCK: ClassVar[bool] = False
    """Whether it may go on over several lines, between braces."""
    YAML_KEYS: ClassVar[dict[str, YamlKeys]]
    """Each key that marks a YAML mapping as this kind, with the other keys that go with it."""
    CODECS: ClassVar[dict[str, packing.Codec]] = {}
    """How to pack those fields that are more than strings, numbers and tuples of them."""
    TABLES: ClassVar[dict[str, tables.Columns]]
    """Its tables in a built database. The first has one row for each statement."""

    @abstractmethod
    def id_parts(self) -> tuple[str, ...]:
        """The strings that are hashed into the id. Verdicts refer to ids, so these must never change."""

    @abstractmethod
    def format(self, comments: Sequence[InnerComment]) -> str:
        """The canonical text, without the evidence. Only a block has `comments` inside it."""

    @abstractmethod
    def describe(self) -> str:
        """One sentence of plain English, for a reader who knows Japanese grammar and not this language."""

    def problems(self) -> Iterator[Problem]:
        """The faults that can be seen without any other statement, apart from those of the evidence."""
        return iter(())

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        """The words and classes that it refers to. Each of these classes must be declared."""
        return iter(())

    def lookup_key(self) -> str:
        """The key under which a layer indexes it, or "" if all of its kind are read together."""
        return ""

    def index_rows(self) -> Iterator[tuple[str, list[Any]]]:
        """What the parser needs of it, as JSON values, each under the key by which the parser looks for it.

        Only the kinds that come in many thousands have rows. The parser reads the others whole.
        """
        return iter(())

    def diff_key(self) -> Hashable:
        """What it is about, or None to go by the id.

        `kakari diff` reports two statements with one key as a change, and not as a removal and an addition.
        """
        return None

    def content_parts(self) -> Iterator[str]:
        """What it says beyond its id, counts aside. A verdict holds only while these stay the same."""
        return iter(())

    def block_size(self) -> int:
        """How many slots or members its block has."""
        return 0

    @classmethod
    @abstractmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        """The statement in a YAML mapping, whose keys have been checked against YAML_KEYS."""

    @abstractmethod
    def yaml_fields(self) -> dict[str, Any]:
        """Its YAML mapping, without the evidence. Keys whose value is None or False are not written."""

    def pack(self) -> str:
        """One compact string, from which a compiled layer is read without the parser."""
        fields = [codec.pack(getattr(self, name)) for name, codec in _codecs(type(self))]
        return packing.dump([*fields, self.evidence])

    @classmethod
    def unpack(cls, packed: str) -> Self:
        """The inverse of `pack`. Add fields only at the end, with defaults, so that old databases unpack."""
        *fields, evidence = packing.load(packed)[0]
        codecs = _codecs(cls)
        restored = [codecs[index][1].restore(each) for index, each in enumerate(fields)]
        return cls(*restored, evidence=packing.as_tuples(evidence))

    @abstractmethod
    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        """Its own columns in its first table. Rows that it adds to the others refer to it by `number`."""


_CODECS_BY_KIND: dict[type[Statement], list[tuple[str, packing.Codec]]] = {}


def _codecs(kind: type[Statement]) -> list[tuple[str, packing.Codec]]:
    """The name and the codec of each of a kind's own fields, in order."""
    if kind not in _CODECS_BY_KIND:
        names: tuple[str, ...] = kind.__match_args__
        _CODECS_BY_KIND[kind] = [(name, kind.CODECS.get(name, packing.PLAIN)) for name in names]
    return _CODECS_BY_KIND[kind]


def statement_id(statement: Statement) -> str:
    """Twelve hexadecimal digits that stand for what a statement says, whatever its weight and counts."""
    content = "\x1f".join(statement.id_parts())
    return hashlib.sha256(content.encode(errors="surrogatepass")).hexdigest()[:12]


def problems(statement: Statement) -> Iterator[Problem]:
    """All the faults that a statement shows on its own, whether it comes from DSL, YAML or a program."""
    if statement.evidence:
        yield from evidence_problems(statement.evidence)
    yield from statement.problems()


def describe(statement: Statement) -> str:
    """The statement as one sentence of plain English, with its full stop."""
    return statement.describe()


def terms_of(statement: Statement) -> Iterator[Term | ClassNumber]:
    """Every word and class that a statement refers to, apart from the members that a class lists."""
    return statement.referenced_terms()
