"""Installs the package by each route into a new virtual environment, and runs it there, outside the checkout.

Run it on Linux with a Python that has the `dev` dependencies, and with git and ccache on the path. All routes share
one compile, through ccache.
"""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
from pathlib import Path

import nanobind

ROOT = Path(__file__).resolve().parents[1]

# Prints where GMP was loaded from.
PROBE = """
import importlib.metadata, importlib.util, math, pathlib, sys
import modcomb

folder = pathlib.Path(modcomb.__file__).parent
assert folder.is_relative_to(sys.prefix), folder
assert all((folder / name).is_file() for name in ("py.typed", "__init__.pyi", "_core.pyi"))
assert modcomb.__version__ == importlib.metadata.version("modcomb")
assert importlib.util.find_spec("numpy") is None

assert modcomb.binom(3000, 1000) == math.comb(3000, 1000)
assert modcomb.binom(3000, 1000, mod=10**40) == math.comb(3000, 1000) % 10**40
assert modcomb.Engine(1009).binom([[50], [60]], [7, 8]) == [[math.comb(n, k) % 1009 for k in (7, 8)] for n in (50, 60)]
try:
    modcomb.binom(10**18, 5 * 10**17)
except modcomb.LimitError:
    with open("/proc/self/maps") as maps:
        print(*{line.split(maxsplit=5)[5].strip() for line in maps if "/libgmp" in line}, sep="\\n")
else:
    sys.exit("no LimitError")
"""


class Routes:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        (scratch / "tmp").mkdir()
        # Every source tree lies under the scratch folder and builds as deep within itself as the checkout does, and
        # nanobind has one path, so that ccache sees the same commands each time.
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GIT_"))},
            "PATH": os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()]),
            "TMPDIR": str(scratch / "tmp"),
            "CCACHE_DIR": str(ROOT / "build" / "ccache"),
            "CCACHE_BASEDIR": str(scratch),
            "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
            "CMAKE_ARGS": f'"-Dnanobind_DIR={nanobind.cmake_dir()}"',
            "SKBUILD_BUILD_DIR": "build/python",
            "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        }

    def run(self, *command: str | Path) -> str:
        done = subprocess.run(command, cwd=self.scratch, env=self.environment, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{done.stdout}{done.stderr}error: this step failed: {' '.join(map(str, command))}")
        return done.stdout

    def copy_checkout(self) -> Path:
        """A new repository of the files that git tracks or would add, as they are now."""
        copy = self.scratch / "checkout"
        for name in self.run("git", "-C", ROOT, "ls-files", "-z", "-co", "--exclude-standard").split("\0"):
            if (ROOT / name).is_file():
                (copy / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, copy / name)
        git = ("git", "-C", str(copy), "-c", "user.name=modcomb", "-c", "user.email=", "-c", "commit.gpgsign=false")
        for step in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
            self.run(*git, *step)
        return copy

    def check(self, route: str, requirement: str | Path, own_gmp: bool = False) -> None:
        begin = time.monotonic()
        prefix = self.scratch / f"venv-{route}"
        venv.create(prefix, symlinks=True)
        python = prefix / "bin" / "python"
        self.run(sys.executable, "-m", "pip", "--python", python, "install", requirement)
        libraries = [Path(line) for line in self.run(python, "-I", "-c", PROBE).splitlines()]
        if {library.is_relative_to(prefix) for library in libraries} != {own_gmp}:
            sys.exit(f"error: {route}: GMP should be {'the wheel' if own_gmp else 'the system'}'s, but is {libraries}")
        print(f"{route:<10} passed in {time.monotonic() - begin:3.0f} s", flush=True)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    if missing := [tool for tool in ("git", "ccache") if not shutil.which(tool)]:
        sys.exit(f"error: install {', '.join(missing)}")
    with tempfile.TemporaryDirectory(prefix="modcomb-") as folder:
        scratch = Path(folder).resolve()
        routes = Routes(scratch)
        checkout = routes.copy_checkout()
        routes.check("checkout", checkout)
        routes.check("git", f"git+{checkout.as_uri()}")

        routes.run(sys.executable, "-m", "build", "--outdir", "dist", checkout)  # The wheel is made from the sdist.
        (sdist,), (wheel,) = scratch.glob("dist/*.tar.gz"), scratch.glob("dist/*.whl")
        routes.check("sdist", sdist)
        routes.check("wheel", wheel)

        routes.run(sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", "repaired", wheel)
        (repaired,) = scratch.glob("repaired/*.whl")
        routes.check("repaired", repaired, own_gmp=True)


if __name__ == "__main__":
    main()
