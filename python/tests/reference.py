"""Exact values by plain means, and the inputs that the tests share."""

import math

from hypothesis import strategies as st

PRIME = 10**9 + 7
MODULI = [1, 2, 13, 720720, 3**40, PRIME, 2**61 - 1, 2**63, 2**64 - 1, 2**64, 2**64 + 1, 10**30, 2**127 - 1]

moduli = st.sampled_from(MODULI) | st.integers(1, 1000) | st.integers(1, 2**64)
small = st.integers(-6, 120)


class Index:
    """An integer only by __index__."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def binom(n, k):
    return math.comb(n, k) if n >= 0 and k >= 0 else 0


def binom_extended(n, k):
    if k < 0:
        return binom_extended(n, n - k) if k <= n < 0 else 0
    return math.prod(range(n, n - k, -1)) // math.factorial(k)


def perm(n, k):
    return math.perm(n, k) if n >= 0 and k >= 0 else 0


def multichoose(n, k):
    return math.prod(range(n, n + k)) // math.factorial(k) if n >= 0 and k >= 0 else 0


def binom_sum(n, k):
    return sum(binom(n, i) for i in range(k + 1))


def catalan(n):
    return binom(2 * n, n) - binom(2 * n, n + 1)


def multinomial(ks):
    return math.factorial(sum(ks)) // math.prod(map(math.factorial, ks)) if min(ks, default=0) >= 0 else 0


def qbinom(n, k, q):
    if not 0 <= k <= n:
        return 0
    row = [1] + [0] * k
    for _ in range(n):
        row = [1] + [row[j - 1] + q**j * row[j] for j in range(1, k + 1)]
    return row[k]


BINARY = [binom, binom_extended, perm, multichoose, binom_sum]


def stirling1(n, k):
    """The coefficient of x^k in x(x+1)...(x+n-1)."""
    row = [1]
    for i in range(n):
        row = [i * a + b for a, b in zip([*row, 0], [0, *row], strict=True)]
    return row[k] if 0 <= k <= n else 0


def stirling2(n, k):
    if not 0 <= k <= n:
        return 0
    return sum((-1) ** (k - j) * math.comb(k, j) * j**n for j in range(k + 1)) // math.factorial(k)


def bell(n):
    return sum(stirling2(n, k) for k in range(n + 1))


def derangements(n):
    return sum((-1) ** k * math.perm(n, n - k) for k in range(n + 1))


def reduced(value, mod):
    return value if mod is None else value % mod
