"""Lists and arrays: shapes, dtypes and layouts."""

import math
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
import reference
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from reference import BINARY, PRIME, moduli, small

import modcomb

EDGES = [-(2**64), -(2**63), -1, 0, 1, 5, 2**63 - 1, 2**63, 2**64 - 1, 2**64]


def expected(exact, *operands, mod):
    """NumPy broadcasts, and Python's integers compute."""
    values = np.frompyfunc(exact, len(operands), 1)(*(np.asarray(x).astype(object) for x in operands))
    return np.asarray(values if mod is None else values % np.asarray(mod).astype(object), object).tolist()


@st.composite
def broadcastable(draw, *elements):
    shapes = draw(arrays.mutually_broadcastable_shapes(num_shapes=len(elements), max_dims=3, max_side=3))
    return [draw(arrays.arrays(np.int64, s, elements=e)) for s, e in zip(shapes.input_shapes, elements, strict=True)]


@pytest.mark.parametrize("exact", BINARY)
@given(broadcastable(small, small), st.none() | moduli)
def test_arrays_and_lists_broadcast(exact, operands, mod):
    n, k = operands
    function, values = getattr(modcomb, exact.__name__), expected(exact, n, k, mod=mod)
    assert function(n.tolist(), k.tolist(), mod) == values
    if n.ndim > 0:
        for result in (function(n, k, mod), function(n, k.tolist(), mod)):
            assert result.tolist() == values
            assert result.dtype == (np.uint64 if mod and mod <= 2**64 else object)
    if mod is not None:
        assert np.asarray(getattr(modcomb.Engine(mod), exact.__name__)(n, k), object).tolist() == values


@given(broadcastable(st.integers(-2, 12), st.integers(-2, 12), st.integers(-3, 9), st.sampled_from([2, 5, PRIME])))
def test_q_and_the_modulus_broadcast_too(operands):
    n, k, q, p = operands
    for given_operands in (operands, [x.tolist() for x in operands]):
        result = modcomb.qbinom(*given_operands)
        assert np.asarray(result).tolist() == expected(reference.qbinom, n, k, q, mod=p)


@pytest.mark.parametrize("mod", [None, 1000, 10**30])
def test_functions_of_one_operand(mod):
    n = np.arange(-3, 40)
    assert modcomb.catalan(n, mod).tolist() == expected(reference.catalan, n, mod=mod)
    assert modcomb.factorial(n[3:], mod).tolist() == expected(math.factorial, n[3:], mod=mod)
    with pytest.raises(ValueError, match="negative"):
        modcomb.factorial(n, mod)


@pytest.mark.parametrize("mod", [None, 1000, 10**30])
def test_multinomial_takes_parts_from_the_last_axis(mod):
    ks = np.arange(-1, 23).reshape(2, 4, 3)
    values = [[reference.reduced(reference.multinomial(parts), mod) for parts in plane] for plane in ks.tolist()]
    assert modcomb.multinomial(ks, mod).tolist() == modcomb.multinomial(ks.tolist(), mod) == values
    assert modcomb.multinomial(ks[1, 2], mod) == values[1][2]
    assert modcomb.multinomial(ks[:, :0], mod).shape == (2, 0)
    assert modcomb.multinomial(ks[0, :, :0], mod).tolist() == [1] * 4


def test_multinomial_with_many_moduli():
    assert modcomb.multinomial([[2, 2], [1, 1, 2]], mod=[[5], [7]]) == [[1, 2], [6, 5]]
    assert modcomb.multinomial([2, 2], mod=np.array([4, 5, 5])).tolist() == [2, 1, 1]


@pytest.mark.parametrize("dtype", [*np.typecodes["AllInteger"], "?", ">i8", ">u2", "O"])
def test_every_integer_dtype(dtype):
    n, k = np.array([0, 1, 100, 127]).astype(dtype), np.array([0, 1, 3, 0]).astype(dtype)
    assert modcomb.Engine(PRIME).binom(n, k).tolist() == expected(reference.binom, n, k, mod=PRIME)


@pytest.mark.parametrize("exact", BINARY)
@pytest.mark.parametrize("mod", [PRIME, 2**64 + 1])
def test_no_entry_wraps(exact, mod):
    function = getattr(modcomb.Engine(mod), exact.__name__)
    for first in EDGES:
        for second in EDGES:
            values = [exact(n, 2) % mod for n in (first, second)]
            assert function([first, second], 2) == values
            assert function([first, second], np.array([2])).tolist() == values
    for n in (np.array([2**64 - 1, 9], np.uint64), np.array([2**63 - 1, 9], np.int64)):
        assert function(n, np.array([-1, -(2**63)])).tolist() == [0, 0]


def test_views_are_read_by_their_strides_and_left_alone():
    base = np.arange(-4, 56).reshape(6, 10)
    unaligned = np.frombuffer(b"\0" + base.tobytes(), np.int64, offset=1)
    engine = modcomb.Engine(PRIME)
    for view in (base.T, base[::-1], base[1::2, ::3], base[:, 4], np.broadcast_to(base[2], (3, 10)), unaligned):
        assert engine.binom(view, 3).tolist() == expected(reference.binom, view, 3, mod=PRIME)
        assert engine.binom(60, view).tolist() == expected(reference.binom, 60, view, mod=PRIME)
    assert base.ravel().tolist() == list(range(-4, 56))


@pytest.mark.parametrize("mod", [None, 7, 2**64 + 1])
def test_empty_input(mod):
    assert modcomb.binom([], 3, mod) == []
    assert modcomb.binom([[], []], [1], mod) == [[], []]
    assert modcomb.binom(np.array([]), [], mod).shape == (0,)
    result = modcomb.binom(np.empty((2, 0, 1), np.int32), [1, 2, 3], mod)
    assert (result.shape, result.dtype) == ((2, 0, 3), np.uint64 if mod == 7 else object)


def test_arithmetic_broadcasts():
    cases = [
        (modcomb.pow_mod(np.array([[2], [-3]]), [2, 3], 7), [[4, 1], [2, 1]], np.uint64),
        (modcomb.inverse_mod(np.array([1]), 2**70), [1], object),
        (modcomb.is_prime(np.arange(4)), [False, False, True, True], bool),
        (modcomb.factorial_valuation(100, np.array([2, 5])), [97, 24], np.uint64),
        (modcomb.nonzero_count(np.array([2**64 - 1]), 2), [2**64], object),
    ]
    for result, values, dtype in cases:
        assert (result.tolist(), result.dtype) == (values, dtype)
    assert modcomb.divide_mod(1, range(1, 4), 5) == [1, 3, 2]


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
@pytest.mark.parametrize("threads", [1, 2])
def test_a_large_batch_is_right_and_copies_no_input(dtype, threads):
    n, k = np.random.default_rng(1).integers(0, 3000, (2, 200_000), dtype)
    engine = modcomb.Engine(PRIME, threads=threads)
    engine.binom(n[:1], k[:1])
    tracemalloc.start()
    result = engine.binom(n, k)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.nbytes <= peak < 1.1 * result.nbytes
    assert result[::199].tolist() == expected(reference.binom, n[::199], k[::199], mod=PRIME)


def test_only_arrays_import_numpy():
    code = (
        "import sys, modcomb; modcomb.binom([[5], [6]], (1, 2), mod=[7, 8]); modcomb.multinomial([[1, 2]]);"
        "print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
