"""Turns the assembly of Debian's MinGW into that of a stock one: g++ -S -dP -o - FILE | stock_moves.py

Debian patches GCC to write every vector move as an unaligned one. With -dP, comments before each instruction give the
size and the alignment that GCC assumes of its memory operand, and a stock GCC chooses the move by those.
"""

import re
import sys
from collections.abc import Iterable, Iterator

UNALIGNED_MOVE = re.compile(r"\tvmov(dqu(?:32|64)?|up[sd])\t.*%[yz]mm")
SIZE_AND_ALIGNMENT = re.compile(r" S(32|64) A(\d+)\]")


def stock_assembly(lines: Iterable[str]) -> Iterator[str]:
    described = aligned = False
    for line in lines:
        if line.startswith(" #"):
            if line.startswith(" #("):
                described, aligned = True, False
            if memory := SIZE_AND_ALIGNMENT.search(line):
                aligned = int(memory[2]) >= 8 * int(memory[1])
        elif aligned and (move := UNALIGNED_MOVE.match(line)):
            yield line.replace(move[1], move[1].replace("u", "a"), 1)
        else:
            yield line
    if not described:
        sys.exit("the assembly has no comments from -dP")


if __name__ == "__main__":
    sys.stdout.writelines(stock_assembly(sys.stdin))
