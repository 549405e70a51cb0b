"""Checks that an installed tree's shared libraries export the public API and no more. Usage: check_exports.py PREFIX"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# An exception's type must be the same in every module, the planner's own Replan too.
EXCEPTION = r"((typeinfo|typeinfo name|vtable) for )?modcomb::((Domain|Overflow|Limit)Error|Cancelled|detail::Replan)\b"


def exports(prefix: Path, library: str) -> set[str]:
    """The qualified names, but for those of the exceptions."""
    (path,) = prefix.rglob(f"{library}.so")
    command = ["nm", "--dynamic", "--defined-only", "--demangle", "--format=just-symbols", str(path)]
    symbols = subprocess.check_output(command, encoding="utf-8").splitlines()
    return {re.split(r"[(\[]", symbol)[0] for symbol in symbols if not re.match(EXCEPTION, symbol)}


def declared(headers: list[Path]) -> set[str]:
    text = "".join(path.read_text(encoding="utf-8") for path in headers)
    code = re.sub(r"^#(.*\\\n)*.*", "", text, flags=re.MULTILINE)
    # A call through one of the C header's macros ends at a function of its own.
    behind_macros = re.findall(r"^#define modcomb_(\w+)\(", text, flags=re.MULTILINE)
    return {*re.findall(r"MODCOMB_(?:C_)?API [^;(]*?(\w+)\(", code), *map("modcomb_detail_{}".format, behind_macros)}


def faults(prefix: Path) -> Iterator[str]:
    folder = prefix / "include/modcomb"
    big = folder / "big.hpp"
    words = [path for path in folder.glob("*.h*") if path != big]
    # The two ranges and TableState are how the public templates call the library.
    for library, headers, scope in [
        ("libmodcomb", words, r"|modcomb::((\w*Engine|detail::IntegerRange|detail::TableState<[\w ]+>)::)?"),
        ("libmodcomb_big", [big], r"modcomb::(big::(Engine::|Formula::)?|detail::BigRange::)"),
    ]:
        public = declared(headers)
        found = set()
        for symbol in sorted(exports(prefix, library)):
            match = re.fullmatch(rf"(?:{scope})(?P<name>\w+)", symbol)
            if match and match["name"] in public:
                found.add(match["name"])
            else:
                yield f"{library} exports {symbol}, which no public header declares for it"
        for name in sorted(public - found):
            yield f"{library} does not export {name}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
