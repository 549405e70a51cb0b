"""Broadcasting with NumPy. Imported only when an operand is an array."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._dtypes import check_residues_fit, check_values_fit
from ._labels import check_labels, with_row_labels
from ._lists import Parts, Read, Shape, common_shape, entry, flatten, is_array, pack


def _objects(items: list[Any], shape: Shape) -> NDArray[Any]:
    return np.fromiter(items, object, len(items)).reshape(shape)


def _from_entries(shape: Shape, items: list[Any], read: Read) -> NDArray[Any]:
    # NumPy's own conversion would make floats of [-1, 2**63].
    words = None if items and type(items[0]) is Parts else pack(items)
    return _objects(list(map(read, items)), shape) if words is None else np.asarray(words).reshape(shape)


def _integers(x: Any, read: Read) -> NDArray[Any]:
    """x as an array of an integer dtype if one holds it, and otherwise of Python objects."""
    if not is_array(x):
        return _from_entries(*flatten(x), read)
    _core.refuse_masked_items([x])
    values = np.asarray(x)
    if values.dtype.kind in "iub":
        return values
    if values.dtype.kind != "O" and values.size != 0:
        raise TypeError(f"an array must hold integers, not {values.dtype}")
    return _from_entries(values.shape, values.ravel().tolist(), read)


def parts_of_array(ks: Any) -> Any:
    """The last axis as Parts."""
    values = _integers(ks, entry)
    shape = values.shape[:-1]
    rows = [Parts(map(int, row)) for row in values.reshape(np.prod(shape, dtype=int), values.shape[-1]).tolist()]
    return with_row_labels(_objects(rows, shape), ks) if shape else rows[0]


class ArrayGrid:
    """Operands broadcast against each other. Answers come back as an array, of `dtype` unless that is None."""

    def __init__(self, operands: Sequence[Any], dtype: np.dtype[Any] | None, read: Read) -> None:
        check_labels(operands)
        self._dtype = dtype
        self._read = read
        self._operands = [_integers(x, read) for x in operands]
        self._shape = common_shape([x.shape for x in self._operands])

    def _stretched(self, i: int) -> NDArray[Any]:
        values = self._operands[i]
        return values if values.shape == self._shape else np.full(self._shape, values)

    def column(self, i: int) -> list[Any]:
        return list(map(self._read, self._stretched(i).ravel().tolist()))

    def words(self, i: int) -> Any:
        values = self._stretched(i)
        if values.dtype.kind == "O":
            return None
        words = np.ascontiguousarray(values, np.int64 if values.dtype.kind == "i" else np.uint64)
        return words if words.flags.aligned else words.copy()

    def expect_residues(self, modulus: int) -> None:
        if self._dtype is not None:
            check_residues_fit(self._dtype, modulus)

    def new_words(self) -> Any:
        # A residue that fits int64 has the same bits there as in uint64.
        signed = self._dtype is not None and self._dtype == np.int64
        return np.empty(self._shape, np.int64 if signed else np.uint64)

    def from_words(self, words: Any) -> Any:
        return words if self._dtype is None else words.astype(self._dtype, copy=False)

    def from_list(self, values: list[Any], default_dtype: str) -> Any:
        if self._dtype is None:
            return np.array(values, default_dtype).reshape(self._shape)
        check_values_fit(self._dtype, values)
        return np.array(values, self._dtype).reshape(self._shape)
