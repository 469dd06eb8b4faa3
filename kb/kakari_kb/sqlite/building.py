"""`kakari build`: a whole knowledge base as one relational database. docs/storage.md describes the tables."""

from __future__ import annotations

import json
import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import sqlite_utils

from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import resolve
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements import format_condition
from kakari_dsl.syntax.formatting import format_ending_parts, format_expected, format_structure
from kakari_kb.files.originals import originals
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry, MemoryStore
from kakari_kb.sqlite.storage import APPLICATION_ID, DATABASE_FORMAT, new_database, write_layer
from kakari_kb.sqlite.tables import DETAIL_TABLES, TABLES

Row = tuple[Any, ...]


def build_database(kb: KnowledgeBase, path: str | os.PathLike[str], encoding: str | None = None) -> None:
    """Write every layer of the knowledge base into one file, which is replaced in one step."""
    _refuse_to_overwrite(Path(path))
    connection = new_database()
    try:
        rows = _Rows(kb)
        for rank, layer in enumerate(kb.layers):
            entries = kb.written(rank)
            records = [(e.statement, e.id, e.file.removeprefix(layer.prefix), e.line) for e in entries]
            rows.add_layer(rank, entries, write_layer(connection, rank, MemoryStore(records)), encoding)
        _write_tables(sqlite_utils.Database(connection, execute_plugins=False), rows.tables)
        write_atomically(path, connection.serialize())
    finally:
        connection.close()


def _refuse_to_overwrite(path: Path) -> None:
    if path.is_file():
        with path.open("rb") as stream:
            header = stream.read(72)
        if header and header[68:] != APPLICATION_ID.to_bytes(4):
            raise KakariError(
                f"{path}: exists, and is not a database that Kakari built. Choose another name."
            )


def _write_tables(database: sqlite_utils.Database, rows: dict[str, list[Row]]) -> None:
    for name, columns in TABLES.items():
        table = database.table(name)
        references = {column: kind for column, kind in columns.items() if isinstance(kind, str)}
        keys = {column: next(iter(TABLES[other])) for column, other in references.items()}
        table.create(
            {column: _column_type(kind) for column, kind in columns.items()},
            pk=next(iter(columns)),
            foreign_keys=[(column, other, keys[column]) for column, other in references.items()],
        )
        # One prepared statement is many times as fast as insert_all, which matters at half a million rows.
        with database.conn:
            database.conn.executemany(
                f"INSERT INTO [{name}] VALUES ({', '.join('?' * len(columns))})", rows[name]
            )
        for column in list(columns)[1:]:
            if column in ("id", "word", "predicate", "left_word", "right_word", "target") or (
                column in references and column != "layer"
            ):
                table.create_index([column])
    database.conn.commit()


def _column_type(kind: type | str) -> type:
    """A reference has the type of the key that it refers to."""
    return _column_type(next(iter(TABLES[kind].values()))) if isinstance(kind, str) else kind


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


class _Rows:
    """The rows of every table, in the order of the columns in `TABLES`."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._above: set[str] = set()
        self.tables: dict[str, list[Row]] = defaultdict(list)
        self.tables["meta"] = [("format", str(DATABASE_FORMAT)), ("name", kb.name)]
        thesaurus = kb.thesaurus
        for name in thesaurus.names:
            path = thesaurus.path(name)
            row = (name, thesaurus.parent(name), thesaurus.number_of(name), len(path), " > ".join(path))
            self.tables["classes"].append(row)

    def _add(self, table: str, *values: Any) -> int:
        """Add a row to a table whose key just counts."""
        rows = self.tables[table]
        rows.append((len(rows) + 1, *values))
        return len(rows)

    def add_layer(self, rank: int, entries: list[Entry[Any]], first: int, encoding: str | None) -> None:
        layer = self._kb.layers[rank]
        title = f"{layer.kb}/learned" if layer.learned else layer.kb
        self.tables["layers"].append((rank, title, layer.kb, layer.learned, layer.prefix, layer.bundled))
        for path, text in originals(layer, encoding).items():
            self._add("files", rank, path, text)
        shown = set()
        for number, entry in enumerate(entries, first):
            statement = entry.statement
            hidden = entry.id in self._above and not isinstance(statement, st.ClassDeclaration)
            status = "rejected" if self._kb.is_rejected(entry) else "hidden" if hidden else "active"
            if status == "active":
                shown.add(entry.id)
            evidence = _json(dict(statement.evidence)) if statement.evidence else None
            common = (entry.id, entry.text, rank, entry.file, entry.line, evidence, status)
            self.tables["statements"].append((number, st.KINDS[type(statement)], *common))
            self.tables[DETAIL_TABLES[type(statement)]].append(
                (number, *self._details(number, statement), *common)
            )
        self._above |= shown

    def _terms(self, *terms: st.Term | st.ClassNumber) -> Iterator[str | None]:
        """For each term, a word and a class, of which at most one is set."""
        for term in terms:
            if isinstance(term, st.Word):
                yield from (term.text, None)
            elif isinstance(term, st.ClassNumber):
                yield from (None, self._kb.thesaurus.name_of(term.number))
            else:
                yield from (None, None if term == st.ROOT else term.name)

    def _term(self, term: st.Term) -> Row:
        """A word, its reading and a class."""
        if isinstance(term, st.Word):
            return term.text, term.reading or None, None
        return None, None, None if term == st.ROOT else term.name

    def _details(self, number: int, statement: st.Statement) -> Row:
        match statement:
            case st.Collocation(left, right, count):
                return *self._terms(left, right), count
            case st.Preference(force, decision, conditions, weight):
                for each in conditions:
                    text = format_condition(each)
                    condition = self._add("conditions", number, each.attribute, each.negated, text)
                    for value in each.values:
                        self._add("condition_values", condition, *self._term(value))
                return force, decision, weight if force == "prefer" else None
            case st.Relation(terms, dependency, count):
                return *self._terms(*terms), dependency, count
            case st.Rule(terms, dependency):
                return statement.stage, statement.pattern, *self._terms(*terms), dependency
            case st.Frame(predicate, sense, slots, meaning):
                for slot in slots:
                    key = self._add(
                        "slots", number, "|".join(slot.cases), slot.optional, slot.role, slot.count
                    )
                    for term, frequency in slot.examples:
                        self._add("examples", key, *self._term(term), frequency)
                return statement.name, predicate.text, predicate.reading or None, sense, meaning or None
            case st.ClassDeclaration(name, parent, members, class_number):
                for member in members:
                    self._add("members", name, member.text, member.reading or None, number)
                return name, None if parent == st.ROOT.name else parent, class_number
            case st.Template(name, parts, structure):
                for position, part in enumerate(parts):
                    for choice in part.choices:
                        named = (
                            (None, None, None, choice)
                            if isinstance(choice, str)
                            else (*self._term(choice), None)
                        )
                        self._add("template_parts", number, position, part.label, part.repeat or None, *named)
                return name, format_structure(structure, parts)
            case st.Chain(name, stages, default):
                return name, _json(stages), default
            case st.WordDeclaration(word):
                return word.text, word.reading or None, *(name or None for name in resolve(statement)[:4])
            case st.Split(pieces):
                return "".join(pieces), _json(pieces)
            case st.Ending(ending_parts, meanings):
                for spelling in statement.spellings():
                    self._add("ending_spellings", number, spelling)
                return format_ending_parts(ending_parts), _json(meanings)
            case st.Counter(word, exceptions):
                for row in exceptions:
                    self._add("counter_readings", number, row.number, row.at_end, row.numeral, row.counter)
                return word.text, word.reading or None
            case st.Setting(name, values):
                return name, _json(values)
            case st.Expectation(text, failing=failing, aspect=aspect):
                return text, format_expected(statement), failing, aspect or None
            case st.Verdict(outcome, target, quoted, note):
                return outcome, target, quoted or None, note or None
        raise TypeError(f"not a statement: {statement!r}")
