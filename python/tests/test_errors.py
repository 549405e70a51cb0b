"""Bad input, options, limits and plans."""

import math
import pickle
from decimal import Decimal

import numpy as np
import pytest
from reference import PRIME

import modcomb

HARD = (2**107 - 1, 2**127 - 1)


@pytest.mark.parametrize(
    "bad",
    [
        *(5.0, np.float64(5), np.array(5.0), Decimal(5), "5", b"5", {5}),
        *([5.0], [5, [5]], [2**70, 5.0], [np.array([5.0])]),
        *(np.array([5.0]), np.array([5.0], object), np.array(["5"]), np.ma.array([5, 6], mask=[0, 1])),
    ],
    ids=repr,
)
def test_what_is_not_an_integer_is_a_type_error(bad):
    engine = modcomb.Engine(7)
    engine.reserve(6)
    calls = [
        lambda: modcomb.binom(bad, 2),
        lambda: modcomb.binom(9, bad, mod=7),
        lambda: modcomb.binom(9, 2, mod=bad),
        lambda: modcomb.multinomial([1, bad]),
        lambda: modcomb.row(bad),
        lambda: modcomb.pow_mod(2, bad, 7),
        lambda: modcomb.factorize(bad),
        lambda: modcomb.crt([(bad, 7)]),
        lambda: modcomb.Engine(bad),
        lambda: engine.binom(bad, 2),
        lambda: engine.binom(np.array([6]), bad),
        lambda: engine.qbinom([6], 2, bad),
        lambda: engine.reserve(bad),
        lambda: engine.explain(bad, 2),
    ]
    for call in calls:
        with pytest.raises(TypeError):
            call()


def test_wrong_arguments_to_an_engine():
    engine = modcomb.Engine(7)
    for arguments in [(), (1,), (1, 2, 3), (None, 1)]:
        with pytest.raises(TypeError):
            engine.binom(*arguments)
    with pytest.raises(TypeError, match="mod must be an integer, not NoneType"):
        modcomb.Engine(None)


@pytest.mark.filterwarnings("ignore:nanobind")
def test_an_engine_that_was_never_initialised():
    with pytest.raises(AttributeError):
        modcomb.Engine.__new__(modcomb.Engine).binom(5, 2)


def test_an_error_inside_index_passes_through():
    class Broken:
        def __index__(self):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        modcomb.Engine(7).binom(Broken(), 2)


@pytest.mark.parametrize("mod", [0, -7, -(2**70)])
def test_a_modulus_below_one(mod):
    calls = [
        lambda: modcomb.binom(5, 2, mod),
        lambda: modcomb.binom([], 2, mod),
        lambda: modcomb.binom(5, 2, [7, mod]),
        lambda: modcomb.Engine(mod),
        lambda: modcomb.pow_mod(2, 2, mod),
        lambda: modcomb.inverses(2, mod),
        lambda: modcomb.crt([(1, mod)]),
    ]
    for call in calls:
        with pytest.raises(ValueError, match="modulus must be 1 or more"):
            call()


@pytest.mark.parametrize(
    ("call", "text"),
    [
        (lambda: modcomb.factorial(-1), "negative"),
        (lambda: modcomb.row(-1, 7), "negative"),
        (lambda: modcomb.stripped_factorial(4, 1, 6), "2 or more"),
        (lambda: modcomb.double_factorial(-2), "below n = -1"),
        (lambda: modcomb.rational_binom(1, 2, 3, 6), "factor 2"),
        (lambda: modcomb.rational_binom(1, 0, 3), "denominator"),
        (lambda: modcomb.factorial_valuation(4, 6), "prime"),
        (lambda: modcomb.factorize(0), "from 1 up"),
        (lambda: modcomb.binom([1, 2], [1, 2, 3], 7), r"\(2,\), \(3,\)"),
        (lambda: modcomb.binom(np.arange(2), np.arange(3), 7), r"\(2,\), \(3,\)"),
        (lambda: modcomb.binom([[1], [1, 2]], 1, 7), "differ in length"),
        (lambda: modcomb.binom(5, 2, factors=[2]), "modulus"),
        (lambda: modcomb.binom(500, 200, 49, method="lucas"), "cannot apply"),
        (lambda: modcomb.Engine(7).explain(1, 2, 3), "2 operands"),
        (lambda: modcomb.Engine(7).explain(1, function="choose"), "binom_sum"),
    ],
)
def test_value_errors_name_the_cause(call, text):
    with pytest.raises(ValueError, match=text):
        call()


def test_a_list_that_holds_itself():
    endless = []
    endless.append(endless)
    with pytest.raises(ValueError, match="nested"):
        modcomb.binom(endless, 1)


@pytest.mark.parametrize(
    ("options", "error", "text"),
    [
        ({"thread": 2}, TypeError, "unknown option"),
        ({"threads": 1.5}, TypeError, "threads"),
        ({"threads": -1}, ValueError, "threads"),
        ({"threads": 2**32}, OverflowError, "threads"),
        ({"max_memory": 2**64}, OverflowError, "max_memory"),
        ({"max_seconds": "1"}, TypeError, "max_seconds"),
        ({"max_seconds": math.nan}, ValueError, "max_seconds"),
        ({"method": "fast"}, ValueError, "granville"),
        ({"method": None}, TypeError, "method"),
        ({"factors": 7}, TypeError, "factors"),
        ({"factors": [3]}, ValueError, "does not divide"),
        ({"progress": True}, TypeError, "progress"),
    ],
)
def test_bad_options(options, error, text):
    with pytest.raises(error, match=text):
        modcomb.Engine(7, **options)
    with pytest.raises(error, match=text):
        modcomb.binom(5, 2, 7, **options)


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: modcomb.binom(10**18, 5 * 10**17), "size"),
        (lambda: modcomb.factorial(10**8, max_seconds=1), "time"),
        (lambda: modcomb.factorial([10**14], 2**61 - 1, max_seconds=0.001), "time"),
        (lambda: modcomb.row(10**7, PRIME, max_memory=1000), "memory"),
        (lambda: modcomb.binom(10**30, 10**20, math.prod(HARD), max_seconds=0.05), "factoring"),
    ],
)
def test_limit_errors_keep_their_kind_through_a_pickle(call, kind):
    with pytest.raises(modcomb.LimitError) as caught:
        call()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.kind, str(copy)) == (modcomb.LimitError, kind, str(caught.value))


@pytest.mark.parametrize("n", [math.prod(HARD), [math.prod(HARD)] * 2])
def test_factors_open_a_hard_modulus(n):
    # Lucas: n is 0 in the lowest digit of each base, and k is not.
    result = modcomb.binom(n, 10**20, math.prod(HARD), factors=iter(HARD[:1]), max_seconds=0.05)
    assert result == (0 if isinstance(n, int) else [0, 0])


def test_plans():
    plan = modcomb.Engine(8 * PRIME, method="direct").explain(1000, 8)
    assert plan.modulus == 8 * PRIME
    assert [(step.base, step.exponent, step.method) for step in plan.steps] == [(2, 3, "direct"), (PRIME, 1, "direct")]
    assert plan.seconds == pytest.approx(sum(step.seconds for step in plan.steps))
    assert f"2^3 * {PRIME}" in str(plan)
    assert pickle.loads(pickle.dumps(plan)) == plan

    engine = modcomb.Engine(PRIME)
    assert engine.explain(10**5, function="factorial", queries=10**7).bytes > 10**4
    assert engine.memory_used == 0
    assert [step.exponent for step in modcomb.Engine(2**100).explain(10**40, 10**20).steps] == [100]
