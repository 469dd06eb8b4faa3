"""Turning what the grammar recognises into statements. Each method is named after a rule of grammar.lark."""

import unicodedata
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from lark import Token, Transformer, v_args

from kakari_dsl import statements as st
from kakari_dsl.statements import DEEPEST_NESTING
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.formatting import KIND_NAME, format_choice, part_name
from kakari_dsl.syntax.tokens import (
    NUMBER,
    read_atom,
    read_class,
    read_examples,
    read_row,
    read_term,
    read_word,
)


class BuildError(Exception):
    """A token fits the grammar and still makes no sense."""

    def __init__(self, code: Code, message: str, fix: str, token: Token) -> None:
        self.problem = Problem(code, message, fix, str(token))
        self.token = token


class Built(NamedTuple):
    """A statement, and for each line that holds members or starts a slot, their first and last index."""

    statement: st.Statement
    parts: tuple[tuple[int, int, int], ...] = ()


class _PlacedSlot(NamedTuple):
    slot: st.Slot
    lines: range
    token: Token


class _Nested(NamedTuple):
    tree: tuple[Any, ...]
    depth: int
    token: Token


def _name(token: str) -> str:
    """A name of the language's own, which an input method may have typed in full width."""
    return unicodedata.normalize("NFKC", str(token))


def _integer(token: Token) -> int:
    if not token.isdecimal() or len(token) > 18:
        raise BuildError(
            Code.BAD_NUMBER, f"{token} is not a count", "Write a whole number, such as 12.", token
        )
    return int(token)


def _dependency(token: Token) -> st.Dependency:
    name = _name(token).lower()
    if name not in ("b", "c"):
        fix = "Write b if A modifies B, or c if A modifies C."
        raise BuildError(Code.SYNTAX, f"expected b or c, found {token}", fix, token)
    return "b" if name == "b" else "c"


def _rule_term(token: Token) -> st.Term | st.ClassNumber:
    if token.isdecimal():
        return st.ClassNumber(number) if (number := _integer(token)) else st.ROOT
    return read_term(token)


def read_choice(token: str) -> st.Term | str:
    return str(token) if KIND_NAME.fullmatch(token) else read_term(token)


def _nest(branches: tuple[Any, ...], token: Token) -> _Nested:
    depth = 1 + max((branch.depth for branch in branches if isinstance(branch, _Nested)), default=0)
    if depth > DEEPEST_NESTING:
        raise BuildError(Code.OVER_LIMIT, f"brackets may nest {DEEPEST_NESTING} deep at most", "", token)
    return _Nested(
        tuple(branch.tree if isinstance(branch, _Nested) else branch for branch in branches), depth, token
    )


def _number_parts(
    tree: tuple[Any, ...], parts: tuple[st.TemplatePart, ...], seen: list[Token]
) -> st.PartTree:
    """Parts are named in order, so two that are written alike need no labels."""
    numbered: list[int | st.PartTree] = []
    for branch in tree:
        if isinstance(branch, tuple):
            numbered.append(_number_parts(branch, parts, seen))
            continue
        if len(seen) >= len(parts) or branch != part_name(parts[len(seen)]):
            fix = f"Name every part once, in order: {' '.join(map(part_name, parts))}"
            raise BuildError(Code.BAD_TEMPLATE, f"{branch} is not the next part of the template", fix, branch)
        numbered.append(len(seen))
        seen.append(branch)
    return tuple(numbered)


@v_args(inline=True)
class Builder(Transformer[Token, Built]):
    def start(self, built: st.Statement | Built, evidence: st.Evidence | None) -> Built:
        statement, parts = built if isinstance(built, Built) else (built, ())
        return Built(replace(statement, evidence=evidence) if evidence else statement, parts)

    def evidence(self, *facts: tuple[str, int | float | str]) -> st.Evidence:
        return facts

    def fact(self, name: Token, value: Token) -> tuple[str, int | float | str]:
        if not NUMBER.fullmatch(value):
            return str(name), read_atom(value)
        return str(name), int(value) if value.lstrip("+-").isdecimal() else float(value)

    def class_(
        self, name: Token, number: Token | None, parent: Token | None, runs: tuple[Token, ...] | None
    ) -> Built:
        members: list[st.Word] = []
        parts = []
        for run in runs or ():
            first = len(members)
            for term, frequency in read_examples(run):
                if not isinstance(term, st.Word) or frequency != 1:
                    fix = "To put a class below this one, write: class <child> in <parent>"
                    raise BuildError(Code.SYNTAX, "the members of a class are plain words", fix, run)
                members.append(term)
            parts.append((run.line or 1, first, len(members) - 1))
        declaration = st.ClassDeclaration(
            read_class(name).name,
            read_class(parent).name if parent else None,
            tuple(members),
            _integer(number) if number else None,
        )
        return Built(declaration, tuple(parts))

    def members(self, *runs: Token) -> tuple[Token, ...]:
        return runs

    def rule(self, a: Token, b: Token, c: Token, dependency: Token) -> st.Rule:
        return st.Rule((_rule_term(a), _rule_term(b), _rule_term(c)), _dependency(dependency))

    def relation(self, a: Token, b: Token, c: Token, dependency: Token, count: Token) -> st.Relation:
        return st.Relation(
            (read_term(a), read_term(b), read_term(c)), _dependency(dependency), _integer(count)
        )

    def chain(self, name: Token, *rest: Token) -> st.Chain:
        return st.Chain(_name(name), tuple(map(_name, rest[:-1])), _dependency(rest[-1]))

    def word(self, word: Token, *names: Token | None) -> st.WordDeclaration:
        pos, conjugation = (_name(name or "") for name in names)
        return st.WordDeclaration(read_word(word), pos, conjugation)

    def split(self, *pieces: Token) -> st.Split:
        return st.Split(tuple(map(read_atom, pieces)))

    def ending(self, parts: tuple[st.EndingPart, ...], meanings: tuple[Token, ...] | None) -> st.Ending:
        return st.Ending(parts, tuple(map(_name, meanings or ())))

    def ending_parts(self, *parts: st.EndingPart) -> tuple[st.EndingPart, ...]:
        return parts

    def ending_part(self, choices: tuple[Token, ...], optional: Token | None) -> st.EndingPart:
        return st.EndingPart(tuple(map(read_atom, choices)), bool(optional))

    def counter(self, word: Token, *exceptions: st.CountedReading) -> st.Counter:
        return st.Counter(read_word(word), exceptions)

    def counted(self, star: Token | None, number: Token, numeral: Token, counter: Token) -> st.CountedReading:
        return st.CountedReading(_integer(number), read_atom(numeral), read_atom(counter), bool(star))

    def preference(
        self, _: Token, decision: Token, weight: Token, conditions: tuple[st.Condition, ...] | None
    ) -> st.Preference:
        if not NUMBER.fullmatch(weight):
            raise BuildError(
                Code.BAD_NUMBER, f"{weight} is not a weight", "Write a number, such as +1.5.", weight
            )
        return st.Preference("prefer", _name(decision), conditions or (), float(weight))

    def constraint(
        self, force: Token, decision: Token, conditions: tuple[st.Condition, ...]
    ) -> st.Preference:
        return st.Preference("require" if force == "require" else "forbid", _name(decision), conditions)

    def conditions(self, *conditions: st.Condition) -> tuple[st.Condition, ...]:
        return conditions

    def holds(self, attribute: Token) -> st.Condition:
        return st.Condition(_name(attribute))

    def fails(self, attribute: Token) -> st.Condition:
        return st.Condition(_name(attribute), negated=True)

    def condition(self, attribute: Token, operator: Token, *values: Token) -> st.Condition:
        return st.Condition(_name(attribute), tuple(map(read_term, values)), operator == "!=")

    def frame(
        self, predicate: Token, sense: Token, meaning: Token | None, slots: tuple[_PlacedSlot, ...]
    ) -> Built:
        frame = st.Frame(
            read_word(predicate),
            read_atom(sense),
            tuple(each.slot for each in slots),
            read_atom(meaning) if meaning else "",
        )
        return Built(
            frame, tuple((line, index, index) for index, each in enumerate(slots) for line in each.lines)
        )

    def slots(self, *slots: _PlacedSlot) -> tuple[_PlacedSlot, ...]:
        for before, after in pairwise(slots):
            if after.lines[0] in before.lines:
                fix = "Start each slot on a line of its own, and quote an example that holds a colon."
                raise BuildError(Code.SYNTAX, "this line has a second colon", fix, after.token)
        return slots

    def slot(
        self,
        cases: tuple[Token, ...],
        optional: Token | None,
        role: Token | None,
        runs: tuple[Token, ...],
        evidence: st.Evidence | None,
    ) -> _PlacedSlot:
        count = None
        if evidence:
            name, value = evidence[0]
            if len(evidence) > 1 or name != "count" or not isinstance(value, int):
                fix = "Write {count: 40}. Other evidence follows the frame's closing brace."
                raise BuildError(Code.SYNTAX, "the only evidence of a slot is its count", fix, cases[0])
            count = value
        examples = tuple(example for run in runs for example in read_examples(run))
        slot = st.Slot(
            tuple(map(read_atom, cases)), examples, bool(optional), read_atom(role) if role else None, count
        )
        return _PlacedSlot(slot, range(cases[0].line or 1, ((cases + runs)[-1].line or 1) + 1), cases[0])

    cases = examples = spellings = meanings = members

    def template(
        self, name: Token, parts: tuple[st.TemplatePart, ...], _: Token, structure: Token | _Nested
    ) -> st.Template:
        shape = (
            _number_parts(structure.tree, parts, []) if isinstance(structure, _Nested) else _name(structure)
        )
        return st.Template(read_atom(name), parts, shape)

    def parts(self, *parts: st.TemplatePart) -> tuple[st.TemplatePart, ...]:
        return parts

    def part(self, label: Token | None, choices: tuple[st.Term | str, ...], repeat: Any) -> st.TemplatePart:
        return st.TemplatePart(
            choices, repeat.value if repeat else "", _name(label.rstrip(" =")) if label else None
        )

    def choices(self, *choices: Token) -> tuple[st.Term | str, ...]:
        return tuple(map(read_choice, choices))

    def part_name(self, *tokens: Token) -> Token:
        choices = [format_choice(read_choice(token)) for token in tokens if token.type in ("CHOICE", "CLASS")]
        return tokens[0].update(value="|".join(choices))

    def part_tree(self, *branches: Token | _Nested) -> _Nested:
        return _nest(branches, branches[0].token if isinstance(branches[0], _Nested) else branches[0])

    def collocation(self, left: Token, right: Token, count: Token) -> st.Collocation:
        return st.Collocation(read_term(left), read_term(right), _integer(count))

    def setting(self, name: Token, *values: Token) -> st.Setting:
        return st.Setting(_name(name), tuple(map(read_atom, values)))

    def test(
        self, failing: Token | None, text: Token, expected: Token | _Nested | list[st.Link]
    ) -> st.Expectation:
        test = st.Expectation(read_atom(text), failing=bool(failing))
        if isinstance(expected, _Nested):
            return replace(test, bracketing=expected.tree)
        if isinstance(expected, list):
            return replace(test, links=tuple(expected))
        if expected.type == "STRING":
            return replace(test, bracketing=read_atom(expected))
        return replace(test, dependency=_dependency(expected))

    def row_test(self, failing: Token | None, aspect: str, text: Token, row: Token) -> st.Expectation:
        return st.Expectation(
            read_atom(text), failing=bool(failing), aspect=_name(aspect), units=read_row(row)
        )

    def bunsetsu_test(self, failing: Token | None, text: Token, row: Token) -> st.Expectation:
        return self.row_test(failing, "bunsetsu", text, row)

    def tree(self, *branches: Token | _Nested) -> _Nested:
        read = tuple(branch if isinstance(branch, _Nested) else read_atom(branch) for branch in branches)
        return _nest(read, branches[0].token if isinstance(branches[0], _Nested) else branches[0])

    def links(self, *links: st.Link) -> list[st.Link]:
        return list(links)

    def link(self, source: Token, arrow: Token, target: Token) -> st.Link:
        return st.Link(
            read_atom(source), read_atom(target), read_atom(arrow[1:-2]) if len(arrow) > 2 else None
        )

    def verdict(
        self, outcome: Any, target: Token, quoted: Token | None, _: Token | None, note: Token | None
    ) -> st.Verdict:
        return st.Verdict(
            outcome.value, _name(target), read_atom(quoted) if quoted else "", read_atom(note) if note else ""
        )
