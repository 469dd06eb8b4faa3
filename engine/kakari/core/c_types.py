"""The C types of the core. When it is interpreted they mean nothing; mypy reads c_types.pyi instead."""

import cython

Key = cython.typedef(cython.ulonglong)
# Python's integers do not wrap as C's do, so arithmetic on keys is masked with this.
ALL_BITS = 0xFFFFFFFFFFFFFFFF

Keys = cython.typedef(cython.ulonglong[::1])
Ints = cython.typedef(cython.int[::1])
Longs = cython.typedef(cython.longlong[::1])
Doubles = cython.typedef(cython.double[::1])
Bytes = cython.typedef(cython.uchar[::1])
MappedInts = cython.typedef(cython.const[cython.int][::1])
MappedShorts = cython.typedef(cython.const[cython.short][::1])

# Arrays that lie within an object. Their indices are not checked, so they come only from a `Layout`.
ManyKeys = cython.typedef(cython.ulonglong[161])
BunsetsuKeys = cython.typedef(cython.ulonglong[48])
SlotsByHash = cython.typedef(cython.uchar[4096])
WordKeys = cython.typedef(cython.ulonglong[18])
ManySlots = cython.typedef(cython.uchar[48])
ManyScores = cython.typedef(cython.double[16])
