"""Runs clang-tidy on the project's own sources in some CMake build folders. Usage: tidy.py JOBS FOLDER..."""

import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Folders whose sources no build folder holds, as they are compiled the way a user would.
LOOSE = ["examples/c", "test_package", "tests/bundle/programs", "tests/compatibility", "tests/packaging"]
LOOSE += ["tests/portability"]
LINKED = ["-DMODCOMB_LINKED", "-DMODCOMB_BIG_LINKED"]
STANDARDS = {".c": "-std=c99", ".cpp": "-std=c++20"}


def sources_of(unit: Path) -> set[Path]:
    """The unit, and the files that it includes if it is one of CMake's unity files."""
    included = re.findall(r'#include "(.*)"', unit.read_text(encoding="utf-8")) if unit.parent.name == "Unity" else []
    return {Path(path).resolve() for path in [unit, *included]}


def tidy(job: tuple[Path, list[str]]) -> bool:
    unit, options = job
    start = time.monotonic()
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), *options]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    findings = f"\n{result.stdout}{result.stderr}" if result.returncode else ""
    print(f"{time.monotonic() - start:5.0f} s  {unit.relative_to(ROOT)}{findings}", flush=True)
    return result.returncode == 0


def main() -> None:
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp", "*.c"]
    sources = {ROOT / name for name in subprocess.check_output(listing, cwd=ROOT, encoding="utf-8").splitlines()}
    loose = {source for source in sources if any(source.is_relative_to(ROOT / folder) for folder in LOOSE)}
    unseen = sources - loose
    jobs = {unit: ["--", STANDARDS[unit.suffix], f"-I{ROOT / 'include'}", *LINKED] for unit in loose}
    for folder in sys.argv[2:]:
        for entry in json.loads(Path(folder, "compile_commands.json").read_text(encoding="utf-8")):
            unit = Path(entry["file"]).resolve()
            if own := sources_of(unit) & unseen:
                unseen -= own
                jobs[unit] = ["-p", folder]
    if unseen:
        sys.exit(f"No target compiles {', '.join(map(str, sorted(unseen)))}")
    with ThreadPoolExecutor(int(sys.argv[1])) as pool:
        passed = list(pool.map(tidy, jobs.items()))
    if not all(passed):
        sys.exit("clang-tidy found faults")


if __name__ == "__main__":
    main()
