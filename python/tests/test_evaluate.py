"""What evaluate takes, returns, refuses and keeps."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import gmpy2
import numpy as np
import pandas as pd
import pytest
import sympy
from reference import MODULI, PRIME, Index

import modcomb
from modcomb import Engine, evaluate
from modcomb._formulas import _recent

OPERANDS = [
    (10, 3),
    (Index(10), np.int8(3)),
    (10**30, [0, 1, 2]),
    ([[10], [20]], range(4)),
    ((-1, 2**63, 2**64), 2),
    ([np.arange(3), np.arange(3, 6)], 2),
    ([], 2),
    ([[], []], [[1], [2]]),
    (np.array(10), np.array(3)),
    (np.arange(-3, 9, dtype=np.int8).reshape(3, 4).T, [1, 2, 3]),
    (np.arange(20, dtype=">u2")[::-3], np.array([True])),
    (np.array([2**64 - 1, 2**63], np.uint64), np.array([2, -(2**63)])),
    (np.array([10**30, 5], object), 2),
    (np.empty((0, 3), int), 2),
    (np.ma.array([5, 6]), 2),
    (pd.Series([5, 6], index=["a", "b"]), pd.Series([2, 3], index=["a", "b"])),
    (pd.DataFrame({"a": [5, 6], "b": [7, 8]}), 2),
]


def assert_same(actual, expected):
    assert type(actual) is type(expected)
    if isinstance(expected, np.ndarray):
        assert (actual.dtype, actual.shape, actual.tolist()) == (expected.dtype, expected.shape, expected.tolist())
    else:
        assert actual == expected


@pytest.mark.parametrize(("n", "k"), OPERANDS)
def test_variables_broadcast_as_operands_do(n, k):
    for mod in [None, *MODULI, np.uint8(7), [[[7]], [[2**64]]], [[[7]], [[10**30]]], np.array([[[7]], [[12]]])]:
        assert_same(evaluate("C(n,k)", mod, n=n, k=k), modcomb.binom(n, k, mod))
    for dtype in ["int64", np.uint8, object]:
        expected = modcomb.binom(n, k, 251, dtype=dtype)
        assert_same(evaluate("C(n,k)", 251, n=n, k=k, dtype=dtype), expected)
        assert_same(Engine(251, dtype=dtype).evaluate("C(n,k)", n=n, k=k), expected)
        assert_same(Engine(251, dtype="int32").evaluate("C(n,k)", n=n, k=k, dtype=dtype), expected)


@pytest.mark.parametrize(
    ("error", "n", "k", "mod", "options"),
    [
        (TypeError, 5.0, 2, 7, {}),
        (TypeError, 5.0, [2], None, {}),
        (TypeError, "5", 2, None, {}),
        (TypeError, None, 2, 7, {}),
        (TypeError, [5, 6.0], 2, 7, {}),
        (TypeError, np.array([5.0]), 2, 7, {}),
        (TypeError, np.array([5, 6.0], object), 2, 7, {}),
        (TypeError, np.ma.array([5, 6], mask=[0, 1]), 2, 7, {}),
        (TypeError, np.ma.array(5, mask=True), 2, 7, {}),
        (TypeError, [np.ma.array(5, mask=True)], 2, 7, {}),
        (TypeError, 5, 2, 7.0, {}),
        (TypeError, 5, 2, Fraction(7), {}),
        (TypeError, 5, 2, [7, Fraction(15, 2)], {}),
        (TypeError, 5, 2, 7, {"threads": 1.0}),
        (TypeError, 5, 2, 7, {"progress": 1}),
        (TypeError, 5, 2, 7, {"dtype": float}),
        (ValueError, 5, 2, 0, {}),
        (ValueError, [], 2, -7, {}),
        (ValueError, 5, 2, [7, 0], {}),
        (ValueError, 5, 2, np.array([7, -7]), {}),
        (ValueError, [5, 6], [1, 2, 3], 7, {}),
        (ValueError, [[5], [6, 7]], 2, 7, {}),
        (ValueError, pd.Series([5, 6]), 2, pd.Series([7, 11], index=[1, 0]), {}),
        (ValueError, 5, 2, 7, {"method": "quick"}),
        (ValueError, 5, 2, 7, {"max_seconds": math.nan}),
        (OverflowError, np.array([5]), 2, 257, {"dtype": "uint8"}),
        (OverflowError, 5, 2, np.array([7, 2**64 - 1], np.uint64), {"dtype": "int64"}),
        (OverflowError, np.array([100]), 50, None, {"dtype": "int64"}),
    ],
)
def test_it_refuses_what_binom_refuses(error, n, k, mod, options):
    assert evaluate("C(n,k)", 7, n=5, k=2, threads=1) == 3  # No formula that is kept may excuse a wrong option.
    with pytest.raises(error):
        modcomb.binom(n, k, mod, **options)
    with pytest.raises(error):
        evaluate("C(n,k)", mod, n=n, k=k, **options)


def test_an_exact_value_is_an_int_where_it_is_whole():
    assert [(type(x), x) for x in evaluate("n/2", n=[4, -3])] == [(int, 2), (Fraction, Fraction(-3, 2))]
    assert_same(evaluate("4/2"), 2)
    assert_same(evaluate(formula="6/-4"), Fraction(-3, 2))
    assert_same(evaluate("n/2", n=np.array([4, 3])), np.array([2, Fraction(3, 2)], object))
    with pytest.raises(OverflowError, match="fraction"):
        evaluate("n/2", n=np.array([4, 3]), dtype="int64")


@pytest.mark.parametrize("half", [Fraction(1, 2), gmpy2.mpq(1, 2), sympy.Rational(1, 2)])
def test_variables_may_be_fractions(half):
    assert evaluate("C(x,2)", x=half) == Fraction(-1, 8)
    assert evaluate("C(x,k)", 7, x=half, k=[2, 3]) == [6, 4]
    assert evaluate("C(x,2)", x=[5, half, 10**20]) == [10, Fraction(-1, 8), math.comb(10**20, 2)]
    assert_same(evaluate("2x", [[8], [3]], x=np.array([half, 2])), np.array([[1, 4], [1, 1]], np.uint64))
    assert evaluate("x*n", 8, x=[half, 3], n=pd.Series([2, 2])).tolist() == [1, 6]


def test_errors_show_the_place_and_the_nearest_name():
    with pytest.raises(ValueError) as caught:
        evaluate("C(n,k))", n=5, k=2)
    *_, formula, caret = str(caught.value).splitlines()
    assert caret.index("^") == formula.index("C(n,k))") + 6
    with pytest.raises(ValueError, match=r"(?s)did you mean catalan\?.*\^"):
        evaluate("catlan(5)")
    for size in (5, [5], []):
        with pytest.raises(ValueError, match=r'(?s)unknown name "sise"; did you mean size\?.*\^'):
            evaluate("sise!", 7, size=size)
    with pytest.raises(ValueError, match="the prime 7, where n = 14"):
        evaluate("1/n", 49, n=[1, 14])
    with pytest.raises(ValueError, match="divides by 0"):
        evaluate("1/(n-n)", 7, n=3)


@pytest.mark.parametrize("text", ["", "n\0", "é", "1+" * 70 + "\N{MINUS SIGN}" * 50 + "€" * 50])
def test_any_text_has_a_readable_error(text):
    with pytest.raises(ValueError, match=r"unexpected|ends too soon"):
        evaluate(text)


@pytest.mark.parametrize("formula", [5, None, b"5", ["5"]])
def test_a_formula_is_a_str(formula):
    with pytest.raises(TypeError, match="formula must be a str"):
        evaluate(formula)


def test_a_keyword_that_is_not_used_is_refused():
    with pytest.raises(TypeError, match=r'"k" is not an option or a variable of the formula, whose variables are n$'):
        evaluate("sum(k=0..n, k)", n=5, k=2)
    with pytest.raises(TypeError, match=r"did you mean threads\?"):
        evaluate("5!", thread=2)
    with pytest.raises(TypeError, match=r"did you mean mod\?"):
        evaluate("n!", n=5, modulus=7)
    for name in ("threads", "mod"):
        with pytest.raises(TypeError, match=f"{name} is fixed when the Engine is made"):
            Engine(7).evaluate("5!", **{name: 2})


@pytest.mark.parametrize("name", [*Engine(7).options, "dtype", "mod"])
def test_a_variable_may_not_be_named_as_a_keyword(name):
    for function in (evaluate, Engine(7).evaluate):
        with pytest.raises(ValueError, match=f'cannot be called "{name}"'):
            function(f"{name}+1", **{name: 2})
    assert evaluate(f"sum({name}=1..3, {name})") == 6


def test_other_names_are_free():
    with pytest.raises(ValueError, match='cannot be called "formula"'):
        evaluate("formula+1")
    variables = {"lambda": 1, "self": 2, "variables": 3}
    assert (
        evaluate("lambda+self+variables", **variables) == Engine(7).evaluate("lambda+self+variables", **variables) == 6
    )


def test_options_apply_to_their_own_call():
    text = "sum(k=0..n, C(n,k)^2)"
    for mod in (PRIME, None):
        with pytest.raises(modcomb.LimitError) as caught:
            evaluate(text, mod, n=2000, max_seconds=1e-9)
        assert caught.value.kind == "time"
        assert evaluate(text, mod, n=2000) == evaluate(text, mod, n=2000, threads=2) == modcomb.binom(4000, 2000, mod)
    with pytest.raises(modcomb.LimitError):
        Engine(PRIME, max_seconds=1e-9).evaluate(text, n=2000)
    with pytest.raises(modcomb.LimitError) as caught:
        evaluate("3^n", n=10**8, max_memory=10**6)
    assert caught.value.kind == "memory"


def test_factors_help_with_a_hard_modulus():
    p, q = 2**127 - 1, 2**107 - 1
    assert evaluate("C(n*p,p)", p * q, n=1, p=p, factors=iter([p])) == 1
    assert Engine(p * q, factors=[q]).evaluate("(p^n-p)/p", p=p, n=10**18) == (pow(p, 10**18 - 1, p * q) - 1) % (p * q)


def test_an_engine_keeps_tables_and_pickles_without_them():
    engine = Engine(PRIME, threads=2)
    before = pickle.dumps(engine)
    n = np.arange(10**5)
    assert_same(engine.evaluate("C(2n,n)/(n+1)", n=n), modcomb.catalan(n, PRIME))
    assert engine.memory_used > 10**5
    assert pickle.dumps(engine) == before


def test_what_is_kept_is_bounded(monkeypatch):
    first = _recent.parsed("n+1")
    assert evaluate("n+1", n=1) == 2
    assert _recent.parsed("n+1") is first
    assert [evaluate(f"{i}!", 7) for i in range(100)] == modcomb.factorial(range(100), 7)
    assert _recent.parsed("n+1") is not first

    n = np.arange(10**5)
    evaluate("C(2n,n)", PRIME, n=n)
    one = _recent.memory_used()
    monkeypatch.setattr(_recent, "_most_bytes", 2.5 * one)
    for i in range(5):
        evaluate(f"C(2n,n)+{i}", PRIME, n=n)
    assert one < _recent.memory_used() <= 2.5 * one


def test_threads_share_the_kept_formulas():
    def work(i):
        return [evaluate(f"C(n,3)+{j % 50}", PRIME, n=i * j) for j in range(200)]

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(work, range(8)))
    assert answers == [[(math.comb(i * j, 3) + j % 50) % PRIME for j in range(200)] for i in range(8)]
