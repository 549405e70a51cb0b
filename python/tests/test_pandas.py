"""Series and DataFrames are paired only where their labels agree."""

import subprocess
import sys

import pandas as pd
import pytest

import modcomb

N = pd.Series([10, 20], index=["a", "b"])
K = pd.Series([2, 3], index=["a", "b"])
PRIMES = pd.Series([7, 11], index=["a", "b"])
FRAME = pd.DataFrame({"x": [5, 6], "y": [7, 8]}, index=["a", "b"])

CALLS = {
    "exact": (K, lambda k: modcomb.binom(N, k), [45, 1140]),
    "residues": (K, lambda k: modcomb.binom(N, k, 100), [45, 40]),
    "engine": (K, lambda k: modcomb.Engine(100).binom(N, k), [45, 40]),
    "moduli": (PRIMES, lambda p: modcomb.binom(N, 2, p), [3, 3]),
    "q": (K, lambda q: modcomb.qbinom(K, 1, q, 101), [3, 13]),
    "arithmetic": (PRIMES, lambda p: modcomb.pow_mod(N, K, p), [2, 3]),
    "parts": (PRIMES, lambda p: modcomb.multinomial(FRAME, p), [792 % 7, 3003 % 11]),
    "frames": (FRAME - 1, lambda k: modcomb.binom(FRAME, k), [[5, 7], [6, 8]]),
}


@pytest.mark.parametrize("case", CALLS)
def test_equal_indexes_are_paired(case):
    operand, call, values = CALLS[case]
    assert call(operand).tolist() == values


@pytest.mark.parametrize(
    "change",
    [lambda x: x.iloc[::-1], lambda x: x.reset_index(drop=True), lambda x: x.iloc[:1]],
    ids=["reordered", "renamed", "shorter"],
)
@pytest.mark.parametrize("case", CALLS)
def test_different_indexes_are_refused(case, change):
    operand, call, _ = CALLS[case]
    with pytest.raises(ValueError, match="different indexes"):
        call(change(operand))


def test_an_array_is_paired_by_position():
    assert modcomb.binom(N, K.iloc[::-1].to_numpy()).tolist() == [120, 190]


def test_columns_must_agree_unless_their_names_are_unrelated():
    assert modcomb.binom(FRAME[["y"]], FRAME[["x"]]).tolist() == [[21], [28]]
    with pytest.raises(ValueError, match="columns"):
        modcomb.binom(FRAME, FRAME[["y", "x"]])


def test_a_series_runs_along_the_columns_of_a_frame():
    assert modcomb.binom(FRAME, pd.Series({"x": 1, "y": 2})).tolist() == [[5, 21], [6, 28]]
    with pytest.raises(ValueError, match="columns"):
        modcomb.binom(FRAME, K)


def test_a_missing_entry_is_refused():
    with pytest.raises(TypeError):
        modcomb.binom(pd.Series([5, None], dtype="Int64"), 2, 7)


def test_arrays_do_not_import_pandas():
    code = "import sys, numpy, modcomb; modcomb.multinomial(numpy.ones((2, 2), int)); print('pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
