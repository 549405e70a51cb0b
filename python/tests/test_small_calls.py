"""The calls that skip Python's frames must be like those that do not."""

import inspect
import math
import pickle

import numpy as np
import pytest

import modcomb

SIDES = [0, 1, 2, 16, 17, 20, 21, 67, 68, 255, 256, 257, 1023, 2047, 2048]


@pytest.mark.parametrize("mod", [None, 1, 1000, 10**9 + 7, 2**64 - 1, 2**64])
def test_values_on_both_sides_of_each_limit(mod):
    def reduced(x):
        return x if mod is None else x % mod

    for k in SIDES:
        assert modcomb.factorial(k, mod) == reduced(math.factorial(k))
        assert modcomb.catalan(k, mod=mod) == reduced(math.comb(2 * k, k) // (k + 1))
        for n in [*SIDES, 2**16, 2**63, 2**64 - 1, 2**64]:
            assert modcomb.binom(n, k, mod) == modcomb.binom(n, k, mod=mod) == reduced(math.comb(n, k))
            assert modcomb.perm(n, k, mod) == reduced(math.perm(n, k))
            assert modcomb.multichoose(n, k, mod) == reduced(math.comb(n + k - 1, k) if n else int(k == 0))


def test_every_way_to_pass_the_arguments():
    assert modcomb.binom(n=10, k=3) == modcomb.binom(10, k=3, mod=None) == modcomb.binom(np.int8(10), True + 2) == 120
    assert modcomb.binom(10, 3, **{"".join("mod"): 7}) == modcomb.binom(10, 3, 7, threads=2) == 1
    assert modcomb.binom(10, 3, threads=7) == 120
    assert modcomb.binom(np.array([10]), 3).tolist() == [120]
    for arguments, keywords in (((10,), {"mod": 7}), ((10, 3, 7), {"mod": 7}), ((10, 3, 7, 7), {}), ((), {})):
        with pytest.raises(TypeError):
            modcomb.binom(*arguments, **keywords)
    for mod in (0, -7):
        with pytest.raises(ValueError, match="1 or more"):
            modcomb.binom(10, 3, mod)


def test_they_keep_their_signatures_and_pickle_by_name():
    assert str(inspect.signature(modcomb.binom)) == "(n, k, mod=None, **options)"
    assert modcomb.factorial.__doc__.startswith("n!, exact")
    assert pickle.loads(pickle.dumps(modcomb.perm)) is modcomb.perm
