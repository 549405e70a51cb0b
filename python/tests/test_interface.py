"""Docstrings, stubs and the manual agree with the package."""

import ast
import doctest
import inspect
import subprocess
import sys
from pathlib import Path

import modcomb

ROOT = Path(__file__).parents[2]


def test_everything_public_has_a_docstring():
    members = [getattr(modcomb.Engine, name) for name in dir(modcomb.Engine) if not name.startswith("_")]
    assert all(inspect.getdoc(x) for x in [*members, *(getattr(modcomb, name) for name in modcomb.__all__)])
    assert modcomb.Engine.binom.__doc__.startswith("C(n, k)")
    assert str(inspect.signature(modcomb.Engine(7).binom)) == "(n, k, *, dtype=None)"


def test_examples_in_docstrings():
    failed, attempted = doctest.testmod(modcomb)
    assert failed == 0
    assert attempted > len(modcomb.__all__) / 2


def test_examples_in_the_manual():
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for page in sorted(ROOT.glob("docs/*.md")):
        # A closing fence would be read as part of the expected output.
        text = page.read_text(encoding="utf-8").replace("```", "")
        runner.run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0))
    assert (runner.failures, runner.tries > 0) == (0, True)


def test_stubs_name_the_same_parameters():
    stubs = ast.parse(Path(modcomb.__file__).with_suffix(".pyi").read_text())
    (engine,) = (node for node in stubs.body if getattr(node, "name", None) == "Engine")
    for owner, body in ((modcomb, stubs.body), (modcomb.Engine, engine.body)):
        for node in body:
            if isinstance(node, ast.FunctionDef) and callable(function := getattr(owner, node.name)):
                names = {argument.arg for argument in ast.walk(node.args) if isinstance(argument, ast.arg)}
                if node.name == "evaluate" and owner is modcomb:  # Its options are among its other keywords.
                    options = {*modcomb.Engine(7).options, "dtype"}
                    assert options <= names
                    names -= options
                assert names == set(inspect.signature(function).parameters), node.name
    stubbed = {node.name for node in engine.body} - {"__init__"}
    assert stubbed == {name for name in dir(modcomb.Engine) if not name.startswith("_")}


def test_a_type_checker_reads_the_installed_stubs(tmp_path):
    # With --strict, an ignore that silences nothing is an error too.
    code = f"""
from fractions import Fraction
import numpy as np
from modcomb import {", ".join(modcomb.__all__)}
count: int = binom(5, 2, mod=7, threads=2) + Engine(7).factorial(3)
many: list[int] = binom([5, 6], 2)
text: str = binom(5, 2)  # type: ignore[assignment]
binom(5.0, 2)  # type: ignore[call-overload]
Engine(7, method="quick")  # type: ignore[arg-type]
Engine(7, dtype="int64").binom(np.arange(5), 2, dtype=np.int32)
pow_mod(binom(np.arange(5), 2, 7, dtype=int), 2, 7, dtype=np.arange(5).dtype)
Engine(7, dtype=64)  # type: ignore[arg-type]
row(5, dtype="int64")  # type: ignore[call-arg]
count = evaluate("C(n,k)", 7, n=5, k=Fraction(2), threads=2) + Engine(7).evaluate("n!", n=3)
count = evaluate("1/n", n=5)  # type: ignore[assignment]
many = evaluate("n*x", [7, 11], n=np.arange(2), x=[Fraction(1, 2), 3], dtype="int64", progress=print)
evaluate("n!", n=5.0)  # type: ignore[call-overload]
"""
    command = [sys.executable, "-m", "mypy", "--strict", "-c", code]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
