from collections.abc import MutableSequence, Sequence
from typing import TypeAlias

Key: TypeAlias = int
ALL_BITS: int

Keys: TypeAlias = MutableSequence[int]
Ints: TypeAlias = MutableSequence[int]
Longs: TypeAlias = MutableSequence[int]
Doubles: TypeAlias = MutableSequence[float]
Bytes: TypeAlias = MutableSequence[int]
MappedInts: TypeAlias = Sequence[int]
MappedShorts: TypeAlias = Sequence[int]

ManyKeys: TypeAlias = list[int]
BunsetsuKeys: TypeAlias = list[int]
SlotsByHash: TypeAlias = list[int]
WordKeys: TypeAlias = list[int]
ManySlots: TypeAlias = list[int]
ManyScores: TypeAlias = list[float]
