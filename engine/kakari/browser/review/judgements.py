"""What the verdict file says of each statement: its verdicts, their notes, and the edit that replaces it."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from kakari_dsl.statements import Statement, Verdict
from kakari_dsl.syntax.formatting import format_statement

Outcome = Literal["accept", "reject"]
# The evidence by which a hand-written statement is tied to the one that it stands in for.
_REPLACES, _IN = "replaces", "in"


class Subject(NamedTuple):
    """A statement's id, and the name of its layer. Without that, it is the statement in every layer."""

    id: str
    layer: str = ""


@dataclass(frozen=True, slots=True)
class Judgement:
    """`written` are all the statements of the file that are about one subject."""

    written: tuple[Statement, ...] = ()

    @property
    def verdicts(self) -> list[Verdict]:
        return [each for each in self.written if isinstance(each, Verdict)]

    @property
    def outcome(self) -> Outcome | None:
        return next((each.outcome for each in reversed(self.verdicts) if each.outcome != "note"), None)

    @property
    def note(self) -> str:
        return "\n".join(dict.fromkeys(each.note for each in self.verdicts if each.note))

    @property
    def replacement(self) -> tuple[Statement, ...]:
        return tuple(replace(each, evidence=()) for each in self.written if not isinstance(each, Verdict))

    @property
    def replacement_text(self) -> str:
        return "\n".join(map(format_statement, self.replacement))

    @property
    def text(self) -> str:
        return "\n".join(map(format_statement, self.written))

    @property
    def version(self) -> str:
        """What a page sends back, to show which judgement its reader saw."""
        outcomes = [each.outcome for each in self.verdicts if each.outcome != "note"]
        said = (self.outcome, self.note, self.replacement_text, *outcomes[:-1])
        return hashlib.sha256(ascii(said).encode()).hexdigest()[:12]

    def about(self, subject: Subject) -> Judgement:
        """The same, with every statement tied to this subject."""
        return Judgement(
            tuple(
                replace(each, layer=subject.layer)
                if isinstance(each, Verdict)
                else replacing(subject, [each])[0]
                for each in self.written
            )
        )


def replacing(subject: Subject, statements: Sequence[Statement]) -> list[Statement]:
    evidence = ((_REPLACES, subject.id), (_IN, subject.layer))
    return [replace(each, evidence=evidence) for each in statements]


def subject_of(statement: Statement) -> Subject | None:
    if isinstance(statement, Verdict):
        return Subject(statement.target, statement.layer)
    evidence = dict(statement.evidence)
    return Subject(str(evidence[_REPLACES]), str(evidence.get(_IN, ""))) if _REPLACES in evidence else None


def judgements_in(statements: Iterable[Statement]) -> dict[Subject, Judgement]:
    found: dict[Subject, list[Statement]] = {}
    for statement in statements:
        if subject := subject_of(statement):
            found.setdefault(subject, []).append(statement)
    return {subject: Judgement(tuple(written)) for subject, written in found.items()}
