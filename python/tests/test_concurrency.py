"""Progress, signals, threads, pickles, forks and Dask."""

import copy
import gc
import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import prime_search
import pytest
from distributed import Client
from reference import PRIME

import modcomb

LARGE_PRIME = 2**61 - 1
PATIENCE = 120  # Seconds, after which a test is taken to hang.
ENDLESS = {"method": "direct", "max_seconds": math.inf}

# Each would take a long time if it were not stopped.
LONG_CALLS = {
    "one query": lambda **options: modcomb.factorial(10**15, LARGE_PRIME, **ENDLESS, **options),
    "threads": lambda **options: modcomb.factorial(10**15, LARGE_PRIME, threads=2, **ENDLESS, **options),
    "engine": lambda **options: modcomb.Engine(LARGE_PRIME, **ENDLESS, **options).binom(10**15, 10**14),
    "array": lambda **options: modcomb.factorial(np.full(10**5, 10**9), LARGE_PRIME, **ENDLESS, **options),
    "big modulus": lambda **options: modcomb.factorial([10**15] * 2, 2**127 - 1, **ENDLESS, **options),
    "many moduli": lambda **options: modcomb.binom(10**6, 1000, range(10**12, 10**12 + 10**5), **options),
    "exact": lambda **options: modcomb.factorial(5 * 10**6, **options),
    "formula": lambda **options: modcomb.evaluate("n!+1", LARGE_PRIME, n=10**15, **ENDLESS, **options),
    "sum": lambda **options: modcomb.Engine(PRIME, max_seconds=math.inf, **options).evaluate("sum(k=1..10^11, k^k)"),
    "formula with many moduli": lambda **options: modcomb.evaluate("sum(k=1..10^5, k^k)", range(2, 5000), **options),
    "exact formula": lambda **options: modcomb.evaluate("n!+1", n=5 * 10**6, **options),
    "exact sums": lambda **options: modcomb.evaluate("sum(k=1..n, k//3)", n=[10**7] * 20, **options),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_progress_is_reported_until_it_cancels(name):
    seen = []

    def progress(report):
        seen.append((report.fraction, report.seconds, threading.get_ident()))
        return None if len(seen) < 2 else False

    with pytest.raises(modcomb.Cancelled):
        LONG_CALLS[name](progress=progress)
    first, second = seen
    assert 0 <= first[0] <= second[0] <= 1
    assert 0 < first[1] < second[1]
    assert first[2] == second[2] == threading.get_ident()


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(name):
    # The timer's thread can send the signal only if the call has let go of the GIL.
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts with it ignored.
    gc.disable()  # Hypothesis has a callback on the collector, and an interrupt raised in it would be dropped.
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            LONG_CALLS[name]()
    finally:
        timer.cancel()
        gc.enable()
        signal.signal(signal.SIGINT, previous)


def test_a_callback_may_use_its_engine_and_raise():
    def progress(_):
        raise KeyError(engine.factorial(5))

    engine = modcomb.Engine(LARGE_PRIME, progress=progress, **ENDLESS)
    with pytest.raises(KeyError, match="120"):
        engine.factorial(10**15)
    assert engine.binom(10, 3) == 120


def test_an_engine_in_a_cycle_with_its_callback_is_collected():
    class Owner:
        def __call__(self, _):
            pass

    owner = Owner()
    owner.engine = modcomb.Engine(7, progress=owner)
    alive = weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


def test_threads_share_a_growing_engine():
    engine = modcomb.Engine(PRIME)

    def work(n):
        return engine.binom(np.arange(n), 3).tolist(), [engine.binom(i, 3) for i in range(n)]

    sizes = [int(1.5**i) for i in range(8, 26)]
    values = [math.comb(i, 3) % PRIME for i in range(sizes[-1])]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, sizes)) == [(values[:n], values[:n]) for n in sizes]


def test_exit_while_a_daemon_thread_is_inside():
    code = """
import threading, time, modcomb

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

inside, slow = threading.Event(), SlowExit()
options = dict(method="direct", max_seconds=1e300, threads=2, progress=lambda _, tell=inside.set: tell())
threading.Thread(target=modcomb.factorial, args=(10**15, 2**61 - 1), kwargs=options, daemon=True).start()
inside.wait()
time.slow = slow
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_an_engine_pickles_as_its_modulus_and_options(protocol):
    options = {
        "threads": 2,
        "max_memory": 10**9,
        "max_seconds": 9.5,
        "method": "lucas",
        "expected_queries": 1000,
        "factors": (PRIME,),
        "progress": print,
    }
    engine = modcomb.Engine(2 * PRIME, **options)
    engine.reserve(1000)
    for twin in (pickle.loads(pickle.dumps(engine, protocol)), copy.deepcopy(engine)):
        assert (twin.modulus, twin.options, twin.memory_used) == (2 * PRIME, options, 0)
        assert twin.binom(100, 50) == math.comb(100, 50) % (2 * PRIME)


def test_repr_shows_the_options_that_were_changed():
    assert repr(modcomb.Engine(2**70, threads=0, max_seconds=600)) == f"Engine({2**70}, threads=0)"


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_multiprocessing(start):
    engine = modcomb.Engine(PRIME, threads=2)
    engine.reserve(10**5)
    with multiprocessing.get_context(start).Pool(2) as pool:
        answers = pool.starmap_async(engine.binom, [(n, 50) for n in range(100, 110)]).get(PATIENCE)
        with pytest.raises(modcomb.LimitError):
            pool.apply_async(modcomb.binom, (10**18, 10**17)).get(PATIENCE)
    assert answers == [math.comb(n, 50) % PRIME for n in range(100, 110)]


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_fork_while_another_thread_builds_a_table():
    inside, forked = threading.Event(), threading.Event()

    def hold(_):
        inside.set()
        forked.wait()
        return False

    idle, busy = modcomb.Engine(PRIME), modcomb.Engine(LARGE_PRIME, method="table", progress=hold)
    idle.reserve(1000)

    def child():
        assert idle.memory_used > 0
        assert busy.binom(100, 50) == math.comb(100, 50) % LARGE_PRIME

    with ThreadPoolExecutor(1) as pool:
        building = pool.submit(busy.reserve, 10**9)
        building.add_done_callback(lambda _: inside.set())
        inside.wait()
        process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
        process.start()
        forked.set()
        process.join(PATIENCE)
        assert isinstance(building.exception(), modcomb.Cancelled)
    assert process.exitcode == 0


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_fork_while_another_thread_builds_the_table_of_a_kept_formula():
    inside, forked = threading.Event(), threading.Event()

    def hold(_):
        inside.set()
        forked.wait()
        return False

    def binom(n, **options):
        return modcomb.evaluate("C(n,50)", LARGE_PRIME, n=n, method="table", **options)

    def child():
        assert binom(100) == math.comb(100, 50) % LARGE_PRIME

    with ThreadPoolExecutor(1) as pool:
        building = pool.submit(binom, 10**9, progress=hold)
        building.add_done_callback(lambda _: inside.set())
        inside.wait()
        process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
        process.start()
        forked.set()
        process.join(PATIENCE)
        assert isinstance(building.exception(), modcomb.Cancelled)
    assert process.exitcode == 0


def test_an_engine_travels_to_dask_workers():
    engine = modcomb.Engine(10**30, threads=2)
    with prime_search.local_cluster(1) as cluster, Client(cluster) as client:
        assert client.submit(engine.binom, 200, 100).result(PATIENCE) == math.comb(200, 100) % 10**30
        assert client.submit(repr, engine).result(PATIENCE) == repr(engine)
        assert prime_search.Search().run(client, range(5, 16844), pieces=3) == [16843]


def test_the_dask_example():
    command = [sys.executable, prime_search.__file__, "--last", "70000"]
    assert subprocess.check_output(command, text=True, timeout=PATIENCE) == "16843\n"
    assert prime_search.Search().among(range(2124001, 2125001)) == [2124679]
    command = [sys.executable, prime_search.__file__, "sum(k=1..p-1,1/k)", "--power=2", "--first=2", "--last=9999"]
    assert subprocess.check_output([*command, "--nonzero"], text=True, timeout=PATIENCE) == "2\n3\n"
