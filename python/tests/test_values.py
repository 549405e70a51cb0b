"""Single queries, against exact integers and SymPy."""

import math
import sys
from fractions import Fraction
from pathlib import Path

import gmpy2
import numpy as np
import pytest
import reference
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import BINARY, PRIME, Index, moduli, reduced, small
from sympy.ntheory.residue_ntheory import binomial_mod

import modcomb


def check(name, operands, mod, exact):
    answers = [getattr(modcomb, name)(*operands, mod=mod)]
    if mod is not None:
        answers.append(getattr(modcomb.Engine(mod), name)(*operands))
    assert {(type(x), x) for x in answers} == {(int, reduced(exact, mod))}


@pytest.mark.parametrize("exact", BINARY)
@given(small, small, st.none() | moduli)
def test_functions_of_n_and_k(exact, n, k, mod):
    check(exact.__name__, (n, k), mod, exact(n, k))


@pytest.mark.parametrize("exact", BINARY)
@given(st.sampled_from([2**30, 2**63, 2**64, 10**40]), st.booleans(), small, st.integers(-1, 9), st.none() | moduli)
def test_n_beside_each_width(exact, base, negate, offset, k, mod):
    n = (base + offset - 2) * (-1 if negate else 1)
    check(exact.__name__, (n, k), mod, exact(n, k))


@given(small, st.none() | moduli)
def test_factorial_and_catalan(n, mod):
    check("factorial", (abs(n),), mod, math.factorial(abs(n)))
    check("catalan", (n,), mod, reference.catalan(n))


@given(st.lists(st.integers(-1, 30), max_size=6), st.none() | moduli)
def test_multinomial(ks, mod):
    check("multinomial", (ks,), mod, reference.multinomial(ks))
    assert modcomb.multinomial(iter(ks)) == reference.multinomial(ks)


@given(st.integers(-2, 25), st.integers(-2, 25), small | st.integers(), st.none() | moduli)
def test_qbinom(n, k, q, mod):
    check("qbinom", (n, k, q), mod, reference.qbinom(n, k, q))


@given(st.integers(0, 150), st.sampled_from([2, 10, 12, 101, 10**20]), st.none() | moduli)
def test_stripped_and_double_factorials(n, base, mod):
    stripped = math.factorial(n) // base ** sympy.multiplicity(base, math.factorial(n))
    check("stripped_factorial", (n, base), mod, int(stripped))
    check("double_factorial", (n,), mod, int(sympy.factorial2(n)))
    assert modcomb.stripped_factorial(np.array([n, 0]), base, mod).tolist() == [reduced(stripped, mod), reduced(1, mod)]
    assert modcomb.double_factorial(np.array([-1, 5]), mod).tolist() == [reduced(1, mod), reduced(15, mod)]


@given(st.fractions(-30, 30, max_denominator=12), st.integers(-1, 25), moduli)
def test_a_fraction_on_top(x, k, mod):
    exact = math.prod(((x - i) / (i + 1) for i in range(k)), start=Fraction(k >= 0))
    found = modcomb.binom(x, k)
    assert (type(found), found) == (Fraction, exact)
    assert modcomb.rational_binom(-2 * x.numerator, -2 * x.denominator, [k]) == [exact]
    if math.gcd(x.denominator, mod) == 1:
        residue = exact.numerator * pow(exact.denominator, -1, mod) % mod
        assert modcomb.binom(x, k, mod) == modcomb.Engine(mod).binom(x, np.array([k]))[0] == residue


@pytest.mark.parametrize("method", ["automatic", "tree"])
def test_an_array_of_moduli(method):
    primes = np.array(list(sympy.primerange(3000)))
    found = modcomb.factorial(primes - 1, primes**2, method=method, dtype=np.int64)
    assert primes[found == primes**2 - 1].tolist() == [5, 13, 563]
    ks = primes // 3 - 1
    for mod in (primes * 6, [int(p) ** 7 for p in primes]):
        expected = [reference.binom(2 * int(p), int(k)) % int(m) for p, k, m in zip(primes, ks, mod, strict=True)]
        assert modcomb.binom(2 * primes, ks, mod, method=method).tolist() == expected
    with pytest.raises(ValueError, match="1 or more"):
        modcomb.factorial(primes, primes - 2, method=method)


@given(st.integers(0, 70), st.none() | moduli)
def test_row_and_triangle(n, mod):
    rows = [[reduced(math.comb(i, k), mod) for k in range(i + 1)] for i in range(n + 1)]
    assert (modcomb.row(n, mod), modcomb.triangle(n, mod)) == (rows[n], rows[:n])
    if mod is not None:
        engine = modcomb.Engine(mod)
        assert (engine.row(n), engine.triangle(n)) == (rows[n], rows[:n])


@settings(max_examples=60)
@given(st.sampled_from([2, 3, 7, 101]), st.integers(1, 6), st.integers(1, 40), st.randoms(use_true_random=True))
def test_large_n_against_sympy(p, e, digits, random):
    # k and n - k add with no carry, so that the answer is not 0.
    n = k = 0
    for _ in range(digits):
        digit = random.randrange(p)
        n, k = n * p + digit, k * p + random.randint(0, digit)
    expected = binomial_mod(n, k, p**e)
    assert expected != 0
    assert modcomb.binom(n, k, mod=p**e) == expected


@pytest.mark.parametrize("name", ["edges", "small-moduli", "big-integers"])
def test_recorded_values(name):
    lines = (Path(__file__).parents[2] / "tests" / "data" / f"{name}.txt").read_text().splitlines()
    n, k, m, expected = zip(*(map(int, line.split()) for line in lines if not line.startswith("#")), strict=True)
    assert modcomb.binom(n, k, mod=m) == list(expected)


@pytest.mark.parametrize("mod", [PRIME, 720720, 3**12])
def test_a_warm_engine_answers_the_same(mod):
    engine = modcomb.Engine(mod)
    engine.reserve(150)
    assert engine.memory_used > 0
    for n in range(-2, 200):
        assert [engine.binom(n, k) for k in range(-2, 202)] == [reference.binom(n, k) % mod for k in range(-2, 202)]
    for exact in BINARY:
        pairs = [(n, k) for n in range(-3, 40) for k in range(-3, 40)]
        assert [getattr(engine, exact.__name__)(n, k) for n, k in pairs] == [exact(n, k) % mod for n, k in pairs]
    assert [engine.factorial(n) for n in range(160)] == [math.factorial(n) % mod for n in range(160)]
    assert [engine.catalan(n) for n in range(-2, 90)] == [reference.catalan(n) % mod for n in range(-2, 90)]
    assert engine.binom(n=10, k=3) == engine.binom(10, k=3) == 120
    assert engine.binom(2**64 - 1, 2**64 - 2) == (2**64 - 1) % mod
    assert engine.binom(-1, -2) == engine.binom(5, 2**64 + 2) == 0


def test_single_calls_come_to_build_a_full_table():
    engine = modcomb.Engine(PRIME)
    assert {engine.binom(12345, 5432) for _ in range(10**5)} == {math.comb(12345, 5432) % PRIME}
    assert engine.memory_used >= 4 * 12345


@pytest.mark.parametrize("kind", [Index, np.int8, np.uint64, np.array, gmpy2.mpz, sympy.Integer])
def test_anything_with_index(kind):
    engine = modcomb.Engine(kind(101))
    for answer in (modcomb.binom(kind(10), kind(3), kind(101)), engine.binom(kind(10), kind(3))):
        assert (type(answer), answer) == (int, 19)
    assert engine.binom([kind(10)], kind(3)) == [19]


def test_wide_values_with_index():
    assert modcomb.Engine(PRIME).binom(Index(2**63 + 1), Index(1)) == (2**63 + 1) % PRIME
    assert modcomb.binom_extended(Index(-(10**30)), True) == -(10**30)


def test_exact_values_pass_the_limit_on_decimal_conversion():
    value = modcomb.factorial(20000)
    assert value == math.factorial(20000)
    assert value.bit_length() > 4 * getattr(sys.int_info, "default_max_str_digits", 0)
    assert modcomb.binom(value, 1) == value


def test_an_exact_value_long_enough_for_its_own_thread():
    with pytest.raises(modcomb.LimitError):
        modcomb.factorial(10**6, max_seconds=0.05)
    assert modcomb.factorial(10**6) == gmpy2.fac(10**6)
