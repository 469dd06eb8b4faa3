"""`counter`: how a counter is read after a number."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from kakari_dsl.spelling import fold
from kakari_dsl.statements.common import from_yaml, packing, tables, to_yaml
from kakari_dsl.statements.common.base import Statement
from kakari_dsl.statements.common.building import builds, read_count
from kakari_dsl.statements.common.from_yaml import YamlFields, YamlKeys, YamlNode
from kakari_dsl.syntax import wording
from kakari_dsl.syntax.blocks import InnerComment
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.terms import Word
from kakari_dsl.syntax.tokens import read_atom, read_word, with_colon, write_atom, write_word

if TYPE_CHECKING:
    from lark import Token


@dataclass(frozen=True, slots=True)
class CountedReading:
    """`1 = ひと り`: the readings of a number and of its counter. `*4` is any number that ends in 4."""

    number: int
    numeral: str
    counter: str
    at_end: bool = False


@dataclass(frozen=True, slots=True)
class Counter(Statement):
    """`counter 人/にん: 1 = ひと り, *4 = よ にん`: its reading after a number, and exceptions."""

    word: Word
    exceptions: tuple[CountedReading, ...] = ()

    KIND = "counter"
    KEYWORDS: ClassVar = {"counter": "counter 人/にん: 1 = ひと り, *4 = よ にん"}
    YAML_KEYS: ClassVar = {"counter": YamlKeys(optional=("exceptions",))}
    CODECS: ClassVar = {"word": packing.TERM, "exceptions": packing.records(CountedReading)}
    TABLES: ClassVar = {
        "counters": tables.statement_columns(word=str, reading=str),
        "counter_readings": {
            "number": int,
            "counter": "counters",
            "value": int,
            "at_end": int,
            "numeral_reading": str,
            "counter_reading": str,
        },
    }

    def id_parts(self) -> tuple[str, ...]:
        return "counter", self.word.key, *sorted(map(_reading_id, self.exceptions))

    def format(self, comments: Sequence[InnerComment]) -> str:
        return with_colon(
            f"counter {write_word(self.word)}", ", ".join(map(_format_reading, self.exceptions))
        )

    def describe(self) -> str:
        text, reading = self.word
        exceptions = [
            f"{'a final ' * each.at_end}{each.number}{text} is read {each.numeral}{each.counter}"
            for each in self.exceptions
        ]
        usual = f"After a number, {text} is a counter{f', read {reading}' if reading else ''}"
        return f"{usual}; {wording.listed(exceptions)}." if exceptions else f"{usual}."

    def problems(self) -> Iterator[Problem]:
        if not self.word.text.strip():
            yield Problem(Code.BAD_STATEMENT, "the counter is empty")
        seen = set()
        for each in self.exceptions:
            written = f"{'*' * each.at_end}{each.number}"
            if not 0 <= each.number < 10**18:
                yield Problem(
                    Code.BAD_NUMBER, f"{written} is out of range", "Write at most 18 digits.", written
                )
            elif written in seen:
                yield Problem(
                    Code.BAD_STATEMENT, f"the number {written} has two readings", "Keep one.", written
                )
            seen.add(written)

    def diff_key(self) -> Hashable:
        return "counter", fold(self.word.text)

    @classmethod
    def read_yaml(cls, fields: YamlFields) -> Self:
        return cls(
            from_yaml.word(fields["counter"]), from_yaml.each(fields.get("exceptions"), _reading_from_yaml)
        )

    def yaml_fields(self) -> dict[str, Any]:
        exceptions = to_yaml.BlockList(map(_reading_to_yaml, self.exceptions))
        return {"counter": to_yaml.term(self.word), "exceptions": exceptions}

    def table_row(self, number: int, writer: tables.Writer) -> tables.Row:
        for each in self.exceptions:
            writer.add("counter_readings", number, each.number, each.at_end, each.numeral, each.counter)
        return self.word.text, self.word.reading or None


def _reading_id(reading: CountedReading) -> str:
    return f"{'*' * reading.at_end}{reading.number}={fold(reading.numeral)} {fold(reading.counter)}"


def _format_reading(reading: CountedReading) -> str:
    number = f"{'*' * reading.at_end}{reading.number}"
    return f"{number} = {write_atom(reading.numeral)} {write_atom(reading.counter)}"


def _reading_from_yaml(node: YamlNode) -> CountedReading:
    fields = node.fields(("number", "numeral", "counter"), ("at_end",))
    return CountedReading(
        from_yaml.integer(fields["number"]),
        from_yaml.text(fields["numeral"]),
        from_yaml.text(fields["counter"]),
        from_yaml.optional(fields, "at_end", from_yaml.flag, False),
    )


def _reading_to_yaml(reading: CountedReading) -> dict[str, Any]:
    return {
        "number": reading.number,
        "at_end": reading.at_end or None,
        "numeral": reading.numeral,
        "counter": reading.counter,
    }


@builds("counter")
def _build_counter(word: Token, *exceptions: CountedReading) -> Counter:
    return Counter(read_word(word), exceptions)


@builds("counted")
def _build_reading(star: Token | None, number: Token, numeral: Token, counter: Token) -> CountedReading:
    return CountedReading(read_count(number), read_atom(numeral), read_atom(counter), bool(star))
