"""`frame`: one sense of a predicate, with a slot and examples for each case that it takes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from sys import intern
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import BuildError, Built, builds, builds_tuples
from kakari_dsl.statements.common.evidence import Evidence, format_evidence
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.statements.common.limits import count_problems
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import INDENT, WIDTH, InnerComment, comment_beside, comments_above, wrap
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.terms import ClassNumber, Example, Term, Word
from kakari_dsl.syntax.tokens import (
    display_width,
    quote,
    read_atom,
    read_examples,
    read_word,
    write_atom,
    write_example,
    write_value,
    write_word,
)

if TYPE_CHECKING:
    from lark import Token

# All the frames that `add` precedes are looked up by this key, which no word has, since it is ASCII.
ADDED_FRAMES = "+"


@dataclass(frozen=True, slots=True)
class Slot:
    """`ニ|ヘ? goal: 教室*3 <場所>  {count: 40}`. `count` is how often it was filled, before pruning."""

    cases: tuple[str, ...]
    examples: tuple[Example, ...]
    optional: bool = False
    role: str | None = None
    count: int | None = None


def _pack_slot(slot: Slot) -> list[Any]:
    terms = [packing.pack_term(example.term) for example in slot.examples]
    return [
        slot.cases,
        terms,
        [example.frequency for example in slot.examples],
        slot.optional,
        slot.role,
        slot.count,
    ]


def _restore_example(packed: Any, frequency: int) -> Example:
    return (
        _word_example(packed, frequency)
        if isinstance(packed, str)
        else Example(packing.restore_term(packed), frequency)
    )


@lru_cache(maxsize=1 << 14)
def _word_example(text: str, frequency: int) -> Example:
    """The same few words fill most slots, so sharing them saves much time and memory."""
    return Example(Word(intern(text)), frequency)


def _restore_slot(packed: list[Any]) -> Slot:
    cases, terms, frequencies, *rest = packed
    return Slot(tuple(cases), tuple(map(_restore_example, terms, frequencies)), *rest)


@dataclass(frozen=True, slots=True)
class Frame(Statement):
    """`frame 入る.enter "Go in from outside" { … }`, with one slot on each line.

    It hides the predicate's frames in lower layers, unless it is `added` to them, by `add frame`.
    """

    predicate: Word
    sense: str
    slots: tuple[Slot, ...]
    meaning: str = ""
    added: bool = False

    KIND = "frame"
    KEYWORDS: ClassVar = {"frame": "frame 入る.enter { ニ|ヘ goal: 教室 <場所> }"}
    HAS_BLOCK = True
    YAML_KEYS: ClassVar = {"frame": YamlKeys(required=("sense",), optional=("added", "meaning", "slots"))}
    CODECS: ClassVar = {"predicate": packing.TERM, "slots": packing.tuple_of(_pack_slot, _restore_slot)}
    TABLES: ClassVar = {
        "frames": tables.statement_columns(
            name=str, predicate=str, reading=str, sense=str, meaning=str, added=int
        ),
        "slots": {"number": int, "frame": "frames", "cases": str, "optional": int, "role": str, "count": int},
        "examples": {"number": int, "slot": "slots", **tables.TERM_COLUMNS, "count": int},
    }

    @property
    def name(self) -> str:
        return f"{self.predicate.text}.{self.sense}"

    def id_parts(self) -> tuple[str, ...]:
        # The slots are left out, as their examples change whenever the frame is learned again.
        return "frame", self.predicate.key, self.sense

    def format(self, comments: Sequence[InnerComment]) -> str:
        meaning = f" {quote(self.meaning)}" if self.meaning else ""
        name = f"{write_word(self.predicate)}.{write_value(self.sense)}"
        lines = [f"{'add ' * self.added}frame {name}{meaning} {{{comment_beside(comments, -1)}"]
        cases = ["|".join(map(write_atom, slot.cases)) + "?" * slot.optional for slot in self.slots]
        case_width = max(map(display_width, cases), default=0)
        heads = [
            f"{case}:" if slot.role is None else f"{_pad(case, case_width)} {write_atom(slot.role)}:"
            for case, slot in zip(cases, self.slots, strict=True)
        ]
        # Without roles nothing is aligned, so that a learned frame's new slot leaves the other lines alone.
        aligned = max(map(display_width, heads)) if any(slot.role for slot in self.slots) else 0
        for index, (head, slot) in enumerate(zip(heads, self.slots, strict=True)):
            lead = f"{INDENT}{_pad(head, aligned)} "
            margin = display_width(lead)
            first, *rest = list(wrap([*map(write_example, slot.examples)], max(WIDTH - margin, 40))) or [""]
            lines += comments_above(comments, index)
            lines += [(lead + first).rstrip(" "), *(" " * margin + line for line in rest)]
            if slot.count is not None:
                lines[-1] += format_evidence((("count", slot.count),))
            lines[-1] += comment_beside(comments, index)
        return "\n".join([*lines, *comments_above(comments, len(self.slots)), "}"])

    def describe(self) -> str:
        sense = f"“{self.meaning}”" if self.meaning else self.sense
        takes = "; ".join(map(_describe_slot, self.slots)) or "no arguments"
        return f"{self.predicate.text}, in the {'further ' * self.added}sense {sense}, takes {takes}."

    def problems(self) -> Iterator[Problem]:
        for slot in self.slots:
            yield from count_problems(slot.count or 0)
            yield from count_problems(max((example.frequency for example in slot.examples), default=0))

    def referenced_terms(self) -> Iterator[Term | ClassNumber]:
        yield self.predicate
        yield from (example.term for slot in self.slots for example in slot.examples)

    def lookup_key(self) -> str:
        return ADDED_FRAMES if self.added else self.predicate.key

    def index_rows(self) -> Iterator[tuple[str, list[Any]]]:
        """The name, and for each slot its cases, optionality, role, count, examples and their frequencies."""
        slots = [
            [
                *(slot.cases, slot.optional, slot.role, slot.count),
                [example.term.key for example in slot.examples],
                [example.frequency for example in slot.examples],
            ]
            for slot in self.slots
        ]
        yield self.predicate.key, [self.name, slots]

    def content_parts(self) -> Iterator[str]:
        yield self.name
        for slot in self.slots:
            head = f"{'|'.join(sorted(slot.cases))} {slot.optional} {slot.role}"
            yield from (head, *(f"{head} {example.term.key}" for example in slot.examples))

    def block_size(self) -> int:
        return len(self.slots)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        slots = from_yaml.each(fields.get("slots"), _slot_from_yaml)
        return cls(
            from_yaml.word(fields["frame"]),
            from_yaml.text(fields["sense"]),
            slots,
            from_yaml.optional(fields, "meaning", from_yaml.text, ""),
            from_yaml.optional(fields, "added", from_yaml.flag, False),
        )

    def yaml_fields(self) -> dict[str, Any]:
        return {
            "frame": to_yaml.term(self.predicate),
            "sense": self.sense,
            "added": self.added,
            "meaning": self.meaning or None,
            "slots": to_yaml.BlockList(map(_slot_to_yaml, self.slots)),
        }

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for slot in self.slots:
            key = writer.add("slots", number, "|".join(slot.cases), slot.optional, slot.role, slot.count)
            for term, frequency in slot.examples:
                writer.add("examples", key, *tables.term_values(term), frequency)
        text, reading = self.predicate
        return self.name, text, reading or None, self.sense, self.meaning or None, self.added


def _pad(text: str, width: int) -> str:
    return text + " " * (width - display_width(text))


def _describe_slot(slot: Slot) -> str:
    cases = f"{'optionally ' if slot.optional else ''}{' or '.join(slot.cases)}"
    role = f" as its {slot.role}" if slot.role else ""
    examples = f" ({wording.some_of(example.term for example in slot.examples)})" if slot.examples else ""
    return cases + role + examples


def _slot_from_yaml(node: YamlNode) -> Slot:
    fields = node.fields(("cases",), ("optional", "role", "count", "examples"))
    return Slot(
        from_yaml.each(fields["cases"], from_yaml.text, 1),
        from_yaml.each(fields.get("examples"), from_yaml.example),
        from_yaml.optional(fields, "optional", from_yaml.flag, False),
        from_yaml.optional(fields, "role", from_yaml.text),
        from_yaml.optional(fields, "count", from_yaml.integer),
    )


def _slot_to_yaml(slot: Slot) -> dict[str, Any]:
    examples = to_yaml.WrappedList(to_yaml.term(*example) for example in slot.examples)
    return {
        "cases": slot.cases,
        "optional": slot.optional,
        "role": slot.role,
        "count": slot.count,
        "examples": examples,
    }


class _PlacedSlot(NamedTuple):
    """A slot with the lines that it is written on, and its first token."""

    slot: Slot
    lines: range
    token: Token


@builds("frame")
def _build_frame(
    add: Token | None, predicate: Token, sense: Token, meaning: Token | None, slots: tuple[_PlacedSlot, ...]
) -> Built:
    frame = Frame(
        read_word(predicate),
        read_atom(sense),
        tuple(each.slot for each in slots),
        read_atom(meaning) if meaning else "",
        bool(add),
    )
    return Built(
        frame, tuple((line, index, index) for index, each in enumerate(slots) for line in each.lines)
    )


@builds("slots")
def _build_slots(*slots: _PlacedSlot) -> tuple[_PlacedSlot, ...]:
    for before, after in pairwise(slots):
        if after.lines[0] in before.lines:
            fix = "Start each slot on a line of its own, and quote an example that holds a colon."
            raise BuildError(Code.SYNTAX, "this line has a second colon", fix, after.token)
    return slots


@builds("slot")
def _build_slot(
    cases: tuple[Token, ...],
    optional: Token | None,
    role: Token | None,
    runs: tuple[Token, ...],
    evidence: Evidence | None,
) -> _PlacedSlot:
    count = None
    if evidence:
        name, value = evidence[0]
        if len(evidence) > 1 or name != "count" or not isinstance(value, int):
            fix = "Write {count: 40}. Other evidence follows the frame's closing brace."
            raise BuildError(Code.SYNTAX, "the only evidence of a slot is its count", fix, cases[0])
        count = value
    examples = tuple(example for run in runs for example in read_examples(run))
    slot = Slot(
        tuple(map(read_atom, cases)), examples, bool(optional), read_atom(role) if role else None, count
    )
    return _PlacedSlot(slot, range(cases[0].line or 1, ((cases + runs)[-1].line or 1) + 1), cases[0])


builds_tuples("cases", "examples")
