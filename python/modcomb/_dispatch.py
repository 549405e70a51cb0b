"""Sends a call to the extension as one query, as a batch, or entry by entry."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol

from . import _core
from ._lists import ListGrid, Parts, Read, entry, is_array, is_list
from ._progress import Report, reporter, shares


class Grid(Protocol):
    """Operands broadcast to one shape, and read in row-major order."""

    def column(self, i: int) -> list[Any]:
        """Operand i as Python numbers."""

    def words(self, i: int) -> Any:
        """Operand i as a contiguous, aligned buffer of 64-bit integers, or None if it does not fit one."""

    def expect_residues(self, modulus: int) -> None:
        """Raises unless the result can hold every residue of this modulus."""

    def new_words(self) -> Any:
        """A buffer for the answers, which needs `expect_residues` first."""

    def from_words(self, words: Any) -> Any: ...

    def from_list(self, values: list[Any], default_dtype: str) -> Any: ...


def dtype_of(given: Any) -> Any:
    """The NumPy dtype that a caller asked for, or None."""
    if given is None:
        return None
    from ._dtypes import parse_dtype

    return parse_dtype(given)


def grid_of(operands: Sequence[Any], dtype: Any, read: Read = entry) -> Grid:
    if not any(map(is_array, operands)):
        return ListGrid(operands, read)
    from ._arrays import ArrayGrid

    return ArrayGrid(operands, dtype, read)


def is_many(x: object) -> bool:
    return is_list(x) or is_array(x)


def is_fraction(x: object) -> bool:
    """Whether x is a rational number of a type that is no integer, as a Fraction is."""
    return not hasattr(x, "__index__") and hasattr(x, "denominator") and hasattr(x, "numerator")


def dtype_below(bound: int) -> str:
    return "uint64" if bound <= 2**64 else "object"


def parts_of(ks: Iterable[Any]) -> Any:
    """The operand of a multinomial, with its last axis as Parts."""
    if is_array(ks):
        from ._arrays import parts_of_array

        return parts_of_array(ks)
    if isinstance(ks, str | bytes | bytearray) or not isinstance(ks, Iterable):
        raise TypeError(f"ks must be an iterable of integers, not {type(ks).__name__}")
    items = list(ks)
    return [parts_of(row) for row in items] if items and is_many(items[0]) else Parts(map(_core.index, items))


def _each(
    answer: Callable[[tuple[Any, ...], Report | None], Any],
    operands: Sequence[Any],
    report: Report | None,
    dtype: Any,
    modulus: int | None = None,
) -> Any:
    """Answers the queries one by one. Without `modulus`, the answers are exact."""
    grid = grid_of(operands, dtype)
    if modulus is not None:
        grid.expect_residues(modulus)
    queries = list(zip(*map(grid.column, range(len(operands))), strict=True))
    values = list(map(answer, queries, shares(report, [1] * len(queries))))
    return grid.from_list(values, "object" if modulus is None else dtype_below(modulus))


def _grouped(
    answer: Callable[[tuple[Any, ...], int, Report | None], Any],
    operands: Sequence[Any],
    keys: Any,
    report: Report | None,
    dtype: Any,
    modulus: int | None = None,
) -> Any:
    """Answers together the queries that share a key. Without `modulus`, the keys are the moduli."""
    grid = grid_of([*operands, keys], dtype)
    *columns, key_column = map(grid.column, range(len(operands) + 1))
    groups: dict[int, list[int]] = {}
    for i, key in enumerate(key_column):
        groups.setdefault(key, []).append(i)
    largest_modulus = modulus or max(groups, default=1)
    grid.expect_residues(largest_modulus)
    values = [0] * len(key_column)
    sizes = [len(places) for places in groups.values()]
    for (key, places), share in zip(groups.items(), shares(report, sizes), strict=True):
        if len(places) == 1:
            values[places[0]] = answer(tuple(column[places[0]] for column in columns), key, share)
            continue
        answers = answer(tuple([column[i] for i in places] for column in columns), key, share)
        for i, value in zip(places, answers, strict=True):
            values[i] = value
    return grid.from_list(values, dtype_below(largest_modulus))


def engine_count_many(
    engine: _core.Engine, function: str, operands: tuple[Any, ...], report: Report | None, dtype: Any
) -> Any:
    def answer(some: tuple[Any, ...], share: Report | None) -> Any:
        value = engine._count(function, some, share)
        return engine_count_many(engine, function, some, share, None) if value is None else value

    modulus = engine._modulus()
    width, _ = _core.signatures[function]
    if width == 0:
        return _each(answer, operands, report, dtype, modulus)
    operands, fixed = operands[:width], operands[width:]
    if fixed and is_many(fixed[0]):
        return _grouped(
            lambda some, one, share: answer((*some, one), share), operands, fixed[0], report, dtype, modulus
        )
    grid = grid_of(operands, dtype)
    grid.expect_residues(modulus)
    words = [grid.words(i) if modulus < 2**64 else None for i in range(len(operands))]
    if any(column is None for column in words):
        columns = [grid.column(i) for i in range(len(operands))]
        return grid.from_list(engine._big_batch(function, columns[0], columns[-1], fixed, report), dtype_below(modulus))
    out = grid.new_words()
    engine._word_batch(function, words[0], words[-1], fixed, out, report)
    return grid.from_words(out)


def count(function: str, operands: tuple[Any, ...], mod: Any, options: dict[str, Any]) -> Any:
    report = None
    dtype = None
    if options:
        if "dtype" in options:
            _, gives_number = _core.signatures[function]
            if not gives_number:
                raise TypeError(f"{function} returns a list, and takes no dtype")
            dtype = dtype_of(options.pop("dtype"))
        report = reporter(options.get("progress"))
        if isinstance(options.get("factors"), Iterator):  # The options may be read more than once.
            options["factors"] = tuple(options["factors"])
    value = _core.count(function, operands, mod, options, report)
    return _count_many(function, operands, mod, options, report, dtype) if value is None else value


def _count_many(
    function: str, operands: tuple[Any, ...], mod: Any, options: dict[str, Any], report: Report | None, dtype: Any
) -> Any:
    def answer(some: tuple[Any, ...], m: int | None, share: Report | None) -> Any:
        value = _core.count(function, some, m, options, share)
        return _count_many(function, some, m, options, share, None) if value is None else value

    if mod is None:
        return _each(lambda query, share: answer(query, None, share), operands, report, dtype)
    if not is_many(mod):
        return engine_count_many(_core.Engine(mod, options), function, operands, report, dtype)
    width, _ = _core.signatures[function]
    if width == 0 or any(map(is_many, operands[width:])):
        return _grouped(answer, operands, mod, report, dtype)
    return _count_moduli(function, grid_of([*operands[:width], mod], dtype), width, operands[width:], options, report)


def _count_moduli(
    function: str, grid: Grid, width: int, fixed: tuple[Any, ...], options: dict[str, Any], report: Report | None
) -> Any:
    """One batch with a modulus for each query. The grid has `width` operands, and then the moduli."""
    moduli = grid.column(width)
    largest_modulus = max(moduli, default=1)
    grid.expect_residues(largest_modulus)
    words = [grid.words(i) for i in range(width + 1)]
    if all(column is not None for column in words):
        out = grid.new_words()
        if _core.word_moduli(function, (words[0], words[-2], words[-1]), fixed, out, options, report):
            return grid.from_words(out)
    columns = [grid.column(i) for i in range(width)]
    values = _core.big_moduli(function, (columns[0], columns[-1], moduli), fixed, options, report)
    return grid.from_list(values, dtype_below(largest_modulus))


def arithmetic(name: str, operands: tuple[Any, ...], dtype: Any) -> Any:
    """A function whose result is a residue if its name ends in _mod, and then the last operand is the modulus."""
    if dtype is not None:
        dtype = dtype_of(dtype)
    value = _core.arithmetic(name, operands)
    if value is None:
        return _arithmetic_many(name, operands, dtype)
    return bool(value) if name == "is_prime" else value


def _arithmetic_many(name: str, operands: tuple[Any, ...], dtype: Any) -> Any:
    grid = grid_of(operands, dtype)
    columns = [grid.column(i) for i in range(len(operands))]
    # The iterator is lazy, so a dtype that is too narrow for the modulus is refused before any work.
    answers = (arithmetic(name, query, None) for query in zip(*columns, strict=True))
    if name.endswith("_mod"):
        largest_modulus = max(columns[-1], default=1)
        grid.expect_residues(largest_modulus)
        return grid.from_list(list(answers), dtype_below(largest_modulus))
    values = list(answers)
    return grid.from_list(values, "bool" if name == "is_prime" else dtype_below(max(values, default=0) + 1))
