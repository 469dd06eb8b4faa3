"""The statements of the language, as plain data that knows nothing of files or layers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Literal, NamedTuple, TypeAlias

from kakari_dsl.spelling import fold


class Word(NamedTuple):
    """母, or 母/はは where the reading matters."""

    text: str
    reading: str = ""

    @property
    def key(self) -> str:
        """What the engine compares. Folding leaves no ASCII, so no word has a class's key."""
        return f"{fold(self.text)}/{fold(self.reading)}" if self.reading else fold(self.text)


@dataclass(frozen=True, slots=True)
class ClassName:
    """<親族>, or the root class `*`."""

    name: str

    @property
    def key(self) -> str:
        return f"<{self.name}>"


@dataclass(frozen=True, slots=True)
class ClassNumber:
    """A class by the number that its `class` statement gives it. Only rules use these; 0 is read as ROOT."""

    number: int


ROOT = ClassName("*")
Term: TypeAlias = Word | ClassName
Dependency: TypeAlias = Literal["b", "c"]
Evidence: TypeAlias = tuple[tuple[str, int | float | str], ...]
Tree: TypeAlias = "str | tuple[Tree, ...]"


@dataclass(frozen=True, slots=True)
class Statement:
    """Any statement may end in evidence, `{support: 14, errors: 1}`, which changes no analysis."""

    evidence: Evidence = field(default=(), kw_only=True)


@dataclass(frozen=True, slots=True)
class ClassDeclaration(Statement):
    """`class <親族> = 121 in <人>: 母 父`. A later statement without `in` only adds members."""

    name: str
    parent: str | None = None
    members: tuple[Word, ...] = ()
    number: int | None = None


@dataclass(frozen=True, slots=True)
class Rule(Statement):
    """`rule (<人>, <時間>, *: c)`"""

    terms: tuple[Term | ClassNumber, Term | ClassNumber, Term | ClassNumber]
    dependency: Dependency

    @property
    def pattern(self) -> str:
        """The constrained places, such as XY*; three words make the pattern ABC."""
        if all(isinstance(term, Word) for term in self.terms):
            return "ABC"
        return "".join("*" if term == ROOT else name for name, term in zip("XYZ", self.terms, strict=True))

    @property
    def stage(self) -> str:
        return next(stage for stage, patterns in RULE_STAGES.items() if self.pattern in patterns)


RULE_STAGES = {
    "one": ("X**", "*Y*", "**Z"),
    "two": ("XY*", "*YZ", "X*Z"),
    "three": ("XYZ",),
    "exceptional": ("ABC",),
}
STAGES = (*RULE_STAGES, "three_word", "preferences")


@dataclass(frozen=True, slots=True)
class Chain(Statement):
    """`chain no_phrase: one, two, three, exceptional, default b`"""

    name: str
    stages: tuple[str, ...]
    default: Dependency


DEFAULT_CHAIN = Chain("no_phrase", tuple(RULE_STAGES), "b")


@dataclass(frozen=True, slots=True)
class Relation(Statement):
    """How often a three-word relation was seen: `relation (私, 母, 名前: b): 12`."""

    terms: tuple[Term, Term, Term]
    dependency: Dependency
    count: int


@dataclass(frozen=True, slots=True)
class WordDeclaration(Statement):
    """`word 増悪/ぞうあく: サ変名詞` or `word バズる: 動詞`: an entry beside those of the dictionary.

    `pos` is a part of speech and `conjugation` a type of inflection, both by JumanDic's names, or else "".
    """

    word: Word
    pos: str = ""
    conjugation: str = ""


@dataclass(frozen=True, slots=True)
class Split(Statement):
    """`split 外国 | 人 | 参政 | 権`: where these characters are whole words, they are cut just so."""

    pieces: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class EndingPart:
    """`こと`, `が|は|も`, or `は?` where it may be left out."""

    choices: tuple[str, ...]
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Ending(Statement):
    """`ending ことができる: possible`: what follows a predicate's content word, and what it means.

    The parts are spelled in a row, so `ending こと|事 が|は できる: possible` has four spellings.
    """

    parts: tuple[EndingPart, ...]
    meanings: tuple[str, ...] = ()

    def spellings(self) -> list[str]:
        """Every way to spell it, folded, each once. A valid ending has MOST_SPELLINGS at most."""
        choices = ((*part.choices, "") if part.optional else part.choices for part in self.parts)
        return list(dict.fromkeys(fold("".join(pieces)) for pieces in product(*choices)))


MOST_SPELLINGS = 5_000
MEANING = re.compile("[a-z][a-z0-9]*(?:-[a-z0-9]+)*")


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


@dataclass(frozen=True, slots=True)
class Condition:
    """`from.comma`, `not from.comma`, `from.particle = は|も` or `to.word != <時間>`.

    With no values, it asks whether the attribute is true, or has any value at all.
    """

    attribute: str
    values: tuple[Term, ...] = ()
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Preference(Statement):
    """`prefer attach +1.2: …`, or the binding `require attach: …` and `forbid attach: …` (weight 0)."""

    force: Literal["prefer", "require", "forbid"]
    decision: str
    conditions: tuple[Condition, ...]
    weight: float = 0.0


class Example(NamedTuple):
    """A slot's example: 本, 本*120 with its count, or <場所>."""

    term: Term
    frequency: int = 1


@dataclass(frozen=True, slots=True)
class Slot:
    """`ニ|ヘ? goal: 教室*3 <場所>  {count: 40}`. `count` is how often it was filled, before pruning."""

    cases: tuple[str, ...]
    examples: tuple[Example, ...]
    optional: bool = False
    role: str | None = None
    count: int | None = None


@dataclass(frozen=True, slots=True)
class Frame(Statement):
    """`frame 入る.enter "Go in from outside" { … }`, a slot a line."""

    predicate: Word
    sense: str
    slots: tuple[Slot, ...]
    meaning: str = ""

    @property
    def name(self) -> str:
        return f"{self.predicate.text}.{self.sense}"


@dataclass(frozen=True, slots=True)
class TemplatePart:
    """`約?`, `number+`, `<人>*`, `市|区` or `family=surname|<人>`.

    A str choice is a bare lower-case ASCII name: a kind of word from `vocabulary.WORD_KINDS`.
    """

    choices: tuple[Term | str, ...]
    repeat: Literal["", "?", "+", "*"] = ""
    label: str | None = None


@dataclass(frozen=True, slots=True)
class Template(Statement):
    """`template amount: 約? number+ counter -> [約 [number counter]]`, or `-> parallel`.

    The structure is one of `vocabulary.TEMPLATE_SHAPES`, or nested indexes of `parts`, each once and in
    order. In the language a part is named by its label, or else by its choices as they are written.
    """

    name: str
    parts: tuple[TemplatePart, ...]
    structure: str | PartTree


PartTree: TypeAlias = "tuple[int | PartTree, ...]"


@dataclass(frozen=True, slots=True)
class Collocation(Statement):
    """`collocation <人> <施設>: 31`: how often the left modified the right inside a compound."""

    left: Term
    right: Term
    count: int


@dataclass(frozen=True, slots=True)
class Setting(Statement):
    """`set frame.similarity: layers`, `set attach.beam: 4` or `set frame.light_verbs: する なる`."""

    name: str
    values: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Link:
    """`乗った -> 歌声が`, `彼は -ガ-> 話す`, or `肉も -P-> 魚も` for coordination."""

    source: str
    target: str
    label: str | None = None


@dataclass(frozen=True, slots=True)
class Expectation(Statement):
    """`test "…": c`, `test "…": [[歩行 者] 通路]` or `test "…": a -> b, c -ガ-> d`.

    Or a row of `units`, parted by `|`, which are the text's `aspect`: `test words "雨だ": 雨 | だ`. A unit
    is one name, but a predicate's is followed by its features. The unit `…` stands for any number of others.

    Exactly one of the four forms is set. `test failing "…": …` marks a known failure.
    """

    text: str
    dependency: Dependency | None = None
    bracketing: Tree | None = None
    links: tuple[Link, ...] = ()
    failing: bool = False
    aspect: str = ""
    units: tuple[tuple[str, ...], ...] = ()


ASPECTS = ("bunsetsu", "words", "lemmas", "readings", "pos", "predicates", "sentences")
ANY_UNITS = "…"


@dataclass(frozen=True, slots=True)
class Verdict(Statement):
    """A reviewer's word on the statement with id `target`, in this layer or a lower one.

    `reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"`; likewise `accept`, and `note` alone.
    `quoted` repeats the statement for the reader of a diff.
    """

    outcome: Literal["accept", "reject", "note"]
    target: str
    quoted: str = ""
    note: str = ""


# The word that names each kind of statement in databases, YAML and reports.
KINDS: dict[type[Statement], str] = {
    ClassDeclaration: "class",
    Rule: "rule",
    Chain: "chain",
    Relation: "relation",
    WordDeclaration: "word",
    Split: "split",
    Ending: "ending",
    Counter: "counter",
    Preference: "preference",
    Frame: "frame",
    Template: "template",
    Collocation: "collocation",
    Setting: "setting",
    Expectation: "test",
    Verdict: "verdict",
}
# The words that a statement may begin with, each with an example.
KEYWORDS = {
    "class": "class <親族> in <人>: 母 父",
    "rule": "rule (<人>, <時間>, *: c)",
    "chain": "chain no_phrase: one, two, three, exceptional, default b",
    "relation": "relation (私, 母, 名前: b): 12",
    "word": "word 増悪/ぞうあく: サ変名詞",
    "split": "split 外国 | 人 | 参政 | 権",
    "ending": "ending こと が|は|も? できる: possible",
    "counter": "counter 人/にん: 1 = ひと り, *4 = よ にん",
    "prefer": "prefer attach +1.2: from.particle = は, to.final",
    "require": "require attach: from.word = 風, to.word = 乗る",
    "forbid": "forbid attach: from.particle = の, to.word = <時間>",
    "frame": "frame 入る.enter { ニ|ヘ goal: 教室 <場所> }",
    "template": "template amount: 約? number+ counter -> [約 [number counter]]",
    "collocation": "collocation <人> <施設>: 31",
    "set": "set attach.beam: 4",
    "test": 'test "風に乗った歌声が届いた。": 乗った -> 歌声が',
    "accept": 'accept 3fa9c1d2e07b "rule (*, <人>, *: b)"',
    "reject": 'reject 3fa9c1d2e07b "rule (*, <人>, *: b)" note "too broad"',
    "note": 'note 3fa9c1d2e07b note "ask a colleague"',
}


def terms_of(statement: Statement) -> Iterator[Term | ClassNumber]:
    """Every word and class that a statement refers to, apart from the members that a class lists."""
    match statement:
        case Preference():
            for condition in statement.conditions:
                yield from condition.values
        case Collocation():
            yield from (statement.left, statement.right)
        case Rule() | Relation():
            yield from statement.terms
        case Frame():
            yield statement.predicate
            yield from (example.term for slot in statement.slots for example in slot.examples)
        case Template():
            yield from (
                each for part in statement.parts for each in part.choices if not isinstance(each, str)
            )
        case ClassDeclaration(parent=str(parent)):
            yield ClassName(parent)
