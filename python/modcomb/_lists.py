"""Broadcasting of integers and nested lists, by NumPy's rules but without NumPy."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Sequence
from typing import Any

from . import _core

Shape = tuple[int, ...]
# Gives the value of one entry of an operand, or raises TypeError.
Read = Callable[[Any], Any]

_MOST_DIMENSIONS = 32


class Parts(tuple[int, ...]):
    """The parts of one multinomial, which broadcast as a single entry."""

    __slots__ = ()


def is_list(x: object) -> bool:
    return isinstance(x, Sequence) and not isinstance(x, str | bytes | bytearray | Parts)


def is_array(x: object) -> bool:
    """Whether NumPy sees one or more dimensions in x. Some scalars have __array__ too: NumPy's own, and gmpy2's."""
    return hasattr(x, "__array__") and getattr(x, "ndim", 0 if hasattr(x, "__index__") else 1) != 0


def entry(x: Any) -> Any:
    return x if type(x) is Parts else _core.index(x)


def flatten(x: Any) -> tuple[Shape, list[Any]]:
    """The shape of a scalar or nested list, and its entries in row-major order."""
    if not is_list(x):
        return (), [entry(x)]
    shape, items = [len(x)], list(x)
    while items and (is_list(items[0]) or is_array(items[0])):
        if len(shape) == _MOST_DIMENSIONS:
            raise ValueError(f"a list is nested more than {_MOST_DIMENSIONS} deep")
        shape.append(len(items[0]))
        rows, items = items, []
        for row in rows:
            if not (is_list(row) or is_array(row)) or len(row) != shape[-1]:
                raise ValueError("the rows of a nested list differ in length")
            items.extend(row)
    return tuple(shape), items


def pack(items: list[Any]) -> array[int] | None:
    """The integers as signed or else as unsigned 64-bit words, if either holds them all."""
    _core.refuse_masked_items(items)
    for code in "qQ":
        try:
            return array(code, items)
        except OverflowError:
            continue
        except TypeError:  # Reading the entries one by one accepts such an item, or reports it.
            break
    return None


def common_shape(shapes: Sequence[Shape]) -> Shape:
    result = []
    for axis in range(-max(map(len, shapes)), 0):
        lengths = {shape[axis] for shape in shapes if len(shape) >= -axis} - {1}
        if len(lengths) > 1:
            raise ValueError(f"operands of shapes {', '.join(map(str, shapes))} do not broadcast together")
        result.append(lengths.pop() if lengths else 1)
    return tuple(result)


class ListGrid:
    """Operands broadcast against each other. Answers come back as nested lists."""

    def __init__(self, operands: Sequence[Any], read: Read) -> None:
        self._read = read
        self._operands = [flatten(x) for x in operands]
        self._shape = common_shape([shape for shape, _ in self._operands])
        self._size = math.prod(self._shape)

    def _stretched(self, i: int) -> list[Any]:
        shape, items = self._operands[i]
        if len(items) == 1 or self._size == 0:
            return items * self._size
        block = 1
        for axis in range(-1, -len(self._shape) - 1, -1):
            length = self._shape[axis]
            if length != (shape[axis] if len(shape) >= -axis else 1):
                items = [x for at in range(0, len(items), block) for x in items[at : at + block] * length]
            block *= length
        return items

    def column(self, i: int) -> list[Any]:
        return list(map(self._read, self._stretched(i)))

    def words(self, i: int) -> Any:
        return pack(self._stretched(i))

    def expect_residues(self, modulus: int) -> None:
        """A list holds any."""

    def new_words(self) -> Any:
        return array("Q", [0]) * self._size

    def from_words(self, words: Any) -> Any:
        return self.from_list(words.tolist(), "uint64")

    def from_list(self, values: list[Any], default_dtype: str) -> Any:
        for axis in range(len(self._shape) - 1, 0, -1):
            length = self._shape[axis]
            values = [values[i * length : (i + 1) * length] for i in range(math.prod(self._shape[:axis]))]
        return values if self._shape else values[0]
