"""A masked value is never answered."""

import numpy as np
import pytest

import modcomb


def with_table():
    engine = modcomb.Engine(101)
    engine.reserve(100)
    return engine


def in_objects(x):
    objects = np.array([6, None])
    objects[1:] = np.fromiter([x], object)
    return objects


CALLS = {
    "exact": lambda x: modcomb.binom(x, 2),
    "residue": lambda x: modcomb.binom(9, x, 7),
    "modulus": lambda x: modcomb.binom(9, 2, x),
    "modulus of a list": lambda x: modcomb.binom([9], 2, x),
    "list of moduli": lambda x: modcomb.binom(9, 2, [7, x]),
    "in a list": lambda x: modcomb.binom([6, x], 2, 7),
    "in a nested list": lambda x: modcomb.binom([[6], [x]], 2),
    "beside a list": lambda x: modcomb.binom([6], x, 7),
    "beside an array": lambda x: modcomb.binom(np.array([6]), x, 7),
    "in a list beside an array": lambda x: modcomb.binom(np.array([6]), [2, x], 7),
    "in an object array": lambda x: modcomb.binom(in_objects(x), 2, 7),
    "part": lambda x: modcomb.multinomial([1, x]),
    "part in an object array": lambda x: modcomb.multinomial(in_objects(x)),
    "q": lambda x: modcomb.qbinom([6], 2, x, 7),
    "row": lambda x: modcomb.row(x),
    "modulus of a row": lambda x: modcomb.row(3, x),
    "triangle": lambda x: modcomb.triangle(x),
    "pow_mod": lambda x: modcomb.pow_mod(2, 3, x),
    "is_prime": lambda x: modcomb.is_prime([x]),
    "inverses": lambda x: modcomb.inverses(3, x),
    "factorize": lambda x: modcomb.factorize(x),
    "crt": lambda x: modcomb.crt([(x, 7)]),
    "engine": lambda x: modcomb.Engine(x).modulus,
    "factors": lambda x: modcomb.Engine(10, factors=[x]).options,
    "threads": lambda x: modcomb.Engine(10, threads=x).options,
    "max_seconds": lambda x: modcomb.Engine(10, max_seconds=x).options,
    "n of a look-up": lambda x: with_table().factorial(x),
    "k of a look-up": lambda x: with_table().binom(9, x),
    "row of an engine": lambda x: with_table().row(x),
    "reserve": lambda x: with_table().reserve(x),
    "explain": lambda x: with_table().explain(x, 2).modulus,
}


@pytest.mark.parametrize("masked", [np.ma.array(5, mask=True), np.ma.masked], ids=["0-d", "constant"])
@pytest.mark.parametrize("place", CALLS)
def test_a_masked_value_is_refused(place, masked):
    with pytest.raises(TypeError, match="masked entries"):
        CALLS[place](masked)


@pytest.mark.parametrize("place", CALLS)
def test_a_mask_that_hides_nothing_changes_nothing(place):
    assert repr(CALLS[place](np.ma.array(5, mask=False))) == repr(CALLS[place](5))


def test_a_list_of_masked_arrays_is_refused():
    with pytest.raises(TypeError, match="masked entries"):
        modcomb.binom([np.ma.array([5, 6], mask=[False, True])], 2, 7)
