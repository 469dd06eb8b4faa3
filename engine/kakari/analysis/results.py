"""What an analysis returns. Every offset indexes the sentence's text, which is the input unchanged."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from kakari.text.lexemes import Lexeme
from kakari_dsl.statements import Dependency, Tree


def written(tree: Tree) -> str:
    """A bracketing as people read it: [[歩行 者] 通路]."""
    return tree if isinstance(tree, str) else f"[{' '.join(map(written, tree))}]"


@dataclass(frozen=True, slots=True)
class Reason:
    """A statement behind a decision, and `meaning`, the same in plain words.

    `effect` is what it added to the winner's lead; it is None for a statement that is not weighed.
    `option` is the winner or the runner-up, whichever it holds of.
    """

    id: str
    statement: str
    file: str
    line: int
    meaning: str = ""
    effect: float | None = None
    option: str | None = None


@dataclass(frozen=True, slots=True)
class Decision:
    """One choice about `subject`, the text from `start` to `end`.

    `reasons` are the few statements that made the difference, and `used` the ids of all that applied.
    `margin` is the winner's lead in score, or None where no scores were compared.
    """

    kind: str
    start: int
    end: int
    subject: str
    winner: str
    runner_up: str | None = None
    margin: float | None = None
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    used: frozenset[str] = field(default=frozenset(), repr=False)


@dataclass(frozen=True, slots=True)
class Morpheme:
    """A word, a mark or a run of white space. An `aside` stands in parentheses, outside the structure."""

    text: str
    start: int
    _lexeme: Lexeme = field(repr=False, compare=False)
    aside: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def lemma(self) -> str:
        lexeme = self._lexeme
        return self.text if lexeme.lemma == lexeme.surface and not lexeme.reading else lexeme.lemma

    @property
    def reading(self) -> str:
        return self._lexeme.reading

    @property
    def pos(self) -> str:
        return self._lexeme.pos

    @property
    def subpos(self) -> str:
        return self._lexeme.subpos

    @property
    def conjugation(self) -> str:
        return self._lexeme.conjugation

    @property
    def form(self) -> str:
        return self._lexeme.form


@dataclass(frozen=True, slots=True)
class BasePhrase:
    """A content word with its affixes. `head` indexes the bunsetsu's phrases, and is -1 for the last."""

    start: int
    end: int
    head: int = -1
    link: Literal["D", "P"] = "D"


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """`head` indexes the sentence's bunsetsu, and is -1 for the root. `link` is P for coordination.

    `head_morpheme` indexes `morphemes`. `bracketing` is the structure of its compound, if it has one.
    An `auxiliary` bunsetsu is part of the ending of the predicate before it, as ものと and する are after
    管理する. What depends on it belongs to that predicate.
    """

    text: str
    start: int
    end: int
    head: int
    link: Literal["D", "P"]
    morphemes: tuple[Morpheme, ...]
    head_morpheme: int
    phrases: tuple[BasePhrase, ...]
    bracketing: Tree | None = None
    decisions: tuple[Decision, ...] = ()
    auxiliary: bool = False

    @property
    def reasons(self) -> tuple[Reason, ...]:
        return tuple(reason for decision in self.decisions for reason in decision.reasons)


@dataclass(frozen=True, slots=True)
class Argument:
    """`case` is a surface case such as ガ, and `role` the deep case that the frame gives it."""

    bunsetsu: int
    case: str
    role: str | None = None


@dataclass(frozen=True, slots=True)
class Predicate:
    """`lemma` names it by its content: 話す for 話すことができなかった. The rest is what its endings mean.

    `voice` is active, passive, causative or causative-passive. The knowledge base names the modalities,
    which are listed from the content word outwards.
    """

    bunsetsu: int
    lemma: str
    frame: str | None
    arguments: tuple[Argument, ...]
    negated: bool = False
    past: bool = False
    voice: str = "active"
    modality: tuple[str, ...] = ()

    @property
    def features(self) -> tuple[str, ...]:
        """All that sets it apart from a plain, active statement in the present: ("negated", "possible")."""
        voice = () if self.voice == "active" else (self.voice,)
        return (*["negated"] * self.negated, *["past"] * self.past, *voice, *self.modality)


@dataclass(frozen=True, slots=True)
class Sentence:
    """The bunsetsu cover the text without a gap, unless it is blank: then there are none."""

    text: str
    bunsetsu: tuple[Bunsetsu, ...]
    predicates: tuple[Predicate, ...] = ()

    @property
    def decisions(self) -> tuple[Decision, ...]:
        """Every decision, if the sentence was parsed with `explain=True`."""
        return tuple(decision for bunsetsu in self.bunsetsu for decision in bunsetsu.decisions)

    def content_of(self, place: int) -> int:
        """The bunsetsu whose predicate this auxiliary one belongs to. Any other stands for itself."""
        while self.bunsetsu[place].auxiliary:
            place -= 1
        return place

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        from kakari.formats.json_lines import sentence_data

        return sentence_data(self)

    def _repr_html_(self) -> str:
        from kakari.formats.svg import draw

        return draw(self)


@dataclass(frozen=True, slots=True)
class Phrase:
    """AのBのC. `dependency` is b if A modifies B, else c; `stage` is the stage of the chain that said so."""

    text: str
    dependency: Dependency
    stage: str
    reasons: tuple[Reason, ...]
    sentence: Sentence
