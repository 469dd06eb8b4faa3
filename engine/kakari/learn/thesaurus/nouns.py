"""The nouns of a corpus, each with what the dictionary says of it and with its contexts."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
from scipy import sparse

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import script_of
from kakari.learn.counting.counts import Key
from kakari.learn.thesaurus.contexts import ENTRY, entry_of
from kakari_dsl.spelling import fold

_FIELD = re.compile(r"(代表表記|カテゴリ|ドメイン|Wikipedia上位語|Wikipediaリダイレクト|地名|人名):(\S+)")


@dataclass(frozen=True, slots=True)
class CountedNoun:
    """`kind` is the commonest sub-part of speech, and is empty for a word that the dictionary lacks.

    `spelling` is its representative form, and `broader` a word that the dictionary gives as its kind.
    """

    word: str
    frequency: float
    kind: str
    categories: tuple[str, ...] = ()
    spelling: str = ""
    broader: str = ""
    notes: tuple[str, ...] = ()


def gather(
    counts: Iterable[tuple[Key, float]],
    min_count: float,
    wanted: Set[str] = frozenset(),
    glossed: Container[str] = frozenset(),
) -> tuple[list[CountedNoun], Any]:
    """The nouns, and a sparse matrix of how often each was seen in each context.

    The `wanted` words are among them however rare. Those that the text lacks come last.
    The `glossed` ones need to be seen only once.
    """
    nouns: list[CountedNoun] = []
    columns: dict[str, int] = {}
    starts, indexes, values = [0], array("i"), array("f")
    for word, group in groupby(counts, key=lambda row: row[0][0]):
        rows = list(group)
        noun = _describe(word, [(key[2], count) for key, count in rows if key[1] == ENTRY])
        # A dictionary vouches for a word that it describes; any other needs the evidence of the text.
        described = noun.categories or (script_of(word) != "hiragana" and (noun.broader or word in glossed))
        if described or word in wanted or noun.frequency >= min_count * (1 if noun.kind else 3):
            nouns.append(noun)
            for key, count in rows:
                if key[1] != ENTRY:
                    indexes.append(columns.setdefault(key[2], len(columns)))
                    values.append(count)
            starts.append(len(values))
    for word in sorted(wanted - {noun.word for noun in nouns}):
        entries = [(entry_of(lexeme), 0.0) for lexeme in dictionary().lexemes(word) if lexeme.nominal]
        nouns.append(_describe(word, entries or [("", 0.0)]))
        starts.append(len(values))
    shape = (len(nouns), max(1, len(columns)))
    return nouns, sparse.csr_matrix((np.array(values), np.array(indexes), starts), shape=shape)


def _describe(word: str, entries: list[tuple[str, float]]) -> CountedNoun:
    """Entries marked 連語 carry no semantics, so the word's other entries speak for them."""
    entries.sort(key=lambda entry: -entry[1])
    kinds: Counter[str] = Counter()
    for entry, count in entries:
        kinds[entry.partition(" ")[0]] += round(count * 100)
    kind = kinds.most_common(1)[0][0]
    described = (dict(_FIELD.findall(entry)) for entry, _ in entries if entry.partition(" ")[0] == kind)
    fields = next((found for found in described if found), {})
    broader = fields.get("Wikipedia上位語") or fields.get("Wikipediaリダイレクト", "")
    return CountedNoun(
        word,
        sum(count for _, count in entries),
        kind,
        tuple(dict.fromkeys(filter(None, re.split("[;:]", fields.get("カテゴリ", ""))))),
        fold(fields.get("代表表記", "").partition("/")[0]),
        fold(broader.partition("/")[0]),
        tuple(_notes(fields)),
    )


def _notes(fields: dict[str, str]) -> Iterator[str]:
    yield from filter(None, fields.get("ドメイン", "").split(";"))
    for name in ("地名", "人名"):
        parts = [part for part in fields.get(name, "").split(":") if part.isalpha()]
        if parts:
            yield f"{name}:{parts[0]}"
            yield f"{name}:{parts[0]}:{parts[-1]}"
