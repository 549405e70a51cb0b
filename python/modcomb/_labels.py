"""The labels of pandas objects. Entries are paired by position, so labels that say otherwise are an error."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Sequence
from typing import Any


def _is_pandas(x: object, kind: str) -> bool:
    # There can be no such object unless the program has imported pandas.
    return isinstance(x, getattr(sys.modules.get("pandas"), kind, ()))


def _check_equal(first: Any, second: Any, fault: str) -> None:
    if not first.equals(second):
        raise ValueError(f"{fault}: give them the same labels in the same order, or pair by position with .to_numpy()")


def check_labels(operands: Sequence[Any]) -> None:
    series = [x for x in operands if _is_pandas(x, "Series")]
    frames = [x for x in operands if _is_pandas(x, "DataFrame")]
    for first, second in itertools.pairwise(series):
        _check_equal(first.index, second.index, "two Series have different indexes")
    for first, second in itertools.combinations(frames, 2):
        _check_equal(first.index, second.index, "two DataFrames have different indexes")
        # Columns with unrelated names, such as n1, n2 and k1, k2, can only be meant by position.
        if not set(first.columns).isdisjoint(second.columns):
            _check_equal(first.columns, second.columns, "two DataFrames have columns that overlap but differ")
    for one, frame in itertools.product(series, frames):
        _check_equal(one.index, frame.columns, "the index of a Series differs from the DataFrame columns that it meets")


def with_row_labels(rows: Any, table: Any) -> Any:
    """`rows` has an entry for each row of `table`, and takes its index if it is a DataFrame."""
    return sys.modules["pandas"].Series(rows, index=table.index) if _is_pandas(table, "DataFrame") else rows
