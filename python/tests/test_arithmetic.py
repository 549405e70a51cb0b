"""The arithmetic functions, against Python's own and SymPy's."""

import math

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from reference import moduli
from sympy.ntheory.modular import solve_congruence

import modcomb

integers = st.integers(-50, 50) | st.integers(-(2**200), 2**200)
primes = st.sampled_from([2, 3, 7, 101, 2**89 - 1])


@given(integers, integers, moduli)
def test_powers_and_quotients(a, b, m):
    assert modcomb.pow_mod(a, abs(b), m) == pow(a, abs(b), m)
    if math.gcd(a, m) == 1:
        assert modcomb.pow_mod(a, -abs(b), m) == pow(a, -abs(b), m)
        assert modcomb.inverse_mod(a, m) == pow(a, -1, m)
        assert modcomb.divide_mod(b, a, m) == b * pow(a, -1, m) % m
    else:
        with pytest.raises(ValueError, match=str(math.gcd(a, m))):
            modcomb.inverse_mod(a, m)


def test_operands_long_enough_for_their_own_thread():
    m = 2**4423 - 1
    assert modcomb.pow_mod(3, 10**50, m) == pow(3, 10**50, m)
    with pytest.raises(ValueError, match="inverse"):
        modcomb.inverse_mod(3, 3 * m)


@pytest.mark.parametrize("m", [101, 2**64 - 59, 2**127 - 1])
def test_inverses(m):
    assert modcomb.inverses(100, m) == [0] + [pow(i, -1, m) for i in range(1, 101)]
    with pytest.raises(ValueError, match="3"):
        modcomb.inverses(5, 3 * m)
    with pytest.raises(ValueError, match="0 or more"):
        modcomb.inverses(-1, m)


@pytest.mark.parametrize("m", [2**61 - 1, 2**127 - 1])
def test_too_many_inverses(m):
    with pytest.raises(modcomb.LimitError, match="4 GiB"):
        modcomb.inverses(10**12, m)


@given(integers)
def test_is_prime(n):
    assert modcomb.is_prime(n) is sympy.isprime(n)
    assert modcomb.is_prime(sympy.nextprime(n)) is True


@given(st.lists(st.integers(1, 10**6), max_size=8), st.sampled_from([1, 2**89 - 1]))
def test_factorize(parts, large):
    factors = modcomb.factorize(math.prod(parts) * large)
    assert math.prod(p**e for p, e in factors) == math.prod(parts) * large
    assert [p for p, _ in factors] == sorted({p for p, _ in factors if sympy.isprime(p)})


def test_factorize_refuses_what_it_cannot_finish():
    n = (2**107 - 1) * (2**127 - 1)
    with pytest.raises(modcomb.LimitError, match=str(n)):
        modcomb.factorize(6 * n)


@given(st.lists(st.tuples(integers, st.integers(1, 30) | moduli), min_size=1, max_size=4))
def test_crt(pairs):
    expected = solve_congruence(*pairs)
    if expected is None:
        with pytest.raises(ValueError, match="disagree"):
            modcomb.crt(pairs)
    else:
        assert modcomb.crt(pairs) == (expected[0] % expected[1], expected[1])


@given(st.integers(0, 200), st.integers(0, 200), primes)
def test_valuations(a, b, p):
    n = a + b
    assert modcomb.factorial_valuation(n, p) == sympy.multiplicity(p, math.factorial(n))
    assert modcomb.binom_valuation(n, a, p) == sympy.multiplicity(p, math.comb(n, a))
    assert modcomb.nonzero_count(n, p) == sum(math.comb(n, k) % p != 0 for k in range(n + 1))


def test_valuations_of_huge_numbers():
    assert modcomb.factorial_valuation(2**2000, 2) == 2**2000 - 1
    assert modcomb.binom_valuation(7**600, 1, 7) == 600
    assert modcomb.nonzero_count(7**600 - 1, 7) == 7**600
