"""Programs and pickles from the releases, commits 75ee4e6 and 117f701.

A failure here is a broken promise: mend the package.
"""

import math
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import modcomb

PRIME = 10**9 + 7
HARD = (2**107 - 1, 2**127 - 1)
DEFAULTS = {
    "threads": 1,
    "max_memory": 4 * 2**30,
    "max_seconds": 600,
    "method": "automatic",
    "expected_queries": 0,
    "factors": (),
    "progress": None,
}
TUNED = {
    "threads": 2,
    "max_memory": 10**9,
    "max_seconds": 9.5,
    "method": "lucas",
    "expected_queries": 1000,
    "factors": (PRIME,),
    "progress": bool,
}

# The operands in their positional order, and the exact value.
COUNTS = {
    "binom": ({"n": 10, "k": 3}, 120),
    "binom_extended": ({"n": -5, "k": 2}, 15),
    "factorial": ({"n": 5}, 120),
    "perm": ({"n": 10, "k": 3}, 720),
    "multinomial": ({"ks": [1, 4, 4, 2]}, 34650),
    "catalan": ({"n": 5}, 42),
    "multichoose": ({"n": 3, "k": 2}, 6),
    "qbinom": ({"n": 4, "k": 2, "q": 3}, 130),
    "binom_sum": ({"n": 10, "k": 2}, 56),
    "row": ({"n": 3}, [1, 3, 3, 1]),
    "triangle": ({"rows": 2}, [[1], [1, 1]]),
    "stripped_factorial": ({"n": 10, "base": 10}, 36288),
    "double_factorial": ({"n": 9}, 945),
    "rational_binom": ({"a": -6, "b": 2, "k": 2}, 6),
}
ARITHMETIC = {
    "pow_mod": ({"a": 2, "b": 5, "mod": 7}, 4),
    "inverse_mod": ({"a": 3, "mod": 10}, 7),
    "divide_mod": ({"a": 2, "b": 3, "mod": 10}, 4),
    "is_prime": ({"n": 7}, True),
    "factorial_valuation": ({"n": 100, "p": 5}, 24),
    "binom_valuation": ({"n": 10, "k": 3, "p": 2}, 3),
    "nonzero_count": ({"n": 10, "p": 2}, 4),
    "inverses": ({"n": 4, "mod": 7}, [0, 1, 4, 5, 2]),
    "factorize": ({"n": 720}, [(2, 4), (3, 2), (5, 1)]),
    "crt": ({"congruences": [(2, 6), (8, 10)]}, (8, 30)),
}


def stored(version, protocol):
    path = Path(__file__).parent / "pickles" / f"format-{version}" / f"protocol-{protocol}.pickle"
    return pickle.loads(path.read_bytes())


@pytest.mark.parametrize("protocol", range(6))
@pytest.mark.parametrize("version", [1, 2])
def test_pickles_load_whole(version, protocol):
    loaded = stored(version, protocol)
    engines = {
        "default": (PRIME, DEFAULTS),
        "tuned": (2 * PRIME, TUNED),
        "wide": (math.prod(HARD), {**DEFAULTS, "factors": HARD}),
    }
    for name, (modulus, options) in engines.items():
        engine = loaded[name]
        assert (type(engine), engine.modulus, engine.options) == (modcomb.Engine, modulus, options)
        result = engine.binom(np.array([300]), 150)
        assert result.tolist() == [math.comb(300, 150) % modulus]
        assert result.dtype == (object if name == "wide" else np.uint64)
    assert loaded["method in C"].__self__ is loaded["method in Python"].__self__ is loaded["tuned"]
    assert loaded["method in C"](10, 3) == loaded["method in Python"]([7, 3]) == 120
    assert loaded["function"] is modcomb.binom
    assert [(step.base, step.exponent) for step in loaded["plan"].steps] == [(2, 3), (3, 2), (5, 1)]
    assert str(loaded["plan"]).startswith("modulus 360")
    error = loaded["error"]
    assert (type(error), str(error), error.kind) == (modcomb.LimitError, "too slow", "time")
    assert loaded["progress"] == modcomb.Progress(0.5, 2.0)


@pytest.mark.parametrize("protocol", range(6))
def test_pickles_keep_their_dtype(protocol):
    loaded = stored(2, protocol)
    assert loaded["int64"].options == {**DEFAULTS, "dtype": "int64"}
    assert repr(loaded["int64"].binom(np.array([10]), 3)) == repr(np.array([120], np.int64))
    assert loaded["objects by the tree"].options == {**DEFAULTS, "dtype": "object", "method": "tree"}


def test_every_name_is_exported():
    assert {*COUNTS, *ARITHMETIC, "Cancelled", "Engine", "LimitError", "Plan", "Progress"} <= set(modcomb.__all__)
    assert isinstance(modcomb.__version__, str)


@pytest.mark.parametrize("name", COUNTS)
def test_counting_functions_and_methods(name):
    operands, value = COUNTS[name]
    function = getattr(modcomb, name)
    method = getattr(modcomb.Engine(mod=PRIME), name)
    results = [
        function(*operands.values(), PRIME),
        function(**operands, mod=PRIME, **DEFAULTS),
        method(*operands.values()),
        method(**operands),
    ]
    assert {repr(result) for result in results} == {repr(value)}
    exact = [function(*operands.values()), function(**operands, mod=None, **modcomb.Engine(7).options)]
    assert {repr(result) for result in exact} == {repr(Fraction(value) if name == "rational_binom" else value)}


@pytest.mark.parametrize("name", sorted(COUNTS.keys() - {"row", "triangle"}))
def test_counting_functions_and_methods_take_a_dtype(name):
    operands, value = COUNTS[name]
    arrays = [np.array([operand]) for operand in operands.values()]
    results = [
        getattr(modcomb, name)(*arrays, PRIME, dtype="int32"),
        getattr(modcomb.Engine(PRIME), name)(*arrays, dtype=np.int32),
        getattr(modcomb.Engine(PRIME, dtype="int32"), name)(*arrays),
    ]
    assert {repr(result) for result in results} == {repr(np.array([value], np.int32))}


@pytest.mark.parametrize("name", sorted(ARITHMETIC.keys() - {"inverses", "factorize", "crt"}))
def test_arithmetic_functions_take_a_dtype(name):
    operands, value = ARITHMETIC[name]
    result = getattr(modcomb, name)(*[np.array([operand]) for operand in operands.values()], dtype="int32")
    assert repr(result) == repr(np.array([value], np.int32))


def test_each_query_may_have_a_modulus():
    assert modcomb.factorial([4, 6], [25, 49]) == modcomb.factorial([4, 6], mod=[25, 49], method="tree") == [24, 34]


def test_plans_of_every_function():
    for name, (operands, _) in COUNTS.items():
        plan = modcomb.Engine(PRIME).explain(*operands.get("ks", operands.values()), function=name)
        assert plan.modulus == PRIME


@pytest.mark.parametrize("name", ARITHMETIC)
def test_arithmetic_functions(name):
    operands, value = ARITHMETIC[name]
    function = getattr(modcomb, name)
    assert repr(function(*operands.values())) == repr(function(**operands)) == repr(value)


@pytest.mark.parametrize(
    "method", ["automatic", "direct", "pascal", "table", "lucas", "granville", "polynomial", "sqrt", "sparse", "tree"]
)
def test_every_method_can_be_named(method):
    assert modcomb.Engine(7, method=method).options["method"] == method


def test_options_and_tables():
    assert modcomb.binom(10, 3, 2 * PRIME, **TUNED) == 120
    assert modcomb.Engine(2 * PRIME, **TUNED).options == TUNED
    engine = modcomb.Engine(PRIME)
    assert (engine.modulus, engine.options, engine.memory_used) == (PRIME, DEFAULTS, 0)
    assert engine.reserve(max_n=10**4) is None
    assert engine.memory_used > 0


def test_plans():
    plan = modcomb.Engine(49, method="direct").explain(10, 3, function="perm", queries=2)
    (step,) = plan.steps
    assert (type(plan), type(step)) == (modcomb.Plan, modcomb.Plan.Step)
    assert (plan.modulus, step.base, step.exponent, step.method, step.digit_method) == (49, 7, 2, "direct", "direct")
    fields = (plan.seconds, plan.bytes, step.seconds, step.bytes, step.reason)
    assert list(map(type, fields)) == [float, int, float, int, str]


def test_exceptions_and_progress():
    assert issubclass(modcomb.Cancelled, RuntimeError)
    assert issubclass(modcomb.LimitError, RuntimeError)
    assert modcomb.LimitError(message="too slow", kind="time").kind == "time"
    assert modcomb.LimitError("too large").kind == "size"
    progress = modcomb.Progress(fraction=0.5, seconds=2.0)
    assert (progress.fraction, progress.seconds) == progress == (0.5, 2.0)


def test_default_dtypes():
    n = np.array([5])
    results = [modcomb.binom(n, 2, 2**64), modcomb.binom(n, 2, 2**64 + 1), modcomb.binom(n, 2), modcomb.is_prime(n)]
    assert [result.dtype for result in results] == [np.uint64, object, object, bool]


def test_a_subclass_may_have_a_dtype_of_its_own():
    class Converting(modcomb.Engine):
        def __init__(self, mod, dtype, **options):
            self.dtype = dtype
            super().__init__(mod, **options)

        def binom(self, n, k):
            return super().binom(n, k).astype(self.dtype)

    assert repr(Converting(7, float).binom(np.array([5]), 2)) == "array([3.])"
