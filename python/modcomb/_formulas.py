"""Sends a formula and its variables to the extension, as one query or one batch. __init__.pyi has the types."""

from __future__ import annotations

from typing import Any

from . import _core
from ._dispatch import Grid, dtype_below, dtype_of, grid_of, is_fraction, is_many
from ._formula_cache import OPTION_NAMES, FormulaCache, Parsed
from ._progress import Report, reporter

_recent = FormulaCache(most_bytes=256 * 2**20, settings={})


def evaluate(formula: str, mod: Any = None, **variables: Any) -> Any:
    """The value of a formula in factorials, binomials and sums, exact or modulo mod.

    >>> evaluate("C(2n,n)/(n+1)", n=range(6)), evaluate("((p-1)!+1)/p", mod=[5, 7, 13], p=[5, 7, 13])
    ([1, 1, 2, 5, 14, 42], [0, 5, 0])
    >>> evaluate("sum(k=1..n, 1/k)", n=4), evaluate("sum(k=1..n, 1/k)", mod=7, n=4)
    (Fraction(25, 12), 5)

    Variables are ints or Fractions, and broadcast with mod. An exact value is an int, or a Fraction if it is not whole.
    A residue needs only that the denominator of the whole value, in lowest terms, is prime to mod.

    The options of `Engine` are keywords here too, so no variable may have the name of one, or be called formula or mod.
    Recent formulas are kept parsed, with up to 256 MiB of tables. docs/formulas.md has the grammar.
    """
    if OPTION_NAMES.isdisjoint(variables):
        return evaluate_in(_recent, _recent.parsed(formula), variables, mod, None, None)
    options = {name: variables.pop(name) for name in OPTION_NAMES.intersection(variables)}
    try:
        dtype = dtype_of(options.pop("dtype", None))
        report = reporter(options.pop("progress", None))
        settings = _core.settings(options) if options else None
    except (TypeError, ValueError, OverflowError):
        _recent.parsed(formula)  # The fault may be that the formula takes the option's name for a variable.
        raise
    return evaluate_in(_recent, _recent.parsed(formula, settings), variables, mod, report, dtype)


def evaluate_in(
    cache: FormulaCache, formula: Parsed, variables: dict[str, Any], mod: Any, report: Report | None, dtype: Any
) -> Any:
    # If a name is missing too, the library's error shows its place and suggests the nearest keyword.
    if variables.keys() > formula.names:
        raise _unused(min(variables.keys() - formula.names), formula.names)
    before = formula.memory_used()
    try:
        value = formula.value(variables, mod, report)
        return _evaluate_many(formula, variables, mod, report, dtype) if value is None else value
    finally:
        if formula.memory_used() > before:
            cache.trim()


def _unused(name: str, names: frozenset[str]) -> TypeError:
    if name == "mod" or name in OPTION_NAMES:
        return TypeError(f"{name} is fixed when the Engine is made")
    from difflib import get_close_matches

    hint = "".join(f"; did you mean {near}?" for near in get_close_matches(name, [*OPTION_NAMES, "mod"], 1))
    uses = f"whose variables are {', '.join(sorted(names))}" if names else "which has no variables"
    return TypeError(f'"{name}" is not an option or a variable of the formula, {uses}{hint}')


def _rational(x: Any) -> Any:
    return x if type(x) is int or is_fraction(x) else _core.index(x)


def _words_or_list(grid: Grid, i: int) -> Any:
    words = grid.words(i)
    return grid.column(i) if words is None else words


def _evaluate_many(formula: Parsed, variables: dict[str, Any], mod: Any, report: Report | None, dtype: Any) -> Any:
    # A single number stays one, so that the library computes once what depends on nothing else.
    many = {name: x for name, x in variables.items() if is_many(x)}
    numbers = {name: x for name, x in variables.items() if name not in many}
    grid = grid_of([*many.values(), mod if is_many(mod) else 1], dtype, _rational)
    if mod is None:
        columns = {name: grid.column(i) for i, name in enumerate(many)}
        return grid.from_list(formula.exact_batch(numbers, columns, report), "object")

    words: Any
    if is_many(mod):
        mod, words = grid.column(len(many)), grid.words(len(many))
        largest_modulus = max(mod, default=1)
        if min(mod, default=1) < 0:
            words = None
    else:
        largest_modulus = mod = _core.index(mod)
        words = mod if mod < 2**64 else None
    grid.expect_residues(largest_modulus)
    columns = {name: _words_or_list(grid, i) for i, name in enumerate(many)}
    if words is None:
        return grid.from_list(formula.big_batch(numbers, columns, mod, report), dtype_below(largest_modulus))
    out = grid.new_words()
    formula.word_batch(numbers, columns, words, out, report)
    return grid.from_words(out)
