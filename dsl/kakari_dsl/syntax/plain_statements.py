"""What the grammar would build of the plainest lines, in a fraction of its time.

A user's dictionary is 100,000 such lines, and learned counts and preferences are as many.
"""

import re
from functools import lru_cache

from kakari_dsl.statements import (
    Collocation,
    Condition,
    Evidence,
    Preference,
    Relation,
    Statement,
    Word,
    WordDeclaration,
)
from kakari_dsl.syntax.tokens import compose, read_name, read_term

_BARE = r"([\w・]+)"
_COUNT = "([0-9]{1,9})"
_EVIDENCE = r"(?: +\{((?:[a-z_]+: [0-9]{1,9}(?:, (?!\})|(?=\})))+)\})? *"
_WORD = re.compile(rf"word {_BARE}(?:/{_BARE})?(?:: (\w+)(?: (\w+))?)?{_EVIDENCE}")
_ATTRIBUTE = r"(?!not\b)[a-z][a-z0-9_.]*"
_CONDITION = rf'(?:not {_ATTRIBUTE}|{_ATTRIBUTE}(?: = (?:[\w・+.]+(?:-\w+)?|<[\w・-]+>|"[^\s"\\]+"))?)'
_PREFERENCE = re.compile(
    rf"prefer ([a-z_]+) ([+-][0-9]{{1,6}}\.[0-9]+): ({_CONDITION}(?:, {_CONDITION})*){_EVIDENCE}"
)
_COLLOCATION = re.compile(f"collocation {_BARE} {_BARE}: {_COUNT}")
_RELATION = re.compile(rf"relation \({_BARE}, {_BARE}, {_BARE}: ([bc])\): {_COUNT}")


def plain_statement(code: str) -> Statement | None:
    """None if it is for the grammar to read."""
    if match := _WORD.fullmatch(code):
        text, reading, pos, conjugation, facts = match.groups("")
        word = Word(compose(text), compose(reading))
        return WordDeclaration(word, read_name(pos), read_name(conjugation), evidence=_evidence(facts))
    if match := _COLLOCATION.fullmatch(code):
        return Collocation(_word(match[1]), _word(match[2]), int(match[3]))
    if match := _RELATION.fullmatch(code):
        terms = _word(match[1]), _word(match[2]), _word(match[3])
        return Relation(terms, "b" if match[4] == "b" else "c", int(match[5]))
    if match := _PREFERENCE.fullmatch(code):
        decision, weight, written, facts = match.groups("")
        conditions = tuple(map(_condition, written.split(", ")))
        return Preference("prefer", decision, conditions, float(weight), evidence=_evidence(facts))
    return None


@lru_cache(maxsize=1 << 14)
def _condition(text: str) -> Condition:
    attribute, _, value = text.removeprefix("not ").partition(" = ")
    return Condition(attribute, (read_term(value),) if value else (), text.startswith("not "))


@lru_cache(maxsize=1 << 14)
def _word(text: str) -> Word:
    return Word(compose(text))


@lru_cache(maxsize=1 << 12)
def _evidence(facts: str) -> Evidence:
    return tuple((name, int(count)) for name, count in re.findall(r"(\w+): (\d+)", facts))
