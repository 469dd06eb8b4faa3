"""The cells (X, Y, Z) that hold enough examples, and which phrases each holds of, as sparse matrices."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix, hstack

from kakari.compile.rules import WORD_DEPTH, Noun
from kakari.learn.no_phrases.rules import PATTERNS
from kakari_dsl.statements import ROOT, ClassName, Term, Word

Numbers = NDArray[np.int64]


class Cells:
    """A phrase is a row of three indexes into `nouns`. Cells are numbered in the order of the chain."""

    def __init__(
        self, nouns: Sequence[Noun], phrases: Numbers, cutoffs: tuple[int, int, int], words: bool
    ) -> None:
        named = [_depths(noun, words) for noun in nouns]
        depths = {key: depth for each in named for key, depth in each.items()}
        self._keys = sorted(depths)
        numbers = {key: number for number, key in enumerate(self._keys)}
        owned = [sorted(numbers[key] for key in each) for each in named]
        self._of_noun = csr_matrix(
            (np.ones(sum(map(len, owned)), bool), list(chain(*owned)), np.cumsum([0, *map(len, owned)])),
            shape=(len(nouns), len(numbers)),
        )
        # A cell is coded by its last key and the cell without that key, so a rare cell is never extended.
        self._codes: dict[tuple[int, ...], Numbers] = {}
        holding: dict[tuple[int, ...], csr_matrix] = {(): _everything(phrases)}
        keys: dict[tuple[int, ...], Numbers] = {(): np.full((1, 3), -1)}
        wanted = []
        for places in _PLACES:
            rows, codes = self._extended(holding[places[:-1]], phrases, places[-1])
            found, counts = np.unique(codes, return_counts=True)
            common = counts >= min(cutoffs[len(places) - 1 :])
            self._codes[places] = found = found[common]
            holding[places] = _matrix(rows, codes, found, len(phrases))
            keys[places] = keys[places[:-1]][found // max(1, len(numbers))]
            keys[places][:, places[-1]] = found % max(1, len(numbers))
            wanted.append(counts[common] >= cutoffs[len(places) - 1])
        cells = np.vstack([keys[places] for places in _PLACES])
        patterns = np.repeat(np.arange(len(_PLACES)), [len(each) for each in wanted])
        depth = np.array([*(depths[key] for key in self._keys), 0])[cells].sum(axis=1)
        # A rule of three words is exceptional, and would be asked in another stage.
        kept = np.flatnonzero(np.concatenate(wanted) & (depth < 3 * WORD_DEPTH))
        self._order = kept[np.lexsort((-depth[kept], patterns[kept]))]
        self._cells = cells[self._order]
        self.dimensions: Numbers = (self._cells >= 0).sum(axis=1)

    def holding(self, phrases: Numbers) -> csr_matrix:
        """A row for each phrase, and a column for each cell."""
        holding: dict[tuple[int, ...], csr_matrix] = {(): _everything(phrases)}
        for places in _PLACES:
            rows, codes = self._extended(holding[places[:-1]], phrases, places[-1])
            holding[places] = _matrix(rows, codes, self._codes[places], len(phrases))
        return hstack([holding[places] for places in _PLACES], format="csr")[:, self._order]

    def terms(self, cell: int) -> tuple[Term, Term, Term]:
        x, y, z = (_term(self._keys[number]) if number >= 0 else ROOT for number in self._cells[cell])
        return x, y, z

    def _extended(self, holding: csr_matrix, phrases: Numbers, place: int) -> tuple[Numbers, Numbers]:
        """Each cell of each phrase with each key of its noun at `place`: the phrases' rows, and the codes."""
        rows = np.repeat(np.arange(len(phrases)), np.diff(holding.indptr))
        keys = self._of_noun[phrases[rows, place]]
        sizes = np.diff(keys.indptr)
        codes = np.repeat(holding.indices.astype(np.int64), sizes) * len(self._keys) + keys.indices
        return np.repeat(rows, sizes), codes


_PLACES = [tuple(place for place, name in enumerate(pattern) if name != "*") for pattern in PATTERNS[:-1]]


def _depths(noun: Noun, words: bool) -> dict[str, int]:
    """The keys by which a rule may name the noun. A word is named without its reading."""
    depths = {f"<{name}>": depth for path in noun.meaning.paths for depth, name in enumerate(path, 1)}
    names = noun.meaning.names if words else ()
    return depths | {name: WORD_DEPTH for name in names if name and name[0] != "<" and "/" not in name}


def _term(key: str) -> Term:
    return ClassName(key[1:-1]) if key.startswith("<") else Word(key)


def _everything(phrases: Numbers) -> csr_matrix:
    return csr_matrix(np.ones((len(phrases), 1), bool))


def _matrix(rows: Numbers, codes: Numbers, known: Numbers, height: int) -> csr_matrix:
    columns = np.searchsorted(known, codes)
    found = np.append(known, -1)[columns] == codes
    return csr_matrix((found[found], (rows[found], columns[found])), shape=(height, len(known)))
