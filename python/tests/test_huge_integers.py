"""Reprs and messages with ints of more decimal digits than Python will write."""

import pickle

import pytest

import modcomb

HUGE = 10**5000


def test_the_repr_of_an_engine_reads_back():
    engine = modcomb.Engine(HUGE, factors=[HUGE // 2])
    for twin in (eval(repr(engine), {"Engine": modcomb.Engine}), pickle.loads(pickle.dumps(engine))):
        assert (twin.modulus, twin.options) == (HUGE, engine.options)


def test_a_plan_can_be_shown():
    plan = modcomb.Engine(HUGE).explain(10, 3)
    assert "1" + "0" * 5000 in str(plan)
    assert int(repr(plan).removeprefix("Plan(modulus=").partition(",")[0], 0) == HUGE
    step = modcomb.Plan.Step(HUGE, 1, "direct", "direct", "", 0.0, 0)
    assert int(repr(step).removeprefix("Plan.Step(base=").partition(",")[0], 0) == HUGE


def test_ordinary_ints_are_decimal():
    assert repr(modcomb.Engine(15, factors=[3])) == "Engine(15, factors=(3,))"
    step = modcomb.Plan.Step(7, 1, "direct", "direct", "why", 0.5, 8)
    assert repr(modcomb.Plan(7, (step,), 0.5, 8, "text")) == (
        "Plan(modulus=7, steps=(Plan.Step(base=7, exponent=1, method='direct', digit_method='direct', reason='why', "
        "seconds=0.5, bytes=8),), seconds=0.5, bytes=8)"
    )


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: modcomb.crt([(0, HUGE), (1, HUGE)]), ValueError, "congruences disagree"),
        (lambda: modcomb.inverse_mod(HUGE, 2 * HUGE), ValueError, "no inverse"),
        (lambda: modcomb.factorial_valuation(5, HUGE), ValueError, "prime"),
        (lambda: modcomb.Engine(7, factors=[HUGE]), ValueError, "does not divide"),
        (lambda: modcomb.Engine(7, threads=HUGE), OverflowError, "threads must be at most"),
        (lambda: modcomb.Engine(HUGE, dtype="int64"), OverflowError, "cannot hold"),
    ],
)
def test_errors_name_their_own_cause(call, error, text):
    with pytest.raises(error, match=text):
        call()
