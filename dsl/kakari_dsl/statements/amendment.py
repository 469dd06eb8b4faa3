"""`add` and `drop`: a change to one member, example or sense, whichever layer wrote it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys
from kakari_dsl.statements.common.limits import count_problems
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.terms import ROOT, ClassName, ClassNumber, Example, Term, Word
from kakari_dsl.syntax.tokens import (
    quote,
    read_atom,
    read_class,
    read_examples,
    read_word,
    write_atom,
    write_example,
    write_term,
    write_value,
)

if TYPE_CHECKING:
    from lark import Token


_YAML_KEYS = YamlKeys(optional=("sense", "cases", "terms"))
_TERMS = packing.tuple_of(
    lambda each: [packing.pack_term(each.term), each.frequency],
    lambda packed: Example(packing.restore_term(packed[0]), packed[1]),
)


@dataclass(frozen=True, slots=True)
class Amendment(Statement):
    """`subject` is a class or a predicate. There are three forms:

    `drop <野菜>: アユ` and `add <魚>: アユ` change the members of a class.
    `drop 食べる.eat ガ: 料理` and `add 食べる.eat ヲ: タコス` change the examples of a slot.
    `drop frame 食べる.2` takes one sense away, and `drop frame 食べる` all those of the lower layers.

    `add frame` is no amendment, but a `Frame`.
    """

    action: Literal["add", "drop"]
    subject: Term
    terms: tuple[Example, ...] = ()
    sense: str | None = None
    cases: tuple[str, ...] = ()

    KIND = "amendment"
    KEYWORDS: ClassVar = {"add": "add 食べる.eat ヲ: タコス", "drop": "drop <野菜>: アユ"}
    YAML_KEYS: ClassVar = {"add": _YAML_KEYS, "drop": _YAML_KEYS}
    CODECS: ClassVar = {"subject": packing.TERM, "terms": _TERMS}
    TABLES: ClassVar = {
        "amendments": tables.statement_columns(
            action=str, predicate=str, reading=str, **{"class": "classes"}, sense=str, cases=str
        ),
        "amendment_terms": {"number": int, "amendment": "amendments", **tables.TERM_COLUMNS, "count": int},
    }

    def names(self, term: Term) -> bool:
        """Whether it lists the term. A word without a reading stands for that word with any reading."""
        keys = (term.key, Word(term.text).key) if isinstance(term, Word) else (term.key,)
        return any(each.term.key in keys for each in self.terms)

    def id_parts(self) -> tuple[str, ...]:
        place = (
            self.subject.key,
            "" if self.sense is None else f".{self.sense}",
            "|".join(sorted(self.cases)),
        )
        return self.action, *place, *sorted({each.term.key for each in self.terms})

    def format(self, comments: Sequence[InnerComment]) -> str:
        # Bare, this word would be read as the keyword.
        name = write_term(self.subject)
        name = quote(name) if name == "frame" else name
        if self.sense is not None:
            name += f".{write_value(self.sense)}"
        if not self.terms:
            return f"{self.action} frame {name}"
        head = " ".join(filter(None, (self.action, name, "|".join(map(write_atom, self.cases)))))
        return f"{head}: {' '.join(map(write_example, self.terms))}"

    def describe(self) -> str:
        name = wording.name(self.subject)
        if self.sense is not None:
            name += f" in the sense {self.sense}"
        if not self.terms:
            return f"Takes away {'the lower frames' if self.sense is None else 'the frame'} of {name}."
        terms = wording.some_of(each.term for each in self.terms)
        place = f"the {' or '.join(self.cases)} slot of {name}" if self.cases else name
        if self.action == "add":
            return f"Adds {terms} to {place}."
        return f"Takes {terms} out of {place}{'' if self.cases else ' and the classes below it'}."

    def problems(self) -> Iterator[Problem]:
        yield from count_problems(max((each.frequency for each in self.terms), default=0))
        if isinstance(self.subject, ClassName):
            is_whole = bool(self.terms) and self.sense is None and not self.cases
        elif self.terms:
            is_whole = self.sense is not None and bool(self.cases)
        else:
            is_whole = self.action == "drop" and not self.cases
        if not is_whole:
            message = f"{self.action} needs a class and terms, or a predicate, a sense, cases and terms"
            yield Problem(Code.BAD_STATEMENT, message, "To drop a frame, give neither cases nor terms.")
        elif self.subject == ROOT:
            yield Problem(Code.BAD_STATEMENT, "the root has no members of its own", "Name a class.")
        elif not self.cases and any(not isinstance(term, Word) or count != 1 for term, count in self.terms):
            fix = "To move a class, write: class <child> in <parent>"
            yield Problem(Code.BAD_STATEMENT, "the members of a class are plain words", fix)

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        yield self.subject
        yield from (each.term for each in self.terms)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        action: Any = next(key for key in cls.YAML_KEYS if key in fields)
        return cls(
            action,
            from_yaml.term(fields[action]),
            from_yaml.each(fields.get("terms"), from_yaml.example),
            from_yaml.optional(fields, "sense", from_yaml.text),
            from_yaml.each(fields.get("cases"), from_yaml.text),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {
            self.action: to_yaml.term(self.subject),
            "sense": self.sense,
            "cases": self.cases or None,
            "terms": to_yaml.WrappedList(to_yaml.term(*each) for each in self.terms),
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for term, frequency in self.terms:
            writer.add("amendment_terms", number, *tables.term_values(term), frequency)
        return self.action, *tables.term_values(self.subject), self.sense, "|".join(self.cases) or None


@builds("member_amendment")
def _build_member_amendment(action: Any, name: Token, terms: Token) -> Amendment:
    return Amendment(action.value, read_class(name), tuple(read_examples(terms)))


@builds("example_amendment")
def _build_example_amendment(
    action: Any, predicate: Token, sense: Token, cases: tuple[Token, ...], terms: Token
) -> Amendment:
    examples = tuple(read_examples(terms))
    return Amendment(
        action.value, read_word(predicate), examples, read_atom(sense), tuple(map(read_atom, cases))
    )


@builds("frame_amendment")
def _build_frame_amendment(_: Token, predicate: Token, sense: Token | None) -> Amendment:
    return Amendment("drop", read_word(predicate), sense=read_atom(sense) if sense else None)
