"""The values of formulas: recorded ones, and random ones against Python's own fractions."""

import math
import os
import random
import re
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import random_formulas
from reference import MODULI

import modcomb

# For a longer search, set this to a range such as 1000:50000.
SEEDS = range(*map(int, os.environ.get("MODCOMB_FORMULA_SEEDS", "0:300").split(":")))

SHARING_MODULI = [*MODULI, 3, 4, 5, 6, 7, 8, 9, 11, 12, 49, 101, 2**10, 2**32, 7**9, 13**5, 10**18]
SHARING_MODULI += [2**200, 3**100, 720720**5, 6 * (2**89 - 1)]
LARGE_VALUES = [2**31, 2**62, 2**63 - 1, -(2**63), 2**63, 2**64 - 1, 2**64, -(10**30)]


def recorded():
    for line in (Path(__file__).parents[2] / "tests" / "data" / "formulas.txt").read_text().splitlines():
        if not line.startswith("#"):
            yield re.fullmatch(r"eval (\S+)(?: --mod (\S+))? => (\S+)", line).groups()


def test_recorded_values():
    rows = list(recorded())
    assert len(rows) > 100
    for text, modulus, answer in rows:
        mod = modulus and eval(modulus.replace("^", "**"))
        if answer == "error":
            with pytest.raises(ValueError, match="has no residue"):
                modcomb.evaluate(text, mod)
        else:
            assert modcomb.evaluate(text, mod) == Fraction(answer), (text, mod)


def reduced(value, mod):
    """None where there is no answer."""
    if value is None or mod is None:
        return value
    return value.numerator * pow(value.denominator, -1, mod) % mod if math.gcd(value.denominator, mod) == 1 else None


def random_rows(rng, term):
    """Pairs of the variables and the formula's value."""
    names = [name for name in "nkx" if name in free_names(term.text)]
    top = rng.choice([6, 14, 40])
    for _ in range(12 if names else 1):
        x = Fraction(rng.randint(-30, 30), rng.choice([1, 1, 2, 3, 4, 7, 26, 3**45]))
        row = {"n": rng.randint(-2, top), "k": rng.randint(-1, top // 2), "x": x}
        if rng.random() < 0.1:
            row[rng.choice("nkx")] = rng.choice(LARGE_VALUES)
        row = {name: row[name] for name in names}
        try:
            yield row, term.value(row)
        except random_formulas.TooLarge:
            continue


def free_names(text):
    return modcomb._core.Formula(text, {}).variables()


def answer(text, mod, variables):
    if mod is not None and len(text) % 2 == 0:
        text = f"({text}) * 1009^(10^18) / 1009^(10^18)"  # The residue then cannot come from the exact value.
    try:
        return modcomb.evaluate(text, mod, **variables)
    except ValueError:
        return None


def check_batch(rng, text, rows, mod):
    """`mod` is None, a modulus, or a list with one for each row. Returns how many rows have answers."""
    moduli = mod if isinstance(mod, list) else [mod] * len(rows)
    cases = [(row, m, reduced(value, m)) for (row, value), m in zip(rows, moduli, strict=True)]
    good = [case for case in cases if case[2] is not None]
    bad = [case for case in cases if case[2] is None]

    def batch(some):
        columns = {name: [row[name] for row, _, _ in some] for name in rows[0][0]}
        return [m for _, m, _ in some] if isinstance(mod, list) else mod, columns

    if rows[0][0] or isinstance(mod, list):
        some = good * rng.choice([1, 1, 1, 30])
        m, columns = batch(some)
        assert answer(text, m, columns) == [expected for _, _, expected in some], (text, m, columns)
    if bad:
        m, columns = batch(rng.sample([*good, rng.choice(bad)], len(good) + 1))
        assert answer(text, m, columns) is None, (text, m, columns)
    return len(good)


def check_seed(seed):
    """Returns how many answers it has compared, errors aside."""
    rng = random.Random(seed)
    term = random_formulas.Generator(rng).formula()
    rows = list(random_rows(rng, term))
    if not rows:
        return 0
    for row, value in rows[:4]:
        for mod in [None, *rng.sample(SHARING_MODULI, 3)]:
            assert answer(term.text, mod, row) == reduced(value, mod), (term.text, mod, row)
    words = [m for m in SHARING_MODULI if m < 2**64]
    own = [rng.choices(pool, k=len(rows)) for pool in (SHARING_MODULI, words, range(1, 200))]
    return sum(check_batch(rng, term.text, rows, mod) for mod in [None, *rng.sample(SHARING_MODULI, 3), *own])


def test_random_formulas():
    assert sum(map(check_seed, SEEDS)) > 20 * len(SEEDS)


def test_the_random_formulas_use_every_counting_function():
    counting = {name for name, (_, gives_number) in modcomb._core.signatures.items() if gives_number}
    assert counting <= set(random_formulas.FUNCTIONS)


def test_wilson_primes():
    primes = np.array([p for p in range(2, 3000) if modcomb.is_prime(p)])
    assert primes[modcomb.evaluate("(p-1)!+1", primes**2, p=primes) == 0].tolist() == [5, 13, 563]
    assert primes[modcomb.evaluate("((p-1)!+1)/p", primes, p=primes) == 0].tolist() == [5, 13, 563]
