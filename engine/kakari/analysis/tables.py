"""Conjunctions of exact values, looked up for many options at once.

This is the parser's innermost loop, so it runs in numpy. A conjunction's key is a 64-bit sum of its values'
hashes, each scrambled by its attribute. All keys stand in one small table without collisions. Python's
hashes differ between processes, so a table is never stored; what it finds does not depend on them.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from random import Random
from struct import Struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]


class Encoder:
    """Packs a run of values as their hashes. The codes of an option's parts may simply be joined."""

    def __init__(self, length: int) -> None:
        layout = Struct(f"{length}q")
        self._pack, self.size = layout.pack, layout.size

    def __call__(self, values: Iterable[Any]) -> bytes:
        return self._pack(*map(hash, values))


class LabelEncoder(dict[Any, bytes]):
    """An `Encoder` that is twice as fast, for values that come from a closed list."""

    def __missing__(self, value: Any) -> bytes:
        return self.setdefault(value, Encoder(1)([value]))

    def __call__(self, values: Iterable[Any]) -> bytes:
        return b"".join(map(self.__getitem__, values))


class _PerfectHash:
    """Gives each key a slot of its own: the keys of a bucket share a multiplier that was found to do so."""

    def __init__(self, keys: Keys, random: Random) -> None:
        bits = max(4, len(keys).bit_length())
        self.size = 2 << bits
        self._bucket_shift, self._slot_shift = np.uint64(64 - bits), np.uint64(63 - bits)
        self._multipliers = np.ones(1 << bits, dtype=np.uint64)
        taken = np.zeros(self.size, dtype=np.int64)
        while len(keys):
            buckets = (keys >> self._bucket_shift).view(np.int64)
            self._multipliers[buckets] = random.getrandbits(64) | 1
            slots = self.slots(keys)
            clashing = (taken + np.bincount(slots, minlength=self.size))[slots] > 1
            retry = np.bincount(buckets[clashing], minlength=1 << bits)[buckets] > 0
            taken[slots[~retry]] = 1
            keys = keys[retry]

    def slots(self, keys: Keys) -> NDArray[np.int64]:
        slots = self._multipliers.take((keys >> self._bucket_shift).view(np.int64))
        slots *= keys
        slots >>= self._slot_shift
        return slots.view(np.int64)


class Tables:
    """`shapes` maps the positions that are asked to the rows of values that are wanted there.

    Distinct rows are numbered from 1: `numbers` has the number of each row given, and 0 means none.
    """

    def __init__(self, shapes: Mapping[tuple[int, ...], Sequence[Sequence[Any]]], width: int) -> None:
        random = Random(0)
        self._width = width
        self._scramble = np.array([random.getrandbits(64) | 1 for _ in range(width)], dtype=np.uint64)
        # Without a salt, a false or empty value, whose hash is 0, would not tell two shapes apart.
        salts = np.array([random.getrandbits(64) for _ in shapes], dtype=np.uint64)
        # The longest shapes come first, so each further attribute is added to the first few rows only.
        ranked = sorted(range(len(shapes)), key=[-len(shape) for shape in shapes].__getitem__)
        longest_first = [list(shapes)[number] for number in ranked]
        self._first, *self._further = (
            np.array([shape[level] for shape in longest_first if len(shape) > level], dtype=np.int64)
            for level in range(max(map(len, shapes), default=1))
        )
        self._salts = salts[ranked, None]
        keys = [np.zeros(0, dtype=np.uint64)]
        for salt, (shape, rows) in zip(salts, shapes.items(), strict=True):
            hashes = np.fromiter(map(hash, chain.from_iterable(rows)), np.int64).view(np.uint64)
            keys.append((hashes.reshape(-1, len(shape)) * self._scramble[list(shape)]).sum(axis=1) + salt)
        distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
        self.numbers = inverse + 1
        self.size = len(distinct) + 1
        self._hash = _PerfectHash(distinct, random)
        self._keys = np.zeros(self._hash.size, dtype=np.uint64)
        self._numbers = np.zeros(self._hash.size, dtype=np.int64)
        slots = self._hash.slots(distinct)
        self._keys[slots] = distinct
        self._numbers[slots] = np.arange(1, self.size)

    def find(self, codes: bytes) -> NDArray[np.int64]:
        """For each shape and each option of the joined `codes`, the number of the row that holds."""
        hashes = np.frombuffer(codes, np.uint64).reshape(-1, self._width)
        scrambled = np.ascontiguousarray((hashes * self._scramble).T)
        keys = scrambled.take(self._first, 0)
        keys += self._salts
        for positions in self._further:
            keys[: len(positions)] += scrambled.take(positions, 0)
        slots = self._hash.slots(keys)
        numbers: NDArray[np.int64] = self._numbers.take(slots)
        numbers *= self._keys.take(slots) == keys
        return numbers
