"""Finding a word or a class wherever the knowledge base names it.

SQLite's full-text search finds no Japanese word of under three characters, so this goes by equality.
"""

from __future__ import annotations

import json
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from kakari.browser.live_database import LiveDatabase
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Word
from kakari_kb import Thesaurus

PAGE_SIZE = 50
_PREVIEW = 8
_MOST_NAMES = 40
_ASKED = "IN (SELECT value FROM json_each(:asked))"
# For each kind, the statements that name a `{term}`, which is "word" or "class", the weightiest first.
_NAMING = {
    "rule": "SELECT statement, json_extract(evidence, '$.support') FROM rules"
    " WHERE a_{term} {asked} OR b_{term} {asked} OR c_{term} {asked}",
    "frame": "SELECT frame, sum(examples.count) FROM examples JOIN slots ON slots.number = slot"
    " WHERE {term} {asked} GROUP BY frame",
    "amendment": "SELECT DISTINCT statement, 0 FROM amendments"
    " LEFT JOIN amendment_terms ON amendment = statement"
    " WHERE amendment_terms.{term} {asked} OR amendments.{subject} {asked}",
    "template": "SELECT DISTINCT template, 0 FROM template_parts WHERE {term} {asked}",
    "preference": "SELECT DISTINCT preference, coalesce(abs(weight), 1e9) FROM condition_values"
    " JOIN conditions ON conditions.number = condition JOIN preferences ON statement = preference"
    " WHERE {term} {asked}",
    "collocation": "SELECT statement, count FROM collocations"
    " WHERE left_{term} {asked} OR right_{term} {asked}",
    "relation": "SELECT statement, count FROM relations"
    " WHERE a_{term} {asked} OR b_{term} {asked} OR c_{term} {asked}",
}
_CONTAINING = (
    "SELECT number, 0 FROM statements WHERE layer IN (SELECT id FROM layers) AND kind = '{kind}'"
    " AND EXISTS (SELECT 1 FROM json_each(:asked) WHERE instr(text, value))"
)
# Statements whose spelling holds the word, the shortest first. 外国人 finds `split 外国 | 人`.
_SPELLING = {
    kind: f"SELECT {statement}, -min(length(word)) FROM {table} WHERE EXISTS (SELECT 1 FROM json_each(:asked)"
    f" WHERE {' OR '.join(f'instr({column}, value)' for column in columns)}) GROUP BY {statement}"
    for kind, table, statement, columns in (
        ("word", "words", "statement", ("word", "reading", "lemma")),
        ("split", "splits", "statement", ("word",)),
        ("ending", "ending_spellings JOIN endings ON statement = ending", "ending", ("word", "meanings")),
        ("counter", "counters", "statement", ("word", "reading")),
    )
}


class FoundStatement(NamedTuple):
    id: str
    text: str
    file: str
    line: int
    status: str


@dataclass(frozen=True, slots=True)
class FoundOfKind:
    """Some of the `total` statements of a kind."""

    kind: str
    total: int
    hits: tuple[FoundStatement, ...]


@dataclass(frozen=True, slots=True)
class Names:
    """The classes, predicates and words that a search found. `memberships` are the classes of the word."""

    memberships: list[str]
    classes: list[str]
    predicates: list[str]
    words: list[str]


def _spellings(word: str) -> str:
    # SQLite's JSON ends a string at a NUL, and every text contains the empty one.
    word = word.replace("\0", "\ufffd")
    return json.dumps(list(dict.fromkeys([word, fold(word), unicodedata.normalize("NFKC", word)])))


def naming_word(database: LiveDatabase, word: str, kind: str | None, start: int) -> list[FoundOfKind]:
    """A few statements of each kind, or a page of those of one `kind`."""
    queries = {
        name: sql.format(term="word", subject="predicate", asked=_ASKED) for name, sql in _NAMING.items()
    }
    queries |= _SPELLING | {name: _CONTAINING.format(kind=name) for name in ("test", "setting", "verdict")}
    return _groups(database, queries, _spellings(word), kind, start)


def naming_class(database: LiveDatabase, name: str, kind: str | None, start: int) -> list[FoundOfKind]:
    queries = {each: sql.format(term="class", subject="class", asked=_ASKED) for each, sql in _NAMING.items()}
    return _groups(database, queries, json.dumps([name]), kind, start)


def _groups(
    database: LiveDatabase, queries: dict[str, str], asked: str, only: str | None, start: int
) -> list[FoundOfKind]:
    groups = []
    for kind in [only] if only in queries else queries:
        rows = database.query(
            f"WITH found (statement, weight) AS ({queries[kind]}),"
            " page AS (SELECT statement, weight, count(*) OVER () AS total FROM found"
            "  ORDER BY weight DESC, statement LIMIT :limit OFFSET :start)"
            " SELECT total, id, text, file, line, status FROM page JOIN statements ON number = statement"
            " ORDER BY weight DESC, statement",
            {"asked": asked, "limit": PAGE_SIZE if only else _PREVIEW, "start": start},
        )
        if rows:
            groups.append(FoundOfKind(kind, rows[0][0], tuple(FoundStatement(*row[1:]) for row in rows)))
    return groups


def names_like(database: LiveDatabase, thesaurus: Thesaurus, word: str) -> Names:
    asked = _spellings(word)

    def containing(column: str, table: str) -> list[str]:
        rows = database.query(
            f"SELECT DISTINCT {column} FROM json_each(:asked) CROSS JOIN {table} WHERE instr({column}, value)"
            f" ORDER BY length({column}), {column} LIMIT {_MOST_NAMES}",
            {"asked": asked},
        )
        return [name for (name,) in rows]

    key = fold(word)
    listing = dict.fromkeys((*thesaurus.classes_of(key), *thesaurus.classes_listing(Word(word))))
    return Names(
        [name for name in listing if any(fold(each.text) == key for each in thesaurus.members(name))],
        containing("name", "classes"),
        containing("predicate", "frames"),
        [each for each in containing("word", "members") if each != word],
    )
