"""The dtypes that a caller may ask for, and what fits them. Imported only for an array or a dtype."""

from __future__ import annotations

from typing import Any

import numpy as np


def parse_dtype(given: Any) -> np.dtype[Any]:
    dtype: np.dtype[Any] = np.dtype(given)
    if dtype.kind not in "iubO":
        raise TypeError(f"dtype must be an integer type, bool or object, not {dtype}")
    return dtype


def _holds(dtype: np.dtype[Any], least: int, most: int) -> bool:
    if dtype.kind == "O":
        return True
    if dtype.kind == "b":
        return least >= 0 and most <= 1
    limits = np.iinfo(dtype)
    return least >= limits.min and most <= limits.max


def _check_fit(dtype: np.dtype[Any], least: int, most: int, what: str) -> None:
    if _holds(dtype, least, most):
        return
    wider = next(name for name in ("int64", "uint64", "object") if _holds(np.dtype(name), least, most))
    raise OverflowError(f'dtype {dtype} cannot hold {what}: use dtype="{wider}"')


def check_residues_fit(dtype: np.dtype[Any], modulus: int) -> None:
    _check_fit(dtype, 0, modulus - 1, "every residue of the modulus")


def check_values_fit(dtype: np.dtype[Any], values: list[int]) -> None:
    if dtype.kind != "O" and any(value.denominator != 1 for value in values):
        raise OverflowError(f'dtype {dtype} cannot hold a fraction: use dtype="object"')
    _check_fit(dtype, min(values, default=0), max(values, default=0), "every result")
