"""Stirling numbers, Bell numbers and derangements."""

import math
from pathlib import Path

import numpy as np
import pytest

import modcomb

P = 998244353
REFERENCES = Path(__file__).parents[2] / "tests/data/stirling.txt"


def test_reference_values():
    rows = [row for row in REFERENCES.read_text().splitlines() if "#" not in row]
    assert len(rows) > 70
    for row in rows:
        query, answer = row.split(" => ")
        query, _, modulus = query.partition(" --mod ")
        name, *words = query.split()
        operands = [int(word) for word in words if word != "--signed"]
        sign = (-1) ** (operands[0] - operands[1]) if "--signed" in words else 1
        mod = modcomb.evaluate(modulus) if modulus else None
        expected = sign * int(answer) % mod if mod else sign * int(answer)
        assert getattr(modcomb, name)(*operands, mod) == expected, row
        assert getattr(modcomb, name)(*([x, x] for x in operands), mod) == [expected] * 2, row
        assert modcomb.evaluate(f"{name}({','.join(map(str, operands))})", mod) == expected, row
        if mod:
            assert getattr(modcomb.Engine(mod), name)(*operands) == expected, row


@pytest.mark.parametrize("mod", [P, 720720, 2**64])
def test_arrays_agree_with_exact_values(mod):
    ns, ks = np.arange(-2, 30)[:, None], np.arange(-2, 32)
    engine = modcomb.Engine(mod)
    for name in ("stirling1", "stirling2"):
        exact = getattr(modcomb, name)
        expected = [[exact(n, k) % mod for k in range(-2, 32)] for n in range(-2, 30)]
        assert getattr(engine, name)(ns, ks).tolist() == expected
    for name in ("bell", "derangements"):
        assert getattr(engine, name)(ks).tolist() == [getattr(modcomb, name)(n) % mod for n in range(-2, 32)]


def test_a_modulus_for_each_query():
    moduli = [7, 1000, 2**64 + 1]
    assert modcomb.stirling1(10, 3, moduli) == [1172700 % m for m in moduli]
    assert modcomb.stirling2(10, 3, moduli) == [9330 % m for m in moduli]
    assert modcomb.bell(10, moduli) == [115975 % m for m in moduli]
    assert modcomb.derangements(10, moduli) == [1334961 % m for m in moduli]


def test_long_rows_have_the_right_sums():
    n = 20_000
    assert sum(modcomb.stirling1(n, range(n + 1), P)) % P == math.factorial(n) % P
    assert sum(modcomb.stirling2(n, range(n + 1), P)) % P == modcomb.bell(n, P)
    assert modcomb.evaluate("sum(k=0..n, stirling2(n,k)) - bell(n)", P, n=n) == 0
