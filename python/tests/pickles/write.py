"""Writes a fixture for each pickle protocol:  python write.py DIRECTORY

format-1/ was written with the package of commit 75ee4e6 installed, without the engines that have a dtype, and format-2/
with that of commit 117f701. Never write them again: a new format gets a new directory.
"""

import pickle
import sys
from pathlib import Path

import modcomb

PRIME = 10**9 + 7
HARD = (2**107 - 1, 2**127 - 1)

tuned = modcomb.Engine(
    2 * PRIME,
    threads=2,
    max_memory=10**9,
    max_seconds=9.5,
    method="lucas",
    expected_queries=1000,
    factors=[PRIME],
    progress=bool,
)
tuned.reserve(1000)
objects = {
    "default": modcomb.Engine(PRIME),
    "tuned": tuned,
    "wide": modcomb.Engine(HARD[0] * HARD[1], factors=HARD),
    "int64": modcomb.Engine(PRIME, dtype="int64"),
    "objects by the tree": modcomb.Engine(PRIME, dtype=object, method="tree"),
    "method in C": tuned.binom,
    "method in Python": tuned.multinomial,
    "function": modcomb.binom,
    "plan": modcomb.Engine(360, method="direct").explain(100, 5),
    "error": modcomb.LimitError("too slow", "time"),
    "progress": modcomb.Progress(0.5, 2.0),
}
for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
    Path(sys.argv[1], f"protocol-{protocol}.pickle").write_bytes(pickle.dumps(objects, protocol))
