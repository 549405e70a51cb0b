"""Writes the lists of macros that the public headers set aside: every name that the library spells.

Usage: macro_guard.py [--check] [ROOT]

With --check it writes nothing, and fails if a name is missing or a public header stands outside the guard.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

HIDE = '#include "modcomb/detail/base/preamble/hide_macros.hpp"'
RESTORE = '#include "modcomb/detail/base/preamble/restore_macros.hpp"'
BEFORE_GUARD = {"#pragma once", '#include "modcomb/detail/base/preamble/standard20.hpp"'}

# The standard headers are read inside the guard too. These are their names that programs are known to redefine.
STANDARD = """
    all any array assign at back begin clear complex count deque double empty emplace end endl erase fill find first
    float flush front function get insert int left less list long lower_bound map max min move next pair pi pop pop_back
    pow prev print push push_back queue rank read reverse right second set short signed size sort sqrt stack string swap
    time top tuple unique unsigned upper_bound vector write x0 x1 y0 y1
"""

# The library's own macros, and those of the compiler, the system and GMP, which must stay as they are.
NOT_THE_PROGRAMS = re.compile(
    r"_.*|.*_|[A-Z0-9]+_[A-Z0-9_]+|E[A-Z]{2,}|(va|mp[nzq]?|gmp)_.*|errno|std(in|out|err)|assert|modcomb"
)
NOT_CODE = re.compile(r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|\b\d[\w.']*|'(?:\\.|[^'\\\n])+'""")
NOT_EXPANDED = re.compile(r"^#\s*(?:(?:include|pragma|if|elif).*|\w+)", re.MULTILINE)

NOTICE = "// Written by scripts/macro_guard.py.\n#pragma GCC system_header\n"


def spelled_names(library: Path) -> set[str]:
    names = set(STANDARD.split())
    for header in library.rglob("*.hpp"):
        if header.parent.name != "generated":
            code = NOT_EXPANDED.sub("", NOT_CODE.sub(" ", header.read_text(encoding="utf-8")))
            names.update(re.findall(r"\w+", code))
    return {name for name in names if not NOT_THE_PROGRAMS.fullmatch(name)}


def write_lists(library: Path) -> None:
    names = sorted(spelled_names(library))
    push = "".join(f'#pragma push_macro("{name}")\n#undef {name}\n' for name in names)
    # GCC searches the saved macros from the newest.
    pop = "".join(f'#pragma pop_macro("{name}")\n' for name in reversed(names))
    (library / "detail/generated/push_macros.hpp").write_text(NOTICE + push, encoding="utf-8")
    (library / "detail/generated/pop_macros.hpp").write_text(NOTICE + pop, encoding="utf-8")


def faults(library: Path) -> Iterator[str]:
    for header in sorted(library.glob("*.hpp")):
        lines = header.read_text(encoding="utf-8").splitlines()
        code = [line for line in lines if line and not line.startswith("//") and line not in BEFORE_GUARD]
        if header.name != "version.hpp" and (code[0] != HIDE or code[-1] != RESTORE):
            yield f"{header}: must start with {HIDE} and end with {RESTORE}"
    names = spelled_names(library)
    for action in ("push", "pop"):
        path = library / f"detail/generated/{action}_macros.hpp"
        if missing := names - set(re.findall(r'"(\w+)"', path.read_text(encoding="utf-8"))):
            yield f"{path}: lacks {', '.join(sorted(missing))}; run scripts/macro_guard.py"


def main() -> None:
    roots = [Path(word) for word in sys.argv[1:] if word != "--check"]
    library = (roots[0] if roots else Path(__file__).resolve().parent.parent) / "include" / "modcomb"
    if "--check" not in sys.argv:
        write_lists(library)
    if found := list(faults(library)):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
