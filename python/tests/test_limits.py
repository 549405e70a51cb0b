"""The limits of the process: its address space and its threads' stacks. Each case runs in an interpreter of its own."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sets Linux's resource limits")


def printed(code, **limits):
    import resource

    def restrict():
        for name, size in limits.items():
            resource.setrlimit(getattr(resource, name), (size, size))

    done = subprocess.run([sys.executable, "-c", code], preexec_fn=restrict, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
@pytest.mark.parametrize(
    "call",
    [
        "row(60000)",
        "triangle(3000)",
        "factorial(3 * 10**7)",
        "binom(10**9, 5 * 10**8)",
        "binom_sum(2 * 10**9, 2 * 10**9)",
        "row(5 * 10**6, 2**200)",
        "inverses(10**7, 2**127 - 1)",
    ],
)
def test_what_the_process_cannot_hold_is_a_limit_error(call, limit):
    code = f"""
import modcomb
try:
    modcomb.{call}
except modcomb.LimitError as error:
    print(error.kind, "ulimit" in str(error), "max_memory" in str(error), modcomb.binom(10, 3))
"""
    assert printed(code, **{limit: 300_000 * 1024}) == "memory True False 120"


def test_a_slower_method_that_fits_the_process_is_taken():
    # By Wilson's theorem, ((p - 1) / 2)! is a square root of -1 where p = 1 mod 4.
    p = 2 * 10**12 + 137
    code = f"import modcomb; print(modcomb.is_prime({p}), modcomb.factorial({p // 2}, {p}) ** 2 % {p})"
    assert printed(code, RLIMIT_AS=80 << 20) == f"True {p - 1}"


def test_exact_values_need_no_large_stack():
    code = """
import threading, modcomb
def work():
    for n in (10**4, 5 * 10**4, 10**5, 15 * 10**4, 2 * 10**5, 3 * 10**5, 2 * 10**6):
        assert modcomb.factorial(n) % 1000000007 == modcomb.factorial(n, 1000000007)
        assert modcomb.binom(10 * n, n // 2) % 1000000007 == modcomb.binom(10 * n, n // 2, 1000000007)
        assert modcomb.binom(10 * n, 4 * n) % 1000000007 == modcomb.binom(10 * n, 4 * n, 1000000007)
    print(modcomb.factorial(10**9, 2**127 - 1, threads=2) > 0)
thread = threading.Thread(target=work)
thread.start()
thread.join()
"""
    # The C library takes the default for its threads from this limit.
    assert printed(code, RLIMIT_STACK=128 << 10) == "True"
