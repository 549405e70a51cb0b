"""A subinterpreter cannot import the package, and trying does the main interpreter no harm."""

import subprocess
import sys

import pytest

IMPORT = """
try:
    import modcomb
except ImportError as error:
    print("refused:", "subinterpreter" in str(error), flush=True)
"""

# This is the kind of subinterpreter that embedding programs make: Python itself keeps no extension out of it.
IN_A_SUBINTERPRETER = f"""
import _testcapi
_testcapi.run_in_subinterp({IMPORT!r})
"""

IN_THE_MAIN_INTERPRETER = """
import modcomb
engine = modcomb.Engine(7)
print(engine.binom(10, 3), engine.binom([10, 11], 3), modcomb.binom(10, 3), flush=True)
"""

OUTPUT = {IN_A_SUBINTERPRETER: "refused: True\n", IN_THE_MAIN_INTERPRETER: "1 [1, 4] 120\n"}


@pytest.mark.parametrize("first", [[], [IN_THE_MAIN_INTERPRETER]], ids=["subinterpreter first", "main first"])
def test_importing_is_refused_cleanly(first):
    pytest.importorskip("_testcapi")
    steps = first + [IN_A_SUBINTERPRETER, IN_THE_MAIN_INTERPRETER] * 2
    done = subprocess.run([sys.executable, "-c", "".join(steps)], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == "".join(OUTPUT[step] for step in steps)
