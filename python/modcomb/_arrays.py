"""Broadcasting with NumPy. Imported only when an operand is an array."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._lists import Parts, Shape, common_shape, entry, flatten, is_array, pack


def _objects(items: list[Any], shape: Shape) -> NDArray[Any]:
    return np.fromiter(items, object, len(items)).reshape(shape)


def _from_entries(shape: Shape, items: list[Any]) -> NDArray[Any]:
    # NumPy's own conversion would make floats of [-1, 2**63].
    words = None if items and type(items[0]) is Parts else pack(items)
    return _objects(list(map(entry, items)), shape) if words is None else np.asarray(words).reshape(shape)


def _integers(x: Any) -> NDArray[Any]:
    """x as an array of an integer dtype if one holds it, and otherwise of Python objects."""
    if not is_array(x):
        return _from_entries(*flatten(x))
    if type(x) is not np.ndarray and np.ma.is_masked(x):
        raise TypeError("an array has masked entries: fill or drop them first")
    values = np.asarray(x)
    if values.dtype.kind in "iub":
        return values
    if values.dtype.kind != "O" and values.size != 0:
        raise TypeError(f"an array must hold integers, not {values.dtype}")
    return _from_entries(values.shape, values.ravel().tolist())


def parts_of_array(ks: Any) -> Any:
    """The last axis as Parts."""
    values = _integers(ks)
    shape = values.shape[:-1]
    rows = [Parts(map(int, row)) for row in values.reshape(np.prod(shape, dtype=int), values.shape[-1]).tolist()]
    return _objects(rows, shape) if shape else rows[0]


class ArrayGrid:
    """Operands broadcast against each other. Answers come back as an array."""

    def __init__(self, operands: Sequence[Any]) -> None:
        self._operands = [_integers(x) for x in operands]
        self._shape = common_shape([x.shape for x in self._operands])

    def _stretched(self, i: int) -> NDArray[Any]:
        values = self._operands[i]
        return values if values.shape == self._shape else np.full(self._shape, values)

    def column(self, i: int) -> list[Any]:
        return list(map(entry, self._stretched(i).ravel().tolist()))

    def words(self, i: int) -> Any:
        values = self._stretched(i)
        if values.dtype.kind == "O":
            return None
        words = np.ascontiguousarray(values, np.int64 if values.dtype.kind == "i" else np.uint64)
        return words if words.flags.aligned else words.copy()

    def new_words(self) -> Any:
        return np.empty(self._shape, np.uint64)

    def from_words(self, words: Any) -> Any:
        return words

    def from_list(self, values: list[Any], dtype: str) -> Any:
        return np.array(values, dtype).reshape(self._shape)
