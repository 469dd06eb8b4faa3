"""The labelled senses that the learner starts from, read from ordinary statements."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Self

from kakari_dsl.statements import ClassDeclaration, Frame, Setting, Statement
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_kb.files.folders import BUNDLED, parse_file, read_bytes, statement_files

BUNDLED_SENSES = BUNDLED / "senses"


class SenseLabels:
    """A `frame` is a sense, and its examples are the seeds of its slots.

    A `class` lists other spellings of the predicate that it is named after, and `case.compound_markers` the
    phrases in which a verb is a particle. Of two senses with one name, the first counts.
    """

    def __init__(self, statements: Iterable[Statement] = ()) -> None:
        senses: dict[str, dict[str, Frame]] = {}
        spellings: list[tuple[str, str]] = []
        self.compound_particles: tuple[str, ...] = ()
        for statement in statements:
            if isinstance(statement, Frame):
                senses.setdefault(statement.predicate.text, {}).setdefault(statement.sense, statement)
            elif isinstance(statement, ClassDeclaration):
                spellings += [(word.text, statement.name) for word in statement.members]
            elif isinstance(statement, Setting) and statement.name == "case.compound_markers":
                self.compound_particles += tuple(map(str, statement.values))
        self.senses = {predicate: list(frames.values()) for predicate, frames in senses.items()}
        # For each spelling, the labelled predicates that it may stand for.
        self.predicates = {predicate: [predicate] for predicate in senses}
        for spelling, predicate in spellings:
            if predicate in senses and predicate not in self.predicates.get(spelling, ()):
                self.predicates.setdefault(spelling, []).append(predicate)

    @classmethod
    def read(cls, paths: Iterable[Path]) -> Self:
        """Each path is a file of statements or a folder of them."""
        statements: list[Statement] = []
        for path in paths:
            for file in [path / name for name in statement_files(path)] if path.is_dir() else [path]:
                document, faults = parse_file(read_bytes(file, str(file)), str(file))
                if faults:
                    raise DiagnosticsError(faults)
                statements += [item.statement for item in document.located]
        return cls(statements)

    def senses_of(self, spelling: str) -> list[Frame]:
        return [frame for predicate in self.predicates[spelling] for frame in self.senses[predicate]]
