"""The dtype keyword."""

import math
import pickle
import tracemalloc

import numpy as np
import pytest
from reference import PRIME

import modcomb

N = np.array([[10, 0], [30, 7]])
COUNTS = {
    "binom": (N, 3),
    "binom_extended": (-N, 3),
    "factorial": (N // 2,),
    "perm": (N, 3),
    "multinomial": (N,),
    "catalan": (N,),
    "multichoose": (N, 3),
    "binom_sum": (N, 3),
}
RESIDUES = [
    *COUNTS.items(),
    ("qbinom", (N, 3, 2)),
    ("qbinom", (N, 3, [2, 3])),
    ("binom", (np.array([2**70]), 2)),
]
ARITHMETIC_RESIDUES = [("pow_mod", (N, 3)), ("inverse_mod", (N + 1,)), ("divide_mod", (N, 3))]
OTHERS = [
    ("is_prime", (N,)),
    ("factorial_valuation", (N, 2)),
    ("binom_valuation", (N, 0, 2)),
    ("nonzero_count", (N, 2)),
]
DTYPES = [np.int64, "uint64", np.dtype("int32"), int, ">i8", object]


def check(result, default, dtype):
    assert result.dtype == np.dtype(dtype)
    assert result.tolist() == default.tolist()


def test_signed_residues_subtract_and_multiply_exactly():
    engine = modcomb.Engine(PRIME, dtype=np.int64)
    small, large = engine.binom(np.array([10]), 3), engine.binom(np.array([20]), 3)
    assert ((small - large) % PRIME).tolist() == [PRIME - 1020]
    product = engine.binom(np.array([100]), 50) * np.array([10**9 + 1])
    assert product.tolist() == [math.comb(100, 50) % PRIME * (10**9 + 1)]


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("mod", [PRIME, [101, PRIME]])
@pytest.mark.parametrize(("name", "operands"), RESIDUES + ARITHMETIC_RESIDUES)
def test_functions_give_residues_in_the_dtype(name, operands, mod, dtype):
    function = getattr(modcomb, name)
    default = function(*operands, mod)
    check(function(*operands, mod, dtype=None), default, np.uint64)
    check(function(*operands, mod, dtype=dtype), default, dtype)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize(("name", "operands"), RESIDUES)
def test_a_method_takes_its_own_dtype_or_else_the_engines(name, operands, dtype):
    default = getattr(modcomb.Engine(PRIME), name)(*operands)
    method = getattr(modcomb.Engine(PRIME, dtype=np.uint32), name)
    check(method(*operands, dtype=dtype), default, dtype)
    check(method(*operands), default, np.uint32)


@pytest.mark.parametrize("dtype", [np.int64, object])
@pytest.mark.parametrize(("name", "operands"), [*COUNTS.items(), *OTHERS])
def test_exact_values_come_in_the_dtype(name, operands, dtype):
    function = getattr(modcomb, name)
    check(function(*operands, dtype=dtype), function(*operands), dtype)


@pytest.mark.parametrize(("name", "operands"), RESIDUES + ARITHMETIC_RESIDUES)
def test_the_modulus_decides_whether_residues_fit(name, operands):
    calls = [
        lambda: getattr(modcomb, name)(*operands, 2**61 - 1, dtype=np.int32),
        lambda: getattr(modcomb, name)(*operands, [101, 2**61 - 1], dtype=np.int32),
    ]
    if hasattr(modcomb.Engine, name):
        calls.append(lambda: getattr(modcomb.Engine(2**61 - 1), name)(*operands, dtype=np.int32))
    for call in calls:
        with pytest.raises(OverflowError, match='int32 cannot hold every residue of the modulus: use dtype="int64"'):
            call()


@pytest.mark.parametrize(
    ("dtype", "mod", "advice"),
    [(bool, 2, "int64"), (np.int8, 128, "int64"), (np.int64, 2**63, "uint64"), (np.uint64, 2**64, "object")],
)
def test_the_largest_modulus_of_a_dtype(dtype, mod, advice):
    minus_one = modcomb.Engine(mod, dtype=dtype).binom_extended(np.array([-1]), 1)
    assert (minus_one.tolist(), minus_one.dtype) == ([mod - 1], dtype)
    with pytest.raises(OverflowError, match=f'use dtype="{advice}"'):
        modcomb.Engine(mod + 1, dtype=dtype)
    assert modcomb.binom_extended(np.array([-1]), 1, mod + 1, dtype=advice).tolist() == [mod]


def test_the_results_decide_whether_exact_values_fit():
    assert modcomb.factorial(np.array([20]), dtype=np.int64).tolist() == [math.factorial(20)]
    with pytest.raises(OverflowError, match='every result: use dtype="object"'):
        modcomb.factorial(np.array([20, 21]), dtype=np.int64)
    with pytest.raises(OverflowError, match='every result: use dtype="int64"'):
        modcomb.binom_extended(np.array([-5]), 3, dtype=np.uint64)
    with pytest.raises(OverflowError, match='every result: use dtype="uint64"'):
        modcomb.nonzero_count(np.array([2**63 - 1]), 2, dtype=np.int64)


@pytest.mark.parametrize("mod", [None, 7, np.array([], int)])
def test_an_empty_result_has_the_dtype(mod):
    assert modcomb.binom(np.array([], int), 3, mod, dtype=np.int8).dtype == np.int8


def test_ints_and_lists_stay_as_they_are():
    engine = modcomb.Engine(7, dtype=np.int64)
    results = [engine.binom(5, 2), engine.binom([5], 2), engine.row(1), modcomb.pow_mod(2, 3, 7, dtype=np.int64)]
    assert repr(results) == "[3, [3], [1, 1], 1]"


@pytest.mark.parametrize("dtype", [float, "complex128", "U5", "m8[s]", "nonsense"])
@pytest.mark.parametrize("n", [5, np.array([5])])
def test_other_dtypes_are_refused(n, dtype):
    calls = [
        lambda: modcomb.Engine(7, dtype=dtype),
        lambda: modcomb.Engine(7).binom(n, 2, dtype=dtype),
        lambda: modcomb.binom(n, 2, dtype=dtype),
        lambda: modcomb.is_prime(n, dtype=dtype),
    ]
    for call in calls:
        with pytest.raises(TypeError, match=r"dtype must be an integer type|nonsense"):
            call()


@pytest.mark.parametrize("function", [modcomb.row, modcomb.triangle])
def test_functions_that_return_only_lists_take_no_dtype(function):
    with pytest.raises(TypeError, match="takes no dtype"):
        function(3, dtype=np.int64)


def test_an_engine_keeps_its_dtype_in_a_copy():
    engine = modcomb.Engine(7, dtype=np.int16)
    assert repr(engine) == "Engine(7, dtype='int16')"
    for twin in (pickle.loads(pickle.dumps(engine)), modcomb.Engine(7, **engine.options)):
        assert twin.binom(N, 2).dtype == np.int16


def test_int64_results_are_not_copied():
    n = np.arange(200_000) % 3000
    engine = modcomb.Engine(PRIME, dtype=np.int64)
    engine.binom(n[:1], n[:1])
    tracemalloc.start()
    result = engine.binom(n, n)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.nbytes <= peak < 1.1 * result.nbytes
